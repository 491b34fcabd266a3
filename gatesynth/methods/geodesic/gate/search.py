"""The cheapest pulse for one gate, from many starts."""

import contextlib
from dataclasses import dataclass

import numpy as np

from gatesynth.errors import SearchError, UnreachableError
from gatesynth.methods.gap import OPTIMAL
from gatesynth.methods.geodesic.budget import hops
from gatesynth.methods.geodesic.gate.exploration import Exploration
from gatesynth.methods.geodesic.gate.hopping import search_by_hopping
from gatesynth.methods.geodesic.gate.minima import DESCENDED, IN_THE_RUNNING, SAME
from gatesynth.methods.geodesic.gate.rounds import search_in_rounds, try_fresh
from gatesynth.methods.geodesic.gate.straight import straight_pulse
from gatesynth.methods.geodesic.gate.subsystem import subsystem_for
from gatesynth.methods.geodesic.kernels.geometry import geometry_of
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.race import scout
from gatesynth.methods.geodesic.refinement import refine
from gatesynth.methods.geodesic.starts import Scale, resampled, shaken, turn_of
from gatesynth.methods.steering.standards import AGREED, MAX_ERROR, ROUNDING
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.bounds import lower_bound
from gatesynth.model.lie import lie_closure
from gatesynth.model.membership import membership
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem
from gatesynth.runtime.progress import Progress, Update, part_of, silent

_FINAL_SEGMENTS = 96
_FINAL_SLACK = 3e-4
_FINALISTS = 8
# Hopping ends on pulses shorter than the scouts' by about this factor, and needs fewer segments.
_HOPPED = 0.8
_LAST_RESORT = 16


@dataclass(frozen=True)
class Found:
    """`hits` independent tries, among all the `starts`, came to this pulse's cost.

    A try is a fresh start or, where the search hops, a whole population with its descendants.
    The search is `settled` if the pulse meets its bound, or enough tries agree.
    """

    pulse: Pulse
    starts: int
    hits: int
    settled: bool = False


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
    known = []  # The simplest first.
    if straight := straight_pulse(system, member.logarithms, target, phase):
        known.append(Found(straight, starts=1, hits=1))
        if _meets_bound(straight, target, phase, ROUNDING):
            return Found(straight, starts=1, hits=1, settled=True)
    if part := subsystem_for(system, target):
        with contextlib.suppress(UnreachableError, SearchError):
            inner = find_pulse(part.system, target, phase, effort, seed, part_of(progress, 0, 0))
            pulse = Pulse.from_angles(system, part.embed(inner.pulse.angles))
            known.append(Found(pulse, inner.starts, inner.hits))

    optimiser = Optimiser(geometry_of(system), phase, progress, Update(0.0, "Scouting"))
    guide = min((found.pulse for found in known), key=lambda pulse: pulse.cost, default=None)
    exploration = _explore(optimiser, target, guide, effort, np.random.default_rng(seed))
    starts = exploration.starts + sum(found.starts for found in known)
    optimiser.report(Update(0.9, "Refining the best pulses"))
    if searched := _best_exact(exploration):
        known.append(searched)
    if not known:
        raise SearchError(
            f"None of {starts:,} starts reached the target. Raise the effort or change the seed; "
            "coefficients of very different sizes in one control also hinder the search."
        )
    least = min(found.pulse.cost for found in known)
    simplest = next(found.pulse for found in known if found.pulse.cost <= least * (1 + ROUNDING))
    # A pulse that only descendants came to was still found once.
    hits = max(1, sum(found.hits for found in known if found.pulse.cost <= least * (1 + SAME)))
    settled = hits >= AGREED or _meets_bound(simplest, target, phase, OPTIMAL)
    return Found(simplest, starts, hits, settled)


def _meets_bound(pulse: Pulse, target: Array, phase: Phase, slack: float) -> bool:
    return bool(pulse.cost <= lower_bound(pulse.system, target, phase) * (1 + slack) + 1e-11)


def _explore(
    optimiser: Optimiser, target: Array, guide: Pulse | None, effort: int, rng: np.random.Generator
) -> Exploration:
    """Rough local minima, by the search that suits the system."""
    geometry = optimiser.geometry
    if guide:
        guides = geometry.spends(guide.angles)[None]
        scale = Scale.of(geometry, turn_of(geometry, guides[0]))
    else:
        scale, guides = scout(optimiser, rng, target)
    if not len(guides):  # Nothing would land, so many more starts would only take long.
        exploration = Exploration(optimiser, target, scale, rng)
        try_fresh(exploration, _LAST_RESORT * effort, attempt=0)
        return exploration
    if hops(geometry.system):
        scale = scale if guide else Scale.of(geometry, _HOPPED * scale.turn)
        exploration, search = Exploration(optimiser, target, scale, rng, 2), search_by_hopping
    else:
        exploration, search = Exploration(optimiser, target, scale, rng), search_in_rounds
    exploration.keep(shaken(rng, resampled(guides[0], scale.segments)[None]), DESCENDED)
    search(exploration, effort)
    return exploration


def _best_exact(exploration: Exploration) -> Found | None:
    """Refine the leading minima, and the next ones for as long as none passes its replay."""
    optimiser, target, minima = exploration.optimiser, exploration.target, exploration.minima
    system, waiting = optimiser.geometry.system, minima.distinct()
    while waiting:
        limit = minima.lengths[waiting[0]] * (1 + IN_THE_RUNNING)
        finalists = [index for index in waiting[:_FINALISTS] if minima.lengths[index] <= limit]
        waiting = waiting[len(finalists) :]
        exact = refine(optimiser, minima.pulses[finalists], target, _FINAL_SEGMENTS, _FINAL_SLACK)
        made = {k: Pulse.from_angles(system, angles) for k, angles in exact.items()}
        for k in sorted(made, key=lambda k: made[k].cost):
            if made[k].error(target, optimiser.phase) <= MAX_ERROR:
                hits = minima.hits(minima.lengths[finalists[k]])
                return Found(made[k], exploration.starts, hits)
    return None
