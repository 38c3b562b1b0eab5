"""The entry point, which the program starts through scripts/report."""
import argparse
import sys
from pathlib import Path

sys.path[0] = str(Path(__file__).resolve().parent.parent)

from tridinv_report.folder import Problem  # noqa: E402


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="report")
    jobs = parser.add_subparsers(dest="job", required=True)
    page = jobs.add_parser("page")
    page.add_argument("folder", type=Path)
    for name in "--only", "--norm", "--matrix", "--method":
        page.add_argument(name)
    page.add_argument("--plugin", action="append", default=[])
    heatmap = jobs.add_parser("heatmap")
    heatmap.add_argument("output", type=Path)
    heatmap.add_argument("method")
    heatmap.add_argument("matrix")
    summary = jobs.add_parser("summary")
    summary.add_argument("out", type=Path)
    summary.add_argument("reference", type=Path)
    summary.add_argument("names", nargs="+")
    return parser.parse_args()


def run(args: argparse.Namespace) -> None:
    if args.job == "summary":
        from tridinv_report import summary
        print(summary.describe(args.out, args.reference, args.names))
    elif args.job == "heatmap":
        from tridinv_report import heatmap
        heatmap.save(sys.stdin.read(), args.method, args.matrix, args.output)
    else:
        from tridinv_report import report
        choice = report.Choice(args.only, args.norm, args.matrix, args.method, args.plugin)
        print(report.write(args.folder, choice))


def main() -> int:
    try:
        run(parse())
    except Problem as problem:
        print(f"tridinv: {problem}", file=sys.stderr)
        return problem.status
    except OSError as error:
        print(f"tridinv: {error.filename or 'cannot write'}: {error.strerror}", file=sys.stderr)
        return 2 if isinstance(error, (FileNotFoundError, NotADirectoryError)) else 3
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
