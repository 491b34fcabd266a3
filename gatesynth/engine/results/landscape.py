"""The results for a slice: a landscape, one of its points, and its anchor."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from gatesynth.engine.requests import (
    AnchorRequest,
    LandscapeRequest,
    SampleAnchorRequest,
)
from gatesynth.engine.results.gate import Proven, Result, synthesize
from gatesynth.errors import InputError, SearchError, UnreachableError
from gatesynth.methods.circuits import Circuit
from gatesynth.methods.gap import OPTIMAL
from gatesynth.methods.layers import Layer
from gatesynth.methods.questions import Cure, PointAnswer
from gatesynth.methods.sliders import AnySheet
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.model.units import negligible_cost
from gatesynth.reading import values
from gatesynth.runtime.progress import silent
from gatesynth.runtime.threads import single_blas

# Coordinates this near differ by rounding alone.
_SAME_POINT = 1e-14


@dataclass(frozen=True, eq=False)
class Point(Proven):
    """One gate of a landscape, and the pulse behind its cost (None and NaN if there is none).

    By max-plus, `cost` is V = `pulse.cost` + `penalty`, and `word` names the steps in time order.
    `lower_bound` bounds the geodesic cost, which V may undercut, and `argument` names its proof.

    A count has a `circuit` in place of the pulse, and a `lower_bound` on the count: see `Count`.
    """

    a: float
    b: float
    gate: Array
    cost: float
    lower_bound: float
    pulse: Pulse | None
    error: float
    word: tuple[str, ...] | None = None
    penalty: float = 0.0
    circuit: Circuit | None = None
    argument: str | None = None

    def __repr__(self) -> str:
        facts = f"cost={self.cost:.6g}, lower_bound={self.lower_bound:.6g}, error={self.error:.2g}"
        return f"<Point ({self.a:.6g}, {self.b:.6g}): {facts}>"


@dataclass(frozen=True, eq=False)
class Landscape(Result):
    """The cost over a slice: `cost[j, i]` is at (`x[i]`, `y[j]`), and NaN where there is no pulse.

    `layers` holds more arrays of that shape, which depend on the method.
    """

    request: LandscapeRequest
    cost: Array = field(repr=False)
    layers: Mapping[str, Array] = field(repr=False)
    solution: Any = field(repr=False)

    @property
    def x(self) -> Array:
        return self.request.plane.axes(self.request.resolution)[0]

    @property
    def y(self) -> Array:
        return self.request.plane.axes(self.request.resolution)[1]

    @property
    def grids(self) -> dict[str, Array]:
        """The cost and the other layers, by name."""
        return {"cost": self.cost, **self.layers}

    def layer(self, name: str = "cost") -> Layer:
        """What one of the `grids` is called, and what it means."""
        return self.request.layers[name]

    def at(self, a: float | str, b: float | str, exact: bool = False) -> Point:
        """The point (a, b) by max-plus, or the grid point nearest to it by other methods.

        With `exact`, the gate U(a, b) gets a search of its own, as by `synthesize`. The
        landscape's own pulse for that very gate stays if it is cheaper.

        Raises:
            InputError: if the point is off the slice.
        """
        request, a, b = self.request, values.real(a), values.real(b)
        (left, right), (bottom, top) = request.plane.window
        slack = 1e-9 * max(map(abs, (left, right, bottom, top)))
        if not (left - slack <= a <= right + slack and bottom - slack <= b <= top + slack):
            raise InputError(
                f"The point ({a:g}, {b:g}) is off the slice; keep a from {left:g} to {right:g}, "
                f"and b from {bottom:g} to {top:g}."
            )
        own = self._point(request.solver.point(request, self.solution, a, b))
        if not exact:
            return self._with_stored_bound(own)
        searched = self._searched(a, b)
        same_gate = max(abs(own.a - a), abs(own.b - b)) <= _SAME_POINT
        if same_gate and (np.isnan(searched.cost) or own.cost <= searched.cost):
            return own
        return searched

    def _with_stored_bound(self, point: Point) -> Point:
        """A point of a saved landscape keeps the saved bound, even if ours is now better."""
        if "lower_bound" not in self.layers:
            return point
        i, j = np.abs(self.x - point.a).argmin(), np.abs(self.y - point.b).argmin()
        stored = float(self.layers["lower_bound"][j, i])
        rounding = 100 * negligible_cost(self.request.system)
        if math.isclose(stored, point.lower_bound, rel_tol=OPTIMAL, abs_tol=rounding):
            return point
        return replace(point, lower_bound=stored, argument=None)

    def _point(self, found: PointAnswer) -> Point:
        request = self.request
        gate, made = request.plane.gate(found.a, found.b), found.circuit or found.pulse
        bound, argument = found.lower_bound, None
        if bound is None:
            bound, argument = request.bound(gate)
        cost = error = np.nan
        if made is not None:
            cost = made.cost + found.penalty if found.penalty else made.cost
            error = made.error(gate, request.phase)
        rest = found.word, found.penalty, found.circuit, argument
        return Point(found.a, found.b, gate, cost, bound, found.pulse, error, *rest)

    def _searched(self, a: float, b: float) -> Point:
        request = self.request.gate_request(a, b)
        request.solver.estimate_gate(request)  # This refuses what would not fit in memory.
        try:
            with single_blas():
                found = synthesize(request, silent)
        except (UnreachableError, SearchError):
            return self._point(PointAnswer(a, b, None))
        own = found.pulse, found.word, found.penalty, found.circuit, found.lower_bound
        return replace(self._point(PointAnswer(a, b, *own)), argument=found.argument)


@dataclass(frozen=True, eq=False)
class Anchor(Result):
    """A landscape or a sample for a live slider. It lives in caches, and no user is handed one."""

    request: AnchorRequest | SampleAnchorRequest
    sheet: AnySheet = field(repr=False)
    cures: tuple[Cure, ...] = ()
