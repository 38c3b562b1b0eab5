"""Methods and generators from scripts, with the real Python and Octave."""
import hashlib
import json
import os
import re
import shutil
import signal
import struct
import subprocess
import sys
import time

import numpy
import pytest
import scipy.io

from plugin_support import EXAMPLES, needs_octave, run, save, this_python  # noqa: F401
from marks import in_ci
from support import PROGRAM, ROOT, rows, tridinv, write_suite


def generated(spec, plugin):
    tridinv("generate", spec, "--plugin", plugin, "-o", "a.mtx")
    return scipy.io.mmread("a.mtx").toarray()


@pytest.mark.parametrize("files, single, interpreter", [
    (["banded.py", "numpy_inv.py"], ["ok", "not-applicable"], f"NumPy {numpy.__version__}"),
    pytest.param(["octave_inv.m", "backslash.m"], ["ok", "not-applicable"], "Octave ",
                 marks=needs_octave),
])
def test_the_examples_invert(tmp_path, files, single, interpreter):
    names = [file.split(".")[0] for file in files]
    for file in files:
        shutil.copy(EXAMPLES / file, tmp_path)
    _, found = run(tmp_path, f"[suite]\nplugins = {', '.join(files)}\n"
                             f"methods = {', '.join(names)}\nprecisions = binary64, binary32\n"
                             "[random]\nn = 1, 2, 9, 130\ndominant = yes\n[clement]\nn = 3")
    assert [row["status"] for row in found[:-4]] == (["ok", "ok"] + single) * 4
    assert all(float(row["residual_ratio"]) < 3 for row in found[:-4] if row["status"] == "ok")
    assert found[-4]["status"] == "singular"

    manifest = json.loads((tmp_path / "out/manifest.json").read_text())
    for name, file in zip(names, files):
        digest = hashlib.sha256((EXAMPLES / file).read_bytes()).hexdigest()
        assert manifest["settings"]["plugins"][name] == digest
        assert manifest["settings"]["scripts"][name] == file
        assert interpreter in manifest["environment"][f"interpreter_of_{name}"]


ECHOES = {
    "echo.py": "import numpy as np\ndef invert(dl, d, du):\n"
               "    return np.diag(dl, -1) + np.diag(d) + np.diag(du, 1)\n",
    "echo_a.m": "function X = echo_a(dl, d, du)\n"
                "  X = diag(dl, -1) + diag(d) + diag(du, 1);\nend\n",
}


@pytest.mark.parametrize("file, dtype", [
    ("echo.py", numpy.float64), pytest.param("echo_a.m", numpy.float32, marks=needs_octave)])
def test_numbers_travel_as_bits_and_a_lone_plugin_is_the_default(file, dtype):
    info = numpy.finfo(dtype)
    newline = numpy.frombuffer(b"\n" * dtype().itemsize, dtype)[0]
    a = numpy.array([[newline, info.max, 0], [info.smallest_subnormal, 1 / 3, 0.1],
                     [0, -info.tiny, 1 + info.eps]], dtype)
    numpy.save("a.npy", a)
    tridinv("invert", "a.npy", "--plugin", save(file, ECHOES[file]), "-o", "x.npy",
            "--precision", f"binary{info.bits}")
    assert numpy.array_equal(numpy.load("x.npy"), a)


FAULTY_PY = '''import os, sys, time
import numpy as np
print("noise at the start")
def invert(dl, d, du):
    n = len(d)
    print("ok 1")
    os.write(1, b"ok 2\\n")
    if n in (2, 3):
        return d[n]
    if n == 4:
        return d
    if n == 5:
        return np.eye(n) + 0j
    if n == 6:
        sys.exit(7)
    if n == 7:
        input()
    if n == 8:
        np.linalg.inv(np.zeros((2, 2)))
    if n == 9:
        return np.full((n, n), np.inf)
    if n == 10:
        time.sleep(100)
    if n == 11:
        os._exit(3)
    return np.diag(1 / d).tolist()
assumes = ["lower-inverse"]
'''

FAULTY_M = '''function X = faulty(dl, d, du)
  clear functions; n = numel(d)
  warning("mine:noisy", "a noisy warning");
  switch n
    case {2, 3}
      X = d(n + 1);
    case 4
      X = d;
    case 5
      X = single(eye(n));
    case 6
      exit(7);
    case 7
      return;
    case 8
      error("tridinv:singular", "no inverse");
    case 9
      X = inf(n);
    case 10
      while true, end
    case 11
      X = 1i * eye(n);
    otherwise
      X = sparse(diag(1 ./ d));  % tridinv assumes: symmetric, lower-inverse
  end
end
'''


@pytest.mark.parametrize("file, source, once", [
    ("faulty.py", FAULTY_PY, ["faulty.py:9: IndexError", "X has shape (4,), not (4, 4)",
                              "X is complex128", "faulty.py:15: SystemExit: 7",
                              "faulty.py:23: it did not return in time", "exited with status 3"]),
    pytest.param("faulty.m", FAULTY_M, ["faulty.m:6: ", "X has size [4 1], not [4 4]",
                                        "X is single", "exited with status 7",
                                        "did not return in time"], marks=needs_octave),
], ids=["python", "octave"])
def test_faults_become_rows_and_are_told_once(tmp_path, file, source, once):
    save(file, source)
    done, found = run(tmp_path, f"[suite]\nplugins = {file}\nmethods = faulty\ntimeout = 1\n"
                                "[toeplitz]\nsub = 0\nsuper = 0\nn = 1..12")
    assert [row["status"] for row in found] == (
        ["ok"] + ["crashed"] * 6 + ["singular", "breakdown", "timeout", "crashed", "ok"])
    assert (found[0]["finding"], found[-1]["finding"]) == ("good", "outside")
    assert found[-1]["error"] == "0" and done.stdout == ""
    assert [done.stderr.count(message) for message in once] == [1] * len(once), done.stderr
    assert done.stderr.count("a noisy warning") <= 3  # once for each interpreter
    assert sorted(os.listdir()) == [file, "out", "suite.ini"]


def test_a_wider_result_is_not_rounded_and_underflow_is_seen(tmp_path):
    save("wide.py", "import numpy as np\ndef invert(dl, d, du):\n"
                    "    return np.diag(d / (d * d)) + np.zeros(1)\n")
    done, found = run(tmp_path, "[suite]\nplugins = wide.py\nmethods = wide\n"
                                "precisions = binary64, binary32\n"
                                "[toeplitz]\nsub = 0\nsuper = 0\ndiag = 3, 1e-160")
    assert [row["finding"] for row in found[:3]] == ["good", "fault", "range"]
    assert "X is float64, and must be float32" in done.stderr
    assert "add dtype=d.dtype at wide.py:3" in done.stderr


def test_each_workers_interpreters_last_through_a_search():
    save("counted.py", "import numpy as np\nlog = open('log', 'a')\nlog.write('start\\n')\n"
                       "def invert(dl, d, du):\n    return np.eye(len(d))\n")
    done = tridinv("search", "--plugin", "counted.py", "--trials", 600, "--threads", 2)
    assert "counted" in done.stdout
    with open("log") as log:
        assert 1 <= len(log.readlines()) <= 4  # a native and a simulating one


@pytest.mark.parametrize("file, source, message", [
    ("mine.py", "import os\nimport no_such_module\n", "mine.py:2: ModuleNotFoundError"),
    ("mine.py", "\n\ndef invert(:\n", "mine.py:3: SyntaxError"),
    ("mine.py", "def inverse(dl, d, du): pass\n", "defines neither invert"),
    ("random.py", "def generate(n): pass\n", "already taken by a built-in generator"),
    ("mine.jl", "", "no program tridinv-host-jl"),
    pytest.param("mine.m", "function X = mine(dl, d, du)\n  X = (;\nend\n", "mine.m:2: parse error",
                 marks=[needs_octave, in_ci]),
    pytest.param("mine.m", "x = 1;\n", "defines neither X = mine(", marks=[needs_octave, in_ci]),
])
def test_refusals_come_before_any_work(file, source, message):
    done = tridinv("run", "quick", "--plugin", save(file, source), "--out", "out", status=2)
    assert message in done.stderr and not os.path.exists("out")


def test_a_chosen_interpreter_is_never_passed_over(tmp_path, monkeypatch):
    def refusal(file):
        return tridinv("list", "methods", "--plugin", EXAMPLES / file, status=2).stderr

    monkeypatch.setenv("TRIDINV_OCTAVE", "no-octave")
    assert "there is no no-octave" in refusal("backslash.m")
    monkeypatch.delenv("TRIDINV_PYTHON")
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", "bare"], check=True)
    monkeypatch.setenv("VIRTUAL_ENV", str(tmp_path / "bare"))
    assert "bare/bin/python3 cannot import NumPy" in refusal("banded.py")


def test_a_script_that_changes_during_a_run_stops_it(tmp_path):
    save("edited.py", "import os\ndef invert(dl, d, du):\n"
                      "    with open(__file__, 'a') as f: f.write('#')\n    os._exit(0)\n")
    suite = write_suite(tmp_path, "[suite]\nplugins = edited.py\nmethods = edited\n[lesp]\nn = 2,3")
    done = tridinv("run", suite, "--out", "out", "--threads", 1, status=2)
    assert "has changed since" in done.stderr


def test_a_busy_interpreter_ends_with_the_program():
    save("busy.py", "import time\ndef invert(dl, d, du):\n    print('busy')\n    time.sleep(50)\n")
    with subprocess.Popen([PROGRAM, "invert", "lesp", "--plugin", "busy.py", "-m", "busy"],
                          stderr=subprocess.PIPE) as program:
        assert program.stderr.readline() == b"busy\n"
        start = time.monotonic()
        program.send_signal(signal.SIGKILL)
        program.stderr.read()  # it ends when the interpreter lets go of it
    assert time.monotonic() - start < 25


def test_another_language_joins_by_the_documented_protocol(tmp_path, monkeypatch):
    """The host is a shell script, and a plug-in is the bytes of its answer."""
    def offer_host(version):
        save("tridinv-host-raw", f"""#!/bin/sh
printf 'tridinv-host {version}\\ninterpreter sh\\nfuture line\\nmethod as stored\\nready\\n' >&4
read -r request <&3 && echo "$request" >request && head -c 32 <&3 >input
echo ok >&4 && cat "$1" >&4
""")
        os.chmod("tridinv-host-raw", 0o755)

    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    (tmp_path / "stored.raw").write_bytes(struct.pack("4d", 1, 2, 3, 4))
    command = ["invert", "periodic:n=2,sub=5,diag=6:7,super=8", "--plugin", "stored.raw"]
    offer_host(1)
    tridinv(*command, "-o", "x.npy")
    assert (tmp_path / "request").read_text() == "invert binary64 2\n"
    assert (tmp_path / "input").read_bytes() == struct.pack("4d", 5, 6, 7, 8)
    assert numpy.load("x.npy").tolist() == [[1, 3], [2, 4]]
    offer_host(2)
    assert "this program speaks 'tridinv-host 1'" in tridinv(*command, status=2).stderr


KINDS = {
    "kinds.py": '''import numpy as np
def generate(n, must, scale=1, on=False, word="a", items=(1.0, 2.0)):
    "every kind"
    assert type(n) is type(must) is int and word == "b" and on is True
    return [must] * (n - 1), np.array(items) * scale, np.random.rand(n - 1)
''',
    "kinds.m": '''function [dl, d, du] = kinds(n, given)
  % every kind
  if !isfield(given, "scale"), given.scale = 1; end
  if !isfield(given, "on"), given.on = false; end
  assert(strcmp(given.word, "b") && islogical(given.on) && given.on);
  dl = given.must * ones(1, n - 1);
  d = given.items * given.scale;
  du = rand(n - 1, 1);
end
'''}


@pytest.mark.parametrize("file", ["kinds.py", pytest.param("kinds.m", marks=[needs_octave, in_ci])])
@in_ci
def test_the_parameters_of_a_generator(file):
    save(file, KINDS[file])
    listed = tridinv("list", "generators", "--plugin", file).stdout.split("kinds: every kind\n")[1]
    shown = {line.split()[0] for line in listed.splitlines()}
    assert len(shown) == 6 and {"n=10", "scale=1", "on=no"} < shown

    spec = "kinds:n=2,must=7,scale=0.5,on=true,word=b,items=1/3:4"
    a = generated(spec, file)
    assert (a[0, 0], a[1, 0], a[1, 1]) == (1 / 6, 7, 2)
    assert numpy.array_equal(a, generated(spec, file))  # its random numbers too
    short = tridinv("generate", spec.replace("n=2", "n=3"), "--plugin", file, status=2).stderr
    assert "kinds:n=3," in short and "wrong shape: d has" in short


@in_ci
@pytest.mark.parametrize("spec, message", [
    ("bad", "w has no default"),
    ("bad:w=0", "bad:w=0: bad.py:2: ZeroDivisionError"), ("bad:w=1e-320", "an infinity or a NaN")])
def test_a_generator_that_fails_stops_the_command(spec, message):
    save("bad.py", "def generate(n, w):\n    return [0] * (n - 1), [1 / w] * n, [0] * (n - 1)\n")
    assert message in tridinv("generate", spec, "--plugin", "bad.py", status=2).stderr


@pytest.mark.parametrize("language, extension", [
    ("python", "py"), pytest.param("matlab", "m", marks=needs_octave)])
@in_ci
def test_the_method_and_the_generator_of_the_docs(tmp_path, language, extension):
    page = (ROOT / "docs/plugins.md").read_text()
    method, generator = re.findall(f"```{language}\n(.*?)```", page, re.S)
    files = save(f"mine.{extension}", method), save(f"wave.{extension}", generator)
    plugins = ["--plugin", files[0], "--plugin", files[1]]
    _, found = run(tmp_path, "[suite]\nmethods = mine\nprecisions = binary32\n"
                             "[wave]\nn = 1, 2\nw = 0.5, 1..2", *plugins)
    assert [row["matrix"] for row in found] == [
        f"wave:n={n},w={w}" for n in (1, 2) for w in (0.5, 1, 2)]
    assert all(float(row["residual_ratio"]) < 3 for row in found)
    for row, w in zip(found[3:], (0.5, 1, 2)):
        cond = numpy.linalg.cond([[2, 1], [1, 2 * numpy.cos(w)]], 1)
        assert float(row["cond"]) == pytest.approx(cond, rel=1e-4)

    if language == "python":
        assert "'wave'; give its file" in tridinv("verify", "out", *plugins[:2], status=2).stderr
        assert "6 equal" in tridinv("verify", "out", "--threads", 1, *plugins).stdout


def test_bench_times_the_function_of_a_script():
    save("nap.py", "import time, numpy\ndef invert(dl, d, du):\n"
                   "    time.sleep(0.0256)\n    return numpy.eye(len(d))\n")
    tridinv("bench", "--quick", "--plugin", "nap.py", "-m", "nap", "--out", "out")
    with open("out/bench.csv") as file:
        row = rows(file.read())[0]
    assert (row["subject"], row["n"]) == ("nap", "16") and float(row["value"]) >= 0.0256e9 / 16**2
