"""Drives far stronger than a gate needs are searched at a lower strength, which is then raised.

Strong drives act in brief bursts, and a needless turn costs so little that a search keeps it. With
weaker drives such minima differ clearly in time, and a pulse stays valid while its limits grow.
"""

from dataclasses import replace

import numpy as np

from gatesynth.methods.least_time.optimiser import Optimiser
from gatesynth.methods.least_time.space import SearchSpace, search_space
from gatesynth.methods.least_time.starts import useful_shares
from gatesynth.methods.steering.batch import Batch
from gatesynth.model.arrays import Array

# A tempered drive is this many times as strong as a start needs.
_HEADROOM = 1.25
# The factor by which the drives then grow at each step.
_GROWTH = 2.0
_SMOOTHING = 2e-3


def tempered(space: SearchSpace, duration: float) -> SearchSpace | None:
    """The device with its strongest drives weakened, or None if none is strong over this time."""
    strengths = np.minimum(1, _HEADROOM * useful_shares(space, duration))
    return _scaled(space, strengths) if strengths.min() < 1 / _GROWTH else None


def strengthened(optimiser: Optimiser, weak: SearchSpace, batch: Batch) -> Batch:
    """The pulses of the weak device, shortened after each step up to the optimiser's own device."""
    space = optimiser.space
    strengths = weak.balls.radius / space.balls.radius
    while strengths.min() < 1:
        strengths = np.minimum(1, _GROWTH * strengths)
        stronger = _scaled(space, strengths)
        pulses = stronger.coordinates(np.exp(batch.pulses[..., -1]), weak.amplitudes(batch.pulses))
        batch, weak = replace(batch[:], pulses=pulses), stronger
        replace(optimiser, space=stronger).finish(batch, _SMOOTHING, 1e-6, iterations=100)
    return batch


def _scaled(space: SearchSpace, strengths: Array) -> SearchSpace:
    """`strengths` has an entry for each control."""
    limits = (each.scaled(float(strengths[each.controls[0]])) for each in space.device.limits)
    return search_space(replace(space.device, limits=tuple(limits)))
