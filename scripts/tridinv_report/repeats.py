"""Counting a matrix once, though several suites or sections hold it under different names."""
import hashlib

import numpy as np

from .folder import Problem
from .shell import tridinv
from .trials import UNEXPLAINED, Array, Matrix, Trials

OUTCOME = ("arithmetic", "method", "norm", "status", "n", "cond", "error", "residual_ratio")


def numbered(*columns: Array) -> Array:
    """A number for each row, the same for rows that are equal in all the columns."""
    numbers = np.zeros(len(columns[0]), dtype=int)
    for column in columns:
        values = np.unique(np.nan_to_num(column, nan=0.5e300), return_inverse=True)[1]
        numbers = np.unique(numbers * len(values) + values, return_inverse=True)[1]
    return numbers


def recorded_identity(matrix: Matrix) -> str:
    """A spec, or the SHA-256 and the layout of a file."""
    if matrix.is_file:
        digest = matrix.folder.settings.get("inputs", {}).get(matrix.name, matrix.argument)
        return f"{digest} {matrix.layout}"
    return matrix.label


def digest_of_entries(spec: str) -> str:
    try:
        lines = tridinv("generate", "--", spec).splitlines()
    except Problem:
        return spec  # its generator is a plug-in
    entries = "\n".join(line for line in lines if not line.startswith("%"))
    return hashlib.sha256(entries.encode()).hexdigest()


class Repeats:
    """Two rows are one trial if they have the same matrix and the same outcome."""

    def __init__(self, trials: Trials) -> None:
        seeds = trials.of_matrices([hash(str(matrix.folder.settings.get("seed")))
                                    for matrix in trials.matrices])
        stochastic = trials.among("arithmetic", *(name for name in trials.names["arithmetic"]
                                                  if "stochastic" in name))
        outcome = numbered(*(trials[name] for name in OUTCOME), seeds * stochastic)
        identities = [recorded_identity(matrix) for matrix in trials.matrices]

        # Specs may differ and give one matrix, as paper-2016 and a toeplitz do. Only those that
        # share an outcome to all its digits are worth generating to find out.
        named = self.spread(trials, identities)
        first_rows = np.unique(numbered(outcome, named), return_index=True)[1]
        shared = np.bincount(outcome[first_rows])[outcome] > 1
        alike = np.unique(trials["matrix"][shared & ~np.isnan(trials["error"])])
        specs = {identities[k] for k in alike if not trials.matrices[k].is_file}
        digests = {spec: digest_of_entries(spec) for spec in specs}

        self.matrix = self.spread(trials, [digests.get(each, each) for each in identities])
        self.trial = numbered(outcome, self.matrix)
        self.unexplained = trials.among("finding", UNEXPLAINED)

    @staticmethod
    def spread(trials: Trials, identities: list[str]) -> Array:
        numbers: dict[str, int] = {}
        return trials.of_matrices([numbers.setdefault(each, len(numbers)) for each in identities])

    def once(self, mask: Array) -> Array:
        """The mask with one row for each trial: the first, or the first that has a finding."""
        rows = np.flatnonzero(mask)
        rows = rows[np.argsort(self.unexplained[rows], kind="stable")]
        kept = np.zeros(len(mask), dtype=bool)
        kept[rows[np.unique(self.trial[rows], return_index=True)[1]]] = True
        return kept

    def count_matrices(self, mask: Array) -> int:
        return len(np.unique(self.matrix[mask]))
