"""The closing text of scripts/reproduce: each method in a line, and how the rows compare."""
from pathlib import Path

from .folder import Folder, Row, open_folder
from .trials import FAILING_RATIO_PER_N, Trials, share, short


def by_method(trials: Trials) -> list[str]:
    lines = [f"{'method':22}{'applies to':>11}{'failures':>10}{'worst ratio':>13}"]
    for method, rows in trials.groups("method", trials.where(precision="binary64", norm="1")):
        if verdict := trials.judge(rows):
            worst, failures, count = verdict
            lines.append(f"{method:22}{count:11}{share(failures, count):>10}{short(worst):>13}")
    return lines + ["", "In binary64. The ratio is max(|AX-I|, |XA-I|) / (eps cond) in the 1-norm. "
                    "A failure is a ratio", f"above {FAILING_RATIO_PER_N}n, no inverse of a "
                    "non-singular matrix, or an inverse of a singular one."]


def against_reference(folders: list[Folder], reference: Path) -> list[str]:
    equal = total = by_lapack = 0
    kernels = set()
    for folder in folders:
        stored: list[Row] = []
        if (reference / folder.path.name).exists():
            other = open_folder(reference / folder.path.name)
            stored = other.rows("trials.csv")
            kernels.add(other.manifest["environment"]["blas_kernel"])
        known = {tuple(row.values()) for row in stored}
        for row in folder.rows("trials.csv"):
            same = tuple(row.values()) in known
            total += 1
            equal += same
            by_lapack += not same and (row["method"].startswith("lapack-")
                                       or row["generator"] in ("randsvd", "lapack-test"))
    lines = [f"{equal} of {total} rows equal the reference copy in {reference}/."]
    if by_lapack and kernels:
        here = folders[0].manifest["environment"]["blas_kernel"]
        lines.append(f"{by_lapack} of the other {total - equal} come from LAPACK, whose rounding "
                     f"depends on the BLAS kernel ({here} here, "
                     f"{', '.join(sorted(kernels))} there).")
    return lines


def describe(out: Path, reference: Path, names: list[str]) -> str:
    folders = [open_folder(out / name) for name in names]
    runs = Trials([folder for folder in folders if folder.kind == "run"])
    return "\n".join(by_method(runs) + [""] + against_reference(folders, reference))
