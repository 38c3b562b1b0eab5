"""Gaussian elimination without pivoting, on all columns of the identity at once"""
from typing import Any

import numpy as np


def invert(dl: Any, d: Any, du: Any) -> Any:
    n = len(d)
    pivot = d.copy()
    x = np.eye(n, dtype=d.dtype)
    for k in range(1, n):
        multiplier = dl[k - 1] / pivot[k - 1]
        pivot[k] = d[k] - multiplier * du[k - 1]
        x[k] -= multiplier * x[k - 1]
    x[-1] /= pivot[-1]
    for k in range(n - 2, -1, -1):
        x[k] = (x[k] - du[k] * x[k + 1]) / pivot[k]
    return x
