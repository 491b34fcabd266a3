"""Coordinates in which a device's limits hold by themselves.

Each limit is a ball ‖u − c‖ ≤ R; an interval is a ball of one dimension. The amplitudes are written
as the projection of a point on a sphere, so they stay within the limit. With y the stereographic
coordinates of that point,

    u = c + R·s·y,   s = 1 / (1 + ‖y‖²/4),   and the point's height on the sphere is z = 2s − 1.

So ‖y‖ = 2 is the limit itself, and no y exceeds it. A segment has the coordinates (y, σ) and lasts
for τ = exp(σ). Pulses in these coordinates have the shape (..., segments, controls + 1).
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gatesynth.methods.steering.batch import Batch
from gatesynth.methods.steering.tables import Tables, tables_of
from gatesynth.model.arrays import Array
from gatesynth.model.device import Device
from gatesynth.model.pauli import coordinates
from gatesynth.model.pulse import Pulse

# Amplitudes are scaled by this, so that rounding cannot take them over their limit.
_INSIDE = 1 - 2e-15


class Balls(NamedTuple):
    """The limits as the kernels read them, with an entry for each control."""

    number: int
    ball: Array  # the index of its limit
    centre: Array  # c
    radius: Array  # R
    speed: Array  # how fast its limit's strongest control turns the gate at full amplitude
    duration_stretch: float  # the scale of a step in the durations, relative to the amplitudes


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

    def pulse(self, batch: Batch, row: int = 0) -> Pulse:
        """One pulse of a batch, with its free gates if the device has any."""
        own = batch.pulses[row]
        return Pulse(self.device, np.exp(own[:, -1]), self.amplitudes(own), *batch.ends[row])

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
    centre, radius = np.array([(each.centre, each.radius) for each in device.limits])[ball].T.copy()
    speed = radius * np.array([norms[list(each.controls)].max() for each in device.limits])[ball]
    # Under a fast drift, a small change of the durations puts the drives out of step with it.
    resting = np.linalg.norm(coordinates(device.hamiltonian(centre)))
    stretch = float(speed.max() / max(resting, 2 * speed.max()))
    balls = Balls(len(device.limits), ball, centre, radius, speed, stretch)
    return SearchSpace(device, tables, balls)


def times(pulses: Array) -> Array:
    """T = Σ τ for pulses (..., segments, controls + 1)."""
    return np.exp(pulses[..., -1]).sum(axis=-1)
