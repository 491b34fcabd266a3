"""Kernels for how far a product of Pauli rotations misses a gate T, and for the gradient of that.

    W = R_n ⋯ R_1·T†,   R_j = exp(-iθ_j P_j),   miss = 1 − Re(e^{-iφ} tr W) / d,

where φ is the argument of the trace if the phase is free, and else 0. The last rotation has

    ∂miss/∂θ_n = −Λ(P_n),   Λ(P) = Re(e^{-iφ} tr(-iP·W)) / d,

and W ← R_n†·W·R_n makes the one before it the last. That turns Λ in the planes of the strings
that anticommute with P_n, just as R_n turns the rows of W. So both passes are plane rotations.

Every array here ends in an axis of LANES pulses, one in each SIMD lane.
"""

from typing import NamedTuple

import numpy as np

from gatesynth.methods.geodesic.kernels.splitting import ROTATION, VARIABLE, Splitting
from gatesynth.methods.steering.tables import BACKWARDS, FORWARDS, IMAG, REAL
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import fill, load, store, subkernel

LANES = 16


class Passes(NamedTuple):
    """Room for the two passes, in single precision."""

    slopes: Array  # (variables, LANES): the slope that holds for each spend, by its sign
    inverse: Array  # T†, (2d × d, LANES)
    overlap: Array  # W, (2d, d, LANES)
    phase: Array  # e^{iφ}, (REAL or IMAG, LANES)
    costate: Array  # Λ, (strings, LANES)
    # Each flat, (rotations × LANES,).
    angles: Array  # θ, and after the backward pass Λ(P) at each rotation
    cosines: Array
    sines: Array


@subkernel
def _find_angles(splitting: Splitting, x: Array, passes: Passes) -> None:
    """The angle of each rotation, with its cosine and sine."""
    slopes, angles, controls = passes.slopes, passes.angles, len(splitting.slopes)
    for k in range(controls):
        forwards, backwards = splitting.slopes[k, FORWARDS], splitting.slopes[k, BACKWARDS]
        for i in range(k, len(x), controls):
            store(slopes, i * LANES, fill(forwards, LANES))
            if backwards != forwards:
                for lane in range(LANES):
                    slopes[i, lane] = backwards if x[i, lane] < 0 else forwards
    for at in range(0, len(angles), LANES):
        store(angles, at, fill(np.float32(0), LANES))
    for t in range(len(splitting.terms)):
        to, at = splitting.terms[t, ROTATION] * LANES, splitting.terms[t, VARIABLE] * LANES
        part = splitting.factors[t] * load(slopes, at, LANES) * load(x, at, LANES)
        store(angles, to, load(angles, to, LANES) + part)

    # From a series for tan(θ/2), the rotations are unitary however large θ is.
    cosines, sines, one = passes.cosines, passes.sines, np.float32(1)
    for at in range(0, len(angles), LANES):
        half = 0.5 * load(angles, at, LANES)
        square = half * half
        store(sines, at, half * (1 + square * (1 / 3 + square * (2 / 15 + square * (17 / 315)))))
    for i in range(len(sines)):
        tangent = sines[i]
        scale = (one + one) / (one + tangent * tangent)
        cosines[i], sines[i] = scale - one, scale * tangent


@subkernel
def _turn(array: Array, a: int, b: int, cos: Array, sin: Array) -> None:
    """A rotation in the plane of the vectors at two flat offsets."""
    u, v = load(array, a, LANES), load(array, b, LANES)
    store(array, a, cos * u + sin * v)
    store(array, b, cos * v - sin * u)


@subkernel
def find_miss(
    splitting: Splitting, x: Array, free_phase: bool, passes: Passes, miss: Array
) -> None:
    """The forward pass for the spends x."""
    _find_angles(splitting, x, passes)
    overlap, planes, d = passes.overlap, splitting.row_planes, passes.overlap.shape[1]
    row = d * LANES
    for at in range(0, overlap.size, LANES):
        store(overlap, at, load(passes.inverse, at, LANES))
    for j in range(len(splitting.strings)):
        string = splitting.strings[j]
        cos, sin = load(passes.cosines, j * LANES, LANES), load(passes.sines, j * LANES, LANES)
        for plane in range(d):
            a, b = planes[string, plane, 0] * row, planes[string, plane, 1] * row
            for column in range(0, row, 2 * LANES):
                _turn(overlap, a + column, b + column, cos, sin)
                _turn(overlap, a + column + LANES, b + column + LANES, cos, sin)

    for lane in range(LANES):
        real = imag = 0.0
        for i in range(d):
            real += overlap[i, i, lane]
            imag += overlap[d + i, i, lane]
        modulus = np.sqrt(real * real + imag * imag)
        cos_phi, sin_phi = 1.0, 0.0
        if free_phase and modulus > 0:
            cos_phi, sin_phi = real / modulus, imag / modulus
        passes.phase[REAL, lane], passes.phase[IMAG, lane] = cos_phi, sin_phi
        miss[lane] = 1 - (cos_phi * real + sin_phi * imag) / d


@subkernel
def add_gradient(splitting: Splitting, passes: Passes, factor: float, out: Array) -> None:
    """The backward pass, after `find_miss`: out ← out + factor·∂miss/∂x."""
    overlap, phase, costate, d = (
        passes.overlap,
        passes.phase,
        passes.costate,
        passes.overlap.shape[1],
    )
    for string in range(d * d):
        # Row a of -iP·W is row b of W, and its row b is minus row a. The diagonal entry of row a
        # lies in column a mod d, and is imaginary if a ≥ d.
        sum_ = fill(np.float32(0), LANES)
        for plane in range(d):
            a, b = splitting.row_planes[string, plane, 0], splitting.row_planes[string, plane, 1]
            at_a, at_b = (b * d + (a & (d - 1))) * LANES, (a * d + (b & (d - 1))) * LANES
            sum_ += load(phase, (a >= d) * LANES, LANES) * load(overlap, at_a, LANES)
            sum_ -= load(phase, (b >= d) * LANES, LANES) * load(overlap, at_b, LANES)
        store(costate, string * LANES, factor / d * sum_)

    planes = splitting.string_planes
    for j in range(len(splitting.strings) - 1, -1, -1):
        string = splitting.strings[j]
        store(passes.angles, j * LANES, load(costate, string * LANES, LANES))
        cos, sin = load(passes.cosines, j * LANES, LANES), load(passes.sines, j * LANES, LANES)
        cos, sin = cos * cos - sin * sin, 2 * sin * cos  # Conjugation turns by 2θ.
        for plane in range(planes.shape[1]):
            a, b = planes[string, plane, 0] * LANES, planes[string, plane, 1] * LANES
            _turn(costate, a, b, cos, sin)

    for t in range(len(splitting.terms)):
        to, at = splitting.terms[t, VARIABLE] * LANES, splitting.terms[t, ROTATION] * LANES
        slope = splitting.factors[t] * load(passes.slopes, to, LANES)
        store(out, to, load(out, to, LANES) - slope * load(passes.angles, at, LANES))
