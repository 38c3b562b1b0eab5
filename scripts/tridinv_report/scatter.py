"""A measure against cond or n, with a point for each trial and a few methods in one panel."""
import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from . import style
from .scales import Scale, logarithmic
from .trials import Array, Trials

MEASURES = {"error": "‖X − A⁻¹‖ / ‖A⁻¹‖", "right_residual": "‖AX − I‖", "left_residual": "‖XA − I‖",
            "residual_ratio": "max(‖AX − I‖, ‖XA − I‖) / (eps·cond)"}
JOURNAL_COLUMN = 3.4  # inches
GRID = 200  # points nearer than a panel's side over this are drawn once
MOST_VECTOR_POINTS = 150  # of one kind; more become a bitmap
MARKERS = "os+D1."
SIZES = {"o": 4, "+": 4, "1": 5, "D": 2.4, ".": 4}  # else 3; unlike, so that equal points show
DASHES = ("-", "--")

Drawing = tuple[Figure, str]  # with its caption


class Plot:
    """x and y have a value for each row. Points beyond a scale are drawn on its edge."""

    def __init__(self, trials: Trials, rows: Array, measure: str, x: Array, across: Scale) -> None:
        self.trials, self.rows, self.across = trials, rows, across
        self.x, self.y = x, trials[measure]
        self.lines: dict[str, tuple[float, float]] = {}  # intercepts and slopes
        if measure == "residual_ratio":
            self.up = logarithmic(MEASURES[measure], self.y[rows], (-3, 8),
                                  reaching=trials["limit"][rows].max())
        else:
            eps = trials.eps(rows)
            self.up = logarithmic(MEASURES[measure], self.y[rows], (eps - 3, -eps / 2))
        self.unanswered = self.rows & ~self.trials.among("status", "ok")
        self.above = self.rows & (self.y > self.up.high)
        self.below = self.rows & (self.y < self.up.low)
        self.inside = self.rows & ~np.isnan(self.y) & ~self.above & ~self.below

    def height(self, fraction: float) -> float:
        return self.up.low + fraction * (self.up.high - self.up.low)

    def prepare(self, panel: Axes) -> None:
        self.across.apply(panel.xaxis)
        self.up.apply(panel.yaxis)
        panel.set(xlim=self.across.limits(), ylim=self.up.limits())
        if self.unanswered.any():
            panel.set_ylim(top=self.height(1.18))
            panel.axhspan(self.height(1.06), self.height(1.18), color="#eeeeee", linewidth=0)
        x = np.linspace(*self.across.limits(), 200)
        for (intercept, slope), dashes in zip(self.lines.values(), DASHES):
            y = intercept + slope * x
            shown = y <= self.height(1.05)
            if shown.any():
                panel.plot(x[shown][[0, -1]], y[shown][[0, -1]], dashes, color=style.GREY,
                           linewidth=0.7, zorder=1)

    def draw_points(self, panel: Axes, x: Array, y: Array, marker: str, colour: str) -> None:
        x = np.clip(x, self.across.low, self.across.high)
        cells = (np.round(GRID * self.across.fraction(x)) * 4 * GRID
                 + np.round(GRID * self.up.fraction(y)))
        kept = np.unique(cells, return_index=True)[1]
        if len(kept):
            panel.plot(x[kept], y[kept], marker, color=colour,
                       markerfacecolor=colour if marker == "." else "none",
                       markersize=SIZES.get(marker, 3), markeredgewidth=0.6,
                       rasterized=len(kept) > MOST_VECTOR_POINTS)

    def draw_series(self, panel: Axes, own: Array, marker: str, colour: str, lane: float) -> None:
        """`lane`, from 0 to 1, is their place in the strip of trials without an inverse."""
        for rows, shape in (self.inside, marker), (self.above, "^"), (self.below, "v"):
            y = np.clip(self.y[rows & own], self.up.low, self.up.high)
            self.draw_points(panel, self.x[rows & own], y, shape, colour)
        x = self.x[self.unanswered & own]
        self.draw_points(panel, x, np.full(len(x), self.height(1.07 + 0.1 * lane)), "x", colour)

    def key(self) -> list[Line2D]:
        """The lines, and the special markers that occur."""
        handles = [Line2D([], [], linestyle=dashes, color=style.GREY, linewidth=0.7, label=label)
                   for label, dashes in zip(self.lines, DASHES)]
        for rows, marker, label in ((self.unanswered, "x", "gave no X"),
                                    (self.above, "^", "above the axis"),
                                    (self.below, "v", "below the axis, or 0")):
            if rows.any():
                handles.append(handle(marker, style.BLACK, label))
        return handles

    def in_one_panel(self, methods: list[str]) -> Figure:
        figure = Figure(figsize=(JOURNAL_COLUMN, 3.1), constrained_layout=True)
        panel = figure.subplots()
        self.prepare(panel)
        handles = []
        for k, (method, colour) in enumerate(zip(methods, style.COLOURS)):
            own = self.trials.among("method", method)
            self.draw_series(panel, own, MARKERS[k], colour, (k + 0.5) / len(methods))
            handles.append(handle(MARKERS[k], colour, style.plain(method, 22)))
        for k, line in enumerate(panel.get_lines()):  # the first method lies on top
            line.set_zorder(line.get_zorder() - k / 100)
        columns = 3 if max(map(len, methods)) <= 14 else 2
        panel.legend(handles=handles + self.key(), loc="lower right", bbox_to_anchor=(1, 1),
                     ncol=columns, fontsize=7, handlelength=1.4, handletextpad=0.4,
                     columnspacing=0.9, labelspacing=0.25, borderaxespad=0.1, borderpad=0.1)
        panel.set(xlabel=self.across.title, ylabel=self.up.title)
        return figure


def handle(marker: str, colour: str, label: str) -> Line2D:
    return Line2D([], [], linestyle="", marker=marker, color=colour, markerfacecolor="none",
                  markersize=4, markeredgewidth=0.7, label=label)


def against_cond(trials: Trials, rows: Array, methods: list[str], measure: str) -> Drawing:
    eps = trials.eps(rows)
    across = logarithmic("cond(A)", trials["cond"][rows], (0, -1.4 * eps))
    plot = Plot(trials, rows, measure, trials["cond"], across)
    if not math.isnan(eps):
        plot.lines = {"eps·cond": (eps, 1), "eps·cond²": (eps, 2)}
    return plot.in_one_panel(methods), f"{plot.up.title} against cond(A)."


def against_order(trials: Trials, rows: Array, methods: list[str]) -> Drawing:
    order = np.log10(trials["n"])
    plot = Plot(trials, rows, "residual_ratio", order, logarithmic("n", order[rows]))
    plot.lines = {f"the limit, {trials.limit}": (math.log10(trials.ratio_per_order), 1)}
    return plot.in_one_panel(methods), f"{plot.up.title} against n."
