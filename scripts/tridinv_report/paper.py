"""The section on the output of `tridinv paper`."""
from .folder import Folder
from .page import Cell, Page

SHADES = {"agrees": "", "agrees in magnitude": "some"}


def verdict_cell(text: str, verdict: str) -> Cell:
    return Cell(text, SHADES.get(verdict, "many"))


def add_error_table(page: Page, folder: Folder) -> None:
    rows = [row for row in folder.rows("errors.csv") if row["method"] == "naive-miller"]
    n = max(int(row["i"]) for row in rows)
    page.heading("The errors of the naive recursion on (2.2)")
    page.paragraph("|X − A⁻¹| / ‖A⁻¹‖ by naive-miller, with the printed value in brackets.")
    page.table("l" + "r" * n, ["row", *(f"column {j + 1}" for j in range(n))], (
        [str(i + 1), *(verdict_cell(f"{float(row['ours']):.0e} ({row['printed']})", row["verdict"])
                       for row in rows[n * i:n * i + n])] for i in range(n)))


def add_paper(page: Page, folder: Folder) -> None:
    page.section("The paper")
    page.paragraph("Each number and claim of Keller and Wróbel, “On recursive algorithms for "
                   "inverting tridiagonal matrices” (arXiv:1509.09264), computed again. paper.md, "
                   "in the same folder as the matrices, states the rule behind each verdict.")
    page.table("llrrll", ["place", "quantity", "printed", "ours", "verdict", "matrix"], (
        [row["place"], row["quantity"], row["printed"], row["ours"],
         verdict_cell(row["verdict"], row["verdict"]), row["witness"]]
        for row in folder.rows("paper.csv")))
    add_error_table(page, folder)

    page.heading("Ways of rounding one elimination, on the 10×10 example")
    ways = folder.rows("rounding.csv")
    page.table("".join("r" if value[0].isdigit() else "l" for value in ways[0].values()),
               [name.replace("_", " ") for name in ways[0]], (list(row.values()) for row in ways))
