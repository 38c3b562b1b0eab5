"""Folders that earlier releases wrote: format-1 is the first release's, and 0.2.0 the second's."""
import json
import shutil

import pytest

from folders_support import forge_file, forge_row, manifest_of
from marks import in_ci
from support import ROOT, rows, trials, tridinv

STORED = ROOT / "tests/data/format-1"
REVISED = STORED / "first-revision"
SUITE = REVISED / "suite.ini"
SECOND = ROOT / "tests/data/0.2.0"


def table(folder):
    return rows(trials(folder).decode())


def revisions(folder):
    return json.loads((folder / "manifest.json").read_text()).get("revisions")


def interrupt(finished, lines, folder):
    """Leaves in the folder what the finished run had when it had written so many lines."""
    manifest = json.loads((finished / "manifest.json").read_text())
    del manifest["summary"]
    manifest["files"]["trials.csv"] = None
    (folder / "unfinished.json").write_text(json.dumps(manifest))
    begun = trials(finished).splitlines(keepends=True)[:lines]
    (folder / "trials.csv.partial").write_bytes(b"".join(begun) + b"hard-ca")


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fresh")
    tridinv("run", SUITE, "--out", folder / "whole")
    for index in 0, 1:
        tridinv("run", SUITE, "--out", folder / str(index), "--shard", f"{index}/2")
    return folder


def test_old_shards_merge_as_they_are_and_their_figures_still_stand(tmp_path):
    tridinv("merge", STORED / "0", STORED / "1", "--out", tmp_path / "merged")
    assert "revised" not in tridinv("verify", tmp_path / "merged").stdout
    tridinv("run", STORED / "suite.ini", "--out", tmp_path / "again")
    old, new = table(tmp_path / "merged"), table(tmp_path / "again")
    assert list(new[0]) == list(old[0]) + ["rounding", "finding"]
    assert old == [{name: row[name] for name in old[0]} for row in new]


def test_verify_counts_an_earlier_revision_apart(tmp_path, fresh):
    tridinv("merge", REVISED / "0", REVISED / "1", "--out", tmp_path)
    assert revisions(tmp_path) is None
    assert "14 equal, 4 revised, 0 differ" in tridinv("verify", tmp_path).stdout
    assert revisions(fresh / "whole").items() >= {"kw-basic": 1, "scaled-minors": 3}.items()
    assert "18 equal, 0 differ" in tridinv("verify", fresh / "whole").stdout


@pytest.mark.parametrize("column, value", [("entry_error", "4.50000e-16"), ("cond", "1.00000e+00")])
def test_a_revised_row_must_have_kept_the_old_contract(tmp_path, column, value):
    shutil.copytree(REVISED / "0", tmp_path / "old")
    forge_row(tmp_path / "old", {"method": "scaled-minors"}, {column: value})
    assert " 1 differ" in tridinv("verify", tmp_path / "old", status=1).stdout


@pytest.mark.parametrize("old", [0, 1])
def test_a_merge_never_mixes_revisions(tmp_path, fresh, old):
    shards = [REVISED / str(old), fresh / str(1 - old)]
    assert "different releases" in tridinv("merge", *shards, "--out", tmp_path).stderr
    assert trials(tmp_path) == trials(fresh / "whole")
    assert revisions(tmp_path) == revisions(fresh / "whole")


@pytest.mark.parametrize("lines", [1, 5, 8])
def test_a_resume_never_mixes_revisions(tmp_path, fresh, lines):
    interrupt(REVISED / "0", lines, tmp_path)
    said = tridinv("run", SUITE, "--out", tmp_path, "--shard", "0/2").stderr
    kept = (lines - 1) // 3 * 3
    assert (f"{kept} of them finished earlier" in said) == (kept > 0)
    assert trials(tmp_path) == trials(fresh / "0") != trials(REVISED / "0")
    assert revisions(tmp_path) == revisions(fresh / "0")


def test_a_finished_old_folder_is_left_alone(tmp_path):
    shutil.copytree(REVISED / "1", tmp_path / "old")
    tridinv("run", SUITE, "--out", tmp_path / "old", "--shard", "1/2")
    assert trials(tmp_path / "old") == trials(REVISED / "1")


def without_lapack(folder):
    """The kernel here need not be the stored one."""
    return [row if "lapack" not in row["method"] else row["method"] for row in table(folder)]


@pytest.fixture(scope="module")
def fresh_second(tmp_path_factory):
    folder = tmp_path_factory.mktemp("second")
    tridinv("run", SECOND / "suite.ini", "--out", folder / "whole")
    for index in 0, 1:
        tridinv("run", SECOND / "suite.ini", "--out", folder / str(index), "--shard", f"{index}/2")
    return folder


def test_the_second_releases_runs_and_searches_verify():
    report = tridinv("verify", SECOND / "1").stdout
    assert "right digit" in report and "stochastic" in report
    assert "revised" not in tridinv("verify", SECOND / "search").stdout
    assert "revised" in tridinv("verify", SECOND / "search-stochastic").stdout
    tridinv("verify", SECOND / "python", "--plugin", SECOND / "thomas.py")


@in_ci
@pytest.mark.parametrize("study, name, column", [("paper", "costs.csv", "total"),
                                                 ("conjecture", "growth.csv", "worst")])
def test_the_second_releases_studies_verify(tmp_path, study, name, column):
    folder = tmp_path / study
    shutil.unpack_archive(SECOND / "studies.tar.xz", tmp_path)
    forge_row(folder, {}, {column: "7"}, name)
    report = tridinv("verify", folder, status=1).stdout
    assert f"{name}, line 2\n" in report and ", 1 differ" in report


NEAREST = {"rounding": "nearest", "generator": "paper-2016"}


@pytest.mark.parametrize("where, changes", [
    ({**NEAREST, "finding": "good"}, {"finding": "range"}),
    ({**NEAREST, "finding": "good"}, {"finding": "unstable"}),
    ({**NEAREST, "method": "gepp"}, {"error": "1.00000e-17"}),
    ({**NEAREST, "method": "scaled-minors"},
     {"error": "1.00000e-17", "entry_error": "1.20000e-16"}),
    ({"rounding": "stochastic"}, {"cond": "1.00000e+00"})])
def test_a_revision_excuses_only_what_it_changed(tmp_path, where, changes):
    folder = shutil.copytree(SECOND / "0", tmp_path / "old")
    forge_row(folder, where, changes)
    assert ", 1 differ" in tridinv("verify", folder, status=1).stdout


def test_a_revision_excuses_nothing_in_a_later_folder(tmp_path, fresh_second):
    folder = shutil.copytree(fresh_second / "0", tmp_path / "new")
    forge_row(folder, {"rounding": "stochastic", "status": "ok"}, {"error": "1.00000e-17"})
    assert ", 1 differ" in tridinv("verify", folder, status=1).stdout


def test_an_old_studys_files_must_still_repeat(tmp_path):
    folder = shutil.copytree(SECOND / "search", tmp_path / "old")
    forge_file(folder, "worst.mtx", (folder / "sampled.mtx").read_bytes())
    assert "worst.mtx is not the same" in tridinv("verify", folder, status=1).stdout


@pytest.mark.parametrize("old", [0, 1])
def test_a_merge_adds_the_newer_methods(tmp_path, fresh_second, old):
    tridinv("merge", SECOND / str(old), fresh_second / str(1 - old), "--out", tmp_path)
    assert without_lapack(tmp_path) == without_lapack(fresh_second / "whole")
    with manifest_of(tmp_path) as merged, manifest_of(fresh_second / "whole") as whole:
        assert all(merged[key] == whole[key] for key in ("settings", "revisions", "summary"))


@pytest.mark.parametrize("lines", [1, 120, 1000])
def test_a_resume_adds_the_newer_methods(tmp_path, fresh_second, lines):
    interrupt(SECOND / "1", lines, tmp_path)
    said = tridinv("run", SECOND / "suite.ini", "--out", tmp_path, "--shard", "1/2").stderr
    assert ("finished earlier" in said) == (lines > 1)
    assert without_lapack(tmp_path) == without_lapack(fresh_second / "1")
    with manifest_of(tmp_path) as resumed, manifest_of(fresh_second / "1") as whole:
        assert all(resumed[key] == whole[key] for key in ("settings", "revisions", "summary"))


def test_a_finished_run_of_all_methods_is_kept_though_there_are_more(tmp_path):
    folder = shutil.copytree(SECOND / "1", tmp_path / "old")
    command = ["run", SECOND / "suite.ini", "--out", folder, "--shard", "1/2"]
    assert "fewer methods" in tridinv(*command).stderr
    assert trials(folder) == trials(SECOND / "1")
    with manifest_of(folder) as manifest:
        listed = ",".join(manifest["settings"]["methods"])
    tridinv(*command, "--method", listed + ",cyclic-reduction", status=2)


def test_rows_of_a_later_program_are_not_mixed_in(tmp_path, fresh):
    later = shutil.copytree(fresh / "0", tmp_path / "later")
    with manifest_of(later) as manifest:
        manifest["revisions"]["kw-basic"] = 2
    assert "later tridinv" in tridinv("merge", later, fresh / "1", "--out", tmp_path / "merged",
                                      status=2).stderr
    interrupt(later, 5, tmp_path)
    said = tridinv("run", SUITE, "--out", tmp_path, "--shard", "0/2", status=2).stderr
    assert "later tridinv" in said
