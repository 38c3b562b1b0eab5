"""The figures of the study of Conjecture 1."""
import math
from typing import Callable, Hashable, TypeVar

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from . import style
from .folder import Row
from .scales import logarithmic
from .trials import arithmetic_of
from .words import NORM_NAMES, log10

Key = TypeVar("Key", bound=Hashable)


def grouped(rows: list[Row], key: Callable[[Row], Key]) -> dict[Key, list[Row]]:
    groups: dict[Key, list[Row]] = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return groups


def series_of(row: Row) -> str:
    return f"{row['quantity']} of {row['method']}, {NORM_NAMES[row['norm']]}"


def draw_points(panel: Axes, points: list[tuple[float, float]], shape: str, colour: str,
                label: str) -> None:
    points = sorted({point for point in points if math.isfinite(point[0] + point[1])})
    if points:
        panel.plot(*zip(*points), shape, color=colour, markersize=3.5, linewidth=0.9, label=label,
                   markerfacecolor="white" if "s" in shape else colour, markeredgewidth=0.8)


def against_n(rows: list[Row], column: str) -> list[tuple[float, float]]:
    return [(log10(row["n"]), log10(row[column])) for row in rows]


def finish(figure: Figure, panels: list[Axes], floor: float = -math.inf) -> Figure:
    """One pair of axes that fits all the panels, and one legend. Nothing below `floor` is shown."""
    drawn = [line.get_xydata() for panel in panels for line in panel.get_lines()]
    points = np.concatenate([np.zeros((1, 2)), *drawn])
    across, up = logarithmic("", points[:, 0]), logarithmic("", np.maximum(points[:, 1], floor))
    entries: dict[str, object] = {}
    for panel in panels:
        across.apply(panel.xaxis)
        up.apply(panel.yaxis)
        panel.set(xlim=across.limits(), ylim=up.limits())
        handles, labels = panel.get_legend_handles_labels()
        entries.update(zip(labels, handles))
    figure.legend(entries.values(), entries.keys(), loc="upper left", bbox_to_anchor=(1, 0.95))
    return figure


def draw_largest(rows: list[Row]) -> Figure:
    """From largest.csv."""
    quiet = [row for row in rows if row["group"] == "quiet"] or rows
    series = grouped(quiet, lambda row: f"{series_of(row)}, {arithmetic_of(row)}")
    figure, panels = style.panels(len(series), 4, "n", "largest value found")
    for panel, (title, own) in zip(panels, series.items()):
        if any(row["proved"] == "yes" for row in own):
            draw_points(panel, against_n(own, "bound"), "-", style.BLACK, "proved bound")
        else:
            draw_points(panel, against_n(own, "bound"), "--", style.BLACK, "bound, not proved")
        for source, shape in ("search", "o"), ("sweep", "s"):
            points = against_n([row for row in own if row["source"] == source], "largest")
            draw_points(panel, points, shape, style.BLUE, f"worst of the {source}")
        panel.set_title(style.plain(title), fontsize=7)
    return finish(figure, panels, floor=-1.5)


def draw_typical(rows: list[Row], first_order: list[Row]) -> Figure:
    """From growth.csv, and first_order.csv, which is about rounding to nearest."""
    arithmetics = grouped(rows, arithmetic_of)
    figure, panels = style.panels(len(arithmetics), 3, "n", "K of kw-basic")
    for panel, (arithmetic, own) in zip(panels, arithmetics.items()):
        draw_points(panel, against_n(own, "bound"), "-", style.BLACK, "upper bound")
        draw_points(panel, against_n(own, "worst"), "o", style.VERMILION, "worst found")
        draw_points(panel, against_n(own, "typical"), "s-", style.BLUE, "typical")
        if own[0]["rounding"] == "nearest":
            draw_points(panel, against_n(first_order, "lower_bound"), "--", style.BLACK,
                        "lower bound on the worst\nover all roundings")
            draw_points(panel, against_n(first_order, "first_order"), "+", style.GREEN,
                        "worst over all roundings,\nto first order")
        panel.set_title(style.plain(arithmetic))
    return finish(figure, panels)


def draw_threshold(rows: list[Row], proved_up_to: float) -> Figure:
    """From threshold.csv."""
    arithmetics = grouped(rows, arithmetic_of)
    orders = list(dict.fromkeys(row["n"] for row in rows))
    figure, panels = style.panels(len(arithmetics), 4, "eps·n·cond", "largest K found / bound")
    for panel, (arithmetic, own) in zip(panels, arithmetics.items()):
        for k, n in enumerate(orders):
            points = [(log10(row["eps_n_cond"]), log10(row["largest"]) - log10(row["bound"]))
                      for row in own if row["n"] == n]
            draw_points(panel, points, "o-", style.COLOURS[k % len(style.COLOURS)], f"n = {n}")
        panel.set_title(style.plain(arithmetic))
    finish(figure, panels)
    for panel in panels:
        panel.axvline(math.log10(proved_up_to), color=style.GREY, linewidth=0.7, linestyle="--")
        panel.axhline(0, color=style.BLACK, linewidth=0.7)
    return figure
