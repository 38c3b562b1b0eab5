"""tridinv check. Expected figures come from rational arithmetic."""
import os
import shutil
import subprocess
import sys

import numpy as np
import pytest

from rationals import exact, exact_inverse
from support import PROGRAM, ROOT, rows, tridinv

N = 8
A = np.diag(np.arange(1.0, N), -1) + np.diag(np.arange(11.0, 11 + N)) - 3 * np.eye(N, k=1)
Y = exact_inverse(exact(A))
X = Y.astype(float)


@pytest.fixture
def check(tmp_path):
    def run(x, *options, a=A, fmt=None, status=0):
        np.save(tmp_path / "a.npy", a)
        with open(tmp_path / "x", "wb") as file:
            np.savetxt(file, x, fmt=fmt) if fmt else np.save(file, x)
        return tridinv("check", "a.npy", "x", *options, status=status, cwd=tmp_path)
    return run


def spoiled(i, j, factor):
    x = X.copy()
    x[i, j] *= factor
    return x


def test_the_figures_are_right(check):
    x = np.linalg.inv(A)
    done = check(x, "--csv", "--norm=1,inf")
    a, x, identity = exact(A), exact(x), exact(np.eye(N))
    assert [row["norm"] for row in rows(done.stdout)] == ["1", "inf"]
    for axis, row in enumerate(rows(done.stdout)):
        def norm(m):
            return abs(m).sum(axis).max()
        cond, right, left = norm(a) * norm(Y), norm(a @ x - identity), norm(x @ a - identity)
        expected = {"cond": cond, "error": norm(x - Y) / norm(Y), "right_residual": right,
                    "left_residual": left, "residual_ratio": max(left, right) * 2 ** 52 / cond,
                    "entry_error": abs((x - Y) / Y).max()}
        assert {key: row[key] for key in expected} == {
            key: f"{float(value):.5e}" for key, value in expected.items()}
        assert (row["matrix"], row["method"], row["status"]) == ("a.npy", "x", "ok")
    assert done.stderr.startswith("X is as good as the condition number allows")


def test_a_good_inverse_gets_no_diagnosis(check):
    for fmt in [None, "%.17g", "%.16g"]:
        done = check(X, "--threshold=1", fmt=fmt)
        assert "X is as good as" in done.stdout and done.stderr == ""
        assert "transposed" not in done.stdout and "digits" not in done.stdout


def test_an_exact_inverse_has_few_digits_and_no_fault(check):
    out = check(np.diag([0.5, 0.25]), "--threshold=0", a=np.diag([2, 4]), fmt="%g").stdout
    assert "X is exact" in out and "digits" not in out


def test_the_worst_entry_is_named(check):
    x = spoiled(1, 6, 1.001)
    out = check(x).stdout
    assert "X is not as good as" in out and "transposed" not in out and "digits" not in out
    assert f"worst entry: X(2,7) is {float(x[1, 6])!r} and should be" in out
    assert "relative error 1.00000e-03" in out and "largest difference" not in out
    x[3, 3] *= 1.0001
    out = check(x).stdout
    assert "worst entry: X(2,7)" in out and "largest difference: X(4,4)" in out


def test_the_threshold_sets_the_exit_status(check):
    x = spoiled(2, 2, 1 + 1e-12)
    ratio = float(rows(check(x, "--csv").stdout)[0]["residual_ratio"])
    assert "X is as good as" in check(x, "--threshold", ratio).stdout
    done = check(x, "--csv", "--threshold", ratio * 0.999, status=1)
    assert len(rows(done.stdout)) == 1 and "above the threshold" in done.stderr
    for bad in ["-1", "nan", "ten"]:
        assert "threshold" in check(x, f"--threshold={bad}", status=2).stderr


def test_the_threshold_holds_for_every_norm(check):
    x = X * np.r_[1 + 1e-12, np.ones(N - 1)]
    ratios = [float(row["residual_ratio"])
              for row in rows(check(x, "--csv", "--norm=1,inf,fro").stdout)]
    check(x, "--norm=1,inf,fro", "--threshold", max(ratios))
    check(x, "--norm=1,inf,fro", "--threshold", sorted(ratios)[1], status=1)


def test_a_transposed_inverse(check):
    out = check(X.T).stdout
    assert "X looks transposed" in out and "digits" not in out
    out = check(X.T, fmt="%.6g").stdout
    assert "X looks transposed" in out and "no entry has more than 6, which explains its" in out
    assert "transposed" not in check(np.eye(N)).stdout


@pytest.mark.parametrize("fmt, digits", [("%.3g", 3), ("%.7e", 8), ("%.6f", 5), ("%.14g", 14)])
def test_too_few_digits(check, fmt, digits):
    out = check(X, fmt=fmt).stdout
    assert f"too few digits: no entry has more than {digits}, which explains its error" in out


def test_digits_are_not_blamed_for_other_faults(check):
    assert "explains only part" in check(spoiled(0, 0, 1.1), fmt="%.8g").stdout
    for x in [np.eye(N), np.zeros((N, N))]:
        assert "digits" not in check(x).stdout


def test_binary32(check):
    assert "use --precision binary32" in check(X.astype("f4")).stdout
    done = check(X.astype("f4"), "--precision=binary32", "--threshold=1", "--csv")
    assert rows(done.stdout)[0]["precision"] == "binary32" and "digits" not in done.stderr
    assert "(%.9g)" in check(X, "--precision=binary32", fmt="%.4g").stdout
    assert "entry (1,1) is 8." in check(spoiled(0, 0, 1e50), "--precision=binary32",
                                        status=1).stderr
    assert "overflows binary32" in check(X, "--precision=binary32", a=A * 1e50, status=2).stderr


def test_an_inverse_that_is_good_on_one_side(check):
    a = np.array([[1, 1], [1, 1 + 2.0 ** -20]])
    x = exact_inverse(exact(a)).astype(float) + 1e-6 * np.array([[1, 0], [-1, 0]])
    assert "Only XA-I is too large" in check(x, a=a).stdout
    assert "Only AX-I is too large" in check(x.T, a=a).stdout


def test_a_pass_that_means_little_says_so(check):
    out = check(np.zeros((2, 2)), a=np.diag([1, 1e-20])).stdout
    assert "Even so X has no right digit: its error is 1.00000e+00" in out


@pytest.mark.parametrize("x", [np.eye(2), np.full((2, 2), np.inf)])
def test_a_singular_matrix(check, x):
    done = check(x, "--csv", a=np.array([[22, 22], [15, 15]]), status=1)
    assert "exactly singular" in done.stderr
    assert [(row["cond"], row["error"]) for row in rows(done.stdout)] == [("inf", "")]


def test_an_inverse_that_is_not_finite(check):
    done = check(spoiled(4, 1, np.nan), "--csv", fmt="%g", status=1)
    assert "entry (5,2) is NaN" in done.stderr
    [row] = rows(done.stdout)
    assert (row["status"], row["error"]) == ("breakdown", "") and float(row["cond"]) > 1


def test_sizes_must_match(check):
    done = check(X[1:, 1:], status=2)
    assert "x: the inverse has order 7, but the matrix has order 8" in done.stderr
    assert done.stdout == ""


def test_an_inverse_too_large_for_memory_is_refused_before_it_is_read():
    message = tridinv("check", "toeplitz:n=1e6", "missing.npy", status=2).stderr
    assert "8000.0 GB" in message and "tridinv diagonal" in message


def test_standard_input():
    matrix = "toeplitz:n=2,sub=1,diag=2,super=1"
    tridinv("check", matrix, "-", "--threshold=1", input="2/3 -1/3\n-1/3 2/3\n")
    assert "both" in tridinv("check", "-", "-", input="1", status=2).stderr


def test_names_stay_text(tmp_path):
    (tmp_path / '=1+1,"x"').write_text("1")
    [row] = rows(tridinv("check", '=1+1,"x"', '=1+1,"x"', "--csv", cwd=tmp_path).stdout)
    assert row["matrix"] == row["method"] == "'" + '=1+1,"x"'


def test_the_example_scores_scipy_and_octave(tmp_path):
    matrix = "toeplitz:n=20,sub=1,diag=5,super=2"
    out = subprocess.run([ROOT / "examples/scipy-octave/score", matrix],
                         env={**os.environ, "TRIDINV": str(PROGRAM), "PYTHON": sys.executable},
                         cwd=tmp_path, check=True, stdout=subprocess.PIPE, text=True).stdout
    scipy_part, _, octave_part = out.partition("\noctave ")
    assert "\nscipy " in scipy_part and "X is as good as" in scipy_part
    if not shutil.which("octave-cli"):
        pytest.skip("octave-cli is not installed")
    assert "X is as good as" in octave_part
