"""The verdicts of `tridinv assess`, and their table. Each verdict leads to its grounds."""
from dataclasses import dataclass, field

from .folder import Folder, Problem, Row
from .overview import method_cell, method_notes
from .page import Cell, Page
from .results import Choice, pick, pick_arithmetics
from .trials import arithmetic_of
from .words import SIDES

PROVED, UNREFUTED, REFUTED = "proved", "unrefuted", "refuted"
SHADES = {PROVED: "proved", UNREFUTED: "none", REFUTED: "many"}
STABILITY = (*SIDES, "error")  # the properties that make a method stable


@dataclass
class Assessment:
    """The verdicts for one arithmetic and one set of matrices. They hold for no other."""
    arithmetic: str
    within: str
    folder: Folder  # the first; it explains the words
    rows: dict[str, dict[str, Row]] = field(default_factory=dict)  # by method and property

    @property
    def is_general(self) -> bool:
        return self.within == "all"

    @property
    def scope(self) -> str:
        return f"in {self.arithmetic}" + ("" if self.is_general else f", on {self.within} matrices")

    def add(self, row: Row) -> None:
        """Of two assessments of a method, one that found a witness counts."""
        if self.verdict(row["method"], row["property"]) != REFUTED:
            self.rows.setdefault(row["method"], {})[row["property"]] = row

    def verdict(self, method: str, name: str) -> str:
        return self.rows.get(method, {}).get(name, {}).get("verdict", "")

    def having(self, verdict: str, method: str) -> list[str]:
        """The method's properties that have this verdict."""
        return [name for name in self.rows[method] if self.verdict(method, name) == verdict]

    def ranked(self) -> list[str]:
        """The methods, best first."""
        def rank(method: str) -> tuple[int, int, int]:
            refuted = self.having(REFUTED, method)
            unstable = sum(name in STABILITY for name in refuted)
            return unstable, -len(self.having(PROVED, method)), len(refuted)
        return sorted(self.rows, key=rank)

    def table(self) -> tuple[list[str], list[list[str]]]:
        """The properties, and a row of words for each method."""
        names = list(self.folder.summary["properties"])
        return names, [[method, *(self.verdict(method, name) for name in names)]
                       for method in self.ranked()]


def read(folders: list[Folder], choice: Choice, main: str = "") -> list[Assessment]:
    """Those that the options pick. `main` is the arithmetic of the trials beside them, if there are
    any. It comes first, and the options have then been checked against those trials."""
    found = [(folder, row) for folder in folders if folder.kind == "assess"
             for row in folder.rows("verdicts.csv")]
    if not found:
        return []
    strict = not main and not choice.matrix
    methods = pick("method", choice.methods, (row["method"] for _, row in found), strict)
    arithmetics = pick_arithmetics([arithmetic_of(row) for _, row in found], choice, strict)
    assessments: dict[tuple[str, str], Assessment] = {}
    for folder, row in found:
        scope = arithmetic_of(row), row["within"]
        if row["method"] in methods and scope[0] in arithmetics:
            row["witness"] = str(folder.path / row["witness"]) if folder.has(row["witness"]) else ""
            assessments.setdefault(scope, Assessment(*scope, folder)).add(row)
    if strict and not assessments:
        raise Problem(f"{choice.folder} has no row that fits all of these options")
    return sorted(assessments.values(), key=lambda each: (
        each.arithmetic != main, not each.is_general, arithmetics.index(each.arithmetic)))


def add_grounds(page: Page, assessment: Assessment, method: str, name: str) -> str:
    """Returns the name to link to."""
    row = assessment.rows[method][name]
    with page.sheet(f"{method} {assessment.scope}: {name} is {row['verdict']}") as sheet:
        page.paragraph(row["summary"])
        if row["fault"]:
            page.code(row["fault"], "The line at fault:")
        if row["command"]:
            page.code(row["command"], "This command shows it again:")
        if row["witness"]:
            page.link(row["witness"], "The witness:")
    return sheet


def add_table(page: Page, assessment: Assessment) -> None:
    def cell(method: str, name: str, verdict: str) -> Cell:
        return Cell(verdict, SHADES[verdict], assessment.rows[method][name].get("checked_by", ""),
                    add_grounds(page, assessment, method, name))

    names, rows = assessment.table()
    headings = [name.replace("_", " ") for name in names]
    summary, legend = assessment.folder.summary, assessment.folder.legend
    with page.element("div", 'class="beside"'):
        page.table("l" * len(rows[0]), ["method", *headings], (
            [method_cell(method, legend), *map(cell, [method] * len(names), names, verdicts)]
            for method, *verdicts in rows))
        with page.element("div"):
            page.paragraph(f"{summary['domain']} Click a verdict for its grounds.")
            page.definitions(dict(zip(headings, summary["properties"].values())))
            page.definitions({**summary["verdicts"], **method_notes(assessment.rows, legend),
                              "Coq": "this proof assistant checks the proof; others are on paper"})
