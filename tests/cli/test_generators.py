"""The generators, judged by NumPy and by their definitions."""
import hashlib
import io
import re

import numpy as np
import pytest
import scipy.io
import scipy.stats

from support import rows, tridinv


def band(spec):
    return scipy.io.mmread(io.BytesIO(tridinv("generate", spec, text=False).stdout))


def matrix(spec):
    return band(spec).toarray()


def entries(spec):
    return band(spec).data


def tridiagonal(sub, diagonal, super_):
    return np.diag(sub, -1) + np.diag(diagonal) + np.diag(super_, 1)


@pytest.mark.parametrize("spec, expected", [
    ("toeplitz:n=3", tridiagonal([-1, -1], [2, 2, 2], [-1, -1])),
    ("toeplitz:n=3,sub=1/4,diag=5,super=-7", tridiagonal([.25, .25], [5, 5, 5], [-7, -7])),
    ("periodic:n=4,sub=1:2,diag=3:4:5,super=6", tridiagonal([1, 2, 1], [3, 4, 5, 3], [6, 6, 6])),
    ("clement:n=4", tridiagonal([3, 2, 1], [0] * 4, [1, 2, 3])),
    ("lesp:n=3", tridiagonal([1 / 2, 1 / 3], [-5, -7, -9], [2, 3])),
    ("wilkinson:n=4", tridiagonal([1] * 3, [1.5, .5, .5, 1.5], [1] * 3)),
    ("paper-2016", tridiagonal([1] * 5, [2016] * 6, [1] * 5)),
    ("hard-case:name=zero-pivot", tridiagonal([0, 1], [1, 0, 0], [0, 1])),
])
def test_definitions(spec, expected):
    assert np.array_equal(matrix(spec), expected)


def test_dorr():
    expected = tridiagonal([-.25, -.75, -1.75], [2, 1, 1, 2], [-1.75, -.75, -.25])
    assert np.allclose(matrix("dorr:n=4"), expected, rtol=1e-14)


def test_the_papers_example_has_its_printed_cond():
    assert f"{np.linalg.cond(matrix('paper-10')):.1e}" == "6.1e+08"


def test_distributions():
    assert scipy.stats.kstest(entries("random:n=9000"), "uniform", (-1, 2)).pvalue > 0.01
    assert scipy.stats.kstest(entries("random:n=9000,dist=normal"), "norm").pvalue > 0.01
    decades = np.log10(abs(entries("random:n=2000,dist=decades,decades=600")))
    assert scipy.stats.kstest(decades, "uniform", (-300, 600)).pvalue > 0.01
    wholes = np.arange(1., 101)
    assert set(entries("random:n=3000,dist=reciprocals")) == set(wholes) | set(1 / wholes)


@pytest.mark.parametrize("dist", ["uniform", "normal", "decades", "reciprocals"])
def test_structure(dist):
    base = f"random:n=40,dist={dist},decades=6"
    assert not np.array_equal(matrix(base), matrix(base).T)
    assert np.array_equal(matrix(base + ",scale=0.25"), matrix(base) / 4)
    symmetric = matrix(base + ",symmetric=yes")
    assert np.array_equal(symmetric, symmetric.T)
    dominant = abs(matrix(base + ",dominant=yes").astype(np.float32).astype(float))
    assert all(2 * np.diag(dominant) > dominant.sum(axis=1))
    for options in ",definite=yes", ",definite=yes,dominant=yes":
        definite = matrix(base + options).astype(np.float32).astype(float)
        assert np.array_equal(definite, definite.T)
        np.linalg.cholesky(definite)


@pytest.mark.parametrize("n", [2, 3, 4, 30])
@pytest.mark.parametrize("symmetric", ["no", "yes"])
def test_randsvd_has_the_singular_values_of_its_mode(n, symmetric):
    modes = {1: [1] + [1e-6] * (n - 1), 2: [1] * (n - 1) + [1e-6],
             3: np.geomspace(1, 1e-6, n), 4: np.linspace(1, 1e-6, n)}
    for mode, expected in modes.items():
        a = matrix(f"randsvd:n={n},cond=1e6,mode={mode},symmetric={symmetric}")
        assert np.allclose(np.linalg.svd(a, compute_uv=False), expected, rtol=1e-8, atol=0)
        assert symmetric == "no" or np.array_equal(a, a.T)


@pytest.mark.parametrize("family", ["near-singular:symmetric=yes", "near-singular:seed=2",
                                    "graded:side=rows", "graded:side=columns,rising=yes",
                                    "graded:side=both"])
def test_cond_follows_its_target(family):
    def cond(n, target):
        output = tridinv("compare", f"{family},n={n},cond={target}", "-m", "ge", "--norm", "2",
                         "--csv").stdout
        return float(rows(output)[0]["cond"])

    for n in 2, 10, 100:
        for target in 1, 1e3, 1e8, 1e13:
            assert 1 / 5 < cond(n, target) / target < 5
        assert cond(n, 1e20) > 2.0**52


def test_lapack_types():
    assert np.linalg.cond(matrix("lapack-test:type=cond-2")) == pytest.approx(2)
    assert np.array_equal(matrix("lapack-test:type=tiny"), matrix("lapack-test") * 2.0**-972)
    assert np.count_nonzero(matrix("lapack-test:type=diagonal")) == 10
    for kind, zero in ("first-zero", [0]), ("last-zero", [4]), ("half-zero", [2, 3, 4]):
        assert list(np.flatnonzero(~matrix(f"lapack-test:n=5,type={kind}").any(axis=0))) == zero


def test_every_generator_works_with_its_defaults_and_at_small_orders():
    listing = tridinv("list", "generators").stdout
    names = re.findall(r"^([a-z0-9-]+): ", listing, re.MULTILINE)
    assert {"random", "toeplitz", "periodic", "randsvd", "graded", "paper-10"} <= set(names)
    for name in names:
        assert np.isfinite(entries(name)).all()
        if name not in ("paper-10", "zero-blocks"):
            assert [band(f"{name}:n={n}").shape[0] for n in (1, 2)] == [1, 2]


# Users store specs. These digests say that a released spec still gives the matrix it gave.
RELEASED = {
    "random": "eec3c02206421bc5",
    "random:dist=normal,symmetric=yes": "19854acfc0fa7cb7",
    "random:dist=decades,dominant=yes,seed=2": "857e8c4bb143fb45",
    "random:dist=reciprocals,definite=yes,scale=3": "a0ac6e09283aff85",
    "toeplitz": "e4a362656faf2ec5",
    "periodic": "15b3bc120d783b9a",
    "near-singular": "0451cb5dcec8b710",
    "near-singular:cond=5,symmetric=yes": "20932a53278af994",
    "graded": "5aaca5e76629d274",
    "graded:side=rows,rising=yes": "e638dc415bb61683",
    "zero-blocks": "df57434997c417c4",
    "zero-blocks:n=30,kinds=ccdds": "4ed6377dd21ed1f3",
    "paper-10": "038b829e7e8bd498",
    "dorr": "e84b193735ac5f4c",
    "lapack-test:type=uniform": "5683cdeb4d2ef6af",
    "hard-case": "1a13c791f98ccf3e",
    "hard-case:name=gauss-tail": "4060cdfc87186de3",
}


@pytest.mark.parametrize("spec", RELEASED)
def test_released_specs_keep_their_bits(spec):
    assert hashlib.sha256(matrix(spec).tobytes()).hexdigest()[:16] == RELEASED[spec]


@pytest.mark.parametrize("spec, message", [
    ("toeplits:n=3", "nearest is 'toeplitz'"),
    ("random:sead=3", "nearest is 'seed'"),
    ("random:dist=nromal", "nearest is 'normal'"),
    ("random:n=0", "whole number from 1"),
    ("random:n=3,n=4", "given twice"),
    ("random:n", "expected key=value"),
    ("toeplitz:diag=nan", "diag"),
    ("graded:cond=0.5", "not between"),
    ("random:dist=decades,decades=600,scale=1e100", "overflow"),
    ("zero-blocks:kinds=cc,at=3:4", "no non-singular matrix"),
    ("zero-blocks:kinds=c,at=1", "from 2 to 10"),
    ("missing.mtx", "missing.mtx"),
])
def test_refusals(spec, message):
    assert message in tridinv("generate", spec, status=2).stderr
