"""The benchmark's shape. Its figures are not tested: they depend on the machine."""
import json
import re
import subprocess
import sys

from support import BUILD, ROOT, rows, tridinv

COLUMNS = "part subject matrix n threads quantity value relation target met".split()


def test_a_quick_run_has_every_part_method_and_generator(tmp_path):
    shown = tridinv("bench", "--quick", "--out", tmp_path / "out").stdout
    found = rows((tmp_path / "out/bench.csv").read_text())
    assert list(found[0]) == COLUMNS == shown.splitlines()[0].split()
    assert json.loads((tmp_path / "out/manifest.json").read_text())["kind"] == "bench"
    described = re.findall(r"^  ([a-z][a-z-]+)  ", tridinv("bench", "--help").stdout, re.M)
    assert described == list(dict.fromkeys(row["part"] for row in found))
    assert not any(row["met"] for row in found)

    times = {row["subject"]: row["value"] for row in found if row["part"] == "methods"}
    assert len(times) > 26 and all(float(value) > 0 for value in times.values())
    counts = {(row["matrix"], row["quantity"]): float(row["value"])
              for row in found if row["part"] == "fallbacks"}
    assert counts["random", "matrices"] > 100 and counts["random", "fallbacks"] == 0
    assert counts["toeplitz:sub=0.9,diag=0.9,super=0.9", "fallbacks"] > 0

    def value(**wanted):
        return [float(row["value"]) for row in found if wanted.items() <= row.items()]

    ours, theirs = (value(subject=name, quantity="error") for name in ("solve", "dgtsv"))
    assert 0 < min(ours) and max(ours) <= 1 and max(theirs) > 1000
    for family in "opposed", "spread":  # the manual says that the work is quadratic
        work, at_twice_the_order = value(matrix=family, quantity="fallback_work")
        assert 3 < at_twice_the_order / work < 5


def test_a_part_runs_alone():
    shown = tridinv("bench", "--quick", "--part", "solve").stdout
    assert {line.split()[0] for line in shown.splitlines()[1:-2]} == {"solve"}


def test_methods_and_plugins_are_chosen():
    shown = tridinv("bench", "--quick", "--plugin", BUILD / "tests/thomas.so", "-m", "thomas,ge")
    lines = [line.split() for line in shown.stdout.splitlines()[1:-2]]
    assert [line[1] for line in lines] == ["thomas", "ge", "floor", "zeroing"]


def test_an_unknown_part_is_refused():
    assert "'kernels'" in tridinv("bench", "--part", "kernel", status=2).stderr


def rewrite(folder, page):
    subprocess.run([sys.executable, ROOT / "scripts/bench_table.py", folder, page], check=True)
    return page.read_text()


def test_the_tables_of_the_docs_follow_from_the_rows(tmp_path):
    (tmp_path / "manifest.json").write_text(json.dumps(
        {"environment": {"processor": "P", "compiler": "C"}, "summary": {"kernel": "K"}}))
    (tmp_path / "bench.csv").write_text(",".join(COLUMNS) + """
batch,K,a,4,1,speedup_over_gtsv,2.5,,,
batch,K,b,4,1,speedup_over_gtsv,1.5,at least,2,no
batch,K,a,8,1,speedup_over_gtsv,123,at least,3,yes
batch,portable,a,8,1,speedup_over_gtsv,1,,,
targets,scaled-minors,a,1000,1,time_over_floor,0.5,,,
targets,scaled-minors,a,10000,1,time_over_floor,1.25,at most,1.2,no
targets,scaled-minors,a,10000,2,time_over_floor,1.2,,,
targets,scaled-minors,b,10000,1,time_over_floor,,,,
solve,dgtsv,a,9,1,error,3e9,,,
solve,solve,a,9,1,error,0.25,,,
solve,solve,b,9,1,error,0.5,at most,1,yes
assess,ge,,,1,cpu_seconds,1,,,
assess,gepp,,,1,cpu_seconds,2.04,at most,3,yes
""")
    (tmp_path / "python.csv").write_text('case,peer,speedup\n"a, b",c,0.456\n')
    page = tmp_path / "page.md"
    page.write_text("".join(f"<!-- begin {name} -->\nstale\n<!-- end {name} -->\nkept\n"
                            for name in ("library", "python", "cancellation", "harness")))
    text = rewrite(tmp_path, page)
    assert text.count("kept") == 4 and "stale" not in text
    assert "| many inverses | `dgtsv` | 4, 8 | 1.5, 120 |" in text
    assert "| the floor | 1000, 1e4 | 2.0, 0.80 |" in text
    assert "| `zgtsv` |  | not measured |" in text
    assert "0.50 for the library and 3.0e9 for `dgtsv`" in text
    assert "built-in method | 2.0 |" in text and "| a, b | c | 0.46 |" in text


def test_the_published_tables_are_those_of_the_published_rows(tmp_path):
    published = (ROOT / "docs/performance.md").read_text()
    (tmp_path / "page.md").write_text(published)
    assert rewrite(ROOT / "results/bench", tmp_path / "page.md") == published
