"""Folders of the first release, whose rows lack two columns and whose library was revised since."""
import json
import shutil

import pytest

from support import ROOT, rows, trials, tridinv

STORED = ROOT / "tests/data/format-1"
REVISED = STORED / "first-revision"
SUITE = REVISED / "suite.ini"


def table(folder):
    return rows(trials(folder).decode())


def revisions(folder):
    return json.loads((folder / "manifest.json").read_text()).get("revisions")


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
    assert "12 equal, 6 revised, 0 differ" in tridinv("verify", tmp_path).stdout
    assert revisions(fresh / "whole") == {"kw-basic": 1, "naive-lu": 1, "scaled-minors": 2}
    assert "18 equal, 0 differ" in tridinv("verify", fresh / "whole").stdout


@pytest.mark.parametrize("column, value", [("entry_error", "4.50000e-16"), ("cond", "1.00000e+00")])
def test_a_revised_row_must_have_kept_the_old_contract(tmp_path, column, value):
    shutil.copytree(REVISED / "0", tmp_path / "old")
    row = next(row for row in table(tmp_path / "old") if row["method"] == "scaled-minors")
    line = ",".join(list(row.values())[1:]).encode()
    spoilt = ",".join(list({**row, column: value}.values())[1:]).encode()
    (tmp_path / "old/trials.csv").write_bytes(trials(tmp_path / "old").replace(line, spoilt))
    assert " 1 differ" in tridinv("verify", tmp_path / "old", status=1).stdout


@pytest.mark.parametrize("old", [0, 1])
def test_a_merge_never_mixes_revisions(tmp_path, fresh, old):
    shards = [REVISED / str(old), fresh / str(1 - old)]
    assert "different releases" in tridinv("merge", *shards, "--out", tmp_path).stderr
    assert trials(tmp_path) == trials(fresh / "whole")
    assert revisions(tmp_path) == revisions(fresh / "whole")


@pytest.mark.parametrize("lines", [1, 5, 8])
def test_a_resume_never_mixes_revisions(tmp_path, fresh, lines):
    manifest = json.loads((REVISED / "0/manifest.json").read_text())
    del manifest["summary"]
    manifest["files"]["trials.csv"] = None
    (tmp_path / "unfinished.json").write_text(json.dumps(manifest))
    begun = trials(REVISED / "0").splitlines(keepends=True)[:lines]
    (tmp_path / "trials.csv.partial").write_bytes(b"".join(begun) + b"hard-ca")
    said = tridinv("run", SUITE, "--out", tmp_path, "--shard", "0/2").stderr
    kept = (lines - 1) // 3 * 3
    assert (f"{kept} of them finished earlier" in said) == (kept > 0)
    assert trials(tmp_path) == trials(fresh / "0") != trials(REVISED / "0")
    assert revisions(tmp_path) == revisions(fresh / "0")


def test_a_finished_old_folder_is_left_alone(tmp_path):
    shutil.copytree(REVISED / "1", tmp_path / "old")
    tridinv("run", SUITE, "--out", tmp_path / "old", "--shard", "1/2")
    assert trials(tmp_path / "old") == trials(REVISED / "1")
