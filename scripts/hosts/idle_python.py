"""A method that does nothing, by which `tridinv bench` times the round trip."""
from typing import Any

import numpy as np


def invert(dl: Any, d: Any, du: Any) -> Any:
    return np.eye(len(d))
