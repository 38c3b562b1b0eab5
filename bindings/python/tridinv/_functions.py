"""The functions that take batches."""
from __future__ import annotations

import ctypes
from typing import Any, Literal, Optional

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, Diagonals, diagonals_of, result_array
from ._library import NOT_FINITE, OK, OVERFLOW, SINGULAR, c_options, check, function
from ._sides import Sides, check_finite, side_entries

OnSingular = Literal["raise", "nan"]


class BatchCall:
    """One call of a batch function of the library, and the status of each matrix.

    The library has no complex64. That is computed as complex128, and rounded at the end.
    """

    def __init__(self, caller: str, a: Diagonals, singular: str, options: dict[str, Any]) -> None:
        if singular not in ("raise", "nan"):
            raise ValueError(f"singular must be 'raise' or 'nan', not {singular!r}")
        self.singular = singular
        self.options = c_options(caller, **options)
        self.result_dtype = a.d.dtype
        self.dtype = np.dtype(np.complex128) if a.d.dtype.kind == "c" else a.d.dtype
        self.a = a
        self.statuses = np.zeros(a.d.shape[:-1], np.intc)

    def run(self, name: str, sizes: list[int], arrays: list[Array]) -> None:
        """`sizes` are the arguments after the count and n, and `arrays` those after du."""
        arrays = [array.astype(self.dtype, copy=False) for array in (*self.a, *arrays)]
        status = function(name, self.dtype)(
            self.statuses.size, self.a.d.shape[-1], *sizes,
            *(array.ctypes.data for array in arrays), self.statuses.ctypes.data,
            ctypes.byref(self.options))
        if status != OK and not self.statuses.any():
            check(status)

    def rounded(self, x: Array) -> Array:
        if x.dtype == self.result_dtype:
            return x
        with np.errstate(all="ignore"):
            x = x.astype(self.result_dtype)
        overflows = np.isinf(x).any(axis=tuple(range(self.statuses.ndim, x.ndim)))
        self.statuses[overflows & (self.statuses == OK)] = OVERFLOW
        return x

    def finish(self, *outputs: Array) -> list[Array]:
        """Raises the first failure. Without one, it reports the first overflow."""
        results = [self.rounded(x) for x in outputs]
        statuses = self.statuses
        if not statuses.any():
            return results
        if self.singular == "nan":
            for x in results:
                x[statuses == SINGULAR] = complex(np.nan, np.nan) if x.dtype.kind == "c" else np.nan
            statuses[statuses == SINGULAR] = OK
        failed = (statuses != OK) & (statuses != OVERFLOW)
        first = np.argmax(failed if failed.any() else statuses)
        index = tuple(map(int, np.unravel_index(first, statuses.shape)))
        check(int(statuses[index]), index)
        return results


def inv(dl: Any, d: Optional[ArrayLike] = None, du: Optional[ArrayLike] = None, *,
        singular: OnSingular = "raise", **options: Any) -> Array:
    """The dense inverse: inv(A) or inv(dl, d, du).

    A has shape (..., n, n), or is a scipy.sparse matrix. d has shape (..., n), and dl and du,
    below and above it, (..., n-1). The result has shape (..., n, n). An entry that is too large is
    infinite, with a RuntimeWarning. `help(tridinv)` has the options.

    Raises numpy.linalg.LinAlgError if A is exactly singular; with singular="nan" that inverse is
    filled with NaN instead. Raises ValueError if A is not tridiagonal or not finite.

    >>> inv([1], [2, 1], [3])
    array([[-1.,  3.],
           [ 1., -2.]])
    """
    a = diagonals_of(dl, d, du)
    call = BatchCall("inv", a, singular, options)
    columns = result_array((*a.d.shape, a.d.shape[-1]), call.dtype)
    call.run("invert_batch", [], [columns])
    return call.finish(columns)[0].swapaxes(-1, -2)


def band(dl: Any, d: Optional[ArrayLike] = None, du: Optional[ArrayLike] = None, *,
         singular: OnSingular = "raise", **options: Any) -> tuple[Array, Array, Array]:
    """The three central diagonals xl, xd, xu of the inverse, in O(n) time: band(A) or
    band(dl, d, du).

    They have the shapes of dl, d and du. Takes and raises what `inv` does.

    >>> band([1], [2, 1], [3])
    (array([1.]), array([-1., -2.]), array([3.]))
    """
    a = diagonals_of(dl, d, du)
    call = BatchCall("band", a, singular, options)
    diagonals = [result_array(diagonal.shape, call.dtype) for diagonal in a]
    call.run("invert_band_batch", [], diagonals)
    xl, xd, xu = call.finish(*diagonals)
    return xl, xd, xu


def solve(dl: Any, d: Optional[ArrayLike] = None, du: Optional[ArrayLike] = None,
          b: Optional[ArrayLike] = None, *, singular: OnSingular = "raise",
          **options: Any) -> Array:
    """The solution of A x = b, in O(n) time for each column: solve(A, b) or solve(dl, d, du, b).

    b is a vector of n numbers, or has shape (..., n, k). A matrix that several items of the batch
    share is factored once. Takes and raises what `inv` does.

    >>> solve([1], [2, 1], [3], [5, 2])
    array([1., 1.])
    """
    if b is None and du is None:
        b, d = d, None
    if b is None:
        raise TypeError("give A and b, or dl, d, du and b")
    b = side_entries(b)
    a = diagonals_of(dl, d, du, b.real)  # a complex b leaves a real matrix real
    call = BatchCall("solve", a, singular, options)
    sides = Sides(b, a.d.shape, a.d.dtype)
    solutions = result_array(sides.columns.shape, call.dtype)
    call.run("solve_batch", [sides.count], [sides.columns, solutions])
    if (call.statuses == NOT_FINITE).any():
        check_finite(b)
    return sides.shaped_as_b(call.finish(solutions)[0])
