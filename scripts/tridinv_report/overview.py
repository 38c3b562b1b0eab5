"""The tables of trials: methods against families, and each method's worst case."""
from . import style
from .page import Cell, Page
from .trials import FAILING_RATIO_PER_N, Array, Trials, share, short

NORM_NAMES = {"1": "1-norm", "2": "2-norm", "inf": "infinity norm", "fro": "Frobenius norm"}


def method_cell(method: str) -> Cell:
    return Cell(method, swatch=style.colour(method))


def verdict_cell(trials: Trials, mask: Array) -> Cell:
    verdict = trials.judge(mask)
    if not verdict:
        return Cell("not applicable", "none")
    worst, failures, count = verdict
    shade = "" if failures == 0 else "some" if failures < count / 10 else "many"
    return Cell(short(worst), shade, share(failures, count))


def add_answer(page: Page, trials: Trials, norm: str) -> None:
    page.section("Methods against families")
    page.paragraph(
        "Each cell has the worst residual ratio, max(‖AX−I‖, ‖XA−I‖) / (eps·cond), in the "
        f"{NORM_NAMES[norm]}, and the share of failures. A ratio near 1 or below is as good as "
        f"cond allows. A failure is a ratio above {FAILING_RATIO_PER_N}n, no inverse of a "
        "non-singular matrix, or an inverse of a singular one. Matrices outside a method's "
        "assumptions are not counted. A cell with failures is shaded, more darkly from 10%.")
    for precision, rows in trials.groups("precision", trials.where(norm=norm)):
        families = dict(trials.groups("family", rows))
        if len(families) > 1:
            families = {"all": rows, **families}
        page.table("l" + "r" * len(families), [precision, *families], (
            [method_cell(method), *(verdict_cell(trials, own & part) for part in families.values())]
            for method, own in trials.groups("method", rows)))


def add_worst_cases(page: Page, trials: Trials, norm: str) -> None:
    page.section("Worst cases")
    page.paragraph("For each method, the trial with the largest residual ratio, and the command "
                   "that runs it again.")
    for precision, rows in trials.groups("precision", trials.where(norm=norm)):
        cases = [trials.worst[precision, norm, method]
                 for method, _ in trials.groups("method", rows)
                 if (precision, norm, method) in trials.worst]
        page.table("lrrrl", [precision, "n", "cond", "residual ratio", "command"], (
            [method_cell(case.row["method"]), case.row["n"], case.row["cond"],
             case.row["residual_ratio"], Cell(case.command(), "code")] for _, case in cases))
