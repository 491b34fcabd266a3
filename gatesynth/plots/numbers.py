"""Costs as text. A device may be given in any unit, so a time can be 2.5e-6 or 1e12."""

import math

# Between these, a fixed number of decimal places reads well.
_SMALLEST, _LARGEST = 0.01, 1e5


def cost_text(value: float, places: int = 4, scale: float | None = None) -> str:
    """To so many decimal places, or else to four digits, with an exponent if that is shorter.

    Numbers that stand together share a `scale`, such as the largest of them. That decides between
    the two forms, so that what is only rounding beside the others reads as 0.0000.
    """
    if _is_moderate(value if scale is None else scale):
        return f"{value:.{places}f}"
    if value == 0 or 1e-3 <= abs(value) < _LARGEST:
        return f"{float(f'{value:.4g}'):g}"
    digits, exponent = f"{value:.3e}".split("e")
    return f"{float(digits):g}e{int(exponent)}"


def hover_format(scale: float) -> str:
    """The same choice, as a format for Plotly."""
    return ".3f" if _is_moderate(scale) else ".4~g"


def count_text(count: float, lower_bound: float) -> str:
    """A count, or what is known in its place."""
    if not math.isnan(count):
        return f"{count:.0f}"
    return "out of reach" if math.isinf(lower_bound) else f"more than {lower_bound - 1:.0f}"


def _is_moderate(value: float) -> bool:
    return value == 0 or not math.isfinite(value) or _SMALLEST <= abs(value) < _LARGEST
