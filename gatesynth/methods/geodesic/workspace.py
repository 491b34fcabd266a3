"""The memory that the kernels work in, allocated once for a batch of pulses.

In the shapes below, `variables` is segments × controls, and `padded` is the dimension n of the
Lie algebra, rounded up to a multiple of WIDTH. The padding stays zero.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from gatesynth.methods.geodesic.geometry import WIDTH, Tables
from gatesynth.model.arrays import Array

# The slots of `Scratch.gates` and, the first three, of `Scratch.frames`. The stages of a Taylor
# series take turns in two slots, and the last stage replaces SO_FAR.
SO_FAR = 0  # the gate U, or the frame U†E_aU, after the segments crossed so far
EVEN_STAGE = 1
ODD_STAGE = 2
GENERATOR = 3  # -iG, for the segment at hand
OVERLAP = 4  # T†U

_CACHE_LINE = 64


class Iterate(NamedTuple):
    """A pulse, and the problem linearised there. plain.py defines the terms."""

    x: Array  # (variables,)
    correction: Array  # c, (variables,)
    residual: Array  # r, (padded,)
    jacobian: Array  # (variables, padded): jacobian[i] is column i of J
    inverse_factor: Array  # L⁻¹, where LLᵀ = JJᵀ, (padded, padded)


class Scratch(NamedTuple):
    """Room to linearise in."""

    gates: Array  # (slot, REAL or IMAG, d, GATE_WIDTH)
    frames: Array  # (slot, n, WIDTH), in single precision
    angles: Array  # of the segment at hand, (controls,), in single precision
    adjoint: Array  # the values of that segment's `Tables.entries`, in single precision
    gram: Array  # JJᵀ, (padded, padded)
    partial: Array  # a triangular solve's result, on the way to L⁻¹ or a multiplier, (padded,)
    multiplier: Array  # (padded,)


class NewtonScratch(NamedTuple):
    """Room to find a Newton step in."""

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


def workspace(tables: Tables, variables: int) -> Workspace:
    padded = tables.padded
    pulse, vector, square = (variables,), (padded,), (padded, padded)
    iterate = {
        "x": pulse,
        "correction": pulse,
        "residual": vector,
        "jacobian": (variables, padded),
        "inverse_factor": square,
    }
    double = _aligned(
        np.float64, gates=_gates_shape(tables), gram=square, partial=vector, multiplier=vector
    )
    single = _aligned(
        np.float32,
        frames=(ODD_STAGE + 1, tables.dimension, WIDTH),
        angles=(len(tables.slopes),),
        adjoint=(len(tables.entries),),
    )
    newton = _aligned(
        np.float64,
        step=pulse,
        gradient=pulse,
        direction=pulse,
        product=pulse,
        normal=pulse,
        motion=vector,
        balance=vector,
        paired=vector,
        pairing=square,
    )
    return Workspace(
        current=Iterate(**_aligned(np.float64, **iterate)),
        trial=Iterate(**_aligned(np.float64, **iterate)),
        scratch=Scratch(**double, **single),
        newton=NewtonScratch(**newton),
    )


def gate_slots(tables: Tables) -> Array:
    """`Scratch.gates` alone, which is all that an end point needs."""
    return _aligned(np.float64, gates=_gates_shape(tables))["gates"]


def _gates_shape(tables: Tables) -> tuple[int, ...]:
    return (OVERLAP + 1, *tables.generators.shape[1:])


def _aligned(dtype: DTypeLike, **shapes: tuple[int, ...]) -> dict[str, Array]:
    """Arrays of zeros that start on cache lines, since a vector across two lines costs double."""
    line = _CACHE_LINE // np.dtype(dtype).itemsize
    buffer = np.zeros(sum(math.prod(shape) + line for shape in shapes.values()) + line, dtype)
    bytes_to_next_line = -buffer.ctypes.data % _CACHE_LINE
    start = bytes_to_next_line // buffer.itemsize
    arrays = {}
    for name, shape in shapes.items():
        size = math.prod(shape)
        arrays[name] = buffer[start : start + size].reshape(shape)
        start += line * math.ceil(size / line)
    return arrays
