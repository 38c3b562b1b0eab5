"""verify: every kind of folder, a folder of them, and another machine's LAPACK."""
import os
import shutil

import pytest

from folders_support import forge_file, forge_row, manifest_of
from support import BUILD, trials, tridinv, write_suite

SUITE = """\
[suite]
methods = kw-extended, lapack-getri
[random]
n = 20
seed = 1..4
[randsvd]
seed = 1..2
[lapack-test]
type = cond-sqrt, uniform
"""
STUDIES = {
    "search": "search -m gepp --trials 300 -n 3 --no-underflow --max-cond 1e6 --rounding up",
    "assess": "assess -m ge --trials 1000 --seed 3 --precision binary32",
}
WRONG = {"error": "1.00000e-03"}


@pytest.fixture(autouse=True)
def in_a_temporary_folder(tmp_path, monkeypatch):
    (tmp_path / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "scratch"))
    monkeypatch.chdir(tmp_path)
    yield
    assert not os.listdir(tmp_path / "scratch")


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    home = tmp_path_factory.mktemp("made")
    tridinv("run", write_suite(home, SUITE), "--out", home / "run")
    for name, command in STUDIES.items():
        tridinv(*command.split(), "--out", home / "studies" / name)
    return home


@pytest.fixture
def results(made, tmp_path):
    return shutil.copytree(made, tmp_path / "results")


def test_a_run_is_computed_again(results):
    run = results / "run"
    assert "16 of 16 rows computed again: 16 equal, 0 differ" in tridinv("verify", run).stdout
    assert "6 of 16 rows" in tridinv("verify", run, "--sample", 3).stdout

    line = forge_row(run, {"matrix": "random:n=20,seed=2"}, WRONG)
    with manifest_of(run) as manifest:
        manifest["environment"]["mpfr"] = "0.0.1"
    report = tridinv("verify", run, status=1).stdout
    assert f"line {line}\n  stored: {trials(run).decode().splitlines()[line - 1]}\n" in report
    assert 'mpfr: "0.0.1" -> ' in report and "15 equal, 1 differ" in report


def test_a_folder_of_folders(results):
    bench = shutil.copytree(results / "run", results / "bench")
    with manifest_of(bench) as manifest:
        manifest["kind"] = "bench"
    assert "do not repeat" in tridinv("verify", bench, status=2).stderr
    lines = tridinv("verify", "results").stdout.splitlines()
    assert [line.partition(":")[0] for line in lines[:-1]] == [
        "results/bench", "results/run", "results/studies/assess", "results/studies/search"]
    assert lines[-1].startswith("3 folders")

    for changed in bench / "trials.csv", results / "studies/assess/verdicts.csv":
        changed.write_bytes(changed.read_bytes() + b" ")
    done = tridinv("verify", "results", status=1)
    assert "verdicts.csv has changed" in done.stdout and "search: " in done.stdout
    assert "2 of the 4 folders" in done.stderr
    assert "holds no results" in tridinv("verify", "scratch", status=2).stderr
    itself = tridinv("verify", "results", "--against", "results/.", status=2)
    assert "being verified" in itself.stderr


@pytest.mark.parametrize("forge, said", [
    (lambda f: forge_row(f, {}, WRONG), "trials.csv, line 2"),
    (lambda f: forge_row(f, {}, {"admitted": "7"}, "summary.csv"), "no such row"),
    (lambda f: forge_file(f, "worst.mtx", (f / "sampled.mtx").read_bytes()), "worst.mtx is not"),
    (lambda f: forge_file(f, "more.mtx", b""), "more.mtx is not"),
    (lambda f: forge_file(f, "trials.csv", trials(f).splitlines(True)[0]), "is missing")])
def test_a_study_must_come_out_the_same(results, forge, said):
    forge(results / "studies/search")
    assert said in tridinv("verify", "results/studies/search", status=1).stdout


def test_against_compares_two_folders_as_they_are(made, results):
    shutil.rmtree(results / "studies/assess")
    assert "assess: skipped" in tridinv("verify", made, "--against", results).stdout
    assert "assess: skipped" in tridinv("verify", results, "--against", made).stdout
    forge_row(results / "run", {}, WRONG)
    assert "15 equal, 1 differ" in tridinv("verify", made, "--against", results, status=1).stdout
    assert "nothing" in tridinv("verify", made, "--against", "scratch", status=2).stderr


def test_only_the_user_names_a_plug_in(results):
    thomas = BUILD / "tests/thomas.so"
    tridinv("search", "--plugin", thomas, "--trials", 20, "--out", "mine")
    assert "--plugin" in tridinv("verify", "mine", status=2).stderr
    tridinv("verify", "mine", "--plugin", thomas)
    with manifest_of(results.parent / "mine") as manifest:
        del manifest["settings"]["plugins"]
        manifest["settings"]["plugin"] = str(thomas)
    assert "unknown method 'thomas'" in tridinv("verify", "mine", status=2).stderr


@pytest.fixture
def old_processor(made, tmp_path):
    """The run, with OpenBLAS's kernel for a processor without FMA."""
    folder = tmp_path / "old"
    tridinv("run", made / "suite.ini", "--out", folder,
            env={**os.environ, "OPENBLAS_CORETYPE": "Nehalem"})
    if trials(folder) == trials(made / "run"):
        pytest.skip("this LAPACK has one way of rounding")
    return folder


def test_the_manifests_kernel_is_used(old_processor):
    assert "16 equal, 0 differ" in tridinv("verify", old_processor).stdout
    forge_row(old_processor, {"method": "lapack-getri"}, WRONG)
    assert "15 equal, 1 differ" in tridinv("verify", old_processor, status=1).stdout


def test_with_a_kernel_that_cannot_run_here_only_lapacks_rows_may_differ(made, old_processor):
    with manifest_of(old_processor) as manifest:
        manifest["environment"]["blas_kernel"] = "POWER10"
    there, here = (trials(folder).splitlines() for folder in (old_processor, made / "run"))
    apart = [row for row in there if row not in here]
    assert any(b"randsvd" in row and b"kw-extended" in row for row in apart)
    for how in [], ["--against", made / "run"]:
        report = tridinv("verify", old_processor, *how).stdout
        assert f"{len(apart)} depend on LAPACK, 0 differ" in report

    forge_row(old_processor, {"generator": "random", "method": "kw-extended"}, WRONG)
    forge_row(old_processor, {"generator": "random", "method": "lapack"}, {"cond": "1.00000e+00"})
    forge_row(old_processor, {"matrix": "lapack-test:type=uniform", "method": "kw"}, WRONG)
    for how in [], ["--against", made / "run"]:
        assert ", 3 differ" in tridinv("verify", old_processor, *how, status=1).stdout


def test_a_study_of_lapack_elsewhere(tmp_path):
    folder = tmp_path / "getri"
    tridinv("search", "-m", "lapack-getri", "--trials", 200, "--out", folder,
            env={**os.environ, "OPENBLAS_CORETYPE": "Nehalem"})
    assert "LAPACK," not in tridinv("verify", folder).stdout
    with manifest_of(folder) as manifest:
        manifest["environment"]["blas_kernel"] = "POWER10"
    tridinv("verify", folder)
