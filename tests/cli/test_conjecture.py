"""tridinv conjecture at a small budget: each file is checked against the trials it sums up."""
import json
import math
import re
from collections import defaultdict
from fractions import Fraction

import pytest
from scipy import stats

import proof
from support import SANITIZED, rows, tridinv

SMALL = ("--trials", 30000, "--max-n", 64)
SERIES = ("quantity", "method", "norm", "precision", "source", "group")
COLUMN = {"K": "residual_ratio", "J": "norm_growth"}
slow = pytest.mark.skipif(SANITIZED, reason="slow, and the other tests run the same code")


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("conjecture")
    done = tridinv("conjecture", "--out", folder, *SMALL)
    assert done.stdout == (folder / "verdict.txt").read_text()
    return folder


def table(folder, name):
    return rows((folder / f"{name}.csv").read_text())


def compare(matrix, row):
    return rows(tridinv("compare", matrix, "--csv", "-m", row["method"], "--norm", row["norm"],
                        "--precision", row["precision"]).stdout)[0]


def bound(row, quantity="K"):
    n = int(row["n"])
    return {"K1": 5 * n + 3, "J1": 4 * n + 3, "K2": 21 * n + 30}[quantity + row["norm"]]


@slow
def test_the_seed_decides_the_files_and_the_threads_do_not(tmp_path):
    def files(seed, threads):
        folder = tmp_path / f"{seed}-{threads}"
        tridinv("conjecture", "--out", folder, "--trials", 10000, "--max-n", 4, "--seed", seed,
                "--threads", threads)
        return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.[cmt]*")}

    first = files(3, 1)
    assert len(first) > 10 and first == files(3, 3) != files(4, 2)


def test_the_budget_is_kept_and_recorded(out):
    spent = len(table(out, "trials")) + 2 * sum(int(row["trials"]) for row in table(out, "search"))
    assert 28000 < spent <= 30000
    manifest = json.loads((out / "manifest.json").read_text())
    assert manifest["kind"] == "conjecture"
    assert manifest["settings"] == {"trials": 30000, "seed": 1, "max_n": 64}


def test_the_sweep_covers_every_order_in_each_setup(out):
    orders = defaultdict(set)
    for row in table(out, "trials"):
        if row["source"] == "sweep":
            orders[row["method"], row["norm"], row["precision"]].add(int(row["n"]))
            assert (row["generator"] == "zero-blocks") == (row["method"] == "kw-extended")
    assert list(orders.values()) == [{2, 3, 4, 8, 16, 32, 64}] * 6


def test_rows_are_those_of_compare(out):
    for row in table(out, "trials")[::12]:
        assert compare(row["matrix"], row).items() <= row.items()


@slow
def test_hypotheses_and_signals_in_rational_arithmetic(out, tmp_path):
    seen = set()
    for row in table(out, "trials"):
        if (row["method"], row["norm"]) != ("kw-basic", "1") or int(row["n"]) > 4:
            continue
        tridinv("generate", row["matrix"], "-o", tmp_path / "a.mtx")
        run = proof.read(tmp_path / "a.mtx", row["precision"])
        assert (row["hypotheses"] == "hold") == run.meets_hypotheses(), row
        assert (row["safe"] == "yes") == run.is_safe(), row
        signalled = bool(run.signals & {"underflow", "overflow"})
        if run.meets_hypotheses():
            assert row["group"] == ("signalled" if signalled else "quiet"), row
        seen.add((row["group"], row["safe"]))
    assert {("quiet", "yes"), ("quiet", "no"), ("signalled", "no"), ("outside", "no")} <= seen


def test_largest_values_are_those_of_the_trials(out):
    trials = table(out, "trials")
    for point in table(out, "largest"):
        members = [row for row in trials
                   if all(row[key] == point[key] for key in ("n", *SERIES[1:5]))
                   and point["group"] in (row["group"], row["safe"] == "yes" and "safe")]
        values = {row["matrix"]: row[COLUMN[point["quantity"]]] for row in members}
        assert int(point["trials"]) == len(members)
        assert point["largest"] == max(filter(None, values.values()), key=Fraction, default="")
        assert int(point["bound"]) == bound(point, point["quantity"])
        if point["largest"]:
            assert values[point["matrix"]] == point["largest"]
            assert point["proved"] == "no" or float(point["largest"]) < int(point["bound"])


def test_fits_agree_with_scipy(out):
    points = defaultdict(list)
    for point in table(out, "largest"):
        if int(point["n"]) >= 16 and float(point["largest"] or 0) > 0:
            points[tuple(point[key] for key in SERIES)].append(
                (math.log10(int(point["n"])), math.log10(float(point["largest"]))))
    fits = table(out, "fits")
    assert len(fits) >= 8
    for fit in fits:
        x, y = zip(*points[tuple(fit[key] for key in SERIES)])
        line = stats.linregress(x, y)
        margin = stats.t.ppf(0.975, len(x) - 2) * line.stderr
        columns = ("points", "exponent", "standard_error", "low_95", "high_95", "log10_coefficient")
        assert [float(fit[key]) for key in columns] == pytest.approx(
            [len(x), line.slope, line.stderr, line.slope - margin, line.slope + margin,
             line.intercept], abs=1e-4)


def test_a_search_of_the_study_can_be_repeated_alone(out):
    row = next(row for row in table(out, "search") if row["space"] == "periodic")
    options = [word for key in ("method", "measure", "norm", "precision", "space", "within", "n",
                                "seed", "trials") for word in ("--" + key, row[key])]
    assert row["no_underflow"] == "yes"
    again = rows(tridinv("search", "--csv", "--no-underflow", *options).stdout)
    assert [found["largest"] for found in again] == [row["search"], row["sampling"]]


def test_compare_shows_each_saved_matrix_again(out):
    cases = table(out, "cases")
    assert {out / case["file"] for case in cases} == set(out.glob("*/*.mtx"))
    for case in cases:
        again = compare(out / case["file"], case)
        assert all(again[key] == case[key] for key in ("n", "status", "cond"))
        assert case["quantity"] == "J" or again["residual_ratio"] == case["value"]


def test_counterexamples_are_genuine_and_small(out):
    found = set()
    for case in table(out, "cases"):
        if (case["kind"], case["method"]) != ("counterexample", "kw-basic"):
            continue
        run = proof.read(out / case["file"], case["precision"])
        assert run.meets_hypotheses() and not run.is_safe()
        assert case["status"] != "ok" or float(case["value"]) > bound(case)
        if case["cause"] == "zero-pivot":
            assert run.n == 3 and run.signals <= {"divide by zero", "invalid value"}
        else:
            assert run.n == 2 and case["cause"] in run.signals
        entries = (out / case["file"]).read_text().splitlines()[-(3 * run.n - 2):]
        assert sum(len(line.split()[2]) > 7 for line in entries) <= 1, entries
        found.add((case["cause"], case["precision"]))
    assert found >= {(cause, p) for cause in ("underflow", "zero-pivot") for p in proof.TYPES}


def test_worst_cases_signal_nothing_and_keep_the_proof(out):
    cases = [case for case in table(out, "cases") if case["kind"] == "worst"
             and case["method"] == "kw-basic" and int(case["n"]) <= 16]
    assert len(cases) >= 10
    for case in cases:
        run = proof.read(out / case["file"], case["precision"])
        assert not run.signals
        assert all(left <= right for _, left, right in proof.standard_model(run))


def test_the_verdict_counts_the_trials(out):
    verdict = (out / "verdict.txt").read_text()
    trials, expected = table(out, "trials"), []
    for method, group in (("kw-basic", "quiet"), ("kw-basic", "signalled"), ("kw-basic", "safe"),
                          ("kw-extended", "quiet"), ("kw-extended", "signalled")):
        members = [row for row in trials if row["method"] == method
                   and group in (row["group"], row["safe"] == "yes" and "safe")]
        expected.append((len(members),
                         sum(float(row["residual_ratio"] or 0) > bound(row) for row in members)))
    printed = re.findall(r"(\d+) trials, (\d+) beyond the bound", verdict)
    assert [tuple(map(int, pair)) for pair in printed] == expected
    assert expected[0][1] == expected[2][1] == 0 < expected[1][1]
    assert "false in IEEE arithmetic" in verdict and "evidence, not proof" in verdict


@pytest.mark.parametrize("args, cause", [
    ("", "--out"), ("--out x --trials 10", "trials"), ("--out x --max-n 1", "max-n"),
    ("--out x --max-n 100000000", "memory"), ("--out x --seed -1", "seed")])
def test_bad_usage_leaves_nothing_behind(args, cause, tmp_path):
    assert cause in tridinv("conjecture", *args.split(), status=2, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())
