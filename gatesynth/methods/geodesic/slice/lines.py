"""Where a grid needs more rows and columns, for linear interpolation to be accurate.

Let the slope change by p where a cell of width h begins, and by q where it ends. A curve that
bends one way stays within the triangle that the neighbouring chords make over the cell, of height

    h·pq / (p + q).

That is the error at a ridge, four times the error of a parabola, and 1.4 times that beside the
cusp of a cube root. This misses a cusp between two lines, which shows as a dip whose sides
bend outwards. Cells are halved, so the grids of one slice share coordinates to the last bit.
"""

import numpy as np

from gatesynth.model.arrays import Array
from gatesynth.model.slices import Axes

MOST_HALVINGS = 8
# Errors, as fractions of the range of the costs. No cell may pass _WORST, and only the _SHARE of
# the area may pass _USUAL.
_WORST = 0.06
_USUAL, _SHARE = 0.03, 0.02
# The range counts as at least this fraction of the cost, or the search's noise would look like
# an error.
_LEAST_RANGE = 0.15
# Points, as a multiple of those of the first grid.
_MOST_GROWTH = 2.6


def finer(axes: Axes, costs: Array, resolution: int) -> Axes | None:
    """The axes with the worst cells halved, or None if none needs it or the grid is full.

    `costs[j, i]` is at (`x[i]`, `y[j]`), and the first grid had `resolution` lines each way.
    Cells that are equally bad are halved together, so a grid stays as symmetric as its costs.
    """
    known = costs[np.isfinite(costs)]
    if not known.any():
        return None
    x, y = axes
    scale = max(np.ptp(known), _LEAST_RANGE * known.max())
    across, up = _errors(x, costs) / scale, _errors(y, costs.T) / scale
    doubtful = _area(across > _USUAL, x, y) + _area(up > _USUAL, y, x)
    allowed = _USUAL if doubtful > _SHARE else _WORST
    worst = across.max(axis=0), up.max(axis=0)
    # As many of the cells as there is room for, the worst first.
    levels = np.unique(np.concatenate(worst))
    for level in levels[levels > allowed]:
        columns, rows = _halved(x, worst[0] >= level), _halved(y, worst[1] >= level)
        fits = max(len(columns), len(rows)) <= 2 * resolution + 3
        if fits and len(columns) * len(rows) <= _MOST_GROWTH * resolution**2:
            return columns, rows
    return None


def _errors(axis: Array, costs: Array) -> Array:
    """The likely error over each cell of each row, (rows, cells). 0 where a cost is NaN."""
    widths = np.diff(axis)
    slopes = np.diff(costs) / widths
    return np.maximum(_triangles(widths, slopes), _dips(widths, slopes))


def _dips(widths: Array, slopes: Array) -> Array:
    """How far a cusp may reach down, on either side of a line where the cost is least.

    Half way between two lines, that of a cube root is about twice the width times the bend.
    """
    bends = np.nan_to_num(np.diff(slopes))
    outwards = np.pad(np.maximum(-bends, 0), ((0, 0), (1, 1)))
    # The sides of a cube root's dip bend by a third as much as its foot, and those of a V do not.
    sharp = np.minimum(bends, 3 * np.maximum(outwards[:, :-2], outwards[:, 2:]))
    least = (slopes[:, :-1] <= 0) & (slopes[:, 1:] >= 0)
    depths = np.where(least, 2 * np.minimum(widths[:-1], widths[1:]) * sharp, 0)
    depths = np.pad(depths, ((0, 0), (1, 1)))
    return np.maximum(depths[:, :-1], depths[:, 1:])


def _triangles(widths: Array, slopes: Array) -> Array:
    bends = np.pad(np.abs(np.diff(slopes)), ((0, 0), (1, 1)), constant_values=np.nan)
    before, after = bends[:, :-1], bends[:, 1:]
    # A cell at an edge, or beside a gap, has only its other bend to go by.
    p, q = np.where(np.isnan(before), after, before), np.where(np.isnan(after), before, after)
    return widths * np.divide(p * q, p + q, out=np.zeros_like(p), where=p + q > 0)


def _area(cells: Array, axis: Array, rows: Array) -> float:
    """The share of the window that lies about the marked cells, (rows, cells)."""
    return float(np.trapezoid(cells @ np.diff(axis), rows) / (np.ptp(axis) * np.ptp(rows)))


def _halved(axis: Array, cells: Array) -> Array:
    return np.union1d(axis, ((axis[:-1] + axis[1:]) / 2)[cells])
