"""The points of the focus at which words are judged. They never depend on the display."""

import numpy as np

from gatesynth.methods.maxplus.lattice import Lattice
from gatesynth.model.arrays import Array, allowed_phases, evolve
from gatesynth.model.slices import Slice
from gatesynth.model.symmetry import one_for_each_action, slice_symmetries

_POINTS_PER_STEP = 4  # along an axis, in the distance that one step covers
_HALF_AXIS = (32, 64)  # the fewest and the most points beyond the origin
_MOST_ENTRIES = 2**22  # of all the points' matrices, with every phase
_NEIGHBOURS = 192


def sample_points(lattice: Lattice, focus: Slice | Array) -> Array:
    """Gates (n, d, d) that stand for the focus."""
    if isinstance(focus, Slice):
        return focus.gate(*sample_coordinates(lattice, focus))
    return _around(lattice, np.asarray(focus, complex))


def sample_coordinates(lattice: Lattice, plane: Slice) -> Array:
    """Coordinates (2, n) of a grid on the slice, with one point of each set of mirror images."""
    d = lattice.system.dimension
    mirrors = one_for_each_action(slice_symmetries(lattice.system, plane, lattice.phase))
    stride = lattice.tau * np.linalg.norm(lattice.system.matrices, axis=(1, 2)).min()
    low, high = np.transpose(plane.window)
    middle, radii = (low + high) / 2, (high - low) / 2
    reach = (radii * np.linalg.norm(plane.generator([1, 0], [0, 1]), axis=(1, 2))).max()
    room = _MOST_ENTRIES * len(mirrors) / (d * d * len(allowed_phases(d, lattice.phase)))
    half = int(min(np.clip(np.ceil(_POINTS_PER_STEP * reach / stride), *_HALF_AXIS), room**0.5 / 2))
    places = np.mgrid[-half : half + 1, -half : half + 1].reshape(2, -1)
    rank = np.array([2 * half + 1, 1])
    leading = np.max([rank @ mirror.plane @ places for mirror in mirrors], axis=0)
    return middle[:, None] + places[:, rank @ places == leading] * (radii / half)[:, None]


def _around(lattice: Lattice, target: Array) -> Array:
    """The target, many times so that it outweighs the rest, and gates within a step or two of it.

    The best words for those neighbours keep the search from relying on a single word.
    """
    system = lattice.system
    turns = np.random.default_rng(0).normal(size=(2, _NEIGHBOURS, len(system.controls)))
    turns *= lattice.tau / np.sqrt(len(system.controls))
    before, after = evolve(np.tensordot(turns, system.matrices, 1))
    return np.concatenate([np.repeat(target[None], _NEIGHBOURS // 3, 0), after @ target @ before])
