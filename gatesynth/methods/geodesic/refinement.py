"""From rough local minima to exact pulses."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from gatesynth.methods.geodesic.kernels.optimiser import Optimiser, lengths
from gatesynth.methods.steering.batch import Batch
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse

_FINEST = 1536


def refine(optimiser: Optimiser, batch: Batch, fewest: int, slack: float) -> dict[int, Pulse]:
    """An exact pulse for each row that gave one.

    Segments are halved until there are `fewest`, and the cost is within about the fraction
    `slack` of its limit.
    """
    system, ends = optimiser.geometry.system, batch.ends.copy()
    best = _Best(optimiser, batch.targets, ends, slack)
    # The excess falls as 1/segments², so a third of the last gain remains.
    best.subdivide(batch.pulses, np.arange(len(batch)), fewest, worthwhile=3 * slack)
    # If the search ran on tempered weights, the true ones now return step by step.
    for geometry in optimiser.geometry.stiffer():
        best.optimiser = replace(optimiser, geometry=geometry)
        for spends, indices in best.groups():
            best.land(spends, ends[indices], indices)
        # Very cheap controls act in bursts within one segment, and the excess falls more slowly.
        for spends, indices in best.groups():
            best.subdivide(spends, indices, fewest, worthwhile=slack)
    return {row: Pulse.from_angles(system, each, *ends[row]) for row, each in best.angles.items()}


@dataclass
class _Best:
    """The cheapest exact pulse so far for each target, priced at the true weights."""

    optimiser: Optimiser
    targets: Array
    ends: Array
    slack: float
    angles: dict[int, Array] = field(default_factory=dict)

    def groups(self) -> Iterator[tuple[Array, Array]]:
        """The pulses as spends, and their indices, for each number of segments."""
        known = dict(self.angles)
        for segments in sorted({len(angles) for angles in known.values()}):
            indices = [index for index, angles in known.items() if len(angles) == segments]
            spends = self.optimiser.geometry.spends(np.array([known[index] for index in indices]))
            yield spends, np.array(indices)

    def subdivide(self, pulses: Array, indices: Array, fewest: int, worthwhile: float) -> None:
        """Halve the segments of each pulse while that gains more than the fraction `worthwhile`."""
        ends = self.ends[indices]
        while len(indices) and 2 * pulses.shape[1] <= _FINEST:
            before = lengths(pulses)
            pulses = np.repeat(pulses, 2, axis=1) / 2
            after = self.land(pulses, ends, indices)
            coarse = (pulses.shape[1] < fewest) | (before > after * (1 + worthwhile))
            going = np.isfinite(after) & coarse
            pulses, ends, indices = pulses[going], ends[going], indices[going]

    def land(self, pulses: Array, ends: Array, indices: Array) -> Array:
        """Make the pulses exact, keep those that are the best so far, and return their lengths."""
        geometry = self.optimiser.geometry
        found = self.optimiser.finish(pulses, self.targets[indices], self.slack / 300, ends)
        landed = np.isfinite(found)
        for index, angles, free_gates in zip(
            indices[landed].tolist(), geometry.angles(pulses[landed]), ends[landed], strict=True
        ):
            if index not in self.angles or self._beats(angles, self.angles[index]):
                self.angles[index], self.ends[index] = angles, free_gates
        return found

    def _beats(self, new: Array, old: Array) -> bool:
        speed = self.optimiser.geometry.system.speed
        # A pulse with more segments must be clearly cheaper.
        margin = 1 + self.slack / 3 if len(new) > len(old) else 1.0
        return bool(speed(new).sum() * margin < speed(old).sum())
