"""Kernels for the linear algebra of a Jacobian J, (variables, padded dimension)."""

import numpy as np

from gatesynth.methods.geodesic.geometry import WIDTH
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import fill, load, store, subkernel, total

# Directions that the pulse moves by less than the root of this are left alone: chasing a miss
# of rounding size along them would take a step of any length.
_FLOOR = 1e-21


@subkernel
def dot(left: Array, right: Array) -> float:
    sum_ = 0.0
    for i in range(len(left)):
        sum_ += left[i] * right[i]
    return sum_


@subkernel
def add(vector: Array, scale: float, change: Array, out: Array) -> None:
    for i in range(len(out)):
        out[i] = vector[i] + scale * change[i]


@subkernel
def push(rows: Array, weights: Array, out: Array) -> None:
    """out ← Σ weights[i]·rows[i]: a change of the pulse, carried to its end point."""
    padded, count = len(out), len(weights)
    for a in range(0, padded, WIDTH):
        even, odd = fill(0.0, WIDTH), fill(0.0, WIDTH)
        for i in range(0, count - 1, 2):
            even += weights[i] * load(rows, i * padded + a, WIDTH)
            odd += weights[i + 1] * load(rows, (i + 1) * padded + a, WIDTH)
        if count % 2:
            even += weights[count - 1] * load(rows, (count - 1) * padded + a, WIDTH)
        store(out, a, even + odd)


@subkernel
def pull(rows: Array, covector: Array, out: Array) -> None:
    """out[i] ← rows[i] · covector."""
    padded = len(covector)
    for i in range(len(out)):
        sum_ = load(rows, i * padded, WIDTH) * load(covector, 0, WIDTH)
        for a in range(WIDTH, padded, WIDTH):
            sum_ += load(rows, i * padded + a, WIDTH) * load(covector, a, WIDTH)
        out[i] = total(sum_)


@subkernel
def gram(rows: Array, out: Array) -> None:
    """The lower triangle of JᵀJ, four rows at a time."""
    padded = len(out)
    for a in range(0, padded, 4):
        for b in range(0, a + 1, WIDTH):
            first = second = third = fourth = fill(0.0, WIDTH)
            for i in range(len(rows)):
                row = load(rows, i * padded + b, WIDTH)
                first += rows[i, a] * row
                second += rows[i, a + 1] * row
                third += rows[i, a + 2] * row
                fourth += rows[i, a + 3] * row
            store(out, a * padded + b, first)
            store(out, (a + 1) * padded + b, second)
            store(out, (a + 2) * padded + b, third)
            store(out, (a + 3) * padded + b, fourth)


@subkernel
def factor(matrix: Array, n: int, damping: float, lower: Array, out: Array) -> None:
    """out ← L⁻¹, where LLᵀ is the Gram matrix with its diagonal raised by the fraction `damping`.

    Damping in proportion to the diagonal treats all bracket depths alike, though near the
    identity their scales differ by many orders.
    """
    padded = len(out)
    for i in range(n):
        diagonal = matrix[i, i] * (1 + damping) + _FLOOR
        rest = diagonal
        for j in range(i):
            sum_ = fill(0.0, WIDTH)
            for a in range(0, j + 1, WIDTH):
                sum_ += load(out, j * padded + a, WIDTH) * load(matrix, i * padded + a, WIDTH)
            lower[j] = total(sum_)
            rest -= lower[j] ** 2
        inverse = 1 / np.sqrt(max(rest, diagonal - matrix[i, i]))
        for a in range(0, i + 1, WIDTH):
            sum_ = fill(0.0, WIDTH)
            for j in range(a, i):
                sum_ -= lower[j] * load(out, j * padded + a, WIDTH)
            store(out, i * padded + a, inverse * sum_)
        out[i, i] = inverse


@subkernel
def least_change(rows: Array, inverse: Array, miss: Array, spare: Array, out: Array) -> float:
    """out ← the shortest change that moves the end point by `miss`. Returns its length.

    spare[5] ← the multiplier (JᵀJ)⁻¹·miss.
    """
    pull(inverse, miss, spare[4])
    push(inverse, spare[4], spare[5])
    pull(rows, spare[5], out)
    return np.sqrt(dot(out, out))
