"""Files that are easily misread. Each in tests/data/awkward stands for a kind that users have."""
import io

import numpy as np
import pytest
import scipy.io

from files_support import band, is_left_out
from support import ROOT, tridinv

FOLDER = ROOT / "tests/data/awkward"
B = band([2, 3, 8], [4, 5, 6, 9], [1, -1, 7])


def m(n):
    return band(np.arange(1, n), np.arange(4, n + 4), -np.arange(1, n) - 0.5)


# The command's words, the matrix, and a part of its notes.
MATRICES = [
    ("spdiags3.csv --layout=spdiags", m(3), ""),
    ("spdiags3.csv", [[1, 4, 0], [2, 5, -1.5], [0, 6, -2.5]], "give --layout spdiags"),
    ("spdiags4.csv --layout=spdiags", m(4), ""),
    ("abc3.csv --layout=rows", [[1, 0, 0], [-1, 3, -2], [0, 0, 1]], ""),
    ("short_row.txt", m(3), "column 'note'"),
    ("julia_columns.txt", m(3), "read as columns"),
    ("triplets_col_row.csv", m(2), "'col,row,value'"),
    ("triplets3_header.csv", np.diag([4, 5, 6]), "triplets"),
    ("pd_coords.csv", m(3), "line 1 (',0.5,1.0,1.5'), the labels in column 1"),
    ("pd_named_axes.csv", m(3), "line 1 ('col,0,1,2'), line 2 ('row,,,')"),
    ("v4_scipy.mat", m(4), ""),
    ("hdf5_v70.mat", band([1, 1], [4, 4, 4], [1, 1]), ""),
    ("skippable.zst", B, ""),
    ("complex_beside.mat", B, "variable 'lam'"),
    ("diags_X.npz", m(4), "variable 'X'"),
    ("coords.npz", B, "")]

# The order, the right-hand side's file and its numbers.
SIDES = [(4, "rhs_index.csv", [1.5, 2.5, 3.5, 4.5]), (4, "A_and_b.mat", [1, 2, 3, 4])]

REFUSALS = [
    ("generate damaged_member.gz", "incorrect data check"),
    ("generate abc3.csv", "under the header 'a,b,c' it could be read with --layout rows"),
    ("generate spdiags4.csv", "--layout spdiags"),
    ("generate spdiags4.csv --layout=rows", "--layout spdiags"),
    ("generate diags_I.mat", "two matrices"),
    ("generate abcd4.txt", "name them sub, diag and super"),
    ("solve toeplitz:n=3 rhs_decimal_comma.csv", "decimal commas")]


def run(command, status=0):
    if (".mat" in command and is_left_out(".mat")) or (
            any(end in command for end in [".gz", ".zst", ".npz"]) and is_left_out(".gz")):
        pytest.skip("built without the library")
    return tridinv(*command.split(), status=status, cwd=FOLDER)


@pytest.mark.parametrize("words, matrix, note", MATRICES)
def test_a_matrix(words, matrix, note):
    done = run("generate " + words)
    assert np.array_equal(scipy.io.mmread(io.StringIO(done.stdout)).toarray(), matrix)
    assert note in done.stderr


@pytest.mark.parametrize("n, name, b", SIDES)
def test_a_right_hand_side(n, name, b):
    done = run(f"solve toeplitz:n={n},sub=0,diag=1,super=0 {name}")
    assert [float(line) for line in done.stdout.splitlines()] == b


def test_one_file_holds_both_operands():
    x = np.loadtxt(io.StringIO(run("solve A_and_b.mat A_and_b.mat").stdout))
    assert np.allclose(m(4) @ x, [1, 2, 3, 4], rtol=1e-14, atol=0)


@pytest.mark.parametrize("command, cause", REFUSALS)
def test_a_refusal(command, cause):
    assert cause in run(command, status=2).stderr


def test_the_advice_on_decimal_commas_works():
    text = (FOLDER / "rhs_decimal_comma.csv").read_text()
    for mark, b in [(";", "1.5 2.25 3.75"), (",", "1 5 2 25 3 75")]:
        done = tridinv("solve", "toeplitz:n=3,sub=0,diag=1,super=0", "-",
                       input=f"sep={mark}\n{text}")
        assert done.stdout.split() == b.split()


def test_every_file_is_tested():
    commands = " ".join([case[0] for case in MATRICES + REFUSALS] + [case[1] for case in SIDES])
    assert {path.name for path in FOLDER.iterdir()} <= set(commands.split())
