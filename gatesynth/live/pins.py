"""A pinned point, in the form that can be priced anywhere on its slider."""

from collections.abc import Sequence
from functools import lru_cache

from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.methods.sliders import Found, Json

Place = tuple[float, float]


def pin_at(
    request: LandscapeRequest, point: Place, found: Sequence[Found], free: Sequence[Found] = ()
) -> Json:
    """A `Pin` of js/types.js, from the answers that were `found` so far.

    `free` holds those with the global phase ignored.
    """
    slider, gate = request.solver.slider, request.plane.gate(*point)
    # One that needs no other phase can be cheaper only by the luck of its search.
    free = [each for each in free if each[1].pulse.error(gate, "exact") > each[1].error + 1e-6]
    return slider.pin(found) | {
        "point": point,
        "bounds": _bounds_at(request, point),
        "ignoringPhase": slider.pin(free).get("candidates", []),
    }


@lru_cache(maxsize=64)
def _bounds_at(request: LandscapeRequest, point: Place) -> tuple[tuple[float | None, ...], ...]:
    """The position, the lower bound and its argument, at each anchor that the map can draw on."""
    gate, method = request.plane.gate(*point), request.solver
    return tuple(
        (method.slider.position(each), *method.bound(each, gate))
        for each in anchors.worth_a_look(request)
    )
