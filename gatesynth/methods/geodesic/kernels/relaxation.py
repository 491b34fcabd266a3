"""A quick and rough descent, in which the gate is a penalty and not a constraint.

With S segments, a pulse x of constant speed has the squared length L² = S·‖x‖². It minimises

    ½L² + μ·miss,   where the miss of rotations.py is about half the squared distance to the gate.

A small μ smooths away many poor minima, so μ rises from heat to heat. At a minimum the pulse stops
short of the gate, and to first order the rest of the way makes its squared length L² + 4μ·miss.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gatesynth.methods.geodesic.kernels.lbfgs import MEMORY, History, relax_pulses
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.kernels.rotations import LANES, Passes
from gatesynth.methods.geodesic.kernels.splitting import Splitting, splitting_of
from gatesynth.model.arrays import Array, dagger
from gatesynth.runtime.simd import aligned_zeros
from gatesynth.runtime.threads import thread_count

# Rotations × iterations × d² that one thread gets through in about a tenth of a second.
_CHUNK_WORK = 5e8
# A gate that the empty pulse misses by less than this needs a stiffer penalty, or pulses vanish.
_FAR = 0.4
# Single precision cannot resolve the way to a gate that it misses by less than this.
_TOO_NEAR = 0.02


class Heat(NamedTuple):
    """μ in units of a good pulse's L², and the share of the pulses that go on afterwards."""

    stiffness: float
    iterations: int
    survivors: float


@dataclass(frozen=True)
class Relaxation:
    """`length` is about that of a good pulse. No result depends on the number of threads."""

    optimiser: Optimiser
    target: Array
    length: float

    @property
    def can_resolve(self) -> bool:
        return self._empty_miss >= _TOO_NEAR

    def race(self, pulses: Array, heats: tuple[Heat, ...]) -> tuple[Array, Array]:
        """The survivors of the heats and the estimates of their lengths, shortest first."""
        unit = self.length**2 * max(1, _FAR / self._empty_miss)
        for stiffness, iterations, survivors in heats:
            found, _ = self.relax(pulses, stiffness * unit, iterations)
            leaders = np.argsort(found, kind="stable")[: math.ceil(survivors * len(found))]
            pulses = pulses[leaders]
        return pulses, found[leaders]

    def relax(self, pulses: Array, penalty: float, iterations: int) -> tuple[Array, Array]:
        """Descend in place at μ = `penalty`. Returns the estimated lengths, and the misses."""
        count, segments, controls = pulses.shape
        splitting, d = splitting_of(self.optimiser.geometry, segments), len(self.target)
        flat, misses = pulses.reshape(count, segments * controls), np.empty(count)
        assert np.may_share_memory(flat, pulses)  # The kernel works in place.
        inverse = dagger(self.target)
        rows = np.ascontiguousarray(np.vstack([inverse.real, inverse.imag]), np.float32)
        goal = (rows, self.optimiser.phase == "free", penalty / segments, iterations)
        work = LANES * len(splitting.strings) * (iterations + 1) * d * d
        for_each_thread = math.ceil(count / (LANES * thread_count()))
        size = LANES * max(1, min(int(_CHUNK_WORK / work), for_each_thread))

        def run_chunk(part: slice) -> None:
            relax_pulses(splitting, *_room(splitting, segments, d), *goal, flat[part], misses[part])

        self.optimiser.in_chunks(run_chunk, count, size)
        squares = segments * np.einsum("pi,pi->p", flat, flat)
        return np.sqrt(squares + 4 * penalty * np.maximum(misses, 0)), misses

    @property
    def _empty_miss(self) -> float:
        trace = np.trace(self.target) / len(self.target)
        return float(1 - (abs(trace) if self.optimiser.phase == "free" else trace.real))


def _room(splitting: Splitting, segments: int, d: int) -> tuple[Passes, History]:
    variables, rotations = segments * len(splitting.slopes), len(splitting.strings)
    flat = (_lanes((rotations,)).ravel() for _ in range(3))
    passes = Passes(*map(_lanes, [(variables,), (2 * d, d), (2,), (d * d,)]), *flat)
    history = 4 * [(variables,)] + 2 * [(MEMORY, variables)] + 2 * [(MEMORY,)] + 7 * [()]
    return passes, History(*map(_lanes, history))


def _lanes(shape: tuple[int, ...]) -> Array:
    return aligned_zeros((*shape, LANES), np.float32)
