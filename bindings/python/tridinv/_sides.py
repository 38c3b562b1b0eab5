"""Right-hand sides: from the shapes that NumPy broadcasts to the library's order, and back."""
from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._arrays import Array, numeric_array, packed, rounded_integer
from ._library import warn


def side_entries(value: Any) -> Array:
    """Rounding b moves x by no more than the library's own bound, so that is only a warning."""
    b = numeric_array(value, "b")
    if integer := rounded_integer(value, b):
        warn(f"b holds the integer {integer}, which is rounded to float64")
    return b


def check_finite(b: Array) -> None:
    wrong = np.argwhere(~np.isfinite(b))
    if wrong.size:
        raise ValueError(f"b holds a NaN or an infinity, at b{wrong[0].tolist()}")


class Sides:
    """The columns of b, gathered by matrix, so that a matrix that many share is factored once.

    `columns` has the shape (*batch, count, n), where the batch is that of the matrices. For real
    matrices, the real and the imaginary part of a complex column are two columns.
    """

    def __init__(self, b: Array, shape_of_d: tuple[int, ...], dtype: np.dtype[Any]) -> None:
        *batch, n = shape_of_d
        if b.ndim == 0 or b.shape[-min(b.ndim, 2)] != n:
            raise ValueError(f"b must have shape ({n},) or (..., {n}, k), not {b.shape}; "
                             "a batch of vectors is b[..., None]")
        self._is_vector = b.ndim == 1
        self._is_split = b.dtype.kind == "c" and dtype.kind != "c"
        rows = b[None, :] if self._is_vector else b.swapaxes(-1, -2)
        if self._is_split:
            rows = np.concatenate([rows.real, rows.imag], -2)
        whole = np.broadcast_shapes(tuple(batch), rows.shape[:-2])
        rows = np.broadcast_to(rows, whole + rows.shape[-2:])

        # The axes along which the matrix changes go first.
        sizes = [1] * (len(whole) - len(batch)) + batch
        own = [axis for axis, size in enumerate(sizes) if size != 1]
        self._axes = own + [axis for axis in range(rows.ndim) if axis not in own]
        rows = rows.transpose(self._axes)
        self._shape = rows.shape
        self.count = math.prod(rows.shape[len(own):-1])
        self.columns = packed(rows, rows.shape, dtype).reshape(*batch, self.count, n)

    def shaped_as_b(self, solutions: Array) -> Array:
        """Of solutions that are laid out as `columns`."""
        rows = solutions.reshape(self._shape).transpose(np.argsort(self._axes))
        if self._is_split:
            real, imaginary = np.split(rows, 2, -2)
            rows = real.astype(np.result_type(real.dtype, np.complex64))
            rows.imag[...] = imaginary
        return rows[..., 0, :] if self._is_vector else rows.swapaxes(-1, -2)
