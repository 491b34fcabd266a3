"""Operations on numbers and small matrices that refuse what is undefined or too large."""

import cmath
import math
from functools import reduce

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError
from gatesynth.model.arrays import Array, dagger, evolve
from gatesynth.reading.unitarity import defect

Value = complex | Array

MAX_DIMENSION = 2**limits.MAX_QUBITS
SIZE_LIMIT = f"the limit is {limits.MAX_QUBITS} qubits, {MAX_DIMENSION} × {MAX_DIMENSION}"


def size_text(value: Value) -> str:
    return " × ".join(map(str, np.shape(value))) or "a number"


def finite(value: Value) -> Value:
    """The value, if finite. A real one becomes a float: -0j would change the sign of √-1."""
    if isinstance(value, np.ndarray):
        if np.isfinite(value).all():
            return value
    elif cmath.isfinite(value):
        return complex(value) if value.imag else float(value.real)
    raise OverflowError


def real(value: Value, role: str) -> float:
    """The value as a real number. A huge angle or power is refused, as too imprecise."""
    if isinstance(value, np.ndarray) or value.imag:
        raise InputError(f"{role} must be a real number, such as 0.5 or pi/4.")
    _check_scale(abs(value), role)
    return value.real


def square(value: Value) -> Array:
    if not isinstance(value, np.ndarray) or value.shape != (len(value), len(value)):
        raise InputError(f"A square matrix is needed where the input has {size_text(value)}.")
    check_dimension(len(value))
    return value


def check_dimension(dimension: int) -> None:
    if dimension > MAX_DIMENSION:
        shown = dimension if dimension < 1e6 else "millions"
        raise InputError(f"The matrix would be {shown} × {shown}; {SIZE_LIMIT}.")


def add(left: Value, right: Value) -> Value:
    if getattr(left, "shape", ()) != getattr(right, "shape", ()):
        raise InputError(
            f"Terms of different sizes, {size_text(left)} and {size_text(right)}, cannot be "
            "added; give each the same qubits, with I for the identity and i for √-1."
        )
    return left + right


def with_identities(terms: list[Value]) -> list[Value]:
    """In a sum of operators, a number c or c·I means c times the identity of their size."""
    size = max((len(term) for term in terms if isinstance(term, np.ndarray)), default=0)

    def widened(term: Value) -> Value:
        if not isinstance(term, np.ndarray):
            return term * np.eye(size)
        return term[0, 0] * np.eye(size) if np.array_equal(term, term[0, 0] * np.eye(2)) else term

    return list(map(widened, terms)) if size else terms


def conjugate(terms: list[Value], sign: int) -> Value:
    """What h.c. stands for after these terms and this sign."""
    matrices = [square(term) if np.ndim(term) else np.array([[term]]) for term in terms]
    doubled = {np.abs(m - sign * dagger(m)).max() <= 1e-12 * np.abs(m).max() for m in matrices}
    if len(doubled) != 1:
        raise InputError("It is unclear what h.c. covers; add brackets, as in Z + (σ+ + h.c.).")
    return np.conj(np.transpose(reduce(add, terms)))


def multiply(left: Value, right: Value) -> Value:
    if not isinstance(left, np.ndarray) or not isinstance(right, np.ndarray):
        return left * right
    if left.ndim != 2 or right.ndim != 2 or left.shape[1] != len(right):
        raise InputError(
            f"Matrices of different sizes, {size_text(left)} and {size_text(right)}, cannot be "
            "multiplied; pad the smaller, as in kron(H, I). I is the identity, and i is √-1."
        )
    check_dimension(max(*left.shape, *right.shape))
    return left @ right


def divide(left: Value, right: Value) -> Value:
    if isinstance(right, np.ndarray):
        raise InputError("A matrix cannot divide; multiply by its inverse, inv(…).")
    if right == 0:
        raise ZeroDivisionError
    return left / right


def kron(*factors: Value) -> Array:
    matrices = [square(factor) for factor in factors]
    check_dimension(math.prod(map(len, matrices)))
    return reduce(np.kron, matrices)


def exp(value: Value) -> Value:
    if not isinstance(value, np.ndarray):
        _check_scale(abs(value), "The exponent")
        return cmath.exp(value)
    _check_scale(np.abs(square(value)).max(), "The exponent")
    if np.abs(value + dagger(value)).max() <= 1e-14 * np.abs(value).max():
        return evolve(1j * value)
    from scipy.linalg import expm

    return expm(value)


def sqrt(value: Value) -> Value:
    return power(value, 0.5) if isinstance(value, np.ndarray) else cmath.sqrt(value)


def power(base: Value, exponent: Value) -> Value:
    """The principal power. For a fraction of a gate, the eigenvalue −1 counts as exp(+iπ)."""
    if not isinstance(base, np.ndarray):
        if base == math.e:
            return exp(exponent)
        if isinstance(exponent, np.ndarray):
            raise InputError("Only e can be raised to a matrix; write exp(…).")
        _check_scale(abs(exponent), "The power")
        return base**exponent
    times = real(exponent, "The power of a matrix")
    if times.is_integer():
        try:
            return np.linalg.matrix_power(square(base), int(times))
        except np.linalg.LinAlgError:
            raise InputError("The matrix has no inverse; a gate must be unitary.") from None
    return _fractional_power(square(base), times)


def _fractional_power(gate: Array, times: float) -> Array:
    from scipy.linalg import schur

    if not defect(gate) <= 1e-9:
        raise InputError("Only a unitary matrix has a root here; give it to full precision.")
    triangle, vectors = schur(gate, output="complex")
    angles = np.angle(np.diag(triangle))
    angles[angles < 1e-9 - np.pi] += 2 * np.pi
    return (vectors * np.exp(1j * times * angles)) @ dagger(vectors)


def _check_scale(size: float, role: str) -> None:
    if not size <= limits.LARGEST_SCALE:
        raise InputError(f"{role} is too large, {size:.3g}; the limit is {limits.LARGEST_SCALE:g}.")
