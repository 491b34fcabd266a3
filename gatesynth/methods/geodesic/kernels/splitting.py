"""A pulse as a product of Pauli rotations, by Strang's splitting: the tables of rotations.py.

The controls' Pauli strings fall into layers A, B, …, Z, each of strings that commute. A segment is

    exp(-i(A + B + … + Z)) ≈ e^{-iA/2} e^{-iB/2} ⋯ e^{-iZ} ⋯ e^{-iB/2} e^{-iA/2},

and its last half of A joins the next segment's first. The error falls as 1/segments².

With free gates, the spends are followed by the variables b and a of ../../steering/ends.py. They
turn by Π_j exp(-iσ b_j F_j) before the first segment, and likewise after the last.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gatesynth.methods.geodesic.kernels.geometry import Geometry
from gatesynth.model.arrays import Array
from gatesynth.model.free_gates import free_basis
from gatesynth.model.pauli import coordinates, pauli_basis

ROTATION, VARIABLE = 0, 1
_ZERO = 1e-13


class Splitting(NamedTuple):
    """Rotation j is exp(-iθ_j P_j). A gate is stored as 2d real rows: Re U, and then Im U."""

    segments: int
    slopes: Array  # [k, FORWARDS or BACKWARDS], as in `Tables`; the rows repeat over the variables
    strings: Array  # [j]: P_j, as an index of `pauli_strings`
    terms: Array  # [t, ROTATION or VARIABLE]: that θ gains factors[t] × that variable's angle
    factors: Array
    row_planes: Array  # [string, plane, 2]: the pairs of rows that a rotation mixes
    string_planes: Array  # [string, plane, 2]: the pairs of Pauli strings that conjugation mixes


@lru_cache(maxsize=16)
def splitting_of(geometry: Geometry, segments: int) -> Splitting:
    system = geometry.system
    coefficients = coordinates(system.matrices) / geometry.norms[:, None]  # [control, string]
    present = np.abs(coefficients) > _ZERO
    first, *others = _layers(system.qubits, np.flatnonzero(present.any(axis=0)).tolist())
    halves = [(string, 0.5) for layer in others[1:] for string in layer]
    inner = halves + [(string, 1.0) for layer in others[:1] for string in layer] + halves[::-1]
    outer = [(string, 0.5) for string in first]

    strings: list[int] = []
    terms, factors = [], []
    free, spends = coordinates(free_basis(system)), segments * len(present)

    def add_free_gate(variable: int) -> None:
        for j, string in np.argwhere(np.abs(free) > _ZERO).tolist():
            terms.append((len(strings), variable + j))
            factors.append(free[j, string])
            strings.append(string)

    add_free_gate(spends)
    strings += first
    for segment in range(segments):
        for rotation, (string, share) in enumerate(
            outer + inner + outer, len(strings) - len(first)
        ):
            for k in np.flatnonzero(present[:, string]).tolist():
                terms.append((rotation, segment * len(present) + k))
                factors.append(share * coefficients[k, string])
        strings += [string for string, _ in inner + outer]
    add_free_gate(spends + len(free))
    slopes = geometry.tables.slopes
    if len(free):  # σ = √S, so a free gate responds as a control does that acts in all S segments.
        sigmas = np.full((2 * len(free), 2), np.sqrt(segments))
        slopes = np.vstack([np.tile(slopes, (segments, 1)), sigmas])
    return Splitting(
        segments,
        slopes.astype(np.float32),
        np.array(strings, np.uint32),
        np.array(terms, np.uint32),
        np.array(factors, np.float32),
        *_planes(system.qubits),
    )


def _layers(qubits: int, strings: list[int]) -> list[list[int]]:
    """Each string joins the first layer that it commutes with. The largest layers come first."""
    string_planes = _planes(qubits)[1]
    layers: list[list[int]] = []
    for string in strings:
        anticommuting = set(string_planes[string].ravel().tolist())
        if layer := next((each for each in layers if anticommuting.isdisjoint(each)), None):
            layer.append(string)
        else:
            layers.append([string])
    return sorted(layers, key=len, reverse=True)


@lru_cache(maxsize=3)
def _planes(qubits: int) -> tuple[Array, Array]:
    """-iP and its bracket are real antisymmetric maps, with +1 at the (a, b) of each plane."""
    paulis, d = pauli_basis(qubits), 2**qubits
    rows = np.zeros((d * d, d, 2), np.uint32)
    strings = np.zeros((d * d, d * d // 4, 2), np.uint32)
    for index, pauli in enumerate(paulis):
        on_rows = np.block([[pauli.imag, pauli.real], [-pauli.real, pauli.imag]])
        rows[index] = np.argwhere(on_rows > 0)
        if index:  # The identity turns no string.
            on_strings = coordinates(-0.5j * (pauli @ paulis - paulis @ pauli))
            strings[index] = np.argwhere(on_strings > 0.5)
    return rows, strings
