"""A control system as the tables that the kernels read."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.model.lie import LieClosure, bracket, lie_closure
from gatesynth.model.pauli import coordinates
from gatesynth.model.system import ControlSystem

# Vectors in the Lie algebra are padded to a multiple of WIDTH, and rows of a gate to GATE_WIDTH.
WIDTH = 16
GATE_WIDTH = 8
# Each row of the sparse generator has this many entries in line; any more follow the last row.
IN_LINE = 4
_ZERO = 1e-13
# Searches land reliably while no control is this much dearer than another. Beyond it they run on
# tempered weights, and the true ones return by steps of _RUNG.
_MILD_RATIO = 12.0
_RUNG = 2.5


class Tables(NamedTuple):
    """With E_a the closure's basis and H_k the controls, scaled to unit norm:

    slopes[k]       the angle that a unit of spend buys, forwards and backwards; then ‖H_k‖₂
    generators[k]   the real and imaginary parts of -iH_k
    readout         takes those parts of a matrix M to the coordinates of i(M − M†)/2
    spans[k]        the coordinates of H_k, of which only the first few can be non-zero
    brackets[t]     (a, b, c) for which ⟨i[E_a, E_b], E_c⟩ is `constants[t]`
    entries[e]      WIDTH times the row and the column of an entry of the sparse matrix that
                    turns the frame U†E_aU
    terms[t]        (e, k): entry e gains `factors[t]` times the angle of control k
    """

    dimension: int
    slopes: Array
    generators: Array
    readout: Array
    spans: Array
    brackets: Array
    constants: Array
    entries: Array
    terms: Array
    factors: Array


@dataclass(frozen=True, eq=False)
class Geometry:
    """The kernels work on *spends*: angle × weight, in units of the smallest weight."""

    system: ControlSystem
    closure: LieClosure
    tables: Tables
    norms: Array

    @property
    def stiffness(self) -> float:
        """How many times dearer the dearest control is than the cheapest, after tempering."""
        return _ratio(self.tables.slopes[:, :2])

    def angles(self, spends: Array) -> Array:
        return spends * self._slopes(spends) / self.norms

    def spends(self, angles: Array) -> Array:
        return angles * self.norms / self._slopes(angles)

    def stiffer(self) -> Iterator[Geometry]:
        """The steps from these weights, if they are tempered, to the system's own."""
        ratio = _MILD_RATIO
        while ratio < _ratio(self.norms[:, None] / self.system.weights):
            ratio *= _RUNG
            slopes = self.tables.slopes.copy()
            slopes[:, :2] = _tempered(self.norms[:, None] / self.system.weights, ratio)
            yield replace(self, tables=self.tables._replace(slopes=slopes))

    def _slopes(self, signed: Array) -> Array:
        return np.where(signed >= 0, self.tables.slopes[:, 0], self.tables.slopes[:, 1])


@lru_cache(maxsize=16)
def geometry_of(system: ControlSystem) -> Geometry:
    closure = lie_closure(system.controls)
    basis, n, d = closure.matrices, closure.dimension, system.dimension
    norms = np.linalg.norm(coordinates(system.matrices), axis=1)
    units = system.matrices / norms[:, None, None]
    slopes = _tempered(norms[:, None] / system.weights, _MILD_RATIO)
    spans = coordinates(units) @ closure.basis[closure.depths == 1].T
    constants = coordinates(bracket(basis[:, None], basis)) @ closure.basis.T
    brackets = np.argwhere(np.abs(constants) > _ZERO)
    generators = np.zeros((len(units), 2, d, GATE_WIDTH))
    generators[..., :d] = np.stack([units.imag, -units.real], axis=1)
    readout = np.zeros((2, d, d, -(-n // WIDTH) * WIDTH))
    readout[..., :n] = np.moveaxis(np.array([basis.imag, -basis.real]), 1, -1) / d
    arrays = (
        np.column_stack([slopes, np.linalg.norm(units, 2, axis=(1, 2))]),
        generators,
        readout,
        np.where(np.abs(spans) > _ZERO, spans, 0),
        brackets,
        constants[tuple(brackets.T)],
        *_sparse(np.tensordot(spans, constants[: spans.shape[1]], 1)),
    )
    return Geometry(system, closure, Tables(n, *map(np.ascontiguousarray, arrays)), norms)


def _ratio(slopes: Array) -> float:
    return float(slopes.max() / slopes.max(axis=1).min())


def _tempered(slopes: Array, ratio: float) -> Array:
    """Slopes of at most 1, drawn together until the controls differ by no more than `ratio`."""
    best = slopes.max(axis=1, keepdims=True)
    power = np.log(ratio) / np.log(max(_ratio(slopes), ratio))
    return slopes / best * (best / best.max()) ** power


def _sparse(matrices: Array) -> tuple[Array, Array, Array]:
    """The tables of Σ_k angle[k]·matrices[k]. Unsigned indices spare the kernels a sign test."""
    present = np.abs(matrices) > _ZERO
    pattern, n = present.any(axis=0), matrices.shape[1]
    rank = pattern.cumsum(axis=1) - 1
    beyond = pattern & (rank >= IN_LINE)
    position = np.arange(n)[:, None] * IN_LINE + rank
    position[beyond] = n * IN_LINE + np.arange(beyond.sum())
    entries = np.zeros((n * IN_LINE + beyond.sum(), 2), np.uint32)
    entries[position[pattern]] = WIDTH * np.argwhere(pattern)
    control, row, column = np.nonzero(present)
    terms = np.column_stack([position[row, column], control]).astype(np.uint32)
    return entries, terms, matrices[present].astype(np.float32)
