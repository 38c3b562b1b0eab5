"""Each method's counts by finding."""
import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from .trials import UNEXPLAINED, Array, Trials
from .words import SIDES


@dataclass
class Tally:
    """One method in one arithmetic and norm."""
    method: str
    rows: Array
    counts: Counter[str]
    failures: int
    sides: list[str]  # the residuals that are too large in an unstable trial

    @property
    def judged(self) -> int:
        return self.failures + self.counts["good"]


def median_and_worst(logarithms: Array) -> tuple[float, float]:
    """As logarithms; NaN if there are no values."""
    if len(logarithms) == 0:
        return math.nan, math.nan
    ordered = np.sort(logarithms) * math.log(10)
    low, high = ordered[(len(ordered) - 1) // 2], ordered[len(ordered) // 2]
    median = (np.logaddexp(low, high) - math.log(2)) / math.log(10)
    return float(median), float(logarithms.max())


def only_rounding(trials: Trials) -> Array:
    """Beyond eps*cond = 1 a failure is not counted as unstable, so a success is left out too."""
    answered = ~np.isnan(trials["residual_ratio"])
    hopeless = trials.eps_cond() >= 0
    return trials.among("finding", "good", "unstable", UNEXPLAINED) & answered & ~hopeless


def tally_methods(trials: Trials, mask: Array) -> list[Tally]:
    """The user's plug-ins come first, and then the methods that did best."""
    unstable = trials.among("finding", "unstable")
    failed = trials.among("finding", *trials.legend["failures"])
    too_large = {side: unstable & (trials.over_limit(side) > 0) for side in SIDES}
    tallies = [Tally(method, rows, trials.count("finding", rows), int((rows & failed).sum()),
                     [SIDES[side] for side in SIDES if (too_large[side] & rows).any()])
               for method, rows in trials.groups("method", mask)]
    return sorted(tallies, key=lambda tally: (not trials.is_plugin(tally.method), not tally.judged,
                                              len(tally.sides), tally.failures))
