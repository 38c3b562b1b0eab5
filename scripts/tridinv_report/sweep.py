"""A measure against a generator's parameter, with a line for each value of the other parameters."""
import math
import re

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from . import style
from .scales import of_parameter
from .scatter import MARKERS, Drawing, Plot, handle
from .trials import Array, Trials


def values_of(trials: Trials, name: str) -> Array:
    """The text of each row's value; empty if its spec does not give one."""
    if name == "n":
        return trials["n"].astype(str)
    if name == "generator":
        return trials.of_matrices([matrix.generator for matrix in trials.matrices])
    return trials.of_matrices([matrix.parameters.get(name, "") for matrix in trials.matrices])


def brief(value: str) -> str:
    """A spec writes 1e14 out in full."""
    return re.sub(r"^(\d+?)(0{4,})$", lambda match: f"{match[1]}e{len(match[2])}", value)


def series_of(trials: Trials, rows: Array, name: str) -> dict[str, Array]:
    """The rows of each setting of the other parameters, as "n=10, mode=2". Seeds share a series."""
    keys = (key for k in np.unique(trials["matrix"][rows]) for key in trials.matrices[k].parameters)
    columns = {key: values_of(trials, key)[rows] for key in dict.fromkeys(["generator", "n", *keys])
               if key not in (name, "seed")}
    varying = {key: values for key, values in columns.items() if len(set(values)) > 1}
    labels = np.full(len(trials), "", dtype=object)
    labels[rows] = [", ".join(values[k] if key == "generator" else f"{key}={brief(values[k])}"
                              for key, values in varying.items() if values[k])
                    for k in range(rows.sum())]
    return {label: rows & (labels == label) for label in dict.fromkeys(labels[rows])}


def draw_line(plot: Plot, panel: Axes, own: Array, colour: str) -> None:
    """Through the median at each value. Words have no order, so nothing joins them."""
    own = own & ~np.isnan(plot.y)
    x = np.unique(plot.x[own])
    y = [np.median(np.clip(plot.y[own & (plot.x == at)], plot.up.low, plot.up.high)) for at in x]
    if not plot.across.slanted:
        panel.plot(x, y, color=colour, linewidth=0.8)


def in_a_panel_each(plot: Plot, methods: list[str], series: dict[str, Array]) -> Figure:
    count = len(style.COLOURS)
    looks = [(MARKERS[(k + k // count) % count], style.COLOURS[k % count])
             for k in range(len(series))]
    figure, panels = style.panels(len(methods), 3, plot.across.title, plot.up.title)
    for panel, method in zip(panels, methods):
        plot.prepare(panel)
        panel.set_title(style.plain(method, 26))
        for k, (members, (marker, colour)) in enumerate(zip(series.values(), looks)):
            own = members & plot.trials.among("method", method)
            plot.draw_series(panel, own, marker, colour, (k + 0.5) / len(series))
            draw_line(plot, panel, own, colour)
    named = [handle(*look, style.plain(label, 40)) for label, look in zip(series, looks)]
    if len(named) > count**2:  # beyond that the looks repeat
        named = []
    figure.legend(handles=named + plot.key(), loc="upper left", bbox_to_anchor=(1, 0.9),
                  ncol=1 + len(named) // 19)
    return figure


def draw(trials: Trials, rows: Array, methods: list[str], name: str, measure: str) -> Drawing:
    values = values_of(trials, name)
    across, places = of_parameter(name, list(dict.fromkeys(values[rows])))
    x = np.array([places.get(value, math.nan) for value in values])
    plot = Plot(trials, rows, measure, x, across)
    series = series_of(trials, rows, name)
    if len(series) > 1:
        figure, each = in_a_panel_each(plot, methods, series), "setting of the other parameters"
    else:
        figure, each = plot.in_one_panel(methods), "method"
        for method, colour in zip(methods, style.COLOURS):
            draw_line(plot, figure.axes[0], rows & trials.among("method", method), colour)
    return figure, (f"{plot.up.title} against {name}. Each {each} has its own mark, and a line "
                    "joins its medians over the seeds.")
