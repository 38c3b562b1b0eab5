"""Text for the terminal: `report --summary` and `report --trials`."""
import textwrap
from typing import Optional

from . import answers
from .assessment import Assessment
from .folder import Folder
from .results import Results, pick
from .words import short

WIDTH = 100


def wrapped(text: str) -> str:
    return textwrap.fill(text, WIDTH, subsequent_indent="  ", break_on_hyphens=False)


def describe(folders: list[Folder], results: Optional[Results],
             assessments: list[Assessment]) -> str:
    """The first screen of the page."""
    lines = []
    if assessments:
        names, rows = assessments[0].table()
        rows.insert(0, ["method", *names])
        widths = [max(map(len, column)) for column in zip(*rows)]
        lines += ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        lines += [wrapped(assessments[0].folder.summary["domain"]), ""]
    for question, found in answers.first_screen(folders, results, assessments).items():
        lines.append(question)
        for answer in found:
            lines.append(wrapped(f"- {answer.lead} {answer.text}"))
            if answer.command:
                lines.append(f"    {answer.command}")
        lines.append("")
    return "".join(f"{line}\n" for line in lines)


def list_trials(results: Results, findings: list[str]) -> str:
    """A line for each trial: its command, and as a comment what came of it."""
    trials = results.trials
    known = [*results.meanings, *trials.names["finding"]]
    wanted = trials.among("finding", *pick("trials", findings, known))
    lines = []
    for tallies in results.tallies.values():
        for tally in tallies:
            for row in trials.worst_first(tally.rows & wanted):
                status = trials.label("status", row)
                outcome = f"ratio {short(trials['residual_ratio'][row])}"
                lines.append(f"{trials.command(row)}  # {trials.label('finding', row)}, "
                             f"{outcome if status == 'ok' else status}\n")
    return "".join(lines)
