"""Batches of pulses through the least-squares kernel."""

from functools import lru_cache

import numpy as np

from gatesynth.methods.least_time.exponentials import SLOTS
from gatesynth.methods.least_time.least_squares import Model, fit, workspace
from gatesynth.methods.least_time.optimiser import Optimiser
from gatesynth.methods.least_time.space import SearchSpace, times
from gatesynth.methods.steering.batch import Batch
from gatesynth.methods.steering.standards import LANDED
from gatesynth.methods.steering.tables import WIDTH
from gatesynth.model.arrays import Array, dagger, evolve
from gatesynth.model.free_gates import free_basis, joint_closure

# Variables × iterations × equations² that one thread gets through in about a tenth of a second.
_CHUNK_WORK = 1e7


def fitted(
    optimiser: Optimiser,
    batch: Batch,
    allowed: Array | float,
    iterations: int = 60,
) -> Batch:
    """Each pulse, changed to make its target within its `allowed` time. Its cost is
    infinite if that failed.

    Free gates are fitted too, as exp(-i a·F) after the pulse and exp(-i b·F) before it.
    """
    space, (count, segments, _) = optimiser.space, batch.pulses.shape
    model = _model(space, segments, optimiser.phase == "free")
    balls, free = space.balls, free_basis(space.device)
    order, allowed = np.argsort(balls.ball, kind="stable"), np.zeros(count) + allowed
    durations = np.exp(batch.pulses[..., -1:])
    shares = (space.amplitudes(batch.pulses) - balls.centre) / balls.radius
    rows = np.concatenate([shares[..., order], durations], axis=-1).reshape(count, -1)
    end = np.tile([0.0] * len(free) + [1.0] * bool(len(free)), (count, 1))
    spare_time = (allowed - times(batch.pulses)).clip(0)
    variables = np.column_stack([end, rows, end, spare_time])
    before, after = batch.ends.swapaxes(0, 1) if len(free) else [np.eye(space.device.dimension)] * 2
    aims = np.ascontiguousarray(dagger(after) @ batch.targets @ dagger(before))
    misses, padded = np.empty(count), WIDTH * (len(model.basis) // WIDTH + 1)

    def run(part: slice) -> None:
        own = variables[part], aims[part], allowed[part], misses[part]
        fit(model, iterations, *own, *workspace(model, SLOTS, padded))

    work = variables.shape[1] * min(iterations + 1, 25) * padded**2
    optimiser.in_parallel(run, count, _CHUNK_WORK / work)

    margin = end.shape[1]
    rows = variables[:, margin : -1 - margin].reshape(batch.pulses.shape)
    amplitudes = balls.centre + balls.radius * rows[..., np.argsort(order)]
    pulses = space.coordinates(rows[..., -1].clip(1e-20 * allowed[:, None]), amplitudes)
    ends = batch.ends
    if len(free):
        b, a = (evolve(np.tensordot(variables[:, at][:, :-1], free, 1)) for at in _ends(margin))
        ends = np.stack([b @ before, after @ a], axis=1)
    has_landed = space.device.dimension * misses <= LANDED**2
    return Batch(pulses, ends, batch.targets, np.where(has_landed, times(pulses), np.inf))


def _ends(margin: int) -> tuple[slice, slice]:
    return slice(margin), slice(-1 - margin, -1)


@lru_cache(maxsize=64)
def _model(space: SearchSpace, segments: int, free_phase: bool) -> Model:
    """The factors are a free gate, the segments, a free gate, and the time that is not used.

    A segment's amplitudes are (u − c)/R, so that each limit is a unit ball.
    """
    device, balls, free = space.device, space.balls, free_basis(space.device)
    nothing = np.zeros((1, device.dimension, device.dimension))
    # A group is its generators, the ends of its interval, its speed, and whether it is a time.
    segment = []
    for limit in device.limits:
        own = list(limit.controls)
        generators = balls.radius[own[0]] * device.matrices[own]
        segment.append((generators, -1, 1, balls.speed[own[0]], 0))
    segment.append((device.hamiltonian(balls.centre)[None], 0, np.inf, 0, 1))
    gate = [(each[None], -np.inf, np.inf, 0, 0) for each in free] + [(nothing, 1, 1, 0, 0)]
    ends = [gate] if len(free) else []
    factors = [*ends, *[segment] * segments, *ends, [(nothing, 0, np.inf, 0, 1)]]
    generators, *numbers = zip(*(group for factor in factors for group in factor), strict=True)
    sizes = [len(each) for each in generators]
    groups = np.cumsum([0, *sizes])
    return Model(
        np.concatenate(generators).astype(complex),
        groups[np.cumsum([0, *map(len, factors)])],
        groups,
        *(np.repeat(np.array(each, float), sizes) for each in numbers),
        np.ascontiguousarray(joint_closure(device).matrices),
        free_phase,
    )
