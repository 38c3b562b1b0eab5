"""tridinv conjecture at a small budget: each file is checked against the trials it sums up."""
import json
import math
import re
import statistics
from collections import defaultdict
from fractions import Fraction

import pytest
from scipy import stats

import proof
from marks import in_ci
from support import SANITIZED, rows, tridinv

SMALL = ("--trials", 30000, "--max-n", 64)
SERIES = ("quantity", "method", "norm", "precision", "source", "rounding", "group")
COLUMN = {"K": "residual_ratio", "J": "norm_growth"}
MODES = ("nearest", "zero", "up", "down", "stochastic")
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
                        "--precision", row["precision"], "--rounding", row["rounding"]).stdout)[0]


def bound(row, quantity="K"):
    n = int(row["n"])
    to_nearest = {"K1": 5 * n + 3, "J1": 4 * n + 3, "K2": 21 * n + 30}[quantity + row["norm"]]
    if row["method"] == "kw-extended":
        to_nearest = 7 * n
    return to_nearest * (1 if row["rounding"] == "nearest" else 2)


def native(rows):
    return [row for row in rows if row["precision"] in proof.TYPES]


@slow
@in_ci
def test_the_seed_decides_the_files_and_the_threads_do_not(tmp_path):
    def files(seed, threads):
        folder = tmp_path / f"{seed}-{threads}"
        tridinv("conjecture", "--out", folder, "--trials", 10000, "--max-n", 4, "--seed", seed,
                "--threads", threads)
        return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.[cmt]*")}

    first = files(3, 1)
    assert len(first) > 10 and first == files(3, 3) != files(4, 2)


def test_the_budget_is_kept_and_recorded(out):
    spent = len(native(table(out, "trials")))
    spent += 2 * sum(int(row["trials"]) for row in native(table(out, "search")))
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
    for row in table(out, "trials")[::17]:
        assert compare(row["matrix"], row).items() <= row.items()


@slow
def test_hypotheses_and_signals_in_rational_arithmetic(out, tmp_path):
    seen = set()
    for row in native(table(out, "trials")):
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
                   if all(row[key] == point[key] for key in ("n", *SERIES[1:6]))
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


@pytest.mark.parametrize("precision, rounding", [
    ("binary64", "nearest"), ("p53", "stochastic"), ("binary16", "nearest")])
def test_a_search_of_the_study_can_be_repeated_alone(out, precision, rounding):
    row = next(row for row in table(out, "search") if row["search"] and row["space"] == "periodic"
               and (row["precision"], row["rounding"]) == (precision, rounding))
    keys = "method measure norm precision space within n seed trials min_cond max_cond rounding"
    options = [f"--{key.replace('_', '-')}={row[key]}" for key in keys.split() if row[key]]
    assert row["no_underflow"] == "yes"
    again = rows(tridinv("search", "--csv", "--no-underflow", *options).stdout)
    assert [found["largest"] for found in again] == [row["search"], row["sampling"]]


def test_growth_is_the_median_and_the_largest_of_the_trials(out):
    trials, points = table(out, "trials"), table(out, "growth")
    assert [(point["rounding"], int(point["n"])) for point in points] == [
        (mode, n) for mode in MODES for n in (4, 8, 16, 32, 64)]
    for point in points:
        members = [row for row in trials
                   if all(row[key] == point[key] for key in ("precision", "rounding", "n"))]
        ratios = [float(row["residual_ratio"]) for row in members if row["source"] == "dominant"]
        assert (int(point["trials"]), float(point["typical"])) == (3, statistics.median(ratios))
        worst = max(members, key=lambda row: float(row["residual_ratio"]))
        assert (point["worst"], point["matrix"]) == (worst["residual_ratio"], worst["matrix"])
        assert float(point["worst"]) < int(point["bound"]) == bound(worst)
    fits = table(out, "growth_fits")
    assert len(fits) == 2 * len(MODES)
    for fit in fits:
        x, y = zip(*((math.log10(int(point["n"])), math.log10(float(point[fit["series"]])))
                     for point in points
                     if point["rounding"] == fit["rounding"] and int(point["n"]) >= 16))
        assert float(fit["exponent"]) == pytest.approx(stats.linregress(x, y).slope, abs=1e-4)


def test_rounding_towards_zero_drifts_on_random_matrices(out):
    """Net of those that cancel, two roundings a row shorten the diagonal, each by eps/(4 ln 2) on
    average."""
    typical = {point["rounding"]: float(point["typical"]) * float(point["typical_cond"])
               for point in table(out, "growth") if point["n"] == "64"}
    assert typical["zero"] == pytest.approx(64 / (2 * math.log(2)), rel=0.15)
    assert typical["nearest"] < typical["zero"] / 3


def test_each_band_of_the_threshold_holds_its_matrix(out):
    bands = [band for band in table(out, "threshold") if band["matrix"]]
    assert {band["precision"] for band in bands} == {"binary16", "bfloat16"}
    assert max(float(band["high"]) for band in bands) > 4 > 0.04 > float(bands[0]["low"])
    for band in bands[::3]:
        again = compare(band["matrix"], {**band, "method": "kw-basic", "norm": "1"})
        eps = {"binary16": 2**-10, "bfloat16": 2**-7}[band["precision"]]
        position = eps * int(band["n"]) * float(again["cond"])
        assert float(band["low"]) <= position <= float(band["high"])
        assert float(band["eps_n_cond"]) == pytest.approx(position, rel=1e-3)
        assert (again["residual_ratio"], int(band["bound"])) == (band["largest"], bound(again))


def test_chosen_arithmetics_replace_the_defaults(tmp_path):
    tridinv("conjecture", "--out", tmp_path, "--trials", 10000, "--max-n", 4, "--precision",
            "binary16,p3e2", "--rounding", "stochastic")
    trials = table(tmp_path, "trials")
    assert {(row["precision"], row["rounding"]) for row in trials if row["source"] == "sweep"} == {
        ("binary16", "stochastic")}  # p3e2 cannot meet the hypotheses
    assert {row["precision"] for row in table(tmp_path, "growth")} == {"p11"}
    assert {row["precision"] for row in table(tmp_path, "threshold")} == {"binary16", "p3e2"}
    for row in trials:
        assert row["safe"] == ""
        if row["precision"] == "binary16" and row["hypotheses"] != "singular":
            position = 2 * 2**-10 * int(row["n"]) * float(row["cond"])
            assert (row["hypotheses"] == "ill-conditioned") == (position > 0.03999960)
    for case in table(tmp_path, "cases"):
        assert case["file"].count("binary16-stochastic") == 1
    assert compare(tmp_path / case["file"], case)["residual_ratio"] == case["value"]


def test_compare_shows_each_saved_matrix_again(out):
    cases = table(out, "cases")
    assert {out / case["file"] for case in cases} == set(out.glob("*/*.mtx"))
    for case in cases:
        again = compare(out / case["file"], case)
        assert all(again[key] == case[key] for key in ("n", "status", "cond", "finding"))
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
    assert [(int(row["trials"]), int(row["beyond_bound"])) for row in table(out, "counts")
            if row["group"] != "outside"] == expected
    assert "break the bound in IEEE arithmetic" in verdict and "evidence, not proof" in verdict
    answers = {row["topic"]: row["sentence"] for row in table(out, "answers")}
    assert answers["p53"] in verdict and answers["short"] in verdict
    for fit in table(out, "growth_fits"):
        assert f"n^{float(fit['exponent']):.2f}" in answers["growth"]


@pytest.mark.parametrize("args, cause", [
    ("", "--out"), ("--out x --trials 10", "trials"), ("--out x --max-n 1", "max-n"),
    ("--out x --max-n 100000000", "memory"), ("--out x --seed -1", "seed"),
    ("--out x --precision binary61", "pPeE"), ("--out x --rounding zro", "'zero'"),
    ("--out x --precision p2,p3,p4,p5,p6,p7,p8,p9,p10", "at most 8")])
def test_bad_usage_leaves_nothing_behind(args, cause, tmp_path):
    assert cause in tridinv("conjecture", *args.split(), status=2, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())


def test_the_first_order_worst_case_lies_between_the_proved_bounds(out):
    found = table(out, "first_order")
    assert [int(row["n"]) for row in found] == [2, 3, 4, 6, 8, 12, 16]
    for row in found:
        n = int(row["n"])
        assert (float(row["lower_bound"]), float(row["upper_bound"])) == (3 * n - 3, 5 * n + 3)
        assert 3 * n - 3 <= float(row["first_order"]) <= 5 * n + 3
