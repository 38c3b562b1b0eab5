"""The rows that a report is about: those of its folders that the user's options pick."""
import difflib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterable, Optional

import numpy as np

from .folder import Folder, Problem
from .repeats import Repeats
from .tally import Tally, tally_methods
from .trials import Array, Trials, split_arithmetic
from .words import figure

TIMED_ORDER = 1000


@dataclass
class Choice:
    """The options of `tridinv report`. An empty list picks everything."""
    folder: Path
    only: list[str] = field(default_factory=list)
    methods: list[str] = field(default_factory=list)
    precisions: list[str] = field(default_factory=list)
    roundings: list[str] = field(default_factory=list)
    norm: Optional[str] = None
    against: list[str] = field(default_factory=list)
    matrix: Optional[str] = None
    plugins: list[str] = field(default_factory=list)


def pick(option: str, asked: list[str], present: Iterable[str], strict: bool = True) -> list[str]:
    """The names asked for, in any letter case and each once; or else all. One that is not present
    is refused if `strict`, and otherwise left out."""
    names = {name.lower(): name for name in present}
    if not asked or [name.lower() for name in asked] == ["all"]:
        return list(names.values())
    for name in asked:
        if strict and name.lower() not in names:
            nearest = difflib.get_close_matches(name.lower(), names, n=1)
            hint = f"they have {', '.join(names.values()) or 'none'}"
            if nearest and len(names) > 6:
                hint = f"the nearest is '{names[nearest[0]]}'"
            raise Problem(f"--{option}: the results have no '{name}'; {hint}")
    return list(dict.fromkeys(names[name.lower()] for name in asked if name.lower() in names))


def pick_arithmetics(present: list[str], choice: Choice, strict: bool = True) -> list[str]:
    """Unless the options give an order, binary64 to nearest comes first."""
    pairs = {split_arithmetic(name): name
             for name in sorted(present, key=lambda name: name != "binary64")}
    precisions = pick("precision", choice.precisions, (pair[0] for pair in pairs), strict)
    roundings = pick("rounding", choice.roundings, (pair[1] for pair in pairs), strict)
    return [pairs[precision, rounding] for precision in precisions for rounding in roundings
            if (precision, rounding) in pairs]


class Results:
    """A study picks its trials to make a point, so they count only if no suite was run."""

    def __init__(self, folders: list[Folder], choice: Choice) -> None:
        self.folders, self.choice = folders, choice
        runs = [folder for folder in folders if folder.kind == "run"]
        self.has_runs = bool(runs)
        self.trials = trials = Trials(runs or [each for each in folders if each.has("trials.csv")])
        self.meanings: dict[str, str] = trials.legend["findings"]
        if len(trials) == 0:
            raise Problem(f"{choice.folder} has no rows to report")

        self.norm = pick("norm", [choice.norm] if choice.norm else [], trials.names["norm"])[0]
        methods = choice.methods
        if choice.matrix and len(methods) == 1 and methods[0] not in trials.names["method"]:
            methods = []  # it is the method of the heat map alone
        self.methods = pick("method", methods, trials.names["method"])
        self.picked = trials.among("norm", self.norm) & trials.among("method", *self.methods)
        self.repeats = Repeats(trials)
        self.rows: dict[str, Array] = {}  # of each arithmetic; the first is the main one
        for arithmetic in pick_arithmetics(trials.names["arithmetic"], choice):
            rows = self.picked & trials.among("arithmetic", arithmetic)
            if rows.any():
                self.rows[arithmetic] = rows
        if not self.rows:
            raise Problem(f"{choice.folder} has no row that fits all of these options")
        self.main = next(iter(self.rows))
        self.tallies: dict[str, list[Tally]] = {
            arithmetic: tally_methods(trials, self.repeats.once(rows))
            for arithmetic, rows in self.rows.items()}

    def findings(self, arithmetic: str) -> list[str]:
        """Those that occur, in the legend's order. One that it lacks comes last."""
        found = [finding for tally in self.tallies[arithmetic] for finding in tally.counts]
        return [finding for finding in dict.fromkeys([*self.meanings, *found]) if finding in found]

    def count_matrices(self, arithmetic: str) -> int:
        return self.repeats.count_matrices(self.rows[arithmetic])

    def costs_and_speeds(self, arithmetic: str) -> dict[str, dict[str, str]]:
        """The table's last columns, as far as the folders have them. Speeds are binary64's."""
        columns = {"cost": {method: cost for folder in self.trials.folders
                            for method, cost in folder.summary.get("costs", {}).items()}}
        times = [row for folder in self.folders if folder.kind == "bench"
                 for row in folder.rows("bench.csv")
                 if (row["part"], row["quantity"]) == ("methods", "ns_per_entry")]
        if times and arithmetic == "binary64":
            n = min((int(row["n"]) for row in times), key=lambda n: abs(n - TIMED_ORDER))
            columns[f"ns/entry n={n}"] = {row["subject"]: figure(row["value"])
                                          for row in times if int(row["n"]) == n}
        return {name: values for name, values in columns.items() if values}

    def families(self) -> dict[str, Array]:
        """The rows of each [files NAME], and of each generator, or folder if there are several."""
        trials = self.trials
        named: dict[tuple[Path, str], list[str]] = {}
        for folder in trials.folders:
            for family, labels in folder.summary.get("families", {}).items():
                for label in labels:
                    named.setdefault((folder.path, label), []).append(family)
        members: dict[str, list[int]] = {}
        for k, matrix in enumerate(trials.matrices):
            unnamed = matrix.folder.path.name if len(trials.folders) > 1 else matrix.generator
            own = named.get((matrix.folder.path, matrix.name), []) if matrix.is_file else []
            for family in [f"files {name}" for name in own] or [unnamed]:
                members.setdefault(family, []).append(k)
        return {family: np.isin(trials["matrix"], numbers) for family, numbers in members.items()}
