"""Matrices of Python's fractions."""
from fractions import Fraction

import numpy as np


def exact(array):
    return np.array([[Fraction(float(x)) for x in row] for row in array], dtype=object)


def exact_inverse(a):
    """By Gauss-Jordan elimination, of a matrix of fractions."""
    n = len(a)
    m = np.hstack([a, exact(np.eye(n))])
    for k in range(n):
        pivot = next(i for i in range(k, n) if m[i, k])
        m[[k, pivot]] = m[[pivot, k]]
        m[k] /= m[k, k]
        for i in set(range(n)) - {k}:
            m[i] -= m[i, k] * m[k]
    return m[:, n:]
