"""Methods from plug-ins."""
import shutil

import pytest

from support import BUILD, ROOT, rows, trials, tridinv, write_suite

THOMAS, FAULTY = BUILD / "tests/thomas.so", BUILD / "tests/faulty.so"


def test_the_example_is_short_and_right():
    source = (ROOT / "examples/plugin/thomas.c").read_text()
    assert f"in {len(source.splitlines())} lines" in (ROOT / "docs/plugins.md").read_text()
    for n in 1, 2, 9, 100:
        row = rows(tridinv("compare", f"random:n={n},dominant=yes", "--plugin", THOMAS,
                           "--csv").stdout)[-1]
        assert (row["method"], row["status"]) == ("thomas", "ok")
        assert float(row["residual_ratio"]) < 2


def test_a_missing_precision_is_not_applicable():
    output = tridinv("compare", "lesp", "--plugin", THOMAS, "-m", "thomas", "--csv", "--precision",
                     "binary32").stdout
    assert rows(output)[0]["status"] == "not-applicable"


def test_faults_become_rows_and_the_run_goes_on(tmp_path):
    shutil.copy(FAULTY, tmp_path)
    suite = write_suite(tmp_path, "[suite]\nmethods = faulty, ge\nplugins = faulty.so\n"
                                  "timeout = 1\n[toeplitz]\nsub = 0\nsuper = 0\nn = 1..9, 300")
    done = tridinv("run", suite, "--out", tmp_path / "out")
    assert done.stdout == "" and "noise" in done.stderr
    found = rows(trials(tmp_path / "out").decode())
    assert [row["status"] for row in found[::2]] == [
        "ok", "crashed", "timeout", "crashed", "incomplete", "crashed", "ok", "ok", "ok", "ok"]
    assert {(row["status"], row["error"]) for row in found[1::2]} == {("ok", "0")}

    longer = tridinv("run", suite, "--out", tmp_path / "out", "--timeout", 9, status=2)
    assert "plugin_timeout: 1.0 -> 9.0" in longer.stderr
    assert "--plugin" in tridinv("verify", tmp_path / "out", status=2).stderr
    tridinv("verify", tmp_path / "out", "--plugin", FAULTY)


@pytest.mark.parametrize("name, finding", [("symmetric", "outside"), ("version1", "unstable")])
def test_version_1_loads_and_what_follows_its_descriptor_is_no_assumption(name, finding):
    output = tridinv("compare", "lesp", "--plugin", BUILD / f"tests/{name}.so", "-m", "faulty",
                     "--csv").stdout
    assert rows(output)[0]["finding"] == finding


def test_invert_reports_a_crash():
    done = tridinv("invert", "lesp:n=2", "--plugin", FAULTY, "-m", "faulty", status=1)
    assert "faulty crashed" in done.stderr and done.stdout == ""


@pytest.mark.parametrize("path, message", [
    ("missing.so", "No such file"),
    (ROOT / "CMakeLists.txt", "cannot load it"),
    (BUILD / "tests/future.so", "version 99"),
    (BUILD / "tests/twin.so", "already taken by a built-in method"),
    (BUILD / "tests/formula.so", "must start with a letter"),
    (BUILD / "tests/nameless.so", "does not define"),
])
def test_refusals(path, message):
    error = tridinv("compare", "lesp", "--plugin", path, status=2).stderr
    assert str(path) in error and message in error


def test_two_plugins_of_one_name(tmp_path):
    twin = shutil.copy(THOMAS, tmp_path / "twin.so")
    tridinv("list", "methods", "--plugin", THOMAS, "--plugin", THOMAS)
    error = tridinv("list", "methods", "--plugin", THOMAS, "--plugin", twin, status=2).stderr
    assert "already taken by" in error
