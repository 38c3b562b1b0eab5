"""The paper's methods, transcribed from its formulae in NumPy scalars, one rounding an operation.

Equation numbers and indices are the paper's, with its misprints corrected as in docs/paper.md.
Where it leaves the rounding or the order open, algorithms/registry.c decides. A method takes a
Matrix and returns one. It checks no assumption, and goes on past a division by zero.
"""
from functools import partial

import numpy as np


class Matrix(dict):
    """Entries by (i, j), from 1. Outside the matrix they are zero; inside, set before read."""

    def __init__(self, n, real):
        super().__init__()
        self.n, self.real = n, real
        self.zero, self.one = real(0), real(1)

    def __missing__(self, index):
        if 1 <= min(index) and max(index) <= self.n:
            raise KeyError(index)
        return self.zero

    def blank(self):
        return Matrix(self.n, self.real)

    def array(self):
        indices = span(1, self.n)
        return np.array([[self.get((i, j), 0) for j in indices] for i in indices], self.real)


def tridiagonal(sub, diagonal, sup, real):
    a = Matrix(len(diagonal), real)
    a.update({(k, k): real(v) for k, v in enumerate(diagonal, 1)})
    a.update({(k + 1, k): real(v) for k, v in enumerate(sub, 1)})
    a.update({(k, k + 1): real(v) for k, v in enumerate(sup, 1)})
    return a


def span(first, last):
    return range(first, last + 1)


def down(first, last):
    return range(first, last - 1, -1)


# Section 2: three-term recursions

def last_column_by_miller(a):
    """The end of section 2.1."""
    n, y = a.n, {0: a.zero, 1: a.one}
    for k in span(1, n - 1):
        y[k + 1] = -(a[k, k - 1] * y[k - 1] + a[k, k] * y[k]) / a[k, k + 1]
    f = a.one / (a[n, n - 1] * y[n - 1] + a[n, n] * y[n])
    return {(k, n): f * y[k] for k in span(1, n)}


def first_column_by_miller(a):
    n, y = a.n, {a.n + 1: a.zero, a.n: a.one}
    for k in down(n, 2):
        y[k - 1] = -(a[k, k + 1] * y[k + 1] + a[k, k] * y[k]) / a[k, k - 1]
    f = a.one / (a[1, 2] * y[2] + a[1, 1] * y[1])
    return {(k, 1): f * y[k] for k in span(1, n)}


def last_column_by_lu(a):
    """L leaves the last column of I as it is, so only U is solved with."""
    n, u = a.n, {1: a[1, 1]}
    for k in span(2, n):
        u[k] = a[k, k] - a[k, k - 1] / u[k - 1] * a[k - 1, k]
    x = {(n, n): a.one / u[n]}
    for k in down(n - 1, 1):
        x[k, n] = -a[k, k + 1] * x[k + 1, n] / u[k]
    return x


def backward(a, k, here, right, on_diagonal=False):
    """The entry in column k - 1, from those in columns k and k + 1."""
    identity = a.one / a[k - 1, k] if on_diagonal else a.zero
    return identity - a[k, k] / a[k - 1, k] * here - a[k + 1, k] / a[k - 1, k] * right


def forward(a, k, here, left):
    """The entry in column k + 1, from those in columns k and k - 1."""
    return -a[k, k] / a[k + 1, k] * here - a[k - 1, k] / a[k + 1, k] * left


def naive(last_column, a):
    """(2.1)."""
    x = a.blank()
    x.update(last_column(a))
    for k in down(a.n, 2):
        for s in span(1, a.n):
            x[s, k - 1] = backward(a, k, x[s, k], x[s, k + 1], s == k)
    return x


def two_way(a):
    """(2.5)."""
    n, x = a.n, a.blank()
    x.update(last_column_by_miller(a))
    x.update(first_column_by_miller(a))
    for k in down(n, 3):
        for s in span(1, k - 1):
            x[s, k - 1] = backward(a, k, x[s, k], x[s, k + 1])
    for k in span(1, n - 2):
        for s in span(k + 2, n):
            x[s, k + 1] = forward(a, k, x[s, k], x[s, k - 1])
    return x


def z_hat_of(a):
    """The first line of (2.15), and of (2.12)."""
    z_hat = {a.n + 1: a.zero, a.n: a.one}
    for k in down(a.n, 2):
        z_hat[k - 1] = backward(a, k, z_hat[k], z_hat[k + 1])
    return z_hat


def z_of(a):
    """The second line of (2.15)."""
    z = {0: a.zero, 1: a.one}
    for k in span(1, a.n - 1):
        z[k + 1] = forward(a, k, z[k], z[k - 1])
    return z


def two_way_fast(a):
    """(2.12), and the same for the lower triangle."""
    n, x, z_hat, z = a.n, a.blank(), z_hat_of(a), z_of(a)
    x.update(last_column_by_miller(a))
    x.update(first_column_by_miller(a))
    for k in down(n, 3):
        for s in span(1, k - 1):
            x[s, k - 1] = z_hat[k - 1] * x[s, n]
    for k in span(1, n - 2):
        for s in span(k + 2, n):
            x[s, k + 1] = z[k + 1] * x[s, 1]
    return x


def lewis_symmetry(a):
    """(2.12) for k > 1, then (2.13)."""
    n, x, z_hat = a.n, a.blank(), z_hat_of(a)
    x.update(last_column_by_miller(a))
    for k in down(n, 2):
        for s in span(1, k - 1):
            x[s, k - 1] = z_hat[k - 1] * x[s, n]
    for k in span(1, n - 1):
        product = a.one
        for i in span(k, n - 1):
            product *= a[i + 1, i] / a[i, i + 1]
            x[i + 1, k] = product * x[k, i + 1]
    return x


def lewis(a):
    """(2.15) and (2.16)."""
    n, x, z_hat, z, e = a.n, a.blank(), z_hat_of(a), z_of(a), {1: a.one}
    for k in span(1, n - 1):
        e[k + 1] = a[k + 1, k] / a[k, k + 1] * e[k]
    corner = a.one / (a[1, 1] * z_hat[1] + a[2, 1] * z_hat[2])
    for s in span(1, n):
        for k in span(1, n):
            if s <= k:
                x[s, k] = e[s] * z[s] * corner * z_hat[k]
            else:
                x[s, k] = e[s] * z_hat[s] * corner * z[k]
    return x


def block(a, first, last):
    part = Matrix(last - first + 1, a.real)
    for (i, j), v in a.items():
        if first <= min(i, j) and max(i, j) <= last:
            part[i - first + 1, j - first + 1] = v
    return part


def lewis_block(a):
    """(2.17) and its transpose, with F the first irreducible block."""
    n, x = a.n, a.blank()
    borders = [k for k in span(1, n - 1) if a[k + 1, k] == 0 or a[k, k + 1] == 0]
    if not borders:
        return lewis(a)
    k = borders[0]
    x.update(lewis(block(a, 1, k)))
    x.update({(k + i, k + j): v for (i, j), v in lewis_block(block(a, k + 1, n)).items()})
    for i in span(1, k):
        for j in span(k + 1, n):
            x[i, j] = -a[k, k + 1] * x[k + 1, j] * x[i, k]
            x[j, i] = -a[k + 1, k] * x[k, i] * x[j, k + 1]
    return x


# Section 3.1: ratios

def lower_ratios(a):
    """(3.3) and (3.4)."""
    n, q, r = a.n, {1: a.zero}, {a.n: a.zero}
    for k in span(1, n - 1):
        q[k + 1] = -a[k + 1, k] / (a[k, k] + a[k - 1, k] * q[k])
    for k in down(n, 2):
        r[k - 1] = -a[k, k - 1] / (a[k, k] + a[k, k + 1] * r[k])
    return q, r


def start(a, q):
    """An X that has only the entry of (3.6)."""
    n, x = a.n, a.blank()
    x[n, n] = a.one / (a[n - 1, n] * q[n] + a[n, n])
    return x


def q_hat_by_lemma_2(a, r):
    return {k: a[k, k + 1] / a[k + 1, k] * r[k] for k in span(1, a.n - 1)}


def q_hat_by_recurrence(a, _):
    """What the text before Lemma 2 warns against."""
    q_hat = {a.n: a.zero}
    for k in down(a.n, 2):
        q_hat[k - 1] = -a[k - 1, k] / (a[k, k] + a[k + 1, k] * q_hat[k])
    return q_hat


def basic(upper_ratios, a):
    """(3.7)."""
    n, (q, r) = a.n, lower_ratios(a)
    x, q_hat = start(a, q), upper_ratios(a, r)
    for k in down(n, 2):
        for j in span(k, n):
            x[j, k - 1] = q[k] * x[j, k]
        x[k - 1, k - 1] = x[k, k - 1] / r[k - 1]
    for k in span(1, n - 1):
        for j in span(1, k):
            x[j, k + 1] = q_hat[k] * x[j, k]
    return x


def algorithm_1(parent, a):
    """Each entry comes from its neighbour parent(n, i, j)."""
    n, (q, r) = a.n, lower_ratios(a)
    x, q_hat = start(a, q), q_hat_by_lemma_2(a, r)
    r_hat = {k: a[k - 1, k] / a[k, k - 1] * q[k] for k in span(2, n)}

    ratios = {}  # (u, v): x[u] / x[v], where v is the nearer to the diagonal
    for k in span(1, n - 1):
        for j in span(1, k):
            ratios[(k + 1, j), (k, j)] = r[k]
            ratios[(j, k + 1), (j, k)] = q_hat[k]
        for j in span(k + 1, n):
            ratios[(j, k), (j, k + 1)] = q[k + 1]
            ratios[(k, j), (k + 1, j)] = r_hat[k + 1]

    def entry(u):
        if u not in x:
            v = parent(n, *u)
            x[u] = ratios[u, v] * entry(v) if (u, v) in ratios else entry(v) / ratios[v, u]
        return x[u]

    for i in down(n, 1):
        for j in down(n, 1):
            entry((i, j))
    return x


def by_rows(n, i, j):
    """The order of (3.7), transposed."""
    if i == j:
        return i, j + 1
    return (i + 1, j) if i < j else (i - 1, j)


def leftwards(n, i, j):
    """The order of (2.1)."""
    return (i + 1, j) if j == n else (i, j + 1)


def by_diagonals(n, i, j):
    """A staircase up the diagonal and the subdiagonal; then the other diagonals, outwards."""
    if i < j:
        return i, j - 1
    if i == j:
        return i + 1, j
    return (i, i) if i == j + 1 else (i - 1, j)


def in_a_spiral(n, i, j):
    """Up, left, down and right round each ring, from its lower right corner."""
    low = min(i, j, n + 1 - i, n + 1 - j)
    if j == n + 1 - low:
        return i + 1, j
    if i == low:
        return i, j + 1
    return (i - 1, j) if j == low else (i, j - 1)


# Section 3.2: any non-singular matrix

class Lemma4:
    """(3.12) to (3.15). With `mixed`, t is that of Remark 4."""

    def __init__(self, a, mixed=False):
        n = a.n
        s, t, q, r, q_hat, r_hat = {}, {}, {1: a.zero}, {n: a.zero}, {n: a.zero}, {}
        for k in span(1, n):
            s[k] = a[k, k] + a[k - 1, k] * q[k]
            if k < n:
                q[k + 1], r_hat[k + 1] = -a[k + 1, k] / s[k], -a[k, k + 1] / s[k]
        for k in down(n, 1):
            t[k] = a[k, k] + (a[k + 1, k] * q_hat[k] if mixed else a[k, k + 1] * r[k])
            if k > 1:
                q_hat[k - 1], r[k - 1] = -a[k - 1, k] / t[k], -a[k, k - 1] / t[k]
        self.s, self.t, self.q, self.r, self.q_hat, self.r_hat = s, t, q, r, q_hat, r_hat


def is_infinite(ratio):
    return abs(ratio) == np.inf


def formulae(a, p, x):
    """Theorem 6: (line, entry, parent, value) in the order of computing, from the parents in x."""
    n, q, r, q_hat, r_hat = a.n, p.q, p.r, p.q_hat, p.r_hat

    def times(line, entry, factor, parent):
        return line, entry, parent, factor * x[parent]

    def over(line, entry, parent, ratio):
        return line, entry, parent, x[parent] / ratio

    def subdiagonal(k):
        entry = k, k - 1
        if k == n:
            return "3.17a", entry, None, a.one / a[n - 1, n]
        if r[k] != 0:
            return over("3.18a", entry, (k + 1, k - 1), r[k])
        if a[k + 1, k] != 0:
            return times("3.18b", entry, -a[k + 1, k + 2] / a[k + 1, k], (k + 2, k - 1))
        if q_hat[k] != 0:
            return times("3.18c", entry, -a[k, k + 1] / a[k - 1, k] / q_hat[k], (k + 1, k + 1))
        if a[k, k + 1] != 0:
            return times("3.18d", entry, a[k + 1, k + 2] / a[k - 1, k], (k + 2, k + 1))
        return "3.18e", entry, None, a.one / a[k - 1, k]

    def diagonal(k):
        entry = k - 1, k - 1
        if r[k - 1] != 0:
            return over("3.19a", entry, (k, k - 1), r[k - 1])
        if q_hat[k - 1] != 0:
            return times("3.19b", entry, r_hat[k] / q_hat[k - 1], (k, k))
        if a[k, k - 1] != 0:
            return times("3.19c", entry, -a[k, k + 1] / a[k, k - 1], (k + 1, k - 1))
        if a[k - 1, k] != 0:
            return times("3.19d", entry, -a[k, k + 1] / a[k - 1, k] * r_hat[k], (k + 1, k))
        return "3.19e", entry, None, a.one / p.s[k - 1]

    def superdiagonal(k):
        entry = k, k + 1
        if k == 1:
            return times("3.21a", entry, a[1, 2] / a[2, 1], (2, 1))
        if r_hat[k] != 0:
            return over("3.22a", entry, (k - 1, k + 1), r_hat[k])
        if a[k - 1, k] != 0:
            return times("3.22b", entry, -a[k - 1, k - 2] / a[k - 1, k], (k - 2, k + 1))
        if q[k] != 0:
            return times("3.22c", entry, -a[k, k - 1] / a[k + 1, k] / q[k], (k - 1, k - 1))
        if a[k, k - 1] != 0:
            return times("3.22d", entry, a[k - 1, k - 2] / a[k + 1, k], (k - 2, k - 1))
        return times("3.22e", entry, a[k, k + 1] / a[k + 1, k], (k + 1, k))

    yield "3.6", (n, n), None, a.one / p.s[n]
    for k in down(n, 2):
        if is_infinite(q[k]):
            for s in span(k + 1, n):
                yield times("3.17b", (s, k - 1), -a[k + 1, k] / a[k - 1, k], (s, k + 1))
            yield subdiagonal(k)
        else:
            for s in span(k, n):
                yield times("3.16", (s, k - 1), q[k], (s, k))
        yield diagonal(k)
    for k in span(1, n - 1):
        if is_infinite(q_hat[k]):
            for s in span(1, k - 1):
                yield times("3.21b", (s, k + 1), -a[k - 1, k] / a[k + 1, k], (s, k - 1))
            yield superdiagonal(k)
        else:
            for s in span(1, k):
                yield times("3.20", (s, k + 1), q_hat[k], (s, k))


def theorem_6(a, mixed=False):
    """X, with the lines that gave its entries in x.lines."""
    x = a.blank()
    x.lines = set()
    for line, entry, _, value in formulae(a, Lemma4(a, mixed), x):
        x[entry] = value
        x.lines.add(line)
    return x


def twisted(a):
    """As docs/methods.md defines it."""
    n, x, p = a.n, a.blank(), Lemma4(a)
    for j in span(1, n):
        x[j, j] = a.one / (p.s[j] + p.t[j] - a[j, j])
        for k in down(j, 2):
            x[j, k - 1] = p.q[k] * x[j, k]
        for k in span(j, n - 1):
            x[j, k + 1] = p.q_hat[k] * x[j, k]
    return x


METHODS = {
    "naive-lu": partial(naive, last_column_by_lu),
    "naive-miller": partial(naive, last_column_by_miller),
    "two-way": two_way,
    "two-way-fast": two_way_fast,
    "lewis-symmetry": lewis_symmetry,
    "lewis": lewis,
    "lewis-block": lewis_block,
    "kw-basic": partial(basic, q_hat_by_lemma_2),
    "kw-independent": partial(basic, q_hat_by_recurrence),
    "kw-rows": partial(algorithm_1, by_rows),
    "kw-sweep": partial(algorithm_1, leftwards),
    "kw-diagonals": partial(algorithm_1, by_diagonals),
    "kw-spiral": partial(algorithm_1, in_a_spiral),
    "kw-extended": theorem_6,
    "kw-mixed": partial(theorem_6, mixed=True),
    "twisted": twisted,
}
