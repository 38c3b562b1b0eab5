"""What the tests of plug-ins share."""
import shutil
import sys

import pytest

from support import ROOT, rows, trials, tridinv, write_suite

EXAMPLES = ROOT / "examples/plugin"
needs_octave = pytest.mark.skipif(not shutil.which("octave-cli"), reason="no Octave")


@pytest.fixture(autouse=True)
def this_python(monkeypatch, tmp_path):
    monkeypatch.setenv("TRIDINV_PYTHON", sys.executable)
    monkeypatch.chdir(tmp_path)


def save(name, text):
    with open(name, "w") as file:
        file.write(text)
    return name


def run(folder, text, *options):
    """The finished process of a run on one thread, and its rows."""
    done = tridinv("run", write_suite(folder, text), "--out", "out", "--threads", 1, *options)
    return done, rows(trials(folder / "out").decode())
