"""--layout, a suite's layout, and the readers' notes."""
import json

import numpy as np
import pytest
import scipy.linalg

from files_support import SMALL, awkward, read, refusal
from support import rows, tridinv, write_suite


def banded(a):
    """The array that solve_banded takes for `a`, which SciPy confirms."""
    ab = np.array([np.r_[0, np.diag(a, 1)], np.diag(a), np.r_[np.diag(a, -1), 0]])
    assert np.allclose(scipy.linalg.solve_banded((1, 1), ab, a), np.eye(len(a)))
    return ab


def test_every_command_of_one_matrix_takes_a_layout(tmp_path):
    np.save(tmp_path / "ab.npy", banded(SMALL))
    np.save(tmp_path / "x.npy", np.linalg.inv(SMALL))
    assert "--layout" in refusal(tmp_path / "ab.npy")
    assert np.array_equal(read(tmp_path / "ab.npy", "--layout=banded"), SMALL)
    for command, *rest in [["invert"], ["compare", "--method=gepp"], ["check", "x.npy"]]:
        tridinv(command, "ab.npy", *rest, "--layout=banded", cwd=tmp_path)
    assert "'banded'" in tridinv("invert", "ab.npy", "--layout=band", status=2).stderr


def test_a_layout_that_does_not_apply_is_noted(tmp_path):
    np.save(tmp_path / "a.npy", awkward(4))
    assert "does not apply" in tridinv("generate", tmp_path / "a.npy", "--layout=rows").stderr


def test_a_suites_layout_is_run_and_verified(tmp_path):
    np.save(tmp_path / "ab.npy", banded(SMALL))
    (tmp_path / "a.txt").write_text("Case 7\n4 1 0\n2 5.5 -0.125\n0 3 6\n")
    text = "[suite]\nmethods = gepp\n[files]\nab.npy\nlayout = banded\n[files]\na.txt\n"
    done = tridinv("run", write_suite(tmp_path, text), "--out", tmp_path / "out")
    assert done.stderr.count("not used: line 1 ('Case 7')") == 1
    first, second = rows((tmp_path / "out/trials.csv").read_text())
    assert first | {"matrix": "a.txt"} == second
    manifest = json.loads((tmp_path / "out/manifest.json").read_text())
    assert manifest["settings"]["layouts"] == {"ab.npy": "banded"}
    tridinv("verify", tmp_path / "out")


@pytest.mark.parametrize("text, cause", [
    ("[files]\nlayout = band\n", ":2: unknown layout"),
    ("[files]\nlayout = rows, banded\n", ":2: a section has one layout"),
    ("[files]\na.txt\n[files]\nlayout = rows\npatterns = a.txt\n", ":5: a.txt has another layout")])
def test_a_bad_layout_in_a_suite(tmp_path, text, cause):
    (tmp_path / "a.txt").write_text("4 1\n2 5\n")
    assert cause in tridinv("run", write_suite(tmp_path, text), "--dry-run", status=2).stderr
