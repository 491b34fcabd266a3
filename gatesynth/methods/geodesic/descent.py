"""The kernel that takes a pulse to a geodesic: a trust-region method on the exact pulses.

It minimises the energy ½‖x‖² of the spends x, whose minima have constant speed and least length.
Gauss-Newton steps land the pulse on its target, at the start and after each Newton step.
"""

from typing import NamedTuple

import numpy as np

from gatesynth.methods.geodesic.flow import jacobian, measure, propagate
from gatesynth.methods.geodesic.geometry import Tables
from gatesynth.methods.geodesic.linear import add, dot, factor, gram, least_change
from gatesynth.methods.geodesic.newton import newton_step
from gatesynth.methods.geodesic.workspace import Chart, Scratch
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import kernel, subkernel

_LEAST_DAMPING = 1e-11
_LANDING_STEPS = 60
# Landing steps beside the pulse's own size: the longest, a last one, and one at a dead end.
_LANDING_REACH = 0.4
_LANDED = 1e-2
_STUCK = 1e-6
# Cheap controls turn far for little, so a small step is trusted only this near the target.
_NEAR = 0.1
_ROUNDING = 1e-18


class Goal(NamedTuple):
    """How far to go. A pulse stops when a step promises less than `tolerance` of its energy.

    `accuracy` is that of the Jacobian's series, and its square that of the end point's. With
    `exact`, the pulse is landed to rounding.
    """

    free: bool
    tolerance: float
    accuracy: float
    iterations: int
    exact: bool


@subkernel
def _miss(tables: Tables, chart: Chart, target: Array, goal: Goal, gates: Array) -> float:
    # Near the identity the deep brackets are tiny, and must still be resolved.
    square = min(1.0, dot(chart.x, chart.x) * len(chart.x) / len(tables.slopes))
    accuracy = _ROUNDING if goal.exact else max(goal.accuracy**2 * square**3, _ROUNDING)
    if not propagate(tables.slopes, tables.generators, chart.x, accuracy, gates):
        return np.inf
    return measure(tables.readout, gates, target, goal.free, chart.miss)


@subkernel
def _solve_fix(dimension: int, chart: Chart, damping: float, scratch: Scratch) -> float:
    factor(scratch.square, dimension, damping, scratch.vectors[0], chart.inverse)
    return least_change(chart.rows, chart.inverse, chart.miss, scratch.vectors, chart.fix)


@subkernel
def _linearise(tables: Tables, chart: Chart, target: Array, goal: Goal, scratch: Scratch) -> float:
    """Bring the chart up to date with its x, and return the distance from the target."""
    distance = _miss(tables, chart, target, goal, scratch.gates)
    if distance < np.inf:
        jacobian(tables, chart.x, goal.accuracy, scratch.values, scratch.frames, chart.rows)
        gram(chart.rows, scratch.square)
        _solve_fix(tables.dimension, chart, _LEAST_DAMPING, scratch)
    return distance


@subkernel
def _energy(chart: Chart) -> float:
    """The energy that the pulse will have once it has landed."""
    return 0.5 * (dot(chart.x, chart.x) + dot(chart.fix, chart.fix)) - dot(chart.x, chart.fix)


@subkernel
def _land(tables: Tables, chart: Chart, target: Array, goal: Goal, scratch: Scratch) -> bool:
    """Damped Gauss-Newton steps from afar, until the next one would be small."""
    for _ in range(_LANDING_STEPS):
        distance = _linearise(tables, chart, target, goal, scratch)
        if distance == np.inf:
            return False
        size, length = np.sqrt(dot(chart.x, chart.x)), np.sqrt(dot(chart.fix, chart.fix))
        if length <= _LANDED * size and distance < _NEAR:
            return True
        if length <= _STUCK * size:
            return False
        damping = 1e-4
        while length > _LANDING_REACH * size and damping < 1:
            length = _solve_fix(tables.dimension, chart, damping, scratch)
            damping *= 10
        add(chart.x, -min(1.0, _LANDING_REACH * size / length), chart.fix, chart.x)
    return False


@subkernel
def _try_step(
    tables: Tables, here: Chart, trial: Chart, target: Array, goal: Goal, scratch: Scratch
) -> bool:
    """Take the Newton step into `trial`, and land again. False unless that converges at once."""
    step = scratch.pulses[0]
    stride = previous = np.sqrt(dot(step, step))
    add(here.x, -1.0, here.fix, trial.x)
    add(trial.x, 1.0, step, trial.x)
    # The first correction reuses the Jacobian, and takes out the step's second-order miss.
    if _miss(tables, trial, target, goal, scratch.gates) == np.inf:
        return False
    if (
        not least_change(here.rows, here.inverse, trial.miss, scratch.vectors, trial.fix)
        < 2 * stride
    ):
        return False
    for _ in range(4):
        add(trial.x, -1.0, trial.fix, trial.x)
        distance = _linearise(tables, trial, target, goal, scratch)
        length = np.sqrt(dot(trial.fix, trial.fix))
        if length < 0.1 * stride and distance < _NEAR:
            return True
        if not (length < previous and distance < np.inf):
            return False
        previous = length
    return False


@subkernel
def _settle(
    tables: Tables, chart: Chart, target: Array, goal: Goal, scratch: Scratch, best: Array
) -> float:
    """Gauss-Newton steps to the last digits. `best` ← the nearest pulse; returns its distance."""
    least, stalls = np.inf, 0
    while stalls < 3 and least > 2e-14:
        distance = _linearise(tables, chart, target, goal, scratch)
        stalls += 0 if distance < 0.7 * least else 1
        if distance < least:
            least = distance
            add(chart.x, 0.0, chart.x, best)
        add(chart.x, -1.0, chart.fix, chart.x)
    return least


@kernel
def descend(
    tables: Tables,
    here: Chart,
    trial: Chart,
    scratch: Scratch,
    goal: Goal,
    pulses: Array,
    targets: Array,
    distances: Array,
) -> None:
    """Improve each row of `pulses` in place, towards its own target.

    `distances` ← infinity where that failed; else the last miss if the goal is exact, or 0.
    """
    for index in range(len(pulses)):
        x, target = pulses[index], targets[index]
        add(x, 0.0, x, here.x)
        distances[index] = np.inf
        if not _land(tables, here, target, goal, scratch):
            continue
        energy = _energy(here)
        radius = 0.25 * np.sqrt(2 * energy)
        for _ in range(goal.iterations):
            promised = newton_step(tables, here, radius, scratch)
            if not promised > goal.tolerance * energy:
                break
            stride, gained = np.sqrt(dot(scratch.pulses[0], scratch.pulses[0])), -np.inf
            if _try_step(tables, here, trial, target, goal, scratch):
                gained = energy - _energy(trial)
            if gained > 0:
                here, trial, energy = trial, here, energy - gained
            if gained < 0.25 * promised:
                radius = 0.4 * stride
            elif gained > 0.7 * promised:
                radius = min(max(radius, 1.8 * stride), 0.5 * np.sqrt(2 * energy))
        add(here.x, -1.0, here.fix, x)
        add(x, 0.0, x, here.x)
        distances[index] = _settle(tables, here, target, goal, scratch, x) if goal.exact else 0.0


@kernel
def products(tables: Tables, gates: Array, pulses: Array, out: Array) -> None:
    """out[p] ← the gate that row p of `pulses` makes. It stays zero if a segment is too long."""
    for p in range(len(pulses)):
        if propagate(tables.slopes, tables.generators, pulses[p], 1e-5, gates):
            for i in range(out.shape[1]):
                for j in range(out.shape[2]):
                    out[p, i, j] = complex(gates[0, 0, i, j], gates[0, 1, i, j])
