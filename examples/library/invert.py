"""libtridinv from NumPy, through ctypes.

    LD_LIBRARY_PATH=build python3 examples/library/invert.py
"""
import ctypes

import numpy as np
from numpy.typing import ArrayLike, NDArray

_library = ctypes.CDLL("libtridinv.so.0")
_array = np.ctypeslib.ndpointer(np.float64, flags="F_CONTIGUOUS")
_library.tridinv_invert.argtypes = [ctypes.c_size_t, *[_array] * 4, ctypes.c_size_t]
_library.tridinv_status_message.restype = ctypes.c_char_p


def invert(sub: ArrayLike, diagonal: ArrayLike, sup: ArrayLike) -> NDArray[np.float64]:
    """The inverse of the matrix with these three real diagonals."""
    dl, d, du = (np.asarray(band).astype(np.float64, order="C", casting="same_kind")
                 for band in (sub, diagonal, sup))
    n = d.size
    if (dl.shape, d.shape, du.shape) != ((n - 1,), (n,), (n - 1,)):
        raise ValueError("the diagonals must have lengths n-1, n and n-1")
    x = np.empty((n, n), order="F")
    status = _library.tridinv_invert(n, dl, d, du, x, n)
    if status != 0:
        raise np.linalg.LinAlgError(_library.tridinv_status_message(status).decode())
    return x


if __name__ == "__main__":
    print(invert([1, 2], [0, 3, 4], [2, 1]))
