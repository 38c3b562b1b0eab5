"""Usage: peers.py. Times the installed package beside SciPy and NumPy, and prints CSV.

The two of each pair take turns, allocate their results, and are credited with their best times.
All run on one thread, so its processor time is taken: a busy machine would inflate the longer one.
"""
import math
import time
from typing import Any, Callable

import numpy as np
import scipy.linalg

import tridinv

ROUNDS = 7


def race(case: str, peer: str, ours: Callable[[], Any], theirs: Callable[[], Any],
         target: float) -> None:
    np.testing.assert_allclose(ours(), theirs(), rtol=1e-4, atol=1e-8)
    best = [math.inf, math.inf]
    for _ in range(ROUNDS):
        for k, run in enumerate((ours, theirs)):
            start = time.thread_time()
            run()
            best[k] = min(best[k], time.thread_time() - start)
    speedup = best[1] / best[0]
    met = "yes" if speedup >= target else "no"
    print(f"{case},{peer},{best[0]:.3g},{best[1]:.3g},{speedup:.1f},{target},{met}", flush=True)


def main() -> None:
    random = np.random.default_rng(1)
    print("case,peer,seconds,peer_seconds,speedup,target,met")

    bands = random.uniform(-1, 1, (3, 1000))
    race("n = 1000", "solve_banded",
         lambda: tridinv.inv(bands[2, :-1], bands[1], bands[0, 1:], threads=1),
         lambda: scipy.linalg.solve_banded((1, 1), bands, np.eye(1000)), 10)

    a = np.triu(np.tril(random.uniform(-1, 1, (100_000, 8, 8)), 1), -1)
    dl, d, du = (a.diagonal(k, 1, 2).copy() for k in (-1, 0, 1))
    race("100000 of n = 8", "numpy.linalg.inv",
         lambda: tridinv.inv(dl, d, du, threads=1), lambda: np.linalg.inv(a), 5)


if __name__ == "__main__":
    main()
