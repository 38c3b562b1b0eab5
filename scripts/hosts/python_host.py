"""Runs a Python plug-in for tridinv. docs/protocol.md describes what the two say to each other."""
from __future__ import annotations

import ast
import ctypes
import importlib.util
import inspect
import numbers
import os
import platform
import random
import signal
import sys
import time
import types
import warnings
import zlib
from typing import Any, BinaryIO, Callable

try:
    import numpy as np
    import numpy.random
except ImportError as missing:
    os.write(4, f"tridinv-host 1\nerror 0 {sys.executable} cannot import NumPy ({missing!r}); "
                "install it, or set TRIDINV_PYTHON\n".encode())
    sys.exit(1)

import tridinv_frames as frames
import tridinv_numbers as simulated

DTYPES = {"binary64": "float64", "binary32": "float32"}
OUTCOMES = ["ok", "singular", "breakdown", "not-applicable", "no-memory"]
REQUESTS, REPLIES = 3, 4
Function = Callable[..., Any]


class Refusal(Exception):
    """The plug-in does not keep the contract."""


class Overdue(BaseException):
    """Raised inside a call whose time is up, to learn the line that it has reached."""


class Flags:
    """Watches for underflow and overflow.

    NumPy clears the processor's flags at each operation, and reports what that one raised. What
    compiled code raises after the last operation is still in the processor.
    """

    def __init__(self) -> None:
        self.libm = ctypes.CDLL(None)
        self.seen: set[str] = set()
        inexact = self.raised_by(0.1, 0.1)
        self.bits = {"underflow": self.raised_by(1e-300, 1e-300) & ~inexact,
                     "overflow": self.raised_by(1e300, 1e300) & ~inexact}
        np.seterrcall(lambda kind, _: self.seen.add(kind))
        np.seterr(under="call", over="call")

    def raised_by(self, a: float, b: float) -> int:
        self.libm.feclearexcept(-1)
        _ = a * b
        return int(self.libm.fetestexcept(-1))

    def clear(self) -> None:
        self.seen.clear()
        self.libm.feclearexcept(-1)

    def words(self) -> str:
        raised = self.libm.fetestexcept(-1)
        return " ".join(name for name, bit in self.bits.items()
                        if raised & bit or name in self.seen)


def load(path: str) -> types.ModuleType:
    """Run the file as a module, under a name that hides no other: wave.py is not `wave`."""
    module = types.ModuleType("tridinv_plugin")
    module.__file__ = path
    sys.modules[module.__name__] = module
    sys.path[:] = [entry for entry in sys.path if entry != os.path.dirname(__file__)]
    folder, name = os.path.split(os.path.splitext(path)[0])
    # Its folder comes first, as for any script, unless it would then hide what it wraps: scipy.py.
    hides = name.isidentifier() and importlib.util.find_spec(name) is not None
    sys.path.insert(len(sys.path) if hides else 0, folder)
    sys.argv = [path]
    frames.trust(path)
    with open(path, "rb") as file:
        code = compile(file.read(), path, "exec", dont_inherit=True)
    exec(code, module.__dict__)
    return module


def versions() -> str:
    words = [f"Python {platform.python_version()}", f"NumPy {np.__version__}"]
    if "scipy" in sys.modules:
        words.append(f"SciPy {sys.modules['scipy'].__version__}")
    return ", ".join(words)


def summary(function: Function, module: types.ModuleType) -> str:
    return (function.__doc__ or module.__doc__ or "").strip().partition("\n")[0]


def options_of(generate: Function) -> dict[str, Any]:
    """The default of each parameter, by name. The first is the order, whatever it is called."""
    named = [p for p in inspect.signature(generate).parameters.values()
             if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    if not named:
        raise Refusal("generate must take the order n")
    return {"n" if p is named[0] else p.name: p.default for p in named}


def declare(name: str, default: Any) -> str:
    """The kind of a parameter, which follows from its default, and that default."""
    is_whole = isinstance(default, numbers.Integral)
    if default is inspect.Parameter.empty:
        return "word"
    if isinstance(default, bool):
        return "flag yes" if default else "flag no"
    if isinstance(default, numbers.Real):
        return f"count {default}" if is_whole and name == "seed" else f"real {default}"
    if isinstance(default, (tuple, list)):
        return "list " + (":".join(map(str, default)) or "()")
    return f"word {default}" if str(default) else "word ''"


def number(word: str) -> Any:
    """An int or a float if the word is one; otherwise the word."""
    for kind in int, float:
        try:
            return kind(word)
        except ValueError:
            pass
    return word


def convert(word: str, default: Any) -> Any:
    """A value of a spec, in the type of the parameter's default where it has one."""
    if isinstance(default, bool):
        return word == "yes"
    if isinstance(default, str):
        return word
    if isinstance(default, float):
        return float(word)
    if isinstance(default, (tuple, list)):
        return [convert(item, default[0] if default else None) for item in word.split(":")]
    return [number(item) for item in word.split(":")] if ":" in word else number(word)


def untyped_array(function: Function) -> str:
    """Where the function's file first makes an array with no dtype, as "FILE:LINE"; or ""."""
    dtype_places = {"zeros": 1, "ones": 1, "empty": 1, "identity": 1, "full": 2, "eye": 3}
    file = frames.file_of(function)
    lines = []
    for call in ast.walk(ast.parse(frames.text_of(file))):
        if isinstance(call, ast.Call):
            name = getattr(call.func, "attr", getattr(call.func, "id", ""))
            has_dtype = any(keyword.arg == "dtype" for keyword in call.keywords)
            if len(call.args) <= dtype_places.get(name, -1) and not has_dtype:
                lines.append(call.lineno)
    return frames.place(file, min(lines)) if lines else ""


def checked_shape(result: Any, n: int) -> Any:
    if result is None:
        raise Refusal("no result: invert returned None")
    x = np.asarray(result.toarray() if hasattr(result, "toarray") else result)
    if x.shape != (n, n):
        raise Refusal(f"wrong shape: X has shape {x.shape}, not {(n, n)}")
    return x


def check_type(x: Any, dtype: np.dtype[Any], invert: Function) -> None:
    """X is never converted: rounding a float64 result would flatter a method in binary32."""
    if x.dtype == dtype:
        return
    message = f"wrong type: X is {x.dtype}, and must be {dtype} as d is"
    place = untyped_array(invert) if x.dtype == np.float64 else ""
    if place:
        message += f"; add dtype=d.dtype at {place}, or use --precision p24e8"
    raise Refusal(message)


def checked_diagonals(result: Any, n: int) -> Any:
    if not isinstance(result, (tuple, list)) or len(result) != 3:
        raise Refusal("wrong result: generate must return dl, d, du")
    diagonals = [np.asarray(diagonal) for diagonal in result]
    for name, diagonal, length in zip(("dl", "d", "du"), diagonals, (n - 1, n, n - 1)):
        if diagonal.shape != (length,):
            raise Refusal(f"wrong shape: {name} has shape {diagonal.shape}, not {(length,)}")
        if diagonal.dtype.kind not in "biuf":
            raise Refusal(f"wrong type: {name} is {diagonal.dtype}, not real")
    return np.concatenate(diagonals).astype(np.float64)


def shut_pipes() -> None:
    """In a child of the plug-in, which must neither take a request nor reply."""
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in REQUESTS, REPLIES:
        os.dup2(nowhere, descriptor, inheritable=False)
    os.close(nowhere)


class Host:
    def __init__(self, path: str, requests: BinaryIO, replies: BinaryIO) -> None:
        self.path = path
        self.requests = requests
        self.replies = replies
        self.process = os.getpid()

    def say(self, line: str) -> None:
        if os.getpid() != self.process:
            sys.exit(0)  # a child of the plug-in has come back here
        self.replies.write(" ".join(line.split()).encode(errors="backslashreplace") + b"\n")

    def complain(self, error: BaseException, advice: str = "") -> None:
        """Report the error, with the last line of the plug-in's file that it passed through."""
        if os.getpid() != self.process:
            raise error  # which ends a child of the plug-in as it would end in any script
        places = [(step.file, step.line) for step in frames.of_error(error) if step.is_users]
        lines = [line for file, line in places if file == self.path]
        message = str(error)
        if isinstance(error, SyntaxError) and error.filename == self.path:
            lines, message = [error.lineno or 0], error.msg
        if not isinstance(error, Refusal):
            message = f"{type(error).__name__}: {message}".rstrip(": ")
        if places and places[-1][0] != self.path:
            advice += f" (at {frames.place(*places[-1])})"
        self.say(f"error {lines[-1] if lines else 0} {message[:1000]}{advice}")

    def introduce(self, runtime: str | None) -> None:
        if runtime:
            simulated.install(runtime)
        else:
            self.flags = Flags()  # first, so that the plug-in's own numpy.seterr holds
        self.module = load(self.path)
        invert = getattr(self.module, "invert", None)
        generate = getattr(self.module, "generate", None)
        if not callable(invert) and not callable(generate):
            raise Refusal("it defines neither invert(dl, d, du) nor generate(n, ...)")
        self.say(f"interpreter {versions()}")
        if callable(invert):
            frames.trust(frames.file_of(invert))
            self.say(f"method {summary(invert, self.module)}")
            assumes = getattr(self.module, "assumes", [])
            for word in [assumes] if isinstance(assumes, str) else assumes:
                self.say(f"assumes {word}")
        if callable(generate):
            self.say(f"generator {summary(generate, self.module)}")
            for name, default in options_of(generate).items():
                self.say(f"parameter {name} {declare(name, default)}"[:1000])
        for word in "alarm", "tags", "simulates", "ready":
            self.say(word)

    def call(self, a: Any, n: int) -> tuple[str, Any]:
        """The method's outcome and its result, on the entries of dl, d and du."""
        dl, d, du = a[:n - 1].copy(), a[n - 1:2 * n - 1].copy(), a[2 * n - 1:].copy()
        start = time.perf_counter()
        try:
            return "ok", self.module.invert(dl, d, du)
        except np.linalg.LinAlgError:
            return "singular", None
        except NotImplementedError:
            return "not-applicable", None
        finally:
            self.seconds = time.perf_counter() - start

    def invert(self, precision: str, order: str) -> None:
        n, dtype = int(order), np.dtype(DTYPES[precision])
        a = np.frombuffer(self.requests.read((3 * n - 2) * dtype.itemsize), dtype)
        self.flags.clear()
        outcome, result = self.call(a, n)
        reply = f"{outcome} {self.seconds} {self.flags.words()}"
        columns = b""
        if outcome == "ok":
            x = checked_shape(result, n)
            check_type(x, dtype, self.module.invert)
            columns = np.ascontiguousarray(x.T).data
        self.say(reply)
        self.replies.write(columns)

    def simulate(self, line: bytes, n: int) -> None:
        """harness/runtime/answer.h describes the request and the reply."""
        def method(a: Any) -> Any:
            outcome, result = self.call(a, n)
            if outcome != "ok":
                return OUTCOMES.index(outcome)
            return checked_shape(result, n).T.ravel().tolist()

        entries = self.requests.read((3 * n - 2) * 8)
        try:
            self.replies.write(simulated.answer(line, entries, method))
        except simulated.Opaque as refusal:
            self.say(f"opaque {refusal}"[:1000])

    def generate(self, *pairs: str) -> None:
        defaults = options_of(self.module.generate)
        given = dict(pair.split("=") for pair in pairs)
        n = int(given.pop("n"))
        options = {name: convert(word, defaults[name]) for name, word in given.items()}
        # The matrix must not depend on what this process made before.
        seed = zlib.crc32(" ".join(pairs).encode())
        random.seed(seed)
        numpy.random.seed(seed)
        diagonals = checked_diagonals(self.module.generate(n, **options), n)
        self.say("ok")
        self.replies.write(diagonals.data)

    def answer(self, line: bytes) -> None:
        verb, *words = line.decode().split()
        try:
            if verb == "invert":
                self.invert(*words)
            elif verb == "generate":
                self.generate(*words)
            else:
                self.simulate(line, int(words[1]))
        except MemoryError:
            self.say("no-memory")
        except BaseException as error:  # sys.exit too
            self.complain(error)

    def serve(self, runtime: str | None) -> None:
        self.say("tridinv-host 1")
        self.replies.flush()
        try:
            self.introduce(runtime)
        except ImportError as error:
            self.complain(error, f" (in {sys.executable}; TRIDINV_PYTHON chooses another)")
            return
        except BaseException as error:
            self.complain(error)
            return
        self.replies.flush()
        for tag in self.requests:
            self.answer(self.requests.readline())
            self.say(tag.decode())
            self.replies.flush()


def on_alarm(*_: Any) -> None:
    raise Overdue


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGALRM, on_alarm)
    for descriptor in REQUESTS, REPLIES:
        os.set_inheritable(descriptor, False)
    # The row says `breakdown`, and a search would meet these on every line of the method.
    warnings.filterwarnings("ignore", "(divide by zero|invalid value) encountered", RuntimeWarning)
    os.register_at_fork(after_in_child=shut_pipes)
    path, runtime = sys.argv[1], sys.argv[2] if len(sys.argv) > 2 else None
    with open(REQUESTS, "rb") as requests, open(REPLIES, "wb") as replies:
        Host(path, requests, replies).serve(runtime)


if __name__ == "__main__":
    main()
