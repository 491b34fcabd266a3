"""Two-dimensional slices of the Lie algebra."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from gatesynth.model.arrays import Array, evolve
from gatesynth.model.pauli import PauliSum

_POINTS_AT_ONCE = 8192


@dataclass(frozen=True)
class Slice:
    """The gates U(a, b) = exp(-i(a·x + b·y)) for |a|, |b| ≤ extent. x and y need not commute."""

    x: PauliSum
    y: PauliSum
    extent: float

    def axis(self, resolution: int) -> Array:
        """Evenly spaced coordinates, mirrored about 0 to the last bit."""
        return self.extent * ((2 * np.arange(resolution) - (resolution - 1)) / (resolution - 1))

    @property
    def window(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """The range of a, and that of b."""
        return (-self.extent, self.extent), (-self.extent, self.extent)

    def axes(self, resolution: int) -> tuple[Array, Array]:
        """Evenly spaced values of a, and of b."""
        return self.axis(resolution), self.axis(resolution)

    def generator(self, a: ArrayLike, b: ArrayLike) -> Array:
        """The traceless part of a·x + b·y, (..., d, d); a and b broadcast."""
        x, y = _traceless(self.x.matrix), _traceless(self.y.matrix)
        return np.multiply.outer(a, x) + np.multiply.outer(b, y)

    def gate(self, a: ArrayLike, b: ArrayLike) -> Array:
        """U(a, b) in SU(d), (..., d, d); a and b broadcast."""
        return evolve(self.generator(a, b))

    def bands(self, resolution: int) -> Iterator[Array]:
        """The gates of `grid`, a band of rows at a time, which bounds the memory."""
        axis = self.axis(resolution)
        for rows in np.array_split(axis, math.ceil(resolution**2 / _POINTS_AT_ONCE)):
            yield self.gate(axis, rows[:, None])

    def grid(self, resolution: int) -> Array:
        """The gates (resolution, resolution, d, d), with [j, i] at (axis[i], axis[j])."""
        axis = self.axis(resolution)
        return self.gate(axis[None, :], axis[:, None])


def _traceless(matrix: Array) -> Array:
    return matrix - np.trace(matrix) / len(matrix) * np.eye(len(matrix))
