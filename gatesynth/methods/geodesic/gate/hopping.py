"""Basin hopping with a population, for algebras in which fresh starts rarely find the best minimum.

In each generation, mutated copies of the members descend and replace the longest members. The
members soon become alike and stop improving, so the search evolves one population after another
from fresh starts. These are independent, and the search ends early once enough of them agree.
"""

import numpy as np

from gatesynth.methods.geodesic.gate.exploration import Exploration
from gatesynth.methods.geodesic.gate.minima import DERIVED
from gatesynth.methods.geodesic.gate.mutations import Mutations
from gatesynth.methods.geodesic.kernels.relaxation import Stage
from gatesynth.methods.geodesic.kernels.splitting import splitting_of
from gatesynth.methods.steering.batch import Batch

# A population evolves first under a soft penalty, which has fewer minima, and then a stiff one.
_SOFT = (Stage(1.5, 40, 1 / 4), Stage(8, 60, 1 / 2), Stage(8, 100, 1))
_STIFF = (Stage(1.5, 40, 3 / 8), Stage(8, 60, 1 / 3), Stage(32, 200, 1))
# In each generation, the members themselves descend for so many more iterations.
_MEMBER_ITERATIONS = 30
_MEMBERS, _LANDED_MEMBERS = 32, 12
# The starts of a generation, with the relaxation and with the exact descent.
_RELAXED_STARTS, _EXACT_STARTS = 256, 64
# Two pulses count as one if the cosine between them passes _ALIKE, or if their lengths are _EQUAL,
# as those of mirror images are.
_ALIKE, _EQUAL = 0.9, 1e-4
# A population has stalled when its best has not gained this fraction for so many generations.
_GAIN, _PATIENCE = 2e-3, 6
# The relaxation is judged by the best of so many populations, since one may be unlucky.
_JUDGED_AFTER = 3
# The budget at effort 1, in generations of pulses that are split into _ROTATIONS rotations.
# A generation with the exact descent takes as long as _EXACT_COST of those.
_GENERATIONS, _ROTATIONS, _EXACT_COST = 600, 200, 12
# The share of it that is kept for a last population, which starts from the best of all the others.
_LAST_SHARE = 0.05
# The search ends once so many populations agree, for each unit of effort.
_ENOUGH = 6


def search_by_hopping(exploration: Exploration, effort: int) -> None:
    # A few exact descents give the length that the relaxation has to match. Only whole populations
    # count as hits, so these do not.
    exploration.keep(exploration.descend(exploration.paired(_EXACT_STARTS, 0), ()), DERIVED)
    exploration.begin_relaxing()
    # With free gates, the search without them has run already, so this one gets half the budget.
    share = 0.5 if exploration.optimiser.geometry.system.free else 1
    evolution = _Evolution(exploration, share * effort * _GENERATIONS)
    outcomes: list[tuple[float, float]] = []
    while evolution.spent < 1 - _LAST_SHARE:
        origin = len(outcomes)
        members = evolution.population(exploration.smooth(evolution.starts, origin))
        outcomes.append((exploration.keep(members[:_LANDED_MEMBERS], origin), members.least))
        if len(outcomes) == _JUDGED_AFTER:
            exploration.judge_relaxation(*min(outcomes))
        if exploration.minima.agreeing >= _ENOUGH * effort:
            return
    if len(best := exploration.leaders(_MEMBERS)):
        members = evolution.population(evolution.mutations.offspring(best, evolution.starts))
        exploration.keep(members[:_LANDED_MEMBERS], DERIVED)


class _Evolution:
    """`spent` is the share of the budget that is gone."""

    def __init__(self, exploration: Exploration, generations: float) -> None:
        geometry, segments = exploration.optimiser.geometry, exploration.scale.segments
        self.exploration, self.generations, self.spent = exploration, generations, 0.0
        self.mutations = Mutations(geometry, exploration.rng)
        self.relaxed_cost = len(splitting_of(geometry, segments).strings) / _ROTATIONS

    @property
    def starts(self) -> int:
        return _RELAXED_STARTS if self.exploration.relaxation else _EXACT_STARTS

    def population(self, starts: Batch) -> Batch:
        """The final members of a population that grows from these starts, the shortest first."""
        members = self._evolve(_fittest(self._descend(starts, _SOFT)), _SOFT)
        if relaxation := self.exploration.relaxation:
            return self._evolve(relaxation.in_stages(members, _STIFF[-1:]), _STIFF)
        return members

    def _evolve(self, members: Batch, stages: tuple[Stage, ...]) -> Batch:
        """Until the population stalls, or the budget ends."""
        record, stalled = np.inf, 0
        while len(members) and stalled < _PATIENCE and self.spent < 1:
            offspring = self._descend(self.mutations.offspring(members, self.starts), stages)
            if relaxation := self.exploration.relaxation:
                further = stages[-1]._replace(iterations=_MEMBER_ITERATIONS)
                members = relaxation.in_stages(members, (further,))
            members = _fittest(Batch.joined([members, offspring]))
            stalled += 1
            if members.least < record * (1 - _GAIN):
                record, stalled = members.least, 0
        return members

    def _descend(self, starts: Batch, stages: tuple[Stage, ...]) -> Batch:
        self.exploration.report(self.spent)
        cost = self.relaxed_cost if self.exploration.relaxation else _EXACT_COST
        self.spent += cost / self.generations
        return self.exploration.descend(starts, stages)


def _fittest(batch: Batch) -> Batch:
    """The shortest pulses that differ from each other."""
    batch = batch.ranked()
    products = np.einsum("psk,qsk->pq", batch.pulses, batch.pulses)
    norms = np.sqrt(products.diagonal())
    same = products > _ALIKE * np.outer(norms, norms)
    same |= np.abs(batch.costs[:, None] - batch.costs) <= _EQUAL * batch.costs
    chosen: list[int] = []
    for index in range(len(batch)):
        if len(chosen) < _MEMBERS and not same[index, chosen].any():
            chosen.append(index)
    return batch[chosen]
