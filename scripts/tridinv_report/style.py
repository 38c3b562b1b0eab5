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

# Okabe and Ito's colours, which stay apart under each kind of colour blindness. Eight colours
# cannot tell two dozen methods apart, so a colour stands for a family, and a name is always there.
VERMILION, ORANGE, GREEN, BLUE = "#D55E00", "#E69F00", "#009E73", "#0072B2"
SKY, PURPLE, BLACK, GREY = "#56B4E9", "#CC79A7", "#000000", "#777777"
FAMILIES = [
    (("naive-lu", "naive-miller", "two-way", "two-way-fast"), VERMILION),
    (("lewis-symmetry", "lewis", "lewis-block"), ORANGE),
    (("kw-basic", "kw-rows", "kw-sweep", "kw-diagonals", "kw-spiral", "kw-independent",
      "kw-extended", "kw-mixed"), BLUE),
    (("ge", "gepp", "givens", "lapack-gtsv", "lapack-gttrs", "lapack-getri"), PURPLE),
    (("du-croz-higham", "concus-golub-meurant", "twisted", "usmani"), SKY),
    (("scaled-minors",), GREEN),
]
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def colour(method: str) -> str:
    """Black for a plug-in."""
    return next((shade for names, shade in FAMILIES if method in names), BLACK)


def distinct_colours(methods: list[str]) -> list[str]:
    """For one panel. The first method of each family keeps its colour."""
    own = [colour(method) for method in methods]
    spare = [shade for shade in (BLUE, VERMILION, GREEN, ORANGE, PURPLE, BLACK, SKY)
             if shade not in own]
    return [spare.pop(0) if shade in own[:k] else shade for k, shade in enumerate(own)]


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


def panels(count: int, columns: int,
           size: tuple[float, float] = (1.9, 1.45)) -> tuple[Figure, list[Axes]]:
    """A grid with fixed margins, in inches, and room for a legend on top."""
    columns = min(columns, count)
    rows = math.ceil(count / columns)
    if rows == 1:
        size = max(size[0], 6 / count), max(size[1], 2.4)
    gap = 0.16
    width, height = 0.9 + columns * size[0], 1.0 + rows * size[1]
    figure = Figure(figsize=(width, height))
    grid = figure.add_gridspec(rows, columns, left=0.75 / width, right=1 - 0.15 / width,
                               bottom=0.5 / height, top=1 - 0.62 / height,
                               wspace=gap / (size[0] - gap), hspace=0.42 / (size[1] - 0.42))
    axes = [figure.add_subplot(grid[k // columns, k % columns]) for k in range(count)]
    for k, panel in enumerate(axes):
        panel.tick_params(labelleft=k % columns == 0, length=2.5)
    return figure, axes


def label_figure(figure: Figure, x: str, y: str) -> None:
    width, height = figure.get_size_inches()
    figure.text(0.5, 0.08 / height, x, ha="center", va="bottom", fontsize=9)
    figure.text(0.08 / width, 0.5, y, ha="left", va="center", rotation=90, fontsize=9)
