"""A device in its own unit of time, so that no result depends on the unit that it was given in.

Scaling the drift and the limits by s scales every time by 1/s, and changes nothing else.
"""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.model.device import Device, Limit
from gatesynth.model.pauli import PauliSum
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem

# A cost below this is rounding, in units in which the rates are about 1.
_NEGLIGIBLE = 1e-11


@dataclass(frozen=True, eq=False)
class UnitScale:
    """`device` is the `original` with its greatest rate, and each limit's largest term, made 1."""

    original: Device
    device: Device
    rate: float
    amplitude_units: Array

    def restored(self, pulse: Pulse) -> Pulse:
        """A pulse of `device` as one of the `original`."""
        amplitudes = within_limits(self.original, pulse.amplitudes * self.amplitude_units)
        durations = pulse.durations / self.rate
        return replace(pulse, system=self.original, durations=durations, amplitudes=amplitudes)


class _Scaled(Device):
    def __post_init__(self) -> None:
        """No checks: two controls, such as X and 2X, may have become the same."""


@lru_cache(maxsize=64)
def unit_scale(device: Device, digits: int = 17) -> UnitScale:
    """With fewer `digits`, a device given in two units becomes the very same, bit for bit."""

    def divided(number: float, unit: float) -> float:
        return float(f"{number / unit:.{digits}g}")

    def shrunk(hamiltonian: PauliSum, unit: float) -> PauliSum:
        return PauliSum(tuple((name, divided(c, unit)) for name, c in hamiltonian.terms))

    sizes, rate = np.empty(len(device.controls)), _size(device.drift) if device.drift else 0.0
    for limit in device.limits:
        sizes[list(limit.controls)] = size = max(_size(device.controls[k]) for k in limit.controls)
        rate = max(rate, size * max(-limit.low, limit.high))
    units = rate / sizes
    limits = (
        Limit(each.controls, *(divided(u, units[each.controls[0]]) for u in (each.low, each.high)))
        for each in device.limits
    )
    controls = tuple(map(shrunk, device.controls, sizes))
    drift = device.drift and shrunk(device.drift, rate)
    scaled = _Scaled.of(controls, drift, tuple(limits), device.free)
    return UnitScale(device, scaled, float(rate), units)


def negligible_cost(system: ControlSystem) -> float:
    """A smaller cost, or difference between costs, is only rounding."""
    return _NEGLIGIBLE / unit_scale(system).rate if isinstance(system, Device) else _NEGLIGIBLE


def within_limits(device: Device, amplitudes: Array) -> Array:
    """The allowed amplitudes that are nearest to these, (..., controls)."""
    amplitudes = amplitudes.copy()
    for limit in device.limits:
        own = amplitudes[..., limit.controls]
        if len(limit.controls) == 1:
            own = own.clip(limit.low, limit.high)
        else:  # A little further in, so that rounding cannot carry it back out.
            size = np.linalg.norm(own, axis=-1, keepdims=True) / limit.high
            own = own / np.where(size > 1, (1 + 1e-15) * size, 1)
        amplitudes[..., limit.controls] = own
    return amplitudes


def _size(hamiltonian: PauliSum) -> float:
    return max(abs(coefficient) for _, coefficient in hamiltonian.terms)
