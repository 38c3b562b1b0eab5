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
from tridinv_report import answers, assessment, overview, plots, scales  # noqa: E402
from tridinv_report import scatter, summary, sweep, tally, words  # noqa: E402
from tridinv_report.folder import Problem, find_folders  # noqa: E402
from tridinv_report.results import Choice, Results  # noqa: E402

EPS = 2.0**-52
FAILURES = ["unstable", "zero-pivot", "range", "missed-singular", "fault", "unexplained"]
LEGEND = {"good_ratio_per_order": 10, "failures": FAILURES,
          "findings": dict.fromkeys(["good", *FAILURES, "ill-conditioned", "outside"], "")}
PROPERTIES = ["right_residual", "left_residual", "error", "breakdown", "range"]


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


def store(path, rows, kind="run", name="trials.csv", settings={}, summary={}, legend={}):
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0])
    writer.writeheader()
    writer.writerows(rows)
    data = text.getvalue().encode()
    path.mkdir()
    (path / name).write_bytes(data)
    (path / "manifest.json").write_text(json.dumps({
        "format_version": 1, "kind": kind, "settings": settings, "environment": {},
        "summary": summary, "legend": legend, "files": {name: hashlib.sha256(data).hexdigest()}}))


def load(home, *runs, **choice):
    for k, rows in enumerate(runs):
        store(home / f"run{k}", rows)
    return Results(find_folders(home, [], LEGEND), Choice(home, **choice))


def store_verdicts(path, methods, **scope):
    """`methods` has for each a letter for each property: p is proved, r refuted and u unrefuted."""
    verdicts = {"p": "proved", "r": "refuted", "u": "unrefuted"}
    rows = [{"method": method, "property": name, "verdict": verdicts[letter], "witness": "", "n": 3,
             "value": 780, "precision": "binary64", "rounding": "nearest", "within": "all", **scope}
            for method, letters in methods.items() for name, letter in zip(PROPERTIES, letters)]
    store(path, rows, "assess", "verdicts.csv", summary={"properties": PROPERTIES})


def said(home, *runs, **choice):
    """The first screen's answers, by their leads."""
    results = load(home, *runs, **choice) if runs or (home / "run0").exists() else None
    folders = find_folders(home, [], LEGEND)
    assessments = assessment.read(folders, Choice(home, **choice), results.main if results else "")
    questions = answers.first_screen(folders, results, assessments)
    return {answer.lead: answer.command or answer.text
            for found in questions.values() for answer in found}


def tallies(results):
    return {each.method: each for each in results.tallies[results.main]}


def test_the_figures_keep_rounding_apart_from_other_causes(tmp_path):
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
    own = tallies(results)["m"]
    counts = [own.counts[finding] for finding in results.findings("binary64")]
    assert counts == [5, 1, 1, 2, 1, 1, 1, 1]
    assert (own.failures, own.judged) == (6, 11)
    measured = tally.only_rounding(results.trials)
    assert [words.short(value) for name in ("residual_ratio", "error")
            for value in tally.median_and_worst(results.trials[name][measured])] == [
        "4", "2.0e6", "4.0e-16", "1.0e-9"]


def test_a_failure_is_named_with_its_side(tmp_path):
    """The limit is 100, and the right residual is a third of the left."""
    rows = [row("left", 1, "unstable", 290), row("both", 1, "unstable", 310),
            row("spoilt", 1, "range", 1e9), row("good", 1, "good", 1e12), row("out", 1, "outside")]
    assert [(name, overview.outcome_cell(each).text)
            for name, each in tallies(load(tmp_path, rows)).items()] == [
        ("good", "no failure"), ("spoilt", "1 failure"), ("left", "XA − I too large"),
        ("both", "both residuals too large"), ("out", "not judged")]


def test_the_limit_and_the_failures_are_the_folders_own(tmp_path):
    rows = [row("m", 1, "unstable", 290), row("m", 2, "novel"), row("m", 3, n=1000)]
    store(tmp_path / "run", rows, legend={"good_ratio_per_order": 7, "failures": ["novel"]})
    results = load(tmp_path)
    own = tallies(results)["m"]
    assert (own.sides, own.failures) == (["AX − I", "XA − I"], 1)
    figure, _ = scatter.against_order(results.trials, results.rows["binary64"], ["m"])
    x, y = figure.axes[0].get_lines()[0].get_data()
    assert 10**y == pytest.approx(7 * 10**x)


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


def test_a_sample_gives_no_verdict(tmp_path):
    rows = (series("sound", "good", "good") + series("narrow", "good", "outside")
            + series("wild", "good", "unstable") + series("idle", "outside", "outside"))
    text = said(tmp_path, rows)
    assert text == {
        "No failure on these 2 matrices:": "sound and narrow (judged on 1).",
        "Failures on these 2 matrices:": "wild. The table of trials says how.",
        "That is no verdict in binary64.": "tridinv assess --method sound,narrow,wild,idle"}


def test_the_command_for_a_verdict_has_the_plug_in_and_the_arithmetic(tmp_path):
    store(tmp_path / "run", series("mine", "good", precision="binary16", rounding="up"),
          settings={"plugins": {"mine": ""}}, summary={"plugin_paths": {"mine": "/a b/mine.py"}})
    assert answers.about_sample(load(tmp_path), "binary16, rounding up", [])[-1].command == (
        "tridinv assess --precision binary16 --rounding up --method mine --plugin '/a b/mine.py'")


def test_only_a_proof_makes_a_method_stable(tmp_path):
    store_verdicts(tmp_path / "assess", {
        "both": "rrrrr", "left": "uruuu", "right": "rpuuu", "error": "uuruu", "lucky": "uuuuu",
        "half": "puppp", "narrow": "ppprr", "best": "ppppp"})
    assert said(tmp_path) == {
        "Proved stable:": "best.", "Proved stable, but can fail in another way:": "narrow.",
        "Neither proved stable nor shown unstable:": "half and lucky.",
        "Unstable in AX − I:": "right.", "Unstable in XA − I:": "left.",
        "Unstable in the error of X:": "error.", "Unstable in AX − I and XA − I:": "both."}


@pytest.mark.parametrize("scope", [{"precision": "binary32"}, {"rounding": "up"},
                                   {"within": "dominant"}])
def test_a_verdict_holds_only_in_its_own_scope(tmp_path, scope):
    store_verdicts(tmp_path / "a", {"elsewhere": "ppppp", "here": "rrrrr"}, **scope)
    text = said(tmp_path, series("elsewhere", "good") + series("here", "good"))
    assert text["No failure on this matrix:"] == "elsewhere and here."
    store_verdicts(tmp_path / "b", {"here": "ppppp"})
    text = said(tmp_path)
    assert text["Proved stable:"] == "here." and text["No failure on this matrix:"] == "elsewhere."


@pytest.mark.parametrize("first, second", [("uruuu", "uuuuu"), ("uuuuu", "uruuu")])
def test_a_witness_outweighs_another_search_that_found_none(tmp_path, first, second):
    store_verdicts(tmp_path / "a", {"m": first})
    store_verdicts(tmp_path / "b", {"m": second})
    assert said(tmp_path) == {"Unstable in XA − I:": "m."}


def test_a_trial_that_shows_more_than_the_verdict_is_not_hidden(tmp_path):
    store_verdicts(tmp_path / "assess", {"known": "rruuu", "missed": "uruuu"})
    text = said(tmp_path, series("known", "unstable") + series("missed", "unstable"))
    assert [lead for lead in text if "trial" in lead] == [
        "AX − I of missed is too large in a trial,"]


def test_options_pick_verdicts_or_are_refused(tmp_path):
    store_verdicts(tmp_path / "a", {"a": "ppppp", "b": "ppppp"})
    store_verdicts(tmp_path / "b", {"a": "uruuu"}, precision="binary16")
    assert said(tmp_path, methods=["B"]) == {"Proved stable:": "b."}
    assert said(tmp_path, precisions=["binary16"]) == {"Unstable in XA − I:": "a."}
    for choice in {"methods": ["c"]}, {"methods": ["b"], "precisions": ["binary16"]}:
        with pytest.raises(Problem, match="have no|no row that fits"):
            said(tmp_path, **choice)


@pytest.mark.parametrize("new, elimination, outcome", [
    ("pppur", "uruuu", "holds"), ("uuuuu", "uruuu", "is not settled"),
    ("pppuu", "ruuuu", "is not settled"), ("pruuu", "uruuu", "fails")])
def test_the_main_claim(tmp_path, new, elimination, outcome):
    store_verdicts(tmp_path / "assess", {"kw-extended": new, "gepp": elimination})
    assert f"Its main claim {outcome} in binary64." in said(tmp_path)


def test_the_main_claim_has_its_side_and_the_failures_that_it_leaves_out(tmp_path):
    store_verdicts(tmp_path / "assess",
                   {"kw-extended": "pppur", "lapack-gtsv": "uuuuu", "gepp": "uruuu"})
    text = said(tmp_path, series("kw-extended", "good", "range", "good"))
    assert text["Its main claim holds in binary64."].endswith(
        "For gepp, no witness breaks AX − I, but XA − I reaches 780·eps·cond at n = 3. For "
        "kw-extended, AX − I is proved small and XA − I is proved small. The claim leaves out "
        "underflow and overflow, which break kw-extended on a witness with n = 3 and in 1 of its 3 "
        "trials below.")


def test_a_study_adds_to_no_count(tmp_path):
    store(tmp_path / "paper", [row("m", 7, "unstable", 1e9)], "paper")
    assert tallies(load(tmp_path, series("m", "good")))["m"].counts == {"good": 1}


def test_each_arithmetic_is_judged_apart(tmp_path):
    short = {"precision": "p8e5", "rounding": "up", "eps": 2.0**-7, "cond": 3}
    rows = (series("a", "unstable", **short) + series("b", "unstable", **short)
            + series("a", "good") + series("b", "unstable"))
    results = load(tmp_path, rows)
    assert [[each.failures for each in own] for own in results.tallies.values()] == [[0, 1], [1, 1]]
    for name, digits in ("binary64", 53), ("p8e5, rounding up", 8):
        assert 10**results.trials.eps(results.rows[name]) == pytest.approx(2.0**(1 - digits), 1e-4)
    assert results.trials.command(0).endswith("--method a --precision p8e5 --rounding up")
    assert tallies(load(tmp_path, precisions=["P8E5"]))["a"].failures == 1


def test_options_pick_rows_or_are_refused(tmp_path):
    rows = series("a", "good") + series("b", "good") + series("b", "unstable", norm="2")
    assert list(tallies(load(tmp_path, rows, methods=["b"]))) == ["b"]
    assert tallies(load(tmp_path, norm="2"))["b"].failures == 1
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
    assert (results.count_matrices("binary64"), tallies(results)["m"].judged) == (3, 3)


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
    assert [own[0].counts["good"] for own in results.tallies.values()] == [1, 2]
    assert results.trials.command(3).endswith("--rounding stochastic --seed 6")


def test_cost_and_speed(tmp_path):
    times = [{"part": "methods", "subject": "m", "n": n, "quantity": "ns_per_entry", "value": value}
             for n, value in ((16, 9), (1000, 0.25), (4000, 7))]
    store(tmp_path / "bench", times, "bench", "bench.csv")
    store(tmp_path / "run", series("m", "good"), summary={"costs": {"m": "3n^2"}})
    assert load(tmp_path).costs_and_speeds("binary64") == {
        "cost": {"m": "3n^2"}, "ns/entry n=1000": {"m": "0.25"}}


def test_the_listing_has_each_trial_of_a_finding_worst_first(tmp_path):
    results = load(tmp_path, [row("m", 1, "range", 1e9), row("m", 2), row("m", 3, "range", 1e12),
                              row("m", 4, "range", None)])
    assert summary.list_trials(results, ["range"]).splitlines() == [
        "tridinv compare random:seed=4 --method m  # range, breakdown",
        "tridinv compare random:seed=3 --method m  # range, ratio 1.0e12",
        "tridinv compare random:seed=1 --method m  # range, ratio 1.0e9"]


def test_a_plug_in_is_drawn_beside_a_few_of_many_methods(tmp_path):
    rows = [row(method, 1) for method in ("a", "b", "c", "d", "e", "gepp", "mine")]
    store(tmp_path / "run", rows, settings={"plugins": {"mine": ""}})
    results = load(tmp_path)
    assert list(tallies(results))[0] == "mine"
    assert plots.featured(results, results.picked) == ["mine", "gepp"]
    results = load(tmp_path, methods=["e", "a"])
    assert plots.featured(results, results.picked) == ["e", "a"]


def test_a_line_for_each_value_of_the_other_parameters(tmp_path):
    rows = [row("m", 0, error=10.0**-(n + k + seed**2), n=n, matrix=f"g:n={n},k={k},seed={seed}")
            for n in (2, 5) for k in (1, 2) for seed in (0, 1, 2)]
    results = load(tmp_path, rows)
    figure, _ = sweep.draw(results.trials, results.picked, ["m"], "k", "error")
    lines = [line for line in figure.axes[0].get_lines() if line.get_linestyle() == "-"]
    assert np.array([line.get_xydata() for line in lines]) == pytest.approx(
        np.array([[[1, -4], [2, -5]], [[1, -7], [2, -8]]]))
    assert [text.get_text() for text in figure.legends[0].get_texts()] == ["n=2", "n=5"]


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
