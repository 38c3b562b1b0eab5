"""Each method's counts by finding, and the table of them that the page and the terminal share."""
import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from .trials import UNEXPLAINED, Array, Trials
from .words import short

LIBRARY = "scaled-minors"

# In the order of the table's columns.
FINDINGS = {
    "good": "the residual ratio is at most 10n, or a singular A got no inverse",
    "unstable": "rounding errors grew, and the ratio passed 10n",
    "zero-pivot": "no inverse, because a divisor was computed as zero",
    "range": "underflow or overflow is the cause",
    "missed-singular": "a singular A got an inverse",
    "fault": "a plug-in crashed, timed out or left entries unwritten",
    UNEXPLAINED: "a ratio above 10n or no inverse, in a folder that does not record the cause",
    "ill-conditioned": "not good, but eps·cond ≥ 1, so the format promises nothing",
    "outside": "A breaks an assumption of the method, or does not fit the format",
}
FAILURES = ("unstable", "zero-pivot", "range", "missed-singular", "fault", UNEXPLAINED)

STABLE, UNDECIDED, UNSTABLE = "stable", "undecided", "unstable"


@dataclass
class Spread:
    """As logarithms; NaN if there are no values."""
    median: float = math.nan
    worst: float = math.nan


def spread_of(logarithms: Array) -> Spread:
    if len(logarithms) == 0:
        return Spread()
    ordered = np.sort(logarithms) * math.log(10)
    low, high = ordered[(len(ordered) - 1) // 2], ordered[len(ordered) // 2]
    median = (np.logaddexp(low, high) - math.log(2)) / math.log(10)
    return Spread(float(median), float(logarithms.max()))


@dataclass
class Tally:
    """One method in one arithmetic and norm."""
    method: str
    rows: Array
    counts: Counter[str]
    measured: int  # the trials in which only rounding is at work; the spreads are theirs
    ratio: Spread
    error: Spread
    worst_order: int  # n of the trial with the worst ratio, or 0
    witnesses: int  # unstable trials in a study, which are not among the rows

    @property
    def failures(self) -> int:
        return sum(self.counts[finding] for finding in FAILURES)

    @property
    def verdict(self) -> str:
        if self.counts["unstable"] or self.witnesses:
            return UNSTABLE
        if self.counts[UNEXPLAINED] or self.measured == 0:
            return UNDECIDED
        return STABLE

    @property
    def rank(self) -> tuple[int, int, float]:
        """Smaller is better."""
        error = self.error.worst
        return ((STABLE, UNDECIDED, UNSTABLE).index(self.verdict), -self.counts["good"],
                math.inf if math.isnan(error) else error)


def only_rounding(trials: Trials) -> Array:
    """Beyond eps*cond = 1 a failure is not counted as unstable, so a success is left out too."""
    answered = ~np.isnan(trials["residual_ratio"])
    hopeless = trials.eps_cond() >= 0
    return trials.among("finding", "good", "unstable", UNEXPLAINED) & answered & ~hopeless


def tally_methods(trials: Trials, mask: Array, witnesses: Counter[str]) -> list[Tally]:
    """The best method first."""
    measurable = only_rounding(trials)
    tallies = []
    for method, rows in trials.groups("method", mask):
        counts = trials.count("finding", rows)
        measured = rows & measurable
        orders = trials["n"][trials.worst_first(measured)]
        tallies.append(Tally(method, rows, counts, int(measured.sum()),
                             spread_of(trials["residual_ratio"][measured]),
                             spread_of(trials["error"][measured]),
                             int(orders[0]) if len(orders) else 0, witnesses[method]))
    return sorted(tallies, key=lambda tally: tally.rank)


def findings_in(tallies: list[Tally]) -> list[str]:
    """Those that occur. One that a later tridinv wrote comes last."""
    found = [finding for tally in tallies for finding in tally.counts]
    return [finding for finding in dict.fromkeys([*FINDINGS, *found]) if finding in found]


def figures_of(tally: Tally) -> list[str]:
    spreads = tally.ratio, tally.error
    return [short(value) for spread in spreads for value in (spread.median, spread.worst)]
