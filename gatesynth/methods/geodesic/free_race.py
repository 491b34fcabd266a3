"""Rough local minima from many starts, each with free gates of its own."""

from dataclasses import dataclass

import numpy as np

from gatesynth.methods.geodesic.kernels.optimiser import CONVERGED, Optimiser
from gatesynth.methods.geodesic.starts import Scale, smooth_pulses, turn_of
from gatesynth.methods.steering.ranking import leading_rows
from gatesynth.model.arrays import Array
from gatesynth.model.free_gates import random_free_gates

_SCOUTS = 16
_SCOUTING_ROUNDS = 4
# After each heat, this share of the starts goes on.
_SURVIVORS = 1 / 4


@dataclass(frozen=True)
class Entrants:
    """Spends (targets, starts, segments, controls), and free gates (targets, starts, 2, d, d)."""

    pulses: Array
    ends: Array

    @classmethod
    def drawn(
        cls, optimiser: Optimiser, rng: np.random.Generator, scale: Scale, targets: int, starts: int
    ) -> "Entrants":
        """Smooth random pulses. Landing one turns its free gates first, since that is cheap."""
        geometry = optimiser.geometry
        turns = scale.turn * rng.uniform(0.6, 1.4, targets * starts)
        pulses = smooth_pulses(geometry, rng, turns, scale.segments, max(2, scale.segments // 5))
        ends = random_free_gates(geometry.system, rng, targets, starts, 2)
        return cls(pulses.reshape(targets, starts, *pulses.shape[1:]), ends)

    def race(self, optimiser: Optimiser, targets: Array) -> tuple["Entrants", Array]:
        """The last few for each target and their lengths, shortest first. Poor ones drop early."""
        geometry, pulses, ends = optimiser.geometry, self.pulses, self.ends
        heat = max(6, geometry.closure.dimension // 4, round(geometry.stiffness))
        for iterations in (heat // 2, heat, CONVERGED):
            count, starts = pulses.shape[:2]
            pulses, ends = (each.reshape(-1, *each.shape[2:]) for each in (pulses, ends))
            found = optimiser.improve(pulses, np.repeat(targets, starts, 0), iterations, ends)
            survivors = max(min(starts, 2), round(starts * _SURVIVORS))
            kept = starts if iterations == CONVERGED else survivors
            rows = leading_rows(found, count, kept)
            pulses, ends = pulses[rows], ends[rows]
        return Entrants(pulses, ends), found[rows]


def scout(optimiser: Optimiser, rng: np.random.Generator, target: Array) -> Scale | None:
    """The scale of good pulses, or None if none landed."""
    geometry = optimiser.geometry
    turn = 0.3 * geometry.closure.dimension**0.75 + 1
    for _ in range(_SCOUTING_ROUNDS):
        scouts = Entrants.drawn(optimiser, rng, Scale.of(geometry, turn), 1, _SCOUTS)
        best, found = scouts.race(optimiser, target[None])
        if np.isfinite(found[0, 0]):
            return Scale.of(geometry, turn_of(geometry, best.pulses[0, 0]))
        turn *= 2
    return None
