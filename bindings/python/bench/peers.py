"""Usage: peers.py. Times the installed package beside SciPy and NumPy, and prints CSV.

The two of each pair take turns, allocate their results, and are credited with their best times.
All run on one thread, so its processor time is taken: a busy machine would inflate the longer one.
A recurrence in NumPy is fastest if the batch's axis is last in memory. Unless a row says "same
arrays", it gets such a copy of its input, which is not timed.
"""
import csv
import math
import sys
import time
from typing import Any, Callable, Iterator, NamedTuple

import numpy as np
import scipy.linalg
from numpy.typing import NDArray

import tridinv

Array = NDArray[Any]
ROUNDS = 7
random = np.random.default_rng(1)


class Pair(NamedTuple):
    case: str
    peer: str
    ours: Callable[[], Any]
    theirs: Callable[[], Any]
    target: float


def thomas(dl: Array, d: Array, du: Array, b: Array) -> Array:
    """Elimination without pivoting, vectorised along the last axis."""
    ratio, x = np.empty_like(du), np.empty_like(b)
    pivot = d[0]
    x[0] = b[0] / pivot
    for i in range(1, len(d)):
        ratio[i - 1] = du[i - 1] / pivot
        pivot = d[i] - dl[i - 1] * ratio[i - 1]
        x[i] = (b[i] - dl[i - 1] * x[i - 1]) / pivot
    for i in reversed(range(len(du))):
        x[i] -= ratio[i] * x[i + 1]
    return x


def green_diagonal(dl: Array, d: Array, du: Array) -> Array:
    """The diagonal of the inverse from the self-energies of both sides, vectorised likewise."""
    coupling = dl * du
    left, right = np.zeros_like(d), np.zeros_like(d)
    for i in range(1, len(d)):
        left[i] = coupling[i - 1] / (d[i - 1] - left[i - 1])
        right[-1 - i] = coupling[-i] / (d[-i] - right[-i])
    diagonal: Array = 1 / (d - left - right)
    return diagonal


def one_inverse(n: int) -> Pair:
    bands = random.uniform(-1, 1, (3, n))
    return Pair(f"`inv`, n={n}", "`solve_banded`",
                lambda: tridinv.inv(bands[2, :-1], bands[1], bands[0, 1:], threads=1),
                lambda: scipy.linalg.solve_banded((1, 1), bands, np.eye(n)), 10)


def many_inverses(count: int, n: int) -> Pair:
    a = np.triu(np.tril(random.uniform(-1, 1, (count, n, n)), 1), -1)
    dl, d, du = (a.diagonal(k, 1, 2).copy() for k in (-1, 0, 1))
    return Pair(f"`inv`, {count:,} of n={n}", "`numpy.linalg.inv`",
                lambda: tridinv.inv(dl, d, du, threads=1), lambda: np.linalg.inv(a), 5)


def many_solves(count: int, n: int) -> Iterator[Pair]:
    dl, du = random.uniform(-1, 1, (2, count, n - 1))
    d, b = random.uniform(2, 3, (count, n)), random.uniform(-1, 1, (count, n))
    views = [array.T for array in (dl, d, du, b)]
    copies = [view.copy() for view in views]

    def solve() -> Array:
        return tridinv.solve(dl, d, du, b[..., None], threads=1)[..., 0]

    case = f"`solve`, {count:,} of n={n}"
    yield Pair(case, "Thomas, same arrays", solve, lambda: thomas(*views).T, 1)
    yield Pair(case, "Thomas, transposed arrays", solve, lambda: thomas(*copies).T, 1)


def complex_diagonals(count: int, n: int) -> Pair:
    """The Green's function of a disordered chain, at `count` energies."""
    hopping = random.uniform(0.5, 1.5, n - 1)
    d = np.linspace(-3, 3, count)[:, None] + 0.01j - random.uniform(-1, 1, n)
    by_rows = d.T.copy()
    return Pair(f"complex `band`, {count:,} of n={n}", "the usual recursion",
                lambda: tridinv.band(hopping, d, hopping, threads=1)[1],
                lambda: green_diagonal(hopping, by_rows, hopping).T, 1)


def pairs() -> Iterator[Pair]:
    yield one_inverse(1000)
    yield many_inverses(100_000, 8)
    yield from many_solves(20_000, 8)
    yield from many_solves(20_000, 32)
    yield complex_diagonals(1000, 1000)


def best_times(pair: Pair) -> list[float]:
    best = [math.inf, math.inf]
    for _ in range(ROUNDS):
        for k, run in enumerate((pair.ours, pair.theirs)):
            start = time.thread_time()
            run()
            best[k] = min(best[k], time.thread_time() - start)
    return best


def main() -> None:
    out = csv.writer(sys.stdout)
    out.writerow(["case", "peer", "seconds", "peer_seconds", "speedup", "target", "met"])
    for pair in pairs():
        np.testing.assert_allclose(pair.ours(), pair.theirs(), rtol=1e-4, atol=1e-8)
        ours, theirs = best_times(pair)
        speedup = theirs / ours
        out.writerow([pair.case, pair.peer, f"{ours:.3g}", f"{theirs:.3g}", f"{speedup:.3g}",
                      pair.target, "yes" if speedup >= pair.target else "no"])


if __name__ == "__main__":
    main()
