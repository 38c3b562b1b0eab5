"""Each rule that turns rows into counts and words, on made-up rows whose answer is known."""
import csv
import hashlib
import io
import json
import math
import sys

import numpy as np
import pytest

from support import PROGRAM, ROOT

sys.path.insert(0, str(ROOT / "scripts"))
from tridinv_report import answers, scales, summary, words  # noqa: E402
from tridinv_report.folder import Problem, find_folders  # noqa: E402
from tridinv_report.results import Choice, Results  # noqa: E402

EPS = 2.0**-52


@pytest.fixture(autouse=True)
def program(monkeypatch):
    monkeypatch.setenv("TRIDINV", str(PROGRAM))


def row(method, seed, finding="good", ratio=1, error=1e-16, cond=100, eps=EPS, **others):
    """A trial on matrix number `seed`. One without a ratio has no inverse."""
    made = {"matrix": f"random:seed={seed}", "generator": "random", "n": 10,
            "precision": "binary64", "method": method, "norm": "1", "status": "breakdown",
            "cond": f"{cond:.5e}", "error": "", "right_residual": "", "left_residual": "",
            "residual_ratio": "", "entry_error": "", "rounding": "nearest", "finding": finding}
    if ratio is not None:
        residual = ratio * eps * cond
        made.update(status="ok", error=f"{error:.5e}", right_residual=f"{residual / 3:.5e}",
                    left_residual=f"{residual:.5e}", residual_ratio=f"{ratio:.5e}")
    return {**made, **others}


def series(method, *findings, **options):
    """A trial for each finding, on matrices 0, 1, ..."""
    ratios = {"good": 1, "unstable": 1e6, "range": 1e15, "ill-conditioned": 1e3}
    return [row(method, seed, finding, ratios.get(finding), **options)
            for seed, finding in enumerate(findings)]


def old(rows):
    return [{key: each[key] for key in each if key not in ("rounding", "finding")} for each in rows]


def store(path, rows, kind="run", name="trials.csv", settings={}, summary={}):
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0])
    writer.writeheader()
    writer.writerows(rows)
    data = text.getvalue().encode()
    path.mkdir()
    (path / name).write_bytes(data)
    (path / "manifest.json").write_text(json.dumps({
        "format_version": 1, "kind": kind, "settings": settings, "environment": {},
        "summary": summary, "files": {name: hashlib.sha256(data).hexdigest()}}))


def load(home, *runs, **choice):
    for k, rows in enumerate(runs):
        store(home / f"run{k}", rows)
    return Results(find_folders(home, []), Choice(home, **choice))


def said(results):
    found = answers.about_methods(results) + answers.about_paper(results, [])
    return {answer.lead: answer.text for answer in found}


def table(results):
    return {line.split()[0]: line.split()[1:] for line in summary.table(results)[2:]}


def test_the_table_keeps_rounding_apart_from_other_causes(tmp_path):
    rows = [row("m", 1, ratio=1, error=1e-16), row("m", 2, ratio=2, error=3e-16),
            row("m", 3, ratio=6, error=5e-16), row("m", 4, "unstable", 2e6, 1e-9),
            row("m", 5, "range", 2e15, 0.5), row("m", 6, "range", None),
            row("m", 7, "outside", 3e15, 0.7), row("m", 8, "zero-pivot", None),
            row("m", 9, "ill-conditioned", 4e9, 8, cond=1e17),
            row("m", 10, "good", 90, 40, cond=1e16),  # eps*cond = 2.2
            row("m", 11, "good", None, cond=math.inf, status="singular"),
            row("m", 12, "missed-singular", None, cond=math.inf, status="ok"),
            row("m", 13, "fault", None, status="crashed")]
    results = load(tmp_path, rows)
    assert summary.table(results)[1].split()[2:10] == [
        "good", "unstable", "pivot", "range", "singular", "fault", "cond.", "outside"]
    assert table(results)["m"] == ["unstable", "5", "1", "1", "2", "1", "1", "1", "1",
                                   "4", "2.0e6", "4.0e-16", "1.0e-9"]


def test_a_finding_is_taken_as_it_stands(tmp_path):
    results = load(tmp_path, [row("a", 1, "good", 1e12), row("b", 1, "unstable", 0.5)])
    assert {name: cells[:3] for name, cells in table(results).items()} == {
        "a": ["stable", "1", "0"], "b": ["unstable", "0", "1"]}


@pytest.mark.parametrize("made, finding", [
    (row("m", 1, ratio=100), "good"),  # n is 10
    (row("m", 1, ratio=100.001), "unexplained"),
    (row("m", 1, ratio=100.001, n=11), "good"),
    (row("m", 1, ratio=None), "unexplained"),
    (row("m", 1, ratio=None, status="singular"), "unexplained"),
    (row("m", 1, ratio=None, cond=math.inf, status="singular"), "good"),
    (row("m", 1, ratio=None, cond=math.inf, status="ok"), "missed-singular"),
    (row("m", 1, ratio=None, cond=math.inf, status="timeout"), "fault"),
    (row("m", 1, ratio=None, status="incomplete"), "fault"),
    (row("m", 1, ratio=None, status="not-applicable"), "outside"),
])
def test_a_row_of_the_first_release(tmp_path, made, finding):
    assert dict(load(tmp_path, old([made])).tallies["binary64"][0].counts) == {finding: 1}


def test_rows_without_findings_blame_and_recommend_nobody(tmp_path):
    rows = series("kw-extended", "good", "range") + series("gepp", "good", "good")
    text = said(load(tmp_path, old(rows)))
    assert list(text) == ["These results are from before tridinv recorded findings.", "Stable:",
                          "Undecided:"]
    assert text["Undecided:"] == "kw-extended, with failures whose cause is not recorded."


def test_who_is_called_stable(tmp_path):
    goods = ["good"] * 30
    rows = (series("wild", *goods, "unstable", "unstable") + series("once", *goods, "unstable")
            + series("narrow", *goods, "range", "zero-pivot")
            + series("sound", *goods, "ill-conditioned", "outside")
            + series("idle", "outside", "range"))
    text = said(load(tmp_path, rows))
    assert text["Stable:"] == (
        "narrow and sound. Rounding errors grew in none of their trials. "
        "Yet narrow failed from other causes: underflow or overflow, a zero pivot.")
    assert text["Unstable:"].startswith("once (1) and wild (2). ")
    assert text["Undecided:"] == "idle, with no trial in which only rounding was at work."


def test_many_failing_methods_are_named_by_exception(tmp_path):
    rows = series("a", "good", "missed-singular") + series("b", "good", "fault")
    rows += series("c", "good")
    assert said(load(tmp_path, rows))["Stable:"].endswith(
        "Yet all but c failed from other causes: a singular matrix not noticed, a plug-in's fault.")


def test_a_few_trials_are_called_little_evidence(tmp_path):
    assert "as few as 2 " in said(load(tmp_path, series("m", "good", "good")))["Stable:"]


@pytest.mark.parametrize("rows, lead, text", [
    (series("often", "good", "good", "unstable") + series("safe", "good", "range", "range"),
     "Use safe.", "It was good in 1 of 3 trials, and "),
    (series("exact", "good", "outside", error=1e-20) + series("wide", "good", "good"),
     "Use wide.", "It was good in 2 of 2 trials, and "),
    (series("rough", "good", error=1e-9) + series("scaled-minors", "good", error=2e-16),
     "Use scaled-minors.", "It is the library, libtridinv. It was good in 1 of 1 trial, and "
     "rounding left a relative error of at most 2.0e-16. As often good: rough."),
    (series("a", "good", "outside") + series("b", "range", "range"),
     "Use a.", "It was good in 1 of 2 trials and at fault in none, "),
    (series("a", "good", "unstable") + series("b", "range", "range"),
     "None of these methods", "was shown to be stable."),
])
def test_which_method_to_use(tmp_path, rows, lead, text):
    assert said(load(tmp_path, rows))[lead].startswith(text)


def test_a_lone_method_is_not_recommended(tmp_path):
    assert list(said(load(tmp_path, series("m", "good")))) == ["Stable:"]


@pytest.mark.parametrize("new, elimination, lead", [
    ("range", "unstable", "The paper's main claim holds."),
    ("good", "range", "These matrices do not test the paper's main claim."),
    ("unstable", "good", "The paper's main claim fails here."),
    ("unstable", "unstable", "The paper's main claim fails here."),
])
def test_the_main_claim(tmp_path, new, elimination, lead):
    rows = series("kw-extended", "good", new) + series("lapack-gtsv", "good", "good", elimination)
    rows.append(row("kw-extended", 9, ratio=2e7, n=3000000))
    text = said(load(tmp_path, rows))[lead]
    assert f"grew in {int(new == 'unstable')} of " in text
    assert f"and in {int(elimination == 'unstable')} of " in text
    assert "ratios are 2.0e7 at n = 3000000 and " in text


def test_a_study_is_a_witness_but_adds_to_no_count(tmp_path):
    store(tmp_path / "paper", [row("caught", 7, "unstable", 1e9), row("fine", 7, "range", 1e9),
                               row("fine", 9, "unstable", 1e3, norm="2"),
                               row("fine", 8, "unstable", 1e3, precision="p8")], "paper")
    results = load(tmp_path, series("caught", "good") + series("fine", "good"))
    assert said(results)["Unstable:"] == "caught, but only on matrices that a study sought out."
    assert table(results)["caught"][:3] == ["unstable", "1", "1"]  # one good trial, of ratio 1
    assert table(results)["fine"][0] == "stable"


def test_each_arithmetic_is_judged_apart(tmp_path):
    short = {"precision": "p8e5", "rounding": "up", "eps": 2.0**-7, "cond": 3}
    rows = (series("a", "unstable", **short) + series("b", "unstable", **short)
            + series("a", "good") + series("b", "unstable"))
    results = load(tmp_path, rows)
    assert said(results)["Stable:"].startswith("a. ")
    assert said(results)["Unstable in another arithmetic:"] == "a in p8e5, rounding up."
    for name, digits in ("binary64", 53), ("p8e5, rounding up", 8):
        assert 10**results.trials.eps(results.rows[name]) == pytest.approx(2.0**(1 - digits), 1e-4)
    assert results.trials.command(0).endswith("--method a --precision p8e5 --rounding up")
    assert table(load(tmp_path, precisions=["P8E5"]))["a"][0] == "unstable"


def test_options_pick_rows_or_are_refused(tmp_path):
    rows = series("a", "good") + series("b", "good") + series("b", "unstable", norm="2")
    assert list(table(load(tmp_path, rows, methods=["b"]))) == ["b"]
    assert table(load(tmp_path, norm="2"))["b"][0] == "unstable"
    for choice in ({"methods": ["c"]}, {"norm": "fro"}, {"roundings": ["up"]},
                   {"methods": ["a"], "norm": "2"}):
        with pytest.raises(Problem, match="have no|no row that fits"):
            load(tmp_path, **choice)


def test_a_matrix_counts_once_under_any_name(tmp_path):
    def named(spec):
        return row("m", 0, matrix=spec, generator=spec.partition(":")[0])

    first = [named("paper-2016"), named("lesp"), named("lesp")]
    second = [named("lesp"), named("toeplitz:n=6,sub=1,diag=2016,super=1"),
              named("toeplitz:n=6,sub=-1,diag=2016,super=-1")]  # the same figures, but other signs
    results = load(tmp_path, first, second)
    assert (results.count_matrices("binary64"), table(results)["m"][1]) == (3, "3")


def test_of_two_copies_the_one_with_a_finding_counts(tmp_path):
    results = load(tmp_path, old(series("m", "range")), series("m", "range"))
    assert dict(results.tallies["binary64"][0].counts) == {"range": 1}


def test_files_are_told_apart_by_contents_and_grouped_by_section(tmp_path):
    rows = [row("m", 0, matrix=name, generator="file") for name in ("a.mtx", "'=b.mtx")]
    store(tmp_path / "one", rows, settings={"inputs": {"a.mtx": "1", "=b.mtx": "2"}},
          summary={"families": {"beams": ["=b.mtx"]}})
    store(tmp_path / "two", rows, settings={"inputs": {"a.mtx": "3", "=b.mtx": "2"}})
    results = load(tmp_path)
    assert results.count_matrices("binary64") == 3
    assert {name: list(np.flatnonzero(rows)) for name, rows in results.families().items()} == {
        "one": [0], "files beams": [1], "two": [2, 3]}


def test_stochastic_runs_with_other_seeds_are_other_trials(tmp_path):
    rows = series("m", "good") + series("m", "good", rounding="stochastic")
    for seed in 5, 6:
        store(tmp_path / str(seed), rows, settings={"seed": seed})
    results = load(tmp_path)
    assert [tallies[0].counts["good"] for tallies in results.tallies.values()] == [1, 2]
    assert results.trials.command(3).endswith("--rounding stochastic --seed 6")


def test_cost_and_speed(tmp_path):
    times = [{"part": "methods", "subject": "m", "n": n, "quantity": "ns_per_entry", "value": value}
             for n, value in ((16, 9), (1000, 0.25), (4000, 7))]
    store(tmp_path / "bench", times, "bench", "bench.csv")
    store(tmp_path / "run", series("m", "good"), summary={"costs": {"m": "3n^2"}})
    assert table(load(tmp_path))["m"][-2:] == ["3n^2", "0.25"]


def test_the_listing_has_each_trial_of_a_finding_worst_first(tmp_path):
    results = load(tmp_path, [row("m", 1, "range", 1e9), row("m", 2), row("m", 3, "range", 1e12),
                              row("m", 4, "range", None)])
    assert summary.list_trials(results.folders, results.choice, ["range"]).splitlines() == [
        "tridinv compare random:seed=4 --method m  # range, breakdown",
        "tridinv compare random:seed=3 --method m  # range, ratio 1.0e12",
        "tridinv compare random:seed=1 --method m  # range, ratio 1.0e9"]


def test_the_papers_figures_are_counted_without_those_that_test_nothing():
    rows = [dict(zip(("place", "verdict", "note"), each)) for each in [
        ("A", "agrees", ""), ("A", "agrees", "fitted"), ("A", "agrees", "reconstruction"),
        ("B", "agrees in magnitude", ""), ("C", "differs", ""), ("C", "differs", ""),
        ("D", "differs", "other rounding"), ("E", "by construction", "")]]
    answer = answers.printed_figures(rows)
    assert answer.lead == "3 of 6 printed figures and claims are reproduced."
    assert answer.text == ("For 1 of them, the way of rounding was chosen to match. "
                           "In magnitude only: 1. Not reproduced: 2, in C. Not counted: 2 that "
                           "hold by construction or are rounded in another way.")


@pytest.mark.parametrize("figure, text", [
    ("9.96000e+05", "1.0e6"), ("1.22222e+1000", "1.2e1000"), ("4.5e-401", "4.5e-401"), ("0", "0"),
    ("1.23456e+03", "1200"), ("inf", "inf"), ("", "-")])
def test_two_digits(figure, text):
    assert words.short(words.log10(figure)) == text


def test_axes_fit_the_data():
    def fitted(values):
        scale = scales.logarithmic("", np.array(values, dtype=float), (-3, 8))
        assert len(scale.ticks) >= 2
        return scale.low, scale.high

    assert fitted([0.1, 0.2, -math.inf, math.nan]) == (0.1, 0.2)
    assert fitted([*np.linspace(-1, 2, 30), 300]) == (-1, 2)  # an outlier goes on the edge
    assert fitted(np.linspace(0, 300, 31))[1] >= 260  # but steady growth is shown
    for values, places in ((["1", "100", "1e4"], [0, 2, 4]), (["-1", "0", "3"], [-1, 0, 3]),
                           (["2", "3", "4"], [2, 3, 4]), (["no", "1:2"], [0, 1])):
        assert list(scales.of_parameter("", values)[1].values()) == places
