"""The rough local minima that a search has met, and which independent try led to each."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from gatesynth.methods.steering.ranking import ranked
from gatesynth.model.arrays import Array

# Costs within this fraction are the same minimum.
SAME = 1e-3
# Rough minima within this fraction of the best may yet pass it once the segments are finer.
IN_THE_RUNNING = 0.03
# The origin of a pulse that descends from others found before, and so confirms none of them.
DESCENDED = -1
# Minima of the same length are others if their controls' shares of it differ by this much.
_OTHER_SHARE = 0.03


@dataclass(frozen=True)
class Minima:
    """Pulses as spends, shortest first. Those of equal `origins` are not independent."""

    pulses: Array
    lengths: Array
    origins: Array

    @classmethod
    def of(cls, pulses: Array, lengths: Array, origins: Array | int) -> Minima:
        """Without the failures, whose length is infinite."""
        order = ranked(lengths)
        return cls(pulses[order], lengths[order], np.broadcast_to(origins, len(lengths))[order])

    def __add__(self, other: Minima) -> Minima:
        return Minima.of(
            np.concatenate([self.pulses, other.pulses]),
            np.append(self.lengths, other.lengths),
            np.append(self.origins, other.origins),
        )

    @property
    def least(self) -> float:
        return float(self.lengths.min(initial=np.inf))

    @property
    def agreeing(self) -> int:
        return self.hits(self.least) if len(self.lengths) else 0

    def hits(self, length: float) -> int:
        """How many independent tries came to this length."""
        origins = self.origins[np.abs(self.lengths / length - 1) <= SAME]
        return len(set(origins.tolist()) - {DESCENDED})

    def distinct(self, most: int | None = None) -> list[int]:
        """The first index of each distinct minimum."""
        energies = np.sort((self.pulses**2).sum(axis=1), axis=1)
        shares = energies / energies.sum(axis=1, keepdims=True)
        chosen: list[int] = []
        new = np.ones(len(shares), bool)
        while new.any() and len(chosen) != most:
            chosen.append(index := int(new.argmax()))
            other_shares = np.abs(shares - shares[index]).max(axis=1) > _OTHER_SHARE
            new &= other_shares | (self.lengths > self.lengths[index] * (1 + SAME))
        return chosen
