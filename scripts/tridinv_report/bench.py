"""The section on the output of `tridinv bench`."""
from itertools import groupby

from matplotlib.figure import Figure

from . import style
from .folder import Folder, Row
from .page import Cell, Page


def draw_times(rows: list[Row]) -> Figure:
    orders = list(dict.fromkeys(row["n"] for row in rows))
    names = list(dict.fromkeys(row["subject"] for row in rows
                               if row["subject"] not in ("floor", "zeroing")))
    size = 2 + 2.4 * len(orders), 1.1 + 0.2 * len(names)
    figure = Figure(figsize=size, constrained_layout=True)
    panels = figure.subplots(1, len(orders), sharex=True, sharey=True, squeeze=False)[0]
    for panel, n in zip(panels, orders):
        times = {row["subject"]: float(row["value"])
                 for row in rows if row["n"] == n and row["value"]}
        for place, name in enumerate(names):
            if name in times:
                panel.plot(times[name], place, "o", color=style.BLUE, markersize=5)
        panel.axvline(times["floor"], color=style.BLACK, linewidth=0.8, linestyle="--")
        panel.set(xscale="log", title=f"n = {n}", xlabel="ns for each entry")
        panel.grid(color="#e8e8e8", linewidth=0.6)
    panels[0].set(yticks=range(len(names)), yticklabels=names, ylim=(len(names) - 0.4, -0.6))
    return figure


def rounded(value: str) -> str:
    if not value:
        return "not measured"
    return f"{float(value):.0f}" if float(value) >= 100 else f"{float(value):.3g}"


def add_rows(page: Page, rows: list[Row]) -> None:
    header = ["subject", "matrix", "n", "threads", "quantity", "value", "target", "met"]
    page.table("llrrlrrl", header, (
        [row["subject"], row["matrix"], row["n"], row["threads"], row["quantity"].replace("_", " "),
         rounded(row["value"]),
         f"{row['relation']} {row['target']}", Cell(row["met"], "many" * (row["met"] == "no"))]
        for row in rows))


def add_bench(page: Page, folder: Folder) -> None:
    rows = folder.rows("bench.csv")
    verdicts = [row["met"] for row in rows if row["met"]]
    page.paragraph(f"Measured on {folder.manifest['environment']['processor']}. " + (
        f"{verdicts.count('yes')} of {len(verdicts)} targets are met." if verdicts else
        "This run has no targets."))
    if missed := [row for row in rows if row["met"] == "no"]:
        page.heading("Missed targets")
        add_rows(page, missed)
    for part, group in groupby(rows, lambda row: row["part"]):
        page.heading(part.capitalize())
        if part == "methods":
            page.figure("speed", draw_times(list(group)),
                        "The time of each method, on one thread. The dashed line is the floor: the "
                        "faster of memset and streaming stores over the same memory. A method "
                        "without a point gave no inverse.")
        else:
            add_rows(page, list(group))
