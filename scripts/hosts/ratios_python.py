"""Keller and Wrobel's (3.7), a stable method on which `tridinv bench` times an assessment."""
from typing import Any

import numpy as np

assumes = ["subdiagonal", "lower-inverse"]


def invert(dl: Any, d: Any, du: Any) -> Any:
    n = len(d)
    q, r, s = np.zeros_like(dl), np.zeros_like(dl), d.copy()
    for k in range(n - 1):
        q[k] = -dl[k] / s[k]
        s[k + 1] += du[k] * q[k]
    for k in range(n - 2, -1, -1):
        r[k] = -dl[k] / (d[k + 1] + du[k + 1] * r[k + 1] if k < n - 2 else d[-1])
    x = np.zeros((n, n), d.dtype)
    x[-1, -1] = np.reciprocal(s[-1])
    for k in range(n - 1, 0, -1):
        x[k:, k - 1] = q[k - 1] * x[k:, k]
        x[k - 1, k - 1] = x[k, k - 1] / r[k - 1]
    q_hat = [du[k] / dl[k] * r[k] for k in range(n - 1)]
    for k in range(n - 1):
        x[:k + 1, k + 1] = q_hat[k] * x[:k + 1, k]
    return x
