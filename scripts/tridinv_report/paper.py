"""The section on the output of `tridinv paper`."""
from itertools import groupby

from . import structure
from .folder import Folder, Row
from .page import Cell, Page

SHADES = {"agrees in magnitude": "some", "differs": "many"}
REFERENCES = {"exact": "the exact inverse", "cholesky": "an inverse by Cholesky in binary64"}


def add_claims(page: Page, rows: list[Row], notes: dict[str, str]) -> None:
    columns = [name for name in ("place", "quantity", "printed", "ours", "exact", "verdict", "note",
                                 "witness") if name in rows[0]]

    def cell(row: Row, name: str) -> Cell:
        if name == "witness":
            return Cell(row[name].removeprefix("witnesses/"))
        shade = SHADES.get(row[name], "") if name == "verdict" else ""
        return Cell(row[name], "wrap" if name == "quantity" else shade)

    align = "".join("r" if name in ("printed", "ours", "exact") else "l" for name in columns)
    page.table(align, columns, ([cell(row, name) for name in columns] for row in rows))
    used = {row.get("note") for row in rows} | set(columns)
    page.definitions({note: meaning for note, meaning in notes.items() if note in used})


def add_error_table(page: Page, title: str, rows: list[Row]) -> None:
    def cell(row: Row) -> Cell:
        digits, exponent = f"{float(row['ours']):.1e}".split("e")
        ours = f"{digits}e{int(exponent)}".removesuffix("e0")
        return Cell(f"{ours} ({row['printed']})", SHADES.get(row["verdict"], ""))

    n = max(int(row["i"]) for row in rows)
    page.paragraph("", title)
    page.table("l" + "r" * n, ["", *(f"column {j + 1}" for j in range(n))],
               ([f"row {i + 1}", *map(cell, rows[n * i:n * i + n])] for i in range(n)))


def add_errors(page: Page, rows: list[Row]) -> None:
    page.paragraph("|X − A⁻¹| / ‖A⁻¹‖, with the printed value in brackets. Shades are as above.")
    blocks = groupby(rows, lambda row: (row["method"], row.get("reference", "exact")))
    for (method, reference), block in blocks:
        against = REFERENCES.get(reference, reference)
        add_error_table(page, f"{method}, against {against}", list(block))


def add_paper(page: Page, folder: Folder) -> None:
    page.paragraph("Keller and Wróbel, “On recursive algorithms for inverting tridiagonal "
                   f"matrices” (arXiv:1509.09264). {folder.path}/paper.md states the rule "
                   "behind each verdict, and witnesses/ beside it has the matrices.")
    add_claims(page, folder.rows("paper.csv"), folder.legend["notes"])
    with page.fold("The errors of the naive recursion on (2.2)"):
        add_errors(page, folder.rows("errors.csv"))
    with page.fold("Ways of rounding one elimination, on the 10×10 example"):
        ways = folder.rows("rounding.csv")
        page.table("".join("r" if value[:1].isdigit() else "l" for value in ways[0].values()),
                   [name.replace("_", " ") for name in ways[0]],
                   (list(row.values()) for row in ways))
    with page.fold("Zero blocks (Theorem 5) and orders (Figure 1)"):
        structure.add_structure(page, folder)
