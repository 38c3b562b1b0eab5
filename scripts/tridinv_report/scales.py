"""Axes that fit their data. A logarithmic one holds logarithms, which cannot overflow."""
import math
from dataclasses import dataclass

import numpy as np
from matplotlib.axis import Axis
from matplotlib.ticker import MaxNLocator

from . import style
from .trials import Array

# At most this share of the points is put on an edge to keep the others readable.
OUTLIERS = 0.1


@dataclass
class Scale:
    title: str
    low: float
    high: float
    ticks: dict[float, str]
    slanted: bool = False

    def fraction(self, values: Array) -> Array:
        return (values - self.low) / (self.high - self.low)

    def limits(self) -> tuple[float, float]:
        margin = 0.05 * (self.high - self.low)
        return self.low - margin, self.high + margin

    def apply(self, axis: Axis) -> None:
        axis.set_ticks(list(self.ticks), list(self.ticks.values()))
        for label in axis.get_ticklabels() if self.slanted else []:
            label.set(rotation=30, ha="right", rotation_mode="anchor", fontsize=6)


def round_values(low: float, high: float, count: int, whole: bool = False) -> list[float]:
    locator = MaxNLocator(count, integer=whole, steps=[1, 2, 4, 5, 10])
    slack = 1e-9 * (high - low)
    return [float(value) for value in locator.tick_values(low, high)
            if low - slack <= value <= high + slack]


def logarithmic_ticks(low: float, high: float) -> dict[float, str]:
    """Powers of ten; within two decades also 2 and 5 times them; within one, any round number."""
    if high - low >= 2:
        return {power: style.power_of_ten(power) for power in round_values(low, high, 5, True)}
    decade = math.floor(low)
    first, last = 10**(low - decade), 10**(high - decade)
    factors = [factor * 10.0**k for k in range(3) for factor in (1, 2, 5)]
    if high - low < 1:
        factors = round_values(first, last, 3)
    return {decade + math.log10(factor): style.scientific(factor, decade)
            for factor in factors if first * 0.999999 <= factor <= last * 1.000001}


def logarithmic(title: str, values: Array, telling: tuple[float, float] = (math.nan, math.nan),
                reaching: float = -math.inf) -> Scale:
    """From the least to the largest value, but for outliers: a few values beyond the range that is
    `telling`, which would squeeze the others into less than half the axis. It goes up to
    `reaching` at least."""
    values = values[np.isfinite(values)]
    if values.size == 0:
        values = np.zeros(1)
    lowest, highest = np.quantile(values, [OUTLIERS, 1 - OUTLIERS])
    if values.size >= 1 / OUTLIERS and not math.isnan(telling[1]):
        kept = values[(values >= min(telling[0], lowest)) & (values <= max(telling[1], highest))]
        if np.ptp(values) > 2 * np.ptp(kept):
            values = kept
    low, high = float(values.min()), max(float(values.max()), reaching)
    if high - low < 1e-4:
        low, high = low - 0.3, high + 0.3
    return Scale(title, low, high, logarithmic_ticks(low, high))


def of_parameter(name: str, values: list[str]) -> tuple[Scale, dict[str, float]]:
    """The scale, and the place of each value on it. Words and lists are spaced evenly."""
    title = style.plain(name)
    try:
        places = {value: float(value) for value in values}
    except ValueError:
        places = {}
    if not places or not all(map(math.isfinite, places.values())):
        places = {value: float(k) for k, value in enumerate(values)}
        ticks = {place: style.plain(value, 16) for value, place in places.items()}
        return Scale(title, -0.5, len(values) - 0.5, ticks, slanted=True), places
    low, high = min(places.values()), max(places.values())
    if low > 0 and np.median(list(places.values())) < low + (high - low) / 5:
        places = {value: math.log10(number) for value, number in places.items()}
        return logarithmic(title, np.array(list(places.values()))), places
    if low == high:
        return Scale(title, low - abs(low) - 1, low + abs(low) + 1, {low: f"{low:g}"}), places
    ticks = {value: f"{round(value, 12 - math.floor(math.log10(high - low))) + 0:.10g}"
             for value in round_values(low, high, 4)}
    return Scale(title, low, high, ticks), places
