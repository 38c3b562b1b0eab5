"""Text for the terminal: the close of scripts/reproduce, and the listing of `report --trials`."""
import textwrap
from operator import itemgetter
from pathlib import Path

from . import answers
from .folder import Folder, Row, open_folder
from .results import Choice, Results, pick
from .tally import FINDINGS, figures_of, findings_in
from .words import listed, short

WIDTH = 100


def aligned(rows: list[list[str]], left: int) -> list[str]:
    """The first `left` columns are flush left."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = []
    for row in rows:
        cells = [cell.ljust(width) if k < left else cell.rjust(width)
                 for k, (cell, width) in enumerate(zip(row, widths))]
        lines.append(" ".join(cells).rstrip())
    return lines


def table(results: Results) -> list[str]:
    """That of the page. A heading is broken over two lines to keep it narrow."""
    tallies = results.tallies[results.main]
    findings = findings_in(tallies)
    extras = results.costs_and_speeds(results.main)
    headings = [("", "method"), ("", "verdict")]
    for finding in findings:
        first, hyphen, last = finding.rpartition("-")
        headings.append((first + hyphen, last.replace("conditioned", "cond.")))
    headings += [(which, what) for what in ("ratio", "error") for which in ("median", "worst")]
    headings += [(name.partition(" ")[0], name.partition(" ")[2]) if " " in name else ("", name)
                 for name in extras]
    rows = [list(line) for line in zip(*headings)]
    for tally in tallies:
        rows.append([tally.method, tally.verdict, *(str(tally.counts[name]) for name in findings),
                     *figures_of(tally), *(each.get(tally.method, "") for each in extras.values())])
    return aligned(rows, 2)


def calls_lapack(row: Row) -> bool:
    return row["method"].startswith("lapack-") or row["generator"] in ("randsvd", "lapack-test")


def kernel_of(folder: Folder) -> str:
    return str(folder.manifest["environment"].get("blas_kernel") or "unknown")


def against_reference(folders: list[Folder], reference: Path) -> list[str]:
    """In the columns that both have."""
    total, differing, missing, kernels = 0, [], [], set()
    for folder in folders:
        if not (reference / folder.path.name).exists():
            missing.append(folder.path.name)
            continue
        other = open_folder(reference / folder.path.name)
        kernels.add(kernel_of(other))
        stored, rows = other.rows("trials.csv"), folder.rows("trials.csv")
        shared = itemgetter(*(name for name in rows[0] if name in stored[0]))
        known = set(map(shared, stored))
        total += len(rows)
        differing += [row for row in rows if shared(row) not in known]
    lines = [f"{total - len(differing)} of {total} rows equal the reference copy in {reference}/."]
    if by_lapack := sum(map(calls_lapack, differing)):
        lines.append(f"{by_lapack} of the other {len(differing)} come from LAPACK, whose rounding "
                     f"depends on the BLAS kernel ({kernel_of(folders[0])} here, "
                     f"{', '.join(sorted(kernels))} there).")
    if missing:
        lines.append(f"It lacks {listed(missing)}.")
    return lines


def describe(folders: list[Folder], out: Path, reference: Path) -> str:
    results = Results(folders, Choice(out))
    said = answers.about_paper(results, folders)
    first = answers.about_methods(results)[:1]
    paragraphs = [f"{results.count_matrices(results.main)} matrices in {results.main}. The ratio "
                  "is max(|AX-I|, |XA-I|) / (eps cond). It and the error are over the trials with "
                  "eps cond < 1 in which no cause but rounding is known."]
    paragraphs += [f"{answer.lead} {answer.text}" for answer in first + said]
    paragraphs += against_reference([each for each in folders if each.has("trials.csv")], reference)
    wrapped = [textwrap.fill(text, WIDTH, subsequent_indent="  ", break_on_hyphens=False)
               for text in paragraphs]
    return "\n".join([*table(results), "", *wrapped])


def list_trials(folders: list[Folder], choice: Choice, findings: list[str]) -> str:
    """A line for each trial: its command, and as a comment what came of it."""
    results = Results(folders, choice)
    trials = results.trials
    wanted = trials.among("finding", *pick("trials", findings,
                                           [*FINDINGS, *trials.names["finding"]]))
    lines = []
    for tallies in results.tallies.values():
        for tally in tallies:
            for row in trials.worst_first(tally.rows & wanted):
                status = trials.label("status", row)
                outcome = f"ratio {short(trials['residual_ratio'][row])}"
                lines.append(f"{trials.command(row)}  # {trials.label('finding', row)}, "
                             f"{outcome if status == 'ok' else status}\n")
    return "".join(lines)
