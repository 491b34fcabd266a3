"""From rough local minima to exact pulses."""

from dataclasses import replace

import numpy as np

from gatesynth.geodesic.optimiser import Optimiser, lengths
from gatesynth.model.arrays import Array

_FINEST = 1536


def refine(
    optimiser: Optimiser, pulses: Array, targets: Array, fewest: int, slack: float
) -> dict[int, Array]:
    """The angles of an exact pulse for each index that gave one.

    Segments are halved until there are `fewest`, and the cost is within about the fraction
    `slack` of its limit. The excess falls as 1/segments², so a third of the last gain remains.
    """
    exact: dict[int, Array] = {}
    targets = np.broadcast_to(targets, (len(pulses), *targets.shape[-2:]))
    active, before = np.arange(len(pulses)), lengths(pulses)
    while len(active) and 2 * pulses.shape[1] <= _FINEST:
        pulses = np.repeat(pulses, 2, axis=1) / 2
        after = _finish(optimiser, pulses, active, targets, slack, exact)
        coarse = (pulses.shape[1] < fewest) | (before > after * (1 + 3 * slack))
        going = np.isfinite(after) & coarse
        active, pulses, before = active[going], pulses[going], after[going]
    for geometry in optimiser.geometry.stiffer():
        for segments in {len(angles) for angles in exact.values()}:
            group = np.array([index for index in exact if len(exact[index]) == segments])
            pulses = geometry.spends(np.array([exact[index] for index in group]))
            _finish(replace(optimiser, geometry=geometry), pulses, group, targets, slack, exact)
    return exact


def _finish(
    optimiser: Optimiser,
    pulses: Array,
    indices: Array,
    targets: Array,
    slack: float,
    exact: dict[int, Array],
) -> Array:
    """Land the pulses, and put those that are cheaper at the true weights into `exact`."""
    speed = optimiser.geometry.system.speed
    found = optimiser.finish(pulses, targets[indices], slack / 300)
    landed = np.isfinite(found)
    for index, angles in zip(
        indices[landed], optimiser.geometry.angles(pulses[landed]), strict=True
    ):
        if index not in exact or speed(angles).sum() < speed(exact[index]).sum():
            exact[int(index)] = angles
    return found
