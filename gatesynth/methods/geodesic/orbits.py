"""A slice's grid, folded by its symmetries so that each distinct gate is solved once."""

from dataclasses import dataclass

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.model.slices import Slice
from gatesynth.model.symmetry import slice_symmetries
from gatesynth.model.system import ControlSystem


@dataclass(frozen=True)
class Orbits:
    """Grid point [j, i] is the image of `points[source[j, i]]` under `moves[move[j, i]]`.

    `points` holds (j, i), and `moves` has the layout of `PulseField.moves`.
    """

    points: Array
    source: Array
    move: Array
    moves: Array


def fold(system: ControlSystem, plane: Slice, resolution: int) -> Orbits:
    # One symmetry for each action on the plane will do; the identity stays first.
    actions = {s.plane: s for s in reversed(slice_symmetries(system, plane))}
    symmetries = sorted(actions.values(), key=lambda s: s.plane != ((1, 0), (0, 1)))
    rows, columns = np.indices((resolution, resolution))
    centred = np.stack([2 * columns, 2 * rows], axis=-1) - (resolution - 1)
    # The matrices are orthogonal, so multiplying from the right gives the preimage.
    origins = [(centred @ np.array(s.plane) + resolution - 1) // 2 for s in symmetries]
    numbers = np.array([origin[..., 1] * resolution + origin[..., 0] for origin in origins])
    distinct, source = np.unique(numbers.max(axis=0), return_inverse=True)
    moves = [[*(np.add(s.images, 1) * s.signs), -1 if s.reverses else 1] for s in symmetries]
    return Orbits(
        np.column_stack(np.divmod(distinct, resolution)),
        source.reshape(resolution, resolution).astype(np.int32),
        numbers.argmax(axis=0).astype(np.int8),
        np.array(moves, np.int8),
    )
