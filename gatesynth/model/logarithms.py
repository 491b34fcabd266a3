"""Logarithms of gates: traceless Hermitian H with exp(-iH) = U."""

import numpy as np

from gatesynth.model.arrays import Array, Phase, allowed_phases, dagger, special
from gatesynth.model.bounds import traceless_angles
from gatesynth.model.pauli import coordinates

# Lengths and coefficients that agree to this many places are tied.
_DECIMALS = 9


def logarithms(gates: Array, phase: Phase) -> Array:
    """The shortest of each allowed multiple of gates (..., d, d) in SU(d), (phases, ..., d, d)."""
    # `eig` does not make the eigenvectors of a repeated eigenvalue orthogonal, so QR does.
    vectors = np.linalg.qr(np.linalg.eig(gates)[1])[0]
    spectra = np.diagonal(dagger(vectors) @ gates @ vectors, axis1=-2, axis2=-1)
    multiples = np.multiply.outer(allowed_phases(gates.shape[-1], phase), spectra)
    return (vectors * traceless_angles(np.conj(multiples))[..., None, :]) @ dagger(vectors)


def shortest_logarithm(gate: Array) -> Array:
    """The Pauli coefficients of the shortest H that makes a unitary up to a phase.

    With the phase free, the shortest H never splits a repeated eigenvalue, so it does not depend on
    the choice of eigenvectors. In a tie, as between ±H for CNOT, the one with the greater
    coefficients wins, compared in alphabetical order.
    """

    def rank(vector: Array) -> list[float]:
        return np.append(np.linalg.norm(vector), -vector).round(_DECIMALS).tolist()

    return min(coordinates(logarithms(special(gate), "free")), key=rank)
