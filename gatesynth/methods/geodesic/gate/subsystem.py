"""Smaller systems, whose pulses are also pulses of the whole.

If a gate leaves a qubit idle or unentangled, or lies in a subgroup, the best pulse tends to leave
some controls off. The Jacobian is singular at such a pulse, so a search with all controls rarely
finds it, while one without them does at once.
"""

import itertools
from dataclasses import dataclass, replace

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.model.lie import bracket, lie_closure
from gatesynth.model.membership import membership
from gatesynth.model.pauli import body_count
from gatesynth.model.slices import Slice
from gatesynth.model.system import ControlSystem

_ROUNDING = 1e-12
# Up to the dimension of su(4), a search with all controls comes near singular pulses by itself.
_SMALL_ALGEBRA = 15
# A generic point, which shows what all the gates of a slice have in common.
_TYPICAL_POINT = (0.37, 0.61)
# A control is idle if it has less than this share of a pulse's energy.
_IDLE = 3e-3


@dataclass(frozen=True)
class Subsystem:
    """`system` has the controls of a larger one for which `kept` is true."""

    system: ControlSystem
    kept: tuple[bool, ...]

    def embed(self, angles: Array) -> Array:
        """A pulse of the subsystem as one of the whole."""
        whole = np.zeros((len(angles), len(self.kept)))
        whole[:, self.kept] = angles
        return whole


def subsystem_of_slice(system: ControlSystem, plane: Slice) -> Subsystem | None:
    return subsystem_for(system, plane.gate(*_TYPICAL_POINT))


def subsystem_for(system: ControlSystem, gate: Array) -> Subsystem | None:
    """None unless some controls, but not all, can be left out."""
    kept = _for_each_qubit(system, gate)
    closure = lie_closure(system.controls)
    # If every direction is a control, no pulse is singular.
    if kept.all() and closure.dimension > _SMALL_ALGEBRA and closure.needs_brackets:
        kept = _for_a_small_group(system, gate)
    return _keeping(system, kept)


def without_free_gates(system: ControlSystem) -> Subsystem | None:
    every = (True,) * len(system.controls)
    return Subsystem(replace(system, free=()), every) if system.free else None


def without_idle(system: ControlSystem, spends: Array, among: Array) -> Subsystem | None:
    """Without those controls of the mask `among` that a pulse hardly uses.

    All stay if every direction is a control, since a search with fewer would be far slower.
    """
    if not lie_closure(system.controls).needs_brackets:
        return None
    energies = (spends**2).sum(axis=0)
    return _keeping(system, ~among | (energies > _IDLE * energies.sum()))


def _keeping(system: ControlSystem, kept: Array) -> Subsystem | None:
    """The controls that the mask `kept` picks. None if it picks all of them, or none."""
    if kept.all() or not kept.any():
        return None
    controls, weights = zip(
        *((system.controls[k], system.weights[k]) for k in np.flatnonzero(kept)), strict=True
    )
    return Subsystem(ControlSystem(controls, weights, system.free), tuple(kept.tolist()))


def _for_a_small_group(system: ControlSystem, gate: Array) -> Array:
    """Drop each control in turn if the rest still make the gate. All stay if their group is big."""
    kept, closure = np.ones(len(system.controls), bool), lie_closure(system.controls)
    for k in range(len(kept)):
        kept[k] = False
        rest = tuple(itertools.compress(system.controls, kept))
        if rest and membership(lie_closure(rest), gate, "free").logarithms:
            closure = lie_closure(rest)
        else:
            kept[k] = True
    if closure.dimension > _SMALL_ALGEBRA:
        return np.ones_like(kept)
    # A control that commutes with these may make an element of their group's centre more cheaply.
    brackets = bracket(system.matrices[:, None], system.matrices[kept])
    return kept | (np.abs(brackets).max(axis=(1, 2, 3)) < _ROUNDING)


def _for_each_qubit(system: ControlSystem, gate: Array) -> Array:
    n, kept = system.qubits, np.ones(len(system.controls), bool)
    for qubit in range(n):
        parts = np.moveaxis(gate.reshape((2,) * 2 * n), (qubit, n + qubit), (0, 1)).reshape(4, -1)
        if n == 1 or np.linalg.svd(parts, compute_uv=False)[1] > _ROUNDING:
            continue
        idle = np.abs([parts[1], parts[2], parts[0] - parts[3]]).max() < _ROUNDING
        kept &= [
            all(s[qubit] == "I" or (not idle and body_count(s) == 1) for s, _ in control.terms)
            for control in system.controls
        ]
    return kept
