"""The sections on the output of `tridinv conjecture` and `tridinv search`. A folder of the first
release lacks some of the files, and its page lacks their parts."""
import os

from . import growth, shell
from .folder import Folder, Row
from .page import Cell, Page
from .trials import arithmetic_of, arithmetic_options
from .words import log10, short, typeset

GROUPS = {"quiet": "neither underflow nor overflow", "signalled": "underflow or overflow",
          "safe": "under condition S", "outside": "outside the hypotheses"}


def figure(text: str) -> str:
    return short(log10(text))


def add_counts(page: Page, folder: Folder) -> None:
    if not folder.has("counts.csv"):
        return
    header = ["method", "which trials", "trials", "beyond the bound", "no inverse",
              "worst K or J / bound"]
    page.table("llrrrr", header, (
        [row["method"], GROUPS.get(row["group"], row["group"]), row["trials"],
         row["beyond_bound"], row["without_inverse"], figure(row["worst_over_bound"])]
        for row in folder.rows("counts.csv")))


def exponent(row: Row) -> str:
    """Of a fit c·n^p, with half its 95% interval."""
    if not row.get("exponent"):
        return ""
    half = (float(row["high_95"]) - float(row["low_95"])) / 2
    return f"{float(row['exponent']):.2f} ± {half:.2f}".replace("-", "−")


def fit_cell(rows: list[Row], column: str, value: str) -> Cell:
    row = next((row for row in rows if row[column] == value and row["exponent"]), None)
    if not row:
        return Cell("")
    return Cell(exponent(row), note=f"n = {row['first_n']} to {row['last_n']}")


def add_fits(page: Page, rows: list[Row]) -> None:
    inside = [row for row in rows if row["group"] in ("quiet", "safe")
              and row["source"] in ("sweep", "search")]
    series = growth.grouped(inside, lambda row: (growth.series_of(row), arithmetic_of(row),
                                                 GROUPS[row["group"]]))
    page.paragraph("The exponent p of a fit c·nᵖ to the largest value at each n, with its 95% "
                   "interval.")
    page.table("lllll", ["quantity", "arithmetic", "which trials", "sweep", "search"], (
        [*key, fit_cell(own, "source", "sweep"), fit_cell(own, "source", "search")]
        for key, own in series.items()))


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


def add_sentences(page: Page, folder: Folder, topic: str) -> None:
    rows = folder.rows("answers.csv") if folder.has("answers.csv") else []
    if sentences := [row["sentence"] for row in rows if row["topic"] == topic]:
        page.paragraph(typeset(" ".join(sentences)))


def add_typical_growth(page: Page, folder: Folder) -> None:
    page.heading("Typical growth, for each way of rounding")
    add_sentences(page, folder, "p53")
    page.figure("conjecture-growth", growth.draw_typical(folder.rows("growth.csv")),
                "The typical and the worst K. Typical is the median over random, strongly dominant "
                "matrices.")
    fits = growth.grouped(folder.rows("growth_fits.csv"), arithmetic_of)
    page.table("lll", ["p in a fit c·nᵖ", "typical", "worst"], (
        [arithmetic, fit_cell(own, "series", "typical"), fit_cell(own, "series", "worst")]
        for arithmetic, own in fits.items()))


def add_conjecture(page: Page, folder: Folder, unfolded: bool) -> None:
    with page.section("Conjecture 1", "the bound, its growth and its counterexamples", unfolded):
        page.paragraph("The conjecture says that K = O(n) if eps·n·cond is small and the lower "
                       "triangle of A⁻¹ has no zero. Trials that keep a bound are evidence, and "
                       "not proof.")
        page.definitions({"K": "max(‖AX − I‖, ‖XA − I‖) / (eps·cond)",
                          "J": "(‖X‖ / ‖A⁻¹‖ − 1) / (eps·cond)",
                          "condition S": "a test of A that excludes underflow, overflow and zero "
                                         "pivots; the manual's page on the conjecture has it"})
        add_counts(page, folder)

        page.heading("The worst cases against n")
        page.figure("conjecture", growth.draw_largest(folder.rows("largest.csv")),
                    "The largest K and J at each n. Only trials inside the hypotheses that "
                    "signalled neither underflow nor overflow are drawn.")
        with page.fold("Their fitted exponents"):
            add_fits(page, folder.rows("fits.csv"))
        if folder.has("growth.csv") and folder.rows("growth.csv"):
            add_typical_growth(page, folder)
        if folder.has("threshold.csv") and folder.rows("threshold.csv"):
            page.heading("Short formats: is eps·n·cond ≤ 1/25 needed?")
            add_sentences(page, folder, "short")
            page.figure("conjecture-threshold", growth.draw_threshold(folder.rows("threshold.csv")),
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


def add_search(page: Page, folder: Folder, unfolded: bool) -> None:
    settings, rows = folder.settings, folder.rows("summary.csv")
    with page.section("Search against random sampling", str(settings["method"]), unfolded):
        page.paragraph(f"The largest {settings['measure']} of {settings['method']} at n = "
                       f"{settings['n']}, over {settings['space']}, in {arithmetic_of(settings)}.")
        page.table("l".ljust(len(rows[0]), "r"), list(rows[0]),
                   (list(row.values()) for row in rows))
