"""Array types, and the few operations on stacks of small matrices that everything needs."""

from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

# "exact" works in SU(d); "free" accepts any global phase.
Phase = Literal["exact", "free"]


def dagger(matrices: Array) -> Array:
    """The conjugate transpose of each matrix of a stack."""
    return np.conj(np.swapaxes(matrices, -1, -2))


def evolve(hamiltonians: Array) -> Array:
    """exp(-iH) for each Hermitian matrix H of a stack (..., d, d)."""
    energies, vectors = np.linalg.eigh(hamiltonians)
    return (vectors * np.exp(-1j * energies)[..., None, :]) @ dagger(vectors)


def special(unitaries: Array) -> Array:
    """A multiple of each unitary that has determinant 1."""
    angles = np.angle(np.linalg.det(unitaries.astype(complex))) / unitaries.shape[-1]
    return unitaries * np.exp(-1j * np.asarray(angles))[..., None, None]


def allowed_phases(dimension: int, phase: Phase) -> Array:
    """The factors by which a target in SU(d) may be multiplied: 1, or every d-th root of 1."""
    count = dimension if phase == "free" else 1
    return np.exp(2j * np.pi * np.arange(count) / dimension)


def distance(made: Array, target: Array, phase: Phase) -> Array:
    """‖made − target‖_F for matrices of SU(d); with a free phase, the least over the multiples.

    With a free phase the target may have any determinant.
    """
    if phase == "free":
        target = special(target)
    factors = allowed_phases(made.shape[-1], phase)
    return np.min([np.linalg.norm(made - f * target, axis=(-2, -1)) for f in factors], axis=0)
