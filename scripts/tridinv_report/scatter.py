"""A measure against cond, n or a generator's parameter: a few methods in one panel, or one each."""
import math
from contextlib import nullcontext
from dataclasses import dataclass, field
from typing import ContextManager

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from . import style
from .page import Page
from .results import Results, pick
from .scales import Scale, logarithmic, of_parameter
from .trials import Array, Trials
from .words import NORM_NAMES, counted, listed

MEASURES = {"error": "‖X − A⁻¹‖ / ‖A⁻¹‖", "right_residual": "‖AX − I‖", "left_residual": "‖XA − I‖",
            "residual_ratio": "max(‖AX − I‖, ‖XA − I‖) / (eps·cond)"}
MOST_IN_ONE_PANEL = 6
JOURNAL_COLUMN = 3.4  # inches
COLUMNS = 5
MOST_PANELS = 60  # for each measure; further arithmetics are drawn only if picked
GRID = 200  # points nearer than a panel's side over this are drawn once
MOST_VECTOR_POINTS = 150  # of one kind; more become a bitmap
MARKERS = "os+D1."
SIZES = {"o": 4, "+": 4, "1": 5, "D": 2.4, ".": 4}  # else 3; unlike, so that equal points show
DASHES = ("-", "--")


@dataclass
class Plot:
    """x and y have a value for each row. Points beyond a scale are drawn on its edge."""
    trials: Trials
    rows: Array
    x: Array
    y: Array
    across: Scale
    up: Scale
    lines: dict[str, tuple[float, float]] = field(default_factory=dict)  # intercepts and slopes

    def __post_init__(self) -> None:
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

    def draw_method(self, panel: Axes, own: Array, marker: str, colour: str, lane: float) -> None:
        """`lane`, from 0 to 1, is the method's place in the strip of trials without an inverse."""
        for rows, shape in (self.inside, marker), (self.above, "^"), (self.below, "v"):
            y = np.clip(self.y[rows & own], self.up.low, self.up.high)
            self.draw_points(panel, self.x[rows & own], y, shape, colour)
        x = self.x[self.unanswered & own]
        self.draw_points(panel, x, np.full(len(x), self.height(1.07 + 0.1 * lane)), "x", colour)

    def key(self) -> list[Line2D]:
        """The lines, and the special markers that occur."""
        handles = [Line2D([], [], linestyle=dashes, color=style.GREY, linewidth=0.7, label=label)
                   for label, dashes in zip(self.lines, DASHES)]
        for rows, marker, label in ((self.unanswered, "x", "no inverse"),
                                    (self.above, "^", "higher"), (self.below, "v", "lower, or 0")):
            if rows.any():
                handles.append(handle(marker, style.BLACK, label))
        return handles

    def in_one_panel(self, methods: list[str]) -> Figure:
        figure = Figure(figsize=(JOURNAL_COLUMN, 3.1), constrained_layout=True)
        panel = figure.subplots()
        self.prepare(panel)
        handles = []
        for k, (method, colour) in enumerate(zip(methods, style.distinct_colours(methods))):
            own = self.trials.among("method", method)
            self.draw_method(panel, own, MARKERS[k], colour, (k + 0.5) / len(methods))
            handles.append(handle(MARKERS[k], colour, style.plain(method, 22)))
        columns = 3 if max(map(len, methods)) <= 14 else 2
        panel.legend(handles=handles + self.key(), loc="lower right", bbox_to_anchor=(1, 1),
                     ncol=columns, fontsize=7, handlelength=1.4, handletextpad=0.4,
                     columnspacing=0.9, labelspacing=0.25, borderaxespad=0.1, borderpad=0.1)
        panel.set(xlabel=self.across.title, ylabel=self.up.title)
        return figure

    def in_a_panel_each(self, methods: list[str]) -> Figure:
        figure, panels = style.panels(len(methods), COLUMNS)
        for panel, method in zip(panels, methods):
            own = self.trials.among("method", method)
            self.prepare(panel)
            self.draw_method(panel, own, ".", style.colour(method), 0.5)
            panel.set_title(style.plain(method, 26), pad=3)
            if not (own & self.rows).any():
                panel.text(0.5, 0.45, "no trial applies", ha="center", color=style.GREY,
                           transform=panel.transAxes, backgroundcolor="white")
        if key := self.key():
            figure.legend(handles=key, loc="upper center", ncol=len(key))
        style.label_figure(figure, self.across.title, self.up.title)
        return figure

    def draw(self, methods: list[str]) -> Figure:
        if len(methods) <= MOST_IN_ONE_PANEL:
            return self.in_one_panel(methods)
        return self.in_a_panel_each(methods)


def handle(marker: str, colour: str, label: str) -> Line2D:
    return Line2D([], [], linestyle="", marker=marker, color=colour, markerfacecolor="none",
                  markersize=4, markeredgewidth=0.7, label=label)


def plot_of(trials: Trials, rows: Array, x: Array, across: Scale, measure: str) -> Plot:
    eps = trials.eps(rows)
    telling = (-3.0, 8.0) if measure == "residual_ratio" else (eps - 3, -eps / 2)
    up = logarithmic(MEASURES[measure], trials[measure][rows], telling)
    return Plot(trials, rows, x, trials[measure], across, up)


def against_cond(trials: Trials, rows: Array, measure: str) -> Plot:
    eps = trials.eps(rows)
    across = logarithmic("cond(A)", trials["cond"][rows], (0, -1.4 * eps))
    plot = plot_of(trials, rows, trials["cond"], across, measure)
    if not math.isnan(eps):
        plot.lines = {"eps·cond": (eps, 1), "eps·cond²": (eps, 2)}
    return plot


def against_order(trials: Trials, rows: Array) -> Plot:
    order = np.log10(trials["n"])
    plot = plot_of(trials, rows, order, logarithmic("n", order[rows]), "residual_ratio")
    plot.lines = {"1": (0, 0), "n": (0, 1)}
    return plot


def parameter_values(trials: Trials, name: str) -> Array:
    """The text of each row's value; empty if its spec does not give one."""
    if name == "n":
        return trials["n"].astype(str)
    return trials.of_matrices([matrix.parameters.get(name, "") for matrix in trials.matrices])


def against_parameter(trials: Trials, rows: Array, name: str, measure: str) -> Plot:
    values = parameter_values(trials, name)
    rows = rows & (values != "")
    across, places = of_parameter(name, list(dict.fromkeys(values[rows])))
    x = np.array([places.get(value, math.nan) for value in values])
    return plot_of(trials, rows, x, across, measure)


def parameters_of(trials: Trials) -> list[str]:
    given = (name for matrix in trials.matrices for name in matrix.parameters)
    return list(dict.fromkeys(["n", *given]))


def drawable(results: Results) -> dict[str, Array]:
    """The rows of each arithmetic that have a place in a plot, as far as the panels go."""
    trials = results.trials
    panels = 1 if len(results.methods) <= MOST_IN_ONE_PANEL else len(results.methods)
    placed = np.isfinite(trials["cond"]) & ~trials.among("finding", "outside")
    found = [(name, rows & placed) for name, rows in results.rows.items() if (rows & placed).any()]
    return dict(found[:max(MOST_PANELS // max(panels, 6), 1)])


def add_plot(page: Page, results: Results, arithmetic: str, name: str, plot: Plot) -> None:
    norm = NORM_NAMES.get(results.norm, results.norm)
    page.figure(f"{name}-{arithmetic}-norm-{results.norm}", plot.draw(results.methods),
                f"{plot.up.title} against {plot.across.title}, in {arithmetic} and the {norm}.")


def add_parameter(page: Page, results: Results, name: str) -> None:
    trials = results.trials
    given = parameter_values(trials, name) != ""
    with page.section(f"Against {name}", "as the specs give it", unfolded=True):
        if missing := results.repeats.count_matrices(results.picked & ~given):
            page.paragraph(f"Left out: {counted(missing, 'matrix', 'matrices')} whose spec does "
                           f"not give {name}.")
        with figure_row(page, results):
            for arithmetic, rows in drawable(results).items():
                for measure, stem in ("residual_ratio", "ratio"), ("error", "error"):
                    if (rows & given).any():
                        add_plot(page, results, arithmetic, f"{stem}-against-{name}",
                                 against_parameter(trials, rows, name, measure))


def figure_row(page: Page, results: Results) -> ContextManager[None]:
    if len(results.methods) <= MOST_IN_ONE_PANEL:
        return page.element("div", 'class="columns"')
    return nullcontext()


def add_plots(page: Page, results: Results) -> None:
    trials, arithmetics = results.trials, drawable(results)
    parameters = parameters_of(trials)
    if results.choice.against:
        for name in pick("against", results.choice.against, parameters):
            add_parameter(page, results, name)
    if not arithmetics:
        return
    with page.section("Against cond and n", "the error and both residuals, a point for each trial"):
        page.paragraph("A cross in the grey strip is a trial that gave no inverse. A cond beyond "
                       "the axis is drawn at its edge. Singular matrices, and trials outside a "
                       "method's assumptions, count only in the table. tridinv report --method "
                       f"puts up to {MOST_IN_ONE_PANEL} methods in one panel, and --against puts "
                       f"a parameter on the axis: {', '.join(parameters)}.")
        if others := [name for name in results.rows if name not in arithmetics]:
            page.paragraph(f"Not drawn: {listed(others)}. --precision and --rounding pick them.")
        with figure_row(page, results):
            for arithmetic, rows in arithmetics.items():
                for measure in "error", "right_residual", "left_residual":
                    add_plot(page, results, arithmetic, measure.replace("_", "-"),
                             against_cond(trials, rows, measure))
                add_plot(page, results, arithmetic, "ratio", against_order(trials, rows))
