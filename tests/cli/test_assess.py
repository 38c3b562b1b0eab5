"""tridinv assess. assess_power.py measures it at its full budget."""
import re
import shlex
from fractions import Fraction

import numpy as np
import pytest
from scipy.io import mmread

import planted
from assess_power import PUBLISHED, assess, wrong_verdicts
from rationals import exact, exact_inverse
from marks import in_ci
from support import ROOT, rows, tridinv

EPS = {"binary64": Fraction(1, 2**52), "binary32": Fraction(1, 2**23)}


@pytest.fixture(scope="module", params=EPS)
def out(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("assess")
    done = tridinv("assess", "-m", "cyclic-reduction,two-way,kw-basic", "--trials", 10000, "--csv",
                   "--precision", request.param, "--out", folder)
    assert rows(done.stdout) == rows((folder / "verdicts.csv").read_text())
    return folder


def refutations(folder):
    found = [row for row in rows((folder / "verdicts.csv").read_text())
             if row["verdict"] == "refuted"]
    assert len(found) >= 9
    return found


def norm(m):
    return abs(m).sum(axis=0).max()


def test_a_witness_breaks_its_property_in_rational_arithmetic(out, tmp_path):
    for row in refutations(out):
        stored = mmread(out / row["witness"]).toarray()
        a = exact(stored.astype(np.float32) if row["precision"] == "binary32" else stored)
        n, y, eps = len(a), exact_inverse(a), EPS[row["precision"]]
        cond = norm(a) * norm(y)
        assert n == int(row["n"]) and float(cond) == pytest.approx(float(row["cond"]), rel=1e-5)
        assert 25 * eps * n * cond <= 1
        tridinv("invert", out / row["witness"], "-m", row["method"], "--precision",
                row["precision"], "-o", tmp_path / "x.npy", status=0 if row["value"] else 1)
        if row["property"] in ("breakdown", "range"):
            continue
        x, identity = exact(np.load(tmp_path / "x.npy")), exact(np.eye(n))
        size = {"right_residual": norm(a @ x - identity), "left_residual": norm(x @ a - identity),
                "error": norm(x - y) / norm(y)}[row["property"]]
        assert size > 10 * n * eps * cond
        assert float(size / eps / cond) == pytest.approx(float(row["value"]), rel=1e-3)


def test_the_command_shows_the_failure_its_cause_and_its_line_again(out):
    findings = {"breakdown": "zero-pivot", "range": "range"}
    for row in refutations(out):
        story = tridinv(*shlex.split(row["command"])[1:]).stdout
        assert f"): {findings.get(row['property'], 'unstable')}. " in story
        assert row["fault"].startswith("algorithms/") and row["fault"] in story


def test_witnesses_are_small_and_short(out):
    for row in refutations(out):
        digits = re.findall(r"[=:]-?([\d.]+)", row["command"].split()[2])
        assert int(row["n"]) <= 3 and sum(len(d.strip("0.")) for d in digits) <= 40


def test_the_verdicts_have_the_right_side_and_growth(out):
    found = {(row["method"], row["property"]): (row["verdict"], row["growth"])
             for row in rows((out / "verdicts.csv").read_text())}
    assert found["cyclic-reduction", "right_residual"] == ("refuted", "unbounded")
    assert found["two-way", "left_residual"] == ("refuted", "cond")
    assert found["two-way", "error"] == found["kw-basic", "right_residual"] == ("proved", "")
    assert found["kw-basic", "breakdown"] == found["kw-basic", "range"] == ("refuted", "")


def test_the_seed_decides_and_neither_the_threads_nor_the_other_methods_do():
    def verdicts(methods, seed, threads):
        found = assess("-m", methods, "--trials", 1000, "--seed", seed, "--threads", threads)
        return [row for (method, _), row in found.items() if method == "twisted"]

    assert verdicts("twisted", 5, 1) == verdicts("ge,twisted", 5, 3) != verdicts("twisted", 6, 1)


@pytest.mark.parametrize("args, headline", [
    (["-m", "twisted"], "twisted is unstable on the right side, in AX-I."),
    (["-m", "ge"], "ge is unstable on both sides"),
    (["-m", "ge", "--within", "dominant"], "ge was not found unstable, and is not proved stable."),
    (["-m", "usmani", "--precision", "binary16"], "usmani is proved stable on both sides")])
def test_one_screen_says_stable_only_with_a_proof(args, headline):
    screen = tridinv("assess", "--trials", 1000, *args).stdout
    assert screen.startswith(headline) and screen.count("\n") <= 32


@in_ci
def test_a_plug_in_inherits_no_theorem_from_its_name(tmp_path):
    path = tmp_path / "diagonal-pivoting.py"
    path.write_text("import numpy as np\ndef invert(dl, d, du):\n"
                    "    return np.linalg.inv(np.diag(d) + np.diag(dl, -1) + np.diag(du, 1))\n")
    verdicts = assess("--plugin", path, "--trials", 1000)
    assert len(verdicts) == 5 and "proved" not in {row["verdict"] for row in verdicts.values()}


def test_a_lone_plug_in_is_assessed_and_its_own_line_is_blamed():
    verdicts = assess("--plugin", ROOT / "examples/plugin/elimination.py", "--trials", 1000)
    assert {method for method, _ in verdicts} == {"elimination"}
    assert verdicts["elimination", "breakdown"]["fault"].startswith("elimination.py:12:")


@in_ci
@pytest.mark.parametrize("old, new, words", [
    ("return x", "return x.T", "mine is wrong: "),
    ("n = len(d)", "n = len(d)\n    if abs(d[0]) < 2 * abs(dl).sum(): raise NotImplementedError",
     " matrices, of which the verdicts say nothing."),
    ("n = len(d)", "n = len(d)\n    d[2]", " It can crash.")])
def test_the_headline_tells_of_a_bug_a_refusal_and_a_crash(old, new, words, tmp_path):
    source = (ROOT / "examples/plugin/elimination.py").read_text()
    (tmp_path / "mine.py").write_text(planted.changed(source, old, new))
    screen = tridinv("assess", "--plugin", tmp_path / "mine.py", "--trials", 1000).stdout
    assert words in " ".join(screen.split("\n\n")[0].split())


@in_ci
def test_what_cannot_be_judged_is_refused(tmp_path):
    refusal = tridinv("assess", "-m", "lapack-gtsv", "--precision", "binary16", status=2).stderr
    assert "only in binary64 and binary32" in refusal
    assert "too short" in tridinv("assess", "--precision", "p4", status=2).stderr
    path = tmp_path / "never.py"
    path.write_text("import numpy as np\ndef invert(dl, d, du):\n"
                    "    return np.full((len(d), len(d)), np.nan)\n")
    done = tridinv("assess", "--plugin", path, "--trials", 1000, "--out", tmp_path / "o", status=1)
    assert "gave no X" in done.stderr and not (tmp_path / "o/manifest.json").exists()


def test_other_results_are_not_replaced(out):
    before = (out / "verdicts.csv").read_bytes()
    assert "--force" in tridinv("assess", "-m", "ge", "--out", out, status=2).stderr
    assert (out / "verdicts.csv").read_bytes() == before


def test_the_published_verdicts_are_the_known_ones():
    published = rows((ROOT / "results/assess/verdicts.csv").read_text())
    assert len(published) == 5 * len(rows(tridinv("list", "methods", "--csv").stdout))
    assert not list(wrong_verdicts({(row["method"], row["property"]): row for row in published}))
    for name, page in {tuple(row["theorem"].split(" of ")) for row in published if row["theorem"]}:
        assert not name[-1].isdigit() or re.search(name + r"\b", (ROOT / page).read_text())


@in_ci
def test_the_faintest_failures_are_found_at_the_default_budget():
    verdicts = assess("-m", "lewis-block,kw-spiral,lapack-gtsv", "--seed", 11)
    assert not list(wrong_verdicts(verdicts))
    assert verdicts["kw-spiral", "error"]["growth"] == "n"
    assert verdicts["lapack-gtsv", "left_residual"]["n"] == "3"


@in_ci
@pytest.mark.parametrize("method, within", PUBLISHED)
def test_no_published_result_is_contradicted(method, within):
    row = assess("-m", method, "--within", within, "--trials", 20000)[method, "right_residual"]
    assert row["verdict"] == "unrefuted" and int(row["trials"]) > 10000


@in_ci
@pytest.mark.parametrize("fault, lost, kept", [
    ("normaliser-for-each-column", "left_residual", "right_residual"),
    ("normaliser-for-each-row", "right_residual", "left_residual")])
def test_a_planted_fault_is_found_on_its_side(fault, lost, kept, tmp_path):
    (tmp_path / "mine.c").write_text(planted.FAULTS[fault])
    verdicts = assess("--plugin", tmp_path / "mine.c", "--trials", 5000)
    assert verdicts["mine", lost]["verdict"] == "refuted"
    assert verdicts["mine", kept]["verdict"] == "unrefuted"
