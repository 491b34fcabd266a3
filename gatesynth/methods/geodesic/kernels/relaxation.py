"""A quick and rough descent, in which the gate is a penalty and not a constraint.

With S segments, a pulse x of constant speed has the squared length L² = S·‖x‖². It minimises

    ½L² + μ·miss,   where the miss of rotations.py is about half the squared distance to the gate.

A small μ smooths away many poor minima, so μ rises from stage to stage. At a minimum the pulse
stops short of the gate, and to first order the rest of the way makes its squared length
L² + 4μ·miss.

Free gates follow the proximal method. Within a stage, the angles by which they turn count towards
‖x‖². After it, the turns move into the free gates, and so cost nothing in the end.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gatesynth.methods.geodesic.kernels.lbfgs import MEMORY, History, relax_pulses
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.kernels.rotations import LANES, Passes
from gatesynth.methods.geodesic.kernels.splitting import Splitting, splitting_of
from gatesynth.methods.steering.batch import Batch
from gatesynth.methods.steering.tables import AFTER, BEFORE
from gatesynth.model.arrays import Array, dagger
from gatesynth.model.free_gates import free_basis
from gatesynth.runtime.simd import aligned_zeros
from gatesynth.runtime.threads import thread_count

# Rotations × iterations × d² that one thread gets through in about a tenth of a second.
_CHUNK_WORK = 5e8
# A gate that the empty pulse misses by less than this needs a stiffer penalty, or pulses vanish.
_FAR = 0.4
# Single precision cannot resolve the way to a gate that it misses by less than this.
_TOO_NEAR = 0.02


class Stage(NamedTuple):
    """μ in the relaxation's `unit`, and the share of the pulses that go on afterwards."""

    penalty: float
    iterations: int
    survivors: float


@dataclass(frozen=True)
class Relaxation:
    """`unit` is about a good pulse's L². No result depends on the number of threads."""

    optimiser: Optimiser
    unit: float

    @classmethod
    def suited_to(cls, optimiser: Optimiser, good: Batch) -> Relaxation | None:
        """For the gate that one `good` pulse makes. None if that is too near the identity."""
        trace = np.trace(_inverse_aims(good)[0]) / good.targets.shape[-1]
        miss = float(1 - (abs(trace) if optimiser.phase == "free" else trace.real))
        return cls(optimiser, good.least**2 * max(1, _FAR / miss)) if miss >= _TOO_NEAR else None

    def in_stages(self, batch: Batch, stages: tuple[Stage, ...], targets: int = 1) -> Batch:
        """Each target's survivors of the stages, the shortest first. Their costs are estimates."""
        for penalty, iterations, survivors in stages:
            _, turns = self.relax(batch, penalty * self.unit, iterations)
            rows = batch.leading_rows(math.ceil(survivors * (len(batch) // targets)), targets)
            batch = batch[rows]
            if turns.size:
                self._turn_free_gates(batch.ends, turns[rows])
        return batch

    def relax(self, batch: Batch, penalty: float, iterations: int) -> tuple[Array, Array]:
        """Descend in place at μ = `penalty`. Returns the misses, and the free gates' angles."""
        (count, segments, controls), d = batch.pulses.shape, batch.targets.shape[-1]
        geometry, spends = self.optimiser.geometry, segments * controls
        splitting = splitting_of(geometry, segments)
        x, misses = np.zeros((count, max(spends, len(splitting.slopes)))), np.empty(count)
        x[:, :spends] = batch.pulses.reshape(count, spends)
        aims = _inverse_aims(batch)
        inverses = np.concatenate([aims.real, aims.imag], 1, dtype=np.float32).reshape(count, -1)
        goal = (self.optimiser.phase == "free", penalty / segments, iterations)
        work = LANES * len(splitting.strings) * (iterations + 1) * d * d
        for_each_thread = math.ceil(count / (LANES * thread_count()))
        size = LANES * max(1, min(int(_CHUNK_WORK / work), for_each_thread))

        def run_chunk(part: slice) -> None:
            memory = _room(splitting, x.shape[1], d)
            relax_pulses(splitting, *memory, *goal, inverses[part], x[part], misses[part])

        self.optimiser.in_chunks(run_chunk, count, size)
        batch.pulses[:] = x[:, :spends].reshape(batch.pulses.shape)
        squares = segments * np.einsum("pi,pi->p", x[:, :spends], x[:, :spends])
        batch.costs[:] = np.sqrt(squares + 4 * penalty * np.maximum(misses, 0))
        return misses, (x[:, spends:] * splitting.slopes[-1, 0]).reshape(count, 2, -1)

    def _turn_free_gates(self, ends: Array, angles: Array) -> None:
        """B ← Π_j exp(-i b_j F_j)·B and A ← A·Π_j exp(-i a_j F_j), where j = 0 acts first."""
        energies, vectors = np.linalg.eigh(free_basis(self.optimiser.geometry.system))
        phases = np.exp(-1j * angles[..., None] * energies)
        turns = np.eye(ends.shape[-1])
        for j, basis in enumerate(vectors):
            turns = (basis * phases[:, :, j, None]) @ dagger(basis) @ turns
        ends[:, BEFORE] = turns[:, BEFORE] @ ends[:, BEFORE]
        ends[:, AFTER] = ends[:, AFTER] @ turns[:, AFTER]


def _inverse_aims(batch: Batch) -> Array:
    """The inverse of the gate that each pulse has to make between its free gates: B·T†·A."""
    inverses = dagger(batch.targets)
    return batch.ends[:, BEFORE] @ inverses @ batch.ends[:, AFTER] if batch.ends.size else inverses


def _room(splitting: Splitting, variables: int, d: int) -> tuple[Passes, History]:
    flat = (_lanes((len(splitting.strings),)).ravel() for _ in range(3))
    passes = Passes(*map(_lanes, [(variables,), (2 * d * d,), (2 * d, d), (2,), (d * d,)]), *flat)
    history = 4 * [(variables,)] + 2 * [(MEMORY, variables)] + 2 * [(MEMORY,)] + 7 * [()]
    return passes, History(*map(_lanes, history))


def _lanes(shape: tuple[int, ...]) -> Array:
    return aligned_zeros((*shape, LANES), np.float32)
