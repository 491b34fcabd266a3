"""The cheapest pulse U for one gate: U = target, or with free gates after · U · before = target."""

import contextlib
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from gatesynth.errors import SearchError, UnreachableError
from gatesynth.methods.gap import OPTIMAL
from gatesynth.methods.geodesic.budget import hops
from gatesynth.methods.geodesic.gate.exploration import Exploration
from gatesynth.methods.geodesic.gate.fitting import fitted_pulses
from gatesynth.methods.geodesic.gate.hopping import search_by_hopping
from gatesynth.methods.geodesic.gate.minima import DERIVED, SAME
from gatesynth.methods.geodesic.gate.rounds import search_in_rounds, try_fresh
from gatesynth.methods.geodesic.gate.straight import straight_pulse
from gatesynth.methods.geodesic.gate.subsystem import (
    Subsystem,
    subsystem_for,
    without_free_gates,
    without_idle,
)
from gatesynth.methods.geodesic.kernels.geometry import geometry_of
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser, lengths
from gatesynth.methods.geodesic.kernels.warm_up import warming_up
from gatesynth.methods.geodesic.multistart import pilot_run
from gatesynth.methods.geodesic.refinement import refine
from gatesynth.methods.geodesic.starts import Scale, resampled, turn_of, with_noise
from gatesynth.methods.steering.batch import Batch
from gatesynth.methods.steering.selection import Found, best_of, refine_best
from gatesynth.methods.steering.standards import MAX_ERROR, ROUNDING
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.bounds import lower_bound
from gatesynth.model.free_gates import ONLY_AT_THE_ENDS, check_reachable, free_pulse, idle_ends
from gatesynth.model.lie import lie_closure
from gatesynth.model.membership import membership
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem
from gatesynth.runtime.progress import Progress, Update, part_of, silent

_FITS = 48
# Hopping finds pulses shorter than a pilot run's by about this factor, so it needs fewer segments.
_HOPPED = 0.8
# The starts of a search whose pilot run failed. More would fail too, and take long.
_LAST_RESORT = 16
# So many minima are refined, if their rough lengths are within this fraction of the best.
_FINALISTS, _CLOSE = 8, 0.03
_FAR_LONGER = 1.2
_FINAL_SEGMENTS = 96
# The excess that may remain. With free gates, costs are often compared with published digits.
_SLACK, _SLACK_WITH_FREE_GATES = 3e-4, 1e-5

# The same search, for a smaller system.
_Search = Callable[[ControlSystem], Found]


@warming_up()
def find_pulse(
    system: ControlSystem,
    target: Array,
    phase: Phase,
    effort: int = 1,
    seed: int = 0,
    progress: Progress = silent,
) -> Found:
    """The cheapest pulse found for a target in SU(d), replayed to within MAX_ERROR."""
    bound = cache(lambda: float(lower_bound(system, target, phase)))
    share = 0.5 if system.free else 0.0  # of the progress, for the search without free gates

    def is_optimal(pulse: Pulse, slack: float = OPTIMAL) -> bool:
        return pulse.cost <= bound() * (1 + slack) + 1e-11

    def search(start: float, end: float) -> _Search:
        inner = part_of(progress, start, end)
        return lambda smaller: find_pulse(smaller, target, phase, effort, seed, inner)

    def simpler() -> Iterator[Found]:
        """One segment; fewer controls; no free gates, which therefore never raise a cost."""
        if straight := _straight(system, target, phase, effort, seed):
            yield Found(straight, starts=1)
        yield from _solve_part(system, subsystem_for(system, target), search(0, 0))
        yield from _solve_part(system, without_free_gates(system), search(0, share))

    known = []
    for found in simpler():
        if is_optimal(found.pulse, ROUNDING):
            return replace(found, settled=True)
        known.append(found)

    status = Update(0.0, "Trying a few starts")
    optimiser = Optimiser(geometry_of(system), phase, part_of(progress, share, 1), status)
    guides = [found.pulse for found in known]
    exploration = _explore(optimiser, target, guides, effort, np.random.default_rng(seed))
    optimiser.report(Update(0.9, "Refining the best pulses"))
    candidates = known + _exact(exploration, search(share + 0.9 * (1 - share), 1))
    starts = exploration.starts + sum(found.starts for found in candidates)
    if not candidates:
        cause = "Coefficients of very different sizes in one control also hinder the search."
        raise SearchError(
            f"None of {starts:,} starts reached the target. Raise the effort or change the seed. "
            + (ONLY_AT_THE_ENDS if system.free else cause)
        )
    best = best_of(candidates, starts, SAME, is_optimal)
    # If a far shorter minimum could not be made exact, starts that agree are no evidence.
    length = lengths(optimiser.geometry.spends(best.pulse.angles))
    if candidates == known and length > _FAR_LONGER * exploration.minima.batch.least:
        return replace(best, settled=is_optimal(best.pulse))
    return best


def _straight(
    system: ControlSystem, target: Array, phase: Phase, effort: int, seed: int
) -> Pulse | None:
    """The cheapest pulse found of at most one segment. A target out of reach is refused."""
    if system.free:
        check_reachable(system, target, phase)
        rng, fits = np.random.default_rng(seed), _FITS * effort
        empty = free_pulse(system, target, phase)
        return empty or fitted_pulses(system, target[None], phase, rng, fits)[0]
    closure = lie_closure(system.controls)
    member = membership(closure, target, phase)
    if member.outside:
        raise UnreachableError(
            "The target lies outside the group that the controls generate (dimension "
            f"{closure.dimension} of {system.dimension**2 - 1}), so no pulse makes it; "
            "add controls."
        )
    return straight_pulse(system, member.logarithms, target, phase)


def _explore(
    optimiser: Optimiser, target: Array, known: list[Pulse], effort: int, rng: np.random.Generator
) -> Exploration:
    """Rough local minima, by the search that suits the system. The `known` pulses descend too."""
    geometry, hopping = optimiser.geometry, hops(optimiser.geometry.system)
    known = sorted(known, key=lambda pulse: pulse.cost)
    guides = [(geometry.spends(pulse.angles), pulse.ends) for pulse in known]
    turn = turn_of(geometry, guides[0][0]) if guides else np.inf
    # A pulse that was found without the free gates may be far too long to set the scale.
    if geometry.system.free or not guides:
        scale, best = pilot_run(optimiser, rng, target)
        if len(best):
            guides.append((resampled(best.pulses[0], scale.segments), best.ends[0]))
            turn = min(turn, scale.turn * (_HOPPED if hopping else 1))
        elif not guides:
            exploration = Exploration(optimiser, target, scale, rng)
            try_fresh(exploration, _LAST_RESORT * effort, attempt=0)
            return exploration
    scale = Scale.of(geometry, turn)
    exploration = Exploration(optimiser, target, scale, rng, fineness=2 if hopping else 1)
    for spends, ends in guides:
        start = Batch.of(resampled(spends, scale.segments)[None], ends, target)
        exploration.keep(with_noise(rng, start), DERIVED)
    (search_by_hopping if hopping else search_in_rounds)(exploration, effort)
    return exploration


def _exact(exploration: Exploration, search: _Search) -> list[Found]:
    """The best of the minima as an exact pulse that has passed its replay, if any does."""
    optimiser, geometry = exploration.optimiser, exploration.optimiser.geometry
    system = geometry.system
    slack, same = (_SLACK_WITH_FREE_GATES, SAME / 3) if system.free else (_SLACK, SAME)
    minima = exploration.minima.distinct(same=same)

    def best_of_rows(rows: slice) -> list[Found]:
        exact, found = refine(optimiser, minima[rows], _FINAL_SEGMENTS, slack), []
        if rows.start == 0:
            # An idle control can do harm in two ways. It makes the pulse singular, so that it will
            # not land exactly. Or it is so expensive that all the weights had to be tempered.
            slopes = geometry.tables.slopes.max(axis=1)
            harmful = (0 not in exact) | (any(geometry.stiffer()) & (slopes == slopes.min()))
            found += _solve_part(system, without_idle(system, minima.pulses[0], harmful), search)
        for row in sorted(exact, key=lambda row: exact[row].cost):
            if exact[row].error(exploration.target, optimiser.phase) <= MAX_ERROR:
                hits = exploration.minima.hits(minima.costs[rows][row])
                return [*found, Found(exact[row], hits=hits)]
        return found

    return refine_best(minima.costs, _FINALISTS, _CLOSE, best_of_rows)


def _solve_part(system: ControlSystem, part: Subsystem | None, search: _Search) -> list[Found]:
    """The answer for a smaller system as one for the whole, if there is one."""
    with contextlib.suppress(UnreachableError, SearchError):
        if part:
            found = search(part.system)
            ends = found.pulse.ends if part.system.free else idle_ends(system)
            pulse = Pulse.from_angles(system, part.embed(found.pulse.angles), *ends)
            return [replace(found, pulse=pulse)]
    return []
