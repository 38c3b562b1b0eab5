"""compare and invert, held to rational arithmetic in Python."""
import io
import re
import subprocess
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from rationals import exact, exact_inverse
from support import PROGRAM, rows, tridinv

METHODS = [row["method"] for row in rows(tridinv("list", "methods", "--csv").stdout)]
COMMANDS = re.findall(r"^  ([a-z]+)  ", tridinv("--help").stdout, re.MULTILINE)
FIGURES = ["cond", "error", "right_residual", "left_residual", "residual_ratio", "entry_error"]


def decimal(x):
    return Decimal(x.numerator) / x.denominator


def norm(m, which):
    largest = abs(m).max()
    if which == "2" and largest:
        return decimal(largest) * Decimal(np.linalg.norm((m / largest).astype(float), 2))
    if which == "fro":
        return decimal((m * m).sum()).sqrt()
    return decimal(abs(m).sum(axis=0 if which == "1" else 1).max())


def expected_figures(a, x, y, which, kind):
    identity = exact(np.eye(len(a)))
    cond = norm(a, which) * norm(y, which)
    right, left = norm(a @ x - identity, which), norm(x @ a - identity, which)
    tiny = Fraction(float(np.finfo(kind).tiny))
    return [cond, norm(x - y, which) / norm(y, which), right, left,
            max(right, left) / cond / Decimal(float(np.finfo(kind).eps)),
            decimal(max(abs(p - q) / max(abs(q), tiny) for p, q in zip(x.flat, y.flat)))]


def check_rows(path, array, methods, kind=np.float64):
    """Compare every printed figure with its definition, and return the methods that gave one."""
    options = ["--precision", "binary64" if kind is np.float64 else "binary32"]
    compare = ["compare", path, "--csv", "--norm", "1,2,inf,fro", "-m", ",".join(methods), *options]
    output = tridinv(*compare).stdout
    assert output == tridinv(*compare, "--scoring", "mpfr").stdout
    a = exact(array.astype(kind))
    y = exact_inverse(a)
    scored = [row for row in rows(output) if row["status"] == "ok"]
    inverses = {}
    for row in scored:
        if row["method"] not in inverses:
            written = tridinv("invert", path, "-m", row["method"], *options, text=False).stdout
            inverses[row["method"]] = exact(scipy.io.mmread(io.BytesIO(written)).astype(kind))
        expected = expected_figures(a, inverses[row["method"]], y, row["norm"], kind)
        for name, value in zip(FIGURES, expected):
            half_a_unit = Decimal("0.500001").scaleb(value.adjusted() - 5) if value else 0
            assert abs(Decimal(row[name]) - value) <= half_a_unit, (row, name, value)
    return set(inverses)


def save(path, array):
    scipy.io.mmwrite(path, scipy.sparse.coo_matrix(array), precision=17)
    return path


def tridiagonal(sub, diagonal, super_):
    return np.diag(sub, -1) + np.diag(diagonal) + np.diag(super_, 1)


@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_every_method_on_a_file_from_scipy(tmp_path, kind):
    random = np.random.default_rng(1)
    sub, super_ = random.uniform(0.2, 1, (2, 4))
    diagonal = random.uniform(-4, -2, 5)
    general, symmetric = tridiagonal(sub, diagonal, super_), tridiagonal(sub, diagonal, sub)
    missing = set(METHODS) - check_rows(save(tmp_path / "a.mtx", general), general, METHODS, kind)
    assert missing == {"concus-golub-meurant"}
    assert check_rows(save(tmp_path / "s.mtx", symmetric), symmetric, missing, kind) == missing


@pytest.mark.parametrize("array", [
    tridiagonal([1, 2], [4, 5, 7], [3, 1]) * 1e300,
    tridiagonal([1, 2], [4, 5, 7], [3, 1]) * 1e-300,
    tridiagonal([2.0**-600], [1, 1], [2.0**-600]),  # the error is 1e-362
    tridiagonal([1e-150, 1e100], [1e200, 3e-200, 1], [7e10, 1e-250]),  # so is 1/cond, nearly
    tridiagonal([1, 1], [1, 2, 2], [1, 1]),  # the inverse is exact
    np.array([[3.]]),
])
def test_figures_at_the_ends_of_the_range(tmp_path, array):
    assert check_rows(save(tmp_path / "a.mtx", array), array, ["kw-extended", "gepp", "givens"])


def test_a_singular_matrix_has_infinite_cond_and_no_figures():
    found = rows(tridinv("compare", "hard-case:name=hidden-singular", "--csv").stdout)
    assert {tuple(row[name] for name in FIGURES) for row in found} == {("inf",) + ("",) * 5}
    assert next(row for row in found if row["method"] == "lapack-gtsv")["status"] == "ok"


def test_the_table_has_the_rows_of_the_csv():
    table = tridinv("compare", "paper-10").stdout.splitlines()[3:]
    found = rows(tridinv("compare", "paper-10", "--csv").stdout)
    assert [line.split() for line in table] == [
        [row[name] for name in ["method", "norm", "status", *FIGURES, "finding"] if row[name]]
        for row in found]


def test_a_matrix_that_overflows_binary32():
    options = "toeplitz:diag=1e50", "--precision", "binary32"
    found = rows(tridinv("compare", *options, "--csv").stdout)
    assert {(row["status"], row["cond"]) for row in found} == {("not-applicable", "")}
    assert "overflows binary32" in tridinv("invert", *options, status=2).stderr


def test_invert_without_a_result_keeps_the_old_file(tmp_path):
    out = tmp_path / "x.mtx"
    out.write_text("mine")
    assert "singular" in tridinv("invert", "clement:n=5", "-o", out, status=1).stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_standard_input():
    written = tridinv("invert", "-", input=tridinv("generate", "toeplitz:n=2").stdout).stdout
    assert np.allclose(3 * scipy.io.mmread(io.BytesIO(written.encode())), [[2, 1], [1, 2]])


def test_a_name_like_a_formula_stays_text(tmp_path):
    tridinv("generate", "paper-10", "-o", tmp_path / '=1+1,"x".mtx')
    output = tridinv("compare", '=1+1,"x".mtx', "--csv", cwd=tmp_path).stdout
    assert rows(output)[0]["matrix"] == "'=1+1,\"x\".mtx"


@pytest.mark.parametrize("args, message", [
    (["compar"], "nearest is 'compare'"),
    (["compare"], "expected MATRIX"),
    (["compare", "paper-10", "--metod", "ge"], "nearest is '--method'"),
    (["compare", "paper-10", "--method", "gtsv"], "nearest is 'lapack-gtsv'"),
    (["compare", "paper-10", "--norm"], "needs a value"),
    (["compare", "toeplitz:n=5000", "--norm", "2"], "up to order 4096"),
    (["invert", "toeplitz:n=2000000"], "32000.0 GB"),
])
def test_bad_usage(args, message):
    assert message in tridinv(*args, status=2).stderr


def test_a_full_device_is_reported():
    with open("/dev/full", "w") as full:
        for args in ["compare", "paper-10"], ["invert", "paper-10"], ["--help"]:
            assert subprocess.run([PROGRAM, *args], stdout=full, stderr=full).returncode == 3


def test_every_command_has_help_with_examples():
    assert {"list", "generate", "invert", "compare", "run"} <= set(COMMANDS)
    for command in COMMANDS:
        assert f"tridinv {command}" in tridinv(command, "--help").stdout.partition("Examples:")[2]
    assert re.fullmatch(r"tridinv \d+\.\d+\.\d+\n", tridinv("--version").stdout)


def test_each_method_states_its_reference_assumptions_and_cost():
    for row in rows(tridinv("list", "methods", "--csv").stdout):
        assert all(row.values()) and "not stated" not in row.values()
