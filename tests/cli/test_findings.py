"""Findings, on trials whose cause is known from how the matrix was built."""
import pytest

from support import rows, tridinv

UNDERFLOW = "hard-case:name=underflow-4"
ZERO_PIVOT = "periodic:n=3,sub=1,diag=5:0.2:1,super=1"
LOWER_ZERO = "periodic:n=3,sub=1,diag=1:1:3,super=1"  # its leading 2x2 minor is zero
UPPER_ZERO = "periodic:n=3,sub=1,diag=4,super=1:0"
DOMINANT = "toeplitz:n=150,sub=1,diag=2016,super=1"  # the corners of its inverse underflow


def finding(matrix, method, *options):
    [row] = rows(tridinv("compare", matrix, "-m", method, "--csv", *options).stdout)
    return row["finding"]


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
