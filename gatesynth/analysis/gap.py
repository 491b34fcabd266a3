"""Why the relaxed cost V is not the geodesic cost C₀.

    V − C₀ = penalty + (c − C₀),

where c is the best word's control cost. The second part is negative where a word saves more by
stopping short than it loses by running one control at a time.
"""

import numpy as np

from gatesynth.methods.sheets import Frame
from gatesynth.model.arrays import Array

# Sheets are in single precision, so costs that differ by less than this share are equal.
_EQUAL = 1e-5
# A part dominates if it is at least this share of the gap.
_DOMINANT = 0.6
_STEPS = "a word runs one control at a time, in whole steps, and pruning may lose the best one"


def explain(relaxed: Frame, exact: Frame) -> str:
    """A paragraph of Markdown, from the points that a max-plus and a geodesic frame share."""
    columns, exact_columns = _shared(relaxed.x, exact.x)
    rows, exact_rows = _shared(relaxed.y, exact.y)
    here = np.ix_(rows, columns)
    cost = exact.grids["cost"][np.ix_(exact_rows, exact_columns)]
    gap, penalty = relaxed.grids["cost"][here] - cost, relaxed.grids["penalty"][here]
    known = np.isfinite(gap)
    if not known.any():
        return "**V and C₀ cannot be compared here:** no point has both."
    # The axes may be uneven, so each point counts for the area round it.
    area = np.outer(_widths(relaxed.y[rows]), _widths(relaxed.x[columns]))[known]
    gap, penalty, cost = gap[known], penalty[known], cost[known]
    above, below = gap > _EQUAL * cost, gap < -_EQUAL * cost
    sentences = [f"**V is not C₀.** V − C₀ runs from {gap.min():+.2f} to {gap.max():+.2f}."]
    if above.any():
        mean_gap, mean_penalty = (np.average(g[above], weights=area[above]) for g in (gap, penalty))
        sentences.append(
            f"V lies above the best C₀ found on {np.average(above, weights=area):.0%} of the "
            f"slice, by {mean_gap:.2f} on average: {mean_penalty:+.2f} is penalty, and "
            f"{mean_gap - mean_penalty:+.2f} is the word's control cost less C₀. "
            + _cause(float(mean_penalty / mean_gap))
        )
    if below.any():
        sentences.append(
            f"V lies below C₀ on {np.average(below, weights=area):.0%} of the slice, where a word "
            "saves more by missing the gate than it pays for that."
        )
    return " ".join(sentences)


def _cause(penalty_share: float) -> str:
    if penalty_share >= _DOMINANT:
        return "So the gap is **mostly penalty**: the best words do not reach those gates."
    if penalty_share <= 1 - _DOMINANT:
        return f"So the gap is **mostly control cost**: {_STEPS}."
    return f"So **both parts matter**: the best words miss those gates, and {_STEPS}."


def _shared(one: Array, other: Array) -> tuple[Array, Array]:
    """Where the values that two axes have in common, to within rounding, stand in each."""
    first, second = np.nonzero(np.abs(one[:, None] - other) <= 1e-9 * np.ptp(one))
    return first, second


def _widths(axis: Array) -> Array:
    return np.gradient(axis) if len(axis) > 1 else np.ones(1)
