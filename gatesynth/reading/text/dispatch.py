"""Deciding whether a text is OpenQASM, a name, JSON, LaTeX, a table or a formula."""

import itertools
import json
import re
from dataclasses import replace
from typing import Any

import numpy as np

from gatesynth.errors import InputError, quoted
from gatesynth.model.gates import fourier
from gatesynth.reading import parsing
from gatesynth.reading.characters import plain
from gatesynth.reading.expressions.evaluation import MAX_TOKENS
from gatesynth.reading.qasm.reader import is_qasm, read_qasm
from gatesynth.reading.readings import Reading
from gatesynth.reading.standard_gates import STANDARD_GATES
from gatesynth.reading.structures import read_structure
from gatesynth.reading.text.formulas import has_matrix, read_formula
from gatesynth.reading.text.latex import is_latex, latex_expression
from gatesynth.reading.text.printouts import octave_table, undecorated
from gatesynth.reading.text.tables import read_table

_WORD = re.compile(r"[A-Za-z]{1,20}|[0-9]{1,20}(?:\.[0-9]{0,20})?|\S")
_WRAPPED = re.compile(r"""(["'`])([^"'`]*)\1""")
_DENOMINATOR = re.compile(r"\d/([1-9]\d{1,8})(?![\d.])")
_MAX_LINES = 2_000
_QISKIT_HINT = (
    "This looks like Qiskit's output, and was read with the first qubit leftmost; choose the "
    "qubit order little if qubit 0 is to be the first."
)


def read_text(text: str, qubits: int | None) -> Reading:
    """What a text holds. The bare names I and QFT take the size `qubits`."""
    text = plain(text)
    if is_qasm(text):
        return read_qasm(re.sub(r"(?m)^```.*", "", text))
    text = _within_limits(text)
    text = undecorated(octave_table(text))
    if wrapped := _WRAPPED.fullmatch(text.strip()):
        text = wrapped[2]
    if not text.strip():
        raise InputError("The input is empty; give a gate's name, an expression or a matrix.")
    if reading := _read_name(text.strip(), qubits) or _read_json(text.strip()):
        return reading
    if is_latex(text):
        return read_formula(latex_expression(text))
    reading = None if has_matrix(text) else read_table(text)
    if reading is None:
        reading = read_formula(text)
    if reading.order == "open" and (below := [int(q) for q in _DENOMINATOR.findall(text)]):
        # A fraction p/q from `format rat` is a convergent, and so within 1/q² of its number.
        reading = replace(reading, rounding=max(reading.rounding, min(below) ** -2))
    if "input_dims" in text and len(reading.array) > 2:
        return replace(reading, hints_if_big=(_QISKIT_HINT,))
    return reading


def _within_limits(text: str) -> str:
    """The text with its blank stretches shortened, unless it is too long to be one gate."""
    lines = (line for line in text.split("\n") if line.strip(" \t,;"))
    text = re.sub(" {9,}", " " * 8, "\n".join(lines))
    words = itertools.islice(_WORD.finditer(text), MAX_TOKENS + 1)
    if sum(1 for _ in words) + text.count("\t") > MAX_TOKENS or len(text) > 10 * MAX_TOKENS:
        raise parsing.too_long(MAX_TOKENS)
    if text.count("\n") > _MAX_LINES and not text.lstrip().startswith(("[", "{")):
        raise InputError(f"The input has more than {_MAX_LINES:,} lines; give just the gate.")
    return text


def _read_name(text: str, qubits: int | None) -> Reading | None:
    name = re.sub("[ -]", "_", text).upper()
    if name in ("I", "IDENTITY"):
        return Reading(np.eye(2 ** (qubits or 1)), name, order="fixed")
    if name == "QFT":
        return Reading(fourier(qubits or 2), name, order="fixed")
    # Pauli-X, Hadamard gate, C-NOT and controlled-Z have their names in textbooks.
    key = re.sub("^pauli_|_gate$", "", name.lower())
    key = re.sub("^(c(?:ontrolled)?_){1,2}", lambda found: "c" * found[0].count("_"), key)
    gate = STANDARD_GATES.get(key.replace("sqrt_", "sqrt"))
    if gate is None or gate.angles:
        return None
    return Reading(gate.matrix(), name, order="fixed")


def _read_json(text: str) -> Reading | None:
    is_object = re.match(r'[\[\s]*\{\s*"', text) is not None
    if not is_object and not re.search(r'"|null|NaN', text):
        return None  # As an expression, 0.70 keeps the last zero, which shows its precision.
    try:
        data = json.loads(text, object_pairs_hook=_distinct_keys, parse_int=float)
    except RecursionError:
        raise parsing.too_deep() from None
    except json.JSONDecodeError as error:
        if not is_object:
            return None
        raise InputError(
            f"The JSON cannot be read at {quoted(text[error.pos :], 20)}: {error.msg}. Check its "
            "quotes, commas and brackets."
        ) from None
    return None if isinstance(data, str) else read_structure(data)


def _distinct_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(mapping := dict(pairs)) < len(pairs):
        raise InputError("The JSON gives one key twice; keep one of them.")
    return mapping
