"""The entry point, which the program starts through scripts/report."""
import argparse
import io
import json
import os
import signal
import sys
from pathlib import Path

sys.path[0] = str(Path(__file__).resolve().parent.parent)

from tridinv_report.folder import Problem, find_folders  # noqa: E402


def names(value: str) -> list[str]:
    return [name.strip() for name in value.split(",") if name.strip()]


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="report")
    jobs = parser.add_subparsers(dest="job", required=True)
    page = jobs.add_parser("page")
    page.add_argument("folder", type=Path)
    for name in "--only", "--method", "--precision", "--rounding", "--against", "--trials":
        page.add_argument(name, type=names, default=[])
    page.add_argument("--earlier-legend", type=json.loads)
    page.add_argument("--summary", action="store_true")
    page.add_argument("--norm")
    page.add_argument("--matrix")
    page.add_argument("--plugin", action="append", default=[])
    heatmap = jobs.add_parser("heatmap")
    heatmap.add_argument("output", type=Path)
    heatmap.add_argument("title")
    return parser.parse_args()


def report_on(args: argparse.Namespace) -> None:
    folders = find_folders(args.folder, args.only, args.earlier_legend)
    from tridinv_report import assessment, summary
    from tridinv_report.results import Choice, Results
    choice = Choice(args.folder, args.only, args.method, args.precision, args.rounding, args.norm,
                    args.against, args.matrix, args.plugin)
    has_trials = any(folder.has("trials.csv") for folder in folders)
    results = Results(folders, choice) if has_trials else None
    if args.trials:
        if not results:
            raise Problem(f"--trials: {args.folder} holds no trials")
        print(summary.list_trials(results, args.trials), end="")
        return
    assessments = assessment.read(folders, choice, results.main if results else "")
    from tridinv_report import report
    path = report.write(folders, choice, results, assessments)
    if args.summary:
        print(summary.describe(folders, results, assessments), end="Report: ")
    print(path)


def run(args: argparse.Namespace) -> None:
    """Each job imports only what it needs, since matplotlib is slow to load."""
    if args.job == "heatmap":
        from tridinv_report import heatmap
        heatmap.save(sys.stdin.read(), args.title, args.output)
        return
    try:
        report_on(args)
    except (KeyError, IndexError, ValueError) as error:
        raise Problem(f"{args.folder} is damaged: {error!r}") from error


def unwind(number: int, _frame: object) -> None:
    """Leave by an exception, which removes a temporary file on its way."""
    raise SystemExit(128 + number)


def main() -> int:
    for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, unwind)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="surrogateescape")
    try:
        run(parse())
        sys.stdout.flush()
    except Problem as problem:
        print(f"tridinv: {problem}", file=sys.stderr)
        return problem.status
    except BrokenPipeError:  # as into head
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 128 + signal.SIGPIPE
    except OSError as error:
        print(f"tridinv: {error.filename or 'cannot write'}: {error.strerror}", file=sys.stderr)
        return 2 if isinstance(error, (FileNotFoundError, NotADirectoryError)) else 3
    return 0


if __name__ == "__main__":
    sys.exit(main())
