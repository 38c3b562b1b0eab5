"""The tables of trials: methods against findings, and against families. A count is a link."""
import os
from typing import Any, Iterable

from . import shell
from .page import Cell, Cells, Page
from .results import Results
from .tally import Tally, median_and_worst, only_rounding, tally_methods
from .trials import Array, split_arithmetic
from .words import NORM_NAMES, counted, short

LIBRARY = "scaled-minors"

# The page lists this many trials of a count, so that its size does not grow with the rows.
LISTED_FAILURES, LISTED_OTHERS = 25, 8


def method_cell(method: str, legend: dict[str, Any]) -> Cell:
    if method in legend["reconstructions"]:
        return Cell(method, note="†")
    return Cell(method, note="our library" if method == LIBRARY else "")


def method_notes(methods: Iterable[str], legend: dict[str, Any]) -> dict[str, str]:
    if set(methods).isdisjoint(legend["reconstructions"]):
        return {}
    return {"†": "our reconstruction of a method that Keller and Wróbel do not give in full"}


def listing_command(results: Results, row: int, findings: list[str]) -> str:
    trials, choice = results.trials, results.choice
    precision, rounding = split_arithmetic(trials.label("arithmetic", row))
    words = ["report", os.path.abspath(choice.folder)]
    if choice.only:
        words += ["--only", ",".join(choice.only)]
    return shell.command([*words, "--method", trials.label("method", row), "--precision", precision,
                          "--rounding", rounding, "--norm", results.norm,
                          "--trials", ",".join(findings)])


def add_sheet(page: Page, results: Results, mask: Array, title: str) -> str:
    """The trials of one method behind a count, worst first. Returns the name to link to."""
    trials = results.trials
    rows = trials.worst_first(mask)
    findings = [finding for finding, _ in trials.groups("finding", mask)]
    failed = findings[0] in trials.legend["failures"]
    most = LISTED_FAILURES if failed else LISTED_OTHERS
    with page.sheet(f"{title}: {counted(len(rows), 'trial')}") as name:
        page.definitions({finding: results.meanings.get(finding, "") for finding in findings})
        if failed:
            page.code(trials.command(rows[0], "explain"), "This command says why the first failed:")
        header = ["n", "cond", "status", "finding", "ratio", "error", "shown again by"]
        page.table("rrllrrl", header, (
            [str(trials["n"][row]), short(trials["cond"][row]), trials.label("status", row),
             trials.label("finding", row), short(trials["residual_ratio"][row]),
             short(trials["error"][row]), Cell(trials.command(row), "code")]
            for row in rows[:most]))
        if len(rows) > most:
            page.code(listing_command(results, rows[0], findings), "This command lists them all:")
    return name


def count_cell(page: Page, results: Results, arithmetic: str, tally: Tally, finding: str) -> Cell:
    if tally.counts[finding] == 0:
        return Cell("0", "none")
    rows = tally.rows & results.trials.among("finding", finding)
    title = f"{tally.method} in {arithmetic}, {finding}"
    failed = finding in results.trials.legend["failures"]
    shade = "many" if finding == "unstable" else "some" if failed else ""
    return Cell(str(tally.counts[finding]), shade, link=add_sheet(page, results, rows, title))


def outcome_cell(tally: Tally) -> Cell:
    if tally.sides:
        which = tally.sides[0] if len(tally.sides) == 1 else "both residuals"
        return Cell(f"{which} too large", "many")
    if tally.failures:
        return Cell(counted(tally.failures, "failure"), "some")
    return Cell("no failure") if tally.judged else Cell("not judged", "none")


def scope(results: Results, arithmetic: str) -> str:
    matrices = counted(results.count_matrices(arithmetic), "matrix", "matrices")
    return f"{matrices} in {arithmetic} and the {NORM_NAMES.get(results.norm, results.norm)}"


def add_words(page: Page, results: Results, arithmetic: str) -> None:
    page.paragraph("Click a count for its trials. A method is judged on the trials that are "
                   "neither outside nor ill-conditioned, and fails if one of them is not good.")
    page.definitions({
        **{finding: results.meanings.get(finding, "") for finding in results.findings(arithmetic)},
        "residual ratio": "the larger of ‖AX − I‖ and ‖XA − I‖, over eps·cond",
        "relative error": "‖X − A⁻¹‖ / ‖A⁻¹‖",
        "median, worst": "of the trials with eps·cond < 1 in which no cause but rounding is known",
        **method_notes(results.trials.count("method", results.rows[arithmetic]),
                       results.trials.legend)})


def add_table(page: Page, results: Results, arithmetic: str) -> None:
    add_words(page, results, arithmetic)
    trials, findings = results.trials, results.findings(arithmetic)
    extras, measurable = results.costs_and_speeds(arithmetic), only_rounding(trials)
    groups = [Cell("", "blank", span=2), Cell("trials, by finding", "group", span=len(findings)),
              Cell("residual ratio", "group", span=2), Cell("relative error", "group", span=2)]
    header = ["method", "on these matrices", *findings, *2 * ["median", "worst"], *extras]
    rows: list[Cells] = []
    for tally in results.tallies[arithmetic]:
        counts = [count_cell(page, results, arithmetic, tally, finding) for finding in findings]
        figures = [short(value) for measure in ("residual_ratio", "error")
                   for value in median_and_worst(trials[measure][tally.rows & measurable])]
        rows.append([method_cell(tally.method, results.trials.legend), outcome_cell(tally), *counts,
                     *figures, *(values.get(tally.method, "") for values in extras.values())])
    page.table("ll".ljust(len(header), "r"), header, rows, groups)


def family_cell(page: Page, results: Results, tally: Tally, title: str) -> Cell:
    if tally.judged == 0:
        return Cell("not judged", "none")
    note = f"of {tally.judged}"
    if tally.failures == 0:
        return Cell("0", "none", note)
    rows = tally.rows & results.trials.among("finding", *results.trials.legend["failures"])
    link = add_sheet(page, results, rows, f"{tally.method} failing on {title}")
    shade = "many" if tally.counts["unstable"] else "some"
    return Cell(str(tally.failures), shade, note, link=link)


def add_family_table(page: Page, results: Results, arithmetic: str,
                     families: dict[str, Array]) -> None:
    columns = {}
    for family, members in families.items():
        rows = results.repeats.once(results.rows[arithmetic] & members)
        if rows.any():
            columns[family] = {
                tally.method: family_cell(page, results, tally, f"{family}, in {arithmetic}")
                for tally in tally_methods(results.trials, rows)}
    page.table("l" + "r" * len(columns), [arithmetic, *columns], (
        [tally.method, *(cells.get(tally.method, "") for cells in columns.values())]
        for tally in results.tallies[arithmetic]))


def add_families(page: Page, results: Results) -> None:
    families = results.families()
    if len(families) < 2:
        return
    with page.section("By family", "where each method fails"):
        page.paragraph("Failures of any kind, out of the trials that are neither outside nor "
                       "ill-conditioned. A darker cell has an unstable trial.")
        for arithmetic in results.rows:
            add_family_table(page, results, arithmetic, families)
