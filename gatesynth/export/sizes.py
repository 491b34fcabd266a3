"""The size of a saved figure, as a user writes it: 8.6cm, 7x3in, 1600x900."""

import re
from dataclasses import dataclass

from gatesynth.errors import InputError, quoted

SizeText = str | tuple[int, int] | None

# A length is held in the browser's pixels, of which 96 make an inch.
_PIXELS = {"px": 1.0, "in": 96.0, "cm": 96 / 2.54, "mm": 96 / 25.4}
_PRINT_DENSITY = 300 / 96
_SHORTEST, _LONGEST = 150, 4000
_NUMBER = r"(\d{1,6}(?:\.\d{1,6})?)"
_FORM = re.compile(rf"{_NUMBER}(?:px|in|cm|mm)?(?:[x×,]{_NUMBER})?(px|in|cm|mm)?")


@dataclass(frozen=True)
class Size:
    """A side that is None suits the figure. A PNG has `density` dots to each of these pixels."""

    width: float | None = None
    height: float | None = None
    density: float = _PRINT_DENSITY


def read_size(value: SizeText) -> Size:
    """A width, or a width and a height, in pixels unless a unit follows."""
    text = "x".join(map(str, value)) if isinstance(value, tuple | list) else str(value)
    text = "".join(text.lower().split())
    if value is None or text in ("", "auto"):
        return Size()
    units = set(re.findall("px|in|cm|mm", text)) or {"px"}
    if not (match := _FORM.fullmatch(text)) or len(units) > 1:
        raise InputError(
            f"size: Cannot read {quoted(value)}; give a width, or a width and a height, in one "
            "unit, such as 8.6cm, 7x3in or 1600x900."
        )
    unit = units.pop()
    sides = [float(side) * _PIXELS[unit] for side in match.group(1, 2) if side]
    if not all(_SHORTEST <= side <= _LONGEST for side in sides):
        low, high = (side / _PIXELS[unit] for side in (_SHORTEST, _LONGEST))
        raise InputError(f"size: Each side must be from {low:.4g} to {high:.4g} {unit}.")
    height = sides[1] if len(sides) == 2 else None
    return Size(sides[0], height, 1.0 if unit == "px" else _PRINT_DENSITY)
