"""Pulses for many random gates at once, in a fraction of the time of a search for each.

Random two-qubit gates are alike: they lie far from the identity and in no subgroup. So they share
one scale, one penalty and the random halves of their starts, and they descend in the same batches.
A gate leaves the search once enough starts agree on its best pulse. Nothing that a gate is given
depends on the other gates, and so neither does its answer.
"""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from gatesynth.errors import SearchError
from gatesynth.methods.geodesic.gate.minima import Minima
from gatesynth.methods.geodesic.gate.search import find_pulse
from gatesynth.methods.geodesic.kernels.geometry import geometry_of
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser, lengths
from gatesynth.methods.geodesic.kernels.relaxation import Relaxation, Stage
from gatesynth.methods.geodesic.multistart import descend
from gatesynth.methods.geodesic.refinement import refine
from gatesynth.methods.geodesic.starts import HalfPulses, Scale, turn_of
from gatesynth.methods.questions import Answer
from gatesynth.methods.steering.batch import Batch
from gatesynth.methods.steering.standards import AGREED, MAX_ERROR
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.haar import haar_gates
from gatesynth.model.system import ControlSystem
from gatesynth.runtime.progress import Progress, Update, silent

_PILOT_GATES = 3
# In each round, every gate picks its starts from the pairs of so many halves.
_STARTS, _HALVES = 192, 512
_STAGES = (Stage(6, 15, 1 / 3), Stage(16, 25, 1 / 2), Stage(50, 50, 1 / 4))
# The rounds at effort 1. Past the fewest, a gate goes on until _ENOUGH starts agree.
_FEWEST_ROUNDS, _MOST_ROUNDS, _ENOUGH = 2, 5, 6
# The relaxation is trusted for a gate if it predicts a landed length to this fraction.
_PREDICTED = 0.06
# So many of a gate's minima are refined, if their rough lengths are within this fraction.
_FINALISTS, _CLOSE = 2, 0.005
_FINAL_SEGMENTS, _SLACK = 48, 1e-3


def find_pulses(
    system: ControlSystem, targets: Array, phase: Phase, effort: int, seed: int, progress: Progress
) -> list[Answer | None]:
    """A pulse for each target, replayed to within MAX_ERROR. None if it needs its own search."""
    try:
        _, length = _typical(system, phase, seed)
    except SearchError:
        return [None] * len(targets)
    optimiser = Optimiser(geometry_of(system), phase, progress, Update(0.0, ""))
    minima: dict[int, Minima] = {}
    starts, going = np.zeros(len(targets), int), list(range(len(targets)))
    for attempt in range(_MOST_ROUNDS * effort):
        halves = _halves(system, phase, seed, attempt)
        batch = Batch.joined([halves.towards(targets[k], _STARTS) for k in going])
        batch = Relaxation(optimiser, length**2).in_stages(batch, _STAGES, len(going))
        estimates, each = batch.costs.copy(), len(batch) // len(going)
        descend(optimiser, batch)
        for k, first in zip(going, range(0, len(batch), each), strict=True):
            own = batch[first : first + each]
            if attempt == 0 and abs(own.least / estimates[first] - 1) <= _PREDICTED:
                minima[k] = Minima(own[:0], np.empty(0, int))
            if k in minima:
                minima[k] = minima[k].extended(own, starts[k] + np.arange(each))
        starts[going] += _STARTS
        enough = _ENOUGH * effort if attempt + 1 >= _FEWEST_ROUNDS * effort else np.inf
        if not (going := [k for k in going if k in minima and minima[k].agreeing < enough]):
            break
        optimiser.report(Update((attempt + 1) / (_MOST_ROUNDS * effort), ""))
    exact = _exact(optimiser, minima) if minima else {}
    return [
        replace(exact[k], starts=int(count)) if k in exact else None
        for k, count in enumerate(starts)
    ]


@lru_cache(maxsize=16)
def _typical(system: ControlSystem, phase: Phase, seed: int) -> tuple[Scale, float]:
    """The scale and the length of a random gate's pulse, from full searches for a few of them."""
    geometry, gates = geometry_of(system), haar_gates(system.dimension, _PILOT_GATES, seed)
    pulses = [geometry.spends(find_pulse(system, gate, phase).pulse.angles) for gate in gates]
    turn = float(np.mean([turn_of(geometry, pulse) for pulse in pulses]))
    return Scale.of(geometry, turn), float(np.mean([lengths(pulse) for pulse in pulses]))


@lru_cache(maxsize=16)
def _halves(system: ControlSystem, phase: Phase, seed: int, attempt: int) -> HalfPulses:
    optimiser = Optimiser(geometry_of(system), phase, silent, Update(0.0, ""))
    scale = _typical(system, phase, seed)[0].stretched(attempt)
    return HalfPulses(optimiser, np.random.default_rng([seed, attempt]), scale, _HALVES)


def _exact(optimiser: Optimiser, minima: dict[int, Minima]) -> dict[int, Answer]:
    """Each gate's best minimum as an exact pulse, if one passes its replay."""
    leaders = {k: each.distinct(_FINALISTS) for k, each in minima.items()}
    finalists = {k: best[best.costs <= best.least * (1 + _CLOSE)] for k, best in leaders.items()}
    owners = [k for k, best in finalists.items() for _ in range(len(best))]
    batch = Batch.joined(list(finalists.values()))
    pulses, answers = refine(optimiser, batch, _FINAL_SEGMENTS, _SLACK), {}
    for row, pulse in sorted(pulses.items(), key=lambda item: item[1].cost):
        k = owners[row]
        if k not in answers and pulse.error(batch.targets[row], optimiser.phase) <= MAX_ERROR:
            hits = minima[k].hits(batch.costs[row])
            answers[k] = Answer(pulse, hits=hits, settled=hits >= AGREED)
    return answers
