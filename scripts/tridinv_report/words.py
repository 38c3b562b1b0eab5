"""Numbers and lists as text. Figures come as logarithms, since double may not hold them."""
import math
from typing import Sequence

NORM_NAMES = {"1": "1-norm", "2": "2-norm", "inf": "infinity norm", "fro": "Frobenius norm"}
SIDES = {"right_residual": "AX − I", "left_residual": "XA − I"}


def log10(figure: str) -> float:
    """NaN for an empty field, and -inf for zero."""
    if figure in ("", "inf"):
        return math.inf if figure else math.nan
    mantissa, _, exponent = figure.partition("e")
    return math.log10(float(mantissa)) + int(exponent or 0) if float(mantissa) else -math.inf


def short(logarithm: float) -> str:
    """Two digits of a figure, from its logarithm."""
    if math.isnan(logarithm):
        return "-"
    if math.isinf(logarithm):
        return "0" if logarithm < 0 else "inf"
    if -2 <= logarithm < 4:
        return f"{float(f'{10**logarithm:.2g}'):g}"
    mantissa, _, carry = f"{10**(logarithm % 1):.1e}".partition("e")
    return f"{mantissa}e{math.floor(logarithm) + int(carry)}"


def figure(text: str) -> str:
    return short(log10(text))


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count} {one if count == 1 else many or one + 's'}"


def listed(items: Sequence[str]) -> str:
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} and {items[-1]}"
