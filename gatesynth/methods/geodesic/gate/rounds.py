"""Rounds of fresh starts, for systems with so few minima that such starts find the best."""

from dataclasses import replace

import numpy as np

from gatesynth.methods.geodesic.budget import gate_starts, relaxes
from gatesynth.methods.geodesic.gate.exploration import Exploration
from gatesynth.methods.geodesic.gate.minima import DERIVED, SAME
from gatesynth.methods.geodesic.gate.mutations import Mutations
from gatesynth.methods.geodesic.kernels.relaxation import Stage
from gatesynth.methods.geodesic.starts import turn_of

_STAGES = (Stage(3, 15, 1 / 3), Stage(12, 25, 3 / 8), Stage(50, 50, 1 / 3))
# So many starts descend exactly first, and give the length that the relaxation has to match.
_TRIAL = 64
# Each round ends with mutated copies of the best few minima: so many for each fresh start.
_CHILDREN = 1 / 4
_PARENTS = 8
# Until _ENOUGH starts agree, the rounds go on, up to _MOST_FACTOR times their usual number.
_ENOUGH, _MOST_FACTOR = 8, 3
# Longer starts are tried in steps of this factor.
_LONGER = 3


def search_in_rounds(exploration: Exploration, effort: int) -> None:
    geometry = exploration.optimiser.geometry
    rounds, each = gate_starts(geometry.system)
    # Uneven weights leave many minima of nearly the same cost.
    rounds = round(rounds * float(np.clip(geometry.stiffness / 2, 1, 2))) * effort
    if relaxing := relaxes(geometry.system):
        try_fresh(exploration, _TRIAL * effort, attempt=0)
    _try_longer(exploration, _TRIAL * effort)
    if relaxing:
        exploration.begin_relaxing()
    mutations = Mutations(geometry, exploration.rng)
    most = _MOST_FACTOR * rounds if exploration.relaxation else rounds
    for done in range(most):
        if done >= rounds and exploration.minima.agreeing >= _ENOUGH * effort:
            return
        exploration.report(done / most)
        landed, estimate = try_fresh(exploration, each, done)
        if done == 0:
            exploration.judge_relaxation(landed, estimate)
        if len(parents := exploration.leaders(_PARENTS)):
            children = mutations.offspring(parents, round(_CHILDREN * each))
            exploration.keep(exploration.descend(children, _STAGES), DERIVED)


def _try_longer(exploration: Exploration, count: int) -> None:
    """A long run of cheap controls may beat a short run of expensive ones, and set a new scale.

    The cheapest control has weight 1 here, so no better pulse turns further than the best length.
    """
    scale, turn = exploration.scale, exploration.scale.turn
    while (turn := _LONGER * turn) < (least := exploration.minima.batch.least) < np.inf:
        exploration.scale = replace(scale, turn=turn)
        if try_fresh(exploration, count, attempt=0)[0] < least * (1 - SAME):
            best = exploration.minima.batch.pulses[0]
            scale = replace(scale, turn=turn_of(exploration.optimiser.geometry, best))
    exploration.scale = scale


def try_fresh(exploration: Exploration, count: int, attempt: int) -> tuple[float, float]:
    """Each start is an origin of its own. Returns the best length, after and before landing."""
    first = exploration.starts
    found = exploration.descend(exploration.paired(count, attempt), _STAGES)
    return exploration.keep(found, first + np.arange(len(found))), found.least
