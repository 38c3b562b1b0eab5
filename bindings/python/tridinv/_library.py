"""libtridinv as tridinv.h declares it. ctypes releases the GIL during each call."""
from __future__ import annotations

import ctypes
import importlib.util
import operator
import sys
import warnings
from ctypes import c_char_p, c_double, c_int, c_size_t, c_void_p
from typing import Any, NamedTuple

import numpy as np

OK, SINGULAR, OVERFLOW, NOT_FINITE, BAD_ARGUMENT, NO_MEMORY, TOO_HARD = range(7)
KERNELS = ("auto", "portable", "avx2", "avx512")
STORES = ("auto", "cached", "streaming")

# The arguments of the functions that return a status: p for a pointer, n for size_t, i for int.
BATCH_FUNCTIONS = {
    "invert_batch": "nnpppppp",
    "invert_band_batch": "nnpppppppp",
    "solve_batch": "nnnppppppp",
}
WITH_FLOAT_TWINS = {
    **BATCH_FUNCTIONS,
    "factor": "nppppp",
    "entry": "pnnp",
    "row": "pnp",
    "diagonal": "pp",
    "block": "pnnnnpn",
    "solve": "pnpnpn",
}
WITHOUT_TWINS = {"cond": "pipp", "log_determinant": "ppp"}
SUFFIXES = {"d": "", "f": "f", "D": "z"}  # by NumPy's codes of float64, float32 and complex128


class TooHardError(RuntimeError):
    """Certifying the result would exceed `work_limit`. The matrix need not be singular."""


class Effort(NamedTuple):
    """What it took to certify a result. Both are 0 if double-double arithmetic was enough."""
    bits: int
    work: float


class CEffort(ctypes.Structure):
    _fields_ = [("bits", c_size_t), ("work", c_double)]


class COptions(ctypes.Structure):
    _fields_ = [("kernel", c_int), ("stores", c_int), ("threads", c_int), ("work_limit", c_double),
                ("effort", ctypes.POINTER(CEffort)), ("reserved", c_size_t * 4)]


def load() -> ctypes.CDLL:
    found = importlib.util.find_spec(f"{__package__}._libtridinv")
    if found is None:
        raise ImportError("this is the source of tridinv; 'pip install .' builds the package")
    loaded = ctypes.CDLL(found.origin)
    types = {"p": c_void_p, "n": c_size_t, "i": c_int}
    twins = {name + "f": letters for name, letters in WITH_FLOAT_TWINS.items()}
    twins.update({name + "z": letters for name, letters in BATCH_FUNCTIONS.items()})
    for name, letters in {**WITH_FLOAT_TWINS, **twins, **WITHOUT_TWINS}.items():
        getattr(loaded, f"tridinv_{name}").argtypes = [types[letter] for letter in letters]
    loaded.tridinv_free.argtypes = [c_void_p]
    loaded.tridinv_free.restype = None
    loaded.tridinv_version.restype = c_char_p
    loaded.tridinv_status_message.restype = c_char_p
    return loaded


library = load()


def function(name: str, dtype: np.dtype[Any]) -> Any:
    """The function, or its twin for float or for complex numbers."""
    return getattr(library, f"tridinv_{name}{SUFFIXES[dtype.char]}")


def version() -> str:
    return str(library.tridinv_version().decode())


def kernels() -> list[str]:
    """The kernels that this processor can run, with the default one first."""
    default = library.tridinv_default_kernel()
    others = [k for k in range(1, len(KERNELS))
              if k != default and library.tridinv_kernel_available(k)]
    return [KERNELS[k] for k in [default, *others]]


def c_options(caller: str, /, *, threads: int = 0, kernel: str = "auto", stores: str = "auto",
              work_limit: float = 0, **unknown: Any) -> COptions:
    if unknown:
        raise TypeError(f"{caller}() got an unexpected keyword argument {next(iter(unknown))!r}; "
                        "help(tridinv) lists the keywords")
    if kernel != "auto" and kernel not in kernels():
        raise ValueError(f"kernel must be one of {kernels()}, not {kernel!r}")
    if stores not in STORES:
        raise ValueError(f"stores must be one of {list(STORES)}, not {stores!r}")
    if not 0 <= operator.index(threads) < 2**31 or not work_limit >= 0:
        raise ValueError("threads and work_limit must be at least 0")
    return COptions(KERNELS.index(kernel), STORES.index(stores), threads, work_limit)


def warn(message: str) -> None:
    """A RuntimeWarning from the first caller outside the package."""
    level = 1
    while sys._getframe(level - 1).f_globals.get("__package__") == __package__:
        level += 1
    warnings.warn(message, RuntimeWarning, level)


def report_overflow(message: str) -> None:
    """As numpy.errstate asks."""
    mode = np.geterr()["over"]
    if mode == "raise":
        raise FloatingPointError(message)
    if mode != "ignore":
        warn(message)


def check(status: int, index: tuple[int, ...] = ()) -> None:
    """Raise what the status stands for. `index` is the matrix's place in a batch."""
    if status == OK:
        return
    message = library.tridinv_status_message(status).decode()
    if index:
        message += f", at index {list(map(int, index))} of the batch"
    if status == OVERFLOW:
        report_overflow(message)
        return
    errors = {SINGULAR: np.linalg.LinAlgError, NO_MEMORY: MemoryError, TOO_HARD: TooHardError}
    raise errors.get(status, ValueError)(message)
