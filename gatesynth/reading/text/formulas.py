"""An expression, or a matrix in brackets, among the titles and names that come with it."""

import contextlib
import re
from dataclasses import replace

import numpy as np

from gatesynth.errors import InputError, quoted
from gatesynth.model.pauli import qubit_count
from gatesynth.reading import notation
from gatesynth.reading.expressions.evaluation import Evaluation, parse_expression
from gatesynth.reading.readings import Reading
from gatesynth.reading.sites import spell_out
from gatesynth.reading.splitting import split_outside_brackets
from gatesynth.reading.text.entries import respell
from gatesynth.reading.text.literals import is_rows_alone, with_commas
from gatesynth.reading.text.printouts import left_side_note, skipped_note, without_keywords
from gatesynth.reading.unitarity import is_unitary, printed_rounding

_MATRIX = re.compile(r"\[\s*[\[(]|\{\s*\{|(?<!\w)\[[^][;\n]*[;\n]")
_NAMING = re.compile(r"^[^\[{;\n]*(?<![-+*/@^])(?<!\(wires)[=:]")
_JULIA_TYPE = re.compile(r"\b(?:Complex(?:F\d+|\{\w+\})|(?:Float|Int)\d+|Bool|Number|Any)(?=\[)")
_AFTERTHOUGHT = re.compile(r"//\s*(?:MatrixForm|N)\b")
# Signs that the text is Mathematica's or SymPy's.
_I_IS_IMAGINARY = re.compile(r"[A-Za-z]\[|\{\s*\{|Matrix\(")


def has_matrix(text: str) -> bool:
    return _MATRIX.search(text) is not None or is_rows_alone(_after_titles(text))


def read_formula(text: str) -> Reading:
    whole, skipped = _chosen(_statements(without_keywords(text)))
    formula = _NAMING.sub("", whole)
    notes = skipped_note(skipped) + left_side_note(whole.removesuffix(formula))
    formula = formula.strip("; \t\n")
    reading = _evaluated(formula)
    label = "matrix" if reading.order in ("open", "mixed") and has_matrix(formula) else formula
    return replace(reading, label=label, notes=notes + reading.notes)


def _evaluated(formula: str) -> Reading:
    """Ix and Sx are spin operators, unless only their other meaning gives a gate."""
    for text in dict.fromkeys([formula, notation.without_spins(formula)]):
        with contextlib.suppress(InputError):
            reading = _value(text)
            notes = () if text == formula else (notation.NO_SPINS_NOTE,)
            if reading.order == "open" or is_unitary(reading.array, reading.rounding):
                return replace(reading, notes=reading.notes + notes)
    if notation.EXPONENTIAL.search(formula) and (error := notation.symbol_error(formula)):
        raise error
    return _value(formula)  # It fails here or later, with its own cause.


def _value(formula: str) -> Reading:
    spelt = spell_out(respell(_AFTERTHOUGHT.sub("", _JULIA_TYPE.sub("", formula))))
    walk = Evaluation(_I_IS_IMAGINARY.search(spelt.text) is not None, len(spelt.sites))
    array = np.asarray(walk.of(parse_expression(with_commas(spelt.text))))
    order = walk.order(spelt.order, qubit_count(len(np.atleast_1d(array))))
    notes = (*spelt.notes, *walk.notes)
    return Reading(array, "", notes, printed_rounding(walk.numerals), order, spelt.sites)


def _after_titles(text: str) -> str:
    start = re.search(r"(?m)^[ \t]*\[", text)
    return text[start.start() :].strip() if start else ""


def _statements(text: str) -> list[str]:
    """The lines, joined where a bracket, an operator or a row of the same matrix goes on."""
    statements: list[str] = []
    for line in filter(None, map(str.strip, split_outside_brackets(text, "\n"))):
        last = statements[-1] if statements else ""
        if last and (
            (last[-1] in "+-*/@⊗^" and re.search(r"[\w)\]}] ?.$", last[-3:]))
            or re.match(r"[*/@⊗] ?[\w(\[{√]|[+-] ", line)
            or (is_rows_alone(f"{last}{line}".replace("[[", ";")))
        ):
            statements[-1] += " " + line
        else:
            statements.append(line)
    return statements


def _chosen(statements: list[str]) -> tuple[str, list[str]]:
    """The one statement that is the gate, and the others."""
    matrices = [s for s in statements if has_matrix(s) and not s.endswith(":")]
    candidates = matrices or [s for s in statements if s[-1] not in ":="] or statements
    if not candidates:
        raise InputError("The input holds no formula; give an expression or a matrix.")
    if len(candidates) > 1:
        raise InputError(
            f"The input has {len(candidates)} separate parts, {quoted(candidates[0], 20)} and "
            f"{quoted(candidates[1], 20)} among them; give one gate, or join them with @."
        )
    index = statements.index(candidates[0])
    for later in statements[index + 1 :]:
        if "=" in later or later[0] in "-+*/@⊗^.'†":
            raise InputError(
                f"The line {quoted(later)} after the matrix may change it; give the gate alone."
            )
    return candidates[0], statements[:index] + statements[index + 1 :]
