"""Max-plus on a line: the gates exp(-iθZ), made by steps of the one control Z."""

from dataclasses import dataclass

import numpy as np

from gatesynth.methods.maxplus.lattice import LETTER, Lattice
from gatesynth.model.arrays import Array, distance, evolve
from gatesynth.model.system import ControlSystem

EXTENT = 2.0
_POINTS = 401


@dataclass(frozen=True, eq=False)
class Envelope:
    """`curves[w]` is word w's cost plus penalty at the `angles`; the word nets `turns[w]` steps."""

    angles: Array
    turns: Array
    curves: Array

    @property
    def value(self) -> Array:
        return self.curves.min(axis=0)

    @property
    def true_cost(self) -> Array:
        """C₀: Z is a control of weight 1, and the view stays within half a turn."""
        return np.abs(self.angles)


def envelope(tau: float, steps: int, epsilon: float) -> Envelope:
    """One word for each product: steps of Z commute, so the cheapest never turns back."""
    lattice = Lattice(ControlSystem.priced(["Z"]), tau, steps, epsilon, "exact")
    turns = np.arange(-steps, steps + 1)
    words = (np.sign(turns)[:, None] * (np.arange(steps) < np.abs(turns)[:, None])).astype(LETTER)
    angles = np.linspace(-EXTENT, EXTENT, _POINTS)
    gates = evolve(np.multiply.outer(angles, lattice.system.matrices[0]))
    misses = distance(lattice.products(words)[:, None], gates, "exact")
    return Envelope(angles, turns, lattice.costs(words)[:, None] + misses**2 / epsilon)
