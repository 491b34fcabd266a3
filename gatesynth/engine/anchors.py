"""The few places on its slider at which a slice is solved, so that a drag needs no solve."""

import math
from collections.abc import Sequence
from typing import Any

from gatesynth.engine import store
from gatesynth.engine.requests import AnchorRequest, LandscapeRequest
from gatesynth.engine.results import Anchor, Landscape
from gatesynth.methods.sheets import Frame
from gatesynth.runtime.progress import Progress, silent


def at_own_ratio(request: LandscapeRequest) -> AnchorRequest:
    """The anchor that shows these very settings."""
    return _anchor(request, request.solver.slider.own_anchor(request))


def along_slider(request: LandscapeRequest) -> list[AnchorRequest]:
    """The anchors that the whole slider needs, nearest to the request's own position first."""
    return _at(request, request.solver.slider.needed_stops(request))


def worth_a_look(request: LandscapeRequest) -> list[AnchorRequest]:
    """The request's own anchor, and then all others that its map can draw on."""
    others = _at(request, request.solver.slider.stops(request))
    return list(dict.fromkeys([at_own_ratio(request), *others]))


def frame_of(request: LandscapeRequest, sheets: Sequence[Any]) -> Frame:
    """Every layer at the request's own position on its slider."""
    return request.solver.slider.frame(request, sheets)


def from_landscape(landscape: Landscape, progress: Progress = silent) -> Anchor:
    """The landscape's own anchor. A method with a grid solves more points for it."""
    request = landscape.request
    sheet = request.solver.fine_sheet(request, landscape.solution, progress)
    notes = request.solver.slice_notes(request, landscape.solution, landscape.grids)
    cures = tuple(note.cure for note in notes if note.cure)
    return Anchor(at_own_ratio(request), sheet, cures, notes=landscape.notes)


def at_hand(landscape: Landscape) -> list[Anchor]:
    """The landscape's own anchor, and then those of the slider that are cached or shipped."""
    own, *others = worth_a_look(landscape.request)
    stored = [store.read(own) or from_landscape(landscape), *map(store.read, others)]
    return [anchor for anchor in stored if isinstance(anchor, Anchor)]


def _at(request: LandscapeRequest, positions: Sequence[float]) -> list[AnchorRequest]:
    slider = request.solver.slider
    nearest_first = sorted(positions, key=lambda q: abs(math.log(q / slider.position(request))))
    return [_anchor(request, slider.value(q)) for q in nearest_first]


def _anchor(request: LandscapeRequest, value: float) -> AnchorRequest:
    return AnchorRequest({**request.settings, request.solver.slider.option.name: value})
