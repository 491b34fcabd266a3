"""The level set round the origin of a slice, and how far from round it is."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from gatesynth import limits
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.model.arrays import Array
from gatesynth.model.pauli import PauliSum

# A curve that reaches across no more cells than this from the identity gets a closer look.
_THIN_CELLS = 2
_LEAST_RESOLUTION = 21


@dataclass(frozen=True, eq=False)
class LevelSet:
    """A closed curve of points (a, b), found on a grid whose cells measure `cell` along a and b."""

    points: Array
    cell: Array

    @property
    def size(self) -> Array:
        """The width and the height."""
        return np.ptp(self.points, axis=0)

    @property
    def aspect_ratio(self) -> float:
        """Width over height: 1 for a circle."""
        return float(self.size[0] / self.size[1])

    @property
    def is_resolved(self) -> bool:
        """Whether grid points off both axes lie within it. If not, its size is guesswork."""
        return bool((self.size >= 2 * self.cell).all())

    def zoom(self, window: ArrayLike) -> Array:
        """For each axis, 1, or where the curve is thin, the most magnification that it fits in."""
        cells = np.ceil(np.abs(self.points).max(axis=0) / self.cell)
        room = np.floor(np.abs(window).min(axis=1) / self.cell + 1e-9)
        return np.where(cells <= _THIN_CELLS, room // cells, 1).clip(1)


def level_set(x: Array, y: Array, values: Array, level: float) -> LevelSet | None:
    """The innermost curve round (0, 0) on which `values[j, i]` equals `level`, if one closes."""
    from contourpy import contour_generator

    lines = contour_generator(x, y, np.ma.masked_invalid(values), line_type="Separate")
    loops = [np.asarray(line) for line in lines.lines(level)]
    cell = np.array([x[1] - x[0], y[1] - y[0]])
    around = [LevelSet(loop, cell) for loop in loops if _encloses_origin(loop)]
    return min(around, key=lambda found: found.size.prod(), default=None)


def level_set_of(landscape: Landscape, level: float) -> LevelSet | None:
    return level_set(landscape.x, landscape.y, landscape.cost, level)


def magnified(request: LandscapeRequest, zoom: Sequence[int] | Array) -> LandscapeRequest:
    """The middle of the slice, with each direction shortened by its factor of `zoom`.

    C₀ grows as a root along a bracket, so its level sets are thinner than a cell of the usual grid.
    """

    def shortened(direction: PauliSum, factor: int) -> PauliSum:
        fits = all(abs(c) / factor >= limits.SMALLEST_SCALE for _, c in direction.terms)
        return PauliSum.of({s: c / factor for s, c in direction.terms}) if fits else direction

    x, y = shortened(request.x, int(zoom[0])), shortened(request.y, int(zoom[1]))
    return request.replace(x=x, y=y, resolution=max(_LEAST_RESOLUTION, request.resolution // 2 | 1))


def level_set_within(whole: Landscape, part: Landscape, level: float) -> LevelSet | None:
    """The level set of a `magnified` landscape, in the coordinates of the whole one."""
    found = level_set_of(part, level)
    pairs = ((whole.request.x, part.request.x), (whole.request.y, part.request.y))
    scale = np.array([short.terms[0][1] / full.terms[0][1] for full, short in pairs])
    return found and LevelSet(found.points * scale, found.cell * scale)


def closing_level(landscapes: Sequence[Landscape]) -> float:
    """A round level below the cost at every edge of the slices, so that its level sets close."""
    edges = np.concatenate([np.append(r.cost[[0, -1]], r.cost[:, [0, -1]]) for r in landscapes])
    lowest = np.min(edges[edges > 1e-9], initial=np.inf)
    return float(f"{0.75 * lowest:.2g}") if np.isfinite(lowest) else 1.0


def _encloses_origin(line: Array) -> bool:
    turns = np.ptp(np.unwrap(np.arctan2(line[:, 1], line[:, 0]))[[0, -1]]) / (2 * np.pi)
    return np.array_equal(line[0], line[-1]) and round(turns) == 1
