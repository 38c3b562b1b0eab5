"""`tridinv exact` against fractions, and the note of `invert` and `solve` on eps*cond."""
import decimal
import os
from decimal import Decimal

import numpy as np
import pytest

from rationals import exact, exact_inverse
from support import tridinv


def market(a):
    entries = "".join(f"{float(x)!r}\n" for x in np.transpose(a).flat)
    return f"%%MatrixMarket matrix array real general\n{len(a)} {len(a)}\n{entries}"


def printed(a, digits, *options):
    lines = tridinv("exact", "-", "--digits", digits, *options, input=market(a)).stdout.splitlines()
    return np.reshape(lines[3:], np.shape(a), order="F")


def assert_rounded(words, y, digits):
    """The decimal module rounds a quotient of integers correctly, with ties to even."""
    context = decimal.Context(prec=digits)
    for word, entry in zip(words.flat, y.flat):
        assert Decimal(word) == context.divide(entry.numerator, entry.denominator), entry
        assert word == "0" if entry == 0 else len(Decimal(word).as_tuple().digits) == digits


def banded(a):
    return np.triu(np.tril(a, 1), -1)


@pytest.mark.parametrize("seed", range(3 * int(os.environ.get("TRIDINV_TEST_SCALE", 1))))
def test_every_digit_is_right_at_any_scale(seed):
    random = np.random.default_rng(seed)
    a = banded(random.normal(size=(6, 6)) * 10.0 ** random.integers(-150, 150, (6, 6)))
    a[seed % 6, seed % 6] = a[2, 3] = 0
    y = exact_inverse(exact(a))
    for digits in 1, 17, 400:
        assert_rounded(printed(a, digits), y, digits)


@pytest.mark.parametrize("a", [
    2 * np.eye(7) - np.eye(7, k=1) - np.eye(7, k=-1),  # eighths
    2 * np.eye(19) - np.eye(19, k=1) - np.eye(19, k=-1),  # twentieths, which binary cannot hold
    [[3, 0, 0], [-28.5, 1, 7], [0, 0, 20]],  # 9.5 carries into the exponent
    [[1, -2500], [0, 1]], [[1, 0], [3500, 1]],
    [[4, 1e-200], [1e-200, 1]], [[4, 1e-200], [-1e-200, 1]],  # just above and below 0.25
    [[20, 1e-200, 0], [1e-200, 1, 0], [0, -7, 1]], [[20, -1e-200, 0], [1e-200, 1, 0], [0, -7, 1]],
    [[0, 3, 0, 0], [7, 0, 1, 0], [0, 5, 0, 9], [0, 0, 2, 0]],  # zero minors
])
def test_ties_near_ties_and_zeros(a):
    y = exact_inverse(exact(a))
    for digits in 1, 2:
        assert_rounded(printed(a, digits), y, digits)


def test_the_matrix_is_rounded_to_the_precision_first():
    assert_rounded(printed([[0.1]], 30, "--precision", "binary16"),
                   1 / exact([[np.float16(0.1)]]), 30)


def test_files_and_refusals(tmp_path):
    a = market([[2, 1], [0, 8]])
    tridinv("exact", "-", "--digits", 3, "-o", tmp_path / "y.csv", input=a)
    assert (tmp_path / "y.csv").read_text() == "5.00e-01,-6.25e-02\n0,1.25e-01\n"
    tridinv("exact", "paper-10", "-o", tmp_path / "y.mtx")
    tridinv("check", "paper-10", tmp_path / "y.mtx", "--threshold", 1)
    assert ".mtx or .csv" in tridinv("exact", "-", "-o", tmp_path / "y.npy", input=a,
                                     status=2).stderr
    assert "--digits" in tridinv("exact", "-", "--digits", 0, input=a, status=2).stderr
    assert "singular" in tridinv("exact", "-", "-o", tmp_path / "none.mtx",
                                 input=market([[22, 22], [15, 15]]), status=1).stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == ["y.csv", "y.mtx"]


@pytest.mark.parametrize("small, precision, note", [
    (2.0 ** -52, "binary64", "cond is 4.5e+15, so eps*cond >= 1 in binary64"),
    (2.0 ** -52 * 1.001, "binary64", None),
    (2.0 ** -23, "binary32", "cond is 8.4e+06, so eps*cond >= 1 in binary32"),
    (2.0 ** -23, "binary64", None),
])
def test_invert_and_solve_note_a_matrix_that_is_singular_to_working_precision(
        tmp_path, small, precision, note):
    (tmp_path / "a.mtx").write_text(market(np.diag([1, small])))
    for command in ["invert", tmp_path / "a.mtx"], ["solve", tmp_path / "a.mtx", "-"]:
        done = tridinv(*command, "--precision", precision, input="1\n1\n")
        assert note in done.stderr if note else done.stderr == ""
        assert "note:" not in done.stdout


def test_invert_notes_a_cond_beyond_the_range_and_a_missed_singular_matrix():
    assert "above 1.0e+308" in tridinv("invert", "-", input=market(np.diag([1e200, 1e-200]))).stderr
    assert "exactly singular" in tridinv("invert", "-", "-m", "ge",
                                         input=market([[22, 22], [15, 15]])).stderr
