"""A pulse as OpenQASM 2, using only gates of the original qelib1.inc."""

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from gatesynth.errors import InputError, quoted
from gatesynth.export.product_formula import ProductFormula, product_formula
from gatesynth.model.pulse import Pulse

_SMALLEST_TOLERANCE = 1e-10
# The gates, in time order, that turn a letter into Z, and those that turn it back.
_TO_Z = {"X": ["h"], "Y": ["sdg", "h"], "Z": []}
_FROM_Z = {"X": ["h"], "Y": ["h", "s"], "Z": []}


@dataclass(frozen=True)
class Qasm:
    """A circuit, and its Frobenius distance from the pulse's gate up to a global phase."""

    text: str
    error: float


def pulse_qasm(pulse: Pulse, tolerance: float = 1e-6) -> Qasm:
    """The circuit of a pulse, with q[0] as the leftmost factor.

    It is exact if the terms of each segment commute, as in a word of Pauli steps. Otherwise it is
    a product formula whose measured error is at most `tolerance`.
    """
    if not _SMALLEST_TOLERANCE <= tolerance <= 1:
        raise InputError(
            f"The tolerance is {quoted(tolerance)}; give one from {_SMALLEST_TOLERANCE:g} to 1."
        )
    formula = product_formula(pulse, tolerance)
    qubits = pulse.system.qubits
    lines = [
        "OPENQASM 2.0;",
        'include "qelib1.inc";',
        *_comments(pulse, formula),
        *_rotation_definitions(formula.strings),
        *_step_definitions(formula, [f"q{n}" for n in range(qubits)]),
        f"qreg q[{qubits}];",
        *_segments(formula, [f"q[{n}]" for n in range(qubits)]),
    ]
    return Qasm("\n".join(lines) + "\n", formula.error)


def _comments(pulse: Pulse, formula: ProductFormula) -> Iterator[str]:
    yield f"// A pulse of cost {pulse.cost:.6g} and duration {pulse.duration:.6g}, from gatesynth."
    if pulse.system.drift:
        yield f"// The drift {pulse.system.drift} is included."
    if pulse.before is not None:
        yield "// The free gates before and after the pulse are included."
    yield "// Qubit order: q[0] is the leftmost Kronecker factor. Qiskit's matrices have it last."
    if formula.repeats.any():
        yield f"// Product formula of order {formula.order}, {formula.rotations} Pauli rotations."
    else:
        yield "// Exact up to rounding: the terms of each segment commute."
    yield f"// Error against the pulse: {formula.error:.2e} (Frobenius norm, up to a global phase)."


def _rotation_name(string: str) -> str:
    letters = string.replace("I", "").lower()
    return f"r{letters}" if len(letters) == 1 else f"pauli_{letters}"


def _rotation(string: str, angle: str, wires: list[str]) -> str:
    used = [wire for wire, letter in zip(wires, string, strict=True) if letter != "I"]
    return f"{_rotation_name(string)}({angle}) {','.join(used)};"


def _rotation_definitions(strings: Iterable[str]) -> Iterator[str]:
    """exp(-i·theta·P/2): turn each letter into Z, gather the parity, rotate, and undo."""
    for letters in sorted({string.replace("I", "") for string in strings}):
        if len(letters) == 1:
            continue
        wires = [f"q{n}" for n in range(len(letters))]
        before, after = (
            [f"{gate} {w};" for w, letter in zip(wires, letters, strict=True) for gate in t[letter]]
            for t in (_TO_Z, _FROM_Z)
        )
        ladder = [f"cx {a},{b};" for a, b in itertools.pairwise(wires)]
        body = [*before, *ladder, f"rz(theta) {wires[-1]};", *reversed(ladder), *after]
        yield f"gate {_rotation(letters, 'theta', wires)[:-1]} {{ {' '.join(body)} }}"


def _step_definitions(formula: ProductFormula, wires: list[str]) -> Iterator[str]:
    """The gate steps_n repeats one step n times. Doubling keeps the text short for any n."""
    names = [f"a_{string.lower()}" for string in formula.strings]
    counts = {n >> shift for n in formula.repeats.tolist() for shift in range(n.bit_length())}
    for count in sorted(counts):
        if count == 1:
            body = [
                _rotation(formula.strings[k], f"{real_text(share)}*{names[k]}", wires)
                for k, share in formula.step
            ]
        else:
            half = _steps(count // 2, names, wires)
            body = [half, half]
            if count % 2 == 1:
                body.append(_steps(1, names, wires))
        yield f"gate {_steps(count, names, wires)[:-1]} {{"
        yield from (f"  {line}" for line in body)
        yield "}"


def _steps(count: int, angles: Iterable[str], wires: list[str]) -> str:
    return f"steps_{count}({','.join(angles)}) {','.join(wires)};"


def _segments(formula: ProductFormula, wires: list[str]) -> Iterator[str]:
    for angles, count in zip(formula.angles, formula.repeats, strict=True):
        if count:
            yield _steps(count, map(real_text, angles / count), wires)
        else:
            terms = zip(formula.strings, angles, strict=True)
            yield from (
                _rotation(string, real_text(angle), wires) for string, angle in terms if angle
            )


def real_text(number: float) -> str:
    """Full precision, with the decimal point that OpenQASM 2 wants even in 1e-05."""
    text = repr(float(number))
    return text if "." in text else text.replace("e", ".0e")
