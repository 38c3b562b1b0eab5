"""Which plots of the trials go on the page."""
import numpy as np

from . import scatter, spread, sweep
from .page import Page
from .results import Results, pick
from .style import COLOURS
from .trials import Array
from .words import NORM_NAMES, counted, listed

# Drawn beside the user's plug-ins when there are too many methods for one panel.
YARDSTICKS = ("kw-extended", "gepp", "ge", "scaled-minors")


def featured(results: Results, rows: Array) -> list[str]:
    """The methods that share a panel."""
    present = dict(results.trials.groups("method", rows))
    methods = [method for method in results.methods if method in present]
    if len(methods) > len(COLOURS):
        own = [method for method in methods if results.trials.is_plugin(method)]
        methods = own + [method for method in YARDSTICKS if method in methods] or methods
    return methods[:len(COLOURS)]


def drawable(results: Results) -> dict[str, Array]:
    """The rows that have a place in a plot, for the first few arithmetics."""
    trials = results.trials
    placed = np.isfinite(trials["cond"]) & ~trials.among("finding", "outside")
    found = [(name, rows & placed) for name, rows in results.rows.items() if (rows & placed).any()]
    return dict(found[:10 if len(results.methods) <= len(COLOURS) else 4])


def add_figure(page: Page, results: Results, arithmetic: str, name: str,
               drawn: scatter.Drawing) -> None:
    figure, caption = drawn
    norm = NORM_NAMES.get(results.norm, results.norm)
    page.figure(f"{name}-{arithmetic}-norm-{results.norm}", figure,
                f"In {arithmetic} and the {norm}: {caption}")


def add_parameter(page: Page, results: Results, name: str) -> None:
    trials = results.trials
    given = sweep.values_of(trials, name) != ""
    with page.section(f"Against {name}", "as the specs give it", unfolded=True):
        if missing := results.repeats.count_matrices(results.picked & ~given):
            page.paragraph(f"Left out: {counted(missing, 'matrix', 'matrices')} whose spec does "
                           f"not give {name}.")
        with page.element("div", 'class="columns"'):
            for arithmetic, rows in drawable(results).items():
                methods = featured(results, rows & given)
                rows = rows & given & trials.among("method", *methods)
                for measure, stem in ("residual_ratio", "ratio"), ("error", "error"):
                    if methods:
                        add_figure(page, results, arithmetic, f"{stem}-against-{name}",
                                   sweep.draw(trials, rows, methods, name, measure))


def add_arithmetic(page: Page, results: Results, arithmetic: str, rows: Array) -> None:
    trials, methods = results.trials, featured(results, rows)
    if len(methods) < len(trials.count("method", rows)):
        ranked = [tally.method for tally in results.tallies[arithmetic]]
        add_figure(page, results, arithmetic, "methods", spread.draw(trials, rows, ranked))
    rows = rows & trials.among("method", *methods)
    with page.element("div", 'class="columns"'):
        for measure in "error", "right_residual", "left_residual":
            add_figure(page, results, arithmetic, measure.replace("_", "-"),
                       scatter.against_cond(trials, rows, methods, measure))
        add_figure(page, results, arithmetic, "ratio", scatter.against_order(trials, rows, methods))


def add_plots(page: Page, results: Results) -> None:
    given = (name for matrix in results.trials.matrices for name in matrix.parameters)
    parameters, arithmetics = list(dict.fromkeys(["n", *given])), drawable(results)
    if results.choice.against:
        for name in pick("against", results.choice.against, parameters):
            add_parameter(page, results, name)
    if not arithmetics:
        return
    with page.section("Plots", "the error and both residuals, a point for each trial",
                      unfolded=results.has_runs and len(results.folders) == 1):
        page.paragraph("Singular matrices, and trials outside a method's assumptions, count only "
                       f"in the table. tridinv report --method picks up to {len(COLOURS)} methods "
                       "for the plots against cond and n, and --against puts a parameter on the "
                       f"axis: {', '.join(parameters)}.")
        if others := [name for name in results.rows if name not in arithmetics]:
            page.paragraph(f"Not drawn: {listed(others)}. --precision and --rounding pick them.")
        for arithmetic, rows in arithmetics.items():
            add_arithmetic(page, results, arithmetic, rows)
