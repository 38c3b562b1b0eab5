"""The inequalities of docs/theory/proof.md in rational arithmetic, with its symbols and numbers.

Each function yields (number, left side, right side), once for every entry that the inequality
speaks of. Indices count from 1, and a term with an index out of range is zero.
"""
from collections import defaultdict
from fractions import Fraction as F
from itertools import product

import numpy as np
from scipy.io import mmread

from transcription_cases import TYPES

W = {"binary64": F(2**240), "binary32": F(2**25)}


def check(inequalities, reached):
    """Assert each inequality, and note the largest share of its right side that it reached."""
    for number, left, right in inequalities:
        assert left <= right, f"({number})"
        reached[number] = max(reached[number], float(left / right) if left else 0)


def exact(numbers):
    """A mapping of floating-point numbers as fractions, with zero at every other index."""
    return defaultdict(F, {k: F(float(v)) for k, v in numbers.items()})


def inverse(a, b, c, n):
    """The exact inverse from leading and trailing minors, or None if there is none."""
    lead, trail = {-1: 0, 0: 1}, {n + 2: 0, n + 1: 1}
    for k in range(1, n + 1):
        j = n + 1 - k
        lead[k] = a[k] * lead[k - 1] - b[k - 1] * c[k - 1] * lead[k - 2]
        trail[j] = a[j] * trail[j + 1] - b[j] * c[j] * trail[j + 2]
    if lead[n] == 0:
        return None
    y = defaultdict(F)
    for k in range(1, n + 1):
        below = above = lead[k - 1] / lead[n]
        for j in range(k, n + 1):
            y[j, k], y[k, j] = below * trail[j + 1], above * trail[j + 1]
            below, above = -c[j] * below, -b[j] * above
    return y


class Run:
    """A matrix, and every number that the section "The operations" computes from it."""

    def __init__(self, sub, diagonal, sup, precision):
        real = TYPES[precision]
        a, b, c = (dict(enumerate(map(real, band), 1)) for band in (diagonal, sup, sub))
        self.n, self.precision = len(a), precision
        self.indices = range(1, self.n + 1)
        self.eps, self.omega = F(float(np.finfo(real).eps)), F(float(np.finfo(real).tiny))
        self.a, self.b, self.c = exact(a), exact(b), exact(c)
        self.y = inverse(self.a, self.b, self.c, self.n)
        self.signals = set()
        with np.errstate(all="call", call=lambda kind, _: self.signals.add(kind)):
            computed = self.operate(a, b, c, real(1))
        if self.signals <= {"underflow"}:
            self.s, self.t, self.q, self.r, self.p, self.x = map(exact, computed)

    def operate(self, a, b, c, one):
        n = self.n
        s, t, q, r, p = {1: a[1]}, {n: a[n]}, {}, {}, {}
        for k in range(2, n + 1):
            q[k] = -c[k - 1] / s[k - 1]
            s[k] = a[k] + b[k - 1] * q[k]
        for k in range(n - 1, 0, -1):
            r[k] = -c[k] / t[k + 1]
            p[k] = b[k] / c[k] * r[k]
            if k > 1:
                t[k] = a[k] + b[k] * r[k]
        x = {(n, n): one / s[n]}
        for k in range(n, 1, -1):
            for j in range(k, n + 1):
                x[j, k - 1] = q[k] * x[j, k]
            x[k - 1, k - 1] = x[k, k - 1] / r[k - 1]
        for k in range(1, n):
            for j in range(1, k + 1):
                x[j, k + 1] = p[k] * x[j, k]
        return s, t, q, r, p, x

    def gamma(self, m):
        return m * self.eps / (2 - m * self.eps)

    def pairs(self):
        return product(self.indices, repeat=2)

    def band(self):
        m = defaultdict(F)
        for k in self.indices:
            m[k, k], m[k, k + 1], m[k + 1, k] = self.a[k], self.b[k], self.c[k]
        return m

    def left_terms(self, j, k):
        x = self.x
        return x[j, k - 1] * self.b[k - 1], x[j, k] * self.a[k], x[j, k + 1] * self.c[k]

    def right_terms(self, j, k):
        x = self.x
        return self.c[j - 1] * x[j - 1, k], self.a[j] * x[j, k], self.b[j] * x[j + 1, k]

    def residuals(self):
        return [{(j, k): sum(terms(j, k)) - (j == k) for j, k in self.pairs()}
                for terms in (self.left_terms, self.right_terms)]

    def norm(self, m, p="1"):
        """Exact, but for the 2-norm, which has the accuracy of an SVD in binary64."""
        if p == "1":
            return max(size(m[j, k] for j in self.indices) for k in self.indices)
        if p == "inf":
            return max(size(m[j, k] for k in self.indices) for j in self.indices)
        scale = self.norm(m) or 1
        scaled = [[float(m[j, k] / scale) for k in self.indices] for j in self.indices]
        return F(np.linalg.norm(scaled, 2)) * scale

    def cond(self, p="1"):
        return self.norm(self.band(), p) * self.norm(self.y, p)

    def meets_h(self, p="1"):
        return self.y is not None and self.eps * self.n * self.cond(p) <= F(1, 25)

    def meets_hypotheses(self):
        """Those of the conjecture."""
        return self.meets_h() and all(self.y[j, k] for j, k in self.pairs() if j >= k)

    def is_safe(self):
        """The conjecture's hypotheses and condition S."""
        w = W[self.precision]
        if not self.meets_hypotheses():
            return False
        least = 3 * self.eps * self.cond() * self.norm(self.y)
        return (all(v == 0 or 1 / w <= abs(v) <= w for v in self.band().values())
                and all(abs(self.y[k, k]) >= least for k in self.indices))


def size(terms):
    return sum(map(abs, terms))


def recurrences(run):
    a, b, c, q, r, gamma = run.a, run.b, run.c, run.q, run.r, run.gamma
    for k in range(1, run.n):
        fill, pivot = b[k - 1] * q[k], -c[k] / q[k + 1]
        yield 1, abs(a[k] + fill - pivot), gamma(1) * abs(fill) + gamma(2) * abs(pivot)
        fill, pivot = b[k + 1] * r[k + 1], -c[k] / r[k]
        yield 2, abs(a[k + 1] + fill - pivot), gamma(1) * abs(fill) + gamma(2) * abs(pivot)


def off_diagonal(run):
    b, c, q, r, x, gamma = run.b, run.c, run.q, run.r, run.x, run.gamma

    def proportion(number, left, right, roundings):
        return number, abs(left - right), gamma(roundings) * abs(right)

    def cancels(number, terms, roundings):
        return number, abs(sum(terms)), gamma(roundings) * size(terms)

    for j, k in run.pairs():
        d = abs(j - k)
        if j <= k < run.n:
            yield proportion(4, c[k] * x[j, k + 1], b[k] * r[k] * x[j, k], 3)
        if k <= j < run.n:
            yield proportion(6, x[j + 1, k], r[j] * x[j, k], 2 * d + 1)
        if j > k:
            yield cancels(3, run.left_terms(j, k), 3)
            yield cancels(7, run.right_terms(j, k), 2 * d + 2)
        if j < k:
            yield cancels(5, run.left_terms(j, k), 5)
            yield proportion(8, c[j] * x[j, k], b[j] * q[j + 1] * x[j + 1, k], 2 * d + 3)
            yield cancels(9, run.right_terms(j, k), 2 * d + 6)


def diagonal(run):
    n, a, b, c, q, r, x, gamma = run.n, run.a, run.b, run.c, run.q, run.r, run.x, run.gamma
    e = {k: (b[k] - c[k] / (q[k + 1] * r[k])) * x[k + 1, k] for k in range(1, n)}
    e[n], later = 1, 0
    for k in reversed(run.indices):
        terms = a[k] * x[k, k], b[k - 1] * q[k] * x[k, k], b[k] * r[k] * x[k, k]
        g, m = sum(terms), size(terms)
        alpha, beta, rho = map(abs, terms)
        left, right = run.left_terms(k, k), run.right_terms(k, k)
        later += m
        yield 10, abs(sum(left) - g), gamma(3) * size(left)
        yield 11, abs(sum(right) - g), gamma(5) * size(right)
        yield 12, m, (1 + gamma(3)) * size(left)
        yield 13, abs(g - e[k]), gamma(3) * alpha + gamma(4) * beta + gamma(1) * rho
        if k > 1:
            yield 14, abs(g - e[k - 1]), gamma(3) * alpha + gamma(1) * beta + gamma(4) * rho
        yield 15, abs(g - 1), gamma(6) * later


def factors(n, gamma):
    """lambda and mu."""
    drift = n * gamma(6) * (1 + gamma(3))
    return gamma(5) + drift, gamma(2 * n + 4) + drift


def constants(n, eps):
    """(18), for an order that need not have a matrix."""
    lam, mu = factors(n, lambda m: m * eps / (2 - m * eps))
    yield 18, lam, F("1.001") * (3 * n + F("2.5")) * eps
    yield 18, mu, (F("4.045") * n + F("2.084")) * eps


def norms(run, p):
    n = run.n
    left, right, a, x, y = (run.norm(m, p) for m in (*run.residuals(), run.band(), run.x, run.y))
    lam, mu = factors(n, run.gamma)
    yield 16, left, lam * a * x
    yield 17, right, mu * a * x
    if not run.meets_h(p):
        return
    unit = run.eps * a * y
    yield from constants(n, run.eps)
    yield 19, x, y / (1 - lam * a * y)
    yield 19, 1 / (1 - lam * a * y), F("1.21")
    yield 20, left, (F("3.7") * n + F("3.1")) * unit
    yield 21, right, (F("4.9") * n + F("2.6")) * unit
    yield 22, x / y - 1, (F("3.7") * n + F("3.1")) * unit


def two_norms(run):
    def moduli(m):
        return run.norm({(j, k): abs(m[j, k]) for j, k in run.pairs()}, "2")

    yield 23, moduli(run.band()) ** 2, 3 * run.norm(run.band(), "2") ** 2
    yield 24, moduli(run.x), 4 * run.norm(run.x, "2") / (1 - run.n * run.eps)
    if run.meets_h("2"):
        left, right = (run.norm(m, "2") / (run.eps * run.cond("2")) for m in run.residuals())
        yield 25, left, 6 * run.n + 35
        yield 25, right, 21 * run.n + 30


def standard_model(run):
    """Theorems 1 and 2, for a run that signalled nothing."""
    yield from recurrences(run)
    yield from off_diagonal(run)
    yield from diagonal(run)
    yield from norms(run, "1")
    yield from norms(run, "inf")
    yield from two_norms(run)


def ranges(run):
    """(28): the table above it."""
    w, g, b, x = W[run.precision], 1 / run.eps, run.b, run.x
    links = range(1, run.n)
    products = [v for k in links if b[k]
                for v in (b[k] * run.q[k + 1], b[k] * run.r[k], b[k] / run.c[k], run.p[k])]
    for numbers, least, most in (
            ([run.s[k] for k in run.indices] + [run.t[k + 1] for k in links], w * g, w * g),
            ([v for k in links for v in (run.q[k + 1], run.r[k])], w**2 * g, g),
            (products, w**4 * g, w**2 * g),
            ([x[k, k] for k in run.indices], 2 * w * g, w * g),
            ([x[k + 1, k] for k in links], 2 * w**3 * g**2, w * g)):
        yield 28, max(least, most), 1 / (8 * run.omega)
        for v in numbers:
            yield 28, 1 / least, abs(v)
            yield 28, abs(v), most


def harm_of_underflow(run):
    """X minus the X that the same deltas give without the etas."""
    harm = defaultdict(F)
    for j in run.indices:
        steps = ([(k, k - 1, run.q[k]) for k in range(j, 1, -1)]
                 + [(k, k + 1, run.p[k]) for k in range(j, run.n)])
        for k, to, ratio in steps:
            wanted, got = ratio * run.x[j, k], run.x[j, to]
            if abs(wanted) >= run.omega:
                harm[j, to] = harm[j, k] * got / run.x[j, k]
            else:
                harm[j, to] = harm[j, k] * ratio + got - wanted
    return harm


def ieee(run):
    """Theorem 3, for a run on a safe matrix."""
    n, g = run.n, 1 / run.eps
    below = above = 0
    for k in run.indices:
        below = 1 + abs(run.q[n + 2 - k]) * below
        above = 1 + abs(run.p[k - 1]) * above
        yield 26, below, F("0.55") * g
        yield 27, above, F("0.62") * g
        yield 27, abs(run.r[k]), F("0.55") * g
    yield from ranges(run)
    harm = harm_of_underflow(run)
    for j, k in run.pairs():
        yield 29, abs(harm[j, k]), run.omega / 2
    left, right = (run.norm(m) for m in run.residuals())
    unit = run.eps * run.cond()
    yield "Theorem 3", left, (4 * n + 3) * unit
    yield "Theorem 3", right, (5 * n + 3) * unit
    yield "Theorem 3", run.norm(run.x) / run.norm(run.y) - 1, (4 * n + 3) * unit


def read(path, precision):
    """The run on a Matrix Market file."""
    a = mmread(str(path))
    return Run(a.diagonal(-1), a.diagonal(), a.diagonal(1), precision)
