"""A pinned point, in the form that can be priced anywhere on its slider."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Count, Point, Synthesis
from gatesynth.methods.circuits import Moment
from gatesynth.methods.sheets import drawn_angles, price_terms
from gatesynth.methods.stairs import DECIMALS
from gatesynth.model.bounds import lower_bound
from gatesynth.plots.circuit import gate_label

Place = tuple[float, float]


@dataclass(frozen=True)
class Candidate:
    """A pulse for the point's gate, with the terms of its price: see methods/sheets.py."""

    fixed: float
    coupled: float
    penalty: float
    angles: list[list[float]]

    @classmethod
    def of(cls, request: LandscapeRequest, found: Point | Synthesis) -> "Candidate":
        """`request` has the r at which the pulse was found."""
        assert found.pulse is not None
        angles = drawn_angles(found.pulse, found.word)
        fixed, coupled = price_terms(request, request.solver.power, [angles])[0].tolist()
        return cls(fixed, coupled, found.penalty, angles.tolist())


@dataclass(frozen=True)
class Pin:
    """`bounds` pairs values of 1/r with a lower bound on C₀ there."""

    point: Place
    bounds: list[tuple[float, float]]
    candidates: list[Candidate] = field(default_factory=list)
    status: str = ""


@dataclass(frozen=True)
class StairPin:
    """The point's own staircase: see methods/stairs.py. `searched` is None for infinity."""

    point: Place
    steps: list[dict[str, Any]] = field(default_factory=list)
    searched: int | None = None
    status: str = ""

    @classmethod
    def of(cls, point: Place, found: Count) -> "StairPin":
        steps = [
            # Rounded as the map's are, so that the two agree at every limit.
            {"needs": round(error, DECIMALS), "cost": cost, "moments": drawn(circuit.moments)}
            for (error, cost), circuit in zip(found.steps, found.circuits, strict=True)
        ]
        return cls(point, steps, found.more_than, "Solved for this very point, and multiplied out.")


def drawn(moments: Sequence[Moment]) -> list[dict[str, Any]]:
    return [{"labels": list(map(gate_label, m.gates)), "price": m.price} for m in moments]


def bounds_at(request: LandscapeRequest, point: Place) -> list[tuple[float, float]]:
    """At the request's r, and at the slider's anchors."""
    gate = request.plane.gate(*point)
    return [
        (1 / each.r, float(lower_bound(each.system, gate, each.phase)))
        for each in (request, *anchors.along_slider(request))
    ]
