"""A pinned point, in the form that can be priced anywhere on its slider."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Count, Point, Synthesis
from gatesynth.methods.circuits import Moment
from gatesynth.methods.sheets import drawn_angles, price_terms
from gatesynth.methods.stairs import DECIMALS
from gatesynth.model.bounds import proof
from gatesynth.model.device import Device
from gatesynth.plots.circuit import gate_label

Place = tuple[float, float]


@dataclass(frozen=True)
class Candidate:
    """A pulse for the point's gate, with the terms of its price: see methods/sheets.py.

    On a device it has `durations`, and keeps to the limits from its `strength` upwards.
    """

    fixed: float
    coupled: float
    penalty: float
    angles: list[list[float]]
    durations: list[float] | None = None
    strength: float = 0.0

    @classmethod
    def of(cls, request: LandscapeRequest, found: Point | Synthesis) -> "Candidate":
        """`request` has the r, or the strength, at which the pulse was found."""
        assert found.pulse is not None
        if isinstance(request.system, Device):
            timed = found.pulse.angles.tolist(), found.pulse.durations.tolist()
            return cls(found.cost, 0.0, 0.0, *timed, request.strength)
        angles = drawn_angles(found.pulse, found.word)
        fixed, coupled = price_terms(request, request.solver.power, [angles])[0].tolist()
        return cls(fixed, coupled, found.penalty, angles.tolist())


@dataclass(frozen=True)
class Pin:
    """Each of `bounds` is a value of q, the lower bound there, and the index of its argument."""

    point: Place
    bounds: Sequence[tuple[float, float, int]]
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


@lru_cache(maxsize=64)
def bounds_at(request: LandscapeRequest, point: Place) -> Sequence[tuple[float, float, int]]:
    """At the request's own place on its slider, and at the slider's stops."""
    gate, found = request.plane.gate(*point), []
    for each in anchors.worth_a_look(request):
        bound, argument = proof(each.system, gate, each.phase)
        found.append((request.solver.slider.q_of(each), float(bound), int(argument)))
    return tuple(found)
