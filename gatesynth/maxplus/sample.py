"""The points of the focus at which words are judged. They never depend on the display."""

import numpy as np

from gatesynth.maxplus.lattice import Lattice
from gatesynth.maxplus.mirrors import Mirror
from gatesynth.model.arrays import Array, evolve
from gatesynth.model.slices import Slice

_POINTS_PER_STEP = 4  # along an axis, in the distance that one step covers
_HALF_AXIS = (16, 40)  # the fewest and the most points beyond the origin
_NEIGHBOURS = 192


def sample_points(lattice: Lattice, focus: Slice | Array, mirrors: list[Mirror]) -> Array:
    """Gates (n, d, d) that stand for the focus, of which no two are mirror images."""
    if not isinstance(focus, Slice):
        return _around(lattice, np.asarray(focus, complex))
    stride = lattice.tau * np.linalg.norm(lattice.system.matrices, axis=(1, 2)).min()
    reach = focus.extent * np.linalg.norm(focus.generator([1, 0], [0, 1]), axis=(1, 2)).max()
    half = int(np.clip(np.ceil(_POINTS_PER_STEP * reach / stride), *_HALF_AXIS))
    places = np.mgrid[-half : half + 1, -half : half + 1].reshape(2, -1)
    rank = np.array([2 * half + 1, 1])
    leading = np.max([rank @ mirror.plane @ places for mirror in mirrors], axis=0)
    a, b = places[:, rank @ places == leading] * (focus.extent / half)
    return focus.gate(a, b)


def _around(lattice: Lattice, target: Array) -> Array:
    """The target, many times so that it outweighs the rest, and gates within a step or two of it.

    The neighbours' winners keep the search from staking everything on one word.
    """
    system = lattice.system
    turns = np.random.default_rng(0).normal(size=(2, _NEIGHBOURS, len(system.controls)))
    turns *= lattice.tau / np.sqrt(len(system.controls))
    before, after = evolve(np.tensordot(turns, system.matrices, 1))
    return np.concatenate([np.repeat(target[None], _NEIGHBOURS // 3, 0), after @ target @ before])
