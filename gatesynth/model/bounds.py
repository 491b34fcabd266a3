"""Proven lower bounds on the geodesic cost C₀. docs/geodesics.md derives them."""

import numpy as np

from gatesynth.model.arrays import Array, Phase, allowed_phases, special
from gatesynth.model.device import Device
from gatesynth.model.pauli import coordinates
from gatesynth.model.system import ControlSystem
from gatesynth.model.weyl import interaction_time

# Taken off each bound, so that rounding cannot lift it over the cost of a pulse that meets it.
_ROUNDING = 1e-12


# Each completes "proven by …". Results store the indices, so only append.
ARGUMENTS = (
    "the distance in the group",
    "the entanglement that the gate needs",
)


def lower_bound(system: ControlSystem, gates: Array, phase: Phase) -> Array:
    """No pulse for a gate of the stack (..., d, d) costs less. On a Device, none is faster."""
    return proof(system, gates, phase)[0]


def proof(system: ControlSystem, gates: Array, phase: Phase) -> tuple[Array, Array]:
    """The best bound for each gate of a stack in SU(d), and the index of its argument."""
    cheapest = np.min(system.weights, axis=1)
    vectors = coordinates(np.array([each.matrix for each in system.hamiltonians]))
    if isinstance(system, Device):
        # At its limit, each control adds no more than 1 / cheapest to a speed.
        cheapest = np.ones(len(vectors))
        for limit in system.limits:
            cheapest[list(limit.controls)] = 1 / max(-limit.low, limit.high, 1e-12)
        cheapest /= np.sqrt(len(vectors))
    # No pulse of unit cost moves further in the group than this.
    top_speed = np.linalg.norm(vectors / cheapest[:, None], 2)
    plain = group_distance(gates, phase) / top_speed * (not system.free)
    bound = plain
    local = all(each.bodies == 1 for each in system.free)
    if system.qubits == 2 and local and (rates := _interaction_rates(vectors)).any():
        time = interaction_time(gates)
        bound = np.maximum(bound, _combined(vectors, cheapest, rates, bound, time))
        bound = np.maximum(bound, time / np.linalg.norm(rates / cheapest))
    return np.maximum(bound * (1 - _ROUNDING) - _ROUNDING, 0), (bound > plain).astype(np.int8)


def group_distance(gates: Array, phase: Phase) -> Array:
    """D: the least √(tr H² / d) over traceless H with exp(-iH) = U, or a multiple if free."""
    d = gates.shape[-1]
    spectrum = np.linalg.eigvals(special(gates) if phase == "free" else gates)
    lengths = [
        np.sqrt(np.mean(traceless_angles(factor * spectrum) ** 2, axis=-1))
        for factor in allowed_phases(d, phase)
    ]
    return np.min(lengths, axis=0)


def traceless_angles(spectra: Array) -> Array:
    """The shortest θ with exp(iθ) = spectrum and Σθ = 0, for spectra (..., d) of product 1."""
    angles = np.angle(spectra)
    turns = np.round(angles.sum(axis=-1, keepdims=True) / (2 * np.pi))
    rank = np.argsort(np.argsort(angles, axis=-1), axis=-1)
    return angles - 2 * np.pi * (rank >= spectra.shape[-1] - turns) + 2 * np.pi * (rank < -turns)


def _interaction_rates(vectors: Array) -> Array:
    """How fast each two-qubit control can raise t: the nuclear norm of its 3 × 3 couplings."""
    return np.linalg.svd(vectors.reshape(-1, 4, 4)[:, 1:, 1:], compute_uv=False).sum(axis=1)


def _combined(vectors: Array, weights: Array, rates: Array, plain: Array, time: Array) -> Array:
    """√(w₁²D² + (w₂² − w₁²)t²), which needs orthogonal controls of which just one interacts."""
    gram = vectors @ vectors.T
    if np.count_nonzero(rates) != 1 or np.count_nonzero(gram) != len(gram):
        return plain
    k = rates.argmax()
    surplus = weights[k] ** 2 - gram[k, k] * np.min(weights**2 / np.diag(gram))
    return np.sqrt(plain**2 + max(surplus, 0) * (time / rates[k]) ** 2)
