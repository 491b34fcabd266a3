"""Hopping between minima, for algebras in which fresh starts hardly ever come upon the best.

A population of good pulses breeds changed copies, which descend and displace its worst members.
It soon grows alike and stalls, so the search raises one population after another from fresh
starts. These are independent, and the search ends early once enough of them agree.
"""

import numpy as np

from gatesynth.methods.geodesic.gate.exploration import Exploration
from gatesynth.methods.geodesic.gate.minima import DESCENDED
from gatesynth.methods.geodesic.gate.moves import Moves
from gatesynth.methods.geodesic.kernels.relaxation import Heat
from gatesynth.methods.geodesic.kernels.splitting import splitting_of
from gatesynth.methods.steering.ranking import ranked
from gatesynth.model.arrays import Array

# A population first breeds under a soft penalty, whose minima are fewer, and then a stiff one.
_SOFT = (Heat(1.5, 40, 1 / 4), Heat(8, 60, 1 / 2), Heat(8, 100, 1))
_STIFF = (Heat(1.5, 40, 3 / 8), Heat(8, 60, 1 / 3), Heat(32, 200, 1))
# Members descend so many iterations further in each generation.
_AGEING = 30
_MEMBERS, _LANDED_MEMBERS = 32, 12
# The starts of a generation, when they relax and when they race as exact pulses.
_RELAXED_BROOD, _RACED_BROOD = 256, 64
# Pulses whose cosine passes _ALIKE are one member. So are mirror images, known by equal lengths.
_ALIKE, _EQUAL = 0.9, 1e-4
# A population has stalled when its best has not gained this fraction for so many generations.
_GAIN, _PATIENCE = 2e-3, 6
# The relaxation is judged by the best of so many populations, since one may be unlucky.
_ON_TRIAL = 3
# The budget at effort 1, in generations of pulses that are split into _ROTATIONS rotations.
# A raced generation takes as long as _RACED_COST of those.
_GENERATIONS, _ROTATIONS, _RACED_COST = 600, 200, 12
# The share of it that is kept for a last population, bred from the best minima of all the others.
_LAST_SHARE = 0.05
# The search ends once so many populations agree, for each unit of effort.
_ENOUGH = 6


def search_by_hopping(exploration: Exploration, effort: int) -> None:
    # The race that the relaxation has to match. Its starts are no population, and confirm nothing.
    exploration.keep(exploration.descend(exploration.paired(_RACED_BROOD, 0), ())[0], DESCENDED)
    exploration.begin_relaxing()
    breeder = _Breeder(exploration, effort * _GENERATIONS)
    outcomes: list[tuple[float, float]] = []
    while breeder.spent < 1 - _LAST_SHARE:
        origin = len(outcomes)
        members, found = breeder.raise_from(exploration.smooth(breeder.brood, origin))
        landed = exploration.keep(members[:_LANDED_MEMBERS], origin)
        outcomes.append((landed, found.min(initial=np.inf)))
        if len(outcomes) == _ON_TRIAL:
            exploration.judge_relaxation(*min(outcomes))
        if exploration.minima.agreeing >= _ENOUGH * effort:
            return
    if len(elite := exploration.leaders(_MEMBERS)):
        members, _ = breeder.raise_from(breeder.moves.offspring(elite, breeder.brood))
        exploration.keep(members[:_LANDED_MEMBERS], DESCENDED)


class _Breeder:
    """`spent` is the share of the budget that is gone."""

    def __init__(self, exploration: Exploration, generations: int) -> None:
        geometry, segments = exploration.optimiser.geometry, exploration.scale.segments
        self.exploration, self.generations, self.spent = exploration, generations, 0.0
        self.moves = Moves(geometry, exploration.rng)
        self.relaxed_cost = len(splitting_of(geometry, segments).strings) / _ROTATIONS

    @property
    def brood(self) -> int:
        return _RELAXED_BROOD if self.exploration.relaxation else _RACED_BROOD

    def raise_from(self, founders: Array) -> tuple[Array, Array]:
        """A population's members and about their lengths, shortest first."""
        members, found = self._breed(*_fittest(*self._descend(founders, _SOFT)), _SOFT)
        if relaxation := self.exploration.relaxation:
            return self._breed(*relaxation.race(members, _STIFF[-1:]), _STIFF)
        return members, found

    def _breed(self, members: Array, found: Array, heats: tuple[Heat, ...]) -> tuple[Array, Array]:
        """Until the population stalls, or the budget ends."""
        record, stalled = np.inf, 0
        while len(members) and stalled < _PATIENCE and self.spent < 1:
            young, theirs = self._descend(self.moves.offspring(members, self.brood), heats)
            if relaxation := self.exploration.relaxation:
                members, found = relaxation.race(members, (heats[-1]._replace(iterations=_AGEING),))
            members, found = _fittest(np.concatenate([members, young]), np.append(found, theirs))
            stalled += 1
            if found[0] < record * (1 - _GAIN):
                record, stalled = found[0], 0
        return members, found

    def _descend(self, starts: Array, heats: tuple[Heat, ...]) -> tuple[Array, Array]:
        self.exploration.report(self.spent)
        cost = self.relaxed_cost if self.exploration.relaxation else _RACED_COST
        self.spent += cost / self.generations
        return self.exploration.descend(starts, heats)


def _fittest(pulses: Array, found: Array) -> tuple[Array, Array]:
    """The shortest pulses that differ from each other, and their lengths."""
    order = ranked(found)
    pulses, found = pulses[order], found[order]
    products = np.einsum("psk,qsk->pq", pulses, pulses)
    norms = np.sqrt(products.diagonal())
    same = products > _ALIKE * np.outer(norms, norms)
    same |= np.abs(found[:, None] - found) <= _EQUAL * found
    chosen: list[int] = []
    for index in range(len(pulses)):
        if len(chosen) < _MEMBERS and not same[index, chosen].any():
            chosen.append(index)
    return pulses[chosen], found[chosen]
