"""Kernels for a Newton step on the energy ½‖x‖², along the pulses that keep their end point."""

import numpy as np

from gatesynth.methods.geodesic.geometry import WIDTH, Tables
from gatesynth.methods.geodesic.linear import add, dot, least_change, push
from gatesynth.methods.geodesic.workspace import Chart, Scratch
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import fill, load, store, subkernel, total

_MOST_GRADIENT_STEPS = 40


@subkernel
def _curve(rows: Array, twist: Array, controls: int, step: Array, spare: Array, out: Array) -> None:
    """out ← the Lagrangian's Hessian times a step that leaves the end point still.

    Changes in two segments interact only through their bracket, paired with the multiplier in
    `twist`, so one pass with a running sum does it. Brackets within a segment are of higher
    order, and left out.
    """
    padded = len(twist)
    for a in range(0, padded, WIDTH):
        store(spare, 2 * padded + a, fill(0.0, WIDTH))
    for first in range(0, len(step), controls):
        for a in range(0, padded, WIDTH):
            own, before = fill(0.0, WIDTH), load(spare, 2 * padded + a, WIDTH)
            for k in range(controls):
                own += step[np.uint64(first + k)] * load(rows, (first + k) * padded + a, WIDTH)
            store(spare, a, before + 0.5 * own)
            store(spare, 2 * padded + a, before + own)
        for a in range(0, padded, WIDTH):
            even = odd = fill(0.0, WIDTH)
            for b in range(0, padded, 2):
                even += spare[0, b] * load(twist, b * padded + a, WIDTH)
                odd += spare[0, b + 1] * load(twist, (b + 1) * padded + a, WIDTH)
            store(spare, padded + a, even + odd)
        for k in range(controls):
            i, sum_ = first + k, fill(0.0, WIDTH)
            for a in range(0, padded, WIDTH):
                sum_ += load(rows, i * padded + a, WIDTH) * load(spare, padded + a, WIDTH)
            out[np.uint64(i)] = step[np.uint64(i)] + total(sum_)


@subkernel
def _project(rows: Array, inverse: Array, spare: Array, normal: Array, vector: Array) -> None:
    """Remove the part of `vector` that moves the end point. spare[5] ← its multiplier."""
    push(rows, vector, spare[3])
    least_change(rows, inverse, spare[3], spare, normal)
    add(vector, -1.0, normal, vector)


@subkernel
def newton_step(tables: Tables, chart: Chart, radius: float, scratch: Scratch) -> float:
    """scratch.pulses[0] ← a step within the radius. Returns the fall in energy that it promises.

    Steihaug's conjugate gradients follow negative curvature, and so leave saddles.
    """
    rows, twist, spare, lines = chart.rows, scratch.square, scratch.vectors, scratch.pulses
    step, gradient, direction, curved, normal = lines[0], lines[1], lines[2], lines[3], lines[4]
    add(chart.x, -1.0, chart.x, step)
    add(chart.x, 0.0, step, gradient)
    _project(rows, chart.inverse, spare, normal, gradient)
    add(step, -1.0, gradient, direction)
    for at in range(0, twist.size, WIDTH):
        store(twist, at, fill(0.0, WIDTH))
    for t in range(len(tables.constants)):
        a, b, c = tables.brackets[t, 0], tables.brackets[t, 1], tables.brackets[t, 2]
        twist[b, a] += tables.constants[t] * spare[5, c]
    slope, fall = dot(gradient, gradient), 0.0
    enough = slope * min(0.05, np.sqrt(slope / dot(chart.x, chart.x)))
    for _ in range(_MOST_GRADIENT_STEPS):
        if slope <= enough:
            break
        _curve(rows, twist, len(tables.slopes), direction, spare, curved)
        _project(rows, chart.inverse, spare, normal, curved)
        curvature, span = dot(direction, curved), dot(direction, direction)
        along, left = dot(step, direction), max(radius * radius - dot(step, step), 0.0)
        to_edge = (np.sqrt(along * along + span * left) - along) / span
        inside = curvature * to_edge > slope
        length = slope / curvature if inside else to_edge
        add(step, length, direction, step)
        fall += length * (slope - 0.5 * length * curvature)
        if not inside:
            break
        add(gradient, length, curved, gradient)
        previous, slope = slope, dot(gradient, gradient)
        for i in range(len(step)):
            direction[i] = slope / previous * direction[i] - gradient[i]
    return fall
