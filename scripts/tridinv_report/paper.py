"""The section on the output of `tridinv paper`."""
from itertools import groupby

from .folder import Folder, Row
from .page import Cell, Page

SHADES = {"agrees": "", "agrees in magnitude": "some"}


def verdict_cell(text: str, verdict: str) -> Cell:
    return Cell(text, SHADES.get(verdict, "many"))


def add_error_table(page: Page, method: str, rows: list[Row]) -> None:
    def cell(row: Row) -> Cell:
        digit, exponent = f"{float(row['ours']):.0e}".split("e")
        ours = f"{digit}e{int(exponent)}".removesuffix("e0")
        return verdict_cell(f"{ours} ({row['printed']})", row["verdict"])

    n = max(int(row["i"]) for row in rows)
    page.table("l" + "r" * n, [method, *(f"column {j + 1}" for j in range(n))],
               ([f"row {i + 1}", *map(cell, rows[n * i:n * i + n])] for i in range(n)))


def add_paper(page: Page, folder: Folder) -> None:
    page.section("The paper")
    page.paragraph("Each number and claim of Keller and Wróbel, “On recursive algorithms for "
                   "inverting tridiagonal matrices” (arXiv:1509.09264), computed again. paper.md, "
                   "in the same folder as the matrices, states the rule behind each verdict.")
    page.table("llrrll", ["place", "quantity", "printed", "ours", "verdict", "matrix"], (
        [row["place"], row["quantity"], row["printed"], row["ours"],
         verdict_cell(row["verdict"], row["verdict"]), row["witness"]]
        for row in folder.rows("paper.csv")))

    page.heading("The errors of the naive recursion on (2.2)")
    page.paragraph("|X − A⁻¹| / ‖A⁻¹‖, with the printed value in brackets. Shades are as above.")
    for method, rows in groupby(folder.rows("errors.csv"), lambda row: row["method"]):
        add_error_table(page, method, list(rows))

    page.heading("Ways of rounding one elimination, on the 10×10 example")
    ways = folder.rows("rounding.csv")
    page.table("".join("r" if value[0].isdigit() else "l" for value in ways[0].values()),
               [name.replace("_", " ") for name in ways[0]], (list(row.values()) for row in ways))
