"""The memory that the kernels work in, allocated once for a batch of pulses.

In the shapes below, `variables` is segments × controls and both margins, and `padded` is the
dimension n of the Lie algebra, rounded up to a multiple of WIDTH. The padding stays zero.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gatesynth.methods.steering.tables import GATE_WIDTH, ODD_STAGE, OVERLAP, SPARE, WIDTH, Tables
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import CACHE_LINE, aligned_zeros

_TYPES = {"frames": np.float32, "angles": np.float32, "adjoint": np.float32, "ends": np.complex128}
# An array's shape, type, and offset in bytes.
_Place = tuple[tuple[int, ...], np.dtype, int]


class Iterate(NamedTuple):
    """A pulse, and the problem linearised there. plain.py defines the terms."""

    x: Array  # (variables,)
    correction: Array  # c, (variables,)
    residual: Array  # r, (padded,)
    jacobian: Array  # (variables, padded): jacobian[i] is column i of J
    inverse_factor: Array  # L⁻¹, where LLᵀ = JJᵀ, (padded, padded)
    ends: Array  # (slot, d, d), complex


class Scratch(NamedTuple):
    """Scratch arrays for the end point and its Jacobian."""

    gates: Array  # (slot, REAL or IMAG, d, GATE_WIDTH)
    frames: Array  # (slot, n, WIDTH), in single precision
    angles: Array  # of the segment at hand, (controls,), in single precision
    adjoint: Array  # the values of that segment's `Tables.entries`, in single precision
    gram: Array  # JJᵀ, (padded, padded)
    partial: Array  # a triangular solve's result, on the way to L⁻¹ or a multiplier, (padded,)
    multiplier: Array  # (padded,)
    free_slopes: Array  # σ, laid out like `Tables.slopes`, (free directions, 2)


class NewtonScratch(NamedTuple):
    """Scratch arrays for a Newton step."""

    # Each (variables,).
    step: Array
    gradient: Array  # of the quadratic model, at `step`
    direction: Array  # the conjugate direction
    product: Array  # the Hessian times `direction`
    normal: Array  # the part of a vector that moves the end point
    # Each (padded,).
    motion: Array  # how a vector, or its segments so far, move the end point
    balance: Array  # B_s
    paired: Array  # ⟨λ, i[E_a, B_s]⟩ for each a
    # (padded, padded)
    pairing: Array  # pairing[b, a] = ⟨λ, i[E_a, E_b]⟩


class Workspace(NamedTuple):
    """In the order in which `descend` takes them."""

    current: Iterate
    trial: Iterate
    scratch: Scratch
    newton: NewtonScratch


def workspace(tables: Tables, spends: int) -> Workspace:
    """Arrays of zeros that each start on a cache line."""
    directions, _, d, _ = tables.generators.shape
    controls, variables = len(tables.slopes), spends + 2 * tables.margin
    places, size = _layout(
        variables,
        controls,
        directions - controls,
        d,
        tables.dimension,
        tables.padded,
        len(tables.entries),
    )
    buffer = aligned_zeros((size,), np.uint8)
    current, trial, scratch, newton = (
        [np.ndarray(shape, dtype, buffer, offset) for shape, dtype, offset in part]
        for part in places
    )
    return Workspace(Iterate(*current), Iterate(*trial), Scratch(*scratch), NewtonScratch(*newton))


@lru_cache(maxsize=256)  # A small solve makes many workspaces, so this time matters.
def _layout(
    variables: int, controls: int, free: int, d: int, n: int, padded: int, entries: int
) -> tuple[list[list[_Place]], int]:
    """The place of each array in each part of a workspace, and the bytes that they take."""
    shapes: dict[str, tuple[int, ...]] = {
        "gates": (OVERLAP + 1, 2, d, GATE_WIDTH),
        "frames": (ODD_STAGE + 1, n, WIDTH),
        "angles": (controls,),
        "adjoint": (entries,),
        "jacobian": (variables, padded),
        "ends": (SPARE + 1, d, d),
        "free_slopes": (free, 2),
    }
    for name in ("x", "correction", "step", "gradient", "direction", "product", "normal"):
        shapes[name] = (variables,)
    for name in ("residual", "partial", "multiplier", "motion", "balance", "paired"):
        shapes[name] = (padded,)
    for name in ("inverse_factor", "gram", "pairing"):
        shapes[name] = (padded, padded)

    places: list[list[_Place]] = []
    size = 0
    for part in (Iterate, Iterate, Scratch, NewtonScratch):
        places.append([])
        for name in part._fields:
            dtype = np.dtype(_TYPES.get(name, np.float64))
            places[-1].append((shapes[name], dtype, size))
            lines = math.ceil(math.prod(shapes[name]) * dtype.itemsize / CACHE_LINE)
            size += lines * CACHE_LINE
    return places, size
