"""report, heatmap and reproduce."""
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import xml.etree.ElementTree
from html import escape, unescape
from html.parser import HTMLParser
from urllib.parse import unquote

import pytest

from marks import in_ci
from support import BUILD, ROOT, rows, trials, tridinv, write_suite

NAME = os.fsdecode(b"<script>x & $a_$ 'caf\xe9'.mtx")
SUITE = f"""\
[suite]
methods = naive-lu, lewis, thomas
plugins = {BUILD / "tests/thomas.so"}
[paper-2016]
n = 3, 6, 90, 200
[hard-case]
name = tiny-pivot
[files mine]
patterns = *.mtx
[files]
patterns = band.txt
layout = banded
"""
FIRST_PAGE = """\
<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>tridinv: old</title></head><body><a href="figures/heatmap.svg">SVG</a></body></html>
"""


class Page(HTMLParser):
    """The tags, tables and images of a report. A cell is its text; `links` has where it leads."""

    def __init__(self, folder):
        super().__init__()
        self.tags, self.tables, self.images, self.cell = set(), [], [], None
        self.links, self.sheets = {}, {}
        self.text = (folder / "report.html").read_text()
        self.feed(self.text)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        if tag == "table":
            self.tables.append([])
        elif tag == "aside":
            self.sheets["#" + dict(attributes)["id"]] = len(self.tables)
        elif tag == "tr":
            self.tables[-1].append([])
        elif tag in ("td", "th"):
            self.cell = ""
        elif tag == "a" and self.cell is not None:
            place = len(self.tables) - 1, len(self.tables[-1]) - 1, len(self.tables[-1][-1])
            self.links[place] = dict(attributes)["href"]
        elif tag == "img":
            self.images.append(dict(attributes)["src"])

    def handle_data(self, data):
        if self.cell is not None:
            self.cell += data

    def handle_endtag(self, tag):
        if tag in ("td", "th"):
            self.tables[-1][-1].append(self.cell)
            self.cell = None


@pytest.fixture(scope="module", autouse=True)
def this_python():
    """Spares each call the search for one that has matplotlib."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TRIDINV_PYTHON", sys.executable)
        yield


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    home = tmp_path_factory.mktemp("report") / os.fsdecode(b"d\xe9j\xe0")
    home.mkdir()
    tridinv("generate", "toeplitz:n=50,sub=0.3,diag=0.1,super=1.1", "-o", home / NAME)
    (home / "band.txt").write_text("0 3 1 2\n9 8 7 6\n4 5 1 0\n")
    tridinv("run", write_suite(home, SUITE), "--out", home / "out", text=False)
    done = tridinv("report", home / "out", "--against", "name", text=False)
    assert (done.stdout, done.stderr) == (os.fsencode(f"{home}/out/report.html\n"), b"")
    return home / "out"


def in_a_shell(command):
    environment = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"}
    return subprocess.run(["sh", "-c", command], env=environment, capture_output=True, text=True,
                          check=True).stdout


def test_each_count_leads_to_its_trials_and_each_runs_again(run):
    page, stored = Page(run), rows(trials(run).decode())
    _, header, *body = page.tables[0]
    shown = []
    for i, cells in enumerate(body, 2):
        for j in range(2, header.index("median")):
            own = [row for row in stored
                   if (row["method"], row["finding"]) == (cells[0], header[j])]
            assert int(cells[j]) == len(own)
            if own:
                listed = page.tables[page.sheets[page.links[0, i, j]]][1:]
                again = [rows(in_a_shell(f"{trial[-1]} --csv"))[0] for trial in listed]
                assert sorted(list(row.values())[1:] for row in again) == sorted(
                    list(row.values())[1:] for row in own)
                shown += again
    assert len(shown) == len(stored) and "breakdown" in {row["status"] for row in shown}
    assert "tridinv explain paper-2016:n=200 --method lewis" in page.text


def test_the_folder_explains_its_own_findings(run):
    legend = json.loads((run / "manifest.json").read_text())["legend"]
    page = Page(run)
    for finding in {row["finding"] for row in rows(trials(run).decode())}:
        assert f"<dt>{finding}</dt><dd>{escape(legend['findings'][finding])}<" in page.text
        assert (finding in legend["failures"]) == (
            finding not in ("good", "outside", "ill-conditioned"))
    assert "at most 10n·eps·cond, and the relative error is below 0.1" in legend["findings"]["good"]


def test_it_shows_only_what_was_run(run):
    page = Page(run)
    assert "naive-miller" not in page.text and "Keller" not in page.text
    assert "naive-lu on paper-2016:n=90, a worst case" in page.text
    assert ["binary64", "paper-2016", "hard-case", "files mine", "file"] in [
        table[0] for table in page.tables]


def test_it_is_self_contained_and_names_stay_text(run):
    page = Page(run)
    assert "script" not in page.tags and "link" not in page.tags and "&lt;script&gt;" in page.text
    assert all(source.startswith("data:image/svg+xml") for source in page.images)
    figures = sorted((run / "figures").glob("*.svg"))
    assert len(figures) == len(page.images) == 7
    for figure in figures:
        width = xml.etree.ElementTree.parse(figure).getroot().get("width")
        wide = figure.stem == "heatmap" or "against" in figure.stem
        assert wide or width == "244.8pt"  # a journal's column
        assert figure.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
    assert "tiny-pivot" in (run / "figures/ratio-against-name-binary64-norm-1.svg").read_text()


def test_each_refutation_leads_to_its_witness(tmp_path):
    out = tmp_path / "my #1"
    tridinv("assess", "-m", "ge,kw-basic", "--trials", 2000, "--out", out / "a b")
    assert "Unstable in AX − I and XA − I: ge." in tridinv("report", out, "--summary").stdout
    page, stored = Page(out), rows((out / "a b/verdicts.csv").read_text())
    header, *body = page.tables[0]
    assert {"proved", "refuted"} <= {row["verdict"] for row in stored}
    for row in stored:
        i = [cells[0] for cells in body].index(row["method"])
        j = header.index(row["property"].replace("_", " "))
        assert body[i][j] == f"{row['verdict']} {row.get('checked_by', '')}".strip()
        sheet = re.search(f'<aside id="{page.links[0, i + 1, j][1:]}">.*?</aside>', page.text, re.S)
        assert all(row[key] in unescape(sheet[0]) for key in ("summary", "fault", "command"))
        files = [out / unquote(link) for link in re.findall('href="([^#"]+)"', sheet[0])]
        assert files == [out / "a b" / row["witness"]] * (row["verdict"] == "refuted")
    assert "holds no trials" in tridinv("report", out / "a b", "--trials", "good", status=2).stderr


def test_reproduce_stops_at_a_step_that_fails(tmp_path):
    assert "no folder" in tridinv("reproduce", "--reference", "none", cwd=tmp_path, status=2).stderr
    assert "would replace the reference" in tridinv(
        "reproduce", "--reference", tmp_path, "--out", ".", cwd=tmp_path, status=2).stderr
    (tmp_path / "old/paper").mkdir(parents=True)
    assert "would replace the reference" in tridinv(
        "reproduce", "--reference", "old/paper", "--out", "old", cwd=tmp_path, status=2).stderr
    (tmp_path / "out").write_text("my notes")
    error = tridinv("reproduce", cwd=tmp_path, status=2).stderr
    assert re.findall(r"^\$ (.*)", error, re.MULTILINE) == ["tridinv run all --out out --force"]
    assert (tmp_path / "out").read_text() == "my notes"


def test_a_long_count_gives_the_command_that_lists_it(tmp_path):
    suite = write_suite(tmp_path, "[suite]\nmethods = ge, gepp\n[clement]\nn = 3..41 step 2")
    tridinv("run", suite, "--out", tmp_path / "out")
    tridinv("report", tmp_path / "out", "-m", "gepp")
    command, = re.findall("<pre>(tridinv report [^<]*)", Page(tmp_path / "out").text)
    good = [row["matrix"] for row in rows(trials(tmp_path / "out").decode())
            if row["method"] == "gepp" and row["finding"] == "good"]
    assert [line.split()[2] for line in in_a_shell(command).splitlines()] == good


def test_a_folder_of_the_first_release(tmp_path):
    stored = next((ROOT / "tests/data/format-1").rglob("trials.csv")).parent
    copy = shutil.copytree(stored, tmp_path / "old")
    method = rows(trials(copy).decode())[0]["method"]
    (copy / "figures").mkdir()
    (copy / "figures/heatmap.svg").write_text("<svg/>")  # unmarked, as that release drew it
    (copy / "report.html").write_text(FIRST_PAGE)
    tridinv("report", copy, "--method", method, "--precision", "binary64")
    assert method in (copy / "figures/heatmap.svg").read_text()
    assert "tridinv assess --method" in Page(copy).text


@in_ci
def test_a_folder_of_studies(tmp_path):
    for study in "paper", "conjecture":
        shutil.copytree(ROOT / "results" / study, tmp_path / study)
    tridinv("search", "--method", "ge", "--trials", 100, "--out", tmp_path / "search")
    tridinv("bench", "--quick", "--part", "methods", "--out", tmp_path / "bench")
    tridinv("run", write_suite(tmp_path, "[clement]\nn = 3"), "--out", tmp_path / "run")
    (tmp_path / "begun").mkdir()
    (tmp_path / "begun/unfinished.json").touch()
    assert "begun is unfinished" in tridinv("report", tmp_path, status=2).stderr
    tridinv("report", tmp_path, "--only", "run,conjecture,paper,search,bench")
    page = Page(tmp_path)
    assert {"Conjecture 1", "The paper", "Speed", "Search against random sampling"} <= set(
        re.findall(r"<h2[^>]*>([^<]*)", page.text))
    assert "eps·n·cond ≤ 1/25" in page.text and "<dt>fitted</dt><dd>the paper does not" in page.text
    assert page.tables[0][1][-2] == "cost" and page.tables[0][1][-1].startswith("ns/entry")
    assert any({"4.4", "4.42", "agrees"} <= set(row) for table in page.tables for row in table)
    assert (tmp_path / "figures/conjecture.pdf").exists()


@pytest.mark.parametrize("name", ["report.html", "figures", "figures/error-binary64-norm-1.svg"])
def test_a_file_that_is_not_ours_stays(run, tmp_path, name):
    copy = shutil.copytree(run, tmp_path / "copy")
    if name == "figures":
        shutil.rmtree(copy / name)
    (copy / name).write_text("my notes")
    before = {path: path.read_bytes() for path in copy.rglob("*") if path.is_file()}
    assert f"{name} is in the way" in tridinv("report", copy, "-m", "lewis", status=2).stderr
    assert {path: path.read_bytes() for path in copy.rglob("*") if path.is_file()} == before


def test_an_interrupt_leaves_the_old_file_and_no_other(tmp_path):
    (tmp_path / "a.svg").write_text("old")
    stopped = subprocess.run([sys.executable, "-B", "-c", f"""if True:
        import os, pathlib, signal, sys
        sys.path[:0] = 2 * [{str(ROOT / "scripts")!r}]
        from tridinv_report import __main__ as entry, output
        os.fsync = lambda _: os.kill(os.getpid(), signal.SIGTERM)
        entry.parse = lambda: None
        entry.run = lambda _: output.save(pathlib.Path("a.svg"), b"new")
        entry.main()"""], cwd=tmp_path)
    assert stopped.returncode == 128 + signal.SIGTERM
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.svg", "old")]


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


@in_ci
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


def test_an_entry_that_underflowed_is_wholly_wrong(tmp_path):
    arguments = "heatmap", "hard-case:name=underflow-4", "-m", "kw-basic"
    lost = rows(tridinv(*arguments).stdout)[9]  # x(3,2) is 0, and y is about 1e-400
    assert (lost["relative_error"], lost["entry_error"][-3:]) == ("1.00000e+00", "-93")
    tridinv(*arguments, "-o", tmp_path / "a.svg",
            env={**os.environ, "TRIDINV_PYTHON": "false"})  # which is passed over
    drawn = (tmp_path / "a.svg").read_text()
    assert "4.5e-93" not in drawn and "hatched" in drawn
