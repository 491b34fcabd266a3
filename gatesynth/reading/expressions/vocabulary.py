"""What the names in an expression mean. Letter case matters only for i, I and `OPERATORS`."""

import cmath
import difflib
import math
import re
from collections.abc import Callable, Sequence
from functools import reduce

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.arrays import Array, dagger
from gatesynth.model.gates import fourier
from gatesynth.model.pauli import PauliSum, pauli_matrix
from gatesynth.reading.expressions import algebra
from gatesynth.reading.expressions.algebra import Value
from gatesynth.reading.standard_gates import STANDARD_GATES, controlled

CONSTANTS: dict[str, complex] = {
    **dict.fromkeys(("pi", "π"), math.pi),
    **dict.fromkeys(("i", "j", "im"), 1j),
    "e": math.e,
    **dict.fromkeys(("deg", "degree", "degrees"), math.pi / 180),
    "rad": 1.0,
}
PLAIN_NUMBER = "write a plain number in place of a symbol or a unit, as docs/devices.md shows"
# After an operator, these say on which of the expression's sites it acts.
PLACES = "₀₁₂₃"

_RAISING = np.array([[0, 1], [0, 0]], dtype=complex)
_SPIN_NOTE = "Ix, Sz and the like are spin-½ operators, so Ix is X/2; for I ⊗ X write IX."
_LADDER_NOTE = (
    "The raising operator σ+ is (X + iY)/2 = |0⟩⟨1|, and σ- is |1⟩⟨0|; some authors swap the two."
)
_MODE_NOTE = "A mode was cut to two levels, so its lowering operator is |0⟩⟨1|, and a†a is |1⟩⟨1|."
# Operators whose convention differs between authors, each with the note that states ours.
OPERATORS: dict[str, tuple[Array, str]] = {
    **{s + a: (pauli_matrix(a.upper()) / 2, _SPIN_NOTE) for s in "IS" for a in "xyz"},
    **{s + "₊": (_RAISING, _LADDER_NOTE) for s in "σIS"},
    **{s + "₋": (_RAISING.T, _LADDER_NOTE) for s in "σIS"},
    **dict.fromkeys(("a₋", "b₋"), (_RAISING, _MODE_NOTE)),
    "n": (_RAISING.T @ _RAISING, "The number operator n is |1⟩⟨1| = (I − Z)/2."),
}
_STATES = {
    **dict.fromkeys("0g↑", (1.0, 0.0)),
    **dict.fromkeys("1er↓", (0.0, 1.0)),
    **{"+": (0.5**0.5, 0.5**0.5), "-": (0.5**0.5, -(0.5**0.5))},
}
_OF_NUMBERS: dict[str, Callable[[complex], complex]] = {
    "sin": cmath.sin,
    "cos": cmath.cos,
    "tan": cmath.tan,
    **dict.fromkeys(("asin", "arcsin"), cmath.asin),
    **dict.fromkeys(("acos", "arccos"), cmath.acos),
    **dict.fromkeys(("atan", "arctan"), cmath.atan),
    **dict.fromkeys(("log", "ln"), cmath.log),
}
_NOT_FINITE = re.compile(r"(nan|inf|infinity|indeterminate|complexinfinity)(i|j|im)?")
_SIGMA = re.compile(r"(?:σ|sigma|pauli)_?([xyzi0-3])")


def pauli_string(name: str) -> str | None:
    """The Pauli string that a name such as XX, xx or σx spells. In iX, the i is a number."""
    if sigma := _SIGMA.fullmatch(name.lower()):
        return sigma[1].upper().translate(str.maketrans("0123", "IXYZ"))
    name = name.replace("𝟙", "I")
    if re.fullmatch("[IXYZixyz]+", name) and not re.fullmatch("i[IXYZ]*|I[xyz]", name):
        return name.upper()
    return None


def lookup(name: str) -> Value:
    """The number or the matrix that a name stands for."""
    if string := pauli_string(name):
        return PauliSum.of(string).matrix
    if name in OPERATORS:
        return OPERATORS[name][0]
    key = name.lower()
    if key in CONSTANTS:
        return CONSTANTS[key]
    if key in STANDARD_GATES:
        return call(name, [])
    if _NOT_FINITE.fullmatch(key):
        raise InputError(f"The input holds {quoted(name)}; every number must be finite.")
    if key in _FUNCTIONS:
        raise InputError(f"{name} is a function; write its argument straight after it: {name}(…).")
    # The imaginary unit may be written with no space after it: iXX, ipi.
    rest = name[1:]
    if name[0] in "ij" and (rest.lower() == "pi" or pauli_string(rest)):
        return 1j * lookup(rest)
    raise _unknown(name)


def ket(letters: str, others: set[str]) -> Array:
    """The column of a state such as 01 or ge. `others` are the expression's other letters."""
    named = {*letters, *others}
    if not named <= set(_STATES) or len({_STATES[each] for each in named}) < len(named):
        raise InputError(
            f"The states {quoted(', '.join(sorted(named)))} are not those of a qubit; call its "
            "two levels 0 and 1, or g and e."
        )
    algebra.check_dimension(2 ** len(letters))
    return reduce(np.kron, (np.array([_STATES[each]], dtype=complex).T for each in letters))


def is_operator(name: str) -> bool:
    return bool(pauli_string(name)) or name in OPERATORS or name.lower() in STANDARD_GATES


def is_function(name: str) -> bool:
    key = name.lower()
    return key in _FUNCTIONS or (key in STANDARD_GATES and STANDARD_GATES[key].angles > 0)


def is_numeric(name: str) -> bool:
    """Whether a name is a number, or a function that makes numbers of numbers."""
    return name.lower() in (*CONSTANTS, "sqrt", "exp", *_OF_NUMBERS)


def call(name: str, arguments: Sequence[Value]) -> Value:
    """A function, or a gate with angles, applied to its arguments."""
    key = name.lower()
    if key in _FUNCTIONS and (arguments or key not in STANDARD_GATES):
        count, function = _FUNCTIONS[key]
        _check_count(name, count or max(len(arguments), 1), arguments)
        return function(*arguments)
    gate = STANDARD_GATES[key]
    _check_count(name, gate.angles, arguments)
    return gate.matrix(*(algebra.real(angle, f"The angle of {name}") for angle in arguments))


def _check_count(name: str, count: int, arguments: Sequence[Value]) -> None:
    if len(arguments) != count:
        raise InputError(
            f"{name} takes {count} argument{'s' * (count != 1)}, not {len(arguments)}; "
            f"write {name}({', '.join('…' * count)}), with a point for decimals."
        )


def _unknown(name: str) -> InputError:
    known = [*STANDARD_GATES, *_FUNCTIONS, *CONSTANTS]
    close = difflib.get_close_matches(name[:40].lower(), known, n=1, cutoff=0.7)
    cure = "use names such as pi, XX, σ+, Sz, CNOT and exp, and"
    if close:
        cure = f"did you mean {close[0].upper() if name.isupper() else close[0]}? If not,"
    return InputError(f"{quoted(name)} is no known name; {cure} {PLAIN_NUMBER}.")


def _of_number(function: Callable[[complex], complex]) -> Callable[[Value], Value]:
    def apply(value: Value) -> Value:
        if isinstance(value, np.ndarray):
            raise InputError(f"{function.__name__} takes a number here, not a matrix.")
        try:
            return function(value)
        except ValueError:
            raise OverflowError from None

    return apply


def _whole(value: Value, role: str, low: int, high: int) -> int:
    number = algebra.real(value, role)
    if number not in range(low, high + 1):
        raise InputError(f"{role} must be a whole number from {low} to {high}.")
    return int(number)


def _identity(size: Value) -> Array:
    return np.eye(_whole(size, "The size of the identity", 2, algebra.MAX_DIMENSION), dtype=complex)


def _diagonal(*entries: Value) -> Array:
    if len(entries) == 1 and np.ndim(entries[0]) == 1:
        entries = tuple(np.asarray(entries[0]))
    if any(np.ndim(entry) for entry in entries):
        raise InputError("diag takes numbers; write diag(1, 1, 1, -1).")
    algebra.check_dimension(len(entries))
    return np.diag(np.array(entries, dtype=complex))


def _controlled(gate: Value) -> Array:
    algebra.check_dimension(2 * len(algebra.square(gate)))
    return controlled(algebra.square(gate))


# Names, the number of arguments (None: any), and the function.
_TABLE: list[tuple[str, int | None, Callable[..., Value]]] = [
    ("exp expm matrixexp", 1, algebra.exp),
    ("sqrt sqrtm", 1, algebra.sqrt),
    ("matrixpower matrix_power pow", 2, algebra.power),
    ("kron tensor kroneckerproduct", None, algebra.kron),
    ("inv inverse", 1, lambda value: algebra.power(value, -1.0)),
    ("dag dagger adjoint conjugatetranspose", 1, lambda value: dagger(algebra.square(value))),
    ("transpose", 1, lambda value: algebra.square(value).T),
    ("conj conjugate", 1, np.conj),
    ("controlled ctrl", 1, _controlled),
    ("diag diagonalmatrix", None, _diagonal),
    ("eye qeye identity identitymatrix", 1, _identity),
    ("qft", 1, lambda n: fourier(_whole(n, "The qubits of QFT", 1, limits.MAX_QUBITS))),
    ("paulimatrix", 1, lambda k: pauli_matrix("IXYZ"[_whole(k, "A Pauli index", 0, 3)])),
    ("complex", 2, lambda re, im: algebra.add(re, 1j * im)),
    ("rational", 2, algebra.divide),
    ("deg2rad radians", 1, lambda angle: angle * math.pi / 180),
    ("cis", 1, lambda angle: algebra.exp(1j * angle)),
    *((name, 1, _of_number(function)) for name, function in _OF_NUMBERS.items()),
    # Constructors and casts, which leave the value as it is.
    ("array asarray matrix immutablematrix immutabledensematrix", 1, np.positive),
    ("mutabledensematrix matrixform operator qobj full n", 1, np.positive),
    ("float32 float64 complex64 complex128", 1, np.positive),
]
_FUNCTIONS = {name: (count, do) for names, count, do in _TABLE for name in names.split()}
