"""Kernels for the end point of a pulse and its Jacobian.

A pulse is a flat array x of spends, segment after segment. Each segment is crossed by a Taylor
series in Horner's form, whose last stage but one is the mean over the segment.
"""

import numpy as np

from gatesynth.methods.geodesic.geometry import GATE_WIDTH, IN_LINE, WIDTH, Tables
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import fill, load, store, subkernel, widen

# Past this angle in one segment the series cancels away its digits.
_LONGEST_TURN = 5.0


@subkernel
def _terms(turn: float, accuracy: float) -> int:
    """How many terms reach the accuracy: four at least, or the deep brackets would vanish."""
    count, next_term = 4, turn**5 / 120
    while next_term > accuracy:
        count += 1
        next_term *= turn / (count + 1)
    return count


@subkernel
def propagate(slopes: Array, generators: Array, x: Array, accuracy: float, gates: Array) -> bool:
    """gates[0] ← the pulse's gate, real part first. False if a segment is too long."""
    d = gates.shape[2]
    half = d * GATE_WIDTH
    for row in range(2 * d):
        store(gates, row * GATE_WIDTH, fill(0.0, GATE_WIDTH))
    for i in range(d):
        gates[0, 0, i, i] = 1.0
    for first in range(0, len(x), len(slopes)):
        turn = 0.0
        for row in range(2 * d):
            store(gates, 6 * half + row * GATE_WIDTH, fill(0.0, GATE_WIDTH))
        for k in range(len(slopes)):
            angle = x[first + k] * slopes[k, 1 if x[first + k] < 0 else 0]
            turn += abs(angle) * slopes[k, 2]
            for at in range(0, 2 * half, GATE_WIDTH):
                part = angle * load(generators, 2 * half * k + at, GATE_WIDTH)
                store(gates, 6 * half + at, load(gates, 6 * half + at, GATE_WIDTH) + part)
        if not turn < _LONGEST_TURN:
            return False
        source = 0
        for order in range(_terms(turn, accuracy), 0, -1):
            target, scale = 0 if order == 1 else (1 + order % 2) * 2 * half, 1.0 / order
            for i in range(d):
                real = imag = fill(0.0, GATE_WIDTH)
                for j in range(d):
                    u = load(gates, source + j * GATE_WIDTH, GATE_WIDTH)
                    v = load(gates, source + half + j * GATE_WIDTH, GATE_WIDTH)
                    real += gates[3, 0, i, j] * u - gates[3, 1, i, j] * v
                    imag += gates[3, 0, i, j] * v + gates[3, 1, i, j] * u
                at = i * GATE_WIDTH
                store(gates, target + at, load(gates, at, GATE_WIDTH) + scale * real)
                store(gates, target + half + at, load(gates, half + at, GATE_WIDTH) + scale * imag)
            source = target
    return True


@subkernel
def measure(readout: Array, gates: Array, target: Array, free: bool, miss: Array) -> float:
    """The distance from U = gates[0] to the target T. `miss` ← M, where T†U ≈ exp(-iM)."""
    d, padded = len(target), len(miss)
    half = d * GATE_WIDTH
    cos = sin = 0.0
    for i in range(d):
        real = imag = fill(0.0, GATE_WIDTH)
        for j in range(d):
            u = load(gates, j * GATE_WIDTH, GATE_WIDTH)
            v = load(gates, half + j * GATE_WIDTH, GATE_WIDTH)
            real += target[j, i].real * u + target[j, i].imag * v
            imag += target[j, i].real * v - target[j, i].imag * u
        store(gates, 2 * half + i * GATE_WIDTH, real)
        store(gates, 3 * half + i * GATE_WIDTH, imag)
        cos, sin = cos + gates[1, 0, i, i], sin + gates[1, 1, i, i]
    size = np.sqrt(cos * cos + sin * sin)
    cos, sin = (cos / size, sin / size) if free and size > 0 else (1.0, 0.0)
    squares = 0.0
    for a in range(0, padded, WIDTH):
        sum_, squares = fill(0.0, WIDTH), 0.0
        for i in range(d):
            for j in range(d):
                p, q = gates[1, 0, i, j], gates[1, 1, i, j]
                p, q = p * cos + q * sin - (1.0 if i == j else 0.0), q * cos - p * sin
                squares += p * p + q * q
                sum_ += p * load(readout, (i * d + j) * padded + a, WIDTH)
                sum_ += q * load(readout, ((d + i) * d + j) * padded + a, WIDTH)
        store(miss, a, sum_)
    return np.sqrt(squares)


@subkernel
def jacobian(
    tables: Tables, x: Array, accuracy: float, values: Array, frames: Array, out: Array
) -> None:
    """out[i] ← the change of the miss for a unit of x[i]: the segment's mean of U†H_kU.

    The frame U†E_aU turns by a sparse matrix, so a term costs a few vector operations a row.
    Single precision serves, since the Jacobian only steers; the miss is in double.
    """
    slopes, entries, spans = tables.slopes, tables.entries, tables.spans
    n, padded, angles = tables.dimension, out.shape[1], len(tables.entries)
    for block in range(0, padded, WIDTH):
        for a in range(n):
            store(frames, a * WIDTH, fill(np.float32(0), WIDTH))
            if block <= a < block + WIDTH:
                frames[0, a, a - block] = 1.0
        for first in range(0, len(x), len(slopes)):
            turn = 0.0
            for k in range(len(slopes)):
                angle = x[first + k] * slopes[k, 1 if x[first + k] < 0 else 0]
                values[angles + k] = angle
                turn += 2 * abs(angle) * slopes[k, 2]
            for e in range(len(entries)):
                values[e] = 0.0
            for t in range(len(tables.terms)):
                angle32 = values[np.uint64(angles + tables.terms[t, 1])]
                values[tables.terms[t, 0]] += tables.factors[t] * angle32
            source = 0
            for order in range(_terms(turn, accuracy), 0, -1):
                target, scale = 0 if order == 1 else (1 + order % 2) * n * WIDTH, 1.0 / order
                for a in range(n):
                    e = IN_LINE * a
                    sum_ = values[e] * load(frames, source + entries[e, 1], WIDTH)
                    for more in range(1, IN_LINE):
                        sum_ += values[e + more] * load(
                            frames, source + entries[e + more, 1], WIDTH
                        )
                    store(frames, target + a * WIDTH, load(frames, a * WIDTH, WIDTH) + scale * sum_)
                for extra in range(len(entries) - IN_LINE * n):
                    u = np.uint64(IN_LINE * n + extra)
                    at, part = target + entries[u, 0], load(frames, source + entries[u, 1], WIDTH)
                    store(frames, at, load(frames, at, WIDTH) + scale * (values[u] * part))
                source = target
            for k in range(len(slopes)):
                mean = fill(np.float32(0), WIDTH)
                for a in range(spans.shape[1]):
                    mean += spans[k, a] * load(frames, (n + a) * WIDTH, WIDTH)
                slope = slopes[k, 1 if x[first + k] < 0 else 0]
                store(out, (first + k) * padded + block, slope * widen(mean))
