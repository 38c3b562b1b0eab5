"""The sections on the output of `tridinv conjecture` and `tridinv search`. A folder of the first
release lacks some of the files, and its page lacks their parts."""
import os

from . import growth, shell
from .folder import Folder, Row
from .page import Cell, Page
from .trials import arithmetic_of, arithmetic_options
from .words import figure


def add_counts(page: Page, folder: Folder) -> None:
    if not folder.has("counts.csv"):
        return
    header = ["method", "which trials", "trials", "beyond the bound", "no inverse",
              "worst K or J / bound"]
    page.table("llrrrr", header, (
        [row["method"], folder.legend["groups"][row["group"]], row["trials"],
         row["beyond_bound"], row["without_inverse"], figure(row["worst_over_bound"])]
        for row in folder.rows("counts.csv")))


def command_of(folder: Folder, row: Row) -> Cell:
    words = ["compare", os.path.abspath(folder.path / row["file"]), "--method", row["method"],
             *arithmetic_options(arithmetic_of(row), folder), "--norm", row["norm"]]
    return Cell(shell.command(words), "code")


def add_cases(page: Page, folder: Folder, rows: list[Row]) -> None:
    header = ["quantity", "arithmetic", "cause", "n", "cond", "value", "bound", "shown again by"]
    page.table("lllrrrrl", header, (
        [growth.series_of(row), arithmetic_of(row), row["cause"], row["n"], figure(row["cond"]),
         figure(row["value"]) if row["value"] else row["status"], row["bound"],
         command_of(folder, row)] for row in rows))


def add_contests(page: Page, rows: list[Row]) -> None:
    columns = ["norm", "space", "n", "trials"]
    page.table("lllllrrrr", ["method", "measure", "arithmetic", *columns, "search", "sampling"], (
        [row["method"], row["measure"].replace("_", " "), arithmetic_of(row),
         *(row[name] for name in columns), figure(row["search"]), figure(row["sampling"])]
        for row in rows))


def add_typical_growth(page: Page, folder: Folder) -> None:
    page.heading("The growth of K, for each way of rounding")
    page.paragraph(" ".join(map(folder.answer, ["p53", "first-order", "growth"])))
    first_order = folder.rows("first_order.csv") if folder.has("first_order.csv") else []
    page.figure("conjecture-growth", growth.draw_typical(folder.rows("growth.csv"), first_order),
                "K against n. Typical is the median over a few random, strongly dominant matrices.")


def add_conjecture(page: Page, folder: Folder) -> None:
    page.definitions(folder.legend["symbols"])
    add_counts(page, folder)
    with page.fold("The verdict in full, with the fitted exponents", not folder.answer("summary")):
        page.code((folder.path / "verdict.txt").read_text(encoding="utf-8", errors="replace"))

    page.heading("The worst cases against n")
    page.figure("conjecture", growth.draw_largest(folder.rows("largest.csv")),
                "The largest K and J at each n. Only trials inside the hypotheses that "
                "signalled neither underflow nor overflow are drawn.")
    if folder.has("growth.csv") and folder.rows("growth.csv"):
        add_typical_growth(page, folder)
    if folder.has("threshold.csv") and folder.rows("threshold.csv"):
        inverse_c = folder.legend["inverse_c"]
        page.heading(f"Short formats: is eps·n·cond ≤ 1/{inverse_c} needed?")
        page.paragraph(folder.answer("short"))
        page.figure("conjecture-threshold",
                    growth.draw_threshold(folder.rows("threshold.csv"), 1 / inverse_c),
                    "The largest K over its bound. The proof holds left of the dashed line, "
                    "and a point above the solid one breaks the bound.")

    cases = folder.rows("cases.csv")
    with page.fold("The counterexamples, shrunk"):
        add_cases(page, folder, [row for row in cases if row["kind"] != "worst"])
    with page.fold("The worst case of each series at its largest order"):
        worst = growth.grouped([row for row in cases if row["kind"] == "worst"],
                               lambda row: (growth.series_of(row), arithmetic_of(row)))
        add_cases(page, folder, [max(own, key=lambda row: int(row["n"]))
                                 for own in worst.values()])
    with page.fold("Search against random sampling, at equal budgets"):
        add_contests(page, folder.rows("search.csv"))


def add_search(page: Page, folder: Folder) -> None:
    settings, rows = folder.settings, folder.rows("summary.csv")
    page.paragraph(f"The largest {settings['measure']} of {settings['method']} at n = "
                   f"{settings['n']}, over {settings['space']}, in {arithmetic_of(settings)}.")
    page.table("l".ljust(len(rows[0]), "r"), list(rows[0]),
               (list(row.values()) for row in rows))
