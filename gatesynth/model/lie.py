"""The Lie algebra that the controls generate, graded by bracket depth."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.model.pauli import PauliSum, coordinates, pauli_basis, pauli_strings

# A bracket of unit vectors lies in the span if its part outside is smaller than this.
_INDEPENDENT = 1e-8


@dataclass(frozen=True, eq=False)
class LieClosure:
    """An orthonormal basis (dimension, 4ⁿ) in Pauli coordinates, with the depth of each row.

    The controls span the rows of depth 1, and brackets of up to k controls those of depth ≤ k.
    """

    qubits: int
    basis: Array
    depths: Array

    @property
    def dimension(self) -> int:
        return len(self.basis)

    @property
    def is_full(self) -> bool:
        """Whether the controls generate su(d), and so can make every gate."""
        return self.dimension == 4**self.qubits - 1

    @property
    def needs_brackets(self) -> bool:
        """Whether some direction is no combination of the controls."""
        return bool(self.depths.max() > 1)

    @property
    def matrices(self) -> Array:
        """The basis as Hermitian matrices, (dimension, d, d)."""
        return np.tensordot(self.basis, pauli_basis(self.qubits), 1)

    def depth_of(self, direction: PauliSum) -> int | None:
        """How many controls a bracket needs to reach a direction; None if none does."""
        vector = coordinates(direction.matrix)
        vector[0] = 0
        size, parts = np.linalg.norm(vector), self.basis @ vector
        if size == 0 or np.linalg.norm(vector - parts @ self.basis) > _INDEPENDENT * size:
            return None
        return int(self.depths[np.abs(parts) > _INDEPENDENT * size].max())

    def pauli_depths(self) -> dict[str, int | None]:
        """`depth_of` for every Pauli string but the identity."""
        return {s: self.depth_of(PauliSum.of(s)) for s in pauli_strings(self.qubits)[1:]}


def bracket(left: Array, right: Array) -> Array:
    """i[A, B], which is Hermitian when A and B are. Stacks broadcast."""
    return 1j * (left @ right - right @ left)


@lru_cache(maxsize=32)
def lie_closure(controls: tuple[PauliSum, ...]) -> LieClosure:
    """Bracket the newest directions with the controls until nothing new appears."""
    qubits = controls[0].qubits
    candidates = coordinates(np.array([control.matrix for control in controls]))
    candidates /= np.linalg.norm(candidates, axis=1, keepdims=True)
    generators = np.tensordot(candidates, pauli_basis(qubits), 1)
    basis = np.empty((0, 4**qubits))
    depths: list[int] = []
    while len(new := _new_directions(basis, candidates)):
        basis = np.vstack([basis, new])
        depths += [max(depths, default=0) + 1] * len(new)
        newest = np.tensordot(new, pauli_basis(qubits), 1)
        candidates = coordinates(bracket(generators[:, None], newest)).reshape(-1, 4**qubits)
    return LieClosure(qubits, basis, np.array(depths))


def _new_directions(basis: Array, candidates: Array) -> Array:
    """Gram-Schmidt with pivoting, which, unlike an SVD, keeps Pauli strings unmixed."""
    rest = candidates - candidates @ basis.T @ basis
    known = basis
    while len(rest := rest[np.linalg.norm(rest, axis=1) > _INDEPENDENT]):
        longest = rest[np.linalg.norm(rest, axis=1).argmax()]
        longest = longest - longest @ known.T @ known
        known = np.vstack([known, longest / np.linalg.norm(longest)])
        rest = rest - np.outer(rest @ known[-1], known[-1])
    return known[len(basis) :]
