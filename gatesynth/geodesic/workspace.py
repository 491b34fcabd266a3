"""The memory that the kernels work in, allocated once for a batch of pulses."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from gatesynth.geodesic.geometry import GATE_WIDTH, WIDTH, Tables
from gatesynth.model.arrays import Array

_CACHE_LINE = 64


class Chart(NamedTuple):
    """The problem linearised at a pulse x.

    `rows` is the Jacobian J, `inverse` the inverse Cholesky factor of its Gram matrix, and `fix`
    the least change that would take away the `miss`.
    """

    x: Array
    fix: Array
    rows: Array
    inverse: Array
    miss: Array


class Scratch(NamedTuple):
    """`pulses` and `vectors` are spare rows, as long as a pulse and as the padded algebra."""

    gates: Array
    frames: Array
    values: Array
    square: Array
    pulses: Array
    vectors: Array


def new_chart(tables: Tables, variables: int) -> Chart:
    padded = tables.readout.shape[-1]
    shapes = (variables,), (variables,), (variables, padded), (padded, padded), (padded,)
    return Chart(*map(_aligned, shapes))


def new_scratch(tables: Tables, variables: int) -> Scratch:
    padded, d = tables.readout.shape[-1], tables.readout.shape[1]
    return Scratch(
        gates=_aligned((4, 2, d, GATE_WIDTH)),
        frames=_aligned((3, tables.dimension, WIDTH), np.float32),
        values=_aligned((len(tables.entries) + len(tables.slopes),), np.float32),
        square=_aligned((padded, padded)),
        pulses=_aligned((5, variables)),
        vectors=_aligned((6, padded)),
    )


def _aligned(shape: tuple[int, ...], dtype: DTypeLike = np.float64) -> Array:
    """Zeros that start on a cache line, since a vector across two lines costs double."""
    size = math.prod(shape) * np.dtype(dtype).itemsize
    buffer = np.zeros(size + _CACHE_LINE, np.uint8)
    skip = -buffer.ctypes.data % _CACHE_LINE
    return buffer[skip : skip + size].view(dtype).reshape(shape)
