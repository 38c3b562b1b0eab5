"""The lines of docs/theory/proof-extended.md in rational arithmetic, with its symbols and numbers,
and those of proof-general.md that it uses.

Each function yields (number, left side, right side), as in proof.py.
"""
import random
import re
from collections import defaultdict
from fractions import Fraction as F
from math import inf, prod
from types import SimpleNamespace

import numpy as np

import proof
from proof import size
from transcriptions import Lemma4, Matrix, down, formulae, is_infinite, span, theorem_6

NU = {"1": F(1), "inf": F(1), "2": F("6.93")}


def bound(n, p):
    """K(n) of Theorem 4."""
    return 37 * n + 43 if p == "2" else 7 * n


def fraction(v):
    return inf if is_infinite(v) else F(float(v))


def quotient(top, bottom):
    assert top or bottom
    return top / bottom if bottom else inf


class Worst(float):
    """A number of the standard model: an operation errs by all of u, in a pseudo-random direction.

    Only adding zero is exact, so that a pivot can be made to cancel.
    """
    EPS = 2.0**-12

    def operate(self, operation, other):
        exact = float(operation(float(self), float(other)))
        u = self.EPS / 2 - 2.0**-50  # leaves room for the two roundings of binary64
        return Worst(exact * (1 + random.Random(exact.hex()).choice((-u, u))))

    def __add__(self, other):
        return self.operate(np.add, other) if self and other else Worst(self or other)

    def __sub__(self, other):
        return self + -other

    def __mul__(self, other):
        return self.operate(np.multiply, other)

    def __truediv__(self, other):
        return self.operate(np.divide, other)

    def __neg__(self):
        return Worst(-float(self))


class Run(proof.Run):
    """A matrix, what Theorem 6 computes from it, and the minors and the Z of the proof."""

    def __init__(self, matrix, mixed=False):
        self.matrix, self.mixed, self.n = matrix, mixed, matrix.n
        self.indices = span(1, self.n)
        self.eps = F(Worst.EPS if matrix.real is Worst else float(np.finfo(matrix.real).eps))
        self.a, self.b, self.c = (proof.exact({k: matrix[k + i, k + j] for k in self.indices})
                                  for i, j in ((0, 0), (0, 1), (1, 0)))
        self.w = defaultdict(F, {k: self.b[k] * self.c[k] for k in self.indices})
        self.y = proof.inverse(self.a, self.b, self.c, self.n)

    def compute(self):
        """For a matrix that meets (H). Raises on 0/0, 0 * inf, underflow and overflow."""
        with np.errstate(all="raise", divide="ignore"):
            self.ratios = Lemma4(self.matrix, self.mixed)
            self.computed = theorem_6(self.matrix, self.mixed)
        n, w, s, t = self.n, self.w, self.ratios.s, self.ratios.t
        self.x = proof.exact(self.computed)
        theta, phi = {-1: F(0), 0: F(1)}, {n + 2: F(0), n + 1: F(1)}
        for k in span(1, n):
            theta[k] = fraction(s[k]) * theta[k - 1] if theta[k - 1] else -w[k - 1] * theta[k - 2]
        for k in down(n, 1):
            phi[k] = fraction(t[k]) * phi[k + 1] if phi[k + 1] else -w[k] * phi[k + 2]
        self.theta, self.phi = theta, phi
        self.end, self.divisor = {}, {}
        for k in down(n, 1):
            self.end[k] = end = self.end[k + 1] if self.b[k] or self.c[k] else k
            self.divisor[k] = theta[end] * phi[end + 1]
        self.z = defaultdict(F)
        for j, k in self.pairs():
            low, high = sorted((j, k))
            links = prod(-(self.c if j > k else self.b)[i] for i in range(low, high))
            self.z[j, k] = links * theta[low - 1] * phi[high + 1] / self.divisor[j]

    def with_z(self):
        """The same run with Z for X, to take its residuals."""
        other = Run(self.matrix)
        other.x = self.z
        return other

    def exact_ratios(self):
        """(E5) and (E6) without their rounding."""
        theta, phi, b, c, links = self.theta, self.phi, self.b, self.c, span(1, self.n - 1)
        return SimpleNamespace(
            s={k: quotient(theta[k], theta[k - 1]) for k in self.indices},
            q={k + 1: quotient(-c[k] * theta[k - 1], theta[k]) for k in links},
            r_hat={k + 1: quotient(-b[k] * theta[k - 1], theta[k]) for k in links},
            r={k: quotient(-c[k] * phi[k + 2], phi[k + 1]) for k in links},
            q_hat={k: quotient(-b[k] * phi[k + 2], phi[k + 1]) for k in links})

    def steps(self, x):
        """The formulae in exact arithmetic with the exact ratios, on the parents in x."""
        a = Matrix(self.n, F)
        a.update(self.band())
        return formulae(a, self.exact_ratios(), x)

    def rounded(self, number, got, wanted, roundings):
        """got = wanted <roundings>."""
        return number, abs(got - wanted), self.gamma(roundings) * abs(wanted)


def minors(run):
    a, w, gamma, exact_ratios = run.a, run.w, run.gamma, run.exact_ratios()
    for number, across, minor, step, indices in (("E1", "E3", run.theta, -1, span(1, run.n)),
                                                 ("E2", "E4", run.phi, 1, span(2, run.n))):
        for k in indices:
            behind, ahead = w[min(k, k + step)], w[min(k, k - step)]
            first, second = a[k] * minor[k + step], behind * minor[k + 2 * step]
            error = abs(minor[k] - first + second)
            yield number, error, gamma(1) * abs(first) + gamma(3) * abs(second)
            if minor[k] == 0:
                assert ahead != 0 and minor[k + step] != 0, across
                assert is_infinite((run.ratios.s if step < 0 else run.ratios.t)[k - step])
                yield across, 0, 0
    for number, name in (("E5", "q"), ("E5", "r_hat"), ("E6", "r"), ("E6", "q_hat")):
        for k, wanted in getattr(exact_ratios, name).items():
            got = fraction(getattr(run.ratios, name)[k])
            assert (got == inf) == (wanted == inf), number
            if got != inf:
                yield run.rounded(number, got, wanted, 1)


def residuals_of_z(run):
    a, w, theta, phi, gamma, z = run.a, run.w, run.theta, run.phi, run.gamma, run.with_z()
    for j, k in run.pairs():
        if j != k:
            for terms in (z.left_terms(j, k), z.right_terms(j, k)):
                yield "G6", abs(sum(terms)), gamma(3) * size(terms)
    e = {k: (theta[k] * phi[k + 1] - w[k] * theta[k - 1] * phi[k + 2]) / run.divisor[k]
         for k in run.indices}
    m = {}
    for k in reversed(run.indices):
        alpha = a[k] * theta[k - 1] * phi[k + 1] / run.divisor[k]
        beta = -w[k - 1] * theta[k - 2] * phi[k + 1] / run.divisor[k]
        rho = -w[k] * theta[k - 1] * phi[k + 2] / run.divisor[k]
        assert z.left_terms(k, k) == z.right_terms(k, k) == (beta, alpha, rho)
        assert e[run.end[k]] == 1
        g, m[k] = alpha + beta + rho, size((alpha, beta, rho))
        yield "G7", abs(g - e[k]), gamma(1) * abs(alpha) + gamma(3) * abs(beta)
        if run.end.get(k - 1) == run.end[k]:
            yield "G8", abs(g - e[k - 1]), gamma(1) * abs(alpha) + gamma(3) * abs(rho)
        yield "G9", abs(g - 1), gamma(3) * sum(m[i] for i in span(k, run.end[k]))


def evaluate(text, names, j, k):
    """A product or quotient as the page writes it, such as `−b[k] / c[k−1] · x[k+1,k−1]`."""
    value = F(-1 if text.startswith("−") else 1)
    for divide, name, subscripts in re.findall(r"(/ )?([^ −\[]+)\[(.*?)\]", text):
        index = tuple({"j": j, "k": k}[part[0]] + int(part[1:].replace("−", "-") or 0)
                      for part in subscripts.split(","))
        factor = names[name][index if name == "x" else index[0]]
        value = value / factor if divide else value * factor
    return value


def table(run, rows):
    """Step 3, against the page's own table."""
    p = run.exact_ratios()
    names = {"b": run.b, "c": run.c, "θ": run.theta, "φ": run.phi, "x": run.z,
             "s": p.s, "q": p.q, "r": p.r, "q̂": p.q_hat, "r̂": p.r_hat}
    for line, entry, parent, value in run.steps(run.z):
        row, (j, column) = rows[line], entry
        k = column - 1 if j < column else column + 1
        assert value == evaluate(row.value, names, j, k) == run.z[entry], line
        for minors_and_links, relation in re.findall(r"`([^`]*) ([=≠]) 0`", row.so):
            assert (evaluate(minors_and_links, names, j, k) == 0) == (relation == "="), line
        if parent:
            assert 1 <= min(parent) and max(parent) <= run.n, line
            assert run.end[parent[0]] == run.end[entry[0]], line
            rise = sum(entry) - sum(parent)
            assert (rise if entry[0] < entry[1] else -rise) == row.distance, line
    for line, entry, _, value in run.steps(run.x):
        yield run.rounded(line, run.x[entry], F(value), rows[line].roundings)


def entries(run):
    n = run.n
    for j, k in run.pairs():
        roundings = 4 * n - 2 * (j + k) + 1 if j >= k else 4 * n + 2 * (j + k)
        yield run.rounded("E7", run.x[j, k], run.z[j, k], roundings)
        yield run.rounded("E8", run.x[j, k], run.z[j, k], 8 * n)


def constant(n, nu):
    """K of (G12)."""
    lam = F("1.596") * (n - 1 + nu)
    return (lam + F("4.762") * nu * n) / (1 - lam / (25 * n))


def norms(run, p):
    n, nu = run.n, NU[p]
    a, y, z = (run.norm(m, p) for m in (run.band(), run.y, run.z))
    lam, unit = (n - 1 + nu) * run.gamma(3), run.eps * a * y
    for residual in run.with_z().residuals():
        yield "G10", run.norm(residual, p), lam * a * z
    for residual in (run.norm(m, p) for m in run.residuals()):
        yield "G11", residual, (lam + nu * run.gamma(8 * n)) * a * z
        yield "G12", residual, constant(n, nu) * unit
        yield "Theorem 4", residual, bound(n, p) * unit
    if p == "2":
        yield "E9", run.norm({i: abs(run.z[i]) for i in run.pairs()}, p), 4 * z
    else:  # an SVD in binary64 cannot tell these two sides apart
        yield "size", z, y / (1 - lam * a * y)
    error = run.norm({i: run.x[i] - run.y[i] for i in run.pairs()}, p)
    yield "Theorem 4", error, bound(n, p) * unit * y


def standard_model(run, rows):
    yield from minors(run)
    yield from residuals_of_z(run)
    yield from table(run, rows)
    yield from entries(run)
    for p in NU:
        if run.meets_h(p):
            yield from norms(run, p)
