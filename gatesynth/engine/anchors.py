"""The few values of r at which a slice is solved, so that any other needs no solve."""

import math
from collections.abc import Collection, Sequence
from typing import Any

from gatesynth.engine import store
from gatesynth.engine.requests import AnchorRequest, LandscapeRequest
from gatesynth.engine.results import Anchor, Landscape
from gatesynth.methods.sheets import Frame, frame_at
from gatesynth.runtime.progress import Progress, silent

# The slider's values of q = 1/r. A frame's excess grows as the square of the step between them.
WEIGHTS = (1, 1.3, 1.6, 2, 2.5, 3, 4, 5, 6.3, 8, 10)
_ROUNDING = 1e-9


def at_own_ratio(request: LandscapeRequest) -> AnchorRequest:
    """The anchor that shows these settings. Where the slider is a limit, it is the only one."""
    slider = request.solver.slider
    if slider.needs is None:
        return AnchorRequest(request.settings)
    return AnchorRequest({**request.settings, slider.option.name: slider.tightest(request)})


def frame_of(request: LandscapeRequest, sheets: Sequence[Any]) -> Frame:
    """Every layer at the request's own place on its slider."""
    slider = request.solver.slider
    if slider.needs is not None:
        return sheets[0].frame(getattr(request, slider.option.name), slider.needs)
    return frame_at(sheets, 1 / request.r if request.by_ratio.any() else sheets[0].q)


def along_slider(request: LandscapeRequest) -> list[AnchorRequest]:
    """The anchors of these settings, nearest to their r first. None if r plays no part."""
    if not request.by_ratio.any():
        return []
    nearest_first = sorted(WEIGHTS, key=lambda q: abs(math.log(q * request.r)))
    return [AnchorRequest({**request.settings, "r": 1 / q}) for q in nearest_first]


def ready_spans(solved: Collection[float]) -> list[tuple[float, float]]:
    """The ranges of q in which a frame is as good as a solve: between neighbouring anchors."""
    there = [any(math.isclose(q, known) for known in solved) for q in WEIGHTS]
    between = [WEIGHTS[k : k + 2] for k in range(len(WEIGHTS) - 1) if there[k] and there[k + 1]]
    return [*((low, high) for low, high in between), *((q, q) for q in solved)]


def is_ready(spans: Sequence[tuple[float, float]], q: float) -> bool:
    return any(low - _ROUNDING <= q <= high + _ROUNDING for low, high in spans)


def from_landscape(landscape: Landscape, progress: Progress = silent) -> Anchor:
    """The landscape's own anchor. A method with a grid solves more points for it."""
    request = landscape.request
    sheet = request.solver.fine_sheet(request, landscape.solution, progress)
    cures = request.solver.cures(request, landscape.solution, landscape.grids)
    return Anchor(at_own_ratio(request), sheet, tuple(cures), notes=landscape.notes)


def at_hand(landscape: Landscape) -> list[Anchor]:
    """The landscape's own anchor, and then those of the slider that are cached or shipped."""
    own = at_own_ratio(landscape.request)
    others = [request for request in along_slider(own) if request != own]
    stored = [store.read(own) or from_landscape(landscape), *map(store.read, others)]
    return [anchor for anchor in stored if isinstance(anchor, Anchor)]
