"""A pinned point, in the form that can be priced at any r."""

from dataclasses import dataclass, field

from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Point, Synthesis
from gatesynth.methods.sheets import drawn_angles, price_terms
from gatesynth.model.bounds import lower_bound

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


def bounds_at(request: LandscapeRequest, point: Place) -> list[tuple[float, float]]:
    """At the request's r, and at the slider's anchors."""
    gate = request.plane.gate(*point)
    return [
        (1 / each.r, float(lower_bound(each.system, gate, each.phase)))
        for each in (request, *anchors.along_slider(request))
    ]
