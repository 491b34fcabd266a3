"""The rough local minima that a search has found, and which independent start led to each."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from gatesynth.methods.steering.batch import Batch
from gatesynth.model.arrays import Array

# Costs within this fraction count as the same minimum.
SAME = 1e-3
# The origin of a pulse that was derived from earlier ones. It is no independent evidence.
DERIVED = -1
# Two minima of the same length still differ if a control's share of the energy differs this much.
_OTHER_SHARE = 0.03


@dataclass(frozen=True)
class Minima:
    """Landed pulses, the shortest first. Those with equal `origins` are not independent."""

    batch: Batch
    origins: Array

    def extended(self, found: Batch, origins: Array | int) -> Minima:
        batch = Batch.joined([self.batch, found])
        order = batch.ranking()
        origins = np.append(self.origins, np.broadcast_to(origins, len(found)))
        return Minima(batch[order], origins[order])

    @property
    def agreeing(self) -> int:
        return self.hits(self.batch.least)

    def hits(self, length: float) -> int:
        """How many independent starts came to this length."""
        origins = self.origins[np.abs(self.batch.costs / length - 1) <= SAME]
        return len(set(origins.tolist()) - {DERIVED})

    def distinct(self, most: int | None = None, same: float = SAME) -> Batch:
        """The shortest pulse of each distinct minimum."""
        energies = np.sort((self.batch.pulses**2).sum(axis=1), axis=1)
        shares, lengths = energies / energies.sum(axis=1, keepdims=True), self.batch.costs
        chosen: list[int] = []
        new = np.ones(len(shares), bool)
        while new.any() and len(chosen) != most:
            chosen.append(index := int(new.argmax()))
            other_shares = np.abs(shares - shares[index]).max(axis=1) > _OTHER_SHARE
            new &= other_shares | (lengths > lengths[index] * (1 + same))
        return self.batch[chosen]
