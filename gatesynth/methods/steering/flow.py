"""Kernels for the end point of a pulse, its residual and its Jacobian.

geodesic/kernels/plain.py has the same in plain NumPy: read it first.

A pulse is a flat array x of weighted angles, segment after segment. Each exponential is a Taylor
series in Horner's form. To apply exp(A) to Y with m terms, start from the stage Y, and

    stage ← Y + A·stage / order,   for order = m, …, 2, 1.

The stage of order 2 is (1 + A/2! + A²/3! + …)·Y, which is the mean of exp(tA)·Y over the segment.

`load` and `store` take flat offsets, so the kernels work out where each slot and row begins.
"""

import numpy as np

from gatesynth.methods.steering.tables import (
    BACKWARDS,
    COLUMN,
    CONTROL,
    ENTRY,
    EVEN_STAGE,
    FORWARDS,
    GATE_WIDTH,
    GENERATOR,
    IMAG,
    IN_LINE,
    OVERLAP,
    REAL,
    ROW,
    SO_FAR,
    WIDTH,
    Tables,
)
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import fill, load, store, subkernel, widen

# Beyond this angle in one segment, the Taylor series loses accuracy by cancellation.
_LONGEST_TURN = 5.0


@subkernel
def _series_length(turn: float, accuracy: float) -> int:
    """The terms needed for this accuracy: at least four, to keep the nested commutators."""
    count, next_term = 4, turn**5 / 120
    while next_term > accuracy:
        count += 1
        next_term *= turn / (count + 1)
    return count


@subkernel
def propagate(
    slopes: Array, spectral_norms: Array, generators: Array, x: Array, accuracy: float, gates: Array
) -> bool:
    """gates[SO_FAR] ← U = exp(-iG_S) ⋯ exp(-iG_1). False if a segment is too long."""
    controls, d = len(slopes), gates.shape[2]
    to_imag = d * GATE_WIDTH  # from an entry's real part to its imaginary part
    size = 2 * to_imag
    gate, generator = SO_FAR * size, GENERATOR * size
    for row in range(2 * d):
        store(gates, gate + row * GATE_WIDTH, fill(0.0, GATE_WIDTH))
    for i in range(d):
        gates[SO_FAR, REAL, i, i] = 1.0

    for first in range(0, len(x), controls):
        # -iG = Σ_k θ_k·(-iH_k), and `turn` bounds its norm.
        turn = 0.0
        for row in range(2 * d):
            store(gates, generator + row * GATE_WIDTH, fill(0.0, GATE_WIDTH))
        for k in range(controls):
            spend = x[first + k]
            angle = spend * slopes[k, BACKWARDS if spend < 0 else FORWARDS]
            turn += abs(angle) * spectral_norms[k]
            for at in range(0, size, GATE_WIDTH):
                part = angle * load(generators, k * size + at, GATE_WIDTH)
                store(gates, generator + at, load(gates, generator + at, GATE_WIDTH) + part)
        if not turn < _LONGEST_TURN:  # NaN fails too.
            return False

        # stage ← U + (-iG)·stage / order
        previous = gate
        for order in range(_series_length(turn, accuracy), 0, -1):
            stage = gate if order == 1 else (EVEN_STAGE + order % 2) * size
            scale = 1.0 / order
            for i in range(d):
                real = imag = fill(0.0, GATE_WIDTH)
                for j in range(d):
                    g_real, g_imag = gates[GENERATOR, REAL, i, j], gates[GENERATOR, IMAG, i, j]
                    row_real = load(gates, previous + j * GATE_WIDTH, GATE_WIDTH)
                    row_imag = load(gates, previous + to_imag + j * GATE_WIDTH, GATE_WIDTH)
                    real += g_real * row_real - g_imag * row_imag
                    imag += g_real * row_imag + g_imag * row_real
                at = i * GATE_WIDTH
                store(gates, stage + at, load(gates, gate + at, GATE_WIDTH) + scale * real)
                at += to_imag
                store(gates, stage + at, load(gates, gate + at, GATE_WIDTH) + scale * imag)
            previous = stage
    return True


@subkernel
def measure(
    readout: Array, gates: Array, target: Array, free_phase: bool, residual: Array
) -> float:
    """residual ← ⟨E_a, i(W − W†)/2⟩, where W = T†U and U = gates[SO_FAR].

    Returns the distance ‖W − 1‖, in Frobenius norm.
    """
    d, padded = len(target), len(residual)
    to_imag = d * GATE_WIDTH
    size = 2 * to_imag
    gate, overlap = SO_FAR * size, OVERLAP * size
    trace_real = trace_imag = 0.0
    for i in range(d):
        real = imag = fill(0.0, GATE_WIDTH)
        for j in range(d):
            entry = target[j, i]
            row_real = load(gates, gate + j * GATE_WIDTH, GATE_WIDTH)
            row_imag = load(gates, gate + to_imag + j * GATE_WIDTH, GATE_WIDTH)
            real += entry.real * row_real + entry.imag * row_imag
            imag += entry.real * row_imag - entry.imag * row_real
        store(gates, overlap + i * GATE_WIDTH, real)
        store(gates, overlap + to_imag + i * GATE_WIDTH, imag)
        trace_real += gates[OVERLAP, REAL, i, i]
        trace_imag += gates[OVERLAP, IMAG, i, i]

    # A free phase turns W by exp(-iφ), where φ is the argument of its trace.
    modulus = np.sqrt(trace_real * trace_real + trace_imag * trace_imag)
    if free_phase and modulus > 0:
        cos, sin = trace_real / modulus, trace_imag / modulus
    else:
        cos, sin = 1.0, 0.0

    # The error W − 1 has the same residual as W, and keeps its digits near the target.
    squares = 0.0
    for a in range(0, padded, WIDTH):
        sum_ = fill(0.0, WIDTH)
        squares = 0.0  # Each block of coordinates passes over the whole of W.
        for i in range(d):
            for j in range(d):
                w_real, w_imag = gates[OVERLAP, REAL, i, j], gates[OVERLAP, IMAG, i, j]
                error_real = w_real * cos + w_imag * sin - (1.0 if i == j else 0.0)
                error_imag = w_imag * cos - w_real * sin
                squares += error_real * error_real + error_imag * error_imag
                sum_ += error_real * load(readout, ((REAL * d + i) * d + j) * padded + a, WIDTH)
                sum_ += error_imag * load(readout, ((IMAG * d + i) * d + j) * padded + a, WIDTH)
        store(residual, a, sum_)
    return np.sqrt(squares)


@subkernel
def _free_columns(spans: Array, slopes: Array, frames: Array, at: int, jacobian: Array) -> None:
    """One block of σU†F_jU for each free direction, in the frame so far, from the offset `at`."""
    controls = len(spans) - len(slopes)
    for j in range(len(slopes)):
        column = fill(np.float32(0), WIDTH)
        for a in range(spans.shape[1]):
            column += spans[controls + j, a] * load(
                frames, (SO_FAR * frames.shape[1] + a) * WIDTH, WIDTH
            )
        store(jacobian, at + j * jacobian.shape[1], slopes[j, FORWARDS] * widen(column))


@subkernel
def differentiate(
    tables: Tables,
    x: Array,
    accuracy: float,
    free_slopes: Array,
    angles: Array,
    adjoint: Array,
    frames: Array,
    jacobian: Array,
) -> None:
    """jacobian[s·K + k] ← J_sk = slope × the mean of U†H_kU over segment s.

    The frame F_a = U†E_aU obeys dF/dt = AF with a sparse A (see `Tables`), so a term costs a few
    vector operations a row. Its coordinates are carried through the pulse WIDTH at a time.
    Single precision is enough, since errors in J only slow the convergence. r is in double.

    The margins of x, if it has any, get the columns that ends.py describes.
    """
    slopes, entries, terms, spans = tables.slopes, tables.entries, tables.terms, tables.spans
    controls, n, padded = len(slopes), tables.dimension, jacobian.shape[1]
    size, last = n * WIDTH, len(x) - tables.margin
    frame, mean_frame = SO_FAR * size, EVEN_STAGE * size
    for block in range(0, padded, WIDTH):
        for a in range(n):
            store(frames, frame + a * WIDTH, fill(np.float32(0), WIDTH))
            if block <= a < block + WIDTH:
                frames[SO_FAR, a, a - block] = 1.0

        _free_columns(spans, free_slopes, frames, block, jacobian)
        for first in range(tables.margin, last, controls):
            # The segment's A, whose norm is at most twice that of G.
            turn = 0.0
            for k in range(controls):
                spend = x[first + k]
                angle = spend * slopes[k, BACKWARDS if spend < 0 else FORWARDS]
                angles[k] = angle
                turn += 2 * abs(angle) * tables.spectral_norms[k]
            for e in range(len(entries)):
                adjoint[e] = 0.0
            for t in range(len(terms)):
                adjoint[terms[t, ENTRY]] += tables.factors[t] * angles[terms[t, CONTROL]]

            # stage ← F + A·stage / order: the entries in fixed places, and then the rest.
            previous = frame
            for order in range(_series_length(turn, accuracy), 0, -1):
                stage = frame if order == 1 else (EVEN_STAGE + order % 2) * size
                scale = 1.0 / order
                for a in range(n):
                    e = IN_LINE * a
                    sum_ = adjoint[e] * load(frames, previous + entries[e, COLUMN], WIDTH)
                    for more in range(1, IN_LINE):
                        row = load(frames, previous + entries[e + more, COLUMN], WIDTH)
                        sum_ += adjoint[e + more] * row
                    at = a * WIDTH
                    store(frames, stage + at, load(frames, frame + at, WIDTH) + scale * sum_)
                for count in range(len(entries) - IN_LINE * n):
                    extra = np.uint64(IN_LINE * n + count)
                    row = load(frames, previous + entries[extra, COLUMN], WIDTH)
                    at = stage + entries[extra, ROW]
                    store(frames, at, load(frames, at, WIDTH) + scale * (adjoint[extra] * row))
                previous = stage

            # U†H_kU = Σ_a ⟨E_a, H_k⟩·F_a, and the stage of order 2 is the mean of F.
            for k in range(controls):
                mean = fill(np.float32(0), WIDTH)
                for a in range(spans.shape[1]):
                    mean += spans[k, a] * load(frames, mean_frame + a * WIDTH, WIDTH)
                slope = slopes[k, BACKWARDS if x[first + k] < 0 else FORWARDS]
                store(jacobian, (first + k) * padded + block, slope * widen(mean))
        _free_columns(spans, free_slopes, frames, last * padded + block, jacobian)
