"""Lets an ordinary NumPy method run on simulated numbers.

The number is Real, of harness/runtime/python_real.c, which does all the rounding. NumPy holds it in
arrays of objects. Array is such an array that makes a Real of every constant put into it, so that
no two constants meet in binary64. A Real cannot become a float: whatever tries ends the run as
Opaque. install() changes NumPy and math for good, so a host that calls it makes no native run.
"""
from __future__ import annotations

import functools
import importlib.util
import linecache
import math
import numbers
import os
import sys
import types
from typing import Any, Callable, NoReturn

import numpy as np

import tridinv_frames as frames

Function = Callable[..., Any]
as_array = np.asarray  # as it is before install()
native: Any = None  # the compiled module
Real: Any = None
lift: Any = None  # native.lift, as a ufunc
refusals: list[str] = []  # of this run; the method may have caught the exceptions
substitutes: dict[str, Function] = {}


class Opaque(TypeError):
    """The method needs what simulated numbers cannot give. The message is a clause."""


# ---- Refusing ----

def describe(steps: list[frames.Step], function: str, otherwise: str) -> str:
    """Name the library call that the user's line made, or else quote that line."""
    users, callee = frames.last_call(steps)
    where = f" at {frames.place(users.file, users.line)}" if users else ""
    if callee or function:
        return f"it calls {callee or function}{where}"
    line = linecache.getline(users.file, users.line).strip() if users else ""
    return f"`{line}`{where} {otherwise}"


def refuse(function: str = "", otherwise: str = "") -> NoReturn:
    refusals.append(describe(frames.of_now(), function, otherwise))
    raise Opaque(refusals[-1])


def refuse_float(_: Any) -> NoReturn:
    refuse(otherwise="needs a binary64 number; keep to +, -, *, / and sqrt, in arrays made with "
                     "dtype=d.dtype")


def blame(error: Exception) -> None:
    """Raise Opaque if the error comes of our numbers. Any other is the method's own."""
    steps = frames.of_error(error)
    _, callee = frames.last_call(steps)
    if isinstance(error, (TypeError, AttributeError)) or callee.startswith("scipy."):
        raise Opaque(describe(steps, "", f"does not take simulated numbers ({error})"))


# ---- Arrays ----

def adopt(value: Any) -> Any:
    """Make an Array of each array of objects in a result. They share their memory."""
    if isinstance(value, np.ndarray) and value.dtype == object:
        entries = value.view(np.ndarray)
        if all(entries.strides) and entries.flags.writeable:  # or it is a view of an Array
            lift(entries, out=entries)
        return entries.view(Array)
    if type(value) in (tuple, list):
        return type(value)(map(adopt, value))
    return value


def plain(value: Any) -> Any:
    """The operand as an array that does not come back to us."""
    if isinstance(value, Array):
        return value.view(np.ndarray)
    return as_array(value) if type(value) is Real else value


def apply_ufunc(_: Any, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
    name = ufunc.__name__
    operands = list(map(plain, inputs))
    out = options.get("out")
    if out:
        options["out"] = tuple(map(plain, out))
    if name.startswith("logical_"):
        operands = [as_array(operand).astype(bool) for operand in operands]
    elif name in substitutes:
        ufunc = substitutes[name]
    elif name not in UFUNCS_OF_OPERATORS:
        refuse(f"numpy.{name}" if hasattr(np, name) else name)
    result = getattr(ufunc, method)(*operands, **options)
    if out:
        adopt(out[0])
        return out[0]
    if name in CLASSIFIERS:
        return as_array(result).astype(bool)[()]
    if type(result) in (int, float):
        return native.lift(result)  # as the sum of no numbers
    return adopt(result)


def apply_function(_: Any, function: Function, kinds: Any, args: Any, options: Any) -> Any:
    if function in (np.dot, np.inner, np.vdot) and not all(map(np.size, args)):
        # NumPy's empty sum of objects would be None.
        return adopt(lift(function(*(np.zeros(np.shape(operand)) for operand in args))))
    args = tuple(adopt(as_array(value)) if type(value) is Real else value for value in args)
    numpys_own: Any = np.ndarray.__array_function__
    result = numpys_own(as_array(0), function, (np.ndarray,), args, options)
    if result is None and args:
        adopt(args[0])  # it was changed in place, as by fill_diagonal
    return adopt(result)


class WorkingType:
    """What the method sees as d.dtype. It is NumPy's `object`, but its `type` makes a Real."""

    dtype = np.dtype(object)  # by which NumPy takes it for a dtype

    def __getattr__(self, name: str) -> Any:
        return Real if name == "type" else getattr(self.dtype, name)

    def __eq__(self, other: Any) -> bool:
        return bool(self.dtype == other)

    def __hash__(self) -> int:
        return hash(self.dtype)


class Array(np.ndarray):  # type: ignore[type-arg]
    __array_ufunc__ = apply_ufunc
    __array_function__: Any = apply_function

    @property
    def dtype(self) -> Any:
        dtype = super().dtype
        return WorkingType() if dtype == object and is_called_by_method() else dtype

    def __setitem__(self, index: Any, value: Any) -> None:
        if isinstance(value, np.ndarray) and value.size == 1:
            value = value.item()  # or a single entry would hold the array itself
        if isinstance(value, (np.ndarray, list, tuple)) and not isinstance(value, Array):
            value = lift(value)
        elif not isinstance(value, Array):
            value = native.lift(value)
        np.ndarray.__setitem__(self, index, value)  # type: ignore[no-untyped-call]

    def dot(self, other: Any, *out: Any) -> Any:
        return np.dot(self, other, *out)

    def fill(self, value: Any) -> None:
        self[...] = value

    def astype(self, dtype: Any, *args: Any, **options: Any) -> Any:
        return adopt(plain(self).astype(object if dtype is float else dtype, *args, **options))


# ---- What Real can do besides + - * /, comparisons, abs and sqrt. None of it rounds. ----

def significand(x: Any) -> float:
    return float(native.lift(x)._significand())


def is_negative(x: Any) -> bool:
    return math.copysign(1, significand(x)) < 0


def copy_sign(x: Any, y: Any) -> Any:
    x = native.lift(x)
    return x if is_negative(x) == is_negative(y) else -x


def sign(x: Any) -> Any:
    return x if x != x else native.lift(int(x > 0) - int(x < 0))


def maximum(x: Any, y: Any) -> Any:
    return x if x >= y or x != x else y


def minimum(x: Any, y: Any) -> Any:
    return x if x <= y or x != x else y


def nearest_float(x: Any) -> Any:
    return x._nearest_float() if type(x) is Real else x


def power(base: Any, exponent: Any) -> Any:
    """The powers that are one operation, as they are in NumPy, and those of 1 and -1."""
    if isinstance(exponent, (np.ndarray, list)):
        return NotImplemented
    x, k = native.lift(base), nearest_float(exponent)
    if k == 2:
        return x * x
    if k == 0.5:
        return x.sqrt()
    if k == -1:
        return 1 / x
    if k == 0:
        return native.lift(1)
    if k == 1:
        return x
    if abs(x) == 1 and k % 1 == 0:
        return x if k % 2 else abs(x)
    refuse(otherwise=f"calls pow for the power {k}; write it as a product")


def whole(x: Any) -> int:
    value = x._nearest_float()
    return int(value) if value % 1 == 0 else refuse_float(x)


def same(x: Any, *_: Any) -> Any:
    return x


UFUNCS_OF_OPERATORS = {
    "add", "subtract", "multiply", "divide", "true_divide", "negative", "positive", "absolute",
    "sqrt", "square", "reciprocal", "power", "conjugate", "matmul", "_ones_like",
    "less", "less_equal", "equal", "not_equal", "greater_equal", "greater"}
CLASSIFIERS: dict[str, Function] = {
    "isfinite": lambda x: abs(significand(x)) < math.inf,
    "isinf": lambda x: abs(significand(x)) == math.inf,
    "isnan": lambda x: x != x,
    "signbit": is_negative}
EXACT_FUNCTIONS: dict[str, Function] = {
    **CLASSIFIERS, "fabs": lambda x: abs(x), "copysign": copy_sign, "sign": sign,
    "maximum": maximum, "minimum": minimum,
    "fmax": lambda x, y: y if x != x else x if y != y else maximum(x, y),
    "fmin": lambda x, y: y if x != x else x if y != y else minimum(x, y),
    "clip": lambda x, least, most: minimum(maximum(x, least), most)}
REAL_ATTRIBUTES = {
    "__array_ufunc__": apply_ufunc, "__array_function__": apply_function,
    "__new__": lambda _, value=0: native.lift(value), "__float__": refuse_float,
    "__int__": whole, "__pow__": power, "__rpow__": lambda x, base: power(base, x),
    "__repr__": lambda x: repr(x._nearest_float()),
    "__format__": lambda x, spec: format(x._nearest_float(), spec),
    "__pos__": same, "__copy__": same, "__deepcopy__": same, "copy": same, "item": same,
    "conjugate": same, "real": property(same), "dtype": np.dtype(object), "shape": (), "ndim": 0}


# ---- The functions of NumPy and math that no array is asked about ----

# Those that make an array, each with the place of dtype among its arguments.
MAKERS = {"array": 1, "asarray": 1, "asanyarray": 1, "ascontiguousarray": 1, "asfortranarray": 1,
          "zeros": 1, "ones": 1, "empty": 1, "full": 2, "eye": 3, "identity": 1, "tri": 3,
          "zeros_like": 1, "ones_like": 1, "empty_like": 1, "full_like": 2, "arange": 3,
          "where": 3, "diag": 2}


def is_called_by_method() -> bool:
    return frames.is_users(sys._getframe(2).f_code.co_filename) and native.limits() is not None


def maker(original: Function, place: int) -> Function:
    """With no dtype, or with `float`, an array of floats has the working type."""
    @functools.wraps(original)
    def make(*args: Any, **options: Any) -> Any:
        if not is_called_by_method():
            return original(*args, **options)
        dtype = args[place] if len(args) > place else options.get("dtype")
        if dtype is float and len(args) > place:
            args = (*args[:place], object, *args[place + 1:])
        elif dtype is float:
            options["dtype"] = object
        result = original(*args, **options)
        if dtype is None and getattr(result, "dtype", None) == np.float64:
            result = result.astype(object)
        return result if isinstance(result, Array) else adopt(result)
    return make


def format_limits(original: Function) -> Function:
    def finfo(dtype: Any) -> Any:
        limits = native.limits()
        is_ours = isinstance(dtype, (Real, Array, WorkingType, type(np.dtype(object))))
        if limits is None or not (is_ours or dtype is Real or dtype is np.object_):
            return original(dtype)
        eps, tiny, largest = map(native.lift, limits)
        return types.SimpleNamespace(eps=eps, tiny=tiny, smallest_normal=tiny, max=largest,
                                     min=native.lift(-limits[2]))
    return finfo


def for_reals(original: Function, ours: Function) -> Function:
    @functools.wraps(original)
    def either(*args: Any) -> Any:
        return ours(*args) if Real in map(type, args) else original(*args)
    return either


def on_exception(kind: str) -> None:
    modes: Any = np.geterr()
    if modes[kind] == "raise":
        raise FloatingPointError(f"the exception '{kind}' was signalled")


def load_native(runtime: str) -> Any:
    path = os.path.join(runtime, "_tridinv_real.abi3.so")
    spec = importlib.util.spec_from_file_location("_tridinv_real", path)
    if not spec or not os.path.exists(path):
        raise RuntimeError("tridinv was built without Python's headers (python3-dev)")
    return importlib.util.module_from_spec(spec)


def install(runtime: str) -> None:
    """Call it before the plug-in is loaded, which may take names from NumPy and math."""
    global native, Real, lift
    native = load_native(runtime)
    native.configure(np.False_, np.True_, frames.locate, frames.text_on_tape, on_exception)
    Real = native.Real
    lift = np.frompyfunc(native.lift, 1, 1)
    for name, attribute in REAL_ATTRIBUTES.items():
        setattr(Real, name, attribute)
    numbers.Real.register(Real)
    for name, function in EXACT_FUNCTIONS.items():
        # An identity of None lets a reduction run over several axes.
        substitutes[name] = np.frompyfunc(function, function.__code__.co_argcount, 1, identity=None)
        if hasattr(math, name):
            setattr(math, name, for_reals(getattr(math, name), function))
    setattr(math, "sqrt", for_reals(math.sqrt, Real.sqrt))
    for name, place in MAKERS.items():
        setattr(np, name, maker(getattr(np, name), place))
    setattr(np, "finfo", format_limits(np.finfo))
    np.seterr(all="ignore")


def answer(line: bytes, entries: bytes, method: Function) -> bytes:
    """The reply to a request. The method takes one Array of dl, d and du."""
    refusals.clear()
    try:
        reply: bytes = native.answer(line, entries, lambda a: method(as_array(a).view(Array)))
    except Exception as error:
        if not refusals:
            blame(error)
            raise
    if refusals:
        raise Opaque(refusals[0])
    return reply
