"""What goes on the page, and in which order."""
import json
import shlex
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from . import bench, conjecture, heatmap, overview, paper, scatter, structure
from .folder import Folder, Problem, find_folders, open_folder, tridinv
from .page import Page
from .trials import Case, Trials

STUDIES = {"conjecture": conjecture.add_conjecture, "search": conjecture.add_search,
           "paper": paper.add_paper, "bench": bench.add_bench}
LARGEST_UNASKED_HEATMAP = 1000


@dataclass
class Choice:
    """What the user asked to see."""
    only: Optional[str]
    norm: Optional[str]
    matrix: Optional[str]
    method: Optional[str]
    plugins: list[str]


def choose_norm(trials: Trials, asked: Optional[str]) -> str:
    norms = list(trials.names["norm"])
    if asked and asked not in norms:
        raise Problem(f"--norm: the results have no norm '{asked}', only {', '.join(norms)}")
    return asked or norms[0]


def worst_drawable(trials: Trials, choice: Choice) -> Optional[Case]:
    """The worst case that can be run again at once, without a file or a plug-in."""
    cases = [(ratio, case) for ratio, case in trials.worst.values()
             if choice.method in (None, case.row["method"]) and not case.is_file
             and int(case.row["n"]) <= LARGEST_UNASKED_HEATMAP
             and (choice.plugins or not case.needs_plugin)]
    return max(cases, key=lambda pair: pair[0])[1] if cases else None


def add_heatmap(page: Page, trials: Optional[Trials], choice: Choice) -> None:
    """By default, the paper's own example if its method is among the results."""
    matrix, method = choice.matrix or "paper-2016", choice.method or "naive-miller"
    options = ["--method", method]
    if trials and not choice.matrix and (choice.method or method not in trials.names["method"]):
        if case := worst_drawable(trials, choice):
            matrix, method, options = case.matrix, case.row["method"], case.options()
    options += [word for plugin in choice.plugins for word in ("--plugin", plugin)]
    page.section("Entry by entry")
    try:
        table = tridinv("heatmap", *options, "--", matrix)
    except Problem as problem:
        if choice.matrix or choice.method:
            raise
        page.paragraph(f"There is no heat map here: {problem}.")
        return
    command = shlex.join(["tridinv", "heatmap", matrix, *options, "-o", "errors.pdf"])
    page.figure("heatmap", heatmap.draw(table, method, matrix),
                "The error of each computed entry x against the exact y. White is no error at all. "
                f"Drawn by: {command}")


def add_structure(page: Page, folders: list[Folder]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        stored = next((folder for folder in folders if folder.kind == "paper"), None)
        if not stored:
            tridinv("paper", "--out", scratch)
        structure.add_structure(page, stored or open_folder(Path(scratch)))


def add_provenance(page: Page, folders: list[Folder]) -> None:
    page.section("How this was made")
    for folder in folders:
        manifest = dict(folder.manifest, settings=dict(folder.manifest["settings"]))
        suite = manifest["settings"].pop("suite", "")
        del manifest["files"]
        page.folded(f"{folder.path}: tridinv {folder.kind}",
                    f"{suite}\n{json.dumps(manifest, indent=2, ensure_ascii=False)}".strip())


def add_study(page: Page, folder: Folder) -> None:
    if folder.kind not in STUDIES:
        raise Problem(f"{folder.path} holds results of an unknown kind, '{folder.kind}'")
    try:
        STUDIES[folder.kind](page, folder)
    except (KeyError, IndexError, ValueError) as error:
        raise Problem(f"{folder.path} is damaged: {error!r}") from error


def write(path: Path, choice: Choice) -> Path:
    folders = find_folders(path, choice.only)
    runs = [folder for folder in folders if folder.kind == "run"]
    # A study picks its trials to make a point, so they never dilute those of a suite.
    sources = runs or [folder for folder in folders if folder.has("trials.csv")]
    trials = Trials(sources) if sources else None
    if trials is not None and len(trials) == 0:
        raise Problem(f"{path} has no rows to report")

    page = Page(f"tridinv: {path.resolve().name}")
    for folder in runs:
        shard = folder.manifest["settings"].get("shard", {})
        if shard.get("count", 1) > 1:
            page.paragraph(f"{folder.path} is only shard {shard['index']}/{shard['count']} of its "
                           "suite; 'tridinv merge' joins the shards.")
    norm = choose_norm(trials, choice.norm) if trials else ""
    if trials:
        overview.add_answer(page, trials, norm)
    for folder in folders:
        if folder.kind != "run":
            add_study(page, folder)
    if trials:
        scatter.add_plots(page, trials, norm)
    if trials or choice.matrix:
        add_heatmap(page, trials, choice)
    if trials:
        add_structure(page, folders)
        overview.add_worst_cases(page, trials, norm)
    add_provenance(page, folders)
    return page.write(path)
