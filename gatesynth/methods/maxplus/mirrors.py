"""The symmetries of a slice, as maps of words."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from gatesynth.methods.maxplus.lattice import LETTER, Lattice, packed
from gatesynth.model.arrays import Array
from gatesynth.model.slices import Slice
from gatesynth.model.symmetry import slice_symmetries

_IDENTITY = ((1, 0), (0, 1))


@dataclass(frozen=True)
class Mirror:
    """Letter k becomes `letters[k]`; the image of a word for (a, b) serves `plane` @ (a, b)."""

    letters: tuple[int, ...]
    reverses: bool
    plane: tuple[tuple[int, ...], ...]

    def __call__(self, words: Array) -> Array:
        images = np.array(self.letters, LETTER)[words]
        return packed(images[..., ::-1]) if self.reverses else images

    def after(self, other: Mirror) -> Mirror:
        plane = tuple(map(tuple, (np.array(self.plane) @ other.plane).tolist()))
        letters = tuple(self.letters[k] for k in other.letters)
        return Mirror(letters, self.reverses != other.reverses, plane)


def all_mirrors(lattice: Lattice, focus: Slice | Array) -> list[Mirror]:
    """Every symmetry of the focus, the identity first. A single target is granted no other."""
    mirrors = [Mirror(tuple(lattice.letters.tolist()), False, _IDENTITY)]
    for symmetry in slice_symmetries(lattice.system, focus) if isinstance(focus, Slice) else ():
        plus = [s * (k + 1) for k, s in zip(symmetry.images, symmetry.signs, strict=True)]
        letters = (0, *plus, *(-k for k in reversed(plus)))
        mirrors.append(Mirror(letters, symmetry.reverses, symmetry.plane))
    return list(dict.fromkeys(mirrors))


def one_for_each_plane(mirrors: list[Mirror]) -> list[Mirror]:
    """Mirrors that move the slice alike give words that are equal on it, so one of each will do."""
    return list({mirror.plane: mirror for mirror in reversed(mirrors)}.values())


def small_group(mirrors: list[Mirror]) -> list[Mirror]:
    """A small subgroup that still moves the slice in every way that `mirrors` do."""
    group = mirrors[:1]
    while missing := [m for m in mirrors if m.plane not in {g.plane for g in group}]:
        group = min((_closure([*group, mirror]) for mirror in missing), key=len)
    return group


def _closure(generators: list[Mirror]) -> list[Mirror]:
    group = list(generators)
    for member in group:
        for generator in generators:
            if (product := generator.after(member)) not in group:
                group.append(product)
    return group


def with_images(words: Array, mirrors: list[Mirror]) -> Array:
    """The images of the words under each mirror in turn."""
    return np.concatenate([mirror(words) for mirror in mirrors])
