"""How many distinct products the words of a lattice have, without making them all."""

import itertools
import math
from functools import cache, lru_cache

import numpy as np

from gatesynth.methods.maxplus.lattice import Lattice
from gatesynth.methods.maxplus.word_set import WordSet
from gatesynth.model.system import ControlSystem

_PROBE_ENTRIES = 2**23  # matrix entries that the look for a finite group may generate in a step
_PROBE_WORDS = 4_000_000  # and words in all


def product_bounds(lattice: Lattice) -> list[int]:
    """Upper bounds on the distinct products after 1, 2, … steps.

    They count words up to cancelling a step with its inverse and swapping steps that commute,
    which for most τ is nearly all the merging that there is. Blended steps seldom commute,
    and are counted as if none did.
    """
    directions = lattice.letter_count // 2
    cliques = _commuting_sets(lattice.system) if lattice.blend == 1 else (1, directions)
    degree = len(cliques) - 1
    # The growth series of a right-angled Artin group: 1 / Σ cliques[j]·(−2t / (1 + t))^j.
    below = [0] * (degree + 1)
    for size, count in enumerate(cliques):
        for power, coefficient in enumerate(_binomials(degree - size), start=size):
            below[power] += count * (-2) ** size * coefficient
    spheres: list[int] = []
    for above in (_binomials(degree) + [0] * lattice.steps)[: lattice.steps + 1]:
        spheres.append(above - sum(b * s for b, s in zip(below[1:], spheres[::-1], strict=False)))
    return list(itertools.accumulate(spheres))[1:]


def _binomials(power: int) -> list[int]:
    return [math.comb(power, k) for k in range(power + 1)]


@lru_cache(maxsize=8)
def _commuting_sets(system: ControlSystem) -> tuple[int, ...]:
    """How many sets of 0, 1, 2, … controls commute with each other."""
    matrices = [h / np.linalg.norm(h) for h in system.matrices]
    partners = [
        sum(1 << j for j, b in enumerate(matrices) if np.abs(a @ b - b @ a).max() < 1e-15)
        for a in matrices
    ]

    @cache
    def among(members: int) -> tuple[int, ...]:
        if not members:
            return (1,)
        last = members.bit_length() - 1
        rest = members ^ (1 << last)
        pairs = itertools.zip_longest(among(rest), (0, *among(rest & partners[last])), fillvalue=0)
        return tuple(map(sum, pairs))

    return among((1 << len(matrices)) - 1)


@lru_cache(maxsize=8)
def finite_order(lattice: Lattice) -> int | None:
    """The number of products, if a quick look finds them all: at τ = π/4, say, they run out."""
    generation, generated = WordSet.start(lattice), 0
    for _ in range(lattice.steps):
        candidates = len(generation) * len(lattice.letters)
        generated += candidates
        if (
            candidates * max(generation.products[0].size, 16) > _PROBE_ENTRIES
            or generated > _PROBE_WORDS
        ):
            return None
        offspring = generation.offspring()
        if len(offspring) == len(generation):
            break
        generation = offspring.grow()
    return len(generation)
