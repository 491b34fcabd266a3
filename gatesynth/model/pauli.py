"""Pauli strings and real sums of them. The leftmost letter is the first Kronecker factor."""

from __future__ import annotations

import itertools
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, reduce

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.model.arrays import Array

_LETTERS = {
    "I": np.array([[1, 0], [0, 1]], dtype=complex),
    "X": np.array([[0, 1], [1, 0]], dtype=complex),
    "Y": np.array([[0, -1j], [1j, 0]], dtype=complex),
    "Z": np.array([[1, 0], [0, -1]], dtype=complex),
}


@cache
def pauli_matrix(string: str) -> Array:
    """The read-only matrix of a string such as "XZ", with no factor ½."""
    matrix = reduce(np.kron, (_LETTERS[letter] for letter in string), np.ones((1, 1), complex))
    matrix.flags.writeable = False
    return matrix


@cache
def pauli_strings(qubits: int) -> tuple[str, ...]:
    """All 4ⁿ strings in alphabetical order, so that the identity comes first."""
    return tuple("".join(letters) for letters in itertools.product("IXYZ", repeat=qubits))


@cache
def pauli_basis(qubits: int) -> Array:
    """The matrices of `pauli_strings`, (4ⁿ, d, d): orthonormal under tr(A†B) / d."""
    basis = np.array([pauli_matrix(string) for string in pauli_strings(qubits)])
    basis.flags.writeable = False
    return basis


def qubit_count(dimension: int) -> int:
    """n for a dimension d = 2ⁿ."""
    return dimension.bit_length() - 1


def coordinates(hermitians: Array) -> Array:
    """The real coefficients (..., 4ⁿ) of Hermitian matrices (..., d, d) in `pauli_basis`."""
    d = hermitians.shape[-1]
    basis = pauli_basis(qubit_count(d)).reshape(d * d, d * d)
    return (hermitians.reshape(*hermitians.shape[:-2], d * d) @ basis.conj().T).real / d


def expansion(matrix: Array) -> dict[str, complex]:
    """The coefficients of any matrix by Pauli string, without the parts that are rounding error."""
    sizes = [2**n for n in range(1, limits.MAX_QUBITS + 1)]
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1] or len(matrix) not in sizes:
        raise InputError(
            f"A Hamiltonian must be a square matrix of a size in {sizes}; got {matrix.shape}."
        )
    if not np.isfinite(matrix).all():
        raise InputError("The Hamiltonian holds NaN or infinity; every entry must be finite.")
    parts = np.column_stack([coordinates(matrix), coordinates(-1j * matrix)])
    parts[np.abs(parts) <= 1e-12 * np.abs(matrix).max()] = 0
    strings = pauli_strings(qubit_count(len(matrix)))
    kept = np.flatnonzero(parts.any(axis=1)).tolist() or [0]
    return {strings[k]: complex(*(float(f"{part:.15g}") for part in parts[k])) for k in kept}


def bloch_vectors(states: Array) -> Array:
    """⟨X⟩, ⟨Y⟩ and ⟨Z⟩ of one-qubit states (n, 2), as (n, 3)."""
    return np.einsum("ni,kij,nj->nk", states.conj(), pauli_basis(1)[1:], states).real


def string_product(left: str, right: str) -> tuple[str, complex]:
    """The string and the phase of a product, by XY = iZ, YZ = iX and ZX = iY.

    The phase is imaginary if and only if the two strings anticommute.
    """
    string, phase = "", 1 + 0j
    for a, b in zip(left, right, strict=True):
        string += "IXYZ"["IXYZ".index(a) ^ "IXYZ".index(b)]
        if a != b and "I" not in (a, b):
            phase *= 1j if a + b in "XYZX" else -1j
    return string, phase


def body_count(string: str) -> int:
    """On how many qubits a string acts."""
    return len(string) - string.count("I")


@dataclass(frozen=True)
class PauliSum:
    """A non-zero Hermitian operator, as sorted (string, coefficient) terms. Build it with `of`."""

    terms: tuple[tuple[str, float], ...]

    @classmethod
    def of(cls, terms: str | Mapping[str, float]) -> PauliSum:
        """The checked sum of one Pauli string, or of strings with their coefficients."""
        given = {terms: 1.0} if isinstance(terms, str) else terms
        kept = tuple(sorted((s, float(c)) for s, c in given.items() if c != 0))
        if not kept:
            raise InputError("The Hamiltonian is zero; give at least one Pauli term, such as XX.")
        for string, _ in kept:
            _check_string(string, first=kept[0][0])
        return cls(kept).within(limits.SMALLEST_RATE, limits.LARGEST_RATE)

    @classmethod
    def from_matrix(cls, matrix: Array) -> PauliSum:
        """The Pauli expansion of a Hermitian matrix, without the terms that are rounding error."""
        terms = expansion(matrix)
        if any(coefficient.imag for coefficient in terms.values()):
            raise InputError("The Hamiltonian is not Hermitian; use real Pauli coefficients.")
        return cls.of({string: coefficient.real for string, coefficient in terms.items()})

    def within(self, smallest: float, largest: float) -> PauliSum:
        """This sum, if the size of each coefficient lies in that range."""
        for string, coefficient in self.terms:
            if not smallest <= abs(coefficient) <= largest:
                raise InputError(
                    f"The coefficient of {string} is {coefficient:g}; its size must lie between "
                    f"{smallest:g} and {largest:g}."
                )
        return self

    @property
    def qubits(self) -> int:
        return len(self.terms[0][0])

    @property
    def bodies(self) -> int:
        """The most qubits on which one term acts."""
        return max(body_count(string) for string, _ in self.terms)

    @property
    def has_identity(self) -> bool:
        return body_count(self.terms[0][0]) == 0

    @property
    def matrix(self) -> Array:
        return np.sum([c * pauli_matrix(string) for string, c in self.terms], axis=0)

    def __str__(self) -> str:
        """Text that reads back as the same sum, such as "0.5*XX-YY"."""
        parts = []
        for string, coefficient in self.terms:
            size = "" if abs(coefficient) == 1 else repr(abs(coefficient)).removesuffix(".0") + "*"
            parts.append(("-" if coefficient < 0 else "+") + size + string)
        return "".join(parts).removeprefix("+")


def _check_string(string: str, first: str) -> None:
    if not string or set(string) - set(_LETTERS):
        raise InputError(f"{quoted(string)} is not a Pauli string; use the letters I, X, Y and Z.")
    if len(string) > limits.MAX_QUBITS:
        raise InputError(
            f"{quoted(string)} acts on {len(string)} qubits; the limit is {limits.MAX_QUBITS}."
        )
    if len(string) != len(first):
        raise InputError(
            f"{first} and {string} act on different numbers of qubits; pad the shorter with I."
        )
