"""Rounds of fresh starts, for systems with so few minima that these come upon the best."""

import numpy as np

from gatesynth.methods.geodesic.budget import gate_starts, relaxes
from gatesynth.methods.geodesic.gate.exploration import Exploration
from gatesynth.methods.geodesic.gate.minima import DESCENDED
from gatesynth.methods.geodesic.gate.moves import Moves
from gatesynth.methods.geodesic.kernels.relaxation import Heat

_HEATS = (Heat(3, 15, 1 / 3), Heat(12, 25, 3 / 8), Heat(50, 50, 1 / 3))
# The starts of the race that the relaxation has to match.
_TRIAL = 64
# Each round ends with changed copies of the best few minima: so many for each fresh start.
_CHILDREN = 1 / 4
_PARENTS = 8
# Until _ENOUGH starts agree, the rounds go on, up to _OVERTIME times their number.
_ENOUGH, _OVERTIME = 8, 3


def search_in_rounds(exploration: Exploration, effort: int) -> None:
    geometry = exploration.optimiser.geometry
    rounds, each = gate_starts(geometry.system)
    # Uneven weights leave many minima of nearly the same cost.
    rounds = round(rounds * float(np.clip(geometry.stiffness / 2, 1, 2))) * effort
    if relaxes(geometry.system):
        try_fresh(exploration, _TRIAL * effort, attempt=0)
        exploration.begin_relaxing()
    moves = Moves(geometry, exploration.rng)
    most = _OVERTIME * rounds if exploration.relaxation else rounds
    for done in range(most):
        if done >= rounds and exploration.minima.agreeing >= _ENOUGH * effort:
            return
        exploration.report(done / most)
        landed, estimate = try_fresh(exploration, each, done)
        if done == 0:
            exploration.judge_relaxation(landed, estimate)
        if len(parents := exploration.leaders(_PARENTS)):
            children = moves.offspring(parents, round(_CHILDREN * each))
            exploration.keep(exploration.descend(children, _HEATS)[0], DESCENDED)


def try_fresh(exploration: Exploration, count: int, attempt: int) -> tuple[float, float]:
    """Each start is an origin of its own. Returns the best length, after and before landing."""
    first = exploration.starts
    pulses, found = exploration.descend(exploration.paired(count, attempt), _HEATS)
    return exploration.keep(pulses, first + np.arange(len(pulses))), float(found[0])
