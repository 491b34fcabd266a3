"""One entry of a table: a complex number in any usual spelling."""

import re

import numpy as np

from gatesynth.errors import InputError, quoted
from gatesynth.reading.expressions import algebra
from gatesynth.reading.expressions.evaluation import Evaluation, parse_expression

_NUMBER = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_PLAIN = re.compile(rf"([+-]?{_NUMBER})(?: *([+-]) *({_NUMBER})[ij])?")
_ACCOUNTING = re.compile(rf"\({_NUMBER}\)")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_RESPELLINGS = [
    # Fortran's and Julia's exponents, Mathematica's marks of precision and its exponents.
    (re.compile(r"(?<=[\d.])[dDf](?=[+-]?\d)"), "e"),
    (re.compile(r"(?<=[\d.])`[\d.]*"), ""),
    (re.compile(r"(?<=[\d.])\*\^(?=[+-]?\d)"), "e"),
    # `format rat` prints 985/1393i for (985/1393)i. A typed 1/2i stays ambiguous.
    (re.compile(r"(?<=\d)(/\d{3,9})i\b"), r"\1*i"),
    # The unit before its number, as engineers write it: j0.5.
    (re.compile(r"\b([ij])(?=\.?\d)"), r"\1 "),
    (re.compile(r"\\\[Imaginary[IJ]\]"), " I"),
    (re.compile(r"\\\[ExponentialE\]"), " E"),
    (re.compile(r"\\\[Pi\]"), " Pi"),
]


def respell(text: str) -> str:
    """The text with the numbers of other languages spelt as the grammar has them."""
    for pattern, replacement in _RESPELLINGS:
        text = pattern.sub(replacement, text)
    return text


def bare(cell: str) -> str:
    """A cell without the quotes, and the = or the apostrophe, that spreadsheets put round it."""
    return cell.strip().lstrip("=").strip("\"' \t").rstrip(",;")


def with_decimal_point(cell: str) -> str:
    """A comma between digits is a decimal comma, except in a pair or a call: (1,0), f(1,0)."""
    is_pair = "(" in cell and cell.count(",") == 1 and not re.search(r"\d[ij]\)", cell)
    return cell if is_pair or "." in cell or "[" in cell else _DECIMAL_COMMA.sub(".", cell)


def read_entry(cell: str) -> tuple[complex, list[str]]:
    """The number in a cell, and the numerals that show how it was rounded."""
    text = with_decimal_point(bare(cell))
    if found := _PLAIN.fullmatch(text):
        real, sign, imaginary = found.groups("")
        imaginary = imaginary or "0"
        number = complex(float(real), float(sign + imaginary))
        return number, [real.lstrip("+-"), imaginary]
    if text in ("⋅", "·"):  # Julia prints a dot for a structural zero.
        return 0, []
    if not text:
        raise InputError("An entry is empty; write 0 for zero.")
    if text.lower() in ("n/a", "na", "#n/a", "null", "none"):
        raise InputError(f"{quoted(cell)} marks a missing value; give every entry as a number.")
    if _ACCOUNTING.fullmatch(text):
        raise InputError(
            f"To a spreadsheet {quoted(cell)} is negative; write it with its sign instead."
        )
    evaluation = Evaluation(imaginary_i=True)
    value = evaluation.of(parse_expression(respell(text)))
    if isinstance(value, np.ndarray):
        if value.shape != (2,) or value.imag.any():
            raise InputError(f"{quoted(cell)} is {algebra.size_text(value)}; give one number.")
        value = complex(*value.real)
    return value, evaluation.numerals
