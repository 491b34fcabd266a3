"""A slice's grid, folded by its symmetries so that each distinct gate is solved once."""

from dataclasses import dataclass

import numpy as np

from gatesynth.model.arrays import Array, Phase
from gatesynth.model.slices import Slice
from gatesynth.model.symmetry import Symmetry, one_for_each_action, slice_symmetries
from gatesynth.model.system import ControlSystem

_SIDES = np.array([(0, 1), (1, 0), (0, -1), (-1, 0)])


@dataclass(frozen=True)
class Orbits:
    """Grid point [j, i] is the image of `points[source[j, i]]` under `symmetries[move[j, i]]`.

    `points` holds (j, i).
    """

    points: Array
    source: Array
    move: Array
    symmetries: tuple[Symmetry, ...]

    def sampled(self, across: int) -> Array:
        """The distinct points of a coarser grid, of about across × across."""
        picked = np.unique(np.linspace(0, len(self.source) - 1, across).round().astype(int))
        return np.unique(self.source[np.ix_(picked, picked)])

    def neighbours(self) -> tuple[Array, Array, Array]:
        """For each point and each of its four sides, the neighbour's `source` and `move`, and
        whether there is a neighbour."""
        around = np.clip(self.points[:, None] + _SIDES, 0, np.array(self.source.shape) - 1)
        rows, columns = np.moveaxis(around, -1, 0)
        exists = (around != self.points[:, None]).any(axis=-1)
        return self.source[rows, columns], self.move[rows, columns], exists

    def moved_ends(self, ends: Array, move: Array) -> Array:
        """Free gates (..., before or after, d, d), each pair under the symmetry of its number."""
        moved = np.empty_like(ends)
        for number, symmetry in enumerate(self.symmetries):
            moved[move == number] = symmetry.on_ends(ends[move == number])
        return moved


def fold(system: ControlSystem, plane: Slice, phase: Phase, shape: tuple[int, int]) -> Orbits:
    """For a grid of (rows, columns) whose lines the symmetries map to one another."""
    symmetries = one_for_each_action(slice_symmetries(system, plane, phase))
    rows, columns = np.indices(shape)
    last = np.array(shape[::-1]) - 1
    centred = np.stack([2 * columns, 2 * rows], axis=-1) - last
    # The matrices are orthogonal, so multiplying from the right gives the preimage.
    origins = [(centred @ np.array(s.plane) + last) // 2 for s in symmetries]
    numbers = np.array([origin[..., 1] * shape[1] + origin[..., 0] for origin in origins])
    distinct, source = np.unique(numbers.max(axis=0), return_inverse=True)
    return Orbits(
        np.column_stack(np.divmod(distinct, shape[1])),
        source.reshape(shape).astype(np.int32),
        numbers.argmax(axis=0).astype(np.int8),
        tuple(symmetries),
    )
