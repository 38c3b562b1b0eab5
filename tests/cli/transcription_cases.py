"""Seeded matrices for the transcriptions, and the program's answer on them."""
import numpy as np

from support import tridinv
from transcriptions import down, span, theorem_6, tridiagonal

TYPES = {"binary64": np.float64, "binary32": np.float32}
LINES = {"3.6", "3.16", "3.17a", "3.17b", "3.20", "3.21a", "3.21b",
         *(f"3.{equation}{letter}" for equation in (18, 19, 22) for letter in "abcde")}


def draw(rng, n, real, sub_zeros=0, diagonal_zeros=0, sup_zeros=0):
    """Entries with full significands, so that every operation rounds; and shares of zeros."""
    def band(count, zeros):
        return [0 if rng.random() < zeros else rng.choice((-1, 1)) * 2**rng.uniform(-1, 1)
                for _ in range(count)]

    sub, diagonal, sup = band(n - 1, sub_zeros), band(n, diagonal_zeros), band(n - 1, sup_zeros)
    return tridiagonal(sub, diagonal, sup, real)


def cancel_pivots(rng, a, mixed):
    """Change the diagonal so that some computed s_k, and some later t_k, cancel to zero."""
    middle, q, r, q_hat = rng.randint(0, a.n), a.zero, a.zero, a.zero
    for k in span(1, middle):
        fill = a[k - 1, k] * q
        if np.isfinite(fill) and a[k + 1, k] * a[k, k + 1] != 0 and rng.random() < 0.5:
            a[k, k] = a.zero - fill
        q = -a[k + 1, k] / (a[k, k] + fill)
    for k in down(a.n, middle + 1):
        fill = a[k + 1, k] * q_hat if mixed else a[k, k + 1] * r
        if np.isfinite(fill) and a[k - 1, k] * a[k, k - 1] != 0 and rng.random() < 0.5:
            a[k, k] = a.zero - fill
        r, q_hat = -a[k, k - 1] / (a[k, k] + fill), -a[k - 1, k] / (a[k, k] + fill)


def reach_every_line(rng, real, mixed, orders, times, admit):
    """Matrices that pass `admit`, and together use each line of Theorem 6 that many times."""
    wanted = dict.fromkeys(LINES, times)
    for _ in range(2000 * times):
        a = draw(rng, rng.choice(orders), real, 0.15, 0.05, 0.15)
        with np.errstate(all="ignore"):
            cancel_pivots(rng, a, mixed)
            x = theorem_6(a, mixed)
        if any(wanted[line] > 0 for line in x.lines) and admit(a, x):
            yield a
            for line in x.lines:
                wanted[line] -= 1
            if max(wanted.values()) <= 0:
                return
    raise AssertionError(f"lines not reached: {[line for line in wanted if wanted[line] > 0]}")


def assert_program_computes(a, x, method, precision):
    """The same numbers, to the last bit. Zeros of either sign count as the same."""
    text = f"%%MatrixMarket matrix coordinate real general\n{a.n} {a.n} {len(a)}\n"
    text += "".join(f"{i} {j} {float(v)!r}\n" for (i, j), v in a.items())
    done = tridinv("invert", "-", "--method", method, "--precision", precision, input=text)
    lines = [line for line in done.stdout.splitlines() if not line.startswith("%")]
    got = np.array(lines[1:], float).reshape(a.n, a.n).T
    differ = np.argwhere(got != x.array().astype(float)) + 1
    assert len(differ) == 0, f"{method} differs at {differ.tolist()}"
