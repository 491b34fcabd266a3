"""A pinned point, in the form that can be priced anywhere on its slider."""

from collections.abc import Sequence
from functools import lru_cache

from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.methods.sliders import Found, Json

Place = tuple[float, float]


def pin_at(request: LandscapeRequest, point: Place, found: Sequence[Found], status: str) -> Json:
    """A `Pin` of js/types.js, from the answers for its gate that were `found` so far."""
    own = request.solver.slider.pin(found)
    return own | {"point": point, "bounds": _bounds_at(request, point), "status": status}


@lru_cache(maxsize=64)
def _bounds_at(request: LandscapeRequest, point: Place) -> tuple[tuple[float | None, ...], ...]:
    """The position, the lower bound and its argument, at each anchor that the map can draw on."""
    gate, method = request.plane.gate(*point), request.solver
    return tuple(
        (method.slider.position(each), *method.bound(each, gate))
        for each in anchors.worth_a_look(request)
    )
