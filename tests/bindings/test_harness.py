"""tridinv.harness, with the program that TRIDINV names. A cell is run as a notebook runs it."""
import linecache
import math
import os
import re
import signal
import subprocess
import sys
import time
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas
import pytest
import scipy.sparse

from tridinv import harness

ROOT = Path(__file__).resolve().parents[2]
A = np.array([[0, 2, 0], [1, 3, 1], [0, 2, 4]])
X = np.array([[-10, 8, -2], [4, 0, 0], [-2, 0, 2]]) / 8
TINY_PIVOT = np.array([[1e-20, 1], [1, 1]])
SUITE = "[suite]\nmethods = gepp\n[random]\nn = 3\nseed = 1..2\n"

ELIMINATION = """\
import numpy as np
def invert(dl, d, du):
    n = len(d)
    d, x = d.copy(), np.eye(n, dtype=d.dtype)
    for i in range(1, n):
        factor = dl[i - 1] / d[i - 1]
        d[i] = d[i] - factor * du[i - 1]
        x[i] = x[i] - factor * x[i - 1]
    return substitute(d, du, x)
"""
SUBSTITUTION = """\
def substitute(d, du, x):
    x[-1] = x[-1] / d[-1]
    for i in reversed(range(len(du))):
        x[i] = (x[i] - du[i] * x[i + 1]) / d[i]
    return x
"""


def notebook(*cells):
    """The variables after the cells, whose text is only in linecache."""
    names = {"__name__": "__main__"}
    for number, cell in enumerate(cells, 1):
        file = f"<cell {number}>"
        linecache.cache[file] = (len(cell), None, cell.splitlines(True), file)
        exec(compile(cell, file, "exec"), names)
    return names


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def invert():
    return notebook(ELIMINATION, SUBSTITUTION)["invert"]


def test_generate_and_the_ways_to_give_a_matrix():
    diagonals = harness.generate("toeplitz:n=3,sub=0.1,diag=2,super=3")
    assert [list(diagonal) for diagonal in diagonals] == [[0.1] * 2, [2] * 3, [3] * 2]
    assert [len(diagonal) for diagonal in harness.generate([[5]])] == [0, 1, 0]
    np.save("-a.npy", A)
    for form in A, A.tolist(), scipy.sparse.csr_matrix(A), ([1, 2], [0, 3, 4], [2, 1]), "-a.npy":
        assert (harness.exact(form).astype(float) == X).all()


def test_exact_gives_decimals_with_every_digit():
    y = harness.exact((0, [3, 0.1], 1), digits=50)
    assert y[0, 0] == Decimal("0." + "3" * 50) and y[1, 0] == 0
    assert y[1, 1] == Decimal(f"{(10**50 * 2**55 // 3602879701896397 + 5) // 10}e-49")


def test_check_scores_an_array_in_its_own_precision():
    row = harness.check(A, X)
    assert (row["n"], row["cond"], row["error"], row["finding"]) == (3, 14, 0, "good")
    assert harness.check(A, X, norm=np.inf)["cond"] == 15
    assert harness.check(A, X.T)["finding"] == "unstable"
    third = harness.check([[3]], np.float32([[1 / 3]]))
    assert (third["precision"], third["finding"]) == ("binary32", "good")
    assert third["error"] == pytest.approx(2**-25, rel=1e-5)
    broken = harness.check(A, X * np.nan)
    assert broken["status"] == "breakdown" and math.isnan(broken["error"])
    with pytest.raises(harness.NoResultError):
        harness.check(A, X.T, threshold=1)


def test_a_function_brings_its_closure_globals_and_modules(tmp_path, monkeypatch):
    (tmp_path / "own").mkdir()
    (tmp_path / "own/own_module.py").write_text(
        "import numpy as np\n"
        "def dense(dl, d, du): return np.diag(dl, -1) + np.diag(d) + np.diag(du, 1)\n")
    monkeypatch.syspath_prepend(tmp_path / "own")
    names = notebook("import functools, own_module, scipy.linalg\nSHIFT = 0.25",
                     "def invert(dl, d, du, scale):\n"
                     "    return scipy.linalg.inv(own_module.dense(dl, d, du)) * (scale + SHIFT)\n"
                     "def scaled(scale): return lambda *a: invert(*a, scale)\n"
                     "partial = functools.partial(invert, scale=2)")
    methods = ["gepp", names["scaled"](1), names["scaled"](1.25), names["partial"]]
    table = pandas.DataFrame(harness.compare(A, methods))
    assert list(table.method) == ["gepp", "lambda", "lambda-2", "invert"]
    assert list(table.error) == pytest.approx([0, 0.25, 0.5, 1.25])
    assert (table.n.dtype, table.error.dtype, table.norm[0]) == (np.int64, np.float64, "1")
    names["SHIFT"] = 0
    row, = harness.compare(A, {"renamed": names["partial"]})
    assert (row["method"], row["error"]) == ("renamed", 1)


def test_a_function_may_share_its_name_with_a_listed_method(invert):
    invert.__name__ = "gepp"
    rows = harness.compare(TINY_PIVOT, [invert, "gepp"])
    assert {row["method"]: row["finding"] for row in rows} == {"gepp-2": "unstable", "gepp": "good"}


def test_run_all_gives_the_rows_of_every_suite():
    rows = harness.run("all", "ge", shard="0/100")
    assert {row["precision"] for row in rows} == {"binary32", "binary64"}


def test_run_keeps_its_folder_only_on_request(invert):
    Path("suite.ini").write_text(SUITE)
    rows = harness.run("suite.ini", [invert, "ge"], precision=["binary32", "binary64"])
    table = pandas.DataFrame(rows)
    assert len(table) == 8 and set(table.status) == {"ok"} and os.listdir() == ["suite.ini"]
    assert [row["method"] for row in harness.run("suite.ini")] == ["gepp", "gepp"]

    kept = harness.run("suite.ini", invert, out="out")
    assert harness.run("suite.ini", invert, out="out") == kept
    plugin, = Path("out").glob("functions/*/invert.py")
    subprocess.run([os.environ["TRIDINV"], "verify", "out", "--plugin", plugin], check=True)
    invert.assumes = ["symmetric"]
    with pytest.raises(harness.InputError, match="--force"):
        harness.run("suite.ini", invert, out="out")
    changed = harness.run("suite.ini", invert, out="out", force=True)
    assert {row["finding"] for row in changed} == {"outside"}


def test_assess_gives_witnesses_that_fail_again():
    verdicts = harness.assess("ge", trials=2000)
    table = pandas.DataFrame(verdicts).set_index("property")
    assert list(table.index) == ["right_residual", "left_residual", "error", "breakdown", "range"]
    assert table.verdict["error"] == "refuted" and "refuted" in repr(verdicts)
    assert table.value.dtype == np.float64 and os.listdir() == []
    row, = harness.compare(table.witness["error"], "ge")
    assert row["finding"] == "unstable" and row["cond"] == table.cond["error"]


def test_the_example_in_the_docs_quotes_the_line_of_its_cell(capsys):
    cell = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)[1]
    verdicts = notebook(cell.replace("out=", "trials=2000, out="))["verdicts"]
    assert Path("assessed").resolve() in Path(verdicts[0]["witness"]).parents
    number = int(re.search(r"<cell 1>:(\d+)", verdicts[0]["fault"])[1])
    assert capsys.readouterr().out.count(cell.splitlines()[number - 1].strip()) >= 2


def test_a_helper_from_another_cell_runs_in_binary16_and_is_quoted(invert):
    row, = harness.compare("dominant:n=4", invert, precision="binary16")
    assert row["finding"] == "good" and row["error"] > 1e-5
    story = harness.explain(TINY_PIVOT, invert)
    assert "<cell 2>:4" in story and "x[i] = (x[i] - du[i] * x[i + 1]) / d[i]" in story


def test_a_fault_in_a_cell_is_a_row_and_a_message(capsys):
    invert = notebook("def invert(dl, d, du):\n    print('hello')\n    return misspelt")["invert"]
    assert harness.compare(A, invert)[0]["status"] == "crashed"
    shown = capsys.readouterr().err
    assert "hello" in shown and "NameError" in shown and "<cell 1>:3" in shown


@pytest.mark.parametrize("call, error, message", [
    (lambda: harness.exact([[22, 22], [15, 15]]), np.linalg.LinAlgError, "singular"),
    (lambda: harness.generate("randm:n=3"), ValueError, "random"),
    (lambda: harness.compare(A, ["gep"]), harness.InputError, "unknown method 'gep'"),
    (lambda: harness.compare(A, precison="binary32"), harness.InputError, "precison"),
    (lambda: harness.compare(A, []), ValueError, "empty"),
    (lambda: harness.compare(A, [3]), TypeError, "a name or a function"),
    (lambda: harness.compare(A * 1j), TypeError, "only real"),
    (lambda: harness.check(A, X[:2, :2]), harness.InputError, "3"),
    (lambda: harness.check(A, X, norm=[1, 2]), ValueError, "one norm"),
    (lambda: harness.compare(A, notebook("g = (k for k in [])\ndef f(*a): return g")["f"]),
     TypeError, "f cannot be sent.*generator"),
])
def test_errors_are_exceptions(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_a_missing_program_is_explained(monkeypatch):
    monkeypatch.setenv("PATH", str(Path(os.environ["TRIDINV"]).parent))
    monkeypatch.delenv("TRIDINV")
    assert harness.check(A, X)["status"] == "ok"
    monkeypatch.setenv("PATH", "")
    with pytest.raises(FileNotFoundError, match="not on the PATH.*cmake"):
        harness.check(A, X)


def has_ended(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True).stdout
    return state.strip()[:1] in ("", "Z")


@pytest.mark.parametrize("send", [os.kill, os.killpg])
def test_ctrl_c_stops_the_program_and_its_hosts(tmp_path, send):
    """A terminal signals the whole group, and an editor may signal only Python."""
    script = ("import os, signal, time\n"
              "from tridinv import harness\n"
              "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
              "def slow(dl, d, du):\n"
              "    print(os.getpid(), os.getppid(), flush=True)\n"
              "    time.sleep(60)\n"
              "try:\n"
              "    harness.run('quick', slow, threads=1)\n"
              "except KeyboardInterrupt:\n"
              "    print(harness.check([[2]], [[0.5]])['finding'])\n")
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE, text=True, start_new_session=True,
                          env={**os.environ, "TMPDIR": str(tmp_path)}) as python:
        pids = python.stderr.readline().split()
        send(python.pid, signal.SIGINT)
        assert python.communicate(timeout=30)[0] == "good\n"
    deadline = time.monotonic() + 10
    while not all(map(has_ended, pids)):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    assert len(pids) == 2 and all(map(str.isdigit, pids)) and os.listdir() == []


def test_no_method_is_silently_exchanged_for_another():
    with pytest.raises(TypeError, match="must name a function"):
        harness.compare(A, {"ge": "gepp"})
    with pytest.raises(TypeError, match="once"):
        harness.compare(A, "ge", method="gepp")


@pytest.mark.parametrize("dtype", ["<f4", ">f4"])
def test_float32_is_judged_in_binary32_however_it_is_given(dtype):
    assert harness.check(A, X.astype(dtype), precision=None)["precision"] == "binary32"
