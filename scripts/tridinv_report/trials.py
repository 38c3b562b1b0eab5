"""trials.csv as arrays. A mask picks rows; a figure is kept as its logarithm."""
import math
import os
from array import array
from collections import Counter
from dataclasses import dataclass
from typing import Any, Iterator

import numpy as np

from . import shell
from .folder import Folder, Problem, Row
from .words import log10

Array = Any  # a NumPy array
LABELS = ("arithmetic", "method", "norm", "status", "finding")
FIGURES = ("cond", "error", "right_residual", "left_residual", "residual_ratio")
ROUNDING_WORDS = {"zero": "towards zero", "stochastic": "stochastically"}

# Stands for the finding of a failure in a folder from before there were findings.
UNEXPLAINED = "unexplained"


def finding_of_old_row(row: Row, limit: float) -> str:
    """As much of the finding as the other columns decide."""
    if row["status"] in ("crashed", "timeout", "incomplete"):
        return "fault"
    if row["status"] == "not-applicable":
        return "outside"
    if row["cond"] == "inf":
        return "missed-singular" if row["status"] == "ok" else "good"
    if row["status"] == "ok" and float(row["residual_ratio"]) <= limit:
        return "good"
    return UNEXPLAINED


def arithmetic_of(row: Row) -> str:
    """As in "binary64", or "binary16, rounding up"."""
    rounding = row.get("rounding") or "nearest"
    rounding = ROUNDING_WORDS.get(rounding, rounding)
    return row["precision"] + (f", rounding {rounding}" if rounding != "nearest" else "")


def split_arithmetic(arithmetic: str) -> tuple[str, str]:
    precision, _, rounding = arithmetic.partition(", rounding ")
    names = {words: name for name, words in ROUNDING_WORDS.items()}
    return precision, names.get(rounding, rounding or "nearest")


def arithmetic_options(arithmetic: str, folder: Folder) -> list[str]:
    precision, rounding = split_arithmetic(arithmetic)
    options = []
    if precision != "binary64":
        options += ["--precision", precision]
    if rounding != "nearest":
        options += ["--rounding", rounding]
    if rounding == "stochastic" and "seed" in folder.settings:
        options += ["--seed", str(folder.settings["seed"])]
    return options


@dataclass
class Matrix:
    folder: Folder
    label: str
    generator: str

    @property
    def is_file(self) -> bool:
        return self.generator == "file"

    @property
    def name(self) -> str:
        """The label, without an apostrophe that kept it from being a spreadsheet's formula."""
        if self.label.startswith("'") and self.label not in self.folder.settings.get("inputs", {}):
            return self.label[1:]
        return self.label

    @property
    def argument(self) -> str:
        """The MATRIX that makes it again."""
        if not self.is_file:
            return self.label
        home = self.folder.summary.get("inputs_folder") or os.path.abspath(self.folder.path)
        return shell.path_of(os.path.join(home, self.name))

    @property
    def layout(self) -> str:
        """Empty unless the suite stated one."""
        return str(self.folder.settings.get("layouts", {}).get(self.name, ""))

    @property
    def parameters(self) -> dict[str, str]:
        """Those that its spec gives."""
        pairs = "" if self.is_file else self.label.partition(":")[2]
        return dict(pair.split("=", 1) for pair in pairs.split(",") if "=" in pair)


class Trials:
    """The rows of some folders."""

    def __init__(self, folders: list[Folder]) -> None:
        self.folders = folders
        self.matrices: list[Matrix] = []
        self.codes: dict[str, dict[str, int]] = {label: {} for label in LABELS}
        # Folders of different releases may have different findings. The first folder's words win.
        self.legend = dict(folders[0].legend)
        for folder in folders:
            self.legend["findings"] = {**folder.legend["findings"], **self.legend["findings"]}
            self.legend["failures"] = {*folder.legend["failures"], *self.legend["failures"]}
        self.ratio_per_order = float(self.legend["good_ratio_per_order"])
        self.limit = f"{self.ratio_per_order:g}n"  # of the residual ratio of a good trial
        columns = {name: array("d") for name in (*LABELS, *FIGURES, "n", "matrix")}
        for folder in folders:
            numbers: dict[tuple[str, str], int] = {}
            for line, row in folder.records("trials.csv"):
                try:
                    key = row["matrix"], row["generator"]
                    if key not in numbers:
                        numbers[key] = len(self.matrices)
                        self.matrices.append(Matrix(folder, *key))
                    columns["matrix"].append(numbers[key])
                    self.add(row, columns)
                except (KeyError, ValueError) as error:
                    raise Problem(f"{folder.path / 'trials.csv'}:{line}: damaged: "
                                  f"{error}") from error
        self.columns = {name: np.array(values, dtype=float if name in FIGURES else int)
                        for name, values in columns.items()}
        self.columns["limit"] = np.log10(self.ratio_per_order * self["n"])
        self.names = {label: list(codes) for label, codes in self.codes.items()}

    def add(self, row: Row, columns: dict[str, "array[float]"]) -> None:
        row["arithmetic"] = arithmetic_of(row)
        if not row.get("finding"):
            row["finding"] = finding_of_old_row(row, self.ratio_per_order * int(row["n"]))
        for label, codes in self.codes.items():
            columns[label].append(codes.setdefault(row[label], len(codes)))
        for name in FIGURES:
            columns[name].append(log10(row[name]))
        columns["n"].append(int(row["n"]))

    def __len__(self) -> int:
        return len(self["n"])

    def __getitem__(self, column: str) -> Array:
        return self.columns[column]

    def label(self, label: str, row: int) -> str:
        return self.names[label][int(self[label][row])]

    def matrix(self, row: int) -> Matrix:
        return self.matrices[int(self["matrix"][row])]

    def among(self, label: str, *values: str) -> Array:
        """The mask of the rows whose label is one of the values."""
        return np.isin(self[label], [self.codes[label].get(value, -1) for value in values])

    def groups(self, label: str, mask: Array) -> Iterator[tuple[str, Array]]:
        """The values of a label among the masked rows, each with its rows."""
        for name, code in self.codes[label].items():
            group = mask & (self[label] == code)
            if group.any():
                yield name, group

    def count(self, label: str, mask: Array) -> Counter[str]:
        return Counter({name: int(rows.sum()) for name, rows in self.groups(label, mask)})

    def of_matrices(self, values: list[Any]) -> Array:
        """A value for each row, from one for each matrix."""
        return np.array(values)[self["matrix"]]

    def worst_first(self, mask: Array) -> Array:
        """The numbers of the rows: those without a ratio, and then by falling ratio."""
        rows = np.flatnonzero(mask)
        ratios = self["residual_ratio"][rows]
        return rows[np.argsort(-np.where(np.isnan(ratios), math.inf, ratios), kind="stable")]

    def eps_cond(self) -> Array:
        """Each row has it as its larger residual over its ratio. NaN if there is no residual."""
        with np.errstate(invalid="ignore"):
            return np.fmax(self["right_residual"], self["left_residual"]) - self["residual_ratio"]

    def over_limit(self, residual: str) -> Array:
        """A residual over the most that a good trial may have."""
        return self[residual] - self.eps_cond() - self["limit"]

    def eps(self, mask: Array) -> float:
        """Of rows in one arithmetic. NaN if all their residuals are zero or missing."""
        values = (self.eps_cond() - self["cond"])[mask]
        values = values[np.isfinite(values)]
        return float(np.median(values)) if values.size else math.nan

    def is_plugin(self, method: str) -> bool:
        return any(method in folder.settings.get("plugins", {}) for folder in self.folders)

    def plugins(self, row: int) -> list[str]:
        """The files that the row's method and generator came from."""
        matrix = self.matrix(row)
        settings, paths = matrix.folder.settings, matrix.folder.summary.get("plugin_paths", {})
        # A folder of the first release kept only the name.
        found = [paths.get(name, f"./{name}.so")
                 for name in (self.label("method", row), matrix.generator)
                 if name in settings.get("plugins", {})]
        return [shell.path_of(path) for path in dict.fromkeys(found)]

    def arithmetic_options(self, row: int) -> list[str]:
        return arithmetic_options(self.label("arithmetic", row), self.matrix(row).folder)

    def options(self, row: int, with_plugins: bool = True) -> list[str]:
        """Those that run the row's method in its arithmetic."""
        options = ["--method", self.label("method", row), *self.arithmetic_options(row)]
        for path in self.plugins(row) if with_plugins else []:
            options += ["--plugin", path]
        return options

    def command(self, row: int, verb: str = "compare") -> str:
        matrix = self.matrix(row)
        words = [verb, matrix.argument, *self.options(row)]
        if matrix.layout:
            words += ["--layout", matrix.layout]
        if self.label("norm", row) != "1":
            words += ["--norm", self.label("norm", row)]
        return shell.command(words)
