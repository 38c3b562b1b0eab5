#!/usr/bin/env python3
"""Rewrites the table of docs/performance.md from a folder of `tridinv bench --out`."""
import argparse
import csv
import json
from collections import defaultdict
from pathlib import Path

Row = dict[str, str]
BEGIN, END = "<!-- begin measured -->\n", "<!-- end measured -->\n"
HEADER = ["part", "subject", "threads", "quantity", "n", "measured", "target", "met"]


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def span(rows: list[Row]) -> str:
    """The least and the largest value."""
    values = sorted(float(row["value"]) for row in rows if row["value"])
    return "–".join(dict.fromkeys(map(figure, values[:1] + values[-1:]))) or "none"


def measured_line(rows: list[Row]) -> list[str]:
    """Rows that differ only in the matrix and the order."""
    orders = list(dict.fromkeys(row["n"] for row in rows))
    verdicts = [row["met"] for row in rows if row["met"]]
    first = rows[0]
    return [first["part"], first["subject"], first["threads"], first["quantity"],
            " / ".join(orders),
            " / ".join(span([row for row in rows if row["n"] == n]) for n in orders),
            f"{first['relation']} {first['target']}".strip(),
            f"{verdicts.count('yes')} of {len(verdicts)}" if verdicts else ""]


def fallback_line(rows: list[Row]) -> list[str]:
    """The two rows of one family."""
    count = {row["quantity"]: row["value"] for row in rows}
    return ["fallbacks", f"`{rows[0]['matrix']}`", "1", "fallbacks", "",
            f"{count['fallbacks']} of {count['matrices']}", "", ""]


def table(rows: list[Row]) -> str:
    """Markdown, with the parts that have targets first."""
    groups: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    judged = {row["part"] for row in rows if row["target"]}
    for row in sorted(rows, key=lambda row: (row["part"] != "targets", row["part"] not in judged)):
        same = ["matrix"] if row["part"] == "fallbacks" else ["threads", "quantity", "target"]
        groups[tuple(row[column] for column in ["part", "subject", *same])].append(row)
    lines = [HEADER, ["---"] * len(HEADER)]
    lines += [(fallback_line if key[0] == "fallbacks" else measured_line)(group)
              for key, group in groups.items()]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("page", type=Path, nargs="?",
                        default=Path(__file__).resolve().parents[1] / "docs/performance.md")
    args = parser.parse_args()
    try:
        manifest = json.loads((args.folder / "manifest.json").read_text(encoding="utf-8"))
        with open(args.folder / "bench.csv", newline="", encoding="utf-8") as file:
            rows = list(csv.DictReader(file))
        before, begin, rest = args.page.read_text(encoding="utf-8").partition(BEGIN)
    except OSError as error:
        parser.error(str(error))
    if not begin or END not in rest:
        parser.error(f"{args.page} lacks the marks around the table")
    machine = manifest["environment"]
    caption = (f"Measured on {machine['processor']}, built by {machine['compiler']}, with "
               f"{manifest['summary']['kernel']} as the default kernel.\n\n")
    args.page.write_text(before + BEGIN + caption + table(rows) + rest[rest.index(END):],
                         encoding="utf-8")


if __name__ == "__main__":
    main()
