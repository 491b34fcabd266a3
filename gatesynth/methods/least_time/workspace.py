"""The memory that the kernels work in, allocated once for a batch of pulses.

The variables come in *blocks* of `width` = controls + 1: one for each segment, and at both ends
those of the free gates, if there are any. `padded` is the Lie algebra's dimension, rounded up.
"""

from typing import NamedTuple

import numpy as np

from gatesynth.methods.steering.tables import GATE_WIDTH, ODD_STAGE, OVERLAP, SPARE, WIDTH, Tables
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import aligned_zeros


class Iterate(NamedTuple):
    """A pulse, and the problem linearised there. A step δ moves x by `stretch`·δ."""

    x: Array  # (variables,)
    stretch: Array  # (variables,)
    gradient: Array  # of the objective, by δ
    correction: Array  # the shortest δ that moves the end point by the residual
    residual: Array  # r, (padded,)
    multiplier: Array  # λ, with gradient + Jᵀλ as short as can be, (padded,)
    jacobian: Array  # J, by δ, (variables, padded)
    inverse_factor: Array  # L⁻¹, where LLᵀ = JJᵀ, (padded, padded)
    ends: Array  # the free gates, (slot, d, d)


class Scratch(NamedTuple):
    """Working memory for the linearisation. The first five are for steering/flow.py."""

    gates: Array
    frames: Array
    segment_angles: Array
    adjoint: Array
    free_slopes: Array
    angles: Array  # (τu, τ) of each segment, (variables,)
    shrink: Array  # s of each block and limit, (blocks, limits)
    by_angle: Array  # the Jacobian by `angles`, (variables, padded)
    gram: Array  # JJᵀ, (padded, padded)
    radial: Array  # Σ_k y_k·by_angle[k] over each limit of the segment at hand, (limits, padded)
    partial: Array  # (padded,)
    motion: Array  # (padded,)


class QuadraticModel(NamedTuple):
    """The Lagrangian to second order, and memory to minimise it. riccati.py defines the letters."""

    slope: Array  # g, (variables,)
    blocks: Array  # D, (variables, width)
    couplings: Array  # C, (variables, padded)
    penalty: Array  # the diagonal of the last V, (padded,)
    step: Array  # δ, (variables,)
    factors: Array  # L, (variables, width)
    gains: Array  # W, (variables, padded)
    value: Array  # V, (padded, padded)
    pairing: Array  # ⟨λ, i[E_a, E_b]⟩, (padded, padded)
    turning: Array  # ⟨i[G, E_a], E_b⟩ for the segment at hand, (padded, padded)
    pulls: Array  # φ = by_angle·λ for the segment at hand, (width,)
    state: Array  # v on the way back, and ξ on the way forward, (padded,)


def workspace(
    tables: Tables, limits: int, segments: int
) -> tuple[Iterate, Iterate, Scratch, QuadraticModel]:
    directions, _, d, _ = tables.generators.shape
    width, padded = len(tables.slopes), tables.padded
    variables = segments * width + 2 * tables.margin
    columns, square = (variables, padded), (padded, padded)

    def iterate() -> Iterate:
        shapes = 4 * [(variables,)] + 2 * [(padded,)] + [columns, square]
        ends = aligned_zeros((SPARE + 1, d, d), complex)
        return Iterate._make([*map(aligned_zeros, shapes), ends])

    scratch = Scratch(
        gates=aligned_zeros((OVERLAP + 1, 2, d, GATE_WIDTH)),
        frames=aligned_zeros((ODD_STAGE + 1, tables.dimension, WIDTH), np.float32),
        segment_angles=aligned_zeros((width,), np.float32),
        adjoint=aligned_zeros((len(tables.entries),), np.float32),
        free_slopes=np.ones((directions - width, 2)),
        angles=aligned_zeros((variables,)),
        shrink=aligned_zeros((variables // width, limits)),
        by_angle=aligned_zeros(columns),
        gram=aligned_zeros(square),
        radial=aligned_zeros((limits, padded)),
        partial=aligned_zeros((padded,)),
        motion=aligned_zeros((padded,)),
    )
    model = QuadraticModel(
        slope=aligned_zeros((variables,)),
        blocks=aligned_zeros((variables, width)),
        couplings=aligned_zeros(columns),
        penalty=aligned_zeros((padded,)),
        step=aligned_zeros((variables,)),
        factors=aligned_zeros((variables, width)),
        gains=aligned_zeros(columns),
        value=aligned_zeros(square),
        pairing=aligned_zeros(square),
        turning=aligned_zeros(square),
        pulls=aligned_zeros((width,)),
        state=aligned_zeros((padded,)),
    )
    return iterate(), iterate(), scratch, model
