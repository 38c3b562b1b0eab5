"""Each of the paper's methods gives the very bits of its transcription."""
import os
import random
import re
from fractions import Fraction as F
from itertools import combinations

import numpy as np
import pytest

from rationals import exact_inverse
from support import tridinv
from transcription_cases import TYPES, assert_program_computes, draw, reach_every_line
from transcriptions import METHODS

SCALE = float(os.environ.get("TRIDINV_TEST_SCALE", 1))
methods = pytest.mark.parametrize("method", METHODS)
precisions = pytest.mark.parametrize("precision", TYPES)

# Where each method allows zeros: the share of them below, on and above the diagonal.
ZEROS = {**dict.fromkeys(("naive-lu", "naive-miller", "lewis-symmetry"), (0.2, 0, 0)),
         **dict.fromkeys(("kw-basic", "kw-independent"), (0, 0, 0.2)),
         **dict.fromkeys(("lewis-block", "kw-extended", "kw-mixed", "twisted"), (0.2, 0, 0.2))}


def test_every_method_that_cites_the_paper_is_transcribed():
    citing = re.findall(r"^([a-z-]+): .*Keller and Wr", tridinv("list", "methods").stdout, re.M)
    assert set(citing) == set(METHODS) - {"twisted"}


@methods
def test_a_transcription_gives_the_inverse_in_exact_arithmetic(method):
    rng = random.Random(0)
    for n in (1, 2, 3, 7):
        a = draw(rng, n, F, *ZEROS.get(method, ()))
        assert (METHODS[method](a).array() == exact_inverse(a.array() + F(0))).all()


def test_the_matrices_tell_every_two_methods_apart():
    a = draw(random.Random(1), 20, np.float64)
    inverses = {method: METHODS[method](a) for method in METHODS}
    alike = [pair for pair in combinations(METHODS, 2) if inverses[pair[0]] == inverses[pair[1]]]
    assert alike == [("lewis", "lewis-block")]  # which differ only if A is reducible


@methods
@precisions
def test_the_program_computes_the_transcription(method, precision):
    """The orders take in the ends of each loop, and columns longer than a vector register."""
    rng, real = random.Random(1), TYPES[precision]
    orders = (20, 1, 3) if precision == "binary64" else (37, 2)
    matrices = [draw(rng, n, real) for n in orders * max(1, int(SCALE))]
    if method in ZEROS:
        matrices.append(draw(rng, 25, real, *ZEROS[method]))
    for a in matrices:
        assert_program_computes(a, METHODS[method](a), method, precision)


@pytest.mark.parametrize("method, precision, times", [("kw-extended", "binary64", 8),
                                                      ("kw-extended", "binary32", 1),
                                                      ("kw-mixed", "binary64", 1)])
def test_every_line_of_theorem_6(method, precision, times):
    """More than once, because another way of rounding often gives the same bits."""
    def is_finite(_, x):
        return np.isfinite(x.array()).all()

    for a in reach_every_line(random.Random(2), TYPES[precision], method == "kw-mixed", [12],
                              times * max(1, int(SCALE)), is_finite):
        with np.errstate(divide="ignore"):
            assert_program_computes(a, METHODS[method](a), method, precision)
