"""The commands solve, diagonal, entry and cond."""
import math
import random
import resource
from decimal import Decimal

import numpy as np
import pytest
import scipy.io

from support import SANITIZED, rows, tridinv


def quantities(*args):
    return {row["quantity"]: row["value"] for row in rows(tridinv("cond", *args, "--csv").stdout)}


@pytest.mark.parametrize("precision", ["binary64", "binary32"])
def test_the_numbers_are_those_of_invert(precision):
    common = "random:n=7,seed=2", "--precision", precision
    x = [line for line in tridinv("invert", *common).stdout.splitlines() if line[0] != "%"][1:]
    assert tridinv("diagonal", *common).stdout.split() == x[::8]
    assert tridinv("entry", *common, 2, 6).stdout.strip() == x[1 + 5 * 7]


def test_a_large_laplacian_has_its_closed_forms():
    n = 200000
    spec = f"toeplitz:n={n}"
    assert float(tridinv("entry", spec, 3, n).stdout) == pytest.approx(3 / (n + 1), 5e-16, abs=0)
    assert {name: float(value) for name, value in quantities(spec).items()} == pytest.approx(
        {"cond_1": n * (n + 2) / 2, "cond_inf": n * (n + 2) / 2, "det_sign": 1,
         "log_abs_det": math.log(n + 1)}, rel=5e-16)


def test_cond_in_each_norm_is_the_oracles():
    found = quantities("lesp:n=9")
    scored = rows(tridinv("compare", "lesp:n=9", "-m", "ge", "--norm", "1,inf", "--csv").stdout)
    assert scored[0]["cond"] != scored[1]["cond"] and found["det_sign"] == "-1"
    for row in scored:
        assert f"{float(found['cond_' + row['norm']]):.5e}" == row["cond"]
    assert list(quantities("lesp", "--norm", "inf")) == ["cond_inf", "det_sign", "log_abs_det"]


def test_an_inverse_beyond_the_range_of_double(tmp_path):
    spec = "toeplitz:n=1000,sub=0,diag=1,super=8"
    assert quantities(spec)["cond_1"] == f"{Decimal(9 * (8**1000 - 1) // 7):.5e}"
    assert tridinv("entry", spec, 1, 2).stdout == "-8\n"
    assert "(1, 1000)" in tridinv("entry", spec, 1, 1000, status=1).stderr
    failed = tridinv("diagonal", "toeplitz:n=1,diag=1e-310", "-o", tmp_path / "d.csv", status=1)
    assert "overflows binary64" in failed.stderr and not list(tmp_path.iterdir())


def test_the_diagonal_goes_to_a_file(tmp_path):
    tridinv("diagonal", "toeplitz:n=3", "-o", tmp_path / "d.mtx")
    assert scipy.io.mmread(tmp_path / "d.mtx").tolist() == [[0.75], [1], [0.75]]
    for precision, dtype in ("binary64", np.float64), ("binary32", np.float32):
        tridinv("diagonal", "toeplitz:n=3", "--precision", precision, "-o", tmp_path / "d.npy")
        saved = np.load(tmp_path / "d.npy")
        assert saved.tolist() == [0.75, 1, 0.75] and saved.dtype == dtype


def test_solve_takes_a_vector_or_several(tmp_path):
    assert tridinv("solve", "toeplitz:n=3", "-", input="1 0 0\n").stdout == "0.75\n0.5\n0.25\n"
    x = np.arange(-7.0, 8).reshape(5, 3) + 0.5
    a = 3 * np.eye(5) + np.eye(5, k=-1) - 2 * np.eye(5, k=1)
    np.save(tmp_path / "b.npy", a @ x)
    tridinv("solve", "toeplitz:n=5,sub=1,diag=3,super=-2", "b.npy", "-o", "x.npy", cwd=tmp_path)
    assert np.load(tmp_path / "x.npy").tolist() == x.tolist()


def test_solve_in_binary32():
    found = tridinv("solve", "toeplitz:n=1,diag=3", "-", "--precision", "binary32", input="0.1")
    assert float(found.stdout) == float(np.float32(0.1) / np.float32(3))


@pytest.mark.parametrize("args, b, status, words", [
    (["hard-case:name=hidden-singular"], "1\n2\n", 1, "singular"),
    (["toeplitz:n=2,sub=0,diag=1e-300,super=0"], "1\n1e10\n", 1, "(2, 1) of the solution"),
    (["toeplitz:n=1,diag=1e-30", "--precision=binary32"], "1e30", 1, "overflows binary32"),
    (["toeplitz:n=1", "--precision=binary32"], "1e39", 2, "too large for binary32"),
    (["toeplitz:n=3"], "1\n2\n", 2, "3"), (["-"], "1", 2, "only one")])
def test_solve_says_what_is_wrong(args, b, status, words):
    done = tridinv("solve", args[0], "-", *args[1:], input=b, status=status)
    assert words in done.stderr and done.stdout == ""


@pytest.mark.parametrize("command", [["cond"], ["diagonal"], ["entry", 1, 1]])
def test_a_singular_matrix_has_no_result(command):
    done = tridinv(command[0], "hard-case:name=hidden-singular", *command[1:], status=1)
    assert done.stdout == "" and "singular" in done.stderr


@pytest.mark.skipif(SANITIZED, reason="the sanitizers reserve terabytes of addresses")
def test_an_order_beyond_the_memory_is_refused():
    done = tridinv("cond", "toeplitz:n=1e7", status=2, env={"OPENBLAS_NUM_THREADS": "1"},
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (15 * 10**8,) * 2))
    assert "may need 1.7 GB, and 1.5 GB" in done.stderr


def test_the_work_limit():
    draw = random.Random(1).random
    half = [draw() for _ in range(150)]
    diagonal = [*half, 0, *(-d for d in reversed(half))]  # singular by symmetry
    matrix = "sub,diag,super\n" + "".join(
        f"{int(i > 0)},{d!r},{int(i < 300)}\n" for i, d in enumerate(diagonal))
    assert "singular" in tridinv("cond", "-", input=matrix, status=1).stderr
    assert "--work-limit" in tridinv("cond", "-", "--work-limit=1e4", input=matrix, status=1).stderr


@pytest.mark.parametrize("args, word", [
    (["entry", "lesp:n=4", 0, 1], "ROW"), (["entry", "lesp:n=4", 1, 5], "COLUMN"),
    (["entry", "lesp", "x", 1], "ROW"), (["cond", "lesp", "--norm", "2"], "only 1 and inf"),
    (["cond", "lesp", "--work-limit", 0], "positive")])
def test_bad_usage(args, word):
    assert word in tridinv(*args, status=2).stderr
