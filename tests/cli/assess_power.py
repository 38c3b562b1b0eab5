"""Usage: python3 tests/cli/assess_power.py [planted | seeds]
Measures what `tridinv assess` finds with its default settings: the faults of planted.py, and the
known verdicts on the built-in methods for each of ten seeds. It takes minutes, and is no part of
CI. The exit status is 1 if a verdict is wrong; a planted fault that is missed is only reported."""
import sys
import tempfile
from pathlib import Path

import planted
from support import rows, tridinv

BOUNDS = {"R": "right_residual", "L": "left_residual", "E": "error"}

# What a row of the built-in suites shows, or the mirror image of one; and the largest order that
# a witness may have.
UNSTABLE = {
    "naive-lu": "RLE", "naive-miller": "RLE", "two-way": "RL", "two-way-fast": "RL",
    "lewis-block": "RL", "kw-spiral": "RLE", "kw-independent": "RL", "ge": "RLE", "gepp": "L",
    "givens": "L", "du-croz-higham": "RLE", "concus-golub-meurant": "RLE", "twisted": "R",
    "lapack-gtsv": "L", "lapack-gttrs": "L", "lapack-getri": "R", "cyclic-reduction": "RLE",
    "parallel-cyclic-reduction": "RLE", "diagonal-pivoting": "L"}
LARGEST_ORDER = {"gepp": 4, "givens": 4, "lewis-block": 4}

# Published results on the right residual, which hold on a set of matrices only.
PUBLISHED = [("ge", "dominant"), ("ge", "definite"), ("cyclic-reduction", "dominant")]


def assess(*args):
    found = rows(tridinv("assess", "--csv", *args, timeout=3600).stdout)
    return {(row["method"], row["property"]): row for row in found}


def wrong_verdicts(verdicts):
    """A residual must be refuted if it is known to fail, and proved otherwise."""
    for (method, name), row in verdicts.items():
        known = [BOUNDS[letter] for letter in UNSTABLE.get(method, "")]
        if name in known:
            if row["verdict"] != "refuted" or int(row["n"]) > LARGEST_ORDER.get(method, 1000):
                yield row
        elif name.endswith("residual") and row["verdict"] != "proved":
            yield row


def try_seeds():
    wrong = []
    for seed in range(1, 11):
        verdicts = assess("--seed", seed)
        wrong += wrong_verdicts(verdicts)
        for method, within in PUBLISHED:
            row = assess("-m", method, "--within", within, "--seed", seed)[method, BOUNDS["R"]]
            wrong += [row] if row["verdict"] == "refuted" else []
        orders = {method: min(int(verdicts[method, BOUNDS[side]]["n"]) for side in sides)
                  for method, sides in UNSTABLE.items()}
        print(f"seed {seed}: {len(wrong)} wrong so far; least orders", *orders.values(), flush=True)
    for row in wrong:
        print("wrong:", row["method"], row["property"], row["verdict"], row["n"])
    return not wrong


def refuted_bounds(folder, name, source):
    path = folder / f"{name}.c"
    path.write_text(source)
    verdicts = assess("--plugin", path)
    return {bound: verdicts[name, bound] for bound in BOUNDS.values()
            if verdicts[name, bound]["verdict"] == "refuted"}


def try_planted():
    found = set()
    with tempfile.TemporaryDirectory() as folder:
        for name, source in {**planted.HARMLESS, **planted.FAULTS}.items():
            refuted = refuted_bounds(Path(folder), name, source)
            found |= {name} if refuted else set()
            shown = [f"{bound} at n = {row['n']} ({row['growth'] or 'flat'})"
                     for bound, row in refuted.items()]
            print(f"{name}: {', '.join(shown) or 'nothing'}", flush=True)
    print(f"found {len(found & set(planted.FAULTS))} of {len(planted.FAULTS)} planted faults")
    return not found & set(planted.HARMLESS)


if __name__ == "__main__":
    parts = {"planted": try_planted, "seeds": try_seeds}
    sys.exit(not all([parts[name]() for name in sys.argv[1:] or parts]))
