"""The few places on its slider at which a slice is solved, so that a drag needs no solve."""

import math
from collections.abc import Sequence
from typing import Any
from weakref import WeakKeyDictionary

from gatesynth.engine import store
from gatesynth.engine.requests import AnchorRequest, LandscapeRequest, SampleRequest
from gatesynth.engine.results import Anchor, Landscape
from gatesynth.methods.sheets import Frame
from gatesynth.methods.sliders import AnySheet
from gatesynth.runtime.progress import Progress, silent

# A sample has anchors just as a landscape has.
Slid = LandscapeRequest | SampleRequest
_rough: WeakKeyDictionary[Landscape, AnySheet] = WeakKeyDictionary()


def at_own_ratio(request: LandscapeRequest) -> AnchorRequest:
    """The anchor that shows these very settings."""
    return request.anchor()


def along_slider(request: Slid) -> list[Any]:
    """The anchors that the whole slider needs, nearest to the request's own position first."""
    return _at(request, request.solver.slider.needed_stops(request))


def worth_a_look(request: Slid) -> list[Any]:
    """The request's own anchor, and then all others that its map can draw on."""
    others = _at(request, request.solver.slider.stops(request))
    return list(dict.fromkeys([request.anchor(), *others]))


def frame_of(request: Slid, sheets: Sequence[Any]) -> Frame:
    """Every layer at the request's own position on its slider."""
    return request.solver.slider.frame(request, sheets)


def from_landscape(landscape: Landscape, progress: Progress = silent) -> Anchor:
    """The landscape's own anchor. A method with a grid solves more points for it."""
    request = landscape.request
    sheet = request.solver.fine_sheet(request, landscape.solution, progress)
    notes = request.solver.slice_notes(request, landscape.solution, landscape.grids)
    cures = tuple(note.cure for note in notes if note.cure)
    return Anchor(at_own_ratio(request), sheet, cures, notes=landscape.notes)


def rough_sheet(landscape: Landscape) -> AnySheet:
    """The landscape on its own grid, with nothing solved between the points."""
    if landscape not in _rough:
        request, bounds = landscape.request, landscape.layers.get("lower_bound")
        _rough[landscape] = request.solver.sheet(request, landscape.solution, bounds)
    return _rough[landscape]


def at_hand(landscape: Landscape) -> list[Anchor]:
    """The landscape's own anchor, and then those of the slider that are cached or shipped."""
    own, *others = worth_a_look(landscape.request)
    stored = [store.read(own) or from_landscape(landscape), *map(store.read, others)]
    return [anchor for anchor in stored if isinstance(anchor, Anchor)]


def _at(request: Slid, positions: Sequence[float]) -> list[Any]:
    slider = request.solver.slider
    nearest_first = sorted(positions, key=lambda q: abs(math.log(q / slider.position(request))))
    return [request.anchor(slider.value(q)) for q in nearest_first]
