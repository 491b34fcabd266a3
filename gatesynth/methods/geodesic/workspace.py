"""The memory that the kernels work in, allocated once for a batch of pulses."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from gatesynth.methods.geodesic.geometry import GATE_WIDTH, WIDTH, Tables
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


def workspace(tables: Tables, variables: int) -> tuple[Chart, Chart, Scratch]:
    """Two charts, for the pulse and for a trial step, and room to work in."""
    padded, d = tables.readout.shape[-1], tables.readout.shape[1]
    chart = [(variables,), (variables,), (variables, padded), (padded, padded), (padded,)]
    rest = [(4, 2, d, GATE_WIDTH), (padded, padded), (5, variables), (6, padded)]
    *charts, gates, square, pulses, vectors = _aligned(2 * chart + rest, np.float64)
    sparse = [(3, tables.dimension, WIDTH), (len(tables.entries) + len(tables.slopes),)]
    frames, values = _aligned(sparse, np.float32)
    scratch = Scratch(gates, frames, values, square, pulses, vectors)
    return Chart(*charts[: len(chart)]), Chart(*charts[len(chart) :]), scratch


def _aligned(shapes: Sequence[tuple[int, ...]], dtype: DTypeLike) -> list[Array]:
    """Arrays of zeros that start on cache lines, since a vector across two lines costs double."""
    line = _CACHE_LINE // np.dtype(dtype).itemsize
    buffer = np.zeros(sum(math.prod(shape) + line for shape in shapes) + line, dtype)
    start = -buffer.ctypes.data % _CACHE_LINE // buffer.itemsize
    arrays = []
    for shape in shapes:
        size = math.prod(shape)
        arrays.append(buffer[start : start + size].reshape(shape))
        start += size + -size % line
    return arrays
