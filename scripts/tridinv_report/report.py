"""What goes on the page, and in which order."""
import json
from pathlib import Path
from typing import Optional

import numpy as np

from . import answers, assessment, bench, conjecture, heatmap, overview, paper, plots, shell
from .assessment import Assessment
from .folder import Folder, Problem
from .page import Page
from .results import Choice, Results

STUDIES = {  # the title of the section, its gist, and what fills it
    "conjecture": ("Conjecture 1", "its bounds and counterexamples", conjecture.add_conjecture),
    "search": ("Search against random sampling", "at equal budgets", conjecture.add_search),
    "paper": ("The paper", "each printed figure and claim, computed again", paper.add_paper),
    "bench": ("Speed", "the benchmark and its targets", bench.add_bench)}
LARGEST_UNASKED_HEATMAP = 1000


def add_answers(page: Page, found: list[answers.Answer]) -> None:
    for answer in found:
        page.paragraph(answer.text, answer.lead)
        if answer.command:
            page.code(answer.command)


def add_first_screen(page: Page, folders: list[Folder], results: Optional[Results],
                     assessments: list[Assessment]) -> None:
    for folder in folders:
        shard = folder.settings.get("shard", {})
        if shard.get("count", 1) > 1:
            page.paragraph("'tridinv merge' joins the shards.", f"{folder.path} is only shard "
                           f"{shard['index']}/{shard['count']} of its suite.")
    questions = answers.first_screen(folders, results, assessments)
    if questions:
        with page.element("div", 'class="terms"'):
            page.paragraph(folders[0].legend["terms"])
    with page.element("div", 'class="answers"'):
        for question, found in questions.items():
            with page.element("div"):
                page.heading(question, 2)
                add_answers(page, found)


def add_trials(page: Page, results: Results, assessments: list[Assessment]) -> None:
    for arithmetic in results.rows:
        first = arithmetic == results.main
        with page.section(f"Trials on {overview.scope(results, arithmetic)}",
                          "" if results.has_runs else "a study picked them to make a point",
                          unfolded=first and results.has_runs and not assessments):
            if results.has_runs and not first:
                add_answers(page, answers.about_sample(results, arithmetic, assessments))
            overview.add_table(page, results, arithmetic)


def worst_drawable(results: Results) -> Optional[int]:
    """The worst trial that is quick to run again. It must not need a file, or a plug-in that the
    user did not name. An unstable trial is preferred to one that underflow spoilt."""
    trials = results.trials
    rows = results.rows[results.main] & ~np.isnan(trials["residual_ratio"])
    rows &= trials["n"] <= LARGEST_UNASKED_HEATMAP
    rows &= ~trials.of_matrices([matrix.is_file for matrix in trials.matrices])
    for mask in rows & trials.among("finding", "unstable"), rows:
        for row in trials.worst_first(mask):
            if results.choice.plugins or not trials.plugins(row):
                return int(row)
    return None


def add_heatmap(page: Page, results: Optional[Results], choice: Choice) -> None:
    """Of --matrix, or else of the worst trial."""
    if choice.matrix:
        methods = choice.methods or (results.methods if results else [overview.LIBRARY])
        matrix, method, arithmetic = choice.matrix, methods[0], "binary64"
        options = ["--method", method]
        if results:
            arithmetic = results.main
            options += results.trials.arithmetic_options(int(results.rows[arithmetic].argmax()))
    elif results and (row := worst_drawable(results)) is not None:
        trials, arithmetic = results.trials, results.main
        matrix, method = trials.matrix(row).argument, trials.label("method", row)
        options = trials.options(row, with_plugins=False)
    else:
        return
    options += [word for plugin in choice.plugins for word in ("--plugin", plugin)]
    gist = f"{method} on {matrix}" + ("" if choice.matrix else ", a worst case")
    with page.section("Entry by entry", gist, unfolded=bool(choice.matrix)):
        try:
            table = shell.tridinv("heatmap", *options, "--", matrix)
        except Problem as problem:
            if choice.matrix:
                raise
            page.paragraph(f"There is no heat map here: {problem}.")
            return
        command = shell.command(["heatmap", matrix, *options, "-o", "errors.pdf"])
        page.figure("heatmap", heatmap.draw(table, f"{method} in {arithmetic}, on {matrix}"),
                    "The error of each computed entry x against the exact y. White is no error at "
                    f"all. Drawn by: {command}")


def add_provenance(page: Page, folders: list[Folder]) -> None:
    with page.section("How this was made", "the suites, versions and machines"):
        for folder in folders:
            manifest = dict(folder.manifest, settings=dict(folder.settings))
            suite = manifest["settings"].pop("suite", "")
            del manifest["files"]
            with page.fold(f"{folder.path}: tridinv {folder.kind}"):
                page.code(f"{suite}\n{json.dumps(manifest, indent=2, ensure_ascii=False)}".strip())


def write(folders: list[Folder], choice: Choice, results: Optional[Results],
          assessments: list[Assessment]) -> Path:
    page = Page(choice.folder)
    add_first_screen(page, folders, results, assessments)
    for each in assessments:
        with page.section(f"Verdicts {each.scope}", unfolded=each is assessments[0]):
            assessment.add_table(page, each)
    if results and results.has_runs:
        add_trials(page, results, assessments)
        overview.add_families(page, results)
    for folder in folders:
        if folder.kind in STUDIES:
            title, gist, fill = STUDIES[folder.kind]
            with page.section(title, gist, unfolded=len(folders) == 1):
                fill(page, folder)
        elif folder.kind not in ("run", "assess"):
            raise Problem(f"{folder.path} holds results of an unknown kind, '{folder.kind}'")
    if results and not results.has_runs:
        add_trials(page, results, assessments)
    if results:
        plots.add_plots(page, results)
    add_heatmap(page, results, choice)
    add_provenance(page, folders)
    return page.write()
