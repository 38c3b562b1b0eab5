"""tridinv search."""
import json
import shlex

import pytest
from scipy.io import mmread

import proof
from rationals import exact, exact_inverse
from marks import in_ci
from support import BUILD, SANITIZED, rows, tridinv

MEASURES = ("cond", "error", "right_residual", "left_residual", "residual_ratio", "entry_error")


def search(*args, **options):
    """The rows of the search and of sampling."""
    searched, sampled = rows(tridinv("search", "--csv", *args, **options).stdout)
    assert (searched["strategy"], sampled["strategy"]) == ("search", "sampling")
    return searched, sampled


def compare(path, *args):
    return rows(tridinv("compare", path, "--csv", *args).stdout)[0]


@pytest.mark.skipif(SANITIZED, reason="slow, and shorter searches run the same code")
@in_ci
def test_linear_growth_is_found_unaided_and_without_underflow(tmp_path):
    searched, sampled = search("-m", "kw-basic", "--space", "periodic", "-n", 1000, "--trials",
                               20000, "--no-underflow", "--within", "hypotheses", "--out", tmp_path)
    assert float(searched["largest"]) >= 600 > float(sampled["largest"])
    again = compare(tmp_path / "worst.mtx", "-m", "kw-basic")
    assert (again["n"], again["residual_ratio"]) == ("1000", searched["largest"])
    assert rows((tmp_path / "trials.csv").read_text())[0]["signalled"] == "none"


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("norm, precision, space", [
    ("1", "binary64", "exponents"), ("2", "binary32", "entries"), ("inf", "binary32", "exponents"),
    ("fro", "binary64", "periodic")])
def test_the_saved_matrix_shows_the_value_again(measure, norm, precision, space, tmp_path):
    setup = ("-m", "gepp", "--norm", norm, "--precision", precision)
    found = search(*setup, "--measure", measure, "--space", space, "-n", 5, "--trials", 100,
                   "--out", tmp_path)
    for row, name in zip(found, ("worst.mtx", "sampled.mtx")):
        assert compare(tmp_path / name, *setup)[measure] == row["largest"]


@pytest.mark.parametrize("space, n", [("entries", 6), ("periodic", 200), ("exponents", 3)])
def test_the_seed_decides_the_files_and_the_threads_do_not(space, n, tmp_path):
    def files(seed, threads):
        out = tmp_path / f"{seed}-{threads}"
        search("-m", "kw-basic", "--space", space, "-n", n, "--trials", 600, "--seed", seed,
               "--threads", threads, "--out", out)
        return {path.name: path.read_bytes() for path in out.glob("*.[cm]*")}

    first = files(5, 1)
    assert {"worst.mtx", "trials.csv", "summary.csv"} <= set(first)
    assert first == files(5, 3) != files(6, 1)


@pytest.mark.parametrize("trials", [1, 2, 17, 301])
@pytest.mark.parametrize("space, n", [("entries", 1), ("periodic", 1), ("periodic", 200)])
def test_both_sides_spend_exactly_the_budget(trials, space, n):
    for row in search("-m", "gepp", "--space", space, "-n", n, "--trials", trials):
        assert int(row["trials"]) == trials and row["largest"]


@pytest.mark.parametrize("within", ["hypotheses", "safe", "lower-zero"])
def test_restrictions_hold_in_rational_arithmetic(within, tmp_path):
    search("-m", "gepp", "--measure", "cond", "-n", 4, "--within", within, "--trials", 2000,
           "--precision", "binary32", "--out", tmp_path)
    run = proof.read(tmp_path / "worst.mtx", "binary32")
    assert run.meets_h()
    assert run.meets_hypotheses() == (within != "lower-zero")
    assert within != "safe" or run.is_safe()
    assert run.eps * run.n * run.cond() > 0.02  # the search presses against the limit of 1/25


def test_underflow_is_found_unless_it_is_ruled_out():
    options = ("-m", "kw-basic", "--space", "exponents", "-n", 2, "--within", "hypotheses",
               "--trials", 1000)
    assert float(search(*options)[0]["largest"]) > 1e15
    assert 0.5 < float(search(*options, "--no-underflow")[0]["largest"]) <= 13


def test_a_breakdown_is_counted_and_saved(tmp_path):
    found = search("-m", "kw-basic", "-n", 3, "--within", "hypotheses", "--trials", 1000,
                   "--out", tmp_path)
    assert sum(int(row["failures"]) for row in found) > 0
    run = proof.read(tmp_path / "failure.mtx", "binary64")
    assert run.meets_hypotheses() and "divide by zero" in run.signals
    assert compare(tmp_path / "failure.mtx", "-m", "kw-basic")["status"] == "breakdown"


def test_norm_growth_is_j_of_the_paper(tmp_path):
    found, _ = search("-m", "kw-basic", "--measure", "norm_growth", "-n", 5, "--no-underflow",
                      "--within", "hypotheses", "--trials", 1000, "--out", tmp_path)
    run = proof.read(tmp_path / "worst.mtx", "binary64")
    j = (run.norm(run.x) / run.norm(run.y) - 1) / (run.eps * run.cond())
    assert j > 1 and float(found["largest"]) == pytest.approx(float(j), rel=2e-5)


def test_a_plugin_without_pivoting_is_caught_out(tmp_path):
    plugin = ("--plugin", BUILD / "tests" / "thomas.so")
    found, _ = search(*plugin, "-n", 3, "--trials", 500, "--out", tmp_path)
    assert found["method"] == "thomas" and float(found["largest"]) > 1e6
    again = compare(tmp_path / "worst.mtx", *plugin, "-m", "thomas")
    assert again["residual_ratio"] == found["largest"]
    assert "thomas" in tridinv("search", *plugin, "--trials", 1).stdout
    assert "thomas" in json.loads((tmp_path / "manifest.json").read_text())["settings"]["plugins"]


@pytest.mark.parametrize("space", ["entries", "periodic", "exponents"])
@pytest.mark.parametrize("precision, rounding", [
    ("binary16", "nearest"), ("bfloat16", "zero"), ("p53", "stochastic"), ("p2e2", "up"),
    ("p3", "down"), ("binary32", "stochastic")])
def test_the_command_in_the_file_repeats_the_row(precision, rounding, space, tmp_path):
    found, _ = search("-m", "kw-extended", "--precision", precision, "--rounding", rounding,
                      "--seed", 7, "--space", space, "-n", 4, "--trials", 200, "--out", tmp_path)
    assert (found["precision"], found["rounding"]) == (precision, rounding)
    [command] = [line for line in (tmp_path / "worst.mtx").read_text().splitlines()
                 if "tridinv compare" in line]
    [again] = rows(tridinv(*shlex.split(command)[2:], "--csv", cwd=tmp_path).stdout)
    saved = rows((tmp_path / "trials.csv").read_text())[0]
    assert again.items() <= saved.items() and list(saved)[-2:] == ["rounding", "finding"]
    assert (saved["residual_ratio"], saved["rounding"]) == (found["largest"], rounding)


def test_cond_stays_in_its_range():
    limits = ("-m", "gepp", "-n", 3, "--trials", 1000, "--min-cond", 100, "--max-cond", 200)
    assert 190 < float(search(*limits, "--measure", "cond")[0]["largest"]) <= 200
    assert all(100 <= float(row["cond"]) <= 200 for row in search(*limits))


def test_a_method_that_cannot_run_in_the_format_is_named():
    done = tridinv("search", "-m", "lapack-gtsv", "--precision", "binary16", "--trials", 9,
                   status=1)
    assert "lapack-gtsv was not applicable" in done.stderr and "binary16" in done.stderr


def test_other_results_are_replaced_only_by_force(tmp_path):
    search("--trials", 10, "--out", tmp_path)
    tridinv("search", "--trials", 11, "--out", tmp_path, status=2)
    search("--trials", 11, "--out", tmp_path, "--force")
    assert json.loads((tmp_path / "manifest.json").read_text())["settings"]["trials"] == 11


def test_nothing_admitted_is_no_result():
    done = tridinv("search", "-n", 1, "--within", "lower-zero", "--trials", 20, status=1)
    assert "no matrix of order 1 was admitted" in done.stderr


@pytest.mark.parametrize("args, cause", [
    ("--measure entry_eror", "entry_error"), ("--space period", "periodic"),
    ("--trials 0", "trials"), ("-n 0", "0"), ("-n 5000 --norm 2", "2-norm"),
    ("-n 100000000", "memory"),
    ("--period 3", "--space periodic"), ("--space periodic --period 13", "period"),
    ("--measure norm_growth --norm 2", "1-norm"), ("--within safe --norm inf", "1-norm"),
    ("--within safe --rounding up", "to nearest"), ("--within safe --precision p53", "binary32"),
    ("--within hypotheses --precision bfloat16", "order 8"), ("--precision half", "pPeE"),
    ("--max-cond 0.5", "at least 1"), ("--min-cond 9 --max-cond 8", "--min-cond"),
    ("--method kw-basik", "kw-basic")])
def test_bad_usage(args, cause):
    assert cause in tridinv("search", *args.split(), status=2).stderr


@pytest.mark.parametrize("within", ["dominant", "definite"])
@pytest.mark.parametrize("space", ["entries", "graded", "periodic"])
def test_a_search_stays_in_its_set_and_reaches_a_large_cond(within, space, tmp_path):
    searched, _ = search("-m", "ge", "--within", within, "--space", space, "-n", 4, "--trials", 300,
                         "--measure", "cond", "--out", tmp_path)
    assert int(searched["admitted"]) > 150 and float(searched["largest"]) > 1e4
    a = exact(mmread(tmp_path / "worst.mtx").toarray())
    if within == "dominant":
        assert any((2 * abs(a.diagonal()) >= abs(a).sum(axis)).all() for axis in (0, 1))
    else:  # the ratios of its leading minors are positive
        assert (a == a.T).all() and all(exact_inverse(a[:k, :k])[-1, -1] > 0 for k in range(1, 5))
