"""The whole inverse in O(n) memory."""
from __future__ import annotations

import ctypes
import functools
import weakref
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from ._arrays import Array, Diagonals, common_dtype, one_real_matrix, result_array
from ._library import NOT_FINITE, OK, OVERFLOW, CEffort, Effort, c_options, check, function, library
from ._sides import Sides, check_finite, side_entries

# Scattered entries are picked from the block around them if it is at most so many times as large.
LARGEST_WASTE = 16


class Factors:
    """The inverse X of a tridiagonal matrix A, as made by `factor`.

    `f[i, j]` takes O(1) time, and any index of NumPy's works. `f @ b` is X b, the solution of
    A x = b. `numpy.asarray(f)` is the dense inverse. Threads may share one, and it can be pickled.
    `scipy.sparse.linalg.aslinearoperator(f)` is X as an operator.

    Attributes: `shape`, `dtype`, and the `effort` that it took.
    """

    __array_ufunc__ = None  # so that `b @ f` comes here, and makes no dense inverse
    ndim = 2

    def __init__(self, a: Diagonals, options: dict[str, Any]) -> None:
        n = len(a.d)
        self.shape = (n, n)
        self.dtype = a.d.dtype
        self._a = a
        self._options = options
        self._handle = ctypes.c_void_p()
        spent = CEffort()
        settings = c_options("factor", **options)
        settings.effort = ctypes.pointer(spent)
        check(function("factor", self.dtype)(n, *a.addresses(), ctypes.byref(settings),
                                             ctypes.byref(self._handle)))
        # At exit a daemon thread may still be inside the library.
        weakref.finalize(self, library.tridinv_free, self._handle).atexit = False
        self.effort = Effort(spent.bits, spent.work)

    def __reduce__(self) -> tuple[Any, ...]:
        return Factors, (self._a, self._options)

    def __repr__(self) -> str:
        return f"<tridinv.Factors of order {len(self)}, {self.dtype}>"

    def __len__(self) -> int:
        return self.shape[0]

    def __array__(self, dtype: DTypeLike = None, copy: Optional[bool] = None) -> Array:
        return np.asarray(self[:, :], dtype)

    @functools.cached_property
    def T(self) -> Factors:
        """The factors of the transpose."""
        return Factors(Diagonals(self._a.du, self._a.d, self._a.dl), self._options)

    def _block(self, rows: range, columns: range) -> tuple[Array, int]:
        x = result_array((len(columns), len(rows)), self.dtype).T
        if x.size == 0:
            return x, OK
        if x.shape == (1, len(self)):
            return x, function("row", self.dtype)(self._handle, rows.start, x.ctypes.data)
        return x, function("block", self.dtype)(self._handle, rows.start, columns.start, *x.shape,
                                                x.ctypes.data, len(rows))

    def _scattered(self, i: Array, j: Array) -> Array:
        """X[i, j], for arrays of one shape."""
        if i.size == 0:
            return np.empty(i.shape, self.dtype)
        rows, columns = range(i.min(), i.max() + 1), range(j.min(), j.max() + 1)
        if len(rows) * len(columns) <= LARGEST_WASTE * i.size:
            block, status = self._block(rows, columns)
            x: Array = block[i - rows.start, j - columns.start]
            check(status if np.isinf(x).any() else OK)
            return x
        x = np.empty(i.shape, self.dtype)
        entry = function("entry", self.dtype)
        addresses = range(x.ctypes.data, x.ctypes.data + x.nbytes, x.itemsize)
        check(max(entry(self._handle, *place)
                  for place in zip(i.ravel().tolist(), j.ravel().tolist(), addresses)))
        return x

    def _span(self, index: Any) -> Optional[range]:
        """The places of a whole number, or of a slice without steps. None for any other index."""
        n = len(self)
        if isinstance(index, slice):
            places = range(n)[index]
            return places if places.step == 1 else None
        if isinstance(index, bool) or not isinstance(index, (int, np.integer)):
            return None
        if not -n <= index < n:
            raise IndexError(f"index {index} is out of bounds for order {n}")
        start = int(index) % n
        return range(start, start + 1)

    def __getitem__(self, key: Any) -> Any:
        pair = key if isinstance(key, tuple) else (key, slice(None))
        rows, columns = map(self._span, pair) if len(pair) == 2 else (None, None)
        if rows is not None and columns is not None:
            x, status = self._block(rows, columns)
            check(status)
            kept: Any = tuple(slice(None) if isinstance(index, slice) else 0 for index in pair)
            return x[kept]
        # NumPy applies the key to two views that hold each entry's row and column.
        places = np.arange(len(self))
        i, j = (np.asarray(view[key]) for view in np.broadcast_arrays(places[:, None], places))
        return self._scattered(i, j)[()]

    def __matmul__(self, other: ArrayLike) -> Array:
        b, n = side_entries(other), len(self)
        sides = Sides(b, (n,), common_dtype(self._a.d, b.real))
        x = np.empty_like(sides.columns)
        status = function("solve", x.dtype)(self._handle, sides.count, sides.columns.ctypes.data, n,
                                            x.ctypes.data, n)
        if status == NOT_FINITE:
            check_finite(b)
        check(status)
        return sides.shaped_as_b(x)

    def __rmatmul__(self, other: ArrayLike) -> Array:
        b = side_entries(other)
        return self.T @ b if b.ndim < 2 else (self.T @ b.swapaxes(-1, -2)).swapaxes(-1, -2)

    def matvec(self, b: ArrayLike) -> Array:
        """X b, under the name that SciPy's operators use."""
        return self @ b

    def rmatvec(self, b: ArrayLike) -> Array:
        """The transpose of X, times b."""
        return self.T @ b

    matmat, rmatmat = matvec, rmatvec

    def _beside_diagonal(self, offset: int) -> Array:
        """For an offset of 1 or -1. Computing the band anew is far quicker than n calls."""
        n = len(self)
        x, middle = np.empty(max(n - 1, 0), self.dtype), np.empty(n, self.dtype)
        xl, xu = (x.ctypes.data, None) if offset < 0 else (None, x.ctypes.data)
        status = function("invert_band_batch", self.dtype)(
            1, n, *self._a.addresses(), xl, middle.ctypes.data, xu, None,
            ctypes.byref(c_options("factor", **self._options)))
        if status != OVERFLOW or np.isinf(x).any():
            check(status)
        return x

    def diagonal(self, offset: int = 0) -> Array:
        """The entries X[i, i + offset], in O(n) time."""
        if abs(offset) == 1:
            return self._beside_diagonal(offset)
        if offset != 0:
            i = np.arange(max(-offset, 0), len(self) - max(offset, 0))
            return self._scattered(i, i + offset)
        x = np.empty(len(self), self.dtype)
        check(function("diagonal", self.dtype)(self._handle, x.ctypes.data))
        return x

    def cond(self, p: float = 1, *, log: bool = False) -> float:
        """The condition number of A in the norm p, which is 1 or numpy.inf, to 2 eps.

        With `log`, its natural logarithm, which never overflows.
        """
        if p not in (1, np.inf):
            raise ValueError(f"p must be 1 or numpy.inf, not {p!r}")
        value = ctypes.c_double()
        results = (None, ctypes.byref(value)) if log else (ctypes.byref(value), None)
        check(library.tridinv_cond(self._handle, 1 if p == 1 else 2, *results))
        return value.value

    def slogdet(self) -> tuple[float, float]:
        """The sign of det A and the logarithm of its magnitude, as numpy.linalg.slogdet(A)."""
        sign, logarithm = ctypes.c_int(), ctypes.c_double()
        check(library.tridinv_log_determinant(self._handle, ctypes.byref(sign),
                                              ctypes.byref(logarithm)))
        return float(sign.value), logarithm.value


def factor(dl: Any, d: Optional[ArrayLike] = None, du: Optional[ArrayLike] = None,
           **options: Any) -> Factors:
    """The inverse of one real matrix in O(n) time and memory: factor(A) or factor(dl, d, du).

    Raises as `inv` does. `help(tridinv)` has the options.

    >>> f = factor(-1, np.full(999_999, 2.0), -1)
    >>> float(f[0, -1])
    1e-06
    """
    a = one_real_matrix(dl, d, du, "factor")
    return Factors(Diagonals(*(diagonal.copy() for diagonal in a)), options)
