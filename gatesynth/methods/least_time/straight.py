"""Pulses that need no search: one constant segment, or none at all."""

import numpy as np

from gatesynth.model.arrays import Array, Phase
from gatesynth.model.device import Device
from gatesynth.model.free_gates import idle_ends
from gatesynth.model.pauli import coordinates
from gatesynth.model.pulse import Pulse
from gatesynth.model.units import unit_scale, within_limits

# A straight pulse has to be exact up to rounding: a small error may take a long time to correct.
_ROUNDING = 1e-12


def straight_pulse(
    device: Device, logarithms: list[Array], target: Array, phase: Phase
) -> Pulse | None:
    """The fastest allowed pulse with T·(H₀ + Σ u_k H_k) equal to one of the target's logarithms."""
    scale = unit_scale(device)
    device = scale.device
    controls, drift = coordinates(device.matrices), coordinates(device.drift_matrix)
    inverse = np.linalg.pinv(controls)
    # The drift is Σ offset_k·H_k, and a part `beyond` what the controls can offset.
    offset = drift @ inverse
    beyond = drift - offset @ controls
    ends = idle_ends(device)
    found = [Pulse(device, np.empty(0), np.empty((0, len(controls))), *ends)]
    for logarithm in map(coordinates, logarithms):
        angles = logarithm @ inverse
        if np.linalg.norm(beyond) > _ROUNDING * np.linalg.norm(drift):
            time = float(logarithm @ beyond / (beyond @ beyond))
        else:
            time = _least_time(device, angles, offset)
        if _ROUNDING < time < np.inf:
            amplitudes = angles / time - offset
            amplitudes[np.abs(amplitudes) <= 1e-14 * np.abs(amplitudes).max()] = 0
            # If this changes more than rounding, the pulse fails its replay.
            amplitudes = within_limits(device, amplitudes)
            found.append(Pulse(device, np.array([time]), amplitudes[None], *ends))
    restored = map(scale.restored, found)
    exact = [pulse for pulse in restored if pulse.error(target, phase) < 10 * _ROUNDING]
    return min(exact, key=lambda pulse: pulse.duration, default=None)


def _least_time(device: Device, angles: Array, offset: Array) -> float:
    """The least T with ‖angles/T − offset − c‖ ≤ R for each limit, if any T has that."""
    rate = np.inf
    for limit in device.limits:
        own = list(limit.controls)
        direction, centre = angles[own], offset[own] + limit.centre
        a, b = direction @ direction, direction @ centre
        c = centre @ centre - limit.radius**2
        if a > _ROUNDING**2:
            rate = min(rate, (b + np.sqrt(max(b**2 - a * c, 0))) / a)
    return 1 / rate if rate > 0 else np.inf
