"""The directions in which a step may go: integer vectors m with Σ|m_k| ≤ n and no common factor.

n is the blend. At n = 1 they are the controls themselves, and they become dense as n grows.
"""

import itertools
import math
from functools import cache, lru_cache

import numpy as np

from gatesynth.model.arrays import Array


@cache
def direction_count(controls: int, blend: int) -> int:
    """How many there are, with both signs, without listing them."""
    nonzero = sum(
        2**size * math.comb(controls, size) * math.comb(blend, size) for size in range(1, blend + 1)
    )
    # A vector with the common factor f is f times a direction of the blend ⌊n/f⌋.
    return nonzero - sum(direction_count(controls, blend // f) for f in range(2, blend + 1))


@lru_cache(maxsize=8)
def directions(controls: int, blend: int) -> Array:
    """Those whose first nonzero entry is positive, (directions, controls).

    Saved words number them in this order, so it must not change. It is by Σ|m_k| first: the
    controls lead, and a larger blend only adds rows.
    """
    rows = []
    for total in range(1, blend + 1):
        for parts in itertools.combinations_with_replacement(range(controls), total):
            sizes = np.bincount(parts, minlength=controls)
            if math.gcd(*sizes) == 1:
                later = np.flatnonzero(sizes)[1:]
                for signs in itertools.product((1, -1), repeat=len(later)):
                    rows.append(sizes.copy())
                    rows[-1][later] *= np.array(signs, int)
    return np.array(rows, np.int8)
