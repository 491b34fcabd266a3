"""The distance in the group, and the time for which two qubits have to interact."""

import numpy as np

from gatesynth.model.arrays import Array, Phase, allowed_phases, special
from gatesynth.model.bounds.spectra import NOISE, eigenvalues, traceless_angles
from gatesynth.model.pauli import coordinates
from gatesynth.model.system import ControlSystem
from gatesynth.model.weyl import interaction_time


def distance_bound(system: ControlSystem, gates: Array, phase: Phase) -> Array:
    """D, divided by the greatest distance in the group that a pulse of unit cost can cover."""
    top_speed = np.linalg.norm(coordinates(per_unit_cost(system)), 2)
    return np.maximum(group_distance(gates, phase) - NOISE / 10, 0) / top_speed


def interaction_bound(system: ControlSystem, gates: Array, plain: Array) -> Array:
    """From t = c₁ + c₂ + |c₃| of two-qubit gates, and their `plain` bounds by distance."""
    cheapest, vectors = np.min(system.weights, axis=1), coordinates(system.matrices)
    rates = _interaction_rates(vectors)
    if not rates.any():
        return plain
    time = np.maximum(interaction_time(gates) - NOISE / 10, 0)
    alone = time / np.linalg.norm(rates / cheapest)
    return np.maximum(alone, _combined(vectors, cheapest, rates, plain, time))


def per_unit_cost(system: ControlSystem) -> Array:
    """H_k / w_k, (controls, d, d), with the smaller of each control's two weights."""
    return system.matrices / np.min(system.weights, axis=1)[:, None, None]


def group_distance(gates: Array, phase: Phase) -> Array:
    """D: the least √(tr H² / d) over traceless H with exp(-iH) = U, or a multiple if free."""
    d = gates.shape[-1]
    spectrum = eigenvalues(special(gates) if phase == "free" else gates)
    lengths = [
        np.sqrt(np.mean(traceless_angles(factor * spectrum) ** 2, axis=-1))
        for factor in allowed_phases(d, phase)
    ]
    return np.min(lengths, axis=0)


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
