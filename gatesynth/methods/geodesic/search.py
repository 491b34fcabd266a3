"""The cheapest pulse for one gate, from many starts."""

import contextlib
from dataclasses import dataclass

import numpy as np

from gatesynth.errors import SearchError, UnreachableError
from gatesynth.methods.geodesic.budget import gate_starts
from gatesynth.methods.geodesic.geometry import geometry_of
from gatesynth.methods.geodesic.optimiser import Optimiser
from gatesynth.methods.geodesic.race import race, scout
from gatesynth.methods.geodesic.refinement import refine
from gatesynth.methods.geodesic.starts import HalfPulses, Scale, resampled, rolled, shaken, turn_of
from gatesynth.methods.geodesic.straight import straight_pulse
from gatesynth.methods.geodesic.subsystem import subsystem_for
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.bounds import lower_bound
from gatesynth.model.lie import lie_closure
from gatesynth.model.membership import membership
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem
from gatesynth.runtime.progress import Progress, Update, part_of, silent

MAX_ERROR = 1e-8
_FINAL_SEGMENTS = 96
_FINAL_SLACK = 3e-4
# Costs within this fraction are the same minimum. Rough ones within _IN_THE_RUNNING of the best
# may yet pass it once the segments are finer.
_SAME = 1e-3
_IN_THE_RUNNING = 0.03
_FINALISTS = 8
# Minima of the same length are others if their controls' shares of it differ by this much.
_OTHER_SHARE = 0.03
# The scouts' scale is only a guess, so the rounds try starts that are longer and shorter too.
_STRETCHES = (0.9, 1.1, 0.75, 1.0, 1.25)
# A simpler pulse is preferred unless the search beats it by more than this fraction.
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Found:
    """`hits` independent searches, among all the `starts` tried, came to this pulse's cost.

    It is `settled` if it meets its bound, or so many agree that more effort is unlikely to help.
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
        if straight.cost <= lower_bound(system, target, phase) * (1 + _ROUNDING) + 1e-11:
            return known[0]
    if part := subsystem_for(system, target):
        with contextlib.suppress(UnreachableError, SearchError):
            inner = find_pulse(part.system, target, phase, effort, seed, part_of(progress, 0, 0))
            pulse = Pulse.from_angles(system, part.embed(inner.pulse.angles))
            known.append(Found(pulse, inner.starts, inner.hits))

    optimiser = Optimiser(geometry_of(system), phase, progress, Update(0.0, "Scouting"))
    guide = min((found.pulse for found in known), key=lambda pulse: pulse.cost, default=None)
    pulses, rough, starts = _explore(optimiser, target, guide, effort, np.random.default_rng(seed))
    optimiser.report(Update(0.9, "Refining the best pulses"))
    if searched := _best_exact(optimiser, target, pulses, rough, starts):
        known.append(searched)
    if not known:
        raise SearchError(
            f"None of {starts:,} starts reached the target. Raise the effort or change the seed; "
            "coefficients of very different sizes in one control also hinder the search."
        )
    least = min(found.pulse.cost for found in known)
    simplest = next(found for found in known if found.pulse.cost <= least * (1 + _ROUNDING))
    other_starts = sum(found.starts for found in known if found is not searched)
    hits = sum(found.hits for found in known if found.pulse.cost <= least * (1 + _SAME))
    return Found(simplest.pulse, starts + other_starts, hits)


def _explore(
    optimiser: Optimiser, target: Array, guide: Pulse | None, effort: int, rng: np.random.Generator
) -> tuple[Array, Array, int]:
    """Rough local minima, their lengths in rising order, and how many starts led to them."""
    geometry = optimiser.geometry
    rounds, each = gate_starts(geometry.system)
    if guide:
        spends = geometry.spends(guide.angles)
        scale = Scale.of(geometry, turn_of(geometry, spends))
        parents = resampled(spends, scale.segments)[None]
    else:
        scale, parents = scout(optimiser, rng, target)
        if not len(parents):  # Nothing would land, so many more starts would only take long.
            rounds, each = 1, 16
    pulses, rough = np.empty((0, scale.segments, len(geometry.norms))), np.empty(0)
    # Uneven weights leave many minima of nearly the same cost.
    rounds = round(rounds * float(np.clip(geometry.stiffness / 2, 1, 2))) * effort
    for done in range(rounds):
        optimiser.report(Update(0.9 * done / rounds, f"{done * each:,} starts tried"))
        stretched = Scale(scale.turn * _STRETCHES[done % len(_STRETCHES)], scale.segments)
        entrants = HalfPulses(optimiser, rng, stretched, 2 * each).towards(target, each)
        if len(parents):
            # The least promising give way to the best pulses so far.
            children = each // 8
            entrants[-children:] = rolled(rng, parents, children)
            entrants[-1] = parents[0]
        new, found = race(optimiser, shaken(rng, entrants)[None], target[None])
        pulses, rough = np.concatenate([pulses, new[0]]), np.append(rough, found[0])
        # Failures have infinite length, and sort last.
        order = np.argsort(rough, kind="stable")[: np.count_nonzero(np.isfinite(rough))]
        pulses, rough = pulses[order], rough[order]
        parents = pulses[_distinct(pulses, rough)[:_FINALISTS]]
    return pulses, rough, rounds * each


def _best_exact(
    optimiser: Optimiser, target: Array, pulses: Array, rough: Array, starts: int
) -> Found | None:
    """Refine the leading minima, and the next ones for as long as none passes its replay."""
    waiting = _distinct(pulses, rough)
    while waiting:
        limit = rough[waiting[0]] * (1 + _IN_THE_RUNNING)
        finalists = [index for index in waiting[:_FINALISTS] if rough[index] <= limit]
        waiting = waiting[len(finalists) :]
        exact = refine(optimiser, pulses[finalists], target, _FINAL_SEGMENTS, _FINAL_SLACK)
        system = optimiser.geometry.system
        made = {k: Pulse.from_angles(system, angles) for k, angles in exact.items()}
        for k in sorted(made, key=lambda k: made[k].cost):
            if made[k].error(target, optimiser.phase) <= MAX_ERROR:
                hits = np.count_nonzero(np.abs(rough / rough[finalists[k]] - 1) <= _SAME)
                return Found(made[k], starts, int(hits))
    return None


def _distinct(pulses: Array, rough: Array) -> list[int]:
    """The first index of each distinct minimum, of pulses in order of rising length."""
    energies = np.sort((pulses**2).sum(axis=1), axis=1)
    shares = energies / energies.sum(axis=1, keepdims=True)
    chosen: list[int] = []
    for index, length in enumerate(rough):
        same_shares = np.abs(shares[chosen] - shares[index]).max(axis=1) <= _OTHER_SHARE
        same_length = length <= rough[chosen] * (1 + _SAME)
        if not (same_shares & same_length).any():
            chosen.append(index)
    return chosen
