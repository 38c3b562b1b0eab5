"""Judges methods of inversion against the exact inverse, through the program tridinv.

    from tridinv import harness

    def invert(dl, d, du):
        ...
    harness.assess(invert)

A matrix is a dense or sparse array, a tuple (dl, d, du), a generator's spec such as
"random:n=100", or the path of a file. It must be real.

A method is the name of a built-in one, or a function invert(dl, d, du) that returns X. A function
runs in another process, with a copy of the variables that it uses. It takes its own name, unless
`methods` is a dict of names and functions. `invert.assumes = ["symmetric"]` states an assumption.
If it raises an exception, that row is `crashed`, and the message is shown.

Other keywords are the command's options: precision="binary16" is --precision binary16, and
plugin="mine.c" loads a file. `tridinv COMMAND --help` lists them. Python plug-ins run in the same
interpreter as their caller.

A row is a dict with the columns of the program's CSV, so `pandas.DataFrame(rows)` works. A missing
figure is NaN, and any other empty cell is None.

The program is $TRIDINV, or tridinv on the PATH. Its failures are raised as HarnessError.
"""
from __future__ import annotations

import csv
import io
import itertools
import math
import os
import tempfile
from decimal import Decimal
from pathlib import Path
from typing import Any, Iterable, Mapping, Optional, Union

import numpy as np

from ._arrays import Array, numeric_array, one_real_matrix
from ._plugins import Function, name_of, write_plugin
from ._program import HarnessError, InputError, NoResultError, call, session_folder

__all__ = ["HarnessError", "InputError", "NoResultError", "Verdicts", "assess", "check", "compare",
           "exact", "explain", "generate", "run"]

Row = dict[str, Any]
Method = Union[str, Function]
Methods = Union[Method, Iterable[Method], Mapping[str, Function], None]
Folder = Union[str, "os.PathLike[str]", None]

NAME_COLUMNS = {"matrix", "generator", "method", "norm", "witness"}  # text, even if they are digits
FIGURE_COLUMNS = {"cond", "error", "right_residual", "left_residual", "residual_ratio",
                  "entry_error", "value"}


class Verdicts(list[Row]):
    """The rows of verdicts.csv, which are shown as the program's `summary` in words.

    `folder` holds the witnesses.
    """
    summary: str
    folder: Path

    def __repr__(self) -> str:
        return self.summary


def _value(column: str, cell: str) -> Any:
    if column in FIGURE_COLUMNS:
        return float(cell) if cell else math.nan
    if cell and column not in NAME_COLUMNS:
        for number in int, float:
            try:
                return number(cell)
            except ValueError:
                pass
    return cell or None


def _rows(text: str) -> list[Row]:
    return [{column: _value(column, cell) for column, cell in row.items()}
            for row in csv.DictReader(io.StringIO(text))]


def _call_on(command: str, matrix: Any, options: dict[str, Any], *operands: Path) -> str:
    """A matrix that is held here goes to the program's standard input, as three columns."""
    if isinstance(matrix, (str, os.PathLike)):
        return call(command, [matrix, *operands], options)
    if isinstance(matrix, tuple) and len(matrix) != 3:
        raise ValueError("a matrix that is given as a tuple must be (dl, d, du)")
    dl, d, du = matrix if isinstance(matrix, tuple) else (matrix, None, None)
    a = one_real_matrix(dl, d, du, "the harness")
    rows = zip([0, *a.dl.tolist()], a.d.tolist(), [*a.du.tolist(), 0])
    text = "".join(f"{sub!r},{diag!r},{sup!r}\n" for sub, diag, sup in rows)
    return call(command, ["-", *operands], options, "sub,diag,super\n" + text)


def _named(methods: Methods) -> Mapping[str, Method]:
    """A function whose name another of the methods has gets the suffix -2, and so on."""
    if methods is None:
        return {}
    if isinstance(methods, Mapping):
        for name, function in methods.items():
            if not callable(function):
                raise TypeError(f"{name!r} must name a function, not {function!r}")
        return methods
    listed = [methods] if isinstance(methods, str) or callable(methods) else list(methods)
    named: dict[str, Method] = {}
    for method in listed:
        if isinstance(method, str):
            name = method
        elif callable(method):
            stem = name_of(method)
            names = itertools.chain([stem], (f"{stem}-{k}" for k in itertools.count(2)))
            name = next(name for name in names if name not in named and name not in listed)
        else:
            raise TypeError(f"a method is a name or a function, not {method!r}")
        named[name] = method
    return named


def _with_methods(options: dict[str, Any], methods: Methods, out: Folder = None) -> dict[str, Any]:
    """A function's plug-in is kept with the results, whose commands and manifest name it."""
    named = _named(methods)
    if methods is not None and not named:
        raise ValueError("the list of methods is empty")
    if named and "method" in options:
        raise TypeError("give the methods once, and not also as method=")
    folder = Path(out or session_folder(), "functions")
    given = options.get("plugin") or []
    plugins = list(given) if isinstance(given, (list, tuple)) else [given]
    plugins += [write_plugin(method, name, folder)
                for name, method in named.items() if callable(method)]
    return {"method": list(named), **options, "plugin": plugins}


def generate(matrix: Any, **options: Any) -> tuple[Array, Array, Array]:
    """The diagonals dl, d, du of a generator's spec, or of a file."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "A.csv")
        _call_on("generate", matrix, {**options, "output": path})
        sub, diag, sup = np.loadtxt(path, delimiter=",", skiprows=1, ndmin=2).T.copy()
    return sub[1:], diag, sup[:-1]


def exact(matrix: Any, digits: Optional[int] = None, **options: Any) -> Array:
    """The exact inverse as an array of decimal.Decimal, each correctly rounded to `digits` digits.

    Arithmetic on them rounds as decimal.getcontext() says. A singular matrix raises NoResultError,
    which is a numpy.linalg.LinAlgError.
    """
    printed = _call_on("exact", matrix, {**options, "digits": digits})
    sizes, *entries = (line for line in printed.split("\n") if line and line[0] != "%")
    shape = tuple(map(int, sizes.split()))
    return np.array([Decimal(entry) for entry in entries], object).reshape(shape, order="F")


def check(matrix: Any, inverse: Any, *, norm: Union[int, float, str] = 1, **options: Any) -> Row:
    """The row of an inverse that was computed elsewhere: an array, or the path of a file.

    An array of float32 or float16 is judged in that precision, unless `precision` is given. An X
    that is not finite, or a singular matrix, is a row like any other.
    """
    if isinstance(norm, (list, tuple)) or "," in str(norm):
        raise ValueError("check returns one row, so it takes one norm")
    options = {**options, "norm": norm, "csv": True}
    with tempfile.TemporaryDirectory() as folder:
        if not isinstance(inverse, (str, os.PathLike)):
            x = numeric_array(inverse, "X")
            if x.dtype.kind == "c":
                raise TypeError("X is complex, and the harness takes only real matrices")
            if x.dtype.type is np.float32 and options.get("precision") is None:
                options["precision"] = "binary32"
            options.setdefault("label", "X")
            inverse = Path(folder, "X.npy")
            np.save(inverse, x)
        try:
            printed = _call_on("check", matrix, options, inverse)
        except NoResultError as error:
            if "threshold" in options or not error.output:
                raise
            printed = error.output
    return _rows(printed)[0]


def compare(matrix: Any, methods: Methods = None, **options: Any) -> list[Row]:
    """A row for each method on one matrix; by default for every built-in method."""
    return _rows(_call_on("compare", matrix, _with_methods({**options, "csv": True}, methods)))


def explain(matrix: Any, method: Method, **options: Any) -> str:
    """Says where the method's error on the matrix began, and quotes that line."""
    return _call_on("explain", matrix, _with_methods(options, method))


def run(suite: Union[str, os.PathLike[str]], methods: Methods = None, *, out: Folder = None,
        **options: Any) -> list[Row]:
    """The rows of a built-in suite or of an INI file; by default for the suite's own methods.

    With `out`, the results stay in that folder for `tridinv report`, and the same call goes on
    after an interruption.
    """
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(out or scratch)
        call("run", [suite], _with_methods({**options, "out": folder}, methods, out))
        files = sorted(folder.glob("*/trials.csv")) if suite == "all" else [folder / "trials.csv"]
        return [row for file in files for row in _rows(file.read_text(encoding="utf-8"))]


def assess(methods: Methods = None, *, out: Folder = None, **options: Any) -> Verdicts:
    """Attacks each method, and returns its verdict on five properties.

    The `witness` of a refuted property is the path of a matrix, which every function here takes:
    `print(harness.explain(row["witness"], invert))`. The witnesses are in the folder `out`. Without
    one, they are deleted when Python exits.
    """
    folder = Path(out or tempfile.mkdtemp(prefix="assess-", dir=session_folder())).absolute()
    summary = call("assess", [], _with_methods({**options, "out": folder}, methods, out))
    verdicts = Verdicts(_rows((folder / "verdicts.csv").read_text(encoding="utf-8")))
    verdicts.summary, verdicts.folder = summary.rstrip(), folder
    for row in verdicts:
        if row["witness"]:
            row["witness"] = str(folder / row["witness"])
    return verdicts
