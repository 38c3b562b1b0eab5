"""The error of each entry of an inverse, from the CSV of `tridinv heatmap`."""
import csv
import io
import math
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from . import folder, page, style
from .trials import Array, log10, short

TITLES = {"error": "|x − y| / ‖A⁻¹‖₁", "entry_error": "|x − y| / |y|"}
LARGEST_WITH_NUMBERS = 8
DECADES = 36  # the most that the colours span


def draw_panel(figure: Figure, panel: Axes, values: Array, n: int) -> None:
    finite = values[np.isfinite(values)]
    top = math.ceil(finite.max()) if finite.size else 0
    bottom = max(min(math.floor(finite.min(initial=top)), top - 2), min(top, 0) - DECADES)
    colours = matplotlib.colormaps["cividis"].with_extremes(bad="white")
    image = panel.imshow(values, cmap=colours, vmin=bottom, vmax=top,
                         extent=(0.5, n + 0.5, n + 0.5, 0.5), interpolation="none")
    below = finite.min(initial=top) < bottom
    style.as_powers(figure.colorbar(image, ax=panel, shrink=0.85,
                                    extend="min" if below else "neither").ax.yaxis, 6)
    for axis in panel.xaxis, panel.yaxis:
        axis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
    panel.spines[:].set_visible(True)
    panel.set(xlabel="column", ylabel="row")
    for (i, j), value in np.ndenumerate(values if n <= LARGEST_WITH_NUMBERS else values[:0]):
        dark = -math.inf < value < bottom + 0.55 * (top - bottom)
        panel.text(j + 1, i + 1, short(value), ha="center", va="center", fontsize=min(44 / n, 8),
                   color="white" if dark else "black")


def draw(table: str, method: str, matrix: str) -> Figure:
    rows = list(csv.DictReader(io.StringIO(table)))
    side, n = math.isqrt(len(rows)), int(rows[-1]["last_row"])
    figure = Figure(figsize=(9.2, 4.2), constrained_layout=True)
    for panel, (column, title) in zip(figure.subplots(1, 2), TITLES.items()):
        values = np.array([log10(row[column]) for row in rows]).reshape(side, side)
        draw_panel(figure, panel, values, n)
        panel.set_title(title + (", the largest in each block" if side < n else ""))
    figure.suptitle(f"{style.plain(method)} on {style.plain(matrix)}", fontsize=10)
    return figure


def save(table: str, method: str, matrix: str, output: Path) -> None:
    folder.save(output, page.render(draw(table, method, matrix), output.suffix[1:].lower()))
