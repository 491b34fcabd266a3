"""Hamiltonians as people give them: XX, X0 X1, σx⊗σx, log(CNOT), matrices and objects."""

import itertools
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.pauli import PauliSum
from gatesynth.model.system import check_controls, every_pauli
from gatesynth.reading import notation
from gatesynth.reading.characters import plain
from gatesynth.reading.expressions.evaluation import parse_expression
from gatesynth.reading.expressions.expansion import Expansion, Terms
from gatesynth.reading.objects import library_of
from gatesynth.reading.readings import Hamiltonian
from gatesynth.reading.register import Register
from gatesynth.reading.sites import spell_out
from gatesynth.reading.sources import read_source
from gatesynth.reading.splitting import split_outside_brackets
from gatesynth.reading.text import latex
from gatesynth.reading.text.literals import with_commas
from gatesynth.reading.text.printouts import left_side_note, without_keywords

_EXAMPLE = "such as XX or 0.5*XX + 0.5*YY"
_NAMING = re.compile(r"^[^=(\[]{1,30}(?<![-+*/@])=")
# A sum continues after a line that ends with an operator, and on a line that starts with one.
_WRAP = re.compile(r"(?<=[-+*/@⊗=])(?<![_^σ][-+])\n|\\\n|(?<![,;])\n(?=[+*/@⊗]|- )")
_SIGNED_LINE = re.compile(r"(?<![-+*/@⊗=,;])\n[-+]")
_EVERY_PAULI = re.compile(r"\s*all\s*(?::|$)(.*)", re.IGNORECASE | re.DOTALL)


def parse_hamiltonian(source: Any) -> PauliSum:
    """One Hamiltonian on its own. `str` of a sum reads back as that sum."""
    return parse_together([source])[0]


def parse_together(sources: Iterable[Any]) -> tuple[PauliSum, ...]:
    """Hamiltonians in which a site is the same qubit throughout."""
    group = list(map(read_one, sources))
    return placed(group, Register(group), keep_trace=True)[0]


def parse_controls(source: Any) -> tuple[PauliSum, ...]:
    """A list of controls on its own."""
    group = read_list(source)
    check_controls(controls := placed(group, Register(group))[0])
    return controls


def show_controls(controls: tuple[PauliSum, ...]) -> str:
    """Text that `parse_controls` reads back."""
    qubits = controls[0].qubits
    if len(controls) > limits.MOST_SPELT_OUT and controls == every_pauli(qubits):
        return f"all:{qubits}"
    return ",".join(map(str, controls))


def read_one(source: Any) -> Hamiltonian:
    """One Hamiltonian, still in its own qubit order. Text is never read as a path."""
    if isinstance(source, PauliSum):
        return Hamiltonian(dict(source.terms), order="settled")
    if isinstance(source, str):
        return _read_text(_lines(source).replace("\\\n", " "))
    reading = read_source(source, None)
    terms = dict(PauliSum.from_matrix(np.asarray(reading.array, dtype=complex)).terms)
    return Hamiltonian(terms, reading.notes, reading.order, reading.sites, reading.hints_if_big)


def read_list(source: Any) -> list[Hamiltonian]:
    """Text with commas, semicolons or new lines between Hamiltonians, a list of them, or one.

    "all:2" is every Pauli string on two qubits.
    """
    notes = []
    if isinstance(source, str) and (every := _EVERY_PAULI.fullmatch(source)):
        source = _every_pauli(every[1].strip())
    elif isinstance(source, str):
        lines = _lines(source)
        _refuse_decimal_comma(lines)
        source = filter(str.strip, split_outside_brackets(_WRAP.sub(" ", lines), ",;\n"))
        if _SIGNED_LINE.search(lines):
            notes.append(
                "A line that starts with + or with a spaced - was joined to the one above, and "
                "one like -XX was not; put commas between controls to be sure."
            )
    elif isinstance(source, Mapping):
        notes.append("Each key of the dictionary is one control; its values were not read.")
    elif not _is_list(source):
        source = [source]
    items = list(itertools.islice(source, limits.MAX_CONTROLS + 1))
    if not 1 <= len(items) <= limits.MAX_CONTROLS:
        raise InputError(
            f"There are {'too many' if items else 'no'} controls; give between 1 and "
            f"{limits.MAX_CONTROLS}, such as IX, IZ, XI, ZI, XX."
        )
    first, *rest = map(read_one, items)
    return [replace(first, notes=(*notes, *first.notes)), *rest]


def placed(
    group: Sequence[Hamiltonian], register: Register, keep_trace: bool = False
) -> tuple[tuple[PauliSum, ...], list[str]]:
    """The Hamiltonians in our qubit order, with the notes on them."""
    sums, notes = [], list[str]()
    for read in group:
        wires, count, on_order = register.place(read)
        terms = {}
        for string, coefficient in read.terms.items():
            letters = dict(zip(wires, string, strict=True))
            terms["".join(letters.get(wire, "I") for wire in range(count))] = coefficient
        whole = PauliSum.of(terms)
        kept, on_trace = (whole, ()) if keep_trace else traceless(whole)
        sums.append(kept)
        notes += read.notes + on_order + on_trace
    return tuple(sums), notes


def traceless(whole: PauliSum) -> tuple[PauliSum, tuple[str, ...]]:
    """The sum without its multiple of the identity, and a note if it had one."""
    if not whole.has_identity:
        return whole, ()
    if len(whole.terms) == 1:
        raise InputError(f"{quoted(whole)} is the identity, which only changes the phase; drop it.")
    return PauliSum(whole.terms[1:]), (
        f"The trace of {quoted(whole)} only changes the global phase, and was dropped.",
    )


def _every_pauli(qubits: str) -> tuple[PauliSum, ...]:
    if qubits not in ("1", "2", "3"):
        raise InputError(
            "For every Pauli string on 1, 2 or 3 qubits, write all:1, all:2 or all:3, and nothing "
            f"beside it; the limit is {limits.MAX_CONTROLS} controls."
        )
    return every_pauli(int(qubits))


def _is_list(source: Any) -> bool:
    """A matrix has rows and a library's sum has terms, but each is one Hamiltonian."""
    if library_of(source):
        return type(source).__name__ == "PauliList"
    is_matrix = len(getattr(source, "shape", ())) == 2
    return isinstance(source, Iterable) and not is_matrix and not isinstance(source, bytes)


def _lines(text: str) -> str:
    """Plain text with single spaces and no blank lines. LaTeX's spaces are no separators."""
    text = re.sub(r"\\[,;]", " ", plain(text))
    if latex.is_latex(text):
        text = latex.without_alignment(text)
    return "\n".join(" ".join(line.split()) for line in text.split("\n") if line.strip())


def _read_text(text: str) -> Hamiltonian:
    if re.fullmatch("[IXYZ]+|[ixyz]+", text):
        return Hamiltonian(dict(PauliSum.of(text.upper()).terms))
    if not text:
        raise InputError(f"The Hamiltonian is empty; give a sum of Pauli strings, {_EXAMPLE}.")
    _refuse_decimal_comma(text)
    formula = latex.latex_expression(text.replace("\n", " ")) if latex.is_latex(text) else text
    formula = without_keywords(formula)
    right = _NAMING.sub("", formula)
    try:
        spelt = spell_out(right, hamiltonian=True)
        walk = Expansion(sites=len(spelt.sites))
        terms = _real(walk.terms(parse_expression(with_commas(spelt.text))), text)
    except InputError as error:
        raise notation.symbol_error(right) or error from None
    notes = (*left_side_note(formula.removesuffix(right)), *spelt.notes, *walk.notes)
    return Hamiltonian(dict(terms.terms), notes, walk.order(spelt.order, terms.qubits), spelt.sites)


def _real(terms: Terms, text: str) -> PauliSum:
    if "" in terms:
        raise InputError(f"{quoted(text)} has no Pauli string; write it {_EXAMPLE}.")
    # Rounding errors, such as cos(π/2), are dropped. The threshold is relative, to suit any unit.
    rounding = 1e-15 * max((abs(c) for s, c in terms.items() if s.strip("I")), default=0)
    if any(abs(coefficient.imag) > rounding for coefficient in terms.values()):
        raise InputError(f"{quoted(text)} is not Hermitian; use real coefficients, or add + h.c.")
    return PauliSum.of({s: c.real for s, c in terms.items() if not abs(c.real) < rounding})


def _refuse_decimal_comma(text: str) -> None:
    """Commas in brackets separate entries or arguments, as in diag(0,0,0,1)."""
    parts = [] if "[" in text else split_outside_brackets(text, ",")
    for left, right in itertools.pairwise(parts):
        if right[:1].isdigit() and (whole := re.search(r"(?<![\w.])\d{1,20}$", left)):
            raise InputError(
                f"The comma in {quoted(f'{whole[0]},{right}', 20)} may be a decimal comma or a "
                "separator; write decimals with a point, as in 0.5*XX."
            )
