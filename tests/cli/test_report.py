"""report, heatmap, and the summary of scripts/reproduce."""
import os
import re
import shlex
import shutil
import subprocess
import xml.etree.ElementTree
from html.parser import HTMLParser

import pytest

from support import BUILD, ROOT, rows, trials, tridinv, write_suite

NAME = "<script>x & $a_$ 'q'.mtx"
SUITE = f"""\
[suite]
methods = naive-lu, lewis, thomas
plugins = {BUILD / "tests/thomas.so"}
[paper-2016]
n = 3, 6, 90, 200
[hard-case]
name = tiny-pivot
[files]
patterns = *.mtx
"""


class Page(HTMLParser):
    """The tags, the tables and the images of a report."""

    def __init__(self, folder):
        super().__init__()
        self.tags, self.tables, self.images, self.cell = set(), [], [], None
        self.text = (folder / "report.html").read_text()
        self.feed(self.text)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        if tag == "table":
            self.tables.append([])
        elif tag == "tr":
            self.tables[-1].append([])
        elif tag in ("td", "th"):
            self.cell = ""
        elif tag == "img":
            self.images.append(dict(attributes)["src"])

    def handle_data(self, data):
        if self.cell is not None:
            self.cell += data

    def handle_endtag(self, tag):
        if tag in ("td", "th"):
            self.tables[-1][-1].append(self.cell)
            self.cell = None


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    home = tmp_path_factory.mktemp("report")
    tridinv("generate", "toeplitz:n=50,sub=0.3,diag=0.1,super=1.1", "-o", home / NAME)
    tridinv("run", write_suite(home, SUITE), "--out", home / "out")
    done = tridinv("report", home / "out", "--matrix", home / NAME, "--method", "lewis")
    assert (done.stdout, done.stderr) == (f"{home}/out/report.html\n", "")
    return home / "out"


def test_it_opens_with_methods_against_families(run):
    header, *body = Page(run).tables[0]
    assert header == ["binary64", "all", "paper-2016", "hard-case", "file"]
    cells = {row[0]: dict(zip(header, row)) for row in body}
    found = rows(trials(run).decode())
    worst = max(float(row["residual_ratio"]) for row in found
                if (row["method"], row["generator"]) == ("thomas", "paper-2016"))
    assert cells["thomas"]["paper-2016"] == f"{worst:.2g} 0%"
    assert cells["thomas"]["hard-case"].endswith(" 100%")
    assert cells["lewis"]["paper-2016"].endswith(" 25%")  # it overflows at n = 200


def test_it_is_self_contained_and_names_stay_text(run):
    page = Page(run)
    assert "script" not in page.tags and "link" not in page.tags and "&lt;script&gt;" in page.text
    assert all(source.startswith("data:image/svg+xml") for source in page.images)
    figures = sorted((run / "figures").glob("*.svg"))
    assert len(figures) == len(page.images) == 7
    for figure in figures:
        xml.etree.ElementTree.parse(figure)
        assert figure.with_suffix(".pdf").read_bytes().startswith(b"%PDF")


def test_each_worst_case_runs_again(run):
    header, *cases = Page(run).tables[-1]
    assert len(cases) == 3
    for method, _, _, ratio, command in cases:
        output = tridinv(*shlex.split(command)[1:], "--csv", cwd=BUILD / "tests").stdout
        assert [(row["method"], row["residual_ratio"]) for row in rows(output)] == [(method, ratio)]


def test_a_folder_of_studies(tmp_path):
    tridinv("paper", "--out", tmp_path / "paper")
    tridinv("conjecture", "--out", tmp_path / "conjecture", "--trials", 10000)
    tridinv("search", "--method", "ge", "--trials", 100, "--out", tmp_path / "search")
    tridinv("bench", "--quick", "--part", "methods,kernels", "--out", tmp_path / "bench")
    tridinv("run", "quick", "--method", "ge", "--out", tmp_path / "run")
    (tmp_path / "begun").mkdir()
    (tmp_path / "begun/unfinished.json").touch()
    assert "begun is unfinished" in tridinv("report", tmp_path, status=2).stderr
    tridinv("report", tmp_path, "--only", "run,conjecture,paper,search,bench")
    page = Page(tmp_path)
    assert {"Conjecture 1", "The paper", "Speed", "Search against random sampling"} <= set(
        re.findall(r"<h2[^>]*>([^<]*)", page.text))
    assert any(row[2:5] == ["4.4", "4.42", "agrees"] for table in page.tables for row in table)
    assert (tmp_path / "figures/conjecture.pdf").exists()


def test_empty_and_damaged_folders(run, tmp_path):
    def refusal(folder):
        error = tridinv("report", folder, status=2).stderr
        assert "Traceback" not in error
        return error

    assert "holds no results" in refusal(tmp_path)
    assert "No such file" in refusal(tmp_path / "none")
    copy = shutil.copytree(run, tmp_path / "copy")
    (copy / "trials.csv").write_bytes(trials(run).replace(b"ok", b"singular", 1))
    assert "SHA-256" in refusal(copy)
    (copy / "trials.csv").write_bytes(trials(run)[:300])
    assert "trials.csv:3: damaged" in refusal(copy)
    (copy / "manifest.json").write_text("{\n[")
    assert "manifest.json:2: damaged" in refusal(copy)
    (copy / "manifest.json").rename(copy / "unfinished.json")
    assert "unfinished" in refusal(copy)


def test_heatmap(tmp_path):
    for spec, cells in ("paper-2016", 36), ("toeplitz:n=450,diag=2.001", 200 * 200):
        found = rows(tridinv("heatmap", spec, "-m", "naive-lu").stdout)
        whole = rows(tridinv("compare", spec, "-m", "naive-lu", "--csv").stdout)[0]
        assert len(found) == cells
        assert max((row["entry_error"] for row in found), key=float) == whole["entry_error"]
    corner = rows(tridinv("heatmap", "paper-2016", "-m", "naive-lu").stdout)[30]
    assert (corner["first_row"], corner["first_column"], corner["error"][:3]) == ("6", "1", "4.4")
    tridinv("heatmap", "hard-case:name=one", "-o", tmp_path / "exact.png")
    assert (tmp_path / "exact.png").read_bytes().startswith(b"\x89PNG")
    tridinv("heatmap", "hard-case:name=hidden-singular", "-m", "lapack-gtsv", status=1)
    tridinv("heatmap", "lesp", "-o", tmp_path / "a.doc", status=2)


def test_the_summary_counts_rows_that_equal_the_reference(tmp_path):
    for name, seeds in ("out", "1..4"), ("results", "2..9"):
        suite = write_suite(tmp_path, f"[suite]\nmethods = ge, lewis\n[random]\nseed = {seeds}")
        tridinv("run", suite, "--out", tmp_path / name / "mine")
    output = subprocess.run([ROOT / "scripts/report", "summary", "out", "results", "mine"],
                            cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert "6 of 8 rows equal" in output and re.search(r"^lewis +4 +0% ", output, re.MULTILINE)


def test_a_python_without_matplotlib_is_passed_over(tmp_path):
    tridinv("heatmap", "lesp", "-o", tmp_path / "a.svg",
            env={**os.environ, "TRIDINV_PYTHON": "false"})
    assert (tmp_path / "a.svg").exists()
