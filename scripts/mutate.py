#!/usr/bin/env python3
"""Makes small wrong changes to the code, one at a time, and lists those that its tests let pass.

tests/mutate.txt names the files and their tests. The changes are made in a copy of the sources,
build-mutate/, which is kept so that the next round builds only what has changed. A survivor calls
for a test, unless the change makes no difference. The exit status is 1 if there is one.
"""
import argparse
import os
import random
import re
import signal
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COPY = ROOT / "build-mutate"

# clang-format puts spaces round a binary operator, and none after a unary one.
SWAPS = {" < ": " <= ", " <= ": " < ", " > ": " >= ", " >= ": " > ", " == ": " != ",
         " != ": " == ", " && ": " || ", " || ": " && ", " + ": " - ", " - ": " + ",
         " * ": " / ", " / ": " * ", " += ": " -= ", " -= ": " += "}
RULES = [
    *((re.escape(old), new) for old, new in SWAPS.items()),
    (r"!(?=[\w(])", ""),
    (r"(?<=[ ({])-(?=[\w(])", ""),
    (r"\btrue\b", "false"),
    (r"\bfalse\b", "true"),
    (r"\bif \(", "if (0 && "),
]
NOT_CODE = re.compile(r'''/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|^\#[^\n]*''', re.S | re.M)

# A failure that is only passed on, or a lack of memory, is left to the tests that inject faults.
PASSES_FAILURE_ON = re.compile(r"fail_memory|\bwhy\)+\s+return false;|\bok &&")


@dataclass(frozen=True)
class Mutant:
    file: str
    line: int
    source: str  # all of the changed file

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:  {self.source.splitlines()[self.line - 1].strip()}"


def tests_by_file() -> dict[str, list[str]]:
    tests = {}
    for line in (ROOT / "tests/mutate.txt").read_text().splitlines():
        if not line.strip() or line.startswith("#"):
            continue
        pattern, *names = line.split()
        files = sorted(ROOT.glob(pattern))
        if not files or not names:
            sys.exit(f"tests/mutate.txt: '{line}' must name existing files, and then their tests")
        tests.update({str(file.relative_to(ROOT)): names for file in files})
    return tests


def mutants_of(file: str) -> Iterator[Mutant]:
    source = (ROOT / file).read_text()
    code = NOT_CODE.sub(lambda found: re.sub(r"[^\n]", "@", found[0]), source)
    excused = set()
    for found in PASSES_FAILURE_ON.finditer(code):
        excused |= {code.count("\n", 0, place) + 1 for place in found.span()}
    for pattern, new in RULES:
        for found in re.finditer(pattern, code):
            line = code.count("\n", 0, found.start()) + 1
            if line not in excused:
                yield Mutant(file, line, source[:found.start()] + new + source[found.end():])


def mutants_at(place: str, tests: dict[str, list[str]]) -> list[Mutant]:
    """A place is a folder, a file, or FILE:LINE."""
    path, _, line = place.partition(":")
    files = [file for file in tests if Path(file).is_relative_to(path)]
    if not files:
        sys.exit(f"tests/mutate.txt names no file at {path}")
    return [mutant for file in files for mutant in mutants_of(file)
            if not line or str(mutant.line) == line]


def copy_sources() -> None:
    """Writes only the files that differ, which also undoes the mutant of an interrupted round."""
    def files_in(folder: Path) -> set[str]:
        return {str(path.relative_to(folder)) for top in folder.glob("[!.]*")
                if not top.name.startswith(("build", "out"))
                for path in [top, *top.rglob("*")] if path.is_file()}

    wanted = files_in(ROOT)
    for name in files_in(COPY) - wanted:
        (COPY / name).unlink()
    for name in wanted:
        original, copy = ROOT / name, COPY / name
        if not copy.exists() or copy.read_bytes() != original.read_bytes():
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(original.read_bytes())
            copy.chmod(original.stat().st_mode)


def succeeds(command: list[str], seconds: float | None = None) -> bool:
    """A command that runs out of time is ended with all that it started."""
    environment = {**os.environ, "PYTEST_ADDOPTS": "--exitfirst", "CI": "1"}  # the slow tests too
    with open(COPY / "build/last-command.log", "w") as log:
        with subprocess.Popen(command, cwd=COPY, env=environment, stdout=log, stderr=log,
                              stdin=subprocess.DEVNULL, start_new_session=True) as process:
            try:
                return process.wait(seconds) == 0
            except subprocess.TimeoutExpired:
                return False
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)


def builds(test: str) -> bool:
    kind, name = test.split("/")
    target = name if kind == "unit" else "tridinv_program"
    return succeeds(["cmake", "--build", "build", "--target", target])


def passes(test: str, seconds: float | None = None) -> bool:
    return succeeds(["ctest", "--test-dir", "build", "--no-tests=error", "--output-on-failure",
                     "-R", f"^{test}$"], seconds)


def time_limit_of(test: str) -> float:
    """Also makes sure that the test passes without a mutant."""
    built = builds(test)
    start = time.monotonic()
    if not built or not passes(test):
        sys.exit(f"{test} fails without a mutant: see {COPY / 'build/last-command.log'}")
    return 10 + 5 * (time.monotonic() - start)


def fate_of(mutant: Mutant, tests: list[str], limits: dict[str, float]) -> str:
    file = COPY / mutant.file
    original = file.read_text()
    file.write_text(mutant.source)
    try:
        for test in tests:
            if not builds(test):
                return "did not compile"
            if not passes(test, limits[test]):
                return "killed"
        return "survived"
    finally:
        file.write_text(original)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("places", nargs="*", default=["."], metavar="FOLDER | FILE | FILE:LINE")
    parser.add_argument("--count", type=int, default=100, help="mutants to draw (default: 100)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("-D", action="append", default=[], metavar="NAME=VALUE", help="for CMake")
    arguments = parser.parse_args()

    tests = tests_by_file()
    every = [mutant for place in arguments.places for mutant in mutants_at(place, tests)]
    drawn = random.Random(arguments.seed).sample(every, max(0, min(arguments.count, len(every))))
    drawn.sort(key=lambda mutant: (mutant.file, mutant.line))
    print(f"{len(drawn)} of {len(every)} mutants", flush=True)

    copy_sources()
    (COPY / "build").mkdir(exist_ok=True)
    if not succeeds(["cmake", "-B", "build", *(f"-D{setting}" for setting in arguments.D)]):
        sys.exit(f"CMake failed: see {COPY / 'build/last-command.log'}")
    needed = {test for mutant in drawn for test in tests[mutant.file]}
    # A test of the program may load plug-ins and libraries that the program does not depend on.
    needs_all = any(test.startswith("cli/") for test in needed)
    if needs_all and not succeeds(["cmake", "--build", "build"]):
        sys.exit(f"The build failed: see {COPY / 'build/last-command.log'}")
    limits = {test: time_limit_of(test) for test in sorted(needed)}

    fates: Counter[str] = Counter()
    for mutant in drawn:
        fate = fate_of(mutant, tests[mutant.file], limits)
        fates[fate] += 1
        if fate == "survived":
            print(mutant, flush=True)
    print(", ".join(f"{count} {fate}" for fate, count in sorted(fates.items())))
    return 1 if fates["survived"] else 0


if __name__ == "__main__":
    sys.exit(main())
