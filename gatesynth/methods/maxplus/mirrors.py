"""The mirror images of words under the symmetries of the focus."""

from collections.abc import Sequence

import numpy as np

from gatesynth.methods.maxplus.lattice import Lattice, packed
from gatesynth.model.arrays import Array
from gatesynth.model.slices import Slice
from gatesynth.model.symmetry import Symmetry, slice_symmetries


def focus_symmetries(lattice: Lattice, focus: Slice | Array) -> tuple[Symmetry, ...]:
    """Every symmetry of the focus, the identity first. A single target has only that."""
    if isinstance(focus, Slice):
        return slice_symmetries(lattice.system, focus, lattice.phase)
    return (Symmetry.identity(lattice.system),)


def mirrored(lattice: Lattice, words: Array, symmetry: Symmetry) -> Array:
    """The images of the words, with their waits at the end again."""
    images = lattice.images(symmetry.move)[words]
    return packed(images[..., ::-1]) if symmetry.move.reverses else images


def with_images(lattice: Lattice, words: Array, symmetries: Sequence[Symmetry]) -> Array:
    """The images of the words under each symmetry in turn."""
    return np.concatenate([mirrored(lattice, words, symmetry) for symmetry in symmetries])
