"""A panel for each method: a measure against cond, and the residual ratio against n."""
import math
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from . import style
from .overview import NORM_NAMES
from .page import Page
from .trials import EPS, Array, Trials

MEASURES = {"error": "‖X − A⁻¹‖ / ‖A⁻¹‖", "right_residual": "‖AX − I‖", "left_residual": "‖XA − I‖"}
COLUMNS = 5
GRID = 200  # points nearer than a panel's side over this are drawn once
MOST_VECTOR_POINTS = 150  # in a panel; more become a bitmap


@dataclass
class Frame:
    """The range of a panel, in logarithms. Points outside it are drawn on its edge."""
    left: float
    right: float
    bottom: float
    top: float

    @property
    def strip(self) -> float:
        """The height at which trials without an inverse are marked."""
        return self.top + 0.11 * (self.top - self.bottom)

    def prepare(self, panel: Axes) -> None:
        margin, height = 0.04 * (self.right - self.left), self.top - self.bottom
        panel.set(xlim=(self.left - margin, self.right + margin),
                  ylim=(self.bottom - 0.05 * height, self.strip + 0.05 * height))
        panel.axhspan(self.strip - 0.05 * height, self.strip + 0.05 * height, color="#eeeeee",
                      linewidth=0)
        style.as_powers(panel.xaxis)
        style.as_powers(panel.yaxis, 5)
        panel.set_yticks([y for y in panel.get_yticks() if self.bottom <= y <= self.top])

    def draw(self, panel: Axes, x: Array, y: Array, marker: str, colour: str) -> None:
        x = np.clip(x, self.left, self.right)
        cells = (np.round(GRID * (x - self.left) / (self.right - self.left)) * 4 * GRID
                 + np.round(GRID * (y - self.bottom) / (self.top - self.bottom)))
        kept = np.unique(cells, return_index=True)[1]
        if len(kept):
            panel.plot(x[kept], y[kept], marker, color=colour, alpha=0.75,
                       markersize=4 if marker == "x" else 2.6, mew=0.7 * (marker == "x"),
                       rasterized=len(kept) > MOST_VECTOR_POINTS)


def draw_method(panel: Axes, frame: Frame, x: Array, y: Array, unanswered: Array,
                method: str) -> None:
    colour = style.colour(method)
    above, below = y > frame.top, y < frame.bottom
    inside = ~np.isnan(y) & ~above & ~below
    y = np.clip(y, frame.bottom, frame.top)
    for rows, marker in (inside, "o"), (above, "^"), (below, "v"):
        frame.draw(panel, x[rows], y[rows], marker, colour)
    frame.draw(panel, x[unanswered], np.full(unanswered.sum(), frame.strip), "x", style.BLACK)
    panel.set_title(style.plain(method), pad=3)
    if not (inside | above | below | unanswered).any():
        panel.text(0.5, 0.45, "no trial applies", ha="center", color=style.GREY,
                   transform=panel.transAxes, backgroundcolor="white")


def draw_methods(trials: Trials, rows: Array, frame: Frame, x: Array, y: Array,
                 lines: dict[str, tuple[float, float]]) -> Figure:
    """`lines` maps a label to an intercept and a slope."""
    methods = dict(trials.groups("method", rows))
    figure, panels = style.panels(len(methods), COLUMNS)
    ends = np.linspace(frame.left, frame.right, 100)
    for panel, (method, own) in zip(panels, methods.items()):
        frame.prepare(panel)
        for (intercept, slope), dashes in zip(lines.values(), ("-", "--")):
            heights = intercept + slope * ends
            shown = heights <= frame.top
            panel.plot(ends[shown][[0, -1]], heights[shown][[0, -1]], dashes, color=style.GREY,
                       linewidth=0.7)
        draw_method(panel, frame, x[own], y[own], trials.unanswered[own], method)

    handles = [Line2D([], [], linestyle=dashes, color=style.GREY, linewidth=0.7, label=label)
               for label, dashes in zip(lines, ("-", "--"))]
    handles += [Line2D([], [], linestyle="", marker=marker, color=style.BLACK, markersize=4,
                       markeredgewidth=0.7, label=label) for marker, label in
                (("x", "no inverse"), ("^", "above the range"), ("v", "below it, or zero"))]
    figure.legend(handles=handles, loc="upper center", ncol=len(handles))
    return figure


def against_cond(trials: Trials, rows: Array, precision: str, measure: str) -> Figure:
    eps = math.log10(EPS[precision])
    cond = trials["cond"][rows]
    reach = min(max(cond[np.isfinite(cond)], default=0), -1.4 * eps)
    frame = Frame(0, max(math.ceil(reach), 2), eps - 3, -eps / 2)
    figure = draw_methods(trials, rows, frame, trials["cond"], trials[measure],
                          {"eps·cond": (eps, 1), "eps·cond²": (eps, 2)})
    style.label_figure(figure, "cond(A)", MEASURES[measure])
    return figure


def against_order(trials: Trials, rows: Array) -> Figure:
    order = np.log10(trials["n"])
    frame = Frame(0, max(math.ceil(2 * order[rows].max()) / 2, 1), -3, 8)
    figure = draw_methods(trials, rows, frame, order, trials["residual_ratio"],
                          {"1": (0, 0), "n": (0, 1)})
    style.label_figure(figure, "n", "max(‖AX − I‖, ‖XA − I‖) / (eps·cond)")
    return figure


def add_plots(page: Page, trials: Trials, norm: str) -> None:
    precisions = dict(trials.groups("precision", trials.where(norm=norm)))
    page.section("Against cond")
    page.paragraph("A point is a trial. A cross in the grey strip is one that gave no inverse of "
                   "a non-singular matrix: a breakdown, a claim of singularity, or a plug-in's "
                   "fault. A cond beyond the range is drawn at the right edge. Singular matrices "
                   "have no place here, and count only in the table.")
    for precision, rows in precisions.items():
        for measure, formula in MEASURES.items():
            page.figure(f"{measure.replace('_', '-')}-{precision}-norm-{norm}",
                        against_cond(trials, rows, precision, measure),
                        f"The {measure.replace('_', ' ')}, {formula}, against cond, in {precision} "
                        f"and the {NORM_NAMES[norm]}.")
    page.section("Against n")
    for precision, rows in precisions.items():
        page.figure(f"ratio-{precision}-norm-{norm}", against_order(trials, rows),
                    f"The residual ratio against n, in {precision} and the {NORM_NAMES[norm]}. "
                    "Conjecture 1 allows a multiple of the dashed line.")
