"""Kernels for vectors, and for the linear algebra of a Jacobian J.

J is stored by columns, (variables, padded): `jacobian[i]` is how variable i moves the end point.
"""

import numpy as np

from gatesynth.methods.steering.tables import WIDTH
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import REGISTER_FLOATS, fill, load, store, subkernel, total

# Added to the diagonal of JJᵀ. Without it, a rounding error in a direction in which the end point
# barely moves would ask for a huge correction.
_FLOOR = 1e-21


@subkernel
def dot(left: Array, right: Array) -> float:
    sum_ = 0.0
    for i in range(len(left)):
        sum_ += left[i] * right[i]
    return sum_


@subkernel
def add(vector: Array, scale: float, change: Array, out: Array) -> None:
    """out ← vector + scale·change."""
    for i in range(len(out)):
        out[i] = vector[i] + scale * change[i]


@subkernel
def copy(vector: Array, out: Array) -> None:
    for i in range(len(out)):
        out[i] = vector[i]


@subkernel
def zero(out: Array) -> None:
    for i in range(len(out)):
        out[i] = 0.0


@subkernel
def push(rows: Array, weights: Array, out: Array) -> None:
    """out ← Σ weights[i]·rows[i]. For a Jacobian, that is the pushforward J·weights."""
    padded, count = len(out), len(weights)
    for a in range(0, padded, WIDTH):
        # The processor can work on two independent sums at once.
        even, odd = fill(0.0, WIDTH), fill(0.0, WIDTH)
        for i in range(0, count - 1, 2):
            even += weights[i] * load(rows, i * padded + a, WIDTH)
            odd += weights[i + 1] * load(rows, (i + 1) * padded + a, WIDTH)
        if count % 2 == 1:
            even += weights[count - 1] * load(rows, (count - 1) * padded + a, WIDTH)
        store(out, a, even + odd)


@subkernel
def pull(rows: Array, covector: Array, out: Array) -> None:
    """out[i] ← rows[i] · covector. For a Jacobian, that is the pullback Jᵀ·covector."""
    padded = len(covector)
    for i in range(len(out)):
        sum_ = load(rows, i * padded, WIDTH) * load(covector, 0, WIDTH)
        for a in range(WIDTH, padded, WIDTH):
            sum_ += load(rows, i * padded + a, WIDTH) * load(covector, a, WIDTH)
        out[i] = total(sum_)


@subkernel
def gram_matrix(jacobian: Array, out: Array) -> None:
    """out ← the lower triangle of JJᵀ, four rows at a time."""
    padded = len(out)
    for a in range(0, padded, 4):
        for b in range(0, a + 1, REGISTER_FLOATS):  # Each sum takes two registers.
            first = second = third = fourth = fill(0.0, REGISTER_FLOATS)
            for i in range(len(jacobian)):
                column = load(jacobian, i * padded + b, REGISTER_FLOATS)
                first += jacobian[i, a] * column
                second += jacobian[i, a + 1] * column
                third += jacobian[i, a + 2] * column
                fourth += jacobian[i, a + 3] * column
            store(out, a * padded + b, first)
            store(out, (a + 1) * padded + b, second)
            store(out, (a + 2) * padded + b, third)
            store(out, (a + 3) * padded + b, fourth)


@subkernel
def inverse_cholesky(gram: Array, n: int, damping: float, row: Array, out: Array) -> None:
    """out ← L⁻¹, where LLᵀ = M + damping·diag(M) for the n × n Gram matrix M.

    Row i of L, and with it row i of L⁻¹, follow from the rows of L⁻¹ above:

        L_ij = Σ_a (L⁻¹)_ja M_ia,   L_ii² = (1 + damping)·M_ii − Σ_j L_ij²,
        (L⁻¹)_ia = −Σ_j L_ij (L⁻¹)_ja / L_ii,   with j < i throughout.

    Damping in proportion to the diagonal (Marquardt's) treats all bracket depths alike, though
    near the identity their scales differ by many orders.
    """
    padded = len(out)
    for i in range(n):
        diagonal = gram[i, i] * (1 + damping) + _FLOOR
        pivot = diagonal
        for j in range(i):
            sum_ = fill(0.0, WIDTH)
            for a in range(0, j + 1, WIDTH):
                sum_ += load(out, j * padded + a, WIDTH) * load(gram, i * padded + a, WIDTH)
            row[j] = total(sum_)
            pivot -= row[j] ** 2
        # Only rounding can take the pivot below what the damping added.
        inverse = 1 / np.sqrt(max(pivot, diagonal - gram[i, i]))
        for a in range(0, i + 1, WIDTH):
            sum_ = fill(0.0, WIDTH)
            for j in range(a, i):
                sum_ -= row[j] * load(out, j * padded + a, WIDTH)
            store(out, i * padded + a, inverse * sum_)
        out[i, i] = inverse


@subkernel
def least_norm(
    jacobian: Array,
    inverse_factor: Array,
    motion: Array,
    partial: Array,
    multiplier: Array,
    out: Array,
) -> float:
    """out ← the shortest change of the pulse that moves its end point by `motion`:

        multiplier ← (JJᵀ)⁻¹·motion = L⁻ᵀL⁻¹·motion,   out ← Jᵀ·multiplier.

    Returns its length.
    """
    pull(inverse_factor, motion, partial)
    push(inverse_factor, partial, multiplier)
    pull(jacobian, multiplier, out)
    return np.sqrt(dot(out, out))
