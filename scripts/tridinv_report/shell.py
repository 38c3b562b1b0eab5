"""Running the program, and writing commands that a reader can paste into a shell."""
import os
import re
import shlex
import subprocess
from typing import Iterable

from .folder import Problem


def tridinv(*args: str) -> str:
    """The output of the program that started this script."""
    done = subprocess.run([os.environ.get("TRIDINV", "tridinv"), *args], capture_output=True,
                          text=True, errors="replace")
    if done.returncode != 0:
        raise Problem(done.stderr.strip().removeprefix("tridinv: "), done.returncode)
    return done.stdout


def path_of(recorded: str) -> str:
    r"""The file behind a recorded name, in which a byte that is not UTF-8 stands as \xe9."""
    if os.path.lexists(recorded):
        return recorded
    return os.fsdecode(re.sub(rb"\\x([89a-f][0-9a-f])", lambda match: bytes([int(match[1], 16)]),
                              os.fsencode(recorded)))


def quote(word: str) -> str:
    """A page cannot hold a byte that is not UTF-8, or a control character; printf makes those."""
    parts = re.split("([\x01-\x09\x0b-\x1f\udc80-\udcff])", word)
    quoted = ""
    for k, part in enumerate(parts):
        if k % 2 == 1:
            quoted += f"\"$(printf '\\{ord(part) & 0xff:03o}')\""
        elif part:
            quoted += shlex.quote(part)
    return quoted or "''"


def command(words: Iterable[str]) -> str:
    return " ".join(["tridinv", *map(quote, words)])
