"""The zero blocks of Theorem 5 and the orders of Figure 1, from a folder of `tridinv paper`."""
from itertools import groupby

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, ListedColormap
from matplotlib.figure import Figure

from . import style
from .folder import Folder, Row
from .page import Page
from .trials import Array

CAUSES = {"a": "a) a zero subdiagonal entry", "b": "b) a zero superdiagonal entry",
          "c": "c) a zero leading minor", "d": "d) a zero trailing minor"}


def grid_of(rows: list[Row], column: str) -> Array:
    n = max(int(row["i"]) for row in rows)
    grid = np.zeros((n, n))
    for row in rows:
        grid[int(row["i"]) - 1, int(row["j"]) - 1] = float(row[column])
    return grid


def squares(rows: list[Row], key: str) -> tuple[Figure, list[tuple[Axes, str, list[Row]]]]:
    groups = [(name, list(group)) for name, group in groupby(rows, lambda row: row[key])]
    figure = Figure(figsize=(2.4 * len(groups), 2.65), constrained_layout=True)
    panels = figure.subplots(1, len(groups), squeeze=False)[0]
    return figure, [(panel, name, group) for panel, (name, group) in zip(panels, groups)]


def draw_cells(panel: Axes, grid: Array, colours: object, title: str) -> None:
    edges = np.arange(len(grid) + 1) + 0.5
    panel.pcolormesh(edges, edges, grid, cmap=colours, edgecolors="white", linewidth=0.8)
    panel.set(aspect="equal", ylim=(edges[-1], edges[0]), xticks=edges[1:] - 0.5,
              yticks=edges[1:] - 0.5, title=style.plain(title))
    panel.tick_params(length=0)
    panel.spines[:].set_visible(False)


def draw_zero_blocks(rows: list[Row]) -> Figure:
    figure, panels = squares(rows, "kind")
    for panel, kind, group in panels:
        grid = grid_of(group, "is_zero")
        draw_cells(panel, grid, ListedColormap(["#b8b8b8", "#f4f4f4"]), CAUSES.get(kind, kind))
        for i, j in np.argwhere(grid):
            panel.text(j + 1, i + 1, "0", ha="center", va="center")
    return figure


def draw_orders(rows: list[Row]) -> Figure:
    figure, panels = squares(rows, "method")
    for panel, method, group in panels:
        shades = LinearSegmentedColormap.from_list(method, ["white", style.BLUE])
        draw_cells(panel, grid_of(group, "step"), ListedColormap(shades(np.linspace(0.06, 0.7))),
                   method)
        for row in group:
            end = np.array([int(row["j"]), int(row["i"])])
            if not row["from_i"]:
                panel.plot(*end, "o", color=style.BLACK, markersize=5)
                continue
            start = np.array([int(row["from_j"]), int(row["from_i"])])
            panel.arrow(*(start + 0.18 * (end - start)), *(0.64 * (end - start)), head_width=0.17,
                        length_includes_head=True, color=style.BLACK, linewidth=0.5)
    return figure


def add_structure(page: Page, paper: Folder) -> None:
    page.figure("zero-blocks", draw_zero_blocks(paper.rows("zero_blocks.csv")),
                "The four kinds of zero block that an inverse can have (Theorem 5). The oracle "
                "decides each zero exactly.")
    page.figure("orders", draw_orders(paper.rows("orders.csv")),
                "The four orders of Figure 1, recorded from the running code. The dot is the first "
                "entry, an arrow leads from an entry to one computed from it, and later entries "
                "are darker. The paper's pictures are not in its source: these orders are "
                "reconstructions from its text.")
