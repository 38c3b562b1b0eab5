"""Which lines of a running Python plug-in are the user's, and which belong to a library."""
from __future__ import annotations

import functools
import linecache
import os
import sys
import traceback
from types import FrameType
from typing import Any, Iterable, NamedTuple

import numpy

HOST_FOLDER = os.path.dirname(os.path.realpath(__file__))
LIBRARY_STARTS = (os.path.dirname(os.__file__) + os.sep, os.path.dirname(numpy.__file__) + os.sep,
                  "<frozen ", "<__array_function__")
trusted: list[str] = []


class Step(NamedTuple):
    """One level of a stack of calls."""

    file: str
    line: int
    function: str  # with its module's public name, as in scipy.linalg.solve_banded

    @property
    def is_users(self) -> bool:
        return is_users(self.file)


def trust(file: str) -> None:
    """Take the file for the user's, even if it lies among the installed packages."""
    trusted.append(file)
    is_users.cache_clear()


@functools.lru_cache(maxsize=None)
def is_users(file: str) -> bool:
    is_installed = "site-packages" in file or "dist-packages" in file
    is_ours = os.path.dirname(os.path.realpath(file)) == HOST_FOLDER
    return file in trusted or not (is_ours or is_installed or file.startswith(LIBRARY_STARTS))


def file_of(function: Any) -> str:
    """The file that defines a function; the plug-in's for any other callable."""
    code = getattr(function, "__code__", None)
    return str(code.co_filename) if code else trusted[0]


def place(file: str, line: int) -> str:
    return f"{os.path.basename(file)}:{line}"


def text_of(file: str) -> str:
    return "".join(linecache.getlines(file))


def public_name(frame: FrameType) -> str:
    """The running function's name, in the outermost package that offers it."""
    name = frame.f_code.co_name
    package = ""
    for part in str(frame.f_globals.get("__name__")).split("."):
        package += "." + part if package else part
        if name in getattr(sys.modules.get(package), "__dict__", ()):
            break
    return f"{package}.{name}"


def steps_of(stack: Iterable[tuple[FrameType, int]]) -> list[Step]:
    return [Step(frame.f_code.co_filename, line, public_name(frame)) for frame, line in stack]


def of_error(error: BaseException) -> list[Step]:
    """The calls that the error passed through, outermost first."""
    return steps_of(traceback.walk_tb(error.__traceback__))


def of_now() -> list[Step]:
    """The calls that are under way, outermost first."""
    return steps_of(traceback.walk_stack(sys._getframe()))[::-1]


def last_call(steps: list[Step]) -> tuple[Step | None, str]:
    """The user's innermost line, and the library's function that it calls, or ""."""
    users, callee = None, ""
    for step in steps:
        if step.is_users:
            users, callee = step, ""
        elif not callee and not step.file.startswith((HOST_FOLDER, "<")):
            callee = step.function
    return users, callee


@functools.lru_cache(maxsize=None)
def name_on_tape(file: str) -> bytes:
    """The tape points into these bytes, so the cache must keep them."""
    return os.fsencode(file)


@functools.lru_cache(maxsize=None)
def text_on_tape(name: bytes) -> bytes:
    return text_of(os.fsdecode(name)).encode(errors="replace")


def locate() -> tuple[bytes, int]:
    """The user's file and line that an operation belongs to."""
    frame: FrameType | None = sys._getframe(1)
    while frame and not is_users(frame.f_code.co_filename):
        frame = frame.f_back
    if not frame:
        return name_on_tape(trusted[0]), 0
    return name_on_tape(frame.f_code.co_filename), frame.f_lineno or 0
