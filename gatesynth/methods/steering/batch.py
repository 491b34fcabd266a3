"""Several pulses that descend together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gatesynth.model.arrays import Array


@dataclass(frozen=True, eq=False)
class Batch:
    """Each row is a pulse in its method's own coordinates, with its free gates and its target.

    A cost is infinite until the pulse has landed on its target, and if it fails to.
    """

    pulses: Array  # (count, segments, variables of a segment)
    ends: Array  # (count, 2, d, d), or (count, 0, d, d) without free gates
    targets: Array  # (count, d, d)
    costs: Array

    def __len__(self) -> int:
        return len(self.pulses)

    def __getitem__(self, rows: Any) -> Batch:
        """A copy of the rows that a list, a mask or a slice picks."""
        return Batch(*(array[rows].copy() for array in vars(self).values()))

    def __setitem__(self, rows: Any, other: Batch) -> None:
        for own, new in zip(vars(self).values(), vars(other).values(), strict=True):
            own[rows] = new

    @classmethod
    def of(cls, pulses: Array, ends: Array, targets: Array) -> Batch:
        """One pair of free gates, or one target, may serve all the pulses."""
        # Writable copies in C order, since any other kind of array would compile another kernel.
        count = len(pulses)
        ends = np.array(np.broadcast_to(ends, (count, *ends.shape[-3:])), complex, order="C")
        targets = np.array(
            np.broadcast_to(targets, (count, *targets.shape[-2:])), complex, order="C"
        )
        return cls(np.array(pulses, order="C"), ends, targets, np.full(count, np.inf))

    @classmethod
    def joined(cls, batches: Sequence[Batch]) -> Batch:
        return cls(
            *map(np.concatenate, zip(*(vars(each).values() for each in batches), strict=True))
        )

    @property
    def least(self) -> float:
        return float(self.costs.min(initial=np.inf))

    def ranking(self) -> Array:
        """The rows that have landed, the cheapest first."""
        return np.argsort(self.costs, kind="stable")[: np.count_nonzero(np.isfinite(self.costs))]

    def ranked(self) -> Batch:
        return self[self.ranking()]

    def leading(self, kept: int, targets: int = 1) -> Batch:
        """The `kept` cheapest rows for each target, in order. The rows come target by target."""
        return self[self.leading_rows(kept, targets)]

    def leading_rows(self, kept: int, targets: int) -> Array:
        each = self.costs.reshape(targets, -1)
        leaders = np.argsort(each, axis=1, kind="stable")[:, :kept]
        return (each.shape[1] * np.arange(targets)[:, None] + leaders).ravel()
