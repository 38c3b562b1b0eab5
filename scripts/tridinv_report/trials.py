"""trials.csv as arrays. Figures are kept as logarithms, since they may pass the range of double."""
import math
import shlex
from array import array
from dataclasses import dataclass
from typing import Any, Iterator, Optional

import numpy as np

from .folder import Folder, Problem, Row

Array = Any  # a NumPy array
LABELS = ("family", "precision", "method", "norm", "status")
FIGURES = ("cond", "error", "right_residual", "left_residual", "residual_ratio")
EPS = {"binary64": 2.0**-52, "binary32": 2.0**-23}

# An inverse fails if its residual ratio is above this times n: twice what is proved for (3.7).
FAILING_RATIO_PER_N = 10


def log10(figure: str) -> float:
    """NaN for an empty field, and -inf for zero."""
    if figure in ("", "inf"):
        return math.inf if figure else math.nan
    mantissa, _, exponent = figure.partition("e")
    return math.log10(float(mantissa)) + int(exponent or 0) if float(mantissa) else -math.inf


def short(logarithm: float) -> str:
    """Two digits of a figure, from its logarithm."""
    if not math.isfinite(logarithm):
        return "0" if logarithm < 0 else "inf" if logarithm > 0 else "none"
    if -2 <= logarithm < 4:
        return f"{float(f'{10**logarithm:.2g}'):g}"
    mantissa, _, carry = f"{10**(logarithm % 1):.1e}".partition("e")
    return f"{mantissa}e{math.floor(logarithm) + int(carry)}"


@dataclass
class Case:
    """One row, and where it is from."""
    folder: Folder
    row: Row

    @property
    def is_file(self) -> bool:
        return self.row["generator"] == "file"

    @property
    def needs_plugin(self) -> bool:
        return self.row["method"] in self.folder.manifest["settings"].get("plugins", {})

    @property
    def matrix(self) -> str:
        """The MATRIX argument that makes the matrix again."""
        label = self.row["matrix"]
        if not self.is_file:
            return label
        inputs = self.folder.manifest["settings"].get("inputs", {})
        if label.startswith("'") and label not in inputs:
            label = label[1:]  # it kept the name from being a formula
        home = self.folder.manifest.get("summary", {}).get("inputs_folder") or self.folder.path
        return label if label.startswith("/") else f"{home}/{label}"

    def options(self) -> list[str]:
        single = self.row["precision"] != "binary64"
        return ["--method", self.row["method"]] + ["--precision", self.row["precision"]] * single

    def command(self) -> str:
        norm = ["--norm", self.row["norm"]] * (self.row["norm"] != "1")
        plugin = ["--plugin", f"./{self.row['method']}.so"] * self.needs_plugin
        return shlex.join(["tridinv", "compare", self.matrix, *self.options(), *norm, *plugin])


class Trials:
    """The rows of some folders. A family is a generator, or a folder if there are several."""

    def __init__(self, folders: list[Folder]) -> None:
        self.names: dict[str, dict[str, int]] = {label: {} for label in LABELS}
        # For each precision, norm and method, the case with the largest ratio.
        self.worst: dict[tuple[str, str, str], tuple[float, Case]] = {}
        columns = {name: array("d") for name in (*LABELS, *FIGURES, "n")}
        for folder in folders:
            for line, row in folder.records("trials.csv"):
                try:
                    row["family"] = folder.path.name if len(folders) > 1 else row["generator"]
                    self.add(folder, row, columns)
                except (KeyError, ValueError) as error:
                    raise Problem(f"{folder.path / 'trials.csv'}:{line}: damaged: "
                                  f"{error}") from error
        self.columns = {name: np.array(values) for name, values in columns.items()}

        answered, singular = self.where(status="ok"), self["cond"] == math.inf
        self.applicable = ~self.where(status="not-applicable")
        self.unanswered = self.applicable & ~answered & ~singular
        too_large = self["residual_ratio"] > np.log10(FAILING_RATIO_PER_N * self["n"])
        lost = self.where(status="crashed") | self.where(status="timeout")
        self.failed = self.unanswered | too_large | lost | (answered & singular)

    def add(self, folder: Folder, row: Row, columns: dict[str, "array[float]"]) -> None:
        for label, codes in self.names.items():
            columns[label].append(codes.setdefault(row[label], len(codes)))
        for name in FIGURES:
            columns[name].append(log10(row[name]))
        columns["n"].append(int(row["n"]))
        ratio, key = columns["residual_ratio"][-1], (row["precision"], row["norm"], row["method"])
        if not math.isnan(ratio) and (key not in self.worst or ratio > self.worst[key][0]):
            self.worst[key] = ratio, Case(folder, row)

    def __len__(self) -> int:
        return len(self["n"])

    def __getitem__(self, column: str) -> Array:
        return self.columns[column]

    def where(self, **labels: str) -> Array:
        """The mask of the rows that have these labels."""
        mask = np.ones(len(self), dtype=bool)
        for label, value in labels.items():
            mask &= self[label] == self.names[label].get(value, -1)
        return mask

    def groups(self, label: str, mask: Array) -> Iterator[tuple[str, Array]]:
        """The values of a label among the masked rows, each with its rows."""
        for name, code in self.names[label].items():
            group = mask & (self[label] == code)
            if group.any():
                yield name, group

    def judge(self, mask: Array) -> Optional[tuple[float, int, int]]:
        """The worst ratio, the failures and the trials; None if the method never applied."""
        count = int((mask & self.applicable).sum())
        if count == 0:
            return None
        worst = float(np.fmax.reduce(self["residual_ratio"][mask]))
        return worst, int(self.failed[mask].sum()), count


def share(failures: int, count: int) -> str:
    """A percentage that is 0 or 100 only if it is exactly so."""
    percent = round(100 * failures / count)
    if percent == 0 and failures > 0:
        return "<1%"
    return ">99%" if percent == 100 and failures < count else f"{percent}%"
