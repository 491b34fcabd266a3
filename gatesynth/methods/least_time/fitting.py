"""Batches of pulses through the least-squares kernel."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gatesynth.methods.least_time.least_squares import Ansatz, fit, workspace
from gatesynth.methods.least_time.optimiser import Optimiser
from gatesynth.methods.least_time.space import SearchSpace, times
from gatesynth.methods.steering.batch import Batch
from gatesynth.methods.steering.standards import LANDED
from gatesynth.methods.steering.tables import WIDTH
from gatesynth.model.arrays import Array, dagger, evolve
from gatesynth.model.free_gates import free_basis, joint_closure

# Variables × equations² that one thread gets through in about a tenth of a second.
_CHUNK_WORK = 4e5
# Less work than this takes less time than starting the threads would.
_SMALL_WORK = 5e3


def fitted(optimiser: Optimiser, batch: Batch, allowed: Array | float) -> tuple[Batch, Array]:
    """Each pulse, changed to make its target within its `allowed` time, and the kernel's f.

    A cost is infinite where that failed. Free gates change too:
    B → exp(-i b·F)·B, and A → A·exp(-i a·F).
    """
    space, (count, segments, _) = optimiser.space, batch.pulses.shape
    ansatz = _ansatz(space, segments, optimiser.phase == "free")
    balls, free = space.balls, free_basis(space.device)
    order, caps = np.argsort(balls.ball, kind="stable"), np.zeros(count) + allowed

    shares = (space.amplitudes(batch.pulses) - balls.centre) / balls.radius
    rows = np.concatenate([shares[..., order], np.exp(batch.pulses[..., -1:])], axis=-1)
    no_turn = np.tile([0.0] * len(free) + [1.0] if len(free) else [], (count, 1))
    unused = (caps - times(batch.pulses)).clip(0)
    variables = np.column_stack([no_turn, rows.reshape(count, -1), no_turn, unused])
    before, after = batch.ends.swapaxes(0, 1) if len(free) else [np.eye(space.device.dimension)] * 2
    aims = np.ascontiguousarray(dagger(after) @ batch.targets @ dagger(before))
    misses, padded = np.empty(count), WIDTH * (len(ansatz.basis) // WIDTH + 1)

    def run(part: slice) -> None:
        rows = variables[part], aims[part], caps[part], misses[part]
        fit(ansatz, *rows, *workspace(ansatz, padded))

    work = variables.shape[1] * len(ansatz.basis) ** 2
    if count * work < _SMALL_WORK:
        run(slice(None))
    else:
        optimiser.in_parallel(run, count, _CHUNK_WORK / work)

    b, flat, a = np.split(variables[:, :-1], np.cumsum([no_turn.shape[1], rows[0].size]), axis=1)
    fitted_rows, ends = flat.reshape(rows.shape), batch.ends
    amplitudes = balls.centre + balls.radius * fitted_rows[..., np.argsort(order)]
    pulses = space.coordinates(fitted_rows[..., -1].clip(1e-20 * caps[:, None]), amplitudes)
    if len(free):
        first, last = (evolve(np.tensordot(angles[:, :-1], free, 1)) for angles in (b, a))
        ends = np.stack([first @ before, after @ last], axis=1)
    has_landed = space.device.dimension * misses <= LANDED**2
    return Batch(pulses, ends, batch.targets, np.where(has_landed, times(pulses), np.inf)), misses


class _Group(NamedTuple):
    """Variables that share a limit. `Ansatz` says what the entries mean."""

    generators: Array
    low: float
    high: float
    speed: float = 0.0
    is_time: float = 0.0


@lru_cache(maxsize=64)
def _ansatz(space: SearchSpace, segments: int, free_phase: bool) -> Ansatz:
    """The factors are a free gate, the segments, a free gate, and the time that is not used.

    A segment's amplitudes are (u − c)/R, so that each limit is a unit ball.
    """
    device, balls, free = space.device, space.balls, free_basis(space.device)
    nothing = np.zeros((1, device.dimension, device.dimension))
    segment = [
        _Group(balls.radius[own[0]] * device.matrices[own], -1, 1, balls.speed[own[0]])
        for own in (list(limit.controls) for limit in device.limits)
    ]
    segment.append(_Group(device.hamiltonian(balls.centre)[None], 0, np.inf, is_time=1))
    gate = [_Group(each[None], -np.inf, np.inf) for each in free] + [_Group(nothing, 1, 1)]
    ends = [gate] if len(free) else []
    factors = [*ends, *[segment] * segments, *ends, [_Group(nothing, 0, np.inf, is_time=1)]]

    groups = [group for factor in factors for group in factor]
    sizes = [len(group.generators) for group in groups]
    starts = np.cumsum([0, *sizes])
    low, high, speed, is_time = np.repeat(np.array([g[1:] for g in groups]), sizes, 0).T.copy()
    generators = np.concatenate([group.generators for group in groups]).astype(complex)
    factor_starts = starts[np.cumsum([0, *map(len, factors)])]
    basis = np.ascontiguousarray(joint_closure(device).matrices)
    return Ansatz(generators, factor_starts, starts, low, high, speed, is_time, basis, free_phase)
