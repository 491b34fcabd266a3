"""T-counts against the tolerance δ, and the counting argument that most gates need many."""

import itertools
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.model.arrays import Array

# The sample is counted at δ = 2^-bits for each of these.
BITS = np.arange(2, 9)
# Gates fill a 3-sphere of volume 2π², twice over, and δ is √2 times the distance there. So a
# small ball holds this part of them, times δ³.
BALL = 2 * (4 * np.pi / 3) / np.sqrt(2) ** 3 / (2 * np.pi**2)


@dataclass(frozen=True, eq=False)
class Law:
    """`counts[k]` holds the sample's T-counts at BITS[k]. Their mean is slope·bits + intercept."""

    counts: Array
    slope: float
    intercept: float


def map_request(**options: str) -> LandscapeRequest:
    return LandscapeRequest.parse(preset="one-qubit", method="count", **options)


def sample_request() -> LandscapeRequest:
    """A slice through a gate of no special kind, which shares no mirror with the Clifford gates."""
    through, tightest = "exp(-i*(0.3*X+0.5*Y+0.7*Z))", f"1/{2 ** BITS[-1]}"
    return map_request(through=through, extent="1", resolution="21", tolerance=tightest)


def law(sample: Landscape) -> Law:
    counts = np.array([sample.solution.at(2.0**-bits)[0] for bits in BITS])
    slope, intercept = np.polyfit(BITS, counts.mean(axis=1), 1)
    return Law(counts, float(slope), float(intercept))


def gates_with_at_most(t_count: ArrayLike) -> Array:
    return 24 * (3 * 2.0 ** np.asarray(t_count) - 2)


def most_covered(t_count: ArrayLike, tolerance: float) -> Array:
    """The part of all gates within the tolerance of those, if no two of their balls overlapped."""
    return np.minimum(gates_with_at_most(t_count) * BALL * tolerance**3, 1)


def needed_for_half(tolerance: float) -> int:
    """More than half of all gates need at least this many T gates."""
    return next(n for n in itertools.count() if most_covered(n, tolerance) >= 0.5)
