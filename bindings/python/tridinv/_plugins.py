"""Turns a function of this process into a plug-in file, for `harness`.

cloudpickle carries the function with its closure and the globals that it uses. A cell has no file,
so its text goes along, and the program can quote a line of it.
"""
from __future__ import annotations

import base64
import hashlib
import io
import linecache
import os
import re
import sys
import sysconfig
import types
from pathlib import Path
from typing import Any, Callable

Function = Callable[..., Any]
LONGEST_NAME = 36  # the program takes 40 characters, and a number may follow

PLUGIN = '''\
"""A function that tridinv.harness pickled for Python {version}."""
import base64
import linecache
import pickle
import sys

sys.path[:0] = {path!r}
for name, lines in {sources!r}.items():
    linecache.cache[name] = (0, None, lines, name)
assumes = {assumes!r}
invert = pickle.loads(base64.b64decode({pickled!r}))
'''


def name_of(function: Function) -> str:
    """The function's own name, in the characters that a method's name may have."""
    inner = getattr(function, "func", function)  # of a functools.partial
    name = getattr(inner, "__name__", type(inner).__name__)
    return re.sub(r"^[^A-Za-z]+|[^A-Za-z0-9_]", "", name)[:LONGEST_NAME] or "method"


def shown_name(filename: str) -> str:
    """<cell 3> for In[3] of IPython or Jupyter, which name a cell after a hash of its text."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    numbers = getattr(getattr(shell, "compile", None), "_filename_map", {})
    return f"<cell {numbers[filename]}>" if filename in numbers else filename


def is_installed(filename: str) -> bool:
    return filename.startswith(sysconfig.get_path("stdlib")) or "-packages/" in filename


def pickle_with_sources(function: Function) -> tuple[bytes, dict[str, list[str]]]:
    """The pickle, and the lines of each cell or file of the user's that it draws on."""
    try:
        import cloudpickle
    except ImportError:
        raise ImportError("tridinv.harness needs cloudpickle to send a function to the program: "
                          "pip install cloudpickle") from None
    sources = {}

    class Pickler(cloudpickle.CloudPickler):  # type: ignore[misc]
        def reducer_override(self, item: Any) -> Any:
            if isinstance(item, types.CodeType):
                renamed = item.replace(co_filename=shown_name(item.co_filename))
                return self.dispatch_table[types.CodeType](renamed)
            if isinstance(item, types.FunctionType):
                filename = item.__code__.co_filename
                if not is_installed(filename):
                    linecache.checkcache(filename)
                    sources[shown_name(filename)] = linecache.getlines(filename)
            return super().reducer_override(item)

    pickled = io.BytesIO()
    try:
        Pickler(pickled).dump(function)
    except Exception as error:
        raise TypeError(f"{name_of(function)} cannot be sent to the program, since it uses "
                        f"something that cannot be pickled: {error}") from error
    return pickled.getvalue(), sources


def write_plugin(function: Function, name: str, folder: Path) -> Path:
    """Writes FOLDER/DIGEST/NAME.py, so that no earlier version of the function is replaced."""
    if "/" in name:
        raise ValueError(f"a method cannot be named {name!r}")
    pickled, sources = pickle_with_sources(function)
    text = PLUGIN.format(version=sysconfig.get_python_version(),
                         path=[os.path.abspath(entry) for entry in sys.path], sources=sources,
                         assumes=getattr(function, "assumes", []),
                         pickled=base64.b64encode(pickled)).encode()
    path = folder / hashlib.sha256(text).hexdigest()[:12] / f"{name}.py"
    if not path.exists() or path.read_bytes() != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text)
    return path
