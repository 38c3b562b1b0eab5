"""tridinv paper, checked against rational arithmetic, closed forms and the paper's text."""
import json
import math
import re
import shutil
import subprocess
from fractions import Fraction

import numpy as np
import pytest
import scipy.io

from rationals import exact_inverse
from marks import in_ci
from support import ROOT, SANITIZED, rows, tridinv, write_suite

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
        cells = [row[key] for key in "place quantity printed ours exact verdict note".split()]
        assert re.search(" +".join(map(re.escape, filter(None, cells))), screen)
        assert " | ".join(cells) in markdown
        assert not row["witness"] or (out / row["witness"]).is_file()
    latex_rows = re.findall(r"& (agrees|agrees in magnitude|differs|by construction) &",
                            (out / "paper.tex").read_text())
    assert latex_rows == [row["verdict"] for row in findings]
    manifest = json.loads((out / "manifest.json").read_text())
    assert manifest["kind"] == "paper" and sum(manifest["summary"].values()) == len(findings)


def test_the_manual_shows_every_row_that_does_not_agree(out):
    manual = (ROOT / "docs" / "paper.md").read_text()
    for row in table(out, "paper.csv"):
        if row["verdict"] in ("differs", "agrees in magnitude"):
            assert f"| {row['quantity']} | {row['printed']} | {row['ours']} |" in manual
    assert table(out, "answers.csv")[0]["sentence"] in " ".join(manual.replace("\n>", "").split())


def test_the_10_by_10_example(out):
    a = rational(out / "witnesses/paper-10.mtx")
    left = (computed_inverse(out, "witnesses/paper-10.mtx", "gepp") @ a).astype(float) - np.eye(10)
    for words, expected in [("10x10: cond2", np.linalg.cond(a.astype(float))),
                            ("10x10: gepp, norm2(XA-I)", np.linalg.norm(left, 2)),
                            ("gepp, off-diagonal", abs(left - np.diag(np.diag(left))).max())]:
        assert float(finding(out, words)["ours"]) == pytest.approx(expected, rel=2e-3)


def fused(c, a, b):
    """c - a*b with one rounding."""
    return float(Fraction(c) - Fraction(a) * Fraction(b))


def fitted_elimination(a):
    """A reciprocal multiplier, fused multiply-adds, the farthest column first, and a division."""
    n = len(a)
    m = np.hstack([a, np.eye(n)])
    for k in range(n - 1):
        if abs(m[k + 1, k]) > abs(m[k, k]):
            m[[k, k + 1]] = m[[k + 1, k]]
        multiplier = m[k + 1, k] * (1 / m[k, k])
        m[k + 1] = [fused(c, multiplier, b) for c, b in zip(m[k + 1], m[k])]
    x = m[:, n:]
    for k in reversed(range(n)):
        x[k] /= m[k, k]
        for i in range(k):
            x[i] = [fused(c, m[i, k], b) for c, b in zip(x[i], x[k])]
    return x


def cholesky_inverse(a):
    n = len(a)
    diagonal, beside = [math.sqrt(a[0, 0])], []
    for k in range(1, n):
        beside.append(a[k - 1, k] / diagonal[-1])
        diagonal.append(math.sqrt(a[k, k] - beside[-1] * beside[-1]))
    x = np.eye(n)
    for k in range(n):
        x[k] = (x[k] - (beside[k - 1] * x[k - 1] if k else 0)) / diagonal[k]
    for k in reversed(range(n)):
        x[k] = (x[k] - (beside[k] * x[k + 1] if k < n - 1 else 0)) / diagonal[k]
    return x


def plain_residual(f, g):
    """FG - I in binary64: by increasing index, with two roundings, and I last."""
    total = np.zeros_like(f)
    for k in range(len(f)):
        total += np.outer(f[:, k], g[k])
    return total - np.eye(len(f))


def exact_residual(f, g):
    product = np.vectorize(Fraction)(f) @ np.vectorize(Fraction)(g)
    return (product - np.identity(len(f), dtype=object)).astype(float)


@pytest.mark.parametrize("column, residual", [("ours", plain_residual), ("exact", exact_residual)])
def test_the_fitted_figures_of_both_examples(out, column, residual):
    a = rational(out / "witnesses/paper-10.mtx").astype(float)
    x, cond = fitted_elimination(a), np.linalg.cond(a)
    right, left = np.linalg.norm(residual(a, x), 2), np.linalg.norm(residual(x, a), 2)
    expected = [right, right / (2.0**-52 * cond), left, left / right, left / right / cond,
                abs(residual(x, a) * (1 - np.eye(10))).max()]
    a = rational(out / "witnesses/paper-2016.mtx").astype(float)
    x = cholesky_inverse(a)
    expected += [np.linalg.norm(residual(a, x), 2), np.linalg.norm(residual(x, a), 2)]
    found = [row for row in table(out, "paper.csv", note="fitted") if row["exact"]]
    assert [float(row[column]) for row in found] == [float(f"{v:.2e}") for v in expected]
    assert {row["verdict"] for row in found} == {"agrees"}


def test_the_printed_table_of_errors_is_cut_off_against_cholesky(out):
    a = rational(out / "witnesses/paper-2016.mtx")
    x = computed_inverse(out, "witnesses/paper-2016.mtx", "naive-lu").astype(float)
    errors = abs(x - cholesky_inverse(a.astype(float))) / float(norm1(exact_inverse(a)))
    cells = table(out, "errors.csv", reference="cholesky")
    assert len(cells) == 36
    for cell, error in zip(cells, errors.flat):
        digits, exponent = f"{error:e}".split("e")
        assert float(f"{digits[0]}e{exponent}") == float(cell["printed"])
        assert (cell["ours"], cell["verdict"]) == (f"{error:.5e}", "agrees")


def test_a_table_of_errors_gets_the_verdict_of_its_worst_entry(out):
    order = ["agrees", "agrees in magnitude", "differs"]
    cells = [order.index(cell["verdict"]) for cell in table(out, "errors.csv")]
    worst = [order[max(cells[k:k + 36])] for k in (0, 36, 72)]
    assert [row["verdict"] for row in table(out, "paper.csv", rule="worst")] == worst
    assert set(worst) == set(order)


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
    cells = table(out, "errors.csv", method=method, reference="exact")
    assert len(cells) == 36
    for cell in cells:
        expected = float(errors[int(cell["i"]) - 1, int(cell["j"]) - 1])
        assert float(cell["ours"]) == pytest.approx(expected, rel=1e-5, abs=0)


def test_counted_costs_are_the_declared_ones(out):
    costs = table(out, "costs.csv")
    assert len({row["method"] for row in costs}) >= 22
    for row in costs:
        n, (factor, logarithm) = int(row["n"]), row["declared"].split("n^2")
        if "cyclic-reduction" in row["method"]:  # the count is no polynomial in n
            declared = float(factor) * n**2 * (math.log2(n) if logarithm else 1)
            assert int(row["total"]) == pytest.approx(declared, rel=2 * math.log2(n) / n)
        else:
            assert float(row["coefficient"]) == float(factor or 1)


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
    if method == "twisted":  # the paper calls Jain's formulae unstable, and prints no bound
        assert row["printed"] == "unstable"
        assert float(row["ours"].split()[1]) == pytest.approx(float(share * cond), rel=0.05)
    else:
        assert float(row["ours"].split()[0]) == pytest.approx(float(share), rel=0.05)


def test_the_predicted_failures_are_found(out):
    failures = table(out, "paper.csv", rule="fails")
    assert len(failures) == 7
    for row in failures:
        assert row["verdict"] == ("by construction" if row["place"] == "Figure 1" else "agrees")


def test_a_row_that_rests_on_a_reconstruction_says_so(out):
    for row in table(out, "paper.csv"):
        named = re.search("du-croz-higham|twisted|kw-sweep|kw-spiral", row["quantity"])
        assert (row["note"] == "reconstruction") == bool(named)


@pytest.mark.skipif(SANITIZED, reason="slow, and takes no new path")
@in_ci
def test_the_wins_of_remark_4_are_those_of_a_run(out, tmp_path):
    suite = write_suite(tmp_path, """
        [random uniform]
        n = 10, 30
        seed = 1..5000
        [random reciprocals]
        dist = reciprocals
        seed = 1..5000
        [near-singular]
        cond = 1e8
        seed = 1..5000""".replace("  ", ""))
    tridinv("run", suite, "--method", "kw-extended,kw-mixed", "--out", tmp_path / "run")
    extended, mixed = (np.array([float(row["residual_ratio"]) for row in
                                 table(tmp_path / "run", "trials.csv", method=method)])
                       for method in ("kw-extended", "kw-mixed"))
    assert len(extended) == 20000
    [row] = table(out, "paper.csv", place="Remark 4")
    assert row["ours"] == f"wins {sum(extended < mixed)} to {sum(extended > mixed)}"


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
@in_ci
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
