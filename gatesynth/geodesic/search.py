"""The cheapest pulse for one gate, from many starts."""

from dataclasses import dataclass

import numpy as np

from gatesynth.errors import SearchError, UnreachableError
from gatesynth.geodesic.budget import gate_starts
from gatesynth.geodesic.geometry import geometry_of
from gatesynth.geodesic.optimiser import Optimiser
from gatesynth.geodesic.race import race, scout
from gatesynth.geodesic.refinement import refine
from gatesynth.geodesic.starts import HalfPulses, shaken
from gatesynth.geodesic.straight import straight_pulse
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.bounds import lower_bound
from gatesynth.model.lie import lie_closure
from gatesynth.model.membership import membership
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem
from gatesynth.progress import Progress, Update, silent

MAX_ERROR = 1e-8
_FINAL_SEGMENTS = 96
_FINAL_SLACK = 3e-4
# Rough lengths within this fraction are the same minimum, and within _IN_THE_RUNNING may swap
# places once the segments are finer.
_SAME = 1e-3
_IN_THE_RUNNING = 0.03
_FINALISTS = 4


@dataclass(frozen=True)
class Found:
    """`hits` of the `starts` ran to the end and came to this pulse's cost."""

    pulse: Pulse
    starts: int
    hits: int


def find_pulse(
    system: ControlSystem,
    target: Array,
    phase: Phase,
    effort: int = 1,
    seed: int = 0,
    progress: Progress = silent,
) -> Found:
    """The cheapest pulse found for a target in SU(d), replayed to within MAX_ERROR."""
    closure = lie_closure(system.controls)
    member = membership(closure, target, phase)
    if member.outside:
        raise UnreachableError(
            "The target lies outside the group that the controls generate (dimension "
            f"{closure.dimension} of {system.dimension**2 - 1}), so no pulse makes it; "
            "add controls."
        )
    straight = straight_pulse(system, member.logarithms, target, phase)
    if straight and straight.cost <= lower_bound(system, target, phase) * (1 + 1e-9) + 1e-11:
        return Found(straight, starts=1, hits=1)

    optimiser = Optimiser(geometry_of(system), phase, progress, Update(0.0, "Scouting"))
    pulses, rough, starts = _explore(optimiser, target, effort, np.random.default_rng(seed))
    optimiser.report(Update(0.9, "Refining the best pulses"))
    finalists = _finalists(rough)
    refined = refine(optimiser, pulses[finalists], target, _FINAL_SEGMENTS, _FINAL_SLACK)
    exact = [(Pulse.from_angles(system, angles), finalists[k]) for k, angles in refined.items()]
    exact.sort(key=lambda entry: entry[0].cost)
    for pulse, index in exact:
        hits = int(np.count_nonzero(np.abs(rough / rough[index] - 1) <= _SAME))
        if straight and straight.cost <= pulse.cost * (1 + 1e-9):
            return Found(
                straight, starts + 1, 1 + hits * (pulse.cost < straight.cost * (1 + _SAME))
            )
        if pulse.error(target, phase) <= MAX_ERROR:
            return Found(pulse, starts, hits)
    if straight:
        return Found(straight, starts + 1, hits=1)
    raise SearchError(
        f"None of {starts:,} starts reached the target. Raise the effort or change the seed; "
        "weights or coefficients of very different sizes also hinder the search."
    )


def _explore(
    optimiser: Optimiser, target: Array, effort: int, rng: np.random.Generator
) -> tuple[Array, Array, int]:
    """Rough local minima, their lengths in rising order, and how many starts led to them."""
    scale, scouts = scout(optimiser, rng, target)
    rounds, each = gate_starts(optimiser.geometry.system)
    rounds = rounds * effort if len(scouts) else effort
    each = each if len(scouts) else 16
    pulses, rough = np.empty((0, scale.segments, scouts.shape[2])), np.empty(0)
    starts = 0
    for done in range(rounds):
        optimiser.report(Update(0.9 * done / rounds, f"{starts:,} starts tried"))
        entrants = HalfPulses(optimiser, rng, scale, max(2 * each, 512)).towards(target, each)
        if len(pulses):
            entrants[-each // 8 :] = _rolled(rng, pulses[: each // 16], each // 8)
        new, found = race(optimiser, shaken(rng, entrants)[None], target[None])
        pulses, rough = np.concatenate([pulses, new[0]]), np.append(rough, found[0])
        order = np.argsort(rough, kind="stable")[: np.isfinite(rough).sum()]
        pulses, rough, starts = pulses[order], rough[order], starts + each
    return pulses, rough, starts


def _rolled(rng: np.random.Generator, pulses: Array, count: int) -> Array:
    """Good pulses begun part of the way through: their gates are conjugates of the target."""
    segments = pulses.shape[1]
    order = (np.arange(segments) + rng.integers(1, segments, (count, 1))) % segments
    return pulses[rng.integers(len(pulses), size=(count, 1)), order]


def _finalists(rough: Array) -> list[int]:
    """The first of each of the best few distinct lengths, which come in rising order."""
    chosen: list[int] = []
    for index, length in enumerate(rough):
        if length > rough[0] * (1 + _IN_THE_RUNNING) or len(chosen) == _FINALISTS:
            break
        if not chosen or length > rough[chosen[-1]] * (1 + _SAME):
            chosen.append(index)
    return chosen
