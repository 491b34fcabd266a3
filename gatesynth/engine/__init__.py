"""Requests in, results out, through the cache. A solver is imported only when it has to run."""

import time
import warnings
from dataclasses import replace
from typing import Any, overload

from gatesynth.engine import anchors, gates, landscapes, reachability, store
from gatesynth.engine.notes import notes_on
from gatesynth.engine.requests import (
    AnchorRequest,
    GateRequest,
    LandscapeRequest,
    ReachRequest,
    Request,
)
from gatesynth.engine.results import Anchor, AnyResult, Landscape, Reach, Synthesis
from gatesynth.errors import GatesynthWarning
from gatesynth.runtime.announcing import announcing_compilation
from gatesynth.runtime.progress import Progress, silent
from gatesynth.runtime.threads import single_blas

__all__ = ["adapt", "check", "estimate_seconds", "keep", "lookup", "solve"]


@overload
def lookup(request: AnchorRequest) -> Anchor | None: ...  # type: ignore[overload-overlap]
@overload
def lookup(request: LandscapeRequest) -> Landscape | None: ...
@overload
def lookup(request: ReachRequest) -> Reach | None: ...  # type: ignore[overload-overlap]
@overload
def lookup(request: GateRequest) -> Synthesis | None: ...
@overload
def lookup(request: Request) -> AnyResult | None: ...
def lookup(request: Request) -> AnyResult | None:
    """The result, if it can be had without a solve."""
    if isinstance(request, ReachRequest) and request.solver.timed_by is not None:
        return _noted(reachability.by_fastest_pulse(request, lookup))
    stored = store.read(request)
    if stored is None and isinstance(request, AnchorRequest) and request.solver.gridless:
        landscape = lookup(request.landscape)
        return None if landscape is None else anchors.from_landscape(landscape)
    if stored is None:
        return None
    return adapt(replace(stored, from_cache=True), request)


def adapt(stored: Any, request: Request) -> Any:
    """A result, as the answer to another request with the same cache key."""
    if isinstance(request, LandscapeRequest) and request.resolution != stored.request.resolution:
        view = landscapes.view(request, stored.solution)
        stored = replace(stored, cost=view.cost, layers=view.layers)
    return _noted(replace(stored, request=request))


@overload
def solve(  # type: ignore[overload-overlap]
    request: AnchorRequest, progress: Progress = ..., cache: bool = ...
) -> Anchor: ...
@overload
def solve(request: LandscapeRequest, progress: Progress = ..., cache: bool = ...) -> Landscape: ...
@overload
def solve(  # type: ignore[overload-overlap]
    request: ReachRequest, progress: Progress = ..., cache: bool = ...
) -> Reach: ...
@overload
def solve(request: GateRequest, progress: Progress = ..., cache: bool = ...) -> Synthesis: ...
@overload
def solve(request: Request, progress: Progress = ..., cache: bool = ...) -> AnyResult: ...
def solve(request: Request, progress: Progress = silent, cache: bool = True) -> AnyResult:
    """The result, from the cache if it is there. A landscape's partial updates are Landscapes."""
    if isinstance(request, ReachRequest) and request.solver.timed_by is not None:
        timed = reachability.by_fastest_pulse(request, lambda gate: solve(gate, progress, cache))
        return _noted(timed)
    if cache and (stored := lookup(request)):
        return stored
    check(request)
    started = time.perf_counter()
    with single_blas(), announcing_compilation(progress) as progress:
        result = _compute(request, progress, cache)
    result = _noted(replace(result, seconds=time.perf_counter() - started))
    if cache:
        keep(result)
    return result


def keep(result: AnyResult) -> None:
    """Cache a result. A folder that cannot be written costs only a warning."""
    try:
        store.write(result)
    except OSError as error:
        warnings.warn(
            f"The result was not cached: {error.strerror or error} in {store.user_folder()}. "
            "Set GATESYNTH_CACHE to a writable folder with room.",
            GatesynthWarning,
            stacklevel=2,
        )


def check(request: Request) -> None:
    """Refuse a request whose estimated memory passes the budget."""
    if isinstance(request, LandscapeRequest):
        request.solver.check_slice(request)
    elif isinstance(request, GateRequest) and not isinstance(request, ReachRequest):
        request.solver.check_gate(request)


def estimate_seconds(request: Request) -> float:
    """Roughly how long a solve takes on two cores, once the kernels are compiled."""
    if isinstance(request, AnchorRequest):
        return request.solver.slice_seconds(request) + request.solver.fine_sheet_seconds(request)
    if isinstance(request, LandscapeRequest):
        return request.solver.slice_seconds(request)
    if isinstance(request, ReachRequest):
        return request.solver.reach_seconds(request)
    assert isinstance(request, GateRequest)
    return request.solver.gate_seconds(request)


def _compute(request: Request, progress: Progress, cache: bool) -> AnyResult:
    if isinstance(request, AnchorRequest):
        return anchors.from_landscape(solve(request.landscape, progress, cache), progress)
    if isinstance(request, LandscapeRequest):
        return landscapes.compute(request, progress)
    if isinstance(request, ReachRequest):
        return reachability.compute(request, progress)
    assert isinstance(request, GateRequest)
    return gates.compute(request, progress)


def _noted(result: Any) -> Any:
    return None if result is None else replace(result, notes=notes_on(result))
