"""What goes on the page, and in which order."""
import json
from pathlib import Path
from typing import Optional

import numpy as np

from . import answers, bench, conjecture, heatmap, overview, paper, scatter, shell
from .folder import Folder, Problem
from .page import Page
from .results import Choice, Results
from .tally import LIBRARY
from .trials import arithmetic_options

STUDIES = {"conjecture": conjecture.add_conjecture, "search": conjecture.add_search,
           "paper": paper.add_paper, "bench": bench.add_bench}
LARGEST_UNASKED_HEATMAP = 1000


def add_answers(page: Page, results: Optional[Results], folders: list[Folder]) -> None:
    for folder in folders:
        shard = folder.settings.get("shard", {})
        if shard.get("count", 1) > 1:
            page.paragraph("'tridinv merge' joins the shards.", f"{folder.path} is only shard "
                           f"{shard['index']}/{shard['count']} of its suite.")
    questions = {"Which method to use?": answers.about_methods(results) if results else [],
                 "Is the paper of Keller and Wróbel right?": answers.about_paper(results, folders)}
    with page.element("div", 'class="answers"'):
        for question, found in questions.items():
            if not found:
                continue
            with page.element("div"):
                page.heading(question, 2)
                for answer in found:
                    page.paragraph(answer.text, answer.lead)


def worst_drawable(results: Results) -> Optional[int]:
    """The worst trial that can be run again at once, without a file, or a plug-in that the user
    did not name just now. An unstable one goes before one that underflow spoilt."""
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
        methods = choice.methods or (results.methods if results else [LIBRARY])
        matrix, method, arithmetic = choice.matrix, methods[0], "binary64"
        options = ["--method", method]
        if results:
            arithmetic = results.main
            folder = results.trials.matrix(int(np.argmax(results.rows[arithmetic]))).folder
            options += arithmetic_options(arithmetic, folder)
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


def add_study(page: Page, folder: Folder, unfolded: bool) -> None:
    if folder.kind not in STUDIES:
        raise Problem(f"{folder.path} holds results of an unknown kind, '{folder.kind}'")
    try:
        STUDIES[folder.kind](page, folder, unfolded)
    except (KeyError, IndexError, ValueError) as error:
        raise Problem(f"{folder.path} is damaged: {error!r}") from error


def write(folders: list[Folder], choice: Choice) -> Path:
    page = Page(choice.folder)
    has_trials = any(folder.has("trials.csv") for folder in folders)
    results = Results(folders, choice) if has_trials else None

    add_answers(page, results, folders)
    if results and results.has_runs:
        overview.add_summary(page, results)
        overview.add_families(page, results)
    for folder in folders:
        if folder.kind != "run":
            add_study(page, folder, unfolded=len(folders) == 1)
    if results and not results.has_runs:
        with page.section("The trials", "each method's counts by finding"):
            overview.add_summary(page, results)
    if results:
        scatter.add_plots(page, results)
    add_heatmap(page, results, choice)
    add_provenance(page, folders)
    return page.write()
