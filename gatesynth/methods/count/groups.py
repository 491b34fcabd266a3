"""A finite group F of one-qubit gates, and the cell that stands for all the gates f·U·f′.

Free gates change neither a price nor a distance. So a search keeps one gate of each double coset
F·U·F, which for the 24 Cliffords is one in 576, and folds whatever it looks up into the same cell.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gatesynth import limits
from gatesynth.methods.count import quaternions
from gatesynth.methods.count.quaternions import inverse, times
from gatesynth.model.arrays import Array

_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Folded:
    """`gates[n]` is ±F[left[n]]·U·F[right[n]], where U is the given gate number `source[n]`."""

    gates: Array
    source: Array
    left: Array
    right: Array


class Group:
    """Element 0 is the identity. `words[f]` is a shortest word for `gates[f]`, in time order."""

    def __init__(self, gates: Array, words: list[tuple[int, ...]]) -> None:
        self.gates, self.words = gates, words

    def __len__(self) -> int:
        return len(self.gates)

    @classmethod
    def generated(cls, alphabet: Array, letters: Array) -> Group | None:
        """By those letters of an alphabet of gates, breadth first. None if it is too large."""
        gates, newest = quaternions.ONE[None], 0
        words: list[tuple[int, ...]] = [()]
        while newest < len(gates) <= limits.MAX_GROUP_ORDER:
            longer = times(alphabet[letters], gates[newest:, None]).reshape(-1, 4)
            new = quaternions.new_among(gates, longer)
            words += [
                (*words[newest + n // len(letters)], int(letters[n % len(letters)])) for n in new
            ]
            gates, newest = np.concatenate([gates, longer[new]]), len(gates)
        return cls(gates, words) if newest == len(gates) else None

    def index(self, members: Array) -> Array:
        return np.abs(members @ self.gates.T).argmax(axis=-1)

    @cached_property
    def product(self) -> Array:
        """`product[f, g]` is the element g, and then f."""
        return np.array([self.index(times(gate, self.gates)) for gate in self.gates])

    @cached_property
    def inverse(self) -> Array:
        return self.index(inverse(self.gates))

    def fold(self, gates: Array, margin: float | None = None) -> Folded:
        """Each gate's image in the cell, or all its images within a Euclidean margin of the cell.

        A product on the left brings the gate nearest to the identity. A conjugation keeps it so,
        and turns its axis nearest to a fixed direction.
        """
        shifts, turns = self._cells
        gates, source, shift = shifts.fold(gates, margin)
        gates, kept, turn = turns.fold(gates, margin)
        left = self.product[turn, shift[kept] % len(self)]
        return Folded(gates, source[kept], left, self.inverse[turn])

    @cached_property
    def _cells(self) -> tuple[_Cell, _Cell]:
        each = self.gates[:, None]
        shifts = times(each, np.eye(4))
        turns = times(shifts, inverse(each))
        both_signs = np.concatenate([shifts, -shifts])
        return _Cell(both_signs, quaternions.ONE), _Cell(turns, quaternions.ASKEW)


class _Cell:
    """The points q that no map q → q·M of an orthogonal group brings nearer to a centre."""

    def __init__(self, maps: Array, centre: Array) -> None:
        self.maps = maps
        self.centres = maps @ centre
        self.apart = np.linalg.norm(self.centres[:, None] - self.centres, axis=-1)

    def fold(self, points: Array, margin: float | None) -> tuple[Array, Array, Array]:
        """The images, with the point and the map that gave each."""
        nearness = points @ self.centres.T
        source, chosen = np.arange(len(points)), nearness.argmax(axis=1)
        if margin is not None:
            # An image is as far from the cell as from the wall between its centre and the best.
            behind = nearness[source, chosen, None] - nearness
            source, chosen = np.nonzero(behind <= margin * self.apart[chosen] + _ROUNDING)
        return np.einsum("ni,nij->nj", points[source], self.maps[chosen]), source, chosen
