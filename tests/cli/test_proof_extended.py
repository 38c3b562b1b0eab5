"""docs/theory/proof-extended.md holds, line by line, for what kw-extended and kw-mixed compute."""
import os
import random
import re
from collections import defaultdict, namedtuple
from fractions import Fraction as F
from itertools import product

import numpy as np
import pytest

from proof import check
from proof_extended import NU, Run, Worst, bound, constant, standard_model
from support import ROOT
from transcription_cases import LINES, TYPES, assert_program_computes, reach_every_line
from transcriptions import tridiagonal

SCALE = float(os.environ.get("TRIDINV_TEST_SCALE", 1))
PAGE = (ROOT / "docs" / "theory" / "proof-extended.md").read_text(encoding="utf-8")
NUMBERS = [f"E{number}" for number in range(1, 10)]
GENERAL = [f"G{number}" for number in range(6, 13)]  # the steps of Theorem 5
TABLE = re.findall(r"^\| (3\.\w+) \|.*\|(.*)\| `(.*)` \| (\d) \| ?(\d?) \|$", PAGE, re.M)
Row = namedtuple("Row", "so value roundings distance")
ROWS = {line: Row(so, value, int(roundings), int(distance) if distance else None)
        for line, so, value, roundings, distance in TABLE}
ROWS["3.6"] = Row("", "1 / s[k−1]", 1, None)  # x[n,n], as the diagonal entry of k = n + 1


def check_run(run, reached):
    run.compute()
    check(standard_model(run, ROWS), reached)


def test_the_page_numbers_what_is_checked():
    assert re.findall(r"^    .*  \((E\d+)\)$", PAGE, re.M) == NUMBERS
    assert len(TABLE) == 21 and set(ROWS) == LINES


def test_a_line_has_a_rounding_for_each_operation_and_each_ratio():
    for line, row in ROWS.items():
        assert row.roundings == len(re.findall("[/·qr]", row.value)), line


def test_no_line_has_more_than_two_roundings_for_a_unit_of_distance():
    for line, (_, _, roundings, distance) in ROWS.items():
        if distance is None:
            assert roundings == 1
        elif line in ("3.21a", "3.22e"):
            assert roundings == 2
        else:
            assert roundings <= 2 * distance


@pytest.mark.parametrize("method, real", [("kw-extended", np.float64), ("kw-extended", Worst),
                                          ("kw-mixed", np.float32)])
def test_the_standard_model_on_matrices_that_reach_every_line(method, real):
    mixed, reached = method == "kw-mixed", defaultdict(float)
    for a in reach_every_line(random.Random(1), real, mixed, range(1, 9),
                              max(3, int(3 * SCALE)), lambda a, _: Run(a).meets_h()):
        check_run(Run(a, mixed), reached)
    assert set(reached) == {*NUMBERS, *GENERAL, *LINES, "size", "Theorem 4"}
    # The entrywise bounds are nearly attained, so an error in one would show.
    for number in ("E1", "E2", "E5", "E6", "E7", "G6", "G7", "G8", "G9"):
        assert reached[number] > 0.2, reached


def test_every_pattern_of_zeros_of_order_three():
    """No matrix is left out because the method failed on it."""
    patterns = [tridiagonal(v[:2], v[2:5], v[5:], np.float32)
                for v in product(*((0, entry) for entry in (0.7, -1.3, 1.1, 3, -0.9, 1.7, 0.3)))]
    runs = [run for run in map(Run, patterns) if run.y is not None]
    # One of the determinant's three terms has no zero factor: 16 + 16 + 16 - 4 - 4 - 2 + 1.
    assert len(runs) == 39
    for run in runs:
        assert run.meets_h()
        check_run(run, defaultdict(float))


@pytest.mark.parametrize("precision", TYPES)
def test_a_pivot_that_cancels_or_nearly_does(precision):
    """The counterexample to the conjecture, and its neighbours."""
    real = TYPES[precision]
    for ulps in (0, 1, -1, 64):
        middle = real(1) / real(5) + ulps * np.spacing(real(0.2))
        run = Run(tridiagonal([1, 1], [5, middle, 1], [1, 1], real))
        check_run(run, defaultdict(float))
        assert (run.theta[2] == 0) == (ulps == 0) and run.y[3, 3] != 0
        assert_program_computes(run.matrix, run.computed, "kw-extended", precision)


def test_the_constants_at_the_edge_of_the_hypothesis():
    assert NU["2"]**2 > 4**2 * 3
    for n in (*range(1, 100), 10**3, 10**6, 10**15):
        eps = F(1, 25 * n)
        assert 3 / (2 - 3 * eps) <= F("1.596") and 8 / (2 - 8 * n * eps) <= F("4.762")
        assert 0 < constant(n, NU["1"]) < F("6.8") * n < bound(n, "1")
        assert 0 < constant(n, NU["2"]) < bound(n, "2")
