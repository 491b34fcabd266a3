"""A control system's weights, in the form that the kernels work with."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from gatesynth.methods.steering.tables import BACKWARDS, FORWARDS, Tables, tables_of
from gatesynth.model.arrays import Array
from gatesynth.model.free_gates import joint_closure
from gatesynth.model.lie import LieClosure
from gatesynth.model.pauli import coordinates
from gatesynth.model.system import ControlSystem

# Searches converge reliably while the weights differ by less than this ratio. Beyond it they start
# from *tempered* weights with this ratio, and continuation raises it by _RATIO_STEP at a time.
_MILD_RATIO = 12.0
_RATIO_STEP = 2.5


@dataclass(frozen=True, eq=False)
class Geometry:
    """The kernels work on *spends*: angle × weight, in units of the smallest weight.

    Both are those of the controls scaled to unit norm, and `norms` holds the ‖H_k‖ that undo this.
    """

    system: ControlSystem
    closure: LieClosure
    tables: Tables
    norms: Array

    @property
    def stiffness(self) -> float:
        """The most expensive control's weight over the cheapest one's, after tempering."""
        return _ratio(self.tables.slopes)

    def angles(self, spends: Array) -> Array:
        return spends * self.slopes(spends) / self.norms

    def spends(self, angles: Array) -> Array:
        return angles * self.norms / self.slopes(angles)

    def stiffer(self) -> Iterator[Geometry]:
        """The steps of the continuation from tempered weights to the system's own."""
        true_slopes = self.norms[:, None] / self.system.weights
        ratio = _MILD_RATIO
        while ratio < _ratio(true_slopes):
            ratio *= _RATIO_STEP
            yield replace(self, tables=self.tables._replace(slopes=_tempered(true_slopes, ratio)))

    def slopes(self, signed: Array) -> Array:
        """The slope that holds for each of some spends or angles, by its sign."""
        slopes = self.tables.slopes
        return np.where(signed >= 0, slopes[:, FORWARDS], slopes[:, BACKWARDS])


@lru_cache(maxsize=16)
def geometry_of(system: ControlSystem) -> Geometry:
    norms = np.linalg.norm(coordinates(system.matrices), axis=1)
    slopes = _tempered(norms[:, None] / system.weights, _MILD_RATIO)
    tables = tables_of(system, system.matrices / norms[:, None, None], slopes)
    return Geometry(system, joint_closure(system), tables, norms)


def _ratio(slopes: Array) -> float:
    return float(slopes.max() / slopes.max(axis=1).min())


def _tempered(slopes: Array, ratio: float) -> Array:
    """Slopes of at most 1, drawn together until the controls differ by no more than `ratio`."""
    best = slopes.max(axis=1, keepdims=True)
    power = np.log(ratio) / np.log(max(_ratio(slopes), ratio))
    return slopes / best * (best / best.max()) ** power
