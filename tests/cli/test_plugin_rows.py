"""What happens around a plug-in must not become a wrong row: a fork, a suspension, no memory."""
import os
import signal
import subprocess
import time

import pytest

from marks import in_ci
from plugin_support import needs_octave, this_python  # noqa: F401
from support import PROGRAM, rows, trials, tridinv, write_suite


def run(folder, file, source, *options, status=0):
    """Ten diagonal matrices of one order, so that each X would pass for another's."""
    (folder / file).write_text(source)
    suite = write_suite(folder, f"[suite]\nplugins = {file}\nmethods = mine\n"
                                "[toeplitz]\nn = 2\nsub = 0\nsuper = 0\n"
                                "diag = 1, 2, 4, 8, 16, 32, 64, 128, 256, 512")
    return tridinv("run", suite, "--out", "out", "--threads", 1, *options, status=status)


def errors(folder):
    return [row["error"] or row["status"] for row in rows(trials(folder / "out").decode())]


FORKS = {
    "mine.py": """import os, sys, numpy
def invert(dl, d, du):
    if d[0] in (2, 16):
        if os.fork() == 0:
            return sys.exit(5) if d[0] == 2 else numpy.eye(2)
        assert os.WEXITSTATUS(os.wait()[1]) == (5 if d[0] == 2 else 0)
    return numpy.diag(1 / d)
""",
    "mine.c": """#include <sys/wait.h>
#include <unistd.h>
#include <tridinv_method.h>
static tridinv_outcome invert(size_t n, const double *dl, const double *d, const double *du,
                              double *x, size_t ldx)
{
    x[0] = x[ldx + 1] = fork() == 0 ? 1 : 1 / d[0];
    x[1] = x[ldx] = 0;
    wait(NULL);
    return TRIDINV_METHOD_OK;
}
const tridinv_method tridinv_plugin = {TRIDINV_METHOD_VERSION, "mine", .binary64 = invert};
""",
    "mine.m": """function X = mine(dl, d, du)
  X = eye(2);
  if d(1) != 2 || (child = fork()) > 0 && waitpid(child)
    X = diag(1 ./ d);
  end
end
"""}


@pytest.mark.parametrize("file", ["mine.py", pytest.param("mine.c", marks=in_ci),
                                  pytest.param("mine.m", marks=[needs_octave, in_ci])])
def test_a_child_of_the_method_does_not_reply(tmp_path, file):
    run(tmp_path, file, FORKS[file])
    assert errors(tmp_path) == ["0"] * 10


def test_a_reply_to_another_request_is_never_taken(tmp_path):
    """The method writes a whole reply of its own, with the tag of the request before."""
    done = run(tmp_path, "mine.py", """import os, numpy
def invert(dl, d, du):
    if d[0] == 2:
        os.write(4, b"ok\\n" + numpy.eye(2).tobytes() + b"tag 1\\n")
    return numpy.diag(1 / d)
""")
    assert errors(tmp_path) == ["0", "crashed"] + ["0"] * 8
    assert "broke the protocol" in done.stderr


@in_ci
def test_a_host_without_tags_that_says_too_much_is_replaced(tmp_path, monkeypatch):
    (tmp_path / "tridinv-host-twice").write_text("""#!/bin/sh
printf 'tridinv-host 1\\nmethod\\nready\\n' >&4
while read -r request <&3 && head -c 32 <&3 >/dev/null; do
    printf 'breakdown\\nnot-applicable\\n' >&4
done
""")
    (tmp_path / "tridinv-host-twice").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    run(tmp_path, "mine.twice", "")
    assert errors(tmp_path) == ["breakdown"] * 10


def test_a_suspension_is_no_timeout(tmp_path):
    """As Slurm does, it stops the program and the interpreter, and wakes the interpreter last."""
    (tmp_path / "mine.py").write_text("""import os, signal, numpy
def invert(dl, d, du):
    print(os.getpid())
    os.kill(os.getpid(), signal.SIGSTOP)
    return numpy.diag(1 / d)
""")
    command = [PROGRAM, "invert", "lesp:n=1", "--plugin", "mine.py", "--timeout", "1.5"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as program:
        host = int(program.stderr.readline())
        program.send_signal(signal.SIGSTOP)
        time.sleep(1.8)
        program.send_signal(signal.SIGCONT)
        time.sleep(0.2)
        os.kill(host, signal.SIGCONT)
        assert program.wait() == 0, program.stderr.read()


@pytest.mark.parametrize("file, source, message", [
    ("mine.py", "import os\ndef invert(dl, d, du):\n    os.kill(os.getpid(), 9)\n",
     "most likely because memory ran out"),
    pytest.param("mine.m", "function X = mine(dl, d, du)\n  X = ones(2^27, 2^27);\nend\n",
                 "mine ran out of memory", marks=[needs_octave, in_ci]),
], ids=["killed", "octave"])
def test_lack_of_memory_stops_the_run_and_is_no_row(tmp_path, file, source, message):
    assert message in run(tmp_path, file, source, status=3).stderr
    assert not (tmp_path / "out/trials.csv").exists()


@in_ci
def test_a_kill_during_the_probe_does_not_make_the_method_opaque(tmp_path):
    source = ("import os, numpy\ndef invert(dl, d, du):\n"
              "    return os.kill(os.getpid(), 9) if d.dtype == object else numpy.diag(1 / d)\n")
    assert "was killed" in run(tmp_path, "mine.py", source, "--precision", "p53", status=3).stderr
