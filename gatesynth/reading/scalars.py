"""Real numbers as people write them: 0.2, 1/1.3, pi/4."""

import math
import re
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from gatesynth.errors import InputError, quoted
from gatesynth.reading.characters import plain
from gatesynth.reading.expressions.evaluation import evaluate

_SHORT = 7


def parse_number(text: str) -> float:
    """The finite real number that a text such as "1e-3", "1/1.3", "π/2" or "sqrt(2)" means."""
    tidy = plain(text).strip()
    try:
        value = float(tidy)
    except ValueError:
        value = _evaluated(tidy)
    if not math.isfinite(value):
        raise InputError(f"{quoted(text)} is not finite; give a number such as 0.2, 1/3 or pi/4.")
    return value


def format_number(value: float) -> str:
    """Short text that `parse_number` reads back as the very same float."""
    value = float(value)
    decimal = _decimal(value)
    if len(decimal) <= _SHORT or not 1e-6 <= abs(value) <= 1e6:
        return decimal
    sign = "-" if value < 0 else ""
    exact = (sign + text for text, number in _spellings(abs(value)) if number == abs(value))
    return min(exact, key=len, default=decimal)


def _evaluated(text: str) -> float:
    cure = "Write it like 0.2, 1/3 or pi/4, with a point for decimals."
    if not text or ("," in text and "(" not in text):
        raise InputError(f"{quoted(text)} is not a number. {cure}")
    try:
        value = evaluate(text)
    except InputError as error:
        cause = str(error).partition(". Check")[0].rstrip(".")
        cause = re.sub("use names .*, and ", "", cause)
        raise InputError(f"{quoted(text)} is not a number. {cause}. {cure}") from None
    if isinstance(value, np.ndarray) or value.imag:
        raise InputError(f"{quoted(text)} is not a real number. {cure}")
    return value.real


def _decimal(value: float) -> str:
    return repr(value).removesuffix(".0")


def _spellings(size: float) -> Iterator[tuple[str, float]]:
    """Fractions near a positive number, each with the float that reading it gives."""
    divisor = float(f"{1 / size:.4g}")
    yield f"1/{_decimal(divisor)}", 1 / divisor
    p, q = Fraction(size).limit_denominator(100).as_integer_ratio()
    yield f"{p}/{q}", p / q
    p, q = Fraction(size / math.pi).limit_denominator(1000).as_integer_ratio()
    multiple = "pi" if p == 1 else f"{p}*pi"
    text = multiple if q == 1 else f"{multiple}/{q}"
    yield text, p * math.pi / q
