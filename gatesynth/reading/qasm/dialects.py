"""The parts of OpenQASM that are not gates. Each gets a note, or an error that names it."""

import cmath
import re
from collections.abc import Callable

from gatesynth.errors import InputError, quoted
from gatesynth.reading.standard_gates import STANDARD_GATES, StandardGate

_COMMENT = re.compile(r'("[^"\n]*")|//[^\n]*|/\*.*?(?:\*/|\Z)', re.S)
_START = r"(?:^|(?<=[;{}]))[ \t]*"
_DIRECTIVE = re.compile(rf"{_START}((?:#[ \t]*)?pragma\b.*)|^[ \t]*(@\w[^;\n]*)$", re.M)
_CHANGES_THE_GATE = re.compile(r"(?i)\b(unitary|noise|kraus)\b")
_INCLUDE = re.compile(r"""\binclude\s*["']([^"'\n]*)["']""")
_STANDARD_INCLUDES = ("qelib1.inc", "stdgates.inc")
_MOST_NOTES = 3

_KEYWORDS = (
    "reset if while switch def defcal defcalgrammar cal opaque input output extern delay "
    "array bool complex duration stretch end nop"
)
_UNSUPPORTED = {
    "": rf"{_START}(?:const +)?({'|'.join(_KEYWORDS.split())})\b",
    "a timed box, ": r"\b(box *\[)",
    "a cast, ": r"\b((?:float|u?int|angle)(?:\[\w+\])?\()",
    "an assignment, ": rf"{_START}((?:bit\S{{0,20}} )?\w+(?:\[\w+\])? *[-+*/]?=)(?!\s*measure)",
    "an operator on integers, ": r"(%|<<|>>|[&|~])",
    "a form of number, ": r"\b(0[xob][0-9a-fA-F]+|\d+_\d+|\d+ ?im)\b",
}


def _with_phase(name: str, phase: Callable[..., float]) -> StandardGate:
    gate = STANDARD_GATES[name]
    return StandardGate(gate.angles, lambda *a: cmath.exp(1j * phase(*a)) * gate.matrix(*a))


# OpenQASM 3's specification has these phases beside Qiskit's.
SPECIFIED_GATES = {
    "U": _with_phase("u3", lambda theta, phi, lam: theta / 2),
    "u2": _with_phase("u2", lambda phi, lam: -(phi + lam) / 2),
    "u3": _with_phase("u3", lambda theta, phi, lam: -(phi + lam) / 2),
}


def statements_alone(text: str) -> tuple[str, list[str]]:
    """The text without comments, pragmas and annotations, and notes on those and on includes."""
    text = _COMMENT.sub(lambda found: found[1] or " " + "\n" * found[0].count("\n"), text)
    notes: dict[str, None] = {}
    for found in _DIRECTIVE.finditer(text):
        if found[1] and _CHANGES_THE_GATE.search(found[1]):
            raise InputError(
                f"Line {line_at(text, found.start())} of the circuit has {quoted(found[1])}, a "
                "pragma that changes the gate and is not supported; give gates alone."
            )
        notes[f"The line {quoted(found[1] or found[2])} was not acted on."] = None
    for name in _INCLUDE.findall(text):
        if name not in _STANDARD_INCLUDES:
            notes[f"The included file {quoted(name)} was not opened; paste in what it adds."] = None
    shown = list(notes)[:_MOST_NOTES]
    if len(notes) > _MOST_NOTES:
        shown.append(f"{len(notes) - _MOST_NOTES} more pragmas or includes were left out too.")
    return _DIRECTIVE.sub("", text), shown


def refuse_unsupported(text: str) -> None:
    """Name the first construct, if any, that is OpenQASM but is not read here."""
    searches = ((kind, re.search(pattern, text, re.M)) for kind, pattern in _UNSUPPORTED.items())
    if uses := [(found.start(1), kind, found[1]) for kind, found in searches if found]:
        position, kind, words = min(uses)
        raise InputError(
            f"Line {line_at(text, position)} of the circuit uses {kind}{quoted(words)}, which is "
            "valid OpenQASM but is not supported; give a plain list of gates, with numbers for "
            "angles."
        ) from None


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
