"""Kernels for a product U of exact exponentials, and for its Jacobian, in double precision.

Each factor is exp(-iτH), with H = G₀ + Σ_k x_k G_k. It is diagonalised, H = V·diag(e)·V†, so it
may turn by any angle. If P is the product before the factor and Q = V†P, then a change of one of
the factor's variables changes the whole product by dU = -iU·Q†MQ, where

    M_ab = (V†G_kV)_ab · ∫₀^τ exp(i(e_a − e_b)t) dt  for x_k,   and   M = diag(e)  for τ.
"""

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import subkernel

# The slots of `matrices`, each d × d.
PRODUCT, ENERGIES, VECTORS, FRAME, INTEGRALS, FIRST, SECOND = range(7)
SLOTS = 7
_MOST_SWEEPS = 12


@subkernel
def adjoint_times(left: Array, right: Array, out: Array) -> None:
    """out ← left†·right."""
    d = len(left)
    for i in range(d):
        for j in range(d):
            entry = 0j
            for k in range(d):
                entry += left[k, i].conjugate() * right[k, j]
            out[i, j] = entry


@subkernel
def project(basis: Array, matrix: Array, out: Array) -> None:
    """out[a] ← Re tr(E_a·matrix) / d."""
    d = len(matrix)
    for a in range(len(basis)):
        trace = 0.0
        for i in range(d):
            for j in range(d):
                trace += (basis[a, j, i] * matrix[i, j]).real
        out[a] = trace / d


@subkernel
def _diagonalise(h: Array, v: Array, size: float) -> None:
    """Jacobi's method, for ‖h‖² = size and v = 1: h ← diag(e), and v ← V."""
    d = len(h)
    for _ in range(_MOST_SWEEPS):
        is_diagonal = True
        for p in range(d):
            for q in range(p + 1, d):
                entry = h[p, q]
                square = (entry * entry.conjugate()).real
                if square <= 1e-33 * size:
                    continue
                is_diagonal = False
                half_gap = (h[q, q] - h[p, p]).real / 2
                ratio = 1 / (half_gap + np.copysign(np.sqrt(half_gap**2 + square), half_gap))
                cos = 1 / np.sqrt(1 + ratio * ratio * square)
                sin = cos * ratio * entry
                low, high = h[p, p] - ratio * square, h[q, q] + ratio * square
                for k in range(d):
                    a, b = v[k, p], v[k, q]
                    v[k, p], v[k, q] = cos * a - sin.conjugate() * b, sin * a + cos * b
                    a, b = h[k, p], h[k, q]
                    a, b = cos * a - sin.conjugate() * b, sin * a + cos * b
                    if k != p and k != q:
                        h[k, p], h[k, q], h[p, k], h[q, k] = a, b, a.conjugate(), b.conjugate()
                h[p, p], h[q, q], h[p, q], h[q, p] = low, high, 0j, 0j
        if is_diagonal:
            return


@subkernel
def multiply_factor(generators: Array, x: Array, first: int, last: int, matrices: Array) -> float:
    """The product ← the factor times the product. Returns the mean of e².

    The factor's x_k and G_k start at `first`, and its τ and G₀ are at `last`.
    """
    h, v, frame = matrices[ENERGIES], matrices[VECTORS], matrices[FRAME]
    product, d, size = matrices[PRODUCT], len(h), 0.0
    for i in range(d):
        for j in range(d):
            entry = generators[last, i, j]
            for k in range(first, last):
                entry += x[k] * generators[k, i, j]
            h[i, j], v[i, j] = entry, 1.0 if i == j else 0.0
            size += (entry * entry.conjugate()).real
    _diagonalise(h, v, size)
    adjoint_times(v, product, frame)
    for k in range(d):
        angle = x[last] * h[k, k].real
        phase = complex(np.cos(angle), -np.sin(angle))
        for i in range(d):
            weight = v[i, k] * phase
            for j in range(d):
                product[i, j] = (product[i, j] if k else 0j) + weight * frame[k, j]
    return size / d


@subkernel
def differentiate_factor(
    generators: Array, x: Array, first: int, last: int, matrices: Array, basis: Array, out: Array
) -> None:
    """out[k] ← the coordinates of Q†MQ, for each variable of the factor just multiplied."""
    h, v, frame = matrices[ENERGIES], matrices[VECTORS], matrices[FRAME]
    integrals, m, spare, d = matrices[INTEGRALS], matrices[FIRST], matrices[SECOND], len(h)
    for a in range(d):
        for b in range(a + 1):
            half = x[last] * (h[a, a] - h[b, b]).real / 2
            sinc = np.sin(half) / half if half else 1.0
            integrals[a, b] = x[last] * sinc * complex(np.cos(half), sinc * half)
            integrals[b, a] = integrals[a, b].conjugate()
    for k in range(first, last + 1):
        adjoint_times(generators[k], v, spare)
        adjoint_times(v, spare, m)
        for a in range(d):
            for b in range(d):
                m[a, b] = h[a, b] if k == last else m[a, b] * integrals[a, b]
        adjoint_times(m, frame, spare)
        adjoint_times(frame, spare, m)
        project(basis, m, out[k])
