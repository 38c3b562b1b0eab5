"""Usage: same_bits.py PROGRAM PROOFS

Checks that the methods of the compiled proofs in the folder PROOFS give, bit for bit, what PROGRAM
gives on seeded matrices, and that they break down on the same ones. In each precision, the
matrices must reach every formula of kw-extended and kw-mixed.
"""
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter, namedtuple
from itertools import product
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from transcription_cases import LINES, TYPES  # noqa: E402
from transcriptions import theorem_6, tridiagonal  # noqa: E402

Trial = namedtuple("Trial", "method precision diagonal sup sub")
THEOREM_6 = ("kw-extended", "kw-mixed")
METHODS = ("kw-basic", *THEOREM_6, "kw-rows", "kw-sweep", "kw-diagonals",
           "lewis", "lewis-symmetry", "usmani")
ORDERS = {"binary64": (*range(1, 13), 20), "binary32": range(1, 6)}
LEAST_EXPONENT = {"binary64": -1074, "binary32": -149}


def stored(value, precision):
    return float(TYPES[precision](value))


def matrices(precision):
    """Yields (diagonal, superdiagonal, subdiagonal)."""
    draws = random.Random(1)

    def band(length, exponent=0):
        return [stored(draws.uniform(-2, 2) * 2.0**exponent, precision) for _ in range(length)]

    for n in ORDERS[precision]:
        yield band(n), band(n - 1), band(n - 1)
        # The far corners of this inverse are near the least subnormal number.
        decay = LEAST_EXPONENT[precision] // max(n, 2)
        yield band(n, -decay), band(n - 1), band(n - 1)
    yield [5.0, stored(0.2, precision), 1.0], [1.0, 1.0], [1.0, 1.0]  # a zero pivot
    yield [3.0, 1.0, 1.0], [1.0, 1.0], [1.0, 1.0]  # a zero pivot that kw-sweep survives
    yield [1.0, 1.0, 3.0], [1.0, 0.0], [1.0, 2.0]  # singular


def zero_patterns(precision):
    """Zeros on the diagonal and in the middle link of order 4 reach all 21 formulae."""
    draws = random.Random(2)

    def entry():
        return stored(draws.uniform(-2, 2), precision)

    for kept in product((False, True), repeat=6):
        a1, a2, a3, a4, b2, c2 = (entry() if keep else 0.0 for keep in kept)
        b1, b3, c1, c3 = (entry() for _ in range(4))
        yield [a1, a2, a3, a4], [b1, b2, b3], [c1, c2, c3]


def trials():
    for method, precision in product(METHODS, TYPES):
        patterns = list(zero_patterns(precision))
        if method not in THEOREM_6:
            patterns = patterns[::-7]  # a few will do for a method that has no cases
        for bands in (*matrices(precision), *patterns):
            yield Trial(method, precision, *bands)


def matrix_market(trial):
    n = len(trial.diagonal)
    lines = ["%%MatrixMarket matrix coordinate real general", f"{n} {n} {3 * n - 2}"]
    lines += [f"{k} {k} {v!r}" for k, v in enumerate(trial.diagonal, 1)]
    lines += [f"{k} {k + 1} {v!r}" for k, v in enumerate(trial.sup, 1)]
    lines += [f"{k + 1} {k} {v!r}" for k, v in enumerate(trial.sub, 1)]
    return "\n".join(lines) + "\n"


def inverse(program, trial):
    """X by columns, or nothing if the method gives none."""
    command = [program, "invert", "-", "--method", trial.method, "--precision", trial.precision]
    done = subprocess.run(command, input=matrix_market(trial), capture_output=True, text=True)
    if done.returncode not in (0, 1):
        sys.exit(done.stderr)
    lines = [line for line in done.stdout.splitlines() if not line.startswith("%")]
    return [stored(float(line), trial.precision) for line in lines[1:]]


def as_coq(trial, x):
    lists = ("[" + "; ".join(re.sub(r"\+", "", v.hex()) for v in numbers) + "]"
             for numbers in (trial.diagonal, trial.sup, trial.sub, x))
    return f"in_{trial.precision} {trial.method.replace('-', '_')} {' '.join(lists)}"


def failures(proofs, results):
    source = Path(__file__).with_name("SameBits.v").read_text()
    calls = ";\n".join(as_coq(trial, x) for trial, x in results)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "Trials.v")
        path.write_text(f"{source}Eval vm_compute in failures [\n{calls}].\n")
        command = ["coqc", "-noglob", "-R", proofs, "Tridinv", path]
        answer = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    positions = re.fullmatch(r"\s*= \[(.*)\]\s*: list Z\s*", answer, re.DOTALL)[1]
    return [results[int(position)][0] for position in re.findall(r"\d+", positions)]


def formulae_used(trial, x):
    """The lines of Theorem 6 that gave x, as a transcription which computes the same x says."""
    a = tridiagonal(trial.sub, trial.diagonal, trial.sup, TYPES[trial.precision])
    with np.errstate(all="ignore"):
        transcribed = theorem_6(a, mixed=trial.method == "kw-mixed")
    same = transcribed.array().flatten(order="F").tolist() == x
    return transcribed.lines if same else set()


def check_that_every_formula_is_reached(results):
    for method, precision in product(THEOREM_6, TYPES):
        missed = set(LINES)
        for trial, x in results:
            if x and (trial.method, trial.precision) == (method, precision):
                missed -= formulae_used(trial, x)
        if missed:
            sys.exit(f"{method} in {precision} never uses {', '.join(sorted(missed))}")
    print("In both precisions, kw-extended and kw-mixed use all 21 formulae of Theorem 6.")


def main(program, proofs):
    results = [(trial, inverse(program, trial)) for trial in trials()]
    different = failures(proofs, results)
    for trial in different[:3]:
        print(f"{trial.method} in {trial.precision} differs on\n{matrix_market(trial)}")
    if different:
        sys.exit(f"Coq and C differ in {len(different)} of {len(results)} trials")
    counts = Counter((trial.method, trial.precision, bool(x)) for trial, x in results)
    for method, precision in product(METHODS, TYPES):
        inverses, failed = counts[method, precision, True], counts[method, precision, False]
        if inverses == 0:
            sys.exit(f"{method} gave no inverse to compare in {precision}")
        print(f"{method} in {precision}: the same bits in {inverses} inverses, "
              f"and no inverse for the same {failed} matrices")
    check_that_every_formula_is_reached(results)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
