"""The first screen: which method to use and whether the paper is right, computed from the rows."""
from dataclasses import dataclass
from typing import Optional

from .folder import Folder, Row
from .results import Results
from .tally import LIBRARY, STABLE, UNDECIDED, UNSTABLE, Tally
from .trials import UNEXPLAINED
from .words import counted, listed, short, typeset

NEW_METHOD = "kw-extended"
ELIMINATIONS = ("lapack-gtsv", "gepp", "lapack-gttrs")

# The paper does not give these in full.
RECONSTRUCTIONS = {"concus-golub-meurant", "du-croz-higham", "twisted", "kw-sweep", "kw-diagonals",
                   "kw-spiral"}

# With fewer trials than this, the page warns that "stable" says little.
FEW_TRIALS = 30


@dataclass
class Answer:
    lead: str  # shown in bold
    text: str


def having(verdict: str, tallies: list[Tally]) -> list[Tally]:
    return [tally for tally in tallies if tally.verdict == verdict]


def names(tallies: list[Tally]) -> str:
    return listed([tally.method for tally in tallies])


def recommendation(tallies: list[Tally]) -> Optional[Answer]:
    """The stable method that is good most often, and of those the most accurate."""
    stable = having(STABLE, tallies)
    if len(tallies) < 2 or any(tally.counts[UNEXPLAINED] for tally in tallies):
        return None
    if not stable:
        return Answer("None of these methods", "was shown to be stable.")
    best = stable[0]
    good, total = best.counts["good"], sum(best.counts.values())
    text = "It is the library, libtridinv. " if best.method == LIBRARY else ""
    text += f"It was good in {good} of {counted(total, 'trial')}"
    if best.failures == 0 and good < total:
        text += " and at fault in none"
    text += f", and rounding left a relative error of at most {short(best.error.worst)}."
    equals = [tally for tally in stable[1:] if tally.counts["good"] == good]
    if equals:
        others = names(equals) if len(equals) <= 3 else f"{len(equals)} other stable methods"
        text += f" As often good: {others}."
    return Answer(f"Use {best.method}.", text)


def stable_methods(tallies: list[Tally]) -> Optional[Answer]:
    stable = having(STABLE, tallies)
    if not stable:
        return None
    text = f"{names(stable)}. Rounding errors grew in none of their trials"
    if len(stable) == 1:
        text = text.replace("their", "its")
    fewest = min(tally.measured for tally in stable)
    if fewest < FEW_TRIALS:
        text += f", but as few as {fewest} could show it, which is little evidence"
    causes = {"range": "underflow or overflow", "zero-pivot": "a zero pivot",
              "missed-singular": "a singular matrix not noticed", "fault": "a plug-in's fault"}
    seen = [cause for finding, cause in causes.items()
            if any(tally.counts[finding] for tally in stable)]
    failing = [tally for tally in stable if tally.failures]
    if failing:
        sound = [tally for tally in stable if not tally.failures]
        who = names(failing)
        if len(failing) > max(len(sound), 1):
            who = f"all but {names(sound)}" if sound else "all"
        text += f". Yet {who} failed from other causes: {', '.join(seen)}"
    return Answer("Stable:", text + ".")


def unstable_methods(tallies: list[Tally]) -> Optional[Answer]:
    unstable = having(UNSTABLE, tallies)
    if not unstable:
        return None
    seen = sorted((tally for tally in unstable if tally.counts["unstable"]),
                  key=lambda tally: tally.counts["unstable"])
    witnessed = [tally for tally in unstable if not tally.counts["unstable"]]
    parts = []
    if seen:
        each = listed([f"{tally.method} ({tally.counts['unstable']})" for tally in seen])
        parts.append(f"{each}. In brackets are the trials in which rounding errors grew: they "
                     "alone took ‖AX − I‖ or ‖XA − I‖ above 10n·eps·cond.")
    if witnessed:
        also = "Also " if seen else ""
        parts.append(f"{also}{names(witnessed)}, but only on matrices that a study sought out.")
    ours = [tally for tally in unstable if tally.method in RECONSTRUCTIONS]
    if ours:
        parts.append(f"For {names(ours)} this judges our reconstruction, not the original.")
    return Answer("Unstable:", " ".join(parts))


def undecided_methods(tallies: list[Tally]) -> Optional[Answer]:
    undecided = having(UNDECIDED, tallies)
    unexplained = [tally for tally in undecided if tally.counts[UNEXPLAINED]]
    untried = [tally for tally in undecided if not tally.counts[UNEXPLAINED]]
    parts = []
    if unexplained:
        parts.append(f"{names(unexplained)}, with failures whose cause is not recorded")
    if untried:
        parts.append(f"{names(untried)}, with no trial in which only rounding was at work")
    return Answer("Undecided:", "; ".join(parts) + ".") if parts else None


def other_arithmetics(results: Results) -> Optional[Answer]:
    """The methods that are unstable there, and not in the main arithmetic."""
    others = [name for name in results.tallies if name != results.main]
    if not others:
        return None
    known = {tally.method for tally in having(UNSTABLE, results.tallies[results.main])}
    changes, unknown = [], False
    for name in others:
        tallies = results.tallies[name]
        turned = [tally for tally in having(UNSTABLE, tallies) if tally.method not in known]
        if turned:
            changes.append(f"{names(turned)} in {name}")
        unknown |= any(tally.counts[UNEXPLAINED] for tally in tallies)
    if changes:
        return Answer("Unstable in another arithmetic:", "; ".join(changes) + ".")
    if unknown:
        return None
    where = others[0] if len(others) == 1 else f"the {len(others)} other arithmetics"
    return Answer(f"In {where},", "no further method was unstable.")


def about_methods(results: Results) -> list[Answer]:
    if not results.has_runs:
        return []
    tallies = results.tallies[results.main]
    answers = [rule(tallies) for rule in
               (recommendation, stable_methods, unstable_methods, undecided_methods)]
    answers.append(other_arithmetics(results))
    if results.trials.lacks_findings:
        answers.insert(0, Answer(
            "These results are from before tridinv recorded findings.",
            "Their failures are counted as unexplained: rounding, underflow and broken assumptions "
            "cannot be told apart. Run the suite into a new folder to learn which it is."))
    return [answer for answer in answers if answer]


def main_claim(tallies: list[Tally]) -> Optional[Answer]:
    """The paper's: its method keeps both residuals small, and pivoted elimination does not."""
    by_name = {tally.method: tally for tally in tallies if tally.verdict != UNDECIDED}
    new = by_name.get(NEW_METHOD)
    old = next((by_name[name] for name in ELIMINATIONS if name in by_name), None)
    if not new or not old:
        return None
    text = (f"Rounding errors grew in {new.counts['unstable']} of {counted(new.measured, 'trial')} "
            f"of its method, {new.method}, and in {old.counts['unstable']} of {old.measured} of "
            f"pivoted elimination, {old.method}. Their worst residual ratios are "
            f"{short(new.ratio.worst)} at n = {new.worst_order} and {short(old.ratio.worst)} at "
            f"n = {old.worst_order}. Only trials in which rounding alone is at work count here.")
    for tally in new, old:
        if tally.witnesses and not tally.counts["unstable"]:
            text += f" A study found {tally.method} unstable on other matrices."
    if new.verdict == UNSTABLE:
        return Answer("The paper's main claim fails here.", text)
    if old.verdict == UNSTABLE:
        return Answer("The paper's main claim holds.", text)
    return Answer("These matrices do not test the paper's main claim.", text)


def printed_figures(rows: list[Row]) -> Answer:
    """From paper.csv. Rows that hold by construction, or that come from an elimination rounded
    otherwise than the authors', count neither for nor against the paper."""
    tests = [row for row in rows
             if row["verdict"] != "by construction" and row.get("note") != "other rounding"]
    agree = [row for row in tests if row["verdict"] == "agrees"]
    roughly = [row for row in tests if row["verdict"] == "agrees in magnitude"]
    differ = [row for row in tests if row["verdict"] == "differs"]
    parts = []
    fitted = sum(row.get("note") == "fitted" for row in agree)
    if fitted:
        parts.append(f"For {fitted} of them, the way of rounding was chosen to match.")
    if roughly:
        parts.append(f"In magnitude only: {len(roughly)}.")
    if differ:
        places = listed(list(dict.fromkeys(row["place"] for row in differ)))
        parts.append(f"Not reproduced: {len(differ)}, in {places}.")
    if len(tests) < len(rows):
        parts.append(f"Not counted: {len(rows) - len(tests)} that hold by construction or are "
                     "rounded in another way.")
    return Answer(f"{len(agree)} of {len(tests)} printed figures and claims are reproduced.",
                  " ".join(parts))


def conjecture_summary(folder: Folder) -> Answer:
    verdict = (folder.path / "verdict.txt").read_text(encoding="utf-8", errors="replace")
    return Answer("Conjecture 1, that the residual ratio K is O(n).",
                  typeset(" ".join(verdict.split("\n\n")[0].split())))


def about_paper(results: Optional[Results], folders: list[Folder]) -> list[Answer]:
    answers = []
    if results and results.has_runs:
        claim = main_claim(results.tallies[results.main])
        if claim:
            answers.append(claim)
    answers += [printed_figures(folder.rows("paper.csv"))
                for folder in folders if folder.kind == "paper"]
    answers += [conjecture_summary(folder) for folder in folders if folder.kind == "conjecture"]
    return answers
