"""Coordinates in which a device's limits hold by themselves.

Each limit is a ball ‖u − c‖ ≤ R; an interval is a ball of one dimension. The amplitudes are written
as the projection of a point on a sphere, so they cannot pass their limit. With y the stereographic
coordinates of that point,

    u = c + R·s·y,   s = 1 / (1 + ‖y‖²/4),   and the point's height on the sphere is z = 2s − 1.

So ‖y‖ = 2 is the limit itself, and no y passes it. A segment has the coordinates (y, σ), and lasts
for τ = exp(σ). Pulses in these coordinates have the shape (..., segments, controls + 1).
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gatesynth.methods.steering.tables import Tables, tables_of
from gatesynth.model.arrays import Array
from gatesynth.model.device import Device
from gatesynth.model.pauli import coordinates
from gatesynth.model.pulse import Pulse

# An amplitude stays this share inside its limit, so that rounding cannot carry it over.
_INSIDE = 1 - 2e-15


class Balls(NamedTuple):
    """The limits as the kernels read them, with an entry for each control."""

    number: int
    ball: Array  # the index of its limit
    centre: Array  # c
    radius: Array  # R
    speed: Array  # how fast its limit's strongest control turns the gate at full amplitude
    duration_stretch: float  # how readily a step changes durations, beside amplitudes


@dataclass(frozen=True, eq=False)
class SearchSpace:
    """The `tables` have the controls and then the drift, whose angles are τu and τ."""

    device: Device
    tables: Tables
    balls: Balls

    def amplitudes(self, pulses: Array) -> Array:
        y, balls = pulses[..., :-1], self.balls
        inside = _INSIDE * y / (1 + self._squares(y) / 4)
        ends = np.array([(limit.low, limit.high) for limit in self.device.limits])[balls.ball]
        return np.clip(balls.centre + balls.radius * inside, *ends.T)

    def coordinates(self, durations: Array, amplitudes: Array) -> Array:
        """Amplitudes beyond a limit are drawn back to it."""
        share = (amplitudes - self.balls.centre) / self.balls.radius
        squares = self._squares(share)
        share /= np.sqrt(squares.clip(min=1))
        y = 2 * share / (1 + np.sqrt(1 - squares.clip(max=1)))
        return np.concatenate([y, np.log(durations)[..., None]], axis=-1)

    def pulse(self, own: Array, ends: Array) -> Pulse:
        """From one pulse's coordinates, and its free gates if the device has any."""
        return Pulse(self.device, np.exp(own[:, -1]), self.amplitudes(own), *ends)

    def turns(self, pulses: Array) -> Array:
        """About the angle through which each segment turns the gate, (..., segments)."""
        rates = self.tables.slopes[:, 0] * self.tables.spectral_norms[: pulses.shape[-1]]
        drives = np.linalg.norm(self.amplitudes(pulses) * rates[:-1], axis=-1)
        return np.exp(pulses[..., -1]) * np.hypot(drives, rates[-1])

    def within(self, y: Array, most: float) -> Array:
        """y, shortened where a limit's part of it is longer than `most`."""
        return y / np.sqrt((self._squares(y) / most**2).clip(min=1))

    def _squares(self, vectors: Array) -> Array:
        """For each control, the squared norm of its limit's part of `vectors`."""
        return vectors**2 @ (self.balls.ball[:, None] == self.balls.ball)


@lru_cache(maxsize=16)
def search_space(device: Device) -> SearchSpace:
    matrices = np.concatenate([device.matrices, device.drift_matrix[None]])
    norms = np.linalg.norm(coordinates(matrices), axis=1)
    units = matrices / np.where(norms > 0, norms, 1)[:, None, None]
    tables = tables_of(device, units, np.column_stack([norms, norms]))
    ball = np.empty(len(device.controls), np.intp)
    for index, limit in enumerate(device.limits):
        ball[list(limit.controls)] = index
    low, high = np.array([(limit.low, limit.high) for limit in device.limits])[ball].T
    strongest = np.array([norms[list(limit.controls)].max() for limit in device.limits])[ball]
    radius = (high - low) / 2
    centre, speed = (low + high) / 2, radius * strongest
    # Under a fast drift, a small change of the durations puts the drives out of step with it.
    resting = np.linalg.norm(coordinates(device.hamiltonian(centre)))
    stretch = float(speed.max() / max(resting, 2 * speed.max()))
    balls = Balls(len(device.limits), ball, centre, radius, speed, stretch)
    return SearchSpace(device, tables, balls)


def times(pulses: Array) -> Array:
    """T = Σ τ for pulses (..., segments, controls + 1)."""
    return np.exp(pulses[..., -1]).sum(axis=-1)
