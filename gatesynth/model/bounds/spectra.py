"""Eigenvalues of stacks of unitaries, and the shortest traceless logarithm that has them."""

import numpy as np

from gatesynth.model.arrays import Array, dagger

# An angle or an amplitude this small may be a rounding error, so no bound depends on it.
NOISE = 1e-13
# Rounding errors grow with the largest tangent. Some phase keeps it below cot(π / 2(d + 1)).
_STEEPEST = 30


def eigenvalues(unitaries: Array) -> Array:
    """Of a stack (..., d, d), from the Hermitian Cayley transform tan(θ/2) = i(1 − U) / (1 + U).

    The general eigensolver is slower, and fails to converge on some nearly scalar matrices.
    """
    d = unitaries.shape[-1]
    stack = unitaries.reshape(-1, d, d)
    found, left = np.full((len(stack), d), np.nan, complex), np.arange(len(stack))
    # d eigenvalues cannot all be near d + 1 poles. The offset keeps those off simple fractions.
    for turn in np.exp(1j * (0.1 + 2 * np.pi * np.arange(d + 1) / (d + 1))):
        resolvent = np.linalg.inv(np.eye(d) + turn * stack[left])
        tangents = np.linalg.eigvalsh(1j * (resolvent - dagger(resolvent)))
        found[left] = (1 + 1j * tangents) / (1 - 1j * tangents) / turn
        if not len(left := left[np.abs(tangents).max(axis=1) > _STEEPEST]):
            break
    return found.reshape(unitaries.shape[:-1])


def traceless_angles(spectra: Array) -> Array:
    """The shortest θ with exp(iθ) = spectrum and Σθ = 0, for spectra (..., d) of product 1."""
    angles = np.angle(spectra)
    turns = np.round(angles.sum(axis=-1, keepdims=True) / (2 * np.pi))
    rank = np.argsort(np.argsort(angles, axis=-1), axis=-1)
    return angles - 2 * np.pi * (rank >= spectra.shape[-1] - turns) + 2 * np.pi * (rank < -turns)
