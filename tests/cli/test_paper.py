"""tridinv paper, checked against rational arithmetic, closed forms and the paper's text."""
import json
import re
import shutil
import subprocess
from fractions import Fraction

import numpy as np
import pytest
import scipy.io

from rationals import exact_inverse
from support import ROOT, SANITIZED, rows, tridinv

EPS = Fraction(1, 2**52)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("paper") / "out"
    (folder.parent / "screen").write_text(tridinv("paper", "--out", folder).stdout)
    return folder


def table(out, name, **wanted):
    return [row for row in rows((out / name).read_text()) if wanted.items() <= row.items()]


def finding(out, words):
    [row] = [row for row in table(out, "paper.csv") if words in row["quantity"]]
    return row


def rational(path):
    matrix = scipy.io.mmread(path)
    return np.vectorize(Fraction)(matrix if isinstance(matrix, np.ndarray) else matrix.toarray())


def computed_inverse(out, witness, method):
    tridinv("invert", out / witness, "--method", method, "-o", out.parent / "x.mtx")
    return rational(out.parent / "x.mtx")


def norm1(matrix):
    return abs(matrix).sum(axis=0).max()


def test_every_row_is_in_every_document(out):
    findings = table(out, "paper.csv")
    assert list(findings[0])[:5] == ["place", "quantity", "printed", "ours", "verdict"]
    screen = (out.parent / "screen").read_text()
    markdown = (out / "paper.md").read_text().replace("\\*", "*")
    for row in findings:
        cells = list(row.values())[:5]
        assert re.search(" +".join(map(re.escape, cells)), screen)
        assert " | ".join(cells) in markdown
        assert not row["witness"] or (out / row["witness"]).is_file()
    latex_rows = re.findall(r"& (agrees|agrees in magnitude|differs) &",
                            (out / "paper.tex").read_text())
    assert latex_rows == [row["verdict"] for row in findings]
    manifest = json.loads((out / "manifest.json").read_text())
    assert manifest["kind"] == "paper" and sum(manifest["summary"].values()) == len(findings)


def test_the_manual_shows_the_current_table(out):
    manual = (ROOT / "docs" / "paper.md").read_text()
    for line in (out / "paper.md").read_text().split("## The table of errors")[0].splitlines():
        assert not line.startswith("|") or line in manual


def test_the_10_by_10_example(out):
    a = rational(out / "witnesses/paper-10.mtx")
    left = (computed_inverse(out, "witnesses/paper-10.mtx", "gepp") @ a).astype(float) - np.eye(10)
    for words, expected in [("10x10: cond2", np.linalg.cond(a.astype(float))),
                            ("10x10: gepp, norm2(XA-I)", np.linalg.norm(left, 2)),
                            ("largest off-diagonal", abs(left - np.diag(np.diag(left))).max())]:
        assert float(finding(out, words)["ours"]) == pytest.approx(expected, rel=2e-3)


def test_the_ways_of_rounding_differ_and_start_with_gepp(out):
    ways = table(out, "rounding.csv")
    assert len({tuple(way.values())[:4] for way in ways}) == 24
    [gepp] = table(out, "trials.csv", matrix="paper-10", method="gepp", norm="2")
    assert ways[0]["left_residual"] == gepp["left_residual"]
    assert all(float(way["right_residual"]) < EPS * float(gepp["cond"]) for way in ways)
    left = [float(way["left_residual"]) for way in ways]
    assert min(left) < 1 and max(left) > 3.4


@pytest.mark.parametrize("method", ["naive-lu", "naive-miller"])
def test_the_table_of_errors(out, method):
    y = exact_inverse(rational(out / "witnesses/paper-2016.mtx"))
    errors = abs(computed_inverse(out, "witnesses/paper-2016.mtx", method) - y) / norm1(y)
    cells = table(out, "errors.csv", method=method)
    assert len(cells) == 36
    for cell in cells:
        expected = float(errors[int(cell["i"]) - 1, int(cell["j"]) - 1])
        assert float(cell["ours"]) == pytest.approx(expected, rel=1e-5, abs=0)


def test_counted_costs_are_the_declared_ones(out):
    costs = table(out, "costs.csv")
    assert len({row["method"] for row in costs}) >= 22
    for row in costs:
        assert float(row["coefficient"]) == float(row["declared"].removesuffix("n^2") or 1)


def test_the_count_for_3_7_is_exact(out):
    """Each recurrence has n-1 divisions and n-2 multiply-adds, x(n,n) has one of each, each bracket
    has a division and a product, and every other entry takes one operation."""
    counts = table(out, "costs.csv", method="kw-basic")
    assert len(counts) == 4
    for row in counts:
        n = int(row["n"])
        assert int(row["additions"]) == 2 * (n - 2) + 1
        assert int(row["multiplications"]) == 2 * (n - 2) + 1 + (n - 1) + n * (n - 1)
        assert int(row["divisions"]) == 2 * (n - 1) + 1 + (n - 1) + (n - 1)


@pytest.mark.parametrize("method", ["gepp", "two-way", "lewis-block", "kw-independent", "twisted"])
def test_witnesses_reach_eps_cond_squared(out, method):
    [row] = table(out, "paper.csv", witness=f"witnesses/squared-{method}.mtx")
    a, x = rational(out / row["witness"]), computed_inverse(out, row["witness"], method)
    identity = np.identity(len(a), dtype=object)
    cond = norm1(a) * norm1(exact_inverse(a))
    share = max(norm1(a @ x - identity), norm1(x @ a - identity)) / (EPS * cond**2)
    assert cond >= 1e8 and share >= 0.01 and row["verdict"] == "agrees"
    assert float(row["ours"].split()[0]) == pytest.approx(float(share), rel=0.05)


def test_the_predicted_failures_are_found(out):
    assert [row["verdict"] for row in table(out, "paper.csv", rule="fails")] == ["agrees"] * 6


@pytest.mark.parametrize("method, through_corner", [
    ("kw-sweep", True), ("kw-diagonals", False), ("kw-basic", False), ("kw-spiral", True)])
def test_each_entry_comes_from_an_earlier_neighbour(out, method, through_corner):
    first, *steps = table(out, "orders.csv", method=method)
    n = int(first["i"])
    assert (first["j"], first["from_i"], first["from_j"]) == (first["i"], "", "")
    known, sources = {(n, n)}, set()
    for step in steps:
        i, j, from_i, from_j = (int(step[key]) for key in ("i", "j", "from_i", "from_j"))
        assert (from_i, from_j) in known and abs(i - from_i) + abs(j - from_j) == 1
        known.add((i, j))
        sources.add((from_i, from_j))
    assert len(known) == len(steps) + 1 == n * n
    assert ((1, n) in sources) == through_corner


@pytest.mark.parametrize("kind, is_zero", [
    ("a", lambda i, j, k: i > k >= j),
    ("b", lambda i, j, k: i < k <= j),
    ("c", lambda i, j, k: min(i, j) == k),
    ("d", lambda i, j, k: max(i, j) == k)])
def test_zero_blocks_have_the_shapes_of_theorem_5(out, kind, is_zero):
    cells = table(out, "zero_blocks.csv", kind=kind)
    assert len(cells) == 64
    for cell in cells:
        assert int(cell["is_zero"]) == is_zero(int(cell["i"]), int(cell["j"]), 4)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles_and_fits_the_page(out, tmp_path):
    done = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode",
                           out / "paper.tex"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout


@pytest.mark.skipif(SANITIZED, reason="slow, and takes no new path")
def test_a_second_run_writes_the_same_bytes(out):
    def contents():
        return {path: path.read_bytes() for path in out.rglob("*.*") if path.suffix != ".json"}
    before = contents()
    tridinv("paper", "--out", out)
    assert contents() == before


def test_refusals(tmp_path):
    assert "--out" in tridinv("paper", status=2).stderr
    (tmp_path / "rounding.csv").write_text("mine")
    assert "rounding.csv" in tridinv("paper", "--out", tmp_path, status=2).stderr
    assert (tmp_path / "rounding.csv").read_text() == "mine"
