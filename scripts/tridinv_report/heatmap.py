"""The error of each entry of an inverse, from the CSV of `tridinv heatmap`."""
import csv
import io
import math
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Bbox, BboxTransformTo

from . import output, page, style
from .trials import Array
from .words import log10, short

TITLES = {"error": "|x − y| / ‖A⁻¹‖₁", "relative_error": "|x − y| / |y|"}
LARGEST_WITH_NUMBERS = 8
DECADES = 36  # the most that the colours span
EXTENSIONS = {(False, False): "neither", (True, False): "min", (False, True): "max",
              (True, True): "both"}


def draw_panel(figure: Figure, panel: Axes, values: Array, n: int) -> None:
    finite = values[np.isfinite(values)]
    top = math.ceil(finite.max()) if finite.size else 0
    bottom = max(min(math.floor(finite.min(initial=top)), top - 2), min(top, 0) - DECADES)
    colours = matplotlib.colormaps["cividis"].with_extremes(bad="white", over=style.VERMILION)
    image = panel.imshow(np.minimum(values, top + 1), cmap=colours, vmin=bottom, vmax=top,
                         extent=(0.5, n + 0.5, n + 0.5, 0.5), interpolation="none")
    beyond = bool(finite.min(initial=top) < bottom), bool(np.isposinf(values).any())
    bar = figure.colorbar(image, ax=panel, shrink=0.85, extend=EXTENSIONS[beyond])
    style.as_powers(bar.ax.yaxis, 6)
    for axis in panel.xaxis, panel.yaxis:
        axis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
    panel.spines[:].set_visible(True)
    panel.set(xlabel="column", ylabel="row")
    for (i, j), value in np.ndenumerate(values if n <= LARGEST_WITH_NUMBERS else values[:0]):
        dark = -math.inf < value < bottom + 0.55 * (top - bottom)
        panel.text(j + 1, i + 1, short(value), ha="center", va="center", fontsize=min(44 / n, 8),
                   color="white" if dark else "black")


def hatch_tiny_entries(panel: Axes, tiny: Array, n: int) -> None:
    """Where entry_error, which never divides by less than the least normal number, is smaller."""
    edges = np.linspace(0.5, n + 0.5, len(tiny) + 1)
    runs = []
    for i, row in enumerate(tiny):
        changes = np.flatnonzero(np.diff(np.concatenate([[0], row, [0]])))
        for first, end in changes.reshape(-1, 2):
            runs.append(Outline.unit_rectangle().transformed(
                BboxTransformTo(Bbox([[edges[first], edges[i]], [edges[end], edges[i + 1]]]))))
    panel.add_patch(PathPatch(Outline.make_compound_path(*runs), hatch="//", fill=False,
                              edgecolor="#999999", linewidth=0))
    panel.set_xlabel("column\nhatched: y is zero, or below the format's normal numbers")


def draw(table: str, title: str) -> Figure:
    rows = list(csv.DictReader(io.StringIO(table)))
    side, n = math.isqrt(len(rows)), int(rows[-1]["last_row"])
    figure = Figure(figsize=(9.2, 4.2), constrained_layout=True)
    grids = {column: np.array([log10(row[column]) for row in rows]).reshape(side, side)
             for column in ("error", "entry_error", "relative_error")}
    panels = figure.subplots(1, 2)
    for panel, (column, formula) in zip(panels, TITLES.items()):
        draw_panel(figure, panel, grids[column], n)
        panel.set_title(formula + (", the largest in each block" if side < n else ""))
    tiny = grids["entry_error"] < grids["relative_error"]
    if tiny.any():
        hatch_tiny_entries(panels[1], tiny, n)
    figure.suptitle(style.plain(title, 120), fontsize=10)
    return figure


def save(table: str, title: str, path: Path) -> None:
    output.save(path, page.render(draw(table, title), path.suffix[1:].lower()))
