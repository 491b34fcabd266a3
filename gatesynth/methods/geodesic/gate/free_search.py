"""The cheapest pulse U for one gate up to free gates: after · U · before = target."""

import contextlib
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gatesynth.errors import SearchError, UnreachableError
from gatesynth.methods.geodesic.free_race import Entrants, scout
from gatesynth.methods.geodesic.gate.free_straight import straight_pulses
from gatesynth.methods.geodesic.gate.minima import IN_THE_RUNNING, SAME
from gatesynth.methods.geodesic.gate.search import Found, find_pulse
from gatesynth.methods.geodesic.gate.subsystem import subsystem_for
from gatesynth.methods.geodesic.kernels.geometry import geometry_of
from gatesynth.methods.geodesic.kernels.optimiser import Optimiser
from gatesynth.methods.geodesic.refinement import refine
from gatesynth.methods.geodesic.starts import Scale, resampled, shaken, turn_of
from gatesynth.methods.steering.ranking import ranked
from gatesynth.methods.steering.standards import AGREED, MAX_ERROR, ROUNDING
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.bounds import lower_bound
from gatesynth.model.free_gates import ONLY_AT_THE_ENDS, check_reachable, free_pulse, idle_ends
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem
from gatesynth.runtime.progress import Progress, Update, part_of, silent

_STRAIGHT_STARTS = 48
# The fewest and the most rounds at effort 1, by the number of qubits, and the starts in each.
_ROUNDS, _STARTS = {1: (2, 4), 2: (4, 16), 3: (4, 12)}, 128
# The rounds go on while fewer starts than this have come to the best minimum.
_ENOUGH = 10
# The scouts' scale is only a guess, so the rounds try starts that are longer and shorter too.
_STRETCHES = (1.0, 1.4, 0.75, 1.15)
_FINAL_SEGMENTS = 96
_FINAL_SLACK = 1e-5
_FINALISTS = 6


def find_pulse_up_to(
    system: ControlSystem,
    target: Array,
    phase: Phase,
    effort: int = 1,
    seed: int = 0,
    progress: Progress = silent,
) -> Found:
    """As `find_pulse`, for a system with free gates."""
    check_reachable(system, target, phase)
    if empty := free_pulse(system, target, phase):
        return Found(empty, starts=1, hits=1, settled=True)
    rng = np.random.default_rng(seed)
    proven = float(lower_bound(system, target, phase)) * (1 + ROUNDING) + 1e-11
    known = []
    for found in _simpler(system, target, phase, effort, seed, part_of(progress, 0, 0.5)):
        if found.pulse.cost <= proven:
            return replace(found, settled=True)
        known.append(found)

    second_half = part_of(progress, 0.5, 1)
    optimiser = Optimiser(geometry_of(system), phase, second_half, Update(0.0, "Scouting"))
    guides = [found.pulse for found in known]
    minima, rough, starts = _explore(optimiser, target, guides, effort, rng)
    starts += sum(found.starts for found in known)
    optimiser.report(Update(0.9, "Refining the best pulses"))
    pulses = guides + _best_exact(optimiser, target, minima, rough)
    if not pulses:
        raise SearchError(
            f"None of {starts:,} starts reached the target. Raise the effort or change the seed. "
            + ONLY_AT_THE_ENDS
        )
    least = min(pulse.cost for pulse in pulses)
    simplest = next(pulse for pulse in pulses if pulse.cost <= least * (1 + ROUNDING))
    hits = sum(found.hits for found in known if found.pulse.cost <= least * (1 + SAME))
    if pulses[-1] not in guides and pulses[-1].cost <= least * (1 + SAME):
        hits += _agreeing(rough)
    return Found(simplest, starts, hits, settled=hits >= AGREED or least <= proven)


def _simpler(
    system: ControlSystem, target: Array, phase: Phase, effort: int, seed: int, progress: Progress
) -> Iterator[Found]:
    """Answers to smaller problems: a straight pulse, fewer controls, and no free gates.

    The last is the very search that runs without them, so free gates never raise a cost.
    """
    rng = np.random.default_rng(seed)
    if pulse := straight_pulses(system, target[None], phase, rng, _STRAIGHT_STARTS * effort)[0]:
        yield Found(pulse, starts=1, hits=1)
    if part := subsystem_for(system, target):
        with contextlib.suppress(UnreachableError, SearchError):
            quietly = part_of(progress, 0, 0)
            found = find_pulse_up_to(part.system, target, phase, effort, seed, quietly)
            pulse = Pulse.from_angles(system, part.embed(found.pulse.angles), *found.pulse.ends)
            yield replace(found, pulse=pulse)
    with contextlib.suppress(UnreachableError, SearchError):
        found = find_pulse(replace(system, free=()), target, phase, effort, seed, progress)
        before, after = idle_ends(system)
        pulse = replace(found.pulse, system=system, before=before, after=after)
        yield replace(found, pulse=pulse)


def _explore(
    optimiser: Optimiser, target: Array, guides: list[Pulse], effort: int, rng: np.random.Generator
) -> tuple[list[tuple[Array, Array]], Array, int]:
    """Rough local minima as (spends, ends), their lengths in rising order, and the starts tried."""
    geometry = optimiser.geometry
    turns = [turn_of(geometry, geometry.spends(guide.angles)) for guide in guides]
    if scale := scout(optimiser, rng, target):
        turns.append(scale.turn)
    # If nothing would land, many more starts would only take long.
    fewest, most = (effort * n for n in (_ROUNDS[geometry.system.qubits] if turns else (1, 1)))
    turn = min(turns, default=float(geometry.closure.dimension))
    segments = Scale.of(geometry, turn).segments
    minima: list[tuple[Array, Array]] = []
    rough = np.empty(0)
    for done in range(most):
        optimiser.report(Update(0.9 * done / most, f"{done * _STARTS:,} starts tried"))
        scale = Scale(turn * _STRETCHES[done % len(_STRETCHES)], segments)
        groups = [Entrants.drawn(optimiser, rng, scale, 1, _STARTS)]
        if done == 0:  # Each guide runs to the end, in a race of its own.
            for guide in guides:
                spends = shaken(rng, resampled(geometry.spends(guide.angles), segments))
                groups.append(Entrants(spends[None, None], guide.ends[None, None]))
        for group in groups:
            best, found = group.race(optimiser, target[None])
            minima += zip(best.pulses[0], best.ends[0], strict=True)
            rough = np.append(rough, found[0])
        if done + 1 >= fewest and _agreeing(rough) >= _ENOUGH:
            break
    order = ranked(rough)
    return [minima[index] for index in order], rough[order], (done + 1) * _STARTS


def _agreeing(rough: Array) -> int:
    """How many of the lengths are those of the best minimum. If all failed, they agree too."""
    return int(np.count_nonzero(rough <= rough.min() * (1 + SAME)))


def _best_exact(
    optimiser: Optimiser, target: Array, minima: list[tuple[Array, Array]], rough: Array
) -> list[Pulse]:
    """The best of the leading minima, or of the next ones for as long as none passes its replay."""
    system = optimiser.geometry.system
    waiting = np.flatnonzero(np.diff(rough, prepend=0) > SAME / 3 * rough)
    while len(waiting):
        finalists = waiting[rough[waiting] <= rough[waiting[0]] * (1 + IN_THE_RUNNING)][:_FINALISTS]
        waiting = waiting[len(finalists) :]
        pulses, ends = map(np.array, zip(*(minima[index] for index in finalists), strict=True))
        exact = refine(optimiser, pulses, target, _FINAL_SEGMENTS, _FINAL_SLACK, ends)
        made = [Pulse.from_angles(system, angles, *ends[k]) for k, angles in exact.items()]
        for pulse in sorted(made, key=lambda pulse: pulse.cost):
            if pulse.error(target, optimiser.phase) <= MAX_ERROR:
                return [pulse]
    return []
