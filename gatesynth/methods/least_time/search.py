"""The fastest pulse for one gate. Two searches alternate, and each tries to beat the other:
descents from smooth pulses of many segments, and fits of a few segments (bang_bang.py)."""

from dataclasses import replace

import numpy as np

from gatesynth.errors import SearchError, UnreachableError
from gatesynth.methods.least_time import budget
from gatesynth.methods.least_time.bang_bang import GAIN, KINDS, fit_within
from gatesynth.methods.least_time.multistart import PILOT_STARTS, pilot_durations, pilot_run
from gatesynth.methods.least_time.optimiser import Optimiser
from gatesynth.methods.least_time.population import SAME, Population
from gatesynth.methods.least_time.refinement import checked, merged, refine, tidied
from gatesynth.methods.least_time.space import search_space
from gatesynth.methods.least_time.straight import straight_pulse
from gatesynth.methods.least_time.tempering import strengthened, tempered
from gatesynth.methods.least_time.warm_up import warming_up
from gatesynth.methods.steering.batch import Batch
from gatesynth.methods.steering.selection import Found, best_of, refine_best
from gatesynth.methods.steering.standards import ROUNDING
from gatesynth.model.arrays import Array, Phase
from gatesynth.model.bounds import lower_bound
from gatesynth.model.device import Device
from gatesynth.model.free_gates import ONLY_AT_THE_ENDS, free_pulse, joint_closure
from gatesynth.model.membership import membership
from gatesynth.model.pulse import Pulse
from gatesynth.model.units import negligible_cost, unit_scale
from gatesynth.runtime.progress import Progress, Update, silent

# The search rounds the device to this many digits, so that its result is the same in every unit.
DIGITS = 12
_SLACK = 2e-4
# Rough times within this fraction of the best may still beat it once the segments are finer.
_NEAR_THE_BEST = 0.05
_MOST_REFINED = 4
_FIRST_STARTS, _MOST_ALTERNATIONS = 4, 6


@warming_up()
def find_pulse(
    device: Device,
    target: Array,
    phase: Phase,
    effort: int = 1,
    seed: int = 0,
    progress: Progress = silent,
) -> Found:
    """The fastest pulse found for a target in SU(d). It has passed its replay."""
    closure = joint_closure(device)
    member = membership(closure, target, phase)
    if member.outside:
        raise UnreachableError(
            f"The target lies outside the group that the device generates (dimension "
            f"{closure.dimension} of {device.dimension**2 - 1}), so no pulse makes it in any "
            "time; add a control, or a drift that couples the qubits."
        )
    bound = float(lower_bound(device, target, phase))
    simple = free_pulse(device, target, phase) or straight_pulse(
        device, member.logarithms, target, phase
    )
    if simple and simple.duration <= bound * (1 + ROUNDING) + negligible_cost(device):
        return Found(simple, starts=1, settled=True)

    search = _Search(device, target, phase, bound, effort, seed, progress)
    search.found += [Found(simple)] if simple else []
    search.run()
    if not search.found:
        raise SearchError(f"None of {search.starts:,} starts reached the target. {search.advice()}")
    return search.best()


class _Search:
    """It works at unit scale, but the pulses that it has `found` are those of the user's device."""

    def __init__(
        self,
        device: Device,
        target: Array,
        phase: Phase,
        bound: float,
        effort: int,
        seed: int,
        progress: Progress,
    ) -> None:
        self.scale = unit_scale(device, DIGITS)
        self.optimiser = Optimiser(search_space(self.scale.device), phase, progress)
        self.target, self.effort, self.bound = target, effort, self._scaled(bound)
        self.rng = np.random.default_rng(seed)
        self.found: list[Found] = []
        self.starts = 0

    def run(self) -> None:
        size = budget.size_class(self.scale.device)
        rounds = self.effort * budget.ROUNDS[size]
        minima = self._first_pulses()
        if minima is not None and not self._is_done():
            self._descend(minima, rounds)
        for duration in pilot_durations(self.optimiser.space, self.bound):
            if not self.found:
                self._fit(2 * duration, self.effort * budget.FIT_STARTS[size])
        self.optimiser.report(Update(0.95, "Trying pulses of a few segments"))
        for _ in range(_MOST_ALTERNATIONS):
            if self._is_done() or not self.found:
                return
            starts = budget.SETTLED_FIT_STARTS if self.best().settled else budget.FIT_STARTS
            faster = self._fit(self._least() * (1 - GAIN), self.effort * starts[size])
            if faster is None:
                return
            if not self._is_done():
                self._descend(faster, max(1, rounds // 3))

    def best(self) -> Found:
        return best_of(
            self.found, self.starts, SAME, lambda _: self._least() <= self.bound * (1 + SAME)
        )

    def advice(self) -> str:
        """What may help, when no start has reached the target."""
        space = self.optimiser.space
        drift = np.linalg.norm(space.device.drift_matrix, 2)
        if joint_closure(replace(space.device, free=())).dimension < space.tables.dimension:
            return ONLY_AT_THE_ENDS
        if drift > 20 * space.balls.speed.max():
            return (
                f"The drift is {drift / space.balls.speed.max():,.0f} times as strong as the "
                "drives, so a pulse would need very many segments. If much of it is the qubits' "
                "own frequencies, give the device in the frame that rotates with them."
            )
        return "Raise the effort, or change the seed."

    def _first_pulses(self) -> Batch | None:
        """Try longer and longer times until some pulse makes the target."""
        for duration in pilot_durations(self.optimiser.space, self.bound):
            fit = self._fit(min(2 * duration, self._least() * (1 - GAIN)), _FIRST_STARTS)
            if fit is not None and self._is_done():
                return fit
            self.starts += PILOT_STARTS
            duration = min(duration, self._least())
            if len(minima := pilot_run(self.optimiser, self.rng, self.target, duration)):
                return minima
            if self._least() <= 2 * duration:
                return minima if fit is None else fit
        return None

    def _fit(self, allowed: float, starts: int) -> Batch | None:
        """Look for a pulse of a few segments within this time."""
        optimiser, targets = self.optimiser, self.target[None]
        limits = np.array([self.bound]), np.array([allowed])
        best = fit_within(optimiser, self.rng, targets, *limits, starts)
        self.starts += len(KINDS) * starts
        if not best:
            return None
        self._keep(merged(optimiser.space.pulse(best[0].one)), best[0].hits)
        return best[0].one

    def _descend(self, minima: Batch, rounds: int) -> None:
        """Descend from fresh starts and from mutations of the best, and refine the best minima."""
        optimiser, known = self.optimiser, min(self._least(), minima.least)
        weak = tempered(optimiser.space, known)
        population = Population(optimiser, self.rng, self.target, self.bound, minima)
        population.evolve(known, max(1, rounds // 4) if weak else rounds, 0.2 if weak else 0.9)
        self.starts += population.starts
        self._refine(population.minima, population.hits())
        if weak is None or self._is_done():
            return
        gentle = replace(optimiser, space=weak)
        for duration in pilot_durations(weak, self.bound):
            self.starts += PILOT_STARTS
            if len(minima := pilot_run(gentle, self.rng, self.target, duration)):
                population = Population(gentle, self.rng, self.target, self.bound, minima)
                population.evolve(minima.least, rounds, 0.9)
                self.starts, optimiser.status = self.starts + population.starts, gentle.status
                minima = strengthened(optimiser, weak, population.parents())
                order = minima.ranking()
                self._refine(minima[order], population.hits()[order])
                return
            if duration > 10 * known:
                return

    def _refine(self, minima: Batch, hits: Array) -> None:
        def exact(rows: slice) -> list[Found]:
            refined = refine(self.optimiser, minima[rows], _SLACK).items()
            pulses = [(tidied(self.optimiser, one, _SLACK), hits[rows][k]) for k, one in refined]
            return [self.found[-1] for pulse, count in pulses if self._keep(pulse, int(count))]

        hopeful = minima.costs[minima.costs < self._least() * (1 + 2 * _NEAR_THE_BEST)]
        most = 1 if minima.least <= self.bound * (1 + SAME) else _MOST_REFINED
        refine_best(hopeful, most, _NEAR_THE_BEST, exact)

    def _keep(self, pulse: Pulse, hits: int) -> bool:
        if restored := checked(self.scale, self.optimiser, pulse, self.target):
            self.found.append(Found(restored, hits=hits))
        return restored is not None

    def _least(self) -> float:
        return self._scaled(min((each.pulse.duration for each in self.found), default=np.inf))

    def _is_done(self) -> bool:
        return self._least() <= self.bound * (1 + GAIN)

    def _scaled(self, time: float) -> float:
        return float(f"{time * self.scale.rate:.8g}")
