"""The methods of GPU libraries, against their formulae on whole rows and their published bounds."""
import random
from fractions import Fraction as F

import numpy as np
import pytest

from rationals import exact_inverse
from support import rows, trials, tridinv, write_suite
from transcription_cases import TYPES, assert_program_computes, draw


def identity(n, real):
    return np.array([[real(int(i == j)) for j in range(n)] for i in range(n)], real)


def augmented(a):
    """The rows of [A I], by their numbers from 1."""
    return dict(enumerate(np.hstack([a.array() + a.zero, identity(a.n, a.real)]), 1))


def without_neighbours(system, i, stride):
    row = system[i].copy()
    for k in {i - stride, i + stride} & set(system):
        row[k - 1] = 0
    for k in sorted({i - stride, i + stride} & set(system)):
        neighbour = system[k].copy()
        neighbour[k - 1] = 0
        row = row - system[i][k - 1] / system[k][k - 1] * neighbour
    return row


def cyclic_reduction(a):
    def solve(system, stride):
        even = {i: without_neighbours(system, i, stride) for i in system if i % (2 * stride) == 0}
        x = solve(even, 2 * stride) if even else {}
        for i in set(system) - set(even):
            r = system[i][a.n:]
            for k in sorted({i - stride, i + stride} & set(even)):
                r = r - system[i][k - 1] * x[k]
            x[i] = r / system[i][i - 1]
        return x

    return solve(augmented(a), 1)


def parallel_cyclic_reduction(a):
    system, stride = augmented(a), 1
    while stride < a.n:
        system = {i: without_neighbours(system, i, stride) for i in system}
        stride *= 2
    return {i: row[a.n:] / row[i - 1] for i, row in system.items()}


def diagonal_pivoting(a):
    """Solves with the leading block and with its Schur complement, whose first row is b and r."""
    unit = dict(enumerate([*identity(a.n, a.real), *[np.full(a.n, a.zero)] * 2], 1))

    def solve(k, b, r):
        if k > a.n:
            return {k: unit[k]}
        a2, a3, b2 = a[k + 1, k], a[k + 2, k + 1], a[k + 1, k + 1]
        c1, c2 = a[k, k + 1], a[k + 1, k + 2]
        if abs(b) * max(map(abs, (a2, a3, b2, c1, c2))) >= (5**0.5 - 1) / 2 * abs(a2 * c1):
            x = solve(k + 1, b2 - a2 / b * c1, unit[k + 1] - a2 / b * r)
            return {k: r / b - c1 / b * x[k + 1], **x}
        delta, r2 = b * b2 - a2 * c1, unit[k + 1]
        l1, l2 = -a2 * (a3 / delta), b * (a3 / delta)
        x = solve(k + 2, a[k + 2, k + 2] - l2 * c2, unit[k + 2] - (l1 * r + l2 * r2))
        return {k: (b2 * r - c1 * r2) / delta + c1 * (c2 / delta) * x[k + 2],
                k + 1: (b * r2 - a2 * r) / delta - b * (c2 / delta) * x[k + 2], **x}

    return solve(1, a[1, 1], unit[1])


METHODS = {"cyclic-reduction": cyclic_reduction, "diagonal-pivoting": diagonal_pivoting,
           "parallel-cyclic-reduction": parallel_cyclic_reduction}


def by_formulae(method, a):
    solved, x = METHODS[method](a), a.blank()
    x.update({(i, j): v for i in range(1, a.n + 1) for j, v in enumerate(solved[i], 1)})
    return x


@pytest.mark.parametrize("method", METHODS)
def test_the_formulae_give_the_inverse_in_exact_arithmetic(method):
    rng = random.Random(0)
    for n in (1, 2, 3, 6):
        a = draw(rng, n, F, 0.1, 0, 0.1)
        assert (by_formulae(method, a).array() == exact_inverse(a.array() + F(0))).all()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("precision, orders", [("binary64", (2, 16, 61)), ("binary32", (3, 17))])
def test_the_program_computes_the_formulae_bit_for_bit(method, precision, orders):
    rng = random.Random(1)
    for n in orders:
        a = draw(rng, n, TYPES[precision], 0.05, 0.3 * (method == "diagonal-pivoting"), 0)
        assert_program_computes(a, by_formulae(method, a), method, precision)


def right_ratios(folder, method, sections):
    suite = write_suite(folder, f"[suite]\nmethods = {method}\n{sections}")
    tridinv("run", suite, "--out", folder / "out")
    return [float(row["right_residual"]) / float(row["cond"]) / 2.0**-52
            for row in rows(trials(folder / "out").decode())]


def test_cyclic_reduction_is_stable_on_dominant_matrices(tmp_path):
    assert max(right_ratios(tmp_path, "cyclic-reduction", "[dominant]\nn = 31\nseed = 1..9\n")) < 2


def test_diagonal_pivoting_is_stable_on_any_matrix(tmp_path):
    sections = "[random]\nn = 9\nseed = 1..50\n[toeplitz]\nn = 8\ndiag = 0, 1e-17, 1e-8\n"
    assert max(right_ratios(tmp_path, "diagonal-pivoting", sections)) < 2


@pytest.mark.parametrize("method", ["cyclic-reduction", "parallel-cyclic-reduction"])
@pytest.mark.parametrize("diagonal, finding", [(0, "zero-pivot"), (1e-8, "unstable")])
def test_the_reductions_do_not_pivot(method, diagonal, finding):
    matrix = f"periodic:n=3,sub=0.7,diag={diagonal}:{diagonal}:2,super=1.1"
    assert rows(tridinv("compare", matrix, "-m", method, "--csv").stdout)[0]["finding"] == finding
