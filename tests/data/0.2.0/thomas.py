import numpy as np


def invert(dl, d, du):
    n = len(d)
    pivot, x = d.copy(), np.eye(n, dtype=d.dtype)
    for i in range(1, n):
        multiplier = dl[i - 1] / pivot[i - 1]
        pivot[i] = d[i] - multiplier * du[i - 1]
        x[i] = x[i] - multiplier * x[i - 1]
    x[n - 1] = x[n - 1] / pivot[n - 1]
    for i in range(n - 2, -1, -1):
        x[i] = (x[i] - du[i] * x[i + 1]) / pivot[i]
    return x
