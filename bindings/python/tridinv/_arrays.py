"""From what users hold to the arrays that the library reads."""
from __future__ import annotations

import math
import sys
from typing import Any, NamedTuple, NoReturn, Optional

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
HUGE_PAGE = 2 << 20
EXACT_INTEGERS = np.float64(2**53)  # float64 holds every integer up to this


class Diagonals(NamedTuple):
    """Of one dtype and one batch shape, aligned and in C order."""
    dl: Array
    d: Array
    du: Array

    def addresses(self) -> list[int]:
        return [diagonal.ctypes.data for diagonal in self]


def is_sparse(a: Any) -> bool:
    sparse = sys.modules.get("scipy.sparse")  # whoever has such a matrix has imported it
    return sparse is not None and bool(sparse.issparse(a))


def numeric_array(value: Any, name: str) -> Array:
    """Refuses a type that float64 or complex128 cannot stand for."""
    if hasattr(value, "mask") and np.ma.is_masked(value):  # type: ignore[no-untyped-call]
        raise ValueError(f"{name} has masked entries")
    array = np.asarray(value.toarray() if is_sparse(value) else value)
    if array.dtype.kind not in "biufc" or array.real.itemsize > 8:
        raise TypeError(f"{name} is {array.dtype}; tridinv takes real and complex numbers whose "
                        "parts have up to 64 bits")
    return array


def rounded_integer(value: Any, array: Array) -> Optional[int]:
    """An integer of `value` that float64 cannot hold, if it has one. `array` was made of it."""
    is_list = isinstance(value, (list, tuple))  # NumPy rounds the integers of a mixed one
    if not is_list and array.dtype.kind not in "iu":
        return None
    is_large = (array.real >= EXACT_INTEGERS) | (array.real <= -EXACT_INTEGERS)
    if not is_large.any():
        return None
    large = (np.array(value, object) if is_list else array)[is_large]
    integers = (int(x) for x in large if isinstance(x, (int, np.integer)))
    return next((x for x in integers if float(x) != x), None)


def matrix_entries(value: Any, name: str) -> Array:
    """Refuses to round an entry, since the inverse of the rounded matrix may be quite another."""
    array = numeric_array(value, name)
    if integer := rounded_integer(value, array):
        raise ValueError(f"{name} holds the integer {integer}, which float64 cannot hold; convert "
                         f"{name} to float yourself if it may be rounded")
    return array


def common_dtype(*arrays: Array) -> np.dtype[Any]:
    """Single numbers and empty arrays have no say in the precision, as in `2 * a`."""
    deciding = [a for a in arrays if a.ndim > 0 and a.size > 0] or arrays
    is_single = all(a.dtype.kind in "fc" and a.real.itemsize <= 4 for a in deciding)
    if any(a.dtype.kind == "c" for a in arrays):
        return np.dtype(np.complex64 if is_single else np.complex128)
    return np.dtype(np.float32 if is_single else np.float64)


def packed(array: Array, shape: tuple[int, ...], dtype: np.dtype[Any]) -> Array:
    if array.shape != shape:
        array = np.broadcast_to(array, shape)
    array = np.ascontiguousarray(array, dtype)
    return array if array.flags.aligned else array.copy()


def result_array(shape: tuple[int, ...], dtype: np.dtype[Any]) -> Array:
    """numpy.empty, but a large array lies wholly in huge pages.

    NumPy asks for them, yet the two ends of its arrays stay in small pages. At n = 1000 those few
    hundred page faults can take ten times as long as the inversion.
    """
    size = math.prod(shape) * dtype.itemsize
    if size < HUGE_PAGE:
        return np.empty(shape, dtype)
    room = np.empty(size + 2 * HUGE_PAGE, np.uint8)
    start = -room.ctypes.data % HUGE_PAGE
    return room[start:start + size].view(dtype).reshape(shape)


def refuse_entry(index: Any) -> NoReturn:
    raise ValueError(f"A is not tridiagonal: A{list(map(int, index))} is not zero")


def check_square(shape: tuple[int, ...]) -> None:
    if len(shape) < 2 or shape[-1] != shape[-2]:
        raise np.linalg.LinAlgError(f"A must be square, not of shape {shape}")


def of_sparse(a: Any) -> list[Array]:
    check_square(a.shape)
    entries = a.tocsr(copy=True)
    entries.sum_duplicates()
    entries = entries.tocoo()
    values = matrix_entries(entries.data, "A")
    offsets = entries.col - entries.row
    outside = np.flatnonzero((abs(offsets) > 1) & (values != 0))
    if outside.size:
        refuse_entry((entries.row[outside[0]], entries.col[outside[0]]))
    places = np.minimum(entries.row, entries.col)
    diagonals = []
    for k in -1, 0, 1:
        diagonal = np.zeros(max(a.shape[0] - abs(k), 0), values.dtype)
        diagonal[places[offsets == k]] = values[offsets == k]
        diagonals.append(diagonal)
    return diagonals


def of_dense(a: Array) -> list[Array]:
    check_square(a.shape)
    diagonals = [a.diagonal(k, -2, -1) for k in (-1, 0, 1)]
    if np.count_nonzero(a != 0) != sum(np.count_nonzero(diagonal) for diagonal in diagonals):
        refuse_entry(np.argwhere((np.tril(a, -2) != 0) | (np.triu(a, 2) != 0))[0])
    return diagonals


def check_length(diagonal: Array, name: str, n: int) -> None:
    beside = max(n - 1, 0)
    if diagonal.ndim == 0 or diagonal.shape[-1] == beside:
        return
    message = f"d has {n} numbers, so {name} must have {beside}, not {diagonal.shape[-1]}"
    if diagonal.shape[-1] == n:
        message += (". Trim the unused ends: pass dl[..., 1:] and du[..., :-1] if place i holds "
                    "row i, as in Thomas's algorithm, or dl[..., :-1] and du[..., 1:] if it holds "
                    "column i, as in solve_banded")
    raise ValueError(message)


def diagonals_of(dl: Any, d: Any, du: Any, *others: Array) -> Diagonals:
    """`dl` alone is the matrix. The other arrays have a say in the dtype."""
    if d is None and du is None:
        dl, d, du = of_sparse(dl) if is_sparse(dl) else of_dense(matrix_entries(dl, "A"))
    elif d is None or du is None:
        raise TypeError("give a matrix A, or all three of dl, d and du")
    is_symmetric = dl is du
    dl, d, du = matrix_entries(dl, "dl"), matrix_entries(d, "d"), matrix_entries(du, "du")
    if d.ndim == 0:
        raise ValueError("d must be an array, since it gives the order")
    n = d.shape[-1]
    beside = max(n - 1, 0)
    check_length(dl, "dl", n)
    check_length(du, "du", n)
    batch = d.shape[:-1]
    if dl.ndim > 1 or du.ndim > 1:
        batch = np.broadcast_shapes(dl.shape[:-1], batch, du.shape[:-1])
    dtype = common_dtype(dl, d, du, *others)
    below = packed(dl, (*batch, beside), dtype)
    above = below if is_symmetric else packed(du, (*batch, beside), dtype)
    return Diagonals(below, packed(d, (*batch, n), dtype), above)


def one_real_matrix(dl: Any, d: Any, du: Any, taker: str) -> Diagonals:
    a = diagonals_of(dl, d, du)
    if a.d.dtype.kind == "c":
        raise TypeError(f"{taker} takes only real matrices; inv, band and solve take complex ones")
    if a.d.ndim > 1:
        raise ValueError(f"{taker} takes one matrix, not a batch of shape {a.d.shape[:-1]}")
    return a
