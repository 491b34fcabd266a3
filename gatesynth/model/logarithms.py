"""Logarithms of gates: traceless Hermitian H with exp(-iH) = U."""

import numpy as np

from gatesynth.model.arrays import Array, Phase, allowed_phases, dagger, special
from gatesynth.model.bounds import traceless_angles
from gatesynth.model.pauli import coordinates

# Lengths and coefficients that agree to this many places are tied.
_DECIMALS = 9


def logarithms(gates: Array, phase: Phase) -> Array:
    """The shortest of each allowed multiple of gates (..., d, d) in SU(d), (phases, ..., d, d)."""
    # A repeated eigenvalue's vectors come out oblique, and QR sets them at right angles.
    vectors = np.linalg.qr(np.linalg.eig(gates)[1])[0]
    spectra = np.diagonal(dagger(vectors) @ gates @ vectors, axis1=-2, axis2=-1)
    multiples = np.multiply.outer(allowed_phases(gates.shape[-1], phase), spectra)
    return (vectors * traceless_angles(np.conj(multiples))[..., None, :]) @ dagger(vectors)


def shortest_logarithm(gate: Array) -> Array:
    """The Pauli coefficients of the shortest H that makes a unitary up to a phase.

    With the phase free, the shortest never splits a repeated eigenvalue, so no choice of
    eigenvectors shows. Of several that tie, as ±H do for CNOT, this is the one whose coefficients
    are greatest, taken in alphabetical order.
    """

    def rank(vector: Array) -> list[float]:
        return np.append(np.linalg.norm(vector), -vector).round(_DECIMALS).tolist()

    return min(coordinates(logarithms(special(gate), "free")), key=rank)
