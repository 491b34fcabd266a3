"""Straight pulses between free gates: A·exp(-iG)·B = T, where G = Σ_k θ_k H_k.

They are often the optima, as XX is for CNOT up to one-qubit gates. The Jacobian is singular there,
which the kernels' single precision resolves poorly, so they are fitted here, by Levenberg and
Marquardt's method on ‖T†·A·exp(-iG)·B − 1‖.
"""

import numpy as np

from gatesynth.model.arrays import Array, Phase, dagger, evolve
from gatesynth.model.free_gates import free_basis, random_free_gates
from gatesynth.model.pauli import coordinates
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem

_ITERATIONS = 40
# The pulse must be exact to rounding, since correcting a miss of δ can cost as much as δ^(1/5).
_ROUNDING = 1e-13
# A fit is dropped once this many steps have each left more than the fraction _SLOW of its miss.
_PATIENCE, _SLOW = 5, 0.9


def fitted_pulses(
    system: ControlSystem, targets: Array, phase: Phase, rng: np.random.Generator, starts: int
) -> list[Pulse | None]:
    """The cheapest found for each of the targets (count, d, d), from so many starts for each.

    Every other start runs a single control, and the rest may mix them all.
    """
    vectors, free = coordinates(system.matrices), coordinates(free_basis(system))
    norms = np.linalg.norm(vectors, axis=1)
    useful = np.flatnonzero(
        np.linalg.norm(vectors - vectors @ free.T @ free, axis=1) > 1e-9 * norms
    )
    if not len(useful):
        return [None] * len(targets)
    used = np.ones((starts, len(norms)), bool)
    used[::2] = np.eye(len(norms))[np.resize(useful, len(used[::2]))]
    used, each = np.tile(used, (len(targets), 1)), np.repeat(targets, starts, axis=0)
    turns = used * rng.normal(0, 0.7, used.shape) / np.sqrt(used.sum(axis=1, keepdims=True))
    ends = random_free_gates(system, rng, len(used), 2)
    misses = _fit(
        system.matrices / norms[:, None, None], free_basis(system), each, phase, used, turns, ends
    )

    angles = turns / norms
    costs = np.where(misses <= _ROUNDING, system.speed(angles), np.inf).reshape(-1, starts)
    # Where costs tie, prefer a single control.
    winners = (costs * (1 + 1e-9 * (np.arange(starts) % 2))).argmin(axis=1)
    return [
        Pulse.from_angles(system, angles[row, None], *ends[row])
        if misses[row] <= _ROUNDING
        else None
        for row in winners + starts * np.arange(len(targets))
    ]


def _fit(
    controls: Array,
    free: Array,
    targets: Array,
    phase: Phase,
    used: Array,
    angles: Array,
    ends: Array,
) -> Array:
    """Fit the `used` angles (fits, K) and the ends (fits, 2, d, d) in place; return the misses."""
    misses, stalls = np.full(len(targets), np.inf), np.zeros(len(targets), int)
    going, d = np.arange(len(targets)), targets.shape[-1]
    for iteration in range(_ITERATIONS + 1):
        energies, basis = np.linalg.eigh(np.tensordot(angles[going], controls, 1))
        gates = (basis * np.exp(-1j * energies)[:, None]) @ dagger(basis)
        before, after = ends[going].swapaxes(0, 1)
        overlap = before @ dagger(targets[going]) @ after @ gates
        if phase == "free":
            overlap *= np.exp(-1j * np.angle(np.trace(overlap, axis1=1, axis2=2)))[:, None, None]
        miss = np.linalg.norm(overlap - np.eye(d), axis=(1, 2))
        stalls[going] += miss > _SLOW * misses[going]
        misses[going] = miss
        on = (miss > _ROUNDING / 4) & (stalls[going] < _PATIENCE)
        if iteration == _ITERATIONS or not on.any():
            break
        going, energies, basis, gates, overlap = (
            a[on] for a in (going, energies, basis, gates, overlap)
        )

        # The columns of plain.py's Jacobian for one segment, and then those of ends.py.
        gaps = energies[:, None, :, None] - energies[:, None, None, :]
        mean_phases = np.exp(0.5j * gaps) * np.sinc(gaps / (2 * np.pi))
        basis, gates = basis[:, None], gates[:, None]
        means = basis @ (mean_phases * (dagger(basis) @ controls @ basis)) @ dagger(basis)
        turned = dagger(gates) @ free @ gates
        parts = means * used[going, :, None, None], np.broadcast_to(free, turned.shape), turned
        columns = coordinates(np.concatenate(parts, axis=1))
        residual = coordinates(0.5j * (overlap - dagger(overlap)))
        damping = 0.03 * miss[on, None, None] ** 2 / d + 1e-13
        normal = columns @ columns.swapaxes(1, 2) + damping * np.eye(columns.shape[1])
        step = -np.linalg.solve(normal, columns @ residual[..., None])[..., 0]
        step /= np.maximum(np.linalg.norm(step, axis=1, keepdims=True), 1)

        angles[going] += step[:, : len(controls)]
        moves = evolve(np.tensordot(step[:, len(controls) :].reshape(len(going), 2, -1), free, 1))
        ends[going, 0] = moves[:, 0] @ ends[going, 0]
        ends[going, 1] = ends[going, 1] @ moves[:, 1]
    return misses
