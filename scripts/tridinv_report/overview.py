"""The tables of trials: methods against findings, and against families. A count is a link."""
import os
from collections import Counter

from . import shell
from .page import Cell, Cells, Page
from .results import Results
from .tally import (FAILURES, FINDINGS, LIBRARY, STABLE, UNSTABLE, Tally, figures_of, findings_in,
                    tally_methods)
from .trials import UNEXPLAINED, Array, Trials, split_arithmetic
from .words import NORM_NAMES, counted, short, typeset

# The page lists this many trials of a count, so that its size does not grow with the rows.
LISTED_FAILURES, LISTED_OTHERS = 25, 8


def method_cell(method: str) -> Cell:
    return Cell(method, note="the library" if method == LIBRARY else "")


def add_trials(page: Page, trials: Trials, rows: Array) -> None:
    """`rows` are numbers."""
    page.table("rrllrrl", ["n", "cond", "status", "finding", "ratio", "error", "shown again by"], (
        [str(trials["n"][row]), short(trials["cond"][row]), trials.label("status", row),
         trials.label("finding", row), short(trials["residual_ratio"][row]),
         short(trials["error"][row]), Cell(trials.command(row), "code")] for row in rows))


def listing_command(results: Results, row: int, findings: list[str]) -> str:
    trials, choice = results.trials, results.choice
    precision, rounding = split_arithmetic(trials.label("arithmetic", row))
    words = ["report", os.path.abspath(choice.folder)]
    if choice.only:
        words += ["--only", ",".join(choice.only)]
    return shell.command([*words, "--method", trials.label("method", row), "--precision", precision,
                          "--rounding", rounding, "--norm", results.norm,
                          "--trials", ",".join(findings)])


def add_sheet(page: Page, results: Results, trials: Trials, mask: Array, title: str) -> str:
    """The trials of one method behind a count, worst first. Returns the name to link to."""
    rows = trials.worst_first(mask)
    findings = [finding for finding, _ in trials.groups("finding", mask)]
    failed = findings[0] in FAILURES
    most = LISTED_FAILURES if failed else LISTED_OTHERS
    with page.sheet(f"{title}: {counted(len(rows), 'trial')}") as name:
        if len(findings) == 1 and findings[0] in FINDINGS:
            page.paragraph(f"{FINDINGS[findings[0]]}.", f"{findings[0]}:")
        if failed:
            page.paragraph("To learn why a trial failed, ask tridinv explain. For the first:")
            page.code(trials.command(rows[0], "explain"))
        add_trials(page, trials, rows[:most])
        if len(rows) > most:
            page.paragraph(f"These are the first {most}.")
        if len(rows) > most and trials is results.trials:
            page.paragraph("Every such trial of this method is listed by:")
            page.code(listing_command(results, rows[0], findings))
    return name


def count_cell(page: Page, results: Results, arithmetic: str, tally: Tally, finding: str) -> Cell:
    if tally.counts[finding] == 0:
        return Cell("0", "none")
    rows = tally.rows & results.trials.among("finding", finding)
    title = f"{tally.method} in {arithmetic}, {finding}"
    shade = "many" if finding == "unstable" else "some" if finding in FAILURES else ""
    return Cell(str(tally.counts[finding]), shade,
                link=add_sheet(page, results, results.trials, rows, title))


def verdict_cell(page: Page, results: Results, arithmetic: str, tally: Tally) -> Cell:
    if tally.verdict != UNSTABLE:
        return Cell(tally.verdict, "" if tally.verdict == STABLE else "none")
    if tally.counts["unstable"]:
        return Cell(UNSTABLE, "many")
    rows = results.witnesses(arithmetic) & results.studies.among("method", tally.method)
    link = add_sheet(page, results, results.studies, rows, f"{tally.method} in the studies")
    return Cell(UNSTABLE, "many", "in a study", link=link)


def add_table(page: Page, results: Results, arithmetic: str) -> None:
    tallies = results.tallies[arithmetic]
    findings = findings_in(tallies)
    extras = results.costs_and_speeds(arithmetic)
    groups = [Cell("", "blank", span=2), Cell("trials, by finding", "group", span=len(findings)),
              Cell("residual ratio", "group", span=2), Cell("relative error", "group", span=2)]
    header = ["method", "verdict", *findings, "median", "worst", "median", "worst", *extras]
    rows: list[Cells] = []
    for tally in tallies:
        counts = [count_cell(page, results, arithmetic, tally, finding) for finding in findings]
        more = [typeset(values.get(tally.method, "")) for values in extras.values()]
        rows.append([method_cell(tally.method), verdict_cell(page, results, arithmetic, tally),
                     *counts, *figures_of(tally), *more])
    page.table("ll".ljust(len(header), "r"), header, rows, groups)


def scope(results: Results, arithmetic: str) -> str:
    matrices = counted(results.count_matrices(arithmetic), "matrix", "matrices")
    return f"{matrices} in {arithmetic} and the {NORM_NAMES.get(results.norm, results.norm)}"


def add_summary(page: Page, results: Results) -> None:
    page.heading(f"Each method on {scope(results, results.main)}", 2)
    if not results.has_runs:
        page.paragraph("A study picks its matrices to make a point, so these are no fair sample.")
    add_table(page, results, results.main)
    found = findings_in([tally for tallies in results.tallies.values() for tally in tallies])
    measured = "that are good or unstable, with eps·cond < 1: only rounding is at work there"
    if UNEXPLAINED in found:
        measured = "that are good, unstable or unexplained, with eps·cond < 1"
    page.definitions({
        "a count": "leads to its trials. A matrix that stands in several suites is counted once",
        **{finding: FINDINGS[finding] for finding in found if finding in FINDINGS},
        "residual ratio": "max(‖AX − I‖, ‖XA − I‖) / (eps·cond); near 1 or below is as good as "
                          "cond allows",
        "relative error": "‖X − A⁻¹‖ / ‖A⁻¹‖",
        "median, worst": f"of the trials {measured}"})
    for arithmetic in list(results.rows)[1:]:
        with page.section(f"In {arithmetic}", f"the same table, on {scope(results, arithmetic)}"):
            add_table(page, results, arithmetic)


def family_cell(page: Page, results: Results, tally: Tally, title: str) -> Cell:
    judged = tally.failures + tally.counts["good"]
    if judged == 0:
        return Cell("not judged", "none")
    note = f"of {judged}"
    if tally.failures == 0:
        return Cell("0", "none", note)
    rows = tally.rows & results.trials.among("finding", *FAILURES)
    link = add_sheet(page, results, results.trials, rows, f"{tally.method} failing on {title}")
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
                for tally in tally_methods(results.trials, rows, Counter())}
    page.table("l" + "r" * len(columns), [arithmetic, *columns], (
        [method_cell(tally.method), *(cells.get(tally.method, "") for cells in columns.values())]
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
