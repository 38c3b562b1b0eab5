"""Runs give the same bytes however they are split, and folders are guarded."""
import json
import os
import pty
import shutil
import subprocess

import pytest

from support import PROGRAM, rows, trials, tridinv, write_suite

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
    assert "0 and other are shards of different runs" in refusal("0", "other", "2")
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


def test_verify(copy):
    assert "780 of 780 rows computed again: 780 equal" in tridinv("verify", copy / "whole").stdout
    assert "42 of 780 rows" in tridinv("verify", copy / "whole", "--sample", 7).stdout

    lines = trials(copy / "whole").split(b"\r\n")
    lines[100] = lines[100][:-1] + b"9"
    (copy / "whole/trials.csv").write_bytes(b"\r\n".join(lines))
    manifest = json.loads((copy / "whole/manifest.json").read_text())
    manifest["environment"]["mpfr"] = "0.0.1"
    (copy / "whole/manifest.json").write_text(json.dumps(manifest))
    report = tridinv("verify", copy / "whole", status=1).stdout
    assert f"line 101\n  stored: {lines[100].decode()}\n" in report
    assert 'mpfr: "0.0.1" -> ' in report and "779 equal, 1 differ" in report


def test_a_later_format_is_refused(copy):
    manifest = copy / "whole/manifest.json"
    manifest.write_text(manifest.read_text().replace('"format_version": 1', '"format_version": 99'))
    assert "later tridinv" in tridinv("verify", copy / "whole", status=2).stderr


def test_progress_is_shown_on_a_terminal(study, tmp_path):
    terminal, line = pty.openpty()
    suite = write_suite(tmp_path, "[random]\nseed = 1..1000000")
    with subprocess.Popen([PROGRAM, "run", suite, "--out", tmp_path], stderr=line) as process:
        os.close(line)
        shown = b""
        while b" left" not in shown:
            shown += os.read(terminal, 100)
        process.kill()
    os.close(terminal)
    assert b"%, " in shown
    assert "%" not in tridinv("run", study / "suite.ini", "--out", tmp_path / "piped").stderr
