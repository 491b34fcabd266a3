"""Proven lower bounds on the cost C₀, and on a device's time. docs/bounds.md has the proofs.

spectra.py       eigenvalues and shortest logarithms
distance.py      the distance in the group, and the interaction time of two qubits
cuts.py          Cartan involutions: the part of a gate that only some of the controls can make
spreading.py     how far a gate spreads an operator, which takes one bracket after another
energies.py      the least cost that meets the conditions of both files at once
simplex.py       the convex problem behind that, solved by its dual
one_qubit.py     exact distances in SU(2)
speed_limit.py   the least time that meets the same conditions, under a device's limits
"""

from functools import lru_cache

import numpy as np

from gatesynth.model.arrays import Array, Phase, special
from gatesynth.model.bounds.distance import distance_bound, group_distance, interaction_bound
from gatesynth.model.bounds.energies import energy_bound
from gatesynth.model.bounds.one_qubit import is_round, one_qubit_bound
from gatesynth.model.bounds.spectra import traceless_angles
from gatesynth.model.bounds.speed_limit import cut_time, drifting_time, enclosing, travel_time
from gatesynth.model.bounds.spreading import depth_bound
from gatesynth.model.device import Device
from gatesynth.model.system import ControlSystem
from gatesynth.model.units import unit_scale

__all__ = ["ARGUMENTS", "group_distance", "lower_bound", "proof", "traceless_angles"]

# Each completes "proven by …". Results store the indices, so only append.
ARGUMENTS = (
    "the distance in the group",
    "the entanglement that the gate needs",
    "the work that only some of the controls can do",
    "turns that must come one after another",
    "the detour that a bracket needs",
    "the shortest paths on one qubit",
    "the distance from where the drift alone leads",
)
_DISTANCE, _INTERACTION, _CUTS, _ORDER, _DEPTH, _ONE_QUBIT, _DRIFT = range(len(ARGUMENTS))

# Taken off each bound, so that rounding cannot lift it over the cost of a pulse that meets it.
_ROUNDING = 1e-12
# A later argument is named as the proof only if it raises the bound by this fraction.
_GAIN = 1e-9
# On more qubits only the distance in the group is used.
_MOST_QUBITS = 3
# The memory for a gate grows about as d³, so _ROOM / d³ gates are handled at a time.
_ROOM = 2**17

# Bounds (gates,), with one argument for all or one for each.
_Candidate = tuple[Array, Array | int]


def lower_bound(system: ControlSystem, gates: Array, phase: Phase) -> Array:
    """No pulse for a gate of the stack (..., d, d) costs less. On a Device, none is faster."""
    return proof(system, gates, phase)[0]


def proof(system: ControlSystem, gates: Array, phase: Phase) -> tuple[Array, Array]:
    """The best bound for each gate of a stack in SU(d), and the index of its argument."""
    if gates.ndim == 2:
        return _remembered(system, gates.astype(complex).tobytes(), phase)
    stack = gates.reshape(-1, *gates.shape[-2:]).astype(complex)
    bounds, arguments = _best(system, stack, phase)
    return bounds.reshape(gates.shape[:-2]), arguments.reshape(gates.shape[:-2])


@lru_cache(maxsize=64)
def _remembered(system: ControlSystem, gate: bytes, phase: Phase) -> tuple[Array, Array]:
    """Cached, since a search and then its result both need the bound of the same gate."""
    d = system.dimension
    bounds, arguments = _best(system, np.frombuffer(gate, complex).reshape(1, d, d), phase)
    return bounds[0], arguments[0]


def _best(system: ControlSystem, stack: Array, phase: Phase) -> tuple[Array, Array]:
    if phase == "free":
        stack = special(stack)
    rate = 1.0
    if isinstance(system, Device):
        scale = unit_scale(system)
        system, rate = scale.device, scale.rate
    bounds, arguments = np.zeros(len(stack)), np.zeros(len(stack), np.int8)
    at_once = _ROOM // system.dimension**3
    for start in range(0, len(stack), at_once):
        part = slice(start, start + at_once)
        for bound, argument in _candidates(system, stack[part], phase):
            gains = bound > bounds[part] * (1 + _GAIN) + _ROUNDING
            arguments[part] = np.where(gains, argument, arguments[part])
            bounds[part] = np.maximum(bounds[part], bound)
    return np.maximum(bounds * (1 - _ROUNDING) - _ROUNDING, 0) / rate, arguments


def _candidates(system: ControlSystem, gates: Array, phase: Phase) -> list[_Candidate]:
    """The bounds whose assumptions the system meets, the simplest first."""
    if isinstance(system, Device):
        if system.qubits <= _MOST_QUBITS:
            return _on_time(system, gates, phase)
        system = enclosing(system)
    plain = np.zeros(len(gates)) if system.free else distance_bound(system, gates, phase)
    found: list[_Candidate] = [(plain, _DISTANCE)]
    if system.qubits == 2 and all(each.bodies == 1 for each in system.free):
        found.append((interaction_bound(system, gates, plain), _INTERACTION))
    if system.qubits == 1 and not system.free:
        found.append((one_qubit_bound(system, gates, phase), _ONE_QUBIT))
        if is_round(system):
            return found
    if system.qubits <= _MOST_QUBITS:
        bound, in_order = energy_bound(system, gates, phase)
        found.append((bound, np.where(in_order, _ORDER, _CUTS)))
        found.append((depth_bound(system, gates), _DEPTH))
    return found


def _on_time(device: Device, gates: Array, phase: Phase) -> list[_Candidate]:
    relaxed = enclosing(device)
    time, is_whole = cut_time(device, gates, phase)
    found: list[_Candidate] = [
        (time, np.where(is_whole, _DISTANCE, _CUTS)),
        (travel_time(device, gates), _ORDER),
        (depth_bound(relaxed, gates), _DEPTH),
    ]
    if device.free:
        return found
    if device.qubits == 1:
        found.append((one_qubit_bound(relaxed, gates, phase), _ONE_QUBIT))
    known = np.max([bound for bound, _ in found], axis=0)
    return [*found, (drifting_time(device, gates, phase, known), _DRIFT)]
