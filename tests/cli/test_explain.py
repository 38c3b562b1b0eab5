"""The command explain. tests/unit/test_explain.c has the stories that it tells."""
import re
import shlex

import pytest

from marks import in_ci
from support import ROOT, tridinv


def explain(matrix, method, *options):
    text = tridinv("explain", matrix, "-m", method, *options).stdout
    assert len(text.splitlines()) < 25
    for path, number, quoted in re.findall(r"^ +(\S+):(\d+):  (.*)$", text, re.MULTILINE):
        assert (ROOT / path).read_text().splitlines()[int(number) - 1].strip() == quoted
        assert "kernels" not in path
    return text


def test_explain_takes_a_measure_or_an_entry():
    assert " of XA, off by" in explain("paper-10", "gepp")
    assert " of AX, off by" in explain("paper-10", "gepp", "--measure", "right_residual")
    assert "The worst entry x(" in explain("paper-10", "gepp", "--measure", "error")
    assert "The entry x(3,2) is " in explain("paper-10", "gepp", "--entry", "3,2")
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


@in_ci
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


def test_the_suggested_command_keeps_the_layout(tmp_path):
    path = tmp_path / "banded.txt"
    path.write_text("0 1 1\n0 2 2\n1 1 0\n")
    error = tridinv("invert", path, "--layout", "banded", "-m", "ge", status=1).stderr
    words = shlex.split(error.split("To see why: tridinv ")[1])
    assert words[words.index("--layout") + 1] == "banded"
    assert "zero-pivot" in tridinv(*words).stdout
