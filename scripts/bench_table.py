#!/usr/bin/env python3
"""Rewrites every figure of docs/performance.md from a folder of `tridinv bench --out`.

The folder's python.csv, if it has one, is the output of bindings/python/bench/peers.py.
"""
import argparse
import csv
import json
import math
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Callable, Iterable

Row = dict[str, str]
Table = list[list[str]]
ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
MISSING = "not measured"
LARGE = 1000  # from this order on, a dense inverse counts as large


def figure(value: float) -> str:
    """To two significant digits."""
    rounded = float(f"{value:.2g}")
    if rounded >= 1e6:
        return f"{rounded:.1e}".replace("e+0", "e").replace("e+", "e")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:#.2g}"


def order(n: int) -> str:
    exponent = len(str(n)) - 1
    return f"1e{exponent}" if n == 10**exponent and exponent > 3 else str(n)


def select(rows: list[Row], part: str, quantity: str, **columns: str) -> list[Row]:
    """The rows that have a value; by default those of one thread."""
    wanted = {"part": part, "quantity": quantity, "threads": "1", **columns}
    return [row for row in rows if row["value"] and wanted.items() <= row.items()]


def extreme(pick: Callable[[Iterable[float]], float], rows: list[Row]) -> str:
    return figure(pick(float(row["value"]) for row in rows)) if rows else MISSING


def orders_of(rows: list[Row]) -> list[int]:
    return sorted({int(row["n"]) for row in rows})


def least_speedup(rows: list[Row]) -> str:
    """A quantity time_over_X is turned into a speed-up."""
    powers = [-1 if row["quantity"].startswith("time_over") else 1 for row in rows]
    return figure(min(math.pow(float(row["value"]), power) for row, power in zip(rows, powers)))


def at_each_order(rows: list[Row]) -> list[str]:
    """The cells of the orders and of the speed-ups."""
    if not rows:
        return ["", MISSING]
    groups = {n: [row for row in rows if int(row["n"]) == n] for n in orders_of(rows)}
    return [", ".join(map(order, groups)), ", ".join(map(least_speedup, groups.values()))]


def over_all_orders(rows: list[Row]) -> list[str]:
    if not rows:
        return ["", MISSING]
    orders = orders_of(rows)
    return [f"{order(orders[0])}–{order(orders[-1])}", least_speedup(rows)]


def library_table(rows: list[Row], kernel: str) -> Table:
    inverses = select(rows, "targets", "speedup_over_gtsv", subject="scaled-minors")
    return [
        ["task", "against", "n", "times as fast"],
        ["small inverse", "`dgtsv`",
         *at_each_order([row for row in inverses if int(row["n"]) < LARGE])],
        ["large inverse", "`dgtsv`",
         *over_all_orders([row for row in inverses if int(row["n"]) >= LARGE])],
        ["large inverse", "the floor",
         *at_each_order(select(rows, "targets", "time_over_floor", subject="scaled-minors"))],
        ["complex inverse", "`zgtsv`",
         *at_each_order(select(rows, "complex", "speedup_over_gtsv"))],
        ["many inverses", "`dgtsv`",
         *at_each_order(select(rows, "batch", "speedup_over_gtsv", subject=kernel))],
        ["many solves", "`dgtsv`",
         *at_each_order(select(rows, "solve-batch", "speedup_over_gtsv"))],
        ["one solve", "`dgtsv`", *over_all_orders(select(rows, "solve-batch", "time_over_gtsv"))],
        ["the diagonal", "`dpttrf`",
         *over_all_orders(select(rows, "band", "time_over_pttrf", subject="diagonal"))],
    ]


def python_table(rows: list[Row]) -> Table:
    lines = [[row["case"], row["peer"], figure(float(row["speedup"]))] for row in rows]
    return [["task", "against", "times as fast"], *(lines or [["", "", MISSING]])]


def harness_table(rows: list[Row]) -> Table:
    return [
        ["quantity", "worst case"],
        ["CPU-seconds to `assess` a built-in method",
         extreme(max, select(rows, "assess", "cpu_seconds"))],
        ["seconds to `assess` a Python method",
         extreme(max, select(rows, "scripts", "assess_seconds", subject="python"))],
        ["small trials a second, built in",
         extreme(min, select(rows, "runs", "trials_per_second", n="10"))],
        ["small trials a second, in Python",
         extreme(min, select(rows, "scripts", "trials_per_second", subject="python"))],
    ]


def errors_of_solutions(rows: list[Row]) -> str:
    ours, theirs = (extreme(max, select(rows, "solve", "error", subject=subject))
                    for subject in ("solve", "dgtsv"))
    return ("In units of eps·(|A⁻¹||b|), the largest error of a solution was\n"
            f"{ours} for the library and {theirs} for `dgtsv`.\n")


def slowest_fallbacks(rows: list[Row]) -> str:
    """Of each family, at the largest order."""
    times = sorted(select(rows, "cancellation", "seconds"), key=lambda row: int(row["n"]))
    largest = {row["matrix"]: row for row in times}
    cases = [f"{figure(float(row['value']))} s at n = {row['n']}" for row in largest.values()]
    return f"Factoring the slowest known inputs took {' and '.join(cases) or MISSING}.\n"


def markdown(table: Table) -> str:
    lines = [table[0], ["---"] * len(table[0]), *table[1:]]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def read_rows(path: Path) -> list[Row]:
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def blocks(folder: Path) -> dict[str, str]:
    """What goes between each pair of marks."""
    manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    machine, kernel = manifest["environment"], manifest["summary"]["kernel"]
    rows = read_rows(folder / "bench.csv")
    peers = read_rows(folder / "python.csv") if (folder / "python.csv").exists() else []
    caption = (f"Measured on {machine['processor']} with the {kernel} kernel, built by "
               f"{machine['compiler']}.\n\n")
    return {
        "library": f"{caption}{markdown(library_table(rows, kernel))}\n{errors_of_solutions(rows)}",
        "python": markdown(python_table(peers)),
        "cancellation": slowest_fallbacks(rows),
        "harness": markdown(harness_table(rows)),
    }


def replace_block(page: str, name: str, contents: str) -> str:
    begin, end = f"<!-- begin {name} -->\n", f"<!-- end {name} -->\n"
    before, _, rest = page.partition(begin)
    if end not in rest:
        raise ValueError(f"the page lacks the marks around the block '{name}'")
    return before + begin + contents + rest[rest.index(end):]


def measure_python() -> bytes:
    """The package is put together around the build's library, which spares compiling that again."""
    python = subprocess.check_output([ROOT / "scripts/find-python", "scipy"], text=True).strip()
    with tempfile.TemporaryDirectory() as folder:
        package = shutil.copytree(ROOT / "bindings/python/tridinv", Path(folder, "tridinv"))
        shutil.copy(BUILD / "libtridinv.so", package / "_libtridinv.so")
        environment = {**os.environ, "PYTHONPATH": folder, "OPENBLAS_NUM_THREADS": "1"}
        return subprocess.check_output([python, ROOT / "bindings/python/bench/peers.py"],
                                       env=environment)


def measure(folder: Path) -> None:
    subprocess.run(["cmake", "--build", BUILD, "--target", "tridinv_program", "tridinv_shared"],
                   check=True)
    peers = measure_python()
    subprocess.run([BUILD / "tridinv", "bench", "--out", folder, "--force"], check=True)
    (folder / "python.csv").write_bytes(peers)
    (folder / ".lock").unlink(missing_ok=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", default=ROOT / "results/bench",
                        help="default: results/bench")
    parser.add_argument("page", type=Path, nargs="?", default=ROOT / "docs/performance.md")
    parser.add_argument("--measure", action="store_true",
                        help="first measure what is in build/, and Python, into the folder")
    args = parser.parse_args()
    try:
        if args.measure:
            measure(args.folder)
        page = args.page.read_text(encoding="utf-8")
        for name, contents in blocks(args.folder).items():
            page = replace_block(page, name, contents)
        args.page.write_text(page, encoding="utf-8")
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
