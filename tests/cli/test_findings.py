"""Findings and explanations, on trials whose cause is known from how the matrix was built."""
import re
import shlex

import pytest

from support import ROOT, rows, tridinv

UNDERFLOW = "hard-case:name=underflow-4"
ZERO_PIVOT = "periodic:n=3,sub=1,diag=5:0.2:1,super=1"
LOWER_ZERO = "periodic:n=3,sub=1,diag=1:1:3,super=1"  # its leading 2x2 minor is zero
UPPER_ZERO = "periodic:n=3,sub=1,diag=4,super=1:0"
DOMINANT = "toeplitz:n=150,sub=1,diag=2016,super=1"  # the corners of its inverse underflow


def finding(matrix, method, *options):
    [row] = rows(tridinv("compare", matrix, "-m", method, "--csv", *options).stdout)
    return row["finding"]


def explain(matrix, method, *options):
    text = tridinv("explain", matrix, "-m", method, *options).stdout
    assert len(text.splitlines()) < 25
    for path, number, quoted in re.findall(r"^ +(\S+):(\d+):  (.*)$", text, re.MULTILINE):
        assert (ROOT / path).read_text().splitlines()[int(number) - 1].strip() == quoted
        assert "kernels" not in path
    return text


@pytest.mark.parametrize("matrix, method, expected", [
    ("paper-10", "kw-extended", "good"),
    ("paper-10", "gepp", "unstable"),
    ("paper-10", "lapack-gtsv", "unstable"),
    (UNDERFLOW, "kw-extended", "range"),
    (ZERO_PIVOT, "kw-basic", "zero-pivot"),
    (ZERO_PIVOT, "kw-extended", "good"),
    (LOWER_ZERO, "kw-basic", "outside"),
    (LOWER_ZERO, "ge", "zero-pivot"),
    (UPPER_ZERO, "kw-basic", "good"),
    (UPPER_ZERO, "kw-rows", "outside"),
    ("random:n=5", "concus-golub-meurant", "outside"),
    (DOMINANT, "kw-basic", "good"),
    (DOMINANT, "lewis", "range"),
    (DOMINANT, "naive-lu", "unstable"),  # it signals both underflow and overflow
    ("hard-case:name=hidden-singular", "gepp", "missed-singular"),
    ("hard-case:name=hidden-singular", "scaled-minors", "good"),
    ("toeplitz:n=1,diag=1e-310", "scaled-minors", "outside"),
    ("clement:n=100", "ge", "ill-conditioned"),
])
def test_finding(matrix, method, expected):
    assert finding(matrix, method) == expected


@pytest.mark.parametrize("diagonal, expected", [("0x1p-16", "outside"), ("0x1.01p-16", "good")])
def test_an_inverse_fits_until_it_rounds_to_infinity(diagonal, expected):
    assert finding(f"toeplitz:n=1,diag={diagonal}", "ge", "--precision", "binary16") == expected


def test_compare_says_in_words_that_a_matrix_is_singular():
    assert "exactly singular" in tridinv("compare", "hard-case:name=hidden-singular").stdout
    assert "singular" not in tridinv("compare", "paper-2016").stdout


def test_an_x_with_no_right_digit_is_never_good():
    """At this cond a matrix of zeros has a residual_ratio below 10n."""
    matrix = "randsvd:n=50,cond=1e13,mode=2"
    [row] = rows(tridinv("compare", matrix, "-m", "kw-sweep", "--csv").stdout)
    assert float(row["residual_ratio"]) < 500 and float(row["error"]) > 0.1
    assert row["finding"] == "range" and finding(matrix, "kw-sweep", "--precision", "p53") == "good"
    last_pivot_half_too_large = "periodic:n=2,sub=1,diag=3:0x1.5555555555556p-2,super=1"
    assert finding(last_pivot_half_too_large, "gepp") == "ill-conditioned"


def test_a_library_is_not_judged_by_its_exceptions_alone():
    """The first is paper-10, and behind it a block whose inverse underflows."""
    harmless = ("periodic:n=12,sub=79:61:18:3:1/32:1/37:1/45:0:0:1e-200:1e-200,"
                "diag=1:1/98:1/84:1/53:92:55:86:1/84:1/49:83:1:1,"
                "super=0:1/83:1/70:1/65:1/49:16:49:57:70:1e-200:1e-200")
    assert finding(harmless, "gepp") == finding(harmless, "lapack-gtsv") == "unstable"
    assert finding("toeplitz:n=3,sub=1e308,diag=1.5e308,super=-1e308", "lapack-gtsv") == "range"
    unscalable = "periodic:n=3,sub=1e308:1e-300,diag=1.5e308,super=-1e308"
    assert [finding(unscalable, m) for m in ("gepp", "lapack-gtsv")] == ["range", "undecided"]


def test_the_rerun_keeps_the_rounding_mode():
    """The second pivot is zero only if -1/3 is rounded up. 1e-30 * 1e-30 underflows, harmlessly."""
    matrix = "periodic:n=4,sub=1:1:1e-30,diag=3:0x1.555554p-2:1:1,super=1:1:1e-30"
    arguments = matrix, "kw-basic", "--precision", "binary32", "--rounding"
    assert [finding(*arguments, mode) for mode in ("nearest", "up")] == ["good", "zero-pivot"]


def test_check_does_not_fault_a_correctly_rounded_entry(tmp_path):
    for value, words in (1 / 3, "correctly rounded"), (1 / 3 + 2 ** -54, "should be"):
        (tmp_path / "x.txt").write_text(f"{value!r}\n")
        assert words in tridinv("check", "toeplitz:n=1,diag=3", tmp_path / "x.txt").stdout


@pytest.mark.parametrize("ulps, words, expected", [(20, "X is as good", "good"),
                                                   (21, "X is not as good", "unstable")])
def test_check_uses_the_same_rule(tmp_path, ulps, words, expected):
    (tmp_path / "x.txt").write_text(f"{1 + ulps * 2.0 ** -52!r} 0\n0 1\n")
    arguments = "check", "toeplitz:n=2,sub=0,diag=1,super=0", tmp_path / "x.txt", "--csv"
    done = tridinv(*arguments)
    assert rows(done.stdout)[0]["finding"] == expected and words in done.stderr
    tridinv(*arguments, "--threshold", 10, status=1)


def test_explain_takes_a_measure_or_an_entry():
    assert " of XA, off by" in explain("paper-10", "gepp")
    assert " of AX, off by" in explain("paper-10", "gepp", "--measure", "right_residual")
    assert "The worst entry x(" in explain("paper-10", "gepp", "--measure", "error")
    assert "The entry x(3,2) is 0" in explain(UNDERFLOW, "kw-basic", "--entry", "3,2")
    for options, cause in [(["--entry", "1,11"], "from 1 to 10"), (["--measure", "cond"], "error"),
                           (["--entry", "1,1", "--measure", "error"], "only one")]:
        assert cause in tridinv("explain", "paper-10", "-m", "ge", *options, status=2).stderr


def test_the_shadow_outlasts_the_growth_of_errors():
    """The recursion loses 22 bits a column, and 6600 in all. x(n,1) is -1/det."""
    minors = [1, 2016]
    for _ in range(299):
        minors.append(2016 * minors[-1] - minors[-2])
    digits = len(str(minors[-1]))
    expected = f"-{10 ** digits / minors[-1]:.4g}e-{digits}"
    text = explain("toeplitz:n=300,sub=1,diag=2016,super=1", "naive-lu", "--precision", "p53",
                   "--entry", "300,1")
    assert f"should be {expected}" in text and "299 sums below the diagonal cancel" in text
    assert "in doubt" not in text and "not the cause" not in text


OWN_METHOD = """\
import numpy as np

def invert(dl, d, du):
    if len(d) == 1:
        return np.diag(1 / np.sqrt(np.sqrt(d) * np.sqrt(d) - d))
    if len(d) == 2:
        raise np.linalg.LinAlgError
    if len(d) == 3:
        return np.diag(2 / d)
    return np.diag(1 / d) if d.dtype == float else np.diag(3 / d)
"""


@pytest.mark.parametrize("n, phrases", [
    (1, ["takes the root of a number that is, or should be, negative", "  sqrt(-4.441e-16) gives"]),
    (2, ["stops without having found a zero"]),
    (3, ["Rounding is not the cause", "formulae give 0.666667", "own.py:9:  return np.diag(2 /"]),
    (4, ["rounds differently", "--precision p53e11", "formulae give 1 "])])
def test_explain_what_only_a_user_s_method_does(tmp_path, n, phrases):
    (tmp_path / "own.py").write_text(OWN_METHOD)
    matrix = f"toeplitz:n={n},sub=0,diag=3,super=0"
    options = ["--entry", "1,1"] * (n == 4)
    text = tridinv("explain", matrix, "--plugin", tmp_path / "own.py", *options).stdout
    assert [phrase for phrase in phrases if phrase not in text] == [], text


def test_a_failed_invert_points_to_a_command_that_works(tmp_path):
    path = tmp_path / "it's a $matrix.txt"
    path.write_text("0 1\n1 0\n")
    error = tridinv("invert", path, "-m", "ge", "--rounding", "up", status=1).stderr
    words = shlex.split(error.split("To see why: tridinv ")[1])
    assert "rounding up): zero-pivot" in tridinv(*words).stdout
