"""Compressed files, archives, .npz and MAT-files, as Python and SciPy write them."""
import bz2
import ctypes
import ctypes.util
import gzip
import io
import lzma
import os
import struct
import tarfile
import zipfile
import zlib

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from files_support import SMALL, awkward, is_left_out, read, refusal
from support import tridinv

archives = pytest.mark.skipif(is_left_out(".gz"), reason="built without libarchive")
mat_files = pytest.mark.skipif(is_left_out(".mat"), reason="built without libmatio")

A = awkward(6)
VECTORS = {"du": np.diag(A, 1), "d": np.diag(A), "dl": np.diag(A, -1)}
BANDED = np.array([np.r_[0, VECTORS["du"]], VECTORS["d"], np.r_[VECTORS["dl"], 0]])
LIMIT = 512 << 20


def market(a):
    stream = io.BytesIO()
    scipy.io.mmwrite(stream, scipy.sparse.coo_matrix(a), precision=17)
    return stream.getvalue()


def write_tar(path, files):
    with tarfile.open(path, "w:gz") as archive:
        for name, contents in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(contents)
            archive.addfile(member, io.BytesIO(contents))


def savez(path, variables):
    with open(path, "wb") as stream:
        np.savez_compressed(stream, **variables)


containers = pytest.mark.parametrize("save", [
    pytest.param(savez, marks=archives), pytest.param(scipy.io.savemat, marks=mat_files)])


@archives
@pytest.mark.parametrize("compress", [
    gzip.compress, bz2.compress, lzma.compress,
    lambda data: gzip.compress(data[:99]) + gzip.compress(data[99:]),
    lambda data: gzip.compress(data) + gzip.compress(b"") + bytes(20)])
def test_a_compressed_file_through_a_pipe(compress):
    assert np.array_equal(read("-", input=compress(market(A))), A)


@archives
def test_the_matrix_is_found_among_a_collections_files(tmp_path):
    path = tmp_path / "a.tar.gz"
    files = {"a/README": b"A matrix from 1987.\n", "a/._a.mtx": b"\0\5", "a/a.mtx": market(A),
             "a/a_b.mtx": market(np.ones((6, 1)))}
    write_tar(path, files)
    assert np.array_equal(read(path, cwd=tmp_path), A)
    assert "not used: member 'a/README', member 'a/a_b.mtx'" in tridinv("generate", path).stderr
    assert os.listdir(tmp_path) == [path.name]
    write_tar(path, files | {"a/full.mtx": market(np.ones((6, 6)))})
    assert "both 'a/a.mtx' and 'a/full.mtx'" in refusal(path)
    write_tar(path, {"a.mtx": market(np.ones((6, 6)))})
    assert "a.tar.gz(a.mtx):7: entry (3,1)" in refusal(path)


@archives
def test_a_zip_of_a_table_is_read_and_a_workbook_is_named(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("Wróbel.csv", "4,1\n2,5\n")
    assert np.array_equal(read(tmp_path / "a.zip"), [[4, 1], [2, 5]])
    with zipfile.ZipFile(tmp_path / "a.zip", "a") as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")
    assert ".xlsx" in refusal(tmp_path / "a.zip")


@archives
@pytest.mark.parametrize("form", ["csr", "csc", "coo", "dia"])
def test_save_npz(tmp_path, form):
    scipy.sparse.save_npz(tmp_path / "a.npz", scipy.sparse.coo_matrix(A).asformat(form))
    assert np.array_equal(read(tmp_path / "a.npz"), A)


@archives
def test_save_npz_is_read_as_scipy_reads_it(tmp_path):
    path = tmp_path / "a.npz"
    for a in [scipy.sparse.coo_matrix(([1, 2, 4], ([0, 1, 1], [0, 1, 1]))),
              scipy.sparse.spdiags(np.arange(1.0, 10).reshape(3, 3), [-1, 0, 1], 3, 3)]:
        scipy.sparse.save_npz(path, a, compressed=False)
        assert np.array_equal(read(path), a.toarray())
    scipy.sparse.save_npz(path, scipy.sparse.bsr_matrix(A))
    assert "tocsr" in refusal(path)
    np.savez(path, format="csr", shape=[2, 2], data=[1, 2], indices=[0, 2], indptr=[0, 1, 2])
    assert "do not fit" in refusal(path)


@archives
@pytest.mark.parametrize("values", [
    np.array([True, True, True]), np.float32([1, 2 ** -24, 2 ** -24]), np.float32([.1, .2, .4])])
def test_repeated_entries_are_summed_as_scipy_sums_them(tmp_path, values):
    a = scipy.sparse.coo_matrix((values, ([1, 1, 1], [0, 0, 0])), shape=(2, 2))
    scipy.sparse.save_npz(tmp_path / "a.npz", a)
    assert a.toarray()[1, 0] != values.astype(float).sum()
    assert np.array_equal(read(tmp_path / "a.npz"), a.toarray())


@containers
@pytest.mark.parametrize("variables, note", [
    ({"A": A}, ""), (VECTORS, ""), ({"ab": BANDED, "n": 6}, "banded array"),
    ({"b": np.ones(6), "A": A, "title": "text"}, "not used: variable 'b', variable 'title'")])
def test_variables(tmp_path, save, variables, note):
    save(tmp_path / "a.mat", variables)
    done = tridinv("generate", tmp_path / "a.mat")
    assert np.array_equal(scipy.io.mmread(io.StringIO(done.stdout)).toarray(), A)
    assert note in done.stderr if note else done.stderr == ""


@containers
@pytest.mark.parametrize("variables, cause", [
    ({"A": A, "B": A}, "variable 'B': it could be meant as well as 'A'"),
    (VECTORS | {"dl": VECTORS["dl"] + 1j}, "variable 'dl': the matrix is complex"),
    ({"A": A + 1j, "I": np.eye(6)}, "could be meant"), ({"A": A + 1j}, "complex"),
    (VECTORS | {"duu": np.ones(4)}, "more than three diagonals"),
    ({"x": np.ones((1, 2)), "y": np.ones((2, 2, 2))}, "'x' (1 by 2), 'y' (no matrix of numbers)"),
    ({"A": A + np.eye(6, k=5)}, "periodic")])
def test_bad_variables(tmp_path, save, variables, cause):
    save(tmp_path / "a.mat", variables)
    assert cause in refusal(tmp_path / "a.mat")


@mat_files
@pytest.mark.parametrize("compressed", [False, True])
@pytest.mark.parametrize("a", [
    scipy.sparse.csc_matrix(A), scipy.sparse.csc_matrix(A != 0), scipy.sparse.csc_matrix((4, 4)),
    np.float32(SMALL / 3), np.int16(8 * SMALL)], ids=["sparse", "logical", "zero", "f4", "i2"])
def test_savemat(tmp_path, a, compressed):
    scipy.io.savemat(tmp_path / "a.mat", {"A": a}, do_compression=compressed)
    assert np.array_equal(read(tmp_path / "a.mat"), scipy.sparse.coo_matrix(a).toarray())


def write_version_7_3(path, shape, data, class_code):
    """Neither SciPy nor Octave writes it, so libmatio does."""
    matio = ctypes.CDLL(ctypes.util.find_library("matio"))
    matio.Mat_CreateVer.restype = matio.Mat_VarCreate.restype = ctypes.c_void_p
    version, double_type, compressed = 0x200, 9, 1
    file = ctypes.c_void_p(matio.Mat_CreateVer(bytes(path), None, version))
    if not file:
        pytest.skip("this libmatio has no HDF5")
    variable = matio.Mat_VarCreate(b"A", class_code, double_type, 2,
                                   (ctypes.c_size_t * 2)(*shape), data, 0)
    matio.Mat_VarWrite(file, ctypes.c_void_p(variable), compressed)
    matio.Mat_Close(file)


def write_sparse_7_3(path, a):
    rows, starts = np.uint32(a.indices), np.uint32(a.indptr)
    fields = struct.pack("IPIPIIP", a.nnz, rows.ctypes.data, a.nnz, starts.ctypes.data,
                         len(starts), a.nnz, a.data.ctypes.data)  # libmatio's mat_sparse_t
    write_version_7_3(path, a.shape, fields, class_code=5)


@mat_files
def test_version_7_3(tmp_path):
    write_version_7_3(tmp_path / "a.mat", A.shape, A.tobytes("F"), class_code=6)
    write_sparse_7_3(tmp_path / "b.mat", scipy.sparse.csc_matrix(A))
    for name in ["a.mat", "b.mat"]:
        assert np.array_equal(read(tmp_path / name), A)


@mat_files
def test_a_sparse_variable_of_version_7_3_is_measured_before_it_is_read(tmp_path):
    """HDF5 reads a chunk that was never written as zeros, so the claim costs the file nothing."""
    path, entries = tmp_path / "a.mat", 1237
    write_sparse_7_3(path, scipy.sparse.csc_matrix(
        (np.ones(entries), np.zeros(entries), [0, entries, entries]), shape=(2, 2)))
    assert read(path)[0, 0] == entries
    extent = struct.pack("<2Q", entries, entries)  # a dataset's size, and its largest size
    path.write_bytes(path.read_bytes().replace(extent, struct.pack("<2Q", 10 ** 8, 10 ** 8)))
    assert "limit of 512 MiB" in refusal(path)


@mat_files
def test_version_4(tmp_path):
    path = tmp_path / "a.mat"
    for variables in [VECTORS, {"A": scipy.sparse.csc_matrix(A), "z": 1j, "s": "text"}]:
        scipy.io.savemat(path, variables, format="4")
        assert np.array_equal(read(path), A)
    path.write_bytes(path.read_bytes()[:-2])
    assert "damaged" in refusal(path)


@pytest.mark.parametrize("save", [
    pytest.param(lambda path: path.write_bytes(gzip.compress(market(A), 0)), marks=archives),
    pytest.param(lambda path: savez(path, {"A": A}), marks=archives),
    pytest.param(lambda path: scipy.io.savemat(path, {"A": A}, do_compression=True),
                 marks=mat_files)], ids=["gzip", "npz", "mat"])
def test_damage_is_noticed(tmp_path, save):
    path = tmp_path / "a.mat"
    save(path)
    whole = path.read_bytes()
    middle = len(whole) * 2 // 3
    flipped = bytearray(whole)
    flipped[middle] ^= 1
    for damaged in [whole[:middle], flipped]:
        path.write_bytes(damaged)
        assert "truncated or damaged" in refusal(path)


@mat_files
def test_a_plain_mat_file_is_checked_against_its_sizes(tmp_path):
    path = tmp_path / "a.mat"
    scipy.io.savemat(path, {"A": np.eye(4)})
    whole = path.read_bytes()
    path.write_bytes(whole[:-8])
    assert "ends inside a variable" in refusal(path)
    path.write_bytes(whole.replace(struct.pack("=2i", 4, 4), struct.pack("=2i", 3, 3)))
    assert "does not match its numbers" in refusal(path)


@archives
def test_a_file_that_is_measured_before_it_is_kept(tmp_path):
    n = 1500  # 18 MB
    savez(tmp_path / "a.npz", {"A": np.diag(np.arange(n, dtype=float))})
    assert tridinv("generate", tmp_path / "a.npz").stdout.endswith(f"{n} {n} {n - 1}\n")


@archives
def test_a_pickle_is_never_opened(tmp_path):
    class MakesFolder:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "made"),)

    np.savez(tmp_path / "a.npz", A=np.array([[MakesFolder()]]))
    assert "no matrix of numbers" in refusal(tmp_path / "a.npz")
    assert not (tmp_path / "made").exists()


@archives
def test_an_archive_that_expands_past_the_limit_is_refused(tmp_path):
    member = tarfile.TarInfo("a.mtx")
    member.size = LIMIT + 1
    (tmp_path / "a.tar").write_bytes(member.tobuf() + bytes(1024))
    (tmp_path / "a.gz").write_bytes(gzip.compress(bytes(1 << 20)) * 513)
    for name in ["a.tar", "a.gz"]:
        assert "limit of 512 MiB" in refusal(tmp_path / name)


@mat_files
def test_a_mat_file_that_expands_past_the_limit_is_refused(tmp_path):
    scipy.io.savemat(tmp_path / "a.mat", {})
    packed = zlib.compress(struct.pack("=2i", 14, LIMIT + 8) + bytes(1 << 20))
    with open(tmp_path / "a.mat", "ab") as file:
        file.write(struct.pack("=2i", 15, len(packed)) + packed)
    assert "limit of 512 MiB" in refusal(tmp_path / "a.mat")
