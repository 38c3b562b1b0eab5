"""Suite files: what they mean, how they may be saved, and what is refused."""
import json
import math
import os
from fractions import Fraction

import pytest

from support import rows, trials, tridinv, write_suite

SUITE = """\
[suite]
methods = lewis, kw-extended
precisions = binary64, binary32
norms = 1, fro

[toeplitz paper]
n = 6, 7
diag = 2016, -0.5

[paper-10]

[random]
seed = 1..2, 9
"""


def run(suite, out):
    tridinv("run", suite, "--out", out)
    return rows(trials(out).decode())


def test_lists_multiply_out(tmp_path):
    found = run(write_suite(tmp_path, SUITE), tmp_path / "out")
    matrices = ["toeplitz:n=6,diag=2016", "toeplitz:n=6,diag=-0.5", "toeplitz:n=7,diag=2016",
                "toeplitz:n=7,diag=-0.5", "paper-10", "random:seed=1", "random:seed=2",
                "random:seed=9"]
    assert [(r["matrix"], r["precision"], r["method"], r["norm"]) for r in found] == [
        (matrix, precision, method, norm) for matrix in matrices
        for precision in ("binary64", "binary32") for method in ("lewis", "kw-extended")
        for norm in ("1", "fro")]
    again = tridinv("compare", found[-1]["matrix"], "-m", "kw-extended", "--norm", "fro",
                    "--precision", "binary32", "--csv").stdout
    assert rows(again) == found[-1:]


def values_of(tmp_path, key, written):
    suite = write_suite(tmp_path, f"[suite]\nmethods = ge\n[toeplitz]\n{key} = {written}")
    return [float(row["matrix"].partition("=")[2]) for row in run(suite, tmp_path / "out")]


@pytest.mark.parametrize("key, written, values", [
    ("diag", "-0.3..0.7 step 0.1", [float(Fraction(k, 10)) for k in range(-3, 8)]),
    ("diag", "2..2.5 step 0.2, 7, 1..0 STEP -1/3", [2, 2.2, 2.4, 7, 1, 2 / 3, 1 / 3, 0]),
    ("diag", "3 .. 3 step 1", [3]),
    ("diag", "1e-30..1e30 log 61", [float(f"1e{k}") for k in range(-30, 31)]),
    ("diag", "-4..-1 log 5", [-4, -math.sqrt(8), -2, -math.sqrt(2), -1]),
    ("diag", "8999999999999999..9e15", [8999999999999999, 9e15]),
    ("n", "2..11 step 4", [2, 6, 10]),
    ("n", "1..100 log 5", [1, 3, 10, 32, 100]),
])
def test_a_range_gives_the_numbers_that_one_would_type(tmp_path, key, written, values):
    assert values_of(tmp_path, key, written) == values


def test_the_manifest(tmp_path):
    run(write_suite(tmp_path, SUITE), tmp_path / "out")
    manifest = json.loads((tmp_path / "out/manifest.json").read_text())
    assert (manifest["format_version"], manifest["settings"]["suite"]) == (1, SUITE)
    for key in "program_version", "compiler", "flags", "mpfr", "blas_kernel", "processor":
        assert manifest["environment"][key]


@pytest.mark.parametrize("saved", [
    SUITE.encode("utf-8-sig"),
    SUITE.replace("\n", "\r\n").encode("utf-16"),
    SUITE.replace("\n", "\r").encode(),
    SUITE.rstrip().encode(),
    ("; Wróbel\n" + SUITE).encode("cp1250"),
    SUITE.upper().encode(),
    SUITE.replace("\n", "\n\t  ").encode(),
    SUITE.replace("\n", " # a comment\n").encode(),
    SUITE.replace(" = ", ": ").encode(),
    SUITE.replace(", ", ",\n    ").encode(),
    SUITE.replace("lewis", '"lewis"').replace("-0.5", "−1/2").replace("2016", "2.016D+3").encode(),
    SUITE.replace("methods", "method").replace("norms", "norm").encode(),
    SUITE.replace("lewis,", "lewis," + " " * 5000).encode(),
    SUITE.replace("lewis, kw-extended", "'lewis, kw-extended'").encode(),
], ids=range(14))
def test_a_suite_as_people_save_it(tmp_path, saved):
    (tmp_path / "saved.ini").write_bytes(saved)
    assert run(tmp_path / "saved.ini", tmp_path / "a") == run(write_suite(tmp_path, SUITE),
                                                              tmp_path / "b")


@pytest.mark.parametrize("text, line, message", [
    ("[suite]\nmethods = ge, kw-extnded\n[random]", 2, "nearest is 'kw-extended'"),
    ("[suite]\n\nmetods = ge", 3, "nearest is 'methods'"),
    ("[suite]\nprecisions = binary46", 2, "nearest is 'binary64'"),
    ("[suit]\nmethods = ge", 1, "nearest is 'suite'"),
    ("[random]\n[randon]", 2, "nearest is 'random'"),
    ("[random]\nn = 3\nsede = 1..4", 3, "nearest is 'seed'"),
    ("[random]\ndist = uniform,\n  nomal", 3, "nearest is 'normal'"),
    ("[random]\nn = 0..4", 2, "whole number from 1"),
    ("[random]\nn = 5..4", 2, "is empty"),
    ("[toeplitz]\ndiag = 0.5..2", 2, "0..1 step 0.1"),
    ("[toeplitz]\ndiag = 0..2 by 0.5", 2, "0..1 step 0.1"),
    ("[toeplitz]\ndiag = 0..2 step 0", 2, "step is zero"),
    ("[toeplitz]\ndiag = 0..2 step -1", 2, "is empty"),
    ("[toeplitz]\ndiag = 0..1e300 step 1e-300", 2, "more than"),
    ("[toeplitz]\ndiag = 0..2 log 5", 2, "cannot reach zero"),
    ("[toeplitz]\ndiag = 1..2 log 1", 2, "number of values"),
    ("[toeplitz]\nn = 1..3 step 0.5", 2, "whole number"),
    ("[random]\nn = 1,000", 2, "one number or two"),
    ("[toeplitz]\ndiag = 0,5", 2, "one number or two"),
    ("[random]\nn = 3\nn = 4", 3, "given twice"),
    ("[random]\nn =", 2, "no value"),
    ("[random\nn = 3", 1, "closing ']'"),
    ("[suite]\n[toeplitz] n=500", 2, "a line of its own"),
    ("n = 3", 1, "expected a section"),
    ("[random]\nseed = 1..1000000000000\nn = 1..100000", 1, "multiplies out"),
    ("[paper-10]\n[random]\nn = 5, 3000000", 2, "GB"),
    ("[paper-10]\n[zero-blocks]\nn = 9, 3\nkinds = ccc", 2, "no non-singular matrix"),
    ("[files]\npatterns = *.npy", 2, "no file matches"),
    ("[suite]\nplugins = none.so\n[random]", 2, "none.so"),
])
def test_refused_before_any_work(tmp_path, text, line, message):
    error = tridinv("run", write_suite(tmp_path, text), "--out", tmp_path / "out", status=2).stderr
    assert f"suite.ini:{line}: " in error and message in error
    assert not (tmp_path / "out").exists()


def test_files_are_relative_to_the_suite(tmp_path):
    home = tmp_path / "my [study]"
    (home / "data").mkdir(parents=True)
    for name in "data/b.mtx", "data/a.mtx", "=c, d.mtx":
        tridinv("generate", "random:n=4", "-o", home / name)
    suite = write_suite(home, '[suite]\nmethods = ge\n[files]\npatterns = data/*.mtx, "=c, d.mtx"\n'
                              'data/a.mtx\n')
    found = run(suite, tmp_path / "out")
    assert [row["matrix"] for row in found] == ["data/a.mtx", "data/b.mtx", "'=c, d.mtx"]
    assert {row["generator"] for row in found} == {"file"}
    tridinv("verify", tmp_path / "out")

    moved = home.rename(tmp_path / "moved")
    assert "--inputs" in tridinv("verify", tmp_path / "out", status=2).stderr
    tridinv("verify", tmp_path / "out", "--inputs", moved)
    tridinv("generate", "random:n=4,seed=2", "-o", moved / "data/a.mtx")
    error = tridinv("run", moved / "suite.ini", "--out", tmp_path / "out", status=2).stderr
    assert "inputs" in error


def test_a_file_whose_name_is_not_utf8(tmp_path):
    tridinv("generate", "lesp", "-o", tmp_path / os.fsdecode(b"caf\xe9.mtx"))
    found = run(write_suite(tmp_path, "[files]\npatterns = *.mtx"), tmp_path / "out")
    assert found[0]["matrix"] == r"caf\xe9.mtx"
    tridinv("verify", tmp_path / "out")


def test_built_in_suites():
    names = [line.split()[0] for line in tridinv("list", "suites").stdout.splitlines()[1:]]
    assert sorted(names) == ["binary32", "cond-squared", "dominant", "ill-conditioned", "quick",
                             "random", "toeplitz", "zero-blocks"]
    for name in names:
        assert "rows" in tridinv("run", name, "--dry-run").stdout
    assert "nearest is 'quick'" in tridinv("run", "quik", "--dry-run", status=2).stderr


def test_each_matrix_of_cond_squared_catches_its_method(tmp_path):
    found = run("cond-squared", tmp_path / "out")
    matrices = list(dict.fromkeys(row["matrix"] for row in found))
    findings = {(row["matrix"], row["method"]): row["finding"] for row in found}
    methods = ["gepp", "two-way", "lewis-block", "kw-independent", "twisted"]
    assert [findings[pair] for pair in zip(matrices, methods)] == 5 * ["unstable"]
    assert {findings[matrix, "kw-extended"] for matrix in matrices} == {"good"}


def test_a_list_that_fills_the_file_is_read_at_once(tmp_path):
    """In quadratic time this would take a minute."""
    seeds = ", ".join(map(str, range(1, 140001)))
    suite = write_suite(tmp_path, f"[suite]\nmethods = ge\n[random]\nseed = {seeds}\nm = 1")
    assert ":5: " in tridinv("run", suite, "--dry-run", status=2, timeout=30).stderr


@pytest.mark.parametrize("rest, line", [
    ("[random]\nseed = 1..9e8\n[random]\nn = 1e6", 5),
    ("[random]\nn = 2, 1e6, 3\nseed = 1..3e8", 3),
    ("[random]\nn = 1..1e6\nseed = 1..900", 3)])
def test_a_mistake_far_into_a_huge_suite_is_found_at_once(tmp_path, rest, line):
    suite = write_suite(tmp_path, "[suite]\nmethods = ge\n" + rest)
    said = tridinv("run", suite, "--dry-run", status=2, timeout=30).stderr
    assert f":{line}: a dense inverse of order 1000000" in said
