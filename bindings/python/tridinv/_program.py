"""Running the program tridinv, for `harness`."""
from __future__ import annotations

import atexit
import functools
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Iterable, Optional

import numpy as np

ERROR_PREFIX = "tridinv: "
SECONDS_TO_CLEAN_UP = 5


class HarnessError(RuntimeError):
    """The program failed. `output` is what it had printed until then."""
    output = ""


class InputError(HarnessError, ValueError):
    """The program refused a matrix, a method, a suite or an option."""


class NoResultError(HarnessError, np.linalg.LinAlgError):
    """There is no result, as for the inverse of a singular matrix."""


def find_program() -> str:
    chosen = os.environ.get("TRIDINV")
    program = shutil.which(chosen or "tridinv")
    if program:
        return program
    lack = f"TRIDINV is {chosen!r}, which is not a program" if chosen else "it is not on the PATH"
    raise FileNotFoundError(
        f"tridinv.harness needs the program tridinv, and {lack}. pip does not install it. In "
        "tridinv's source, run 'scripts/install-deps build && cmake -B build && cmake --build "
        "build'. Then set the environment variable TRIDINV to the path of build/tridinv, or run "
        "'cmake --install build'.")


@functools.cache
def session_folder() -> Path:
    """A temporary folder that lasts until Python exits."""
    folder, maker = tempfile.mkdtemp(prefix="tridinv-"), os.getpid()

    def remove() -> None:
        if os.getpid() == maker:  # and not a forked child of it
            shutil.rmtree(folder, ignore_errors=True)

    atexit.register(remove)
    return Path(folder)


def option_words(options: dict[str, Any]) -> list[str]:
    """norm=[1, "inf"] is --norm=1,inf, and force=True is --force."""
    words = []
    for key, value in options.items():
        option = "--" + key.replace("_", "-")
        if value is True:
            words.append(option)
        elif isinstance(value, (list, tuple)):
            items = [str(item) for item in value]
            if items and key != "plugin":  # the name of a file may hold a comma
                items = [",".join(items)]
            words += [f"{option}={item}" for item in items]
        elif value is not None and value is not False:
            words.append(f"{option}={value}")
    return words


def relay_notes(lines: Iterable[str]) -> str:
    """Shows the notes as they come, since a notebook would not. Returns the closing error."""
    error = ""
    for line in lines:
        if error or line.startswith(ERROR_PREFIX):
            error += line
        else:
            sys.stderr.write(line)
    return error


def stop(process: subprocess.Popen[str]) -> None:
    """The program first gets the time to end its plug-ins and to tidy its files."""
    process.terminate()
    try:
        process.wait(SECONDS_TO_CLEAN_UP)
    except subprocess.TimeoutExpired:
        process.kill()


def failure(status: int, message: str, output: str) -> BaseException:
    if status == -signal.SIGINT:
        return KeyboardInterrupt()
    kind = {1: NoResultError, 2: InputError}.get(status, HarnessError)
    ending = f"died of signal {-status}" if status < 0 else f"ended with status {status}"
    error = kind(message.removeprefix(ERROR_PREFIX).strip() or f"the program tridinv {ending}")
    error.output = output
    return error


def call(command: str, operands: list[Any], options: dict[str, Any],
         standard_input: Optional[str] = None) -> str:
    """Runs a command, and returns what it printed."""
    words = [find_program(), command, *option_words(options), "--", *map(os.fspath, operands)]
    # Only this interpreter is sure to read a pickled function, and to have what that imports.
    environment = {**os.environ, "TRIDINV_PYTHON": sys.executable}
    with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as sink:
        source.write((standard_input or "").encode())
        source.seek(0)
        with subprocess.Popen(words, stdin=source, stdout=sink, stderr=subprocess.PIPE,
                              env=environment, encoding="utf-8", errors="replace") as process:
            try:
                message = relay_notes(process.stderr or ())
                status = process.wait()
            except BaseException:  # above all Ctrl-C, which may have reached only this process
                stop(process)
                raise
        sink.seek(0)
        output = sink.read().decode(errors="replace")
    if status != 0:
        raise failure(status, message, output)
    sys.stderr.write(message)
    return output
