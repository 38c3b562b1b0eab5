#!/usr/bin/env python3
"""Rewrites the tables of docs/performance.md from a folder of `tridinv bench --out`."""
import argparse
import csv
import json
import subprocess
from collections import defaultdict
from pathlib import Path

Row = dict[str, str]
Table = list[list[str]]
ROOT = Path(__file__).resolve().parents[1]


def figure(value: float) -> str:
    if value >= 1e5:
        return f"{value:.1e}".replace("e+0", "e").replace("e+", "e")
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def span(rows: list[Row]) -> str:
    """The least and the largest value."""
    values = sorted(float(row["value"]) for row in rows if row["value"])
    return "–".join(dict.fromkeys(map(figure, values[:1] + values[-1:]))) or "none"


def grouped(rows: list[Row], *columns: str) -> dict[tuple[str, ...], list[Row]]:
    groups: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    for row in rows:
        groups[tuple(row[column] for column in columns)].append(row)
    return groups


def target_line(rows: list[Row]) -> list[str]:
    """Rows that differ in the matrix and the order. Each target has its own orders and range."""
    first = rows[0]
    by_target = grouped(rows, "target")
    orders = [sorted({int(row["n"]) for row in group}) for group in by_target.values()]
    verdicts = [row["met"] for row in rows if row["met"]]
    threads = f", {first['threads']} threads" if first["threads"] != "1" else ""
    return [first["part"], first["subject"] + threads, first["quantity"].replace("_", " "),
            " / ".join("–".join(dict.fromkeys([figure(n[0]), figure(n[-1])])) for n in orders),
            " / ".join(map(span, by_target.values())),
            first["relation"] + " " + " / ".join(target for target, in by_target),
            f"{verdicts.count('yes')} of {len(verdicts)}"]


def targets(rows: list[Row]) -> Table:
    """Every row that has a target, but for the solutions' errors, which have their own table."""
    judged = [dict(row) for row in rows if row["target"] and row["part"] != "solve"]
    judged.sort(key=lambda row: row["part"] not in ("targets", "kernels", "batch", "band"))
    for row in judged:
        if row["part"] == "arithmetic" and row["quantity"].endswith("MPFR"):
            row["subject"] = "the other formats and modes"
    groups = grouped(judged, "part", "subject", "threads", "quantity")
    return [["part", "subject", "quantity", "n", "measured", "target", "met"],
            *map(target_line, groups.values())]


def by_matrix(rows: list[Row], part: str, columns: dict[tuple[str, str], str]) -> Table:
    """A line for each matrix and order of a part. `columns` names pairs of subject and quantity."""
    table = [["matrix", "n", *columns.values()]]
    for key, group in grouped([row for row in rows if row["part"] == part], "matrix", "n").items():
        cells = grouped(group, "subject", "quantity")
        table.append([*key, *(span(cells[column]) for column in columns)])
    return table


def markdown(table: Table) -> str:
    lines = [table[0], ["---"] * len(table[0]), *table[1:]]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def blocks(folder: Path) -> dict[str, str]:
    """What goes between each pair of marks."""
    manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    with open(folder / "bench.csv", newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    machine = manifest["environment"]
    caption = (f"Measured on {machine['processor']}, built by {machine['compiler']}, with "
               f"{manifest['summary']['kernel']} as the default kernel.\n\n")
    return {
        "targets": caption + markdown(targets(rows)),
        "solve": markdown(by_matrix(rows, "solve", {
            ("dgtsv", "error"): "error of `dgtsv`",
            ("solve", "error"): "error of `tridinv_solve`",
            ("dgtsv", "ns_per_row"): "ns a row: `dgtsv`",
            ("solve", "ns_per_row"): "solve",
            ("factor and solve", "ns_per_row"): "factor and solve"})),
        "cancellation": markdown(by_matrix(rows, "cancellation", {
            ("scaled-minors", "fallback_bits"): "bits",
            ("scaled-minors", "fallback_work"): "work",
            ("scaled-minors", "seconds"): "seconds"})),
    }


def replace_block(page: str, name: str, contents: str) -> str:
    begin, end = f"<!-- begin {name} -->\n", f"<!-- end {name} -->\n"
    before, _, rest = page.partition(begin)
    if end not in rest:
        raise ValueError(f"the page lacks the marks around the table '{name}'")
    return before + begin + contents + rest[rest.index(end):]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", default=ROOT / "results/bench",
                        help="default: results/bench")
    parser.add_argument("page", type=Path, nargs="?", default=ROOT / "docs/performance.md")
    parser.add_argument("--measure", action="store_true",
                        help="first run build/tridinv bench into the folder")
    args = parser.parse_args()
    try:
        if args.measure:
            subprocess.run([ROOT / "build/tridinv", "bench", "--out", args.folder, "--force"],
                           check=True)
            (args.folder / ".lock").unlink(missing_ok=True)
        page = args.page.read_text(encoding="utf-8")
        for name, contents in blocks(args.folder).items():
            page = replace_block(page, name, contents)
        args.page.write_text(page, encoding="utf-8")
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
