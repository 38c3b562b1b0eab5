"""What the tests of matrix files share."""
import functools
import io

import numpy as np
import scipy.io

from support import tridinv

SMALL = np.array([[4, 1, 0], [2, 5.5, -1 / 8], [0, 3, 6]])


def band(sub, diag, sup):
    return np.diag(sub, -1) + np.diag(diag) + np.diag(sup, 1)


def awkward(n):
    """Entries that need all 17 digits, with exponents of up to three."""
    rng = np.random.default_rng(n)
    return band(*(rng.normal(size=k) * 10.0 ** rng.integers(-300, 300, k)
                  for k in (n - 1, n, n - 1)))


def columns(a):
    return np.c_[np.r_[0, np.diag(a, -1)], np.diag(a), np.r_[np.diag(a, 1), 0]]


def read(path, *args, **options):
    """The matrix as tridinv understands it, handed to SciPy."""
    written = tridinv("generate", path, *args, text=False, **options).stdout
    return scipy.io.mmread(io.BytesIO(written)).toarray()


def refusal(path):
    done = tridinv("generate", path, status=2)
    assert done.stdout == "" and path.name in done.stderr
    return done.stderr


@functools.cache
def is_left_out(extension):
    """Whether the program was built without the optional library for such files."""
    start = {".gz": b"\x1f\x8b", ".mat": b"MATLAB 5.0 MAT"}.get(extension)
    if not start:
        return False
    return b"built without" in tridinv("generate", "-", input=start, text=False, status=2).stderr
