from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import solve_banded


def invert(dl: NDArray[Any], d: NDArray[Any], du: NDArray[Any]) -> Any:
    """SciPy's solve_banded on the identity"""
    bands = np.array([np.r_[0, du], d, np.r_[dl, 0]], d.dtype)
    return solve_banded((1, 1), bands, np.eye(len(d), dtype=d.dtype))
