"""Two-qubit gates up to one-qubit gates: U = K₁ exp(i(c₁XX + c₂YY + c₃ZZ)) K₂, in radians."""

import numpy as np

from gatesynth.model.arrays import Array, dagger, special

# In this basis one-qubit gates are real, and XX, YY and ZZ are diagonal.
MAGIC = np.array([[1, 1j, 0, 0], [0, 0, 1j, 1], [0, 0, 1j, -1], [1, -1j, 0, 0]]) / np.sqrt(2)
_ON_THE_FACE = 1e-9


def weyl_coordinates(gates: Array) -> Array:
    """(c₁, c₂, c₃) with π/4 ≥ c₁ ≥ c₂ ≥ |c₃| for each gate of a stack (..., 4, 4).

    Where c₁ = π/4 the two signs of c₃ are the same class, and c₃ ≥ 0 is returned.
    """
    magic = dagger(MAGIC) @ special(gates) @ MAGIC
    halves = np.angle(np.linalg.eigvals(np.swapaxes(magic, -1, -2) @ magic)) / 2
    # Other branches and orders of the eigenvalues differ by moves of the Weyl group: shifts by
    # π/2, permutations and pairs of sign changes. Folding undoes them.
    raw = (halves[..., [0, 1, 0]] + halves[..., [1, 2, 2]]) / 2
    centred = raw - np.pi / 2 * np.round(raw / (np.pi / 2))
    folded = -np.sort(-np.abs(centred), axis=-1)
    mirrored = (np.prod(centred, axis=-1) < 0) & (folded[..., 0] < np.pi / 4 - _ON_THE_FACE)
    folded[..., 2] *= np.where(mirrored, -1, 1)
    return folded


def interaction_time(gates: Array) -> Array:
    """t = c₁ + c₂ + |c₃|: the least time under one two-body Pauli if one-qubit gates are free.

    This is the theorem of Khaneja, Brockett and Glaser.
    """
    return np.abs(weyl_coordinates(gates)).sum(axis=-1)
