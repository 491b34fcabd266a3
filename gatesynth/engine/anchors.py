"""The few places on its slider at which a slice is solved, so that a drag needs no solve."""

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
# Where a device's slider stops. On several qubits a stop takes a minute or more to solve, so only
# every other one is an anchor.
STRENGTHS = (0.5, 0.71, 1, 1.4, 2, 2.8, 4)
_ROUNDING = 1e-9


def at_own_ratio(request: LandscapeRequest) -> AnchorRequest:
    """The anchor that shows these settings. Where the slider is a limit, it is the only one."""
    slider = request.solver.slider
    if slider.needs is None:
        return AnchorRequest(request.settings)
    return AnchorRequest({**request.settings, slider.option.name: slider.tightest(request)})


def slides(request: LandscapeRequest) -> bool:
    """Whether the slider draws on several anchors. r may play no part, and a limit needs one."""
    return request.solver.slider.is_strength or bool(request.by_ratio.any())


def frame_of(request: LandscapeRequest, sheets: Sequence[Any]) -> Frame:
    """Every layer at the request's own place on its slider."""
    slider = request.solver.slider
    if slider.needs is not None:
        return sheets[0].frame(getattr(request, slider.option.name), slider.needs)
    return frame_at(sheets, slider.q_of(request) if slides(request) else sheets[0].q)


def along_slider(request: LandscapeRequest) -> list[AnchorRequest]:
    """The anchors that the whole slider needs, nearest to the request's own place first."""
    if request.solver.slider.is_strength and request.system.qubits > 1:
        return _at(request, STRENGTHS[::2])
    return _at(request, stops(request))


def stops(request: LandscapeRequest) -> Sequence[float]:
    """The values of q at which an anchor may have been solved."""
    if not slides(request):
        return ()
    return STRENGTHS if request.solver.slider.is_strength else WEIGHTS


def worth_a_look(request: LandscapeRequest) -> list[AnchorRequest]:
    """The request's own anchor, and then all others that its map can draw on."""
    return list(dict.fromkeys([at_own_ratio(request), *_at(request, stops(request))]))


def _at(request: LandscapeRequest, qs: Sequence[float]) -> list[AnchorRequest]:
    slider = request.solver.slider
    nearest_first = sorted(qs, key=lambda q: abs(math.log(q / slider.q_of(request))))
    name = slider.option.name
    return [AnchorRequest({**request.settings, name: float(slider.q(q))}) for q in nearest_first]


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
    own, *others = worth_a_look(landscape.request)
    stored = [store.read(own) or from_landscape(landscape), *map(store.read, others)]
    return [anchor for anchor in stored if isinstance(anchor, Anchor)]
