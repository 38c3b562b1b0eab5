"""The installed Python package; tests/bindings/run builds it. The reference is rational."""
import doctest
import math
import pickle
import re
import runpy
import sys
import threading
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse
import scipy.sparse.linalg

import tridinv

ROOT = Path(__file__).resolve().parents[2]
A = np.array([[0, 2, 0], [1, 3, 1], [0, 2, 4]])
X = np.array([[-10, 8, -2], [4, 0, 0], [-2, 0, 2]]) / 8
DL, D, DU = [1, 2], [0, 3, 4], [2, 1]


def exact_inverse(a):
    n = len(a)
    m = np.array([[Fraction(float(v)) for v in row] for row in np.hstack([a, np.eye(n)])])
    for k in range(n):
        pivot = next(i for i in range(k, n) if m[i, k])
        m[[k, pivot]] = m[[pivot, k]]
        m[k] /= m[k, k]
        for i in set(range(n)) - {k}:
            m[i] -= m[i, k] * m[k]
    return m[:, n:].astype(float)


def random_matrices(*shape, dtype=np.float64):
    a = np.random.default_rng(1).uniform(-1, 1, (*shape, shape[-1]))
    return np.triu(np.tril(a, 1), -1).astype(dtype)


def same(x, expected, dtype=np.float64):
    return x.dtype == dtype and np.array_equal(x, expected)


def test_it_is_installed_with_its_version_and_hints():
    home = Path(tridinv.__file__).parent
    assert Path(sys.prefix) in home.parents and (home / "py.typed").exists()
    assert f"VERSION {tridinv.__version__} " in (ROOT / "CMakeLists.txt").read_text()


def test_the_examples_in_the_docs_run():
    for module in tridinv, tridinv._functions, tridinv._factors:
        failed, tried = doctest.testmod(module)
        assert tried > 0 and failed == 0
    names = {}
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)[1], names)
    assert same(names["X"], X) and same(names["x"], X[:, 0])


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_batches_against_the_exact_inverse(dtype):
    a = random_matrices(3, 4, 7, dtype=dtype)
    x = tridinv.inv(a)
    exact = np.array([[exact_inverse(m) for m in row] for row in a])
    assert x.dtype == dtype
    np.testing.assert_allclose(x, exact, rtol=1.2 * np.finfo(dtype).eps, atol=0)
    for k, diagonal in zip((-1, 0, 1), tridinv.band(a)):
        assert same(diagonal, x.diagonal(k, -2, -1), dtype)
    b = np.arange(56, dtype=dtype).reshape(4, 7, 2)
    solution = tridinv.solve(a, b)
    assert solution.dtype == dtype
    assert (abs(solution - exact @ b) <= 8 * np.finfo(dtype).eps * (abs(exact) @ b)).all()
    for kernel in tridinv.kernels():
        assert same(tridinv.inv(a, kernel=kernel, threads=2, stores="streaming"), x, dtype)


def exact_complex_inverse(a):
    """The real matrix [[P, -Q], [Q, P]] stands for P + iQ, and so does its inverse."""
    n = len(a)
    x = exact_inverse(np.block([[a.real, -a.imag], [a.imag, a.real]]))
    return x[:n, :n] + 1j * x[n:, :n]


@pytest.mark.parametrize("dtype", [np.complex128, np.complex64])
def test_complex_batches_against_the_exact_inverse(dtype):
    real, imaginary = random_matrices(2, 3, 5)
    a = (real + 1j * imaginary).astype(dtype)
    exact = np.array([exact_complex_inverse(m) for m in a])
    eps = np.finfo(dtype).eps
    x = tridinv.inv(a)
    assert x.dtype == dtype
    np.testing.assert_allclose(x, exact, rtol=1.2 * eps, atol=0)
    assert same(tridinv.inv(scipy.sparse.csr_matrix(a[1])), x[1], dtype)
    for k, diagonal in zip((-1, 0, 1), tridinv.band(a)):
        assert diagonal.dtype == dtype
        np.testing.assert_allclose(diagonal, exact.diagonal(k, -2, -1), rtol=1.2 * eps, atol=0)
    for b in a[0, :, :2], a[0, :, :2].real:
        solution = tridinv.solve(a, b)
        assert solution.dtype == dtype
        assert (abs(solution - exact @ b) <= 8 * eps * (abs(exact) @ abs(b))).all()
    with pytest.raises(TypeError, match="factor takes only real"):
        tridinv.factor(a[0])


def test_complex_types():
    single = np.float32
    assert same(tridinv.inv(1j, single([0, 0]), 2), [[0, -1j], [0.5, 0]], np.complex64)
    assert same(tridinv.inv(np.complex64(DL), np.float64(D), single(DU)), X, complex)
    b = np.complex64([1 + 2j, 0, -4j])
    assert same(tridinv.solve(single(A), b), X @ b, np.complex64)
    assert same(tridinv.solve(A, b), X @ b, complex)
    assert same(tridinv.factor(single(A)) @ b, X @ b, np.complex64)
    assert same(b @ tridinv.factor(A), b @ X, complex)
    with pytest.warns(RuntimeWarning, match=r"index \[1\]"):  # only when it is rounded to single
        x = tridinv.inv(np.complex64([[[2]], [[1e-40j]]]))
    assert same(x, [[[0.5]], [[complex(0, -np.inf)]]], np.complex64)


def test_the_density_of_states_has_its_closed_form():
    names = runpy.run_path(ROOT / "examples/library/density_of_states.py")
    np.testing.assert_allclose(names["green"], names["closed"], rtol=1e-11)
    assert names["density"][250, 500] == pytest.approx(1 / (2 * np.pi), rel=0.02)


@pytest.mark.parametrize("kind", [1, 1 + 2j])
@pytest.mark.parametrize("of_a, of_b", [((), (4,)), ((3,), ()), ((3, 1), (4,)), ((1, 3), (2, 1)),
                                        ((2, 1, 3), (5, 1, 4, 1)), ((1,), ()), ((3,), (0, 1))])
def test_solve_broadcasts_and_factors_each_matrix_once(monkeypatch, of_a, of_b, kind):
    a = random_matrices(*of_a, 6)
    b = np.random.default_rng(2).normal(size=(*of_b, 6, 2)) * kind
    counts, solve_batch = [], tridinv._library.library.tridinv_solve_batch
    monkeypatch.setattr(tridinv._library.library, "tridinv_solve_batch",
                        lambda count, *rest: counts.append(count) or solve_batch(count, *rest))
    before = b.copy()
    x, expected = tridinv.solve(a, b), np.linalg.inv(a) @ b
    assert counts == [math.prod(of_a)] and x.shape == expected.shape and (b == before).all()
    np.testing.assert_allclose(x, expected, rtol=1e-9)


@pytest.mark.parametrize("dtype", [np.float64, np.float32, np.complex128, np.complex64])
def test_a_singular_item_becomes_nan_on_request(dtype):
    a = np.array([A, np.diag([1, 0, 1]), A], dtype)
    expected = np.array([X, np.full((3, 3), np.nan), X])
    b = np.eye(3, dtype=dtype)
    results = [(tridinv.inv(a, singular="nan"), expected),
               (tridinv.inv(a[1], singular="nan"), expected[1]),
               (tridinv.solve(a, np.array([[b], [b]]), singular="nan"), [expected, expected]),
               *zip(tridinv.band(a, singular="nan"),
                    (expected.diagonal(k, 1, 2) for k in (-1, 0, 1)))]
    for x, wanted in results:
        assert x.dtype == dtype and np.array_equal(x, wanted, equal_nan=True)
    with pytest.raises(np.linalg.LinAlgError, match=r"index \[1\]"):
        tridinv.solve(a, b)
    a[2, 0, 0] = np.inf
    with pytest.raises(ValueError, match=r"infinity, at index \[2\]"):
        tridinv.inv(a, singular="nan")


def test_an_error_names_what_is_wrong():
    for solve in lambda b: tridinv.solve(A, b), lambda b: tridinv.factor(A) @ b:
        with pytest.raises(ValueError, match=r"^b holds a NaN or an infinity, at b\[1\]"):
            solve([1, np.nan, 1])
        with pytest.warns(RuntimeWarning, match="b holds the integer"):
            solve([1, 2**53 + 1, 1])
    for function in tridinv.inv, tridinv.band, tridinv.factor:
        with pytest.raises(TypeError, match=function.__name__ + r"\(\) got an .*'thread'"):
            function(A, thread=1)
    with pytest.raises(ValueError, match="singular must be"):
        tridinv.inv(A, singular="NaN")
    assert same(tridinv.inv([[2**60]]), [[2.0**-60]])


def test_a_large_inverse_against_the_closed_form():
    n = 700
    i, j = np.ogrid[1:n + 1, 1:n + 1]
    exact = np.minimum(i, j) * (n + 1 - np.maximum(i, j)) / (n + 1)
    for x in tridinv.inv(-1, [2] * n, -1), tridinv.factor(-1, [2] * n, -1)[:, :]:
        np.testing.assert_allclose(x, exact, rtol=1.2 * np.finfo(float).eps, atol=0)


def test_every_way_of_holding_a_matrix():
    unaligned = np.frombuffer(b"\0" + np.array(D, float).tobytes(), float, offset=1)
    repeated = scipy.sparse.coo_matrix(([2, 1, 3, 1, 2, 1, 3, 5, -5],
                                        ([0, 1, 1, 1, 2, 2, 2, 2, 2], [1, 0, 1, 2, 1, 2, 2, 0, 0])))
    forms = [(A.tolist(),), (np.asfortranarray(A),), (A.astype(">f8"),), (repeated,),
             (A[::-1, ::-1].copy()[::-1, ::-1],), (scipy.sparse.csr_matrix(A).todense(),),
             (range(1, 3), unaligned, np.array([1., 9, 2])[::-2]),
             *((scipy.sparse.csr_matrix(A).asformat(f),) for f in ("csc", "dia", "lil", "dok"))]
    for form in forms:
        assert same(tridinv.inv(*form), X) and same(tridinv.solve(*form, [1, 0, 0]), X[:, 0])
    assert repeated.nnz == 9


def test_types_and_small_shapes():
    single = np.float32
    assert same(tridinv.inv(scipy.sparse.csr_matrix(A, dtype=single)), X, single)
    assert same(tridinv.inv([], single([4]), []), [[0.25]], single)
    assert same(tridinv.inv(1, single([2, 1]), 3.0), [[-1, 3], [1, -2]], single)
    assert same(tridinv.inv(single(DL), np.float64(D), single(DU)), X)
    assert same(tridinv.solve(single(A), np.eye(3)), X)
    assert same(tridinv.inv([DL, DL], D, DU), [X, X])
    assert same(tridinv.inv(scipy.sparse.eye(1) * 2), [[0.5]])
    for shape in (0, 0), (0, 3, 3), (2, 0, 0):
        assert tridinv.inv(np.zeros(shape)).shape == shape
        assert tridinv.solve(np.zeros(shape), np.zeros(shape)).shape == shape
        assert tridinv.band(np.zeros(shape))[1].shape == shape[:-1]


@pytest.mark.parametrize("function", [tridinv.inv, tridinv.band, tridinv.factor,
                                      lambda *a: tridinv.solve(*a, b=[1, 1])])
@pytest.mark.parametrize("matrix, error, message", [
    (([[22, 22], [15, 15]],), np.linalg.LinAlgError, "singular"),
    (([1], np.longdouble([1, 2]), [1]), TypeError, "d is float"),
    (([1], np.clongdouble([1, 2]), [1]), TypeError, "d is complex"),
    (([[2**53 + 1, 2**53], [1, 1]],), ValueError, "A holds the integer 9007199254740993"),
    (([[-2**53 - 1, 0.5], [1, 1]],), ValueError, "A holds the integer -9007199254740993"),
    ((scipy.sparse.csr_matrix([[2**63 - 1, 0], [0, 1]]),), ValueError, "A holds the integer"),
    ((2**64 - 1, [1, 1], [1]), ValueError, "dl holds the integer"),
    (([0, 1], [3, 3], [1, 0]), ValueError, r"Trim the unused ends: pass dl\[..., 1:\]"),
    (([[Fraction(1, 3)]],), TypeError, "object"),
    (([1], [np.nan, 1], [1]), ValueError, "NaN"),
    (([1], np.ma.array([3, 3], mask=[0, 1]), [1]), ValueError, "masked"),
    (([1, 1, 1], [3, 3], [1]), ValueError, "dl must have 1, not 3$"),
    ((np.ones((2, 3)),), np.linalg.LinAlgError, "square"),
    ((np.eye(3) + np.eye(3, k=-2),), ValueError, r"A\[2, 0\] is not zero"),
    ((scipy.sparse.eye(3, k=2),), ValueError, r"A\[0, 2\] is not zero"),
])
def test_refusals(function, matrix, error, message):
    with pytest.raises(error, match=message):
        function(*matrix)


def test_overflow_warns_and_hides_no_singular_matrix():
    large = np.diag([1e-310, 2])
    with pytest.warns(RuntimeWarning) as caught:
        assert same(tridinv.inv(large), np.diag([np.inf, 0.5]))
    assert caught[0].filename == __file__
    with np.errstate(over="raise"):
        assert tridinv.factor(large)[[1], [1]] == 0.5
        with pytest.raises(FloatingPointError):
            tridinv.factor(large).diagonal()
        assert tridinv.factor(large).diagonal(1) == 0
        with pytest.raises(FloatingPointError):
            tridinv.factor([[1e-300, 1e300], [0, 1]]).diagonal(1)
    for function in tridinv.inv, tridinv.band:
        with pytest.raises(np.linalg.LinAlgError, match=r"index \[0, 1\]"):
            function([[large, np.ones((2, 2))]])


def test_factors_are_indexed_as_the_dense_inverse():
    a = random_matrices(40)
    f, x = tridinv.factor(a), tridinv.inv(a)
    s = np.s_
    for key in [s[3, 5], s[-1, -40], s[7], s[:, 2], s[2:9, 30:], s[5:5], s[::-1, 1::2],
                s[::13, ::9], s[..., 4], s[None, 2], s[[1, 39], [0, -1]], s[[3, 2]],
                np.ix_([1, 30], [2, 8, 9]), x > 0, s[np.int64(2), np.array(3)], s[[], :], (), True]:
        assert isinstance(f[key], type(x[key])) and same(f[key], x[key]), key
    for key in s[40, 0], s[0, -41], s[1, 2, 3], s[1.5], s[[40]]:
        with pytest.raises(IndexError):
            f[key]
    for offset in 0, 1, -1, -7, 39, 50:
        assert same(f.diagonal(offset), x.diagonal(offset))
    assert same(np.asarray(pickle.loads(pickle.dumps(f))), x)


def test_what_factors_know():
    d = np.array(D, float)
    f = tridinv.factor(DL, d, DU)
    d[:] = 1  # the factors have their own
    b = np.arange(12.).reshape(2, 3, 2)
    assert same(f @ b, X @ b) and same(f @ [1, 2, 3], X @ [1, 2, 3])
    assert same(b[0].T @ f, b[0].T @ X) and same([1, 2, 3] @ f, [1, 2, 3] @ X)
    assert (f.cond(), f.cond(np.inf)) == (7 * 2, 6 * 2.5)
    assert f.cond(log=True) == pytest.approx(math.log(14), rel=1e-15)
    assert f.slogdet() == pytest.approx((-1, math.log(8)), rel=1e-15)
    for wrong in (lambda: f @ [1, 2], lambda: f.cond(2), lambda: tridinv.factor([A, A]),
                  lambda: tridinv.inv(A, kernel="fastest"), lambda: tridinv.inv(A, threads=-1)):
        with pytest.raises(ValueError):
            wrong()


def test_factors_are_an_operator_for_scipy():
    operator = scipy.sparse.linalg.aslinearoperator(tridinv.factor(A))
    b = np.arange(6.).reshape(3, 2)
    assert same(operator @ b, X @ b) and same(operator.H @ b, X.T @ b)
    assert same(operator @ (b[:, 1] + 2j), X @ (b[:, 1] + 2j), complex)


def test_the_work_limit():
    hard = 0.9, np.full(300, 0.9), 0.9  # every third minor is zero, but only exactly
    assert tridinv.factor(*hard).effort.work > 1
    with pytest.raises(tridinv.TooHardError):
        tridinv.factor(*hard, work_limit=1)


def test_another_thread_runs_during_a_call():
    """With so long a switch interval, this thread wakes only when the other lets go of the GIL."""
    f, returned = tridinv.factor(1, np.full(10**6, 3.0), 1), []
    worker = threading.Thread(target=lambda: returned.extend(f.cond() for _ in range(10)))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(100)
    try:
        worker.start()
        assert len(returned) < 10
    finally:
        sys.setswitchinterval(interval)
        worker.join()
