"""Colours and axes that all figures share."""
import math

import matplotlib
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

matplotlib.rcParams.update({
    "font.size": 8, "axes.titlesize": 8.5, "axes.titlelocation": "left", "axes.linewidth": 0.6,
    "axes.spines.top": False, "axes.spines.right": False, "legend.frameon": False,
    "xtick.major.width": 0.6, "ytick.major.width": 0.6, "lines.linewidth": 1.2,
    "pdf.fonttype": 42, "svg.hashsalt": "tridinv", "savefig.dpi": 170,
    "axes.titley": 1.0,  # finding a place for each title takes longer than drawing its panel
})

# Okabe and Ito's colours, which stay apart under each kind of colour blindness.
VERMILION, ORANGE, GREEN, BLUE = "#D55E00", "#E69F00", "#009E73", "#0072B2"
SKY, PURPLE, BLACK, GREY = "#56B4E9", "#CC79A7", "#000000", "#777777"
COLOURS = BLUE, VERMILION, GREEN, ORANGE, PURPLE, BLACK  # of the series in one panel
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def plain(text: str, width: int = 80) -> str:
    """A user's text as matplotlib prints it literally."""
    text = "".join(c if c.isprintable() else "?" for c in text)
    return (text if len(text) <= width else text[:width - 1] + "…").replace("$", r"\$")


def power_of_ten(exponent: float, _position: object = None) -> str:
    return "1" if exponent == 0 else "10" + str(round(exponent)).translate(SUPERSCRIPTS)


def scientific(factor: float, exponent: int) -> str:
    """factor times ten to the exponent, in full if that is short."""
    carry = math.floor(math.log10(factor) + 1e-9)
    factor, exponent = factor / 10**carry, exponent + carry
    if -2 <= exponent <= 3:
        return f"{factor * 10.0**exponent:.6g}"
    return ("" if abs(factor - 1) < 1e-9 else f"{factor:.6g}·") + power_of_ten(exponent)


def as_powers(axis: Axis, ticks: int = 4) -> None:
    """Label an axis of logarithms."""
    axis.set_major_locator(MaxNLocator(ticks, integer=True, steps=[1, 2, 4, 5, 8, 10]))
    axis.set_major_formatter(FuncFormatter(power_of_ten))


def panels(count: int, columns: int, x: str, y: str) -> tuple[Figure, list[Axes]]:
    """A grid whose panels share the titles of their axes."""
    columns = min(columns, count)
    rows = math.ceil(count / columns)
    figure = Figure(figsize=(0.8 + 2.2 * columns, 0.5 + 2.1 * rows), constrained_layout=True)
    axes = [figure.add_subplot(rows, columns, k + 1) for k in range(count)]
    for k, panel in enumerate(axes):
        panel.tick_params(labelleft=k % columns == 0, length=2.5)
    figure.supxlabel(x, fontsize=9)
    figure.supylabel(y, fontsize=9)
    return figure, axes
