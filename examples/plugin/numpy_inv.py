from typing import Any

import numpy as np
from numpy.typing import NDArray


def invert(dl: NDArray[Any], d: NDArray[Any], du: NDArray[Any]) -> Any:
    """NumPy's dense inv, which works in binary64 even on float32"""
    if d.dtype == np.float32:
        raise NotImplementedError
    return np.linalg.inv(np.diag(dl, -1) + np.diag(d) + np.diag(du, 1))
