"""What is proven: the gap between a pulse and the lower bound, and which gates are impossible."""

import math
from functools import lru_cache

import numpy as np

from gatesynth.methods.questions import SliceQuestion
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.bounds import proof
from gatesynth.model.free_gates import joint_closure
from gatesynth.model.lie import LieClosure
from gatesynth.model.membership import outside
from gatesynth.model.slices import Axes, Slice
from gatesynth.model.system import ControlSystem

_Axis = tuple[float, ...]

# A cost within this fraction of its lower bound is called optimal.
OPTIMAL = 1e-6


def gap(cost: Array | float, bound: Array | float, negligible: float) -> Array:
    """cost / bound − 1: the most that the cost is above the least. NaN if nothing is proven.

    A `negligible` difference is rounding: see `negligible_cost`.
    """
    cost, bound = np.asarray(cost, float), np.asarray(bound, float)
    excess = np.maximum(cost - bound - negligible, 0)
    return np.where(excess == 0, 0, excess / np.where(bound > 0, bound, np.nan))


def slice_proofs(question: SliceQuestion, axes: Axes) -> tuple[Array, Array]:
    """`proof` at each point of a grid. Every partial picture asks again, so it is remembered."""
    x, y = (tuple(axis.tolist()) for axis in axes)
    return _slice_proofs(question.system, question.plane, question.phase, x, y)


@lru_cache(maxsize=4)
def _slice_proofs(
    system: ControlSystem, plane: Slice, phase: Phase, x: _Axis, y: _Axis
) -> tuple[Array, Array]:
    bands = plane.bands_of(np.array(x), np.array(y))
    bounds, arguments = zip(*(proof(system, gates, phase) for gates in bands), strict=True)
    return np.concatenate(bounds), np.concatenate(arguments)


def impossible_points(question: SliceQuestion, axes: Axes) -> Array:
    """Whether it is proven that no pulse makes the gate, at each point of a grid."""
    x, y = (tuple(axis.tolist()) for axis in axes)
    return _impossible(joint_closure(question.system), question.plane, question.phase, x, y)


@lru_cache(maxsize=16)
def _impossible(closure: LieClosure, plane: Slice, phase: Phase, x: _Axis, y: _Axis) -> Array:
    if closure.is_full or (closure.depth_of(plane.x) and closure.depth_of(plane.y)):
        # The slice lies in one coset of the group, so its origin decides for all of it.
        return np.full((len(y), len(x)), outside(closure, plane.origin[None], phase)[0])
    bands = plane.bands_of(np.array(x), np.array(y))
    return np.concatenate([outside(closure, gates, phase) for gates in bands])


def proven(fraction: float) -> str:
    """A gap in words. It is rounded up, so that they stay true."""
    if math.isnan(fraction):
        return "with no proof of how near the least"
    if fraction <= OPTIMAL:
        return "the least possible"
    percent = 100 * fraction
    places = max(0, 1 - math.floor(math.log10(percent)))
    return f"at most {math.ceil(percent * 10**places) / 10**places:,.{places}f}% above the least"
