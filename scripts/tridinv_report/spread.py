"""All methods in one figure: a row for each, and a panel for each residual."""
import numpy as np
from matplotlib.figure import Figure

from . import style
from .scatter import Drawing
from .trials import Array, Trials
from .words import SIDES

LOW, HIGH = -6, 16  # decades around the limit
STEP = 0.1  # points nearer than this are drawn once


def draw(trials: Trials, rows: Array, methods: list[str]) -> Drawing:
    methods = [method for method in methods if (rows & trials.among("method", method)).any()]
    figure = Figure(figsize=(7.2, 0.9 + 0.16 * len(methods)), constrained_layout=True)
    panels = figure.subplots(1, 2, sharex=True, sharey=True)
    unstable, spoilt = trials.among("finding", "unstable"), trials.among("finding", "range")
    kinds = {"unstable": (unstable, style.VERMILION), "range": (spoilt, style.SKY),
             "other": (~unstable & ~spoilt, style.GREY)}
    places = np.array([methods.index(name) if name in methods else -1
                       for name in trials.names["method"]])[trials["method"]]
    for panel, (side, formula) in zip(panels, SIDES.items()):
        x = np.round(np.clip(trials.over_limit(side), LOW, HIGH) / STEP) * STEP
        for label, (kind, colour) in reversed(kinds.items()):
            points = np.unique(np.column_stack([x, places])[rows & kind & ~np.isnan(x)], axis=0)
            panel.plot(*points.T, "|", color=colour, markersize=5, label=label)
        panel.axvline(0, color=style.BLACK, linewidth=0.7)
        panel.set_xlabel(f"‖{formula}‖ / ({trials.limit}·eps·cond)")
        panel.grid(axis="y", color="#eeeeee", linewidth=0.6)
        style.as_powers(panel.xaxis, 6)
    panels[0].set(yticks=range(len(methods)), ylim=(len(methods) - 0.4, -0.6),
                  yticklabels=[style.plain(method, 26) for method in methods])
    panels[1].legend(loc="lower right", bbox_to_anchor=(1, 1), ncol=3, borderaxespad=0,
                     handlelength=0, columnspacing=1.5)
    return figure, ("each residual of every method, over its limit. A mark is a trial that gave an "
                    f"X, coloured by its finding. The axis stops at 1e{LOW} and 1e{HIGH}.")
