"""Kernels for a product of exact exponentials, and its derivatives, in double precision.

Each factor is exp(-iτH), with H = Σ_k x_k G_k. H is diagonalised, H = V·diag(e)·V†, so a segment
may turn by any angle. If P is the product before a factor and Q = V†P, a change of the factor
changes the whole product by dU = -iU·Q†MQ, where

    M = diag(e) for τ,   and   M_ab = (V†G_kV)_ab · ∫₀^τ exp(i(e_a − e_b)t) dt for x_k.
"""

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import subkernel

# The slots of `matrices`.
PRODUCT, HAMILTONIAN, VECTORS, FRAME, INTEGRALS, FIRST, SECOND = range(7)
SLOTS = 7
_SWEEPS = 12


@subkernel
def multiply(matrices: Array, left: Array, adjoint: int, right: Array, out: int) -> None:
    """matrices[out] ← left·right, or left†·right."""
    d = len(left)
    for i in range(d):
        for j in range(d):
            entry = 0j
            for k in range(d):
                entry += (left[k, i].conjugate() if adjoint else left[i, k]) * right[k, j]
            matrices[out, i, j] = entry


@subkernel
def _diagonalise(h: Array, v: Array) -> None:
    """Jacobi's method: h ← diag(e), and v ← V."""
    d, size = len(h), 0.0
    for i in range(d):
        for j in range(d):
            v[i, j] = 1.0 if i == j else 0.0
            size += h[i, j].real ** 2 + h[i, j].imag ** 2
    for _ in range(_SWEEPS):
        is_diagonal = True
        for p in range(d):
            for q in range(p + 1, d):
                square = h[p, q].real ** 2 + h[p, q].imag ** 2
                if square <= 1e-33 * size:
                    continue
                is_diagonal = False
                half_gap = (h[q, q].real - h[p, p].real) / 2
                root = np.sqrt(half_gap * half_gap + square)
                ratio = 1 / (half_gap + root if half_gap >= 0 else half_gap - root)
                cos = 1 / np.sqrt(1 + ratio * ratio * square)
                sin = cos * ratio * h[p, q]
                low, high = h[p, p] - ratio * square, h[q, q] + ratio * square
                for k in range(d):
                    a, b = v[k, p], v[k, q]
                    v[k, p], v[k, q] = cos * a - sin.conjugate() * b, sin * a + cos * b
                    a, b = h[k, p], h[k, q]
                    h[k, p], h[k, q] = cos * a - sin.conjugate() * b, sin * a + cos * b
                for k in range(d):
                    h[p, k], h[q, k] = h[k, p].conjugate(), h[k, q].conjugate()
                h[p, p], h[q, q], h[p, q], h[q, p] = low, high, 0j, 0j
        if is_diagonal:
            return


@subkernel
def cross(generators: Array, x: Array, duration: float, matrices: Array) -> None:
    """matrices[PRODUCT] ← exp(-iτH)·matrices[PRODUCT]. The last generator has the amplitude 1."""
    h, v, d = matrices[HAMILTONIAN], matrices[VECTORS], matrices.shape[1]
    for i in range(d):
        for j in range(d):
            entry = generators[len(x), i, j]
            for k in range(len(x)):
                entry += x[k] * generators[k, i, j]
            h[i, j] = entry
    _diagonalise(h, v)
    multiply(matrices, v, len(x), matrices[PRODUCT], np.intp(FRAME))
    for i in range(d):
        angle = duration * h[i, i].real
        for j in range(d):
            matrices[FIRST, i, j] = complex(np.cos(angle), -np.sin(angle)) * matrices[FRAME, i, j]
    multiply(matrices, v, np.intp(0), matrices[FIRST], np.intp(PRODUCT))
