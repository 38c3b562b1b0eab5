"""Files that SciPy, NumPy, Octave and R write, and ours read back by them."""
import io
import os
import subprocess

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from files_support import SMALL, awkward, band, columns, is_left_out, read, refusal
from peers import OCTAVE, R, run_peer
from support import PROGRAM, ROOT, SANITIZED, tridinv

SAVED = ROOT / "tests/data/saved"


@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
@pytest.mark.parametrize("layout, field", [
    ("array", "real"), ("array", "integer"), ("coordinate", "real"), ("coordinate", "integer")])
def test_scipy_matrix_market(tmp_path, layout, field, symmetry):
    a = awkward(6) if field == "real" else band([1, -2, 3], [4, 0, 6, 7], [8, 9, 2 ** 40])
    lower = np.tril(a, -1)
    a = {"general": a, "symmetric": np.tril(a) + lower.T, "skew-symmetric": lower - lower.T}
    a = a[symmetry]
    path = tmp_path / "a.mtx"
    scipy.io.mmwrite(path, a if layout == "array" else scipy.sparse.coo_matrix(a),
                     comment="two\nlines", symmetry=symmetry, precision=17)
    assert f"{layout} {field} {symmetry}" in path.read_text()
    assert np.array_equal(read(path), a)


def test_scipy_pattern(tmp_path):
    scipy.io.mmwrite(tmp_path / "a.mtx", scipy.sparse.coo_matrix(SMALL), field="pattern")
    assert np.array_equal(read(tmp_path / "a.mtx"), SMALL != 0)


@pytest.mark.parametrize("n", [1, 2, 3, 4, 150])
@pytest.mark.parametrize("options", [
    {}, {"delimiter": ",", "header": "A, as measured", "footer": "end"},
    {"delimiter": ";", "newline": "\r\n", "fmt": "%.17g"},
    {"delimiter": "\t", "header": "Table 1", "comments": "", "fmt": "%26.17E"}])
def test_savetxt(tmp_path, n, options):
    np.savetxt(tmp_path / "a", awkward(n), **options)
    assert np.array_equal(read(tmp_path / "a"), awkward(n))


@pytest.mark.parametrize("n", [1, 2, 3, 500])
@pytest.mark.parametrize("options", [
    {"header": "dl d du"}, {"header": "lower,main,upper", "delimiter": ",", "comments": ""}])
def test_savetxt_of_three_columns(tmp_path, n, options):
    np.savetxt(tmp_path / "a", columns(awkward(n)), **options)
    assert np.array_equal(read(tmp_path / "a"), awkward(n))


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("dtype", ["<f8", ">f8", "<f4", ">f4", ">f2",
                                   "i1", ">i2", "i4", "i8", "u8", "?"])
def test_npy(tmp_path, order, dtype):
    a = (SMALL / 3 if "f" in dtype else (8 * SMALL).astype(int)).astype(dtype, order=order)
    np.save(tmp_path / "a.npy", a)
    assert np.array_equal(read(tmp_path / "a.npy"), a.astype(float))


def test_every_finite_float16(tmp_path):
    values = np.arange(1 << 16, dtype=np.uint16).view(np.float16)
    banded = np.zeros((3, np.isfinite(values).sum()), np.float16)
    banded[1] = values[np.isfinite(values)]
    np.save(tmp_path / "a.npy", banded)
    tridinv("generate", tmp_path / "a.npy", "-o", tmp_path / "a.csv")
    diagonal = np.loadtxt(tmp_path / "a.csv", delimiter=",", skiprows=1)[:, 1]
    assert diagonal.tobytes() == banded[1].astype(float).tobytes()


@pytest.mark.parametrize("version", [(1, 0), (2, 0), (3, 0)])
def test_npy_through_a_pipe(version):
    stream = io.BytesIO()
    np.lib.format.write_array(stream, awkward(200), version)
    assert np.array_equal(read("-", input=stream.getvalue()), awkward(200))


@pytest.mark.parametrize("array, cause", [
    (SMALL + 1j, "complex"), (SMALL[:2], "not square"), (SMALL[0], "3 rows and 1 column"),
    (np.zeros((2, 2, 2)), "3 dimensions"), (np.zeros((0, 0)), "empty"),
    (SMALL.astype(object), "dtype"), (np.zeros((2, 2), "f8,f8"), "dtype"),
    (np.asfortranarray(SMALL + np.eye(3, k=2)), "entry (1,3) is 1, outside the band"),
    (np.diag([1, np.nan]), "entry (2,2) is NaN")])
def test_bad_npy(tmp_path, array, cause):
    np.save(tmp_path / "a.npy", array)
    assert cause in refusal(tmp_path / "a.npy")


def test_other_programs_complex_files(tmp_path):
    scipy.io.mmwrite(tmp_path / "a.mtx", SMALL + 1j)
    np.savetxt(tmp_path / "a.txt", SMALL + 1j)
    for name in ["a.mtx", "a.txt"]:
        assert "complex" in refusal(tmp_path / name)


def test_a_long_spec_keeps_to_matrix_markets_line_length():
    spec = "periodic:n=3,diag=" + ":".join(repr(k / 67e30) for k in range(1, 60))
    lines = tridinv("generate", spec).stdout.splitlines()
    comment = "".join(line[2:] for line in lines if line.startswith("% "))
    assert len(comment) > 1024 >= max(map(len, lines))
    assert tridinv("generate", comment).stdout.splitlines() == lines


@pytest.mark.parametrize("save", [np.save, np.savetxt, scipy.io.mmwrite])
def test_a_file_cut_anywhere_near_its_end_is_refused(tmp_path, save):
    stream = io.BytesIO()
    save(stream, SMALL / 3)
    whole = stream.getvalue().removesuffix(b"\n")
    for missing in range(1, 30):
        (tmp_path / "a").write_bytes(whole[:-missing])
        assert "truncated" in refusal(tmp_path / "a")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1250",
                                      "shift_jis", "koi8-r"])
def test_encodings_and_locale_change_nothing(tmp_path, encoding):
    text = "# Wróbel, матрица, 行列表\r\n4;1;0\r\n2;5,5;-0,125\r\n0;3;6"
    (tmp_path / "a").write_bytes(text.encode(encoding, "ignore"))
    assert np.array_equal(read(tmp_path / "a", env={**os.environ, "LC_ALL": "de_DE.UTF-8"}), SMALL)


@pytest.mark.parametrize("fresh", [False, True], ids=["committed", "fresh"])
@pytest.mark.parametrize("name, program, script, count", [
    ("octave", OCTAVE, "make_octave.m", 18), ("r", R, "make_r.R", 8)])
def test_files_of_octave_and_r(tmp_path, name, program, script, count, fresh):
    if fresh:
        run_peer(program, SAVED / script, cwd=tmp_path)
    paths = sorted((tmp_path if fresh else SAVED).glob(f"{name}-*"))
    assert len(paths) == count
    others = {"octave-int32": 8 * SMALL, "octave-diagonal": np.diag(np.diag(SMALL)),
              "octave-logical": SMALL != 0}
    for path in paths:
        if path.stem == "octave-complex":
            assert "complex" in refusal(path)
        elif not is_left_out(path.suffix):
            assert np.array_equal(read(path), others.get(path.stem, SMALL)), path.name


def load(path):
    if path.suffix == ".mtx":
        return scipy.io.mmread(path)
    return np.load(path) if path.suffix == ".npy" else np.loadtxt(path, delimiter=",", ndmin=2)


@pytest.mark.parametrize("n", [1, 2, 3, 70])
def test_a_written_matrix_reads_back(tmp_path, n):
    a = awkward(n)
    a[0, 0], a[-1, -1] = 5e-324, -0.0
    np.save(tmp_path / "in.npy", a)
    for name in ["a.mtx", "a.CSV", "a.npy"]:
        tridinv("generate", tmp_path / "in.npy", "-o", tmp_path / name)
        tridinv("generate", tmp_path / name, "-o", tmp_path / "back.npy")
        assert np.load(tmp_path / "back.npy").tobytes() == a.tobytes()
    assert np.array_equal(load(tmp_path / "a.mtx").toarray(), a)
    assert np.array_equal(np.loadtxt(tmp_path / "a.CSV", delimiter=",", skiprows=1, ndmin=2),
                          columns(a))


@pytest.mark.parametrize("n", [1, 3, 70])
@pytest.mark.parametrize("precision, dtype", [("binary64", "f8"), ("binary32", "f4")])
def test_a_written_inverse_reads_back(tmp_path, n, precision, dtype):
    matrix, option = f"toeplitz:n={n},sub=1,diag=7,super=2", f"--precision={precision}"
    paths = [tmp_path / name for name in ["x.npy", "x.mtx", "x.csv"]]
    for path in paths:
        tridinv("invert", matrix, "--method=gepp", option, "-o", path)
    x = load(paths[0])
    assert x.dtype == dtype
    assert np.allclose(read(matrix) @ x, np.eye(n), atol=1e-5)
    expected = tridinv("compare", matrix, "--method=gepp", option, "--csv").stdout
    for path in paths:
        assert np.array_equal(load(path), x.astype(float))
        assert tridinv("check", matrix, path, option, "--label=gepp", "--csv").stdout == expected


@pytest.mark.parametrize("program, code", [
    (OCTAVE + ["--eval"], """
        f = fopen('back', 'w');
        fwrite(f, [dlmread('a.csv', ',', 1, 0), csvread('x.csv')], 'double');
        fwrite(f, load('a.mtx')(2:end, 3), 'double');
        fclose(f);"""),
    (R + ["-e"], "writeBin(c(unlist(read.csv('a.csv')), unlist(read.csv('x.csv', header=FALSE)),"
                 "read.table('a.mtx', comment.char='%')[-1, 3]), 'back')")], ids=["octave", "r"])
def test_octave_and_r_read_our_files(tmp_path, program, code):
    for command, name in [("generate", "a.csv"), ("generate", "a.mtx"), ("invert", "x.csv")]:
        tridinv(command, "random:n=9,seed=1", "-o", tmp_path / name)
    run_peer(program, code, cwd=tmp_path)
    a = load(tmp_path / "a.mtx")
    expected = np.r_[np.c_[columns(a.toarray()), load(tmp_path / "x.csv")].ravel("F"), a.data]
    # R reads through long double, so it may round a decimal twice.
    np.testing.assert_array_max_ulp(np.fromfile(tmp_path / "back"), expected,
                                    maxulp=1 if program[0] == R[0] else 0)


def test_a_large_matrix_is_not_written_as_npy(tmp_path):
    done = tridinv("generate", "random:n=30000", "-o", tmp_path / "a.npy", status=2)
    assert "7.2 GB" in done.stderr and not list(tmp_path.iterdir())


@pytest.mark.skipif(SANITIZED, reason="the sanitizers' own memory would be measured")
def test_a_dense_table_is_read_in_linear_memory(tmp_path):
    def peak_kilobytes(n):
        with open(tmp_path / "a", "w") as table:
            table.writelines("0 " * i + "2 " + "0 " * (n - 1 - i) + "\n" for i in range(n))
        command = [PROGRAM, "generate", tmp_path / "a"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
            assert child.stdout.readline().startswith(b"%%MatrixMarket")
            with open(f"/proc/{child.pid}/status") as status:  # the full pipe keeps it alive
                peak = next(line for line in status if line.startswith("VmHWM"))
            child.stdout.read()
        return int(peak.split()[1])

    assert peak_kilobytes(4000) < 4000 ** 2 * 2 / 1024  # the size of the file
