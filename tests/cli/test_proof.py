"""docs/theory/proof.md holds, inequality by inequality, for what kw-basic computes."""
import os
import random
import re
from collections import defaultdict
from fractions import Fraction as F

import numpy as np
import pytest

import proof
import transcription_cases
from proof import check
from support import ROOT, tridinv
from transcriptions import Matrix

SCALE = float(os.environ.get("TRIDINV_TEST_SCALE", 1))
precisions = pytest.mark.parametrize("precision", proof.TYPES)


def assert_program_computes(run):
    """kw-basic gives the very bits that the operations of the proof give."""
    a, x = Matrix(run.n, F), Matrix(run.n, F)
    a.update({index: v for index, v in run.band().items() if max(index) <= run.n})
    x.update(run.x)
    transcription_cases.assert_program_computes(a, x, "kw-basic", run.precision)


def draw(rng, precision, largest=7):
    """A random matrix: plain, near powers of two, graded, with zeros above, or near singular."""
    n, kind = rng.randint(2, largest), rng.randrange(5)

    def entry():
        size = 1 + rng.random() / (2**10 if kind == 1 else 1)
        return rng.choice((-1, 1)) * size * 2.0**rng.randint(-10 if kind == 2 else -2, 0)

    sub, diagonal, sup = ([entry() for _ in range(count)] for count in (n - 1, n, n - 1))
    if kind == 3:
        sup[rng.randrange(n - 1)] = 0
    if kind == 4:
        fill = 0
        for k in range(n - 1):
            fill = sub[k] * sup[k] / (diagonal[k] - fill)
        diagonal[-1] = fill * (1 + float(np.finfo(proof.TYPES[precision]).eps)**rng.random())
    return proof.Run(sub, diagonal, sup, precision)


def test_the_exact_inverse_of_the_checks_is_one():
    run = draw(random.Random(0), "binary64")
    run.x = run.y
    assert not any(v for residual in run.residuals() for v in residual.values())


@precisions
def test_the_standard_model_on_random_matrices(precision):
    rng, reached = random.Random(1), defaultdict(float)
    for count in range(int(150 * SCALE)):
        run = draw(rng, precision)
        if not run.signals:
            check(proof.standard_model(run), reached)
            if count < 20:
                assert_program_computes(run)
    assert set(reached) == set(range(1, 26))
    # The entrywise bounds are nearly attained, so an error in one would show.
    assert min(reached[number] for number in range(1, 16)) > 0.2, reached


@precisions
@pytest.mark.parametrize("space, n, measure", [
    ("entries", 2, "residual_ratio"), ("entries", 5, "right_residual"),
    ("entries", 4, "norm_growth"), ("exponents", 3, "residual_ratio"),
    ("periodic", 24, "residual_ratio")])
def test_the_standard_model_on_searched_matrices(precision, space, n, measure, tmp_path):
    tridinv("search", "--method", "kw-basic", "--precision", precision, "--space", space, "-n", n,
            "--measure", measure, "--no-underflow", "--within", "hypotheses",
            "--trials", int(1500 * SCALE), "--out", tmp_path)
    run, reached = proof.read(tmp_path / "worst.mtx", precision), defaultdict(float)
    assert run.meets_hypotheses() and not run.signals
    assert_program_computes(run)
    check(proof.standard_model(run), reached)
    if space == "periodic":
        assert reached[15] > 0.15  # the errors along the diagonal do add up


def draw_steep(rng, precision):
    """A matrix whose inverse decays into underflow, and may grow again."""
    w = float(proof.W[precision])
    n, scale = rng.randint(6, 10), w**rng.uniform(0, 0.9)

    def band(count, least, most):
        return [rng.choice((-1, 1)) * scale * rng.uniform(least, most) for _ in range(count)]

    sub, diagonal, sup = band(n - 1, 1, 2), band(n, 0.25, 2), band(n - 1, 1, 2)
    for entries in (sub, sup):
        for k in range(n - 1):
            if rng.random() < 0.7:
                entries[k] *= w**rng.uniform(-1, -0.8) / scale
    return proof.Run(sub, diagonal, sup, precision)


@precisions
def test_ieee_arithmetic_on_safe_matrices(precision):
    rng, reached, underflows = random.Random(2), defaultdict(float), 0
    for count in range(int(40 * SCALE)):
        run = draw_steep(rng, precision) if count % 2 else draw(rng, precision)
        if run.is_safe():
            assert run.signals <= {"underflow"}
            underflows += len(run.signals)
            check(proof.ieee(run), reached)
            if count < 10:
                assert_program_computes(run)
    assert underflows >= 10 and reached[29] > 0
    assert set(reached) == {26, 27, 28, 29, "Theorem 3"}


@precisions
def test_condition_s_keeps_a_cancelling_pivot_from_zero(precision):
    """Around the edge of S2, and down to the counterexample."""
    eps = float(np.finfo(proof.TYPES[precision]).eps)
    runs = [proof.Run([1, 1], [3, 1 / 3 + ulps * eps / 4, 1], [1, 1], precision)
            for ulps in (0, *(2**k for k in range(13)))]
    assert all(run.meets_hypotheses() for run in runs)
    assert "divide by zero" in runs[0].signals and not runs[0].is_safe() and runs[-1].is_safe()
    for run in filter(proof.Run.is_safe, runs):
        check(proof.ieee(run), defaultdict(float))


@pytest.mark.parametrize("eps", [F(1, 2**52), F(1, 2**23)])
def test_the_constants_at_the_edge_of_the_hypothesis(eps):
    """The arithmetic of step 5 and of Theorem 2, with cond as large as (H) lets it be."""
    for n in (2, 3, 10, 1000, int(1 / (25 * eps))):
        def gamma(m):
            return m * eps / (2 - m * eps)

        check(proof.constants(n, eps), defaultdict(float))
        lam, mu = proof.factors(n, gamma)
        growth = 1 / (1 - lam / (25 * n * eps))
        assert growth <= F("1.21")
        assert lam * growth <= (F("3.7") * n + F("3.1")) * eps
        assert mu * growth <= (F("4.9") * n + F("2.6")) * eps

        assert 3 * (4 / (1 - n * eps))**2 <= F("7.22")**2
        lam, mu = lam + F("6.22") * gamma(5), mu + F("6.22") * gamma(2 * n + 4)
        growth = 1 / (1 - lam / (25 * n * eps))
        assert growth <= F("1.93")
        assert lam * growth <= (6 * n + 35) * eps and mu * growth <= (21 * n + 30) * eps


@pytest.mark.parametrize("u, moduli, lam_most, mu_most, left, right", [
    (F(1, 2**8), 1, ("3.11", "2.55"), ("4.17", "2.12"), (4, 3), (5, 3)),
    (F(1, 2**10), F("7.22"), ("3.027", "18.14"), ("10.58", "15.11"), (6, 35), (21, 30))])
def test_the_constants_in_other_arithmetics(u, moduli, lam_most, mu_most, left, right):
    for n in (*range(2, 100), 10**3, 10**6, 10**15):
        eps = min(2 * u, F(1, 25 * n))

        def gamma(m):
            return m * eps / (2 - m * eps)

        def linear(coefficients):
            return F(coefficients[0]) * n + F(coefficients[1])

        lam, mu = proof.factors(n, gamma)
        assert lam + (moduli - 1) * gamma(5) <= linear(lam_most) * eps
        assert mu + (moduli - 1) * gamma(2 * n + 4) <= linear(mu_most) * eps
        growth = 1 / (1 - linear(lam_most) / (25 * n))
        assert 0 < linear(lam_most) * growth <= linear(left)
        assert 0 < linear(mu_most) * growth <= linear(right)


def test_the_counterexamples_of_the_docs(tmp_path):
    page = (ROOT / "docs" / "theory" / "sharpness.md").read_text(encoding="utf-8")
    listed = re.findall(r"^\| ([a-z ]+) \| `(\S+)` \| (\S+) \| ([^ |,]+)", page, re.M)
    assert len(listed) == 5
    for cause, matrix, cond, result in listed:
        tridinv("generate", matrix, "-o", tmp_path / "a.mtx")
        run = proof.read(tmp_path / "a.mtx", "binary64")
        assert run.meets_hypotheses() and not run.is_safe()
        assert float(run.cond()) == pytest.approx(float(cond))
        assert {"zero pivot": "divide by zero"}.get(cause, cause) in run.signals
        if result == "breakdown":
            tridinv("invert", matrix, "--method", "kw-basic", status=1)
        else:
            assert_program_computes(run)
            k = max(map(run.norm, run.residuals())) / (run.eps * run.cond())
            assert float(k) == pytest.approx(float(result), rel=0.03)


def test_dominance_by_columns_keeps_the_diagonal_of_the_inverse_large():
    rng = random.Random(3)
    for _ in range(int(30 * SCALE)):
        sub, sup = ([rng.randint(-9, 9) for _ in range(4)] for _ in range(2))
        diagonal = [rng.choice((-1, 1)) * (abs(b) + abs(c) + rng.randint(0, 1))
                    for b, c in zip([0] + sup, sub + [0])]
        run = proof.Run(sub, diagonal, sup, "binary64")
        if run.y is not None:
            assert all(abs(run.y[k, k]) * run.norm(run.band()) >= 1 for k in run.indices)


def test_the_page_numbers_what_is_checked():
    page = (ROOT / "docs" / "theory" / "proof.md").read_text(encoding="utf-8")
    assert list(map(int, re.findall(r"^    .*  \((\d+)\)$", page, re.M))) == list(range(1, 30))
