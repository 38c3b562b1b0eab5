"""The functions that take batches."""
from __future__ import annotations

import ctypes
import math
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, Diagonals, diagonals_of, real_array, result_array
from ._factors import columns_of, shaped_as, solve_in_place
from ._library import OK, OVERFLOW, c_options, check, function, library


def check_batch(statuses: Array) -> None:
    """The first failure is raised. Without one, the first overflow is reported."""
    failed = (statuses != OK) & (statuses != OVERFLOW)
    if statuses.any():
        first = np.argmax(failed if failed.any() else statuses)
        index = tuple(map(int, np.unravel_index(first, statuses.shape)))
        check(int(statuses[index]), index)


def inv(dl: Any, d: Optional[ArrayLike] = None, du: Optional[ArrayLike] = None,
        **options: Any) -> Array:
    """The dense inverse: inv(A) or inv(dl, d, du).

    A has shape (..., n, n), or is a scipy.sparse matrix. d has shape (..., n), and dl and du,
    below and above it, (..., n-1). The result has shape (..., n, n). An entry that is too large is
    infinite, with a RuntimeWarning. `help(tridinv)` has the options.

    Raises numpy.linalg.LinAlgError if A is exactly singular, ValueError if it is not tridiagonal or
    not finite, and TypeError if it is complex.

    >>> inv([1], [2, 1], [3])
    array([[-1.,  3.],
           [ 1., -2.]])
    """
    a = diagonals_of(dl, d, du)
    batch, n = a.d.shape[:-1], a.d.shape[-1]
    columns = result_array((*batch, n, n), a.d.dtype)
    statuses = np.zeros(batch, np.intc)
    status = function("invert_batch", a.d.dtype)(
        math.prod(batch), n, *a.addresses(), columns.ctypes.data, statuses.ctypes.data,
        ctypes.byref(c_options(**options)))
    if status != OK and statuses.any():
        check_batch(statuses)
    else:
        check(status)
    return columns.swapaxes(-1, -2)


def band(dl: Any, d: Optional[ArrayLike] = None, du: Optional[ArrayLike] = None,
         **options: Any) -> tuple[Array, Array, Array]:
    """The three central diagonals xl, xd, xu of the inverse, in O(n) time: band(A) or
    band(dl, d, du).

    They have the shapes of dl, d and du. Takes and raises what `inv` does.

    >>> band([1], [2, 1], [3])
    (array([1.]), array([-1., -2.]), array([3.]))
    """
    a = diagonals_of(dl, d, du)
    x = Diagonals(*(np.empty_like(diagonal) for diagonal in a))
    settings = ctypes.byref(c_options(**options))
    invert_band = function("invert_band", a.d.dtype)
    statuses = np.zeros(a.d.shape[:-1], np.intc)
    for index in np.ndindex(statuses.shape):
        statuses[index] = invert_band(a.d.shape[-1], *a.addresses(index), *x.addresses(index),
                                      settings)
    check_batch(statuses)
    return x.dl, x.d, x.du


def solve(dl: Any, d: Optional[ArrayLike] = None, du: Optional[ArrayLike] = None,
          b: Optional[ArrayLike] = None, **options: Any) -> Array:
    """The solution of A x = b, in O(n) time for each column: solve(A, b) or solve(dl, d, du, b).

    b is a vector of n numbers, or has shape (..., n, k). Takes and raises what `inv` does.

    >>> solve([1], [2, 1], [3], [5, 2])
    array([1., 1.])
    """
    if b is None and du is None:
        b, d = d, None
    if b is None:
        raise TypeError("give A and b, or dl, d, du and b")
    sides = real_array(b, "b")
    a = diagonals_of(dl, d, du, sides)
    n = a.d.shape[-1]
    columns = columns_of(sides, n, a.d.shape[:-1], a.d.dtype)
    statuses = np.zeros(columns.shape[:-2], np.intc)
    a = Diagonals(*(np.broadcast_to(v, statuses.shape + v.shape[-1:]) for v in a))
    settings = ctypes.byref(c_options(**options))
    factor = function("factor", a.d.dtype)
    for index in np.ndindex(statuses.shape):
        handle = ctypes.c_void_p()
        try:
            status = factor(n, *a.addresses(index), settings, ctypes.byref(handle))
            statuses[index] = solve_in_place(handle, columns[index]) if status == OK else status
        finally:
            library.tridinv_free(handle)
    check_batch(statuses)
    return shaped_as(sides, columns)
