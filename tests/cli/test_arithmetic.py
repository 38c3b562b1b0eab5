"""Formats and rounding modes, through the commands."""
import json
from fractions import Fraction

import numpy as np
import pytest

from support import rows, trials, tridinv, write_suite

SUITE = """\
[suite]
methods = kw-extended, gepp, lapack-gtsv
precisions = binary16, p30, binary32
roundings = stochastic, nearest, zero
seed = 7
[random]
n = 4, 70
seed = 1..6
"""


def inverse(tmp_path, matrix, *options):
    tridinv("invert", matrix, "-o", tmp_path / "x.npy", *options)
    return np.load(tmp_path / "x.npy")


def test_binary16_is_numpy_s_float16(tmp_path):
    dl, d, du = np.float16([[0.3, -1.7, 0.9], [2.1, 0.4, -3.3], [1.1, 0.7, 0]])
    u1 = d[1] - dl[0] / d[0] * du[0]
    u2 = d[2] - dl[1] / u1 * du[1]
    x22 = np.float16(1) / u2
    x12 = -(du[1] * x22) / u1
    x = inverse(tmp_path, "periodic:n=3,sub=0.3:-1.7,diag=2.1:0.4:-3.3,super=1.1:0.7",
                "-m", "ge", "--precision", "binary16")
    assert list(x[:, 2]) == [-(du[0] * x12) / d[0], x12, x22]


@pytest.mark.parametrize("precision, digits", [("binary64", 53), ("binary32", 24), ("bfloat16", 8),
                                               ("p5", 5)])
def test_directed_modes_enclose_a_third(tmp_path, precision, digits):
    def third(sign, mode):
        x = inverse(tmp_path, f"toeplitz:n=1,diag={3 * sign}", "-m", "ge", "--precision", precision,
                    "--rounding", mode)
        return Fraction(float(x[0, 0]))
    unit = Fraction(1, 2 ** (digits + 1))
    below = Fraction(1, 3) // unit * unit
    assert [third(1, mode) for mode in ("down", "zero", "up")] == [below, below, below + unit]
    assert [third(-1, mode) for mode in ("up", "zero", "down")] == [-below, -below, -below - unit]


def test_stochastic_runs_have_the_same_bytes_however_they_are_split(tmp_path):
    suite = write_suite(tmp_path, SUITE)
    tridinv("run", suite, "--out", tmp_path / "one", "--threads", 1)
    for index in range(3):
        tridinv("run", suite, "--out", tmp_path / str(index), "--shard", f"{index}/3",
                "--threads", 3)
    tridinv("merge", *(tmp_path / str(index) for index in range(3)), "--out", tmp_path / "merged")
    assert trials(tmp_path / "merged") == trials(tmp_path / "one")
    assert "324 equal" in tridinv("verify", tmp_path / "one").stdout

    found = rows(trials(tmp_path / "one").decode())
    row = [row for row in found if (row["rounding"], row["method"]) == ("stochastic", "gepp")][-1]
    again = ["compare", row["matrix"], "-m", "gepp", "--precision", row["precision"], "--csv",
             "--rounding", "stochastic", "--seed"]
    assert rows(tridinv(*again, 7).stdout) == [row] != rows(tridinv(*again, 8).stdout)
    lapack = [row for row in found if row["method"] == "lapack-gtsv" and row["status"] == "ok"]
    assert {(row["precision"], row["rounding"]) for row in lapack} == {("binary32", "nearest")}


def test_options_replace_a_suite_s_arithmetic(tmp_path):
    tridinv("run", write_suite(tmp_path, SUITE), "--out", tmp_path / "out", "--precision",
            "bfloat16,p9e4", "--rounding", "up")
    found = rows(trials(tmp_path / "out").decode())
    assert {(row["precision"], row["rounding"]) for row in found} == {("bfloat16", "up"),
                                                                      ("p9e4", "up")}
    assert "seed" not in json.loads((tmp_path / "out/manifest.json").read_text())["settings"]


@pytest.mark.parametrize("name", ["p54", "p1", "p11e1", "p11e12", "half", "p11e", "p011"])
def test_an_impossible_format_is_refused_with_the_valid_forms(name):
    error = tridinv("compare", "paper-10", "--precision", name, status=2).stderr
    assert "bfloat16" in error and "pPeE" in error


def test_check_scores_float16_in_binary16(tmp_path):
    a = np.array([[4, 1, 0], [1, 4, 1], [0, 1, 4]])
    matrix = "toeplitz:n=3,sub=1,diag=4,super=1"
    np.save(tmp_path / "x.npy", np.linalg.inv(a).astype(np.float16))
    [row] = rows(tridinv("check", matrix, tmp_path / "x.npy", "--csv").stdout)
    assert (row["precision"], row["finding"]) == ("binary16", "good")
    assert "use --precision binary16" in tridinv("check", matrix, tmp_path / "x.npy", "--precision",
                                                 "binary64").stdout
