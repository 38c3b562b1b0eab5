"""The sentences of the first screen: which methods are stable, and whether the paper is right.
Only an assessment gives a verdict. Of the trials of a suite the page says only what happened."""
from dataclasses import dataclass
from typing import Optional

from . import shell
from .assessment import PROVED, REFUTED, STABILITY, Assessment
from .folder import Folder
from .results import Results
from .tally import Tally
from .words import SIDES, counted, figure, listed

NEW_METHOD = "kw-extended"
ELIMINATIONS = ("lapack-gtsv", "gepp", "lapack-gttrs")
MOST_NAMED = 6  # methods in a command, or among those that failed


@dataclass
class Answer:
    lead: str  # shown in bold
    text: str
    command: str = ""


def standing(assessment: Assessment, method: str) -> str:
    """What the verdicts on stability add up to. An unstable method is named with its side."""
    refuted = assessment.having(REFUTED, method)
    if sides := [formula for name, formula in SIDES.items() if name in refuted]:
        return f"Unstable in {listed(sides)}:"
    if "error" in refuted:
        return "Unstable in the error of X:"
    if not set(STABILITY) <= set(assessment.having(PROVED, method)):
        return "Neither proved stable nor shown unstable:"
    return "Proved stable, but can fail in another way:" if refuted else "Proved stable:"


def about_verdicts(assessment: Assessment) -> list[Answer]:
    groups: dict[str, list[str]] = {}
    for method in assessment.ranked():
        groups.setdefault(standing(assessment, method), []).append(method)
    return [Answer(lead, f"{listed(methods)}.") for lead, methods in groups.items()]


def request(results: Results, arithmetic: str, tallies: list[Tally]) -> Answer:
    """The command that gives these methods a verdict."""
    trials = results.trials
    rows = [int(tally.rows.argmax()) for tally in tallies]
    words = ["assess", *trials.arithmetic_options(rows[0])]
    if len(tallies) <= MOST_NAMED:
        words += ["--method", ",".join(tally.method for tally in tallies)]
    for path in dict.fromkeys(path for row in rows for path in trials.plugins(row)):
        words += ["--plugin", path]
    return Answer(f"That is no verdict in {arithmetic}.",
                  "A method can pass on any sample of matrices and fail on the next. This command "
                  "searches for a witness:", shell.command(words))


def about_sample(results: Results, arithmetic: str, assessments: list[Assessment]) -> list[Answer]:
    """On the methods that have no verdict for all matrices in this arithmetic, and on those whose
    trials show more than their verdicts do."""
    general = [each for each in assessments if each.arithmetic == arithmetic and each.is_general]
    tallies, answers = [], []
    for tally in results.tallies[arithmetic]:
        if not general or tally.method not in general[0].rows:
            tallies.append(tally)
        elif missed := [formula for side, formula in SIDES.items() if formula in tally.sides
                        and general[0].verdict(tally.method, side) != REFUTED]:
            answers.append(Answer(f"{listed(missed)} of {tally.method} is too large in a trial,",
                                  "although its assessment has no witness for that."))
    if not tallies:
        return answers
    count = results.count_matrices(arithmetic)
    sample = "this matrix" if count == 1 else f"these {count} matrices"
    if passed := [tally for tally in tallies if tally.judged and not tally.failures]:
        names = [tally.method + (f" (judged on {tally.judged})" if tally.judged < count else "")
                 for tally in passed]
        answers.append(Answer(f"No failure on {sample}:", f"{listed(names)}."))
    if failed := [tally.method for tally in tallies if tally.failures]:
        if len(failed) > MOST_NAMED:
            own = [method for method in failed if results.trials.is_plugin(method)]
            failed = [*own, counted(len(failed) - len(own), "built-in method")]
        answers.append(Answer(f"Failures on {sample}:",
                              f"{listed(failed)}. The table of trials says how."))
    return [*answers, request(results, arithmetic, tallies)]


def on_residuals(assessment: Assessment, method: str) -> str:
    small, large = [], []
    for side, formula in SIDES.items():
        row = assessment.rows[method][side]
        if row["verdict"] == REFUTED:
            large.append(f"{formula} reaches {figure(row['value'])}·eps·cond at n = {row['n']}")
        else:
            proved = row["verdict"] == PROVED
            small.append(f"{formula} is proved small" if proved else f"no witness breaks {formula}")
    return f"For {method}, {(', but ' if small and large else ' and ').join(small + large)}."


def range_failures(assessment: Assessment, results: Optional[Results]) -> str:
    """Those of the paper's method, which its claim leaves out."""
    seen = []
    if assessment.verdict(NEW_METHOD, "range") == REFUTED:
        seen.append(f"on a witness with n = {assessment.rows[NEW_METHOD]['range']['n']}")
    for tally in results.tallies.get(assessment.arithmetic, []) if results else []:
        if tally.method == NEW_METHOD and tally.counts["range"]:
            seen.append(f"in {tally.counts['range']} of its "
                        f"{counted(sum(tally.counts.values()), 'trial')} below")
    if not seen:
        return ""
    return (f" The claim leaves out underflow and overflow, which break {NEW_METHOD} "
            f"{' and '.join(seen)}.")


def main_claim(assessment: Assessment, results: Optional[Results]) -> list[Answer]:
    """The paper's: its method keeps both residuals small, and pivoted elimination loses XA − I."""
    old = [method for method in ELIMINATIONS if method in assessment.rows]
    if not assessment.is_general or NEW_METHOD not in assessment.rows or not old:
        return []
    elimination = min(old, key=lambda name: assessment.verdict(name, "left_residual") != REFUTED)
    verdicts = {assessment.verdict(NEW_METHOD, side) for side in SIDES}
    outcome = "is not settled"
    if REFUTED in verdicts:
        outcome = "fails"
    elif verdicts == {PROVED} and assessment.verdict(elimination, "left_residual") == REFUTED:
        outcome = "holds"
    text = (f"It says that elimination with pivoting, such as {elimination}, can have a large "
            f"XA − I, while the paper's method {NEW_METHOD} keeps both residuals small. "
            f"{on_residuals(assessment, elimination)} "
            f"{on_residuals(assessment, NEW_METHOD)}{range_failures(assessment, results)}")
    return [Answer(f"Its main claim {outcome} {assessment.scope}.", text)]


def about_paper(folders: list[Folder], results: Optional[Results],
                assessments: list[Assessment]) -> list[Answer]:
    answers = main_claim(assessments[0], results) if assessments else []
    for kind, lead in ("paper", "Its figures."), ("conjecture", "Its conjecture."):
        answers += [Answer(lead, folder.answer("summary") or "The section below has the results.")
                    for folder in folders if folder.kind == kind]
    return answers


def first_screen(folders: list[Folder], results: Optional[Results],
                 assessments: list[Assessment]) -> dict[str, list[Answer]]:
    """The answers, under their questions."""
    questions = {}
    if assessments:
        first = assessments[0]
        questions[f"Which methods are stable {first.scope}?"] = about_verdicts(first)
    if results and results.has_runs:
        questions[f"What do the trials in {results.main} show?"] = about_sample(
            results, results.main, assessments)
    questions["Is the paper of Keller and Wróbel right?"] = about_paper(folders, results,
                                                                        assessments)
    return {question: answers for question, answers in questions.items() if answers}
