"""A user's method in Python or in C gets what ours get: every arithmetic, the tape and verdicts."""
import os
import re
import runpy
import shutil

import numpy
import pytest

from marks import in_ci
from plugin_support import EXAMPLES, run, save, this_python  # noqa: F401
from support import ROOT, rows, tridinv


@pytest.fixture(autouse=True)
def own_temporary_folder(monkeypatch, tmp_path):
    (tmp_path / "tmp").mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "tmp"))


def rows_of(method, found):
    return [{**row, "method": ""} for row in found if row["method"] == method]


def test_copies_of_a_built_in_method_have_its_rows_in_every_arithmetic(tmp_path):
    """Both do the operations of kw-basic in its order, so even stochastic draws agree."""
    shutil.copy(ROOT / "scripts/hosts/ratios_python.py", "in_python.py")
    save("in_c.c", """#include <tridinv/method.h>
ASSUMES(TRIDINV_ASSUMES_SUBDIAGONAL | TRIDINV_ASSUMES_LOWER_INVERSE);
real pivot(task *m, index_t k, real beside, real ratio) /* not static, though compiled thrice */
{
    return A(k, k) + beside * ratio;
}
static tridinv_outcome invert(task *m)
{
    const index_t n = m->n;
    real *q = new_vector(m), *r = new_vector(m), *q_hat = new_vector(m);
    real s = A(1, 1), t = A(n, n);
    for (index_t k = 1; k < n; k++) {
        q[k + 1] = -A(k + 1, k) / s;
        s = pivot(m, k + 1, A(k, k + 1), q[k + 1]);
    }
    for (index_t k = n; k > 1; k--) {
        t = k == n ? t : pivot(m, k, A(k, k + 1), r[k]);
        r[k - 1] = -A(k, k - 1) / t;
    }
    X(n, n) = 1 / s;
    for (index_t k = n; k > 1; k--) {
        scale(n - k + 1, q[k], &X(k, k), &X(k, k - 1));
        X(k - 1, k - 1) = X(k, k - 1) / r[k - 1];
    }
    for (index_t k = 1; k < n; k++)
        q_hat[k] = A(k, k + 1) / A(k + 1, k) * r[k];
    for (index_t k = 1; k < n; k++)
        scale(k, q_hat[k], &X(1, k), &X(1, k + 1));
    return TRIDINV_METHOD_OK;
}
""")
    done, found = run(tmp_path, """[suite]
plugins = in_python.py, in_c.c
methods = kw-basic, in_python, in_c
precisions = binary64, binary32, binary16, bfloat16, p53, p9e4
roundings = nearest, zero, up, down, stochastic
[random]
n = 1, 2, 7
[dominant]
n = 30
""")
    ours = rows_of("kw-basic", found)
    assert {"good", "range"} <= {row["finding"] for row in ours}
    assert rows_of("in_c", found) == ours
    assert rows_of("in_python", found) == ours
    assert "note:" not in done.stderr and os.listdir("tmp") == []


# Each line makes one row of X. NumPy rounds each of these operations correctly in float16.
ELEMENTWISE = '''import math
import numpy as np
from numpy import zeros
def invert(dl, d, du):
    n, t = len(d), d.dtype.type
    a, b = np.concatenate([dl, d[:1]]), np.r_[d[:1], du]
    x = zeros((n, n), d.dtype)
    x[0] = (a * b - d) / (abs(a) + 0.1) + 3
    x[1] = np.where(a > b, np.sqrt(np.abs(a)), -d ** 2)
    x[2, d < 0] = 1 / d[d < 0]
    x[3] = (a[:, None] * b + d)[::-1].diagonal()
    x[4] = np.copysign(np.maximum(a, b), d) * np.sign(a) + np.clip(b, -0.25, 0.5)
    x[5] = np.ones_like(d) / 3 / 7 * 11 * np.isfinite(a / (d - d[0]))
    x[6] = np.cumprod(a) + np.cumsum(b)
    x[7] = np.full(n, 0.3, d.dtype) ** 0.5 - np.finfo(d.dtype).eps * np.outer(a, b)[2]
    x[8] = a * 1e-3 * float(np.finfo(np.float16).eps)
    x[9, :3] = 0.7, 5, 0.9
    x[9, 3] = x[9, 0] / x[9, 1] / x[9, 2] / x[9, 2] * x[9, 0]
    x[9, 4] = max(a[0], b[0], key=abs) / d[np.argmax(abs(d))] + t(math.sqrt(abs(d[1])))
    x[9, 5] = d[0] if ~(d[0] > 9) and np.all(np.isfinite(d)) and d.any() else 0
    with np.errstate(divide="raise"):
        try:
            x[9, 6] = d[0] / (d[1] - d[1])
        except FloatingPointError:
            x[9, 6] = 17
    x[9, 8] = t(0.1) * t(0.3) * t(0.7) / t(0.9) if np.isclose(d[0], d[0]) else 0
    np.fill_diagonal(x[8:, 8:], 0.1)
    x[9, 7] = x[9, 9] * x[9, 9] * x[9, 9] / x[8, 8] / x[8, 8]
    return x
'''


def test_elementwise_operations_equal_float16_bit_for_bit():
    random = numpy.random.default_rng(1)
    dl, d, du = (random.uniform(-2, 2, size).astype(numpy.float16) for size in (9, 10, 9))
    numpy.save("a.npy", (numpy.diag(dl, -1) + numpy.diag(d) + numpy.diag(du, 1)).astype(float))
    with numpy.errstate(all="ignore"):
        expected = runpy.run_path(save("mine.py", ELEMENTWISE))["invert"](dl, d, du)
    assert expected.dtype == numpy.float16
    tridinv("invert", "a.npy", "--plugin", "mine.py", "--precision", "binary16", "-o", "x.npy")
    assert numpy.load("x.npy").tolist() == expected.astype(float).tolist()


# The order of the matrix chooses what the method does. The probe's orders are 4 and 5.
VARIED = '''import math
import numpy as np
kept = []
def invert(dl, d, du):
    n = len(d)
    x = np.diag(1 / d)
    if n == 1:
        x = np.zeros((n, n))
        x[0, 0] = (np.prod(d[:0]) + d[:0] @ d[:0] + np.dot(d[:0], d[:0])) / d.sum()
    if n == 2:
        x = np.eye(n) / np.prod(np.asarray(d, dtype=float)) @ np.array([[d[1], 0], [0.0, d[0]]])
    if n == 3:
        x = np.triu(np.ones((n, n)) / 3) * np.identity(n) * (d / np.abs(x * d * d).max()).mean()
    if n == 6:
        from scipy.linalg import solve_banded
        x = solve_banded((0, 0), d[None], np.eye(n))
    if n == 7:
        x = np.linalg.inv(np.diag(d))
    if n == 8:
        x[0, 0] *= math.exp(d[0] - d[0])
    if n == 9:
        x *= np.hypot(d, 0) / d
    if n == 10:
        x = np.zeros((n, n), np.float64)
        np.fill_diagonal(x, 1 / d)
    if n == 11:
        try:
            x[0, 0] = 1 / float(d[0])
        except Exception:
            pass
    if n in (12, 13):
        kept.append(d[0])
        x[0, 0] = 1 / kept[0]
    if n == 14:
        x[n]
    return x
'''


def test_nothing_drops_to_binary64_in_silence(tmp_path):
    save("varied.py", VARIED)
    done, found = run(tmp_path, "[suite]\nplugins = varied.py\nmethods = varied\n"
                                "precisions = binary16\n"
                                "[toeplitz]\nsub = 0\ndiag = 3\nsuper = 0\nn = 1..14")
    assert [row["status"] for row in found] == (
        ["ok"] * 5 + ["not-applicable"] * 6 + ["ok", "not-applicable", "crashed"])
    third = float(numpy.float16(1 / 3))
    for row in found[:5]:
        assert float(row["error"]) == pytest.approx(abs(3 * third - 1), rel=1e-5)
    for message in ["calls scipy.linalg.solve_banded at varied.py:16",
                    "calls numpy.linalg.inv at varied.py:18",
                    "`x[0, 0] *= math.exp(d[0] - d[0])` at varied.py:20 needs a binary64 number",
                    "calls numpy.hypot at varied.py:22", "varied.py:25", "varied.py:28",
                    "kept from an earlier call", "varied.py:35: IndexError"]:
        assert done.stderr.count(message) == 1, done.stderr


@in_ci
def test_a_method_that_calls_a_library_is_opaque_and_the_call_is_named():
    told = tridinv("explain", "paper-10", "--plugin", EXAMPLES / "numpy_inv.py", "--entry", "1,1")
    assert "cannot be traced: it calls numpy.linalg.inv at numpy_inv.py:11" in told.stdout


@in_ci
def test_work_in_binary64_during_a_native_binary32_run_is_told():
    save("widened.py", (EXAMPLES / "elimination.py").read_text().replace(
        "d.copy()", "d.astype(np.float64 if d.dtype == np.float32 else d.dtype)"))
    done = tridinv("invert", "lesp", "--plugin", "widened.py", "--precision", "binary32")
    assert done.stderr.count("widened seems to do some operations in binary64") == 1


@in_ci
def test_three_commands_give_verdicts_the_faulty_line_and_a_binary16_plot(tmp_path):
    files = [shutil.copy(EXAMPLES / file, file) for file in ("elimination.py", "shooting.c")]
    for file in files:
        lines = (tmp_path / file).read_text().splitlines()
        verdicts = tridinv("assess", "--plugin", file, "--trials", 1000).stdout
        assert len(lines) <= 20 and "right_residual: refuted" in verdicts
        quoted = re.findall(rf"{re.escape(file)}:(\d+):  (.*)", verdicts)
        assert quoted and all(lines[int(line) - 1].strip() == text for line, text in quoted)

    _, found = run(tmp_path, "[suite]\nmethods = elimination, shooting\n[dominant]\nn = 2, 3",
                   "--precision", "binary16", "--plugin", files[0], "--plugin", files[1])
    assert [(row["precision"], row["status"]) for row in found] == [("binary16", "ok")] * 4
    tridinv("report", "out")
    plot = (tmp_path / "out/figures/ratio-binary16-norm-1.svg").read_text()
    assert "elimination" in plot and "shooting" in plot


def test_explain_quotes_the_line_of_the_sum_that_cancels():
    told = tridinv("explain", "periodic:n=2,sub=1,diag=1e-12:1,super=1",
                   "--plugin", EXAMPLES / "elimination.py").stdout
    line = "elimination.py:17:  x[k] = (x[k] - du[k] * x[k + 1]) / pivot[k]"
    assert re.search(rf"cancels to .*\n +{re.escape(line)}\n", told)


def test_a_compilers_error_is_shown_as_it_was_given():
    save("mine.c", "#include <tridinv/method.h>\nstatic tridinv_outcome invert(task *m)\n{\n"
                   "    return no_such_name;\n}\n")
    told = tridinv("compare", "lesp", "--plugin", "mine.c", status=2).stderr
    assert len(re.findall(r"mine\.c:4:12: error: .*no_such_name", told)) == 1
    assert "ELF" not in told and os.listdir("tmp") == []


@in_ci
def test_a_source_with_a_descriptor_is_compiled_as_it_is():
    shutil.copy(EXAMPLES / "thomas.c", "any name.c")
    row, = rows(tridinv("compare", "dominant", "--plugin", "any name.c", "-m", "thomas",
                        "--csv").stdout)
    assert row["status"] == "ok" and float(row["residual_ratio"]) < 2


DIAGONAL_C = """#include <tridinv/method.h>
static tridinv_outcome invert(task *m)
{
    for (index_t j = 1; j <= m->n && m->n != 3; j++) {
        clear(m->n, &X(1, j));
        X(j, j) = %s;
    }
    return TRIDINV_METHOD_OK;
}
"""


@in_ci
def test_a_c_source_rounds_its_constants_and_must_write_all_of_x(tmp_path):
    three = "fmin(fmax(copysign(sqrt(A(j, j) * A(j, j)), -A(j, j)), -7), A(j, j) - 2)"
    entry = f"isfinite(A(j, j) / 0) ? real_zero : fabs(0.1 * {three})"
    save("tenth.c", DIAGONAL_C.replace("    for", "    real real_zero = 0;\n    for") % entry)
    matrix = "toeplitz:sub=0,diag=3,super=0,n="
    options = "--plugin", "tenth.c", "--precision", "binary16"
    tridinv("invert", matrix + "1", *options, "-o", "x.npy")
    assert numpy.load("x.npy")[0, 0] == numpy.float16(0.1) * numpy.float16(3) != numpy.float16(0.3)
    assert "unwritten" in tridinv("invert", matrix + "3", *options, status=1).stderr


@in_ci
def test_a_c_source_that_needs_a_double_stays_native(tmp_path):
    save("wide.c", DIAGONAL_C % "exp(-log(A(j, j)))")
    done, found = run(tmp_path, "[suite]\nplugins = wide.c\nmethods = wide\n"
                                "precisions = binary64, binary16\n[toeplitz]\ndiag = 3")
    assert [row["status"] for row in found] == ["ok", "not-applicable"]
    assert re.search(r"only in binary64 and binary32.*wide\.c:6:.*error", done.stderr)
