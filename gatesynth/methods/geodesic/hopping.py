"""Hopping between minima, for algebras in which fresh starts hardly ever come upon the best.

A population of good pulses breeds changed copies, which descend and displace their betters'
rivals. It soon grows alike and stalls, so the search raises one population after another from
fresh starts. These are independent, and it ends early once enough of them agree.
"""

import numpy as np

from gatesynth.methods.geodesic.exploration import Exploration
from gatesynth.methods.geodesic.minima import DESCENDED
from gatesynth.methods.geodesic.moves import Moves
from gatesynth.methods.geodesic.relaxation import Heat
from gatesynth.methods.geodesic.splitting import splitting_of
from gatesynth.model.arrays import Array

_HEATS = (Heat(1.8, 40, 0.375), Heat(9, 60, 1 / 3), Heat(36, 200, 1))
# The members go on descending while they breed, so that they compare fairly with the young.
_AGEING = (_HEATS[-1]._replace(iterations=30),)
_MEMBERS = 32
# The starts of a generation, when they relax and when they race as exact pulses.
_RELAXED_BROOD, _RACED_BROOD = 256, 64
# Pulses whose cosine passes this are the same member.
_ALIKE = 0.9
# A population has stalled when its best has not gained this fraction for so many generations.
_GAIN, _PATIENCE = 2e-3, 12
_LANDED_MEMBERS = 8
# The relaxation is judged by the best of so many populations, since one may be unlucky.
_ON_TRIAL = 3
# The budget at effort 1, in generations of pulses that are split into _ROTATIONS rotations.
# A raced generation takes as long as several relaxed ones.
_GENERATIONS, _ROTATIONS, _RACED_COST = 720, 200, 12
# The share of it that is kept for a last population, of the best pulses of all the others.
_LAST_SHARE = 0.15
# The search ends once so many populations agree, for each unit of effort.
_ENOUGH = 6


def search_by_hopping(exploration: Exploration, effort: int) -> None:
    hopping = _Hopping(exploration, effort * _GENERATIONS)
    # The race that the relaxation has to match. Its starts are no population, and confirm nothing.
    exploration.keep(exploration.descend(exploration.fresh(_RACED_BROOD, 0), _HEATS)[0], DESCENDED)
    exploration.begin_relaxing()
    outcomes: list[tuple[float, float]] = []
    while hopping.spent < 1 - _LAST_SHARE:
        origin = len(outcomes)
        members, found = hopping.raise_from(exploration.fresh(hopping.brood, origin))
        landed = exploration.keep(members[:_LANDED_MEMBERS], origin)
        outcomes.append((landed, found.min(initial=np.inf)))
        if len(outcomes) == _ON_TRIAL:
            landed, estimate = min(outcomes)
            exploration.judge_relaxation(estimate, landed)
        if exploration.minima.agreeing >= _ENOUGH * effort:
            return
    if len(elite := exploration.leaders(_MEMBERS)):
        members, _ = hopping.raise_from(elite, are_minima=True)
        exploration.keep(members, DESCENDED)


class _Hopping:
    """`spent` is the share of the budget that is gone."""

    def __init__(self, exploration: Exploration, generations: int) -> None:
        geometry, segments = exploration.optimiser.geometry, exploration.scale.segments
        self.exploration, self.generations, self.spent = exploration, generations, 0.0
        self.moves = Moves(geometry, exploration.rng)
        self.relaxed_cost = len(splitting_of(geometry, segments).strings) / _ROTATIONS

    @property
    def brood(self) -> int:
        return _RELAXED_BROOD if self.exploration.relaxation else _RACED_BROOD

    def raise_from(self, founders: Array, are_minima: bool = False) -> tuple[Array, Array]:
        """The members and their lengths, shortest first, once they stall or the budget ends."""
        members, found = _fittest(*self._descend(founders, _HEATS[-1:] if are_minima else _HEATS))
        record, stalled = np.inf, 0
        while len(members) and stalled < _PATIENCE and self.spent < 1:
            young, theirs = self._descend(self.moves.offspring(members, self.brood), _HEATS)
            if relaxation := self.exploration.relaxation:
                members, found = relaxation.race(members, _AGEING)
            members, found = _fittest(np.concatenate([members, young]), np.append(found, theirs))
            record, stalled = (
                (found[0], 0) if found[0] < record * (1 - _GAIN) else (record, stalled + 1)
            )
        return members, found

    def _descend(self, starts: Array, heats: tuple[Heat, ...]) -> tuple[Array, Array]:
        self.exploration.report(self.spent)
        cost = self.relaxed_cost if self.exploration.relaxation else _RACED_COST
        self.spent += cost / self.generations
        return self.exploration.descend(starts, heats)


def _fittest(pulses: Array, found: Array) -> tuple[Array, Array]:
    """The shortest pulses that are neither alike nor, by their equal lengths, mirror images."""
    order = np.argsort(found, kind="stable")[: np.count_nonzero(np.isfinite(found))]
    pulses, found = pulses[order], found[order]
    products = np.einsum("psk,qsk->pq", pulses, pulses)
    norms = np.sqrt(products.diagonal())
    same = (products > _ALIKE * np.outer(norms, norms)) | np.isclose(found[:, None], found, 1e-4, 0)
    chosen: list[int] = []
    for index in range(len(pulses)):
        if len(chosen) < _MEMBERS and not same[index, chosen].any():
            chosen.append(index)
    return pulses[chosen], found[chosen]
