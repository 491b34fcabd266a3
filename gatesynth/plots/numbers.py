"""Costs as text, by the rule that live/js/numbers.js shares.

Two searches for one gate agree to about a part in a thousand, so a cost has three significant
digits. A lower bound is rounded down, so that it stays one. A device may be given in any unit, so
a time can be 2.5e-6 or 1e12.
"""

import math

from gatesynth.methods.gap import OPTIMAL

_DIGITS = 3
# A map's numbers are in single precision. This rounds them in the same way as the exact ones.
_NUDGE = 1 + 1e-6
# Between these, a fixed number of decimal places reads well.
_SMALLEST, _LARGEST = 0.01, 1e5


def cost_text(value: float, places: int | None = None, scale: float | None = None) -> str:
    """To three significant digits, or to so many decimal `places` for a table in a terminal.

    Numbers that stand together share a `scale`, such as the largest of them. What is only rounding
    error beside it reads as 0.
    """
    scale = value if scale is None else scale
    if not math.isfinite(value) or (places is not None and _is_moderate(scale)):
        return f"{value:.{places or 0}f}"
    if abs(value) <= 1e-9 * abs(scale):
        return "0"
    digits, exponent = f"{value * _NUDGE:.{_DIGITS - 1}e}".split("e")
    if not -3 <= int(exponent) < 5:
        return f"{float(digits):g}e{int(exponent)}"
    return f"{float(f'{digits}e{exponent}'):.{max(_DIGITS - 1 - int(exponent), 0)}f}"


def bound_text(bound: float) -> str:
    if not 0 < bound < math.inf:
        return cost_text(bound)
    unit = 10.0 ** (math.floor(math.log10(bound * _NUDGE)) + 1 - _DIGITS)
    return cost_text(unit * math.floor(bound * _NUDGE / unit))


def range_text(cost: float, bound: float) -> str:
    """What the cost of an exact pulse and a lower bound say of the least possible cost."""
    low, high = bound_text(bound), cost_text(cost)
    if cost <= bound * (1 + OPTIMAL) or low == high:
        return "This is the true minimum."
    if bound <= 0:
        return f"The true minimum is at most {high}."
    return f"The true minimum lies between {low} and {high}."


def phase_text(phase: str) -> str:
    return f"global phase {'counted' if phase == 'exact' else 'ignored'}"


def hover_format(scale: float) -> str:
    """The same digits, as a format for Plotly."""
    return f".{_DIGITS}g" if _is_moderate(scale) else f".{_DIGITS}~g"


def count_text(count: float, lower_bound: float) -> str:
    """A count, or what is known in its place."""
    if not math.isnan(count):
        return f"{count:.0f}"
    return "out of reach" if math.isinf(lower_bound) else f"more than {lower_bound - 1:.0f}"


def _is_moderate(value: float) -> bool:
    return value == 0 or not math.isfinite(value) or _SMALLEST <= abs(value) < _LARGEST
