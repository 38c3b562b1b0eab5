"""The sections on the output of `tridinv conjecture` and `tridinv search`."""
import math
import shlex

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from . import style
from .folder import Folder, Row
from .overview import NORM_NAMES, method_cell
from .page import Cell, Page
from .trials import EPS, log10, short

SERIES = ("quantity", "method", "norm", "precision")


def draw_series(panel: Axes, rows: list[Row]) -> None:
    bounds = sorted({(log10(row["n"]), log10(row["bound"])) for row in rows if row["bound"]})
    proved = any(row["proved"] == "yes" for row in rows)
    if bounds:
        panel.plot(*zip(*bounds), "-" if proved else "--", color=style.BLACK, linewidth=0.9,
                   label="proved bound" if proved else "the same bound, not proved for this method")
    for source, marker, face in ("search", "o", None), ("sweep", "s", "white"):
        points = [(log10(row["n"]), log10(row["largest"])) for row in rows
                  if row["source"] == source and row["group"] == "quiet"]
        points = sorted(point for point in points if math.isfinite(point[1]))
        if points:
            panel.plot(*zip(*points), marker, color=style.colour(rows[0]["method"]), markersize=3.5,
                       markerfacecolor=face, markeredgewidth=0.8, label=f"worst of the {source}")
    style.as_powers(panel.xaxis)
    style.as_powers(panel.yaxis, 7)


def draw_growth(rows: list[Row]) -> Figure:
    series: dict[tuple[str, ...], list[Row]] = {}
    for row in rows:
        series.setdefault(tuple(row[name] for name in SERIES), []).append(row)
    keys = sorted(series, key=lambda key: list(EPS).index(key[3]))
    figure, panels = style.panels(len(keys), 4, (2.4, 2.4))
    entries: dict[str, object] = {}
    for panel, key in zip(panels, keys):
        draw_series(panel, series[key])
        panel.set_title(f"{key[0]} of {key[1]}, {NORM_NAMES[key[2]]}, {key[3]}", fontsize=8)
        panel.set(xlim=(0, max(log10(row["n"]) for row in rows) + 0.2), ylim=(-1.5, 5))
        entries.update(zip(*reversed(panel.get_legend_handles_labels())))
    figure.legend(entries.values(), entries.keys(), loc="upper center", ncol=4)
    style.label_figure(figure, "n", "largest value found")
    return figure


def add_verdict(page: Page, text: str) -> None:
    for paragraph in text.strip().split("\n\n"):
        lines = paragraph.splitlines()
        page.paragraph(" ".join(line for line in lines if not line.startswith("- ")))
        if items := [line[2:] for line in lines if line.startswith("- ")]:
            page.bullets(items)


def command_of(folder: Folder, row: Row) -> Cell:
    return Cell(shlex.join(["tridinv", "compare", str(folder.path / row["file"]), "--method",
                            row["method"], "--precision", row["precision"], "--norm", row["norm"]]),
                "code")


def add_contests(page: Page, rows: list[Row]) -> None:
    columns = ["measure", "precision", "norm", "space", "n", "trials"]
    page.table("lllllrrrr", ["method", *columns, "search", "sampling"], (
        [method_cell(row["method"]), *(row[name] for name in columns), short(log10(row["search"])),
         short(log10(row["sampling"]))] for row in rows))


def add_conjecture(page: Page, folder: Folder) -> None:
    page.section("Conjecture 1")
    add_verdict(page, (folder.path / "verdict.txt").read_text(encoding="utf-8"))
    page.figure("conjecture", draw_growth(folder.rows("largest.csv")),
                "The largest K and J at each n, under the bound. Only trials inside the hypotheses "
                "that signalled neither underflow nor overflow are drawn.")
    page.heading("Counterexamples, and the worst cases at the largest order")
    cases = folder.rows("cases.csv")
    largest = {tuple(row[name] for name in SERIES): row
               for row in sorted(cases, key=lambda row: int(row["n"])) if row["kind"] == "worst"}
    page.table("llrrrrl", ["kind", "quantity", "n", "cond", "value", "bound", "command"], (
        [row["cause"] if row["kind"] != "worst" else "worst", row["quantity"], row["n"],
         short(log10(row["cond"])), short(log10(row["value"])) if row["value"] else row["status"],
         row["bound"], command_of(folder, row)]
        for row in [row for row in cases if row["kind"] != "worst"] + list(largest.values())))
    page.heading("Search against random sampling, at equal budgets")
    add_contests(page, folder.rows("search.csv"))


def add_search(page: Page, folder: Folder) -> None:
    page.section("Search against random sampling")
    settings, rows = folder.manifest["settings"], folder.rows("summary.csv")
    page.paragraph(f"The largest {settings['measure']} of {settings['method']} at n = "
                   f"{settings['n']}, over {settings['space']}, in {settings['precision']}.")
    page.table("l".ljust(len(rows[0]), "r"), list(rows[0]), (list(row.values()) for row in rows))
