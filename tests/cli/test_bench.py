"""The benchmark's shape. Its figures are not tested: they depend on the machine."""
import json
import subprocess
import sys

from support import BUILD, ROOT, rows, tridinv

COLUMNS = "part subject matrix n threads quantity value relation target met".split()


def test_a_quick_run_has_every_part_method_and_generator(tmp_path):
    shown = tridinv("bench", "--quick", "--out", tmp_path / "out").stdout
    found = rows((tmp_path / "out/bench.csv").read_text())
    assert list(found[0]) == COLUMNS == shown.splitlines()[0].split()
    assert json.loads((tmp_path / "out/manifest.json").read_text())["kind"] == "bench"
    assert {row["part"] for row in found} >= {"methods", "kernels", "fallbacks", "factored",
                                              "targets"}
    assert not any(row["met"] for row in found)

    times = {row["subject"]: row["value"] for row in found if row["part"] == "methods"}
    assert len(times) > 26 and all(float(value) > 0 for value in times.values())
    counts = {(row["matrix"], row["quantity"]): float(row["value"])
              for row in found if row["part"] == "fallbacks"}
    assert counts["random", "matrices"] > 100 and counts["random", "fallbacks"] == 0
    assert counts["toeplitz:sub=0.9,diag=0.9,super=0.9", "fallbacks"] > 0


def test_methods_and_plugins_are_chosen():
    shown = tridinv("bench", "--quick", "--plugin", BUILD / "tests/thomas.so", "-m", "thomas,ge")
    lines = [line.split() for line in shown.stdout.splitlines()[1:-2]]
    assert [line[1] for line in lines] == ["thomas", "ge", "floor", "zeroing"]


def test_an_unknown_part_is_refused():
    assert "'kernels'" in tridinv("bench", "--part", "kernel", status=2).stderr


def test_the_table_of_the_docs_is_rewritten(tmp_path):
    tridinv("bench", "--quick", "--part", "fallbacks,targets", "--out", tmp_path / "out")
    page = tmp_path / "page.md"
    page.write_text("above\n<!-- begin measured -->\nstale\n<!-- end measured -->\nbelow\n")
    subprocess.run([sys.executable, ROOT / "scripts/bench_table.py", tmp_path / "out", page],
                   check=True)
    text = page.read_text()
    assert text.startswith("above\n") and text.endswith("-->\nbelow\n") and "stale" not in text
    assert "| targets | scaled-minors | 1 | speedup_over_gtsv | 8 |" in text
    assert "| `random` | 1 | fallbacks |  | 0 of 400 |" in text
