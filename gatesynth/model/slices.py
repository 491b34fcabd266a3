"""Two-dimensional slices of the Lie algebra."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from gatesynth.model.arrays import Array, evolve, special
from gatesynth.model.pauli import PauliSum

_POINTS_AT_ONCE = 8192

Range = tuple[float, float]
# The values of a, and those of b, both rising.
Axes = tuple[Array, Array]


@dataclass(frozen=True)
class Slice:
    """The gates U(a, b) = exp(-i(a·x + b·y))·G. x and y need not commute.

    a and b run over their ranges, or else over ±extent. `through` holds the rows of the unitary G,
    and is None for the identity.
    """

    x: PauliSum
    y: PauliSum
    extent: float
    x_range: Range | None = None
    y_range: Range | None = None
    through: tuple[tuple[complex, ...], ...] | None = None

    @property
    def window(self) -> tuple[Range, Range]:
        """The range of a, and that of b."""
        whole = (-self.extent, self.extent)
        return self.x_range or whole, self.y_range or whole

    @cached_property
    def origin(self) -> Array:
        """U(0, 0): a multiple of G that has determinant 1."""
        if self.through is None:
            return np.eye(2**self.x.qubits, dtype=complex)
        return special(np.array(self.through, complex))

    def axes(self, resolution: int) -> Axes:
        """Evenly spaced values of a, and of b."""
        across, up = self.window
        return _evenly(across, resolution), _evenly(up, resolution)

    def generator(self, a: ArrayLike, b: ArrayLike) -> Array:
        """The traceless part of a·x + b·y, (..., d, d); a and b broadcast."""
        x, y = _traceless(self.x.matrix), _traceless(self.y.matrix)
        return np.multiply.outer(a, x) + np.multiply.outer(b, y)

    def gate(self, a: ArrayLike, b: ArrayLike) -> Array:
        """U(a, b) in SU(d), (..., d, d); a and b broadcast."""
        turned = evolve(self.generator(a, b))
        return turned if self.through is None else turned @ self.origin

    def bands(self, resolution: int) -> Iterator[Array]:
        """The gates of `grid`, a band of rows at a time, which bounds the memory."""
        return self.bands_of(*self.axes(resolution))

    def bands_of(self, x: Array, y: Array) -> Iterator[Array]:
        """The same for any axes."""
        for rows in np.array_split(y, math.ceil(len(x) * len(y) / _POINTS_AT_ONCE)):
            yield self.gate(x, rows[:, None])

    def grid(self, resolution: int) -> Array:
        """The gates (resolution, resolution, d, d), with [j, i] at (x[i], y[j]) of `axes`."""
        x, y = self.axes(resolution)
        return self.gate(x[None, :], y[:, None])


def _evenly(span: Range, count: int) -> Array:
    """Mirrored ranges get mirrored coordinates, to the last bit."""
    low, high = span
    middle, half = (low + high) / 2, (high - low) / 2
    places = middle + half * ((2 * np.arange(count) - (count - 1)) / (count - 1))
    # Costs have cusps at 0, where even a rounding error would change them visibly.
    places[np.abs(places) < 1e-14 * half] = 0
    places[[0, -1]] = span
    return places


def _traceless(matrix: Array) -> Array:
    return matrix - np.trace(matrix) / len(matrix) * np.eye(len(matrix))
