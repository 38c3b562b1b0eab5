"""Runs give the same bytes however they are split, and folders are guarded."""
import os
import pty
import shutil
import signal
import subprocess
import time

import pytest

from support import BUILD, PROGRAM, ROOT, rows, trials, tridinv, write_suite

SUITE = """\
[suite]
methods = naive-lu, kw-extended, lapack-getri
norms = 1, inf
[random]
n = 5, 60, 20
seed = 1..40
[randsvd]
seed = 1..10
"""


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    """A folder with suite.ini, its run in whole/, and its three shards in 0/, 1/ and 2/."""
    home = tmp_path_factory.mktemp("study")
    suite = write_suite(home, SUITE)
    tridinv("run", suite, "--out", home / "whole", "--threads", 1)
    for index in range(3):
        tridinv("run", suite, "--out", home / str(index), "--shard", f"{index}/3")
    return home


@pytest.fixture
def copy(study, tmp_path):
    return shutil.copytree(study, tmp_path / "copy")


@pytest.mark.parametrize("options", [["--threads", 2], ["--threads", 7], ["--scoring", "mpfr"]])
def test_the_same_bytes(study, tmp_path, options):
    tridinv("run", study / "suite.ini", "--out", tmp_path, *options)
    assert trials(tmp_path) == trials(study / "whole")


def test_merged_shards_are_the_whole_run(copy):
    tridinv("merge", "2", "0", "1", "--out", "merged", cwd=copy)
    for name in "trials.csv", "manifest.json":
        assert (copy / "merged" / name).read_bytes() == (copy / "whole" / name).read_bytes()


def test_shards_have_about_equal_work(study):
    work = [sum(int(row["n"])**2 for row in rows(trials(study / k).decode())) for k in "012"]
    assert max(work) < 1.1 * min(work)


def test_more_shards_than_matrices(tmp_path):
    suite = write_suite(tmp_path, "[lesp]\nn = 3, 4")
    for index in range(4):
        tridinv("run", suite, "--out", tmp_path / str(index), "--shard", f"{index}/4")
    tridinv("merge", *"0123", "--out", "merged", cwd=tmp_path)
    tridinv("run", suite, "--out", tmp_path / "whole")
    assert trials(tmp_path / "merged") == trials(tmp_path / "whole")


def test_merge_refuses_by_name(copy):
    def refusal(*folders, out="merged"):
        error = tridinv("merge", *folders, "--out", out, "--force", cwd=copy, status=2).stderr
        assert not (copy / "merged").exists()
        return error

    assert "missing shard: 1/3" in refusal("0", "2")
    shutil.copytree(copy / "1", copy / "twin")
    assert "shard 1/3 is repeated: 1 and twin" in refusal("0", "1", "twin", "2")
    assert "whole is one of 1 shards" in refusal("0", "whole")
    assert "cannot be the output" in refusal("0", "1", "2", out="1")
    tridinv("run", "quick", "--shard", "1/3", "--out", copy / "other")
    assert "and other are shards of different runs" in refusal("0", "other", "2")
    (copy / "twin/manifest.json").rename(copy / "twin/unfinished.json")
    assert "twin is unfinished" in refusal("0", "twin", "2")
    (copy / "2/trials.csv").write_bytes(trials(copy / "2").replace(b"ok", b"OK", 1))
    assert "2/trials.csv has changed" in refusal("0", "1", "2")


def test_other_results_are_replaced_only_by_force(copy):
    before = trials(copy / "whole")
    assert "--force" in tridinv("run", "quick", "--out", copy / "whole", status=2).stderr
    assert "finished earlier" in tridinv("run", "suite.ini", "--out", "whole", cwd=copy).stderr
    assert trials(copy / "whole") == before
    (copy / "whole/notes.txt").write_text("mine")
    tridinv("run", "quick", "--out", copy / "whole", "--force")
    assert b"paper-10" in trials(copy / "whole")
    assert (copy / "whole/notes.txt").read_text() == "mine"


def test_a_users_own_file_is_not_overwritten(tmp_path):
    (tmp_path / "trials.csv").write_text("mine")
    assert "in the way" in tridinv("run", "quick", "--out", tmp_path, status=2).stderr
    assert trials(tmp_path) == b"mine"


def test_several_suites_get_a_folder_each(study, tmp_path):
    small = write_suite(tmp_path, "[lesp]", "v1.2.ini")
    tridinv("run", study / "suite.ini", small, "cond-squared", "--out", tmp_path / "out")
    assert sorted(os.listdir(tmp_path / "out")) == ["cond-squared", "suite", "v1.2"]
    assert trials(tmp_path / "out/suite") == trials(study / "whole")

    twin = write_suite(tmp_path, "[dorr]")
    said = tridinv("run", study / "suite.ini", twin, "--out", tmp_path / "no", status=2).stderr
    assert "would share the folder" in said
    twin.write_text("[dorr]\nn = 1e6")
    tridinv("run", small, twin, "--out", tmp_path / "no", status=2)
    assert not (tmp_path / "no").exists()


def test_one_suites_plug_in_does_not_reach_the_next(tmp_path):
    first = write_suite(tmp_path, f"[suite]\nplugins = {BUILD}/tests/thomas.so\n[lesp]", "a.ini")
    tridinv("run", first, write_suite(tmp_path, "[lesp]", "b.ini"), "--out", tmp_path)
    assert b"thomas" in trials(tmp_path / "a") and b"thomas" not in trials(tmp_path / "b")


def test_all_is_every_built_in_suite():
    described = tridinv("run", "all", "--dry-run").stdout.splitlines()
    assert [line.partition(":")[0] for line in described] == sorted(
        path.stem for path in (ROOT / "harness/suites").glob("*.ini"))


# Orders above 2 are slow. A negative matrix waits for a second thread, and order 4 never ends.
MEETING = """\
import os, pathlib, time
import numpy as np

def invert(dl, d, du):
    here = pathlib.Path(__file__).parent
    if len(d) == 3:
        time.sleep(0.02)
        (here / f"{os.getpid()}.met").touch()
        while len(list(here.glob("*.met"))) < 2 and d[0] < 0:
            time.sleep(0.01)
    if len(d) == 4:
        (here / "stuck").touch()
        time.sleep(600)
    return np.eye(len(d))
"""


def test_slow_calls_use_every_thread_and_an_interrupt_keeps_their_rows(tmp_path):
    (tmp_path / "meeting.py").write_text(MEETING)
    suite = write_suite(tmp_path, "[suite]\nplugins = meeting.py\nmethods = meeting\n"
                        "[random]\nn = 2\nseed = 1..20\n"
                        "[toeplitz]\nn = 3\ndiag = 5, -5, -6\n[toeplitz]\nn = 4")
    partial = tmp_path / "out/trials.csv.partial"
    with subprocess.Popen([PROGRAM, "run", suite, "--out", tmp_path / "out", "--threads", "2"],
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
        deadline = time.monotonic() + 120
        while time.monotonic() < deadline and run.poll() is None:
            if (tmp_path / "stuck").exists() and b"diag=-6" in partial.read_bytes():
                break
            time.sleep(0.01)
        run.send_signal(signal.SIGINT)
    assert [row["status"] for row in rows(partial.read_text())] == ["ok"] * 23


def test_a_later_format_is_refused(copy):
    manifest = copy / "whole/manifest.json"
    manifest.write_text(manifest.read_text().replace('"format_version": 1', '"format_version": 99'))
    assert "later tridinv" in tridinv("verify", copy / "whole", status=2).stderr


def test_progress_is_shown_on_a_terminal(study, tmp_path):
    terminal, line = pty.openpty()
    suite = write_suite(tmp_path, "[random]\nseed = 1..20000\nn = 100")
    with subprocess.Popen([PROGRAM, "run", suite, "--out", tmp_path], stderr=line) as process:
        os.close(line)
        shown = b""
        while b" left" not in shown:
            shown += os.read(terminal, 100)
        process.kill()
    os.close(terminal)
    assert b"%, " in shown
    assert "%" not in tridinv("run", study / "suite.ini", "--out", tmp_path / "piped").stderr
