"""Whether a typed answer is right. browser/answers.js must give the same verdicts.

That is why this does not use the reader of gates, which is too large to repeat in JavaScript. The
browser is sent the patterns below, and tests/homework/answers.json holds both to the same cases.
"""

import math
import operator
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from typing import Literal

from gatesynth.course.lesson import Exercise
from gatesynth.homework.students import BLANK

LONGEST = 100

# Pairs of a pattern and its replacement, in the syntax that Python and JavaScript share.
# These come before Unicode's NFKC, which would make 22 of 2², and 11/2 of 1½.
RAISED = [
    ("([⁺⁻]?[⁰¹²³⁴-⁹]+)", r"^(\1)"),
    (r"(\d*) ?([¼-¾⅐-⅞])", r"(0\1+\2)"),
    ("[º˚]", "°"),
]
SPELLINGS = [
    (f"{BLANK}+", " "),
    (r"^.*[=≈≃≥~]|^ ?(about|approx\w*\.?)|\$|\b(np|numpy|math)\.", ""),  # n = 45
    (r"[ .]+$", ""),
    (r"\(?(rad(ian)?s?|(t[ -]?|cnot )?gates?|cnots?|layers?|steps?|units?)\)?$", ""),
    (r"per ?cent", "%"),
    (r"deg(ree)?s?", "°"),
    (r"\\d?frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))"),
    (r"\*\*", "^"),
    (r"[x×·⋅∙∗](?!p(?!i))|\\times|\\cdot", "*"),
    (r"\\left|\\right|\\", ""),
    ("[−–—‐]", "-"),
    ("[÷⁄∕]", "/"),
    (r"[\[{]", "("),
    (r"[\]}]", ")"),
    ("π", " pi "),
    ("√", " sqrt "),
    (r"log_\(?(10|2)\)?", r"log\1"),
    (r"arc(?=sin|cos|tan)", "a"),
    (r"(?<=\d)[ '’](?=\d{3}(?!\d))", ""),  # 2 030
    (r"(?<=\d)\.(?=\d{3}(\.\d{3})*,\d)", ""),  # 2.030,5
]
# A comma is a decimal sign, as in 7,58. In 2,030 it may also separate thousands.
THOUSANDS = r"(?<![\d.,])[1-9]\d{0,2}(?:,\d{3})+(?!\d)"
TOKEN = r"(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|log10|log2(?![\d.])|pi|[a-z]+|[^ ]"

_CONSTANTS = {"pi": math.pi, "e": math.e}
_NAMES = "sqrt exp log10 log2 sin cos tan asin acos atan ceil floor"
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    **{name: getattr(math, name) for name in _NAMES.split()},
    "ln": math.log,
    "abs": abs,
}
_OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def verdict(typed: str, exercise: Exercise) -> Literal["right", "wrong", "unreadable"]:
    """An answer is right if any of its readings is."""
    values = readings(typed, exercise.unit)
    if any(
        math.isclose(v, exercise.answer, rel_tol=exercise.tolerance, abs_tol=1e-9) for v in values
    ):
        return "right"
    return "wrong" if values else "unreadable"


def readings(typed: str, unit: str = "") -> list[float]:
    """Each number that a text can mean: 2,030 is 2030 or 2.03, and log has the base e or 10."""
    if len(typed) > LONGEST:
        return []
    text = _rewritten(unicodedata.normalize("NFKC", _rewritten(typed, RAISED)).lower(), SPELLINGS)
    grouped = re.sub(THOUSANDS, lambda found: found[0].replace(",", ""), text, flags=re.ASCII)
    suffixes = {"°": math.pi / 180, "%": 1 if unit == "%" else 0.01}
    values = []
    for spelling in (grouped, text):
        tokens = re.findall(TOKEN, spelling.replace(",", "."), re.ASCII)
        for log in ("ln", "log10"):
            with suppress(ValueError, ArithmeticError):
                values.append(
                    _Formula([log if t == "log" else t for t in tokens], suffixes).value()
                )
    return list(dict.fromkeys(values))


def _rewritten(text: str, rules: list[tuple[str, str]]) -> str:
    for pattern, replacement in rules:
        text = re.sub(pattern, replacement, text, flags=re.ASCII)
    return text


class _Formula:
    """A recursive-descent parser. Each method takes its tokens from the front of the list."""

    def __init__(self, tokens: list[str], suffixes: dict[str, float]) -> None:
        self.tokens, self.suffixes = [*tokens, "END"], suffixes

    def value(self) -> float:
        return self.sum_until("END")

    def take(self, *wanted: str) -> str:
        return self.tokens.pop(0) if self.tokens[0] in wanted else ""

    def sum_until(self, end: str) -> float:
        value = self.product()
        while sign := self.take("+", "-"):
            value = _OPERATIONS[sign](value, self.product())
        if not self.take(end):
            raise ValueError
        return _finite(value)

    def product(self) -> float:
        """2pi and 3(1 + 2) need no sign, but 2 3 is no product."""
        value = self.power()
        while (sign := self.take("*", "/")) or re.match("[a-z(]", self.tokens[0]):
            value = _OPERATIONS[sign or "*"](value, self.power())
        return value

    def power(self) -> float:
        if sign := self.take("+", "-"):
            return _OPERATIONS[sign](0.0, self.power())
        value = self.atom() * self.suffixes.get(self.take(*self.suffixes), 1)
        return _finite(math.pow(value, self.power())) if self.take("^") else value

    def atom(self) -> float:
        if self.take("("):
            return self.sum_until(")")
        if name := self.take(*_FUNCTIONS):
            argument = self.atom() if self.tokens[0] == "(" else self.power()
            return _finite(_FUNCTIONS[name](argument))
        if name := self.take(*_CONSTANTS):
            return _CONSTANTS[name]
        if not re.match(r"\.?[0-9]", self.tokens[0]):
            raise ValueError
        return _finite(float(self.tokens.pop(0)))


def _finite(value: float) -> float:
    if not math.isfinite(value):
        raise ValueError
    return float(value)
