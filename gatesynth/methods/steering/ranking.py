"""Which pulses go on. A pulse that failed has an infinite cost."""

import numpy as np

from gatesynth.model.arrays import Array


def ranked(costs: Array) -> Array:
    """The rows that did not fail, the cheapest first."""
    return np.argsort(costs, kind="stable")[: np.count_nonzero(np.isfinite(costs))]


def leading_rows(costs: Array, targets: int, kept: int) -> Array:
    """The cheapest rows for each target, (targets, kept), of costs that come target by target."""
    each = costs.reshape(targets, -1)
    leaders = np.argsort(each, axis=1, kind="stable")[:, :kept]
    return each.shape[1] * np.arange(targets)[:, None] + leaders
