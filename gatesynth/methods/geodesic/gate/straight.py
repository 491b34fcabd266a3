"""Straight pulses, which need no search: one constant segment, or none at all."""

import numpy as np

from gatesynth.model.arrays import Array, Phase
from gatesynth.model.pauli import coordinates
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem

# The pulse must be exact to rounding, since correcting a miss of δ can cost as much as δ^(1/5).
_ROUNDING = 1e-13


def straight_pulse(
    system: ControlSystem, logarithms: list[Array], target: Array, phase: Phase
) -> Pulse | None:
    """The cheapest constant pulse along those logarithms of the target that the controls span."""
    weights = np.min(system.weights, axis=1)
    controls = coordinates(system.matrices) / weights[:, None]
    best = None
    for logarithm in coordinates(np.array(logarithms)) if logarithms else ():
        spends = np.linalg.lstsq(controls.T, logarithm)[0]
        slack = _ROUNDING * max(1.0, float(np.linalg.norm(logarithm)))
        if np.linalg.norm(spends @ controls - logarithm) > slack:
            continue
        spends[np.linalg.norm(spends[:, None] * controls, axis=1) < slack / 10] = 0
        pulse = Pulse.from_angles(system, (spends / weights)[None])
        if pulse.error(target, phase) < 100 * slack and (best is None or pulse.cost < best.cost):
            best = pulse
    return best
