"""Requests in, results out, through the cache. A solver is imported only when it has to run."""

import time
import warnings
from collections.abc import Callable
from dataclasses import replace
from typing import Any, overload

from gatesynth.engine import anchors, landscapes, reachability, samples, store
from gatesynth.engine.notes import notes_on
from gatesynth.engine.requests import (
    AnchorRequest,
    GateRequest,
    LandscapeRequest,
    ReachRequest,
    Request,
    SampleAnchorRequest,
    SampleRequest,
)
from gatesynth.engine.results import Anchor, AnyResult, Landscape, Reach, Sample, Synthesis
from gatesynth.engine.results.gate import synthesize
from gatesynth.errors import GatesynthWarning, InputError
from gatesynth.methods.interface import Stepwise
from gatesynth.runtime.announcing import announcing_compilation
from gatesynth.runtime.progress import Progress, silent
from gatesynth.runtime.threads import single_blas

__all__ = ["adapt", "check", "estimate_seconds", "keep", "lookup", "sample", "solve"]


@overload
def lookup(request: AnchorRequest | SampleAnchorRequest) -> Anchor | None: ...  # type: ignore[overload-overlap]
@overload
def lookup(request: SampleRequest) -> Sample | None: ...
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
    return _answer(request, _stored)


def _stored(request: Request) -> AnyResult | None:
    stored = store.read(request)
    if isinstance(stored, Sample):
        stored = samples.first(stored, request.samples)
    if stored is not None:
        return adapt(replace(stored, from_cache=True), request)
    if isinstance(request, AnchorRequest) and isinstance(request.solver, Stepwise):
        landscape = lookup(request.landscape)
        return None if landscape is None else anchors.from_landscape(landscape)
    return None


def _answer(request: Request, find: Callable[[Request], Any]) -> Any:
    """What `find` gives, except that "within time T?" may follow from the fastest pulse."""
    if isinstance(request, ReachRequest) and (fastest := reachability.fastest_request(request)):
        return _noted(reachability.by_fastest_pulse(request, fastest, find))
    return find(request)


def adapt(stored: Any, request: Request) -> Any:
    """A result, as the answer to another request with the same cache key."""
    if isinstance(request, LandscapeRequest) and request.resolution != stored.request.resolution:
        view = landscapes.view(request, stored.solution)
        stored = replace(stored, cost=view.cost, layers=view.layers)
    return _noted(replace(stored, request=request))


@overload
def solve(  # type: ignore[overload-overlap]
    request: AnchorRequest | SampleAnchorRequest, progress: Progress = ..., cache: bool = ...
) -> Anchor: ...
@overload
def solve(request: SampleRequest, progress: Progress = ..., cache: bool = ...) -> Sample: ...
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
    return _answer(request, lambda asked: _solved(asked, progress, cache))


def _solved(request: Request, progress: Progress, cache: bool) -> AnyResult:
    if type(request) is SampleRequest:
        return sample(request, progress, cache)
    if cache and (stored := _stored(request)):
        return stored
    check(request)
    started = time.perf_counter()
    with single_blas(), announcing_compilation(progress) as progress:
        result = _compute(request, progress, cache)
    result = _noted(replace(result, seconds=time.perf_counter() - started))
    if cache:
        keep(result)
    return result


def sample(
    request: SampleRequest,
    progress: Progress = silent,
    cache: bool = True,
    jobs: int | str | None = None,
    scheduler: str | None = None,
) -> Sample:
    """As `solve`, with only the gates that the cache lacks. They are cached as they are solved.

    Without `jobs` or a `scheduler`, this process does the work, on the threads of any other solve.
    """
    check(request)
    stored = store.read(request) if cache else None
    growth = samples.Growth(request, stored, keep if cache else lambda _: None)  # type: ignore[arg-type]
    return _noted(growth.complete(progress, jobs, scheduler))


def keep(result: AnyResult) -> None:
    """Cache a result. A folder that cannot be written, or too large a result, only warns."""
    try:
        store.write(result)
    except OSError as error:
        warnings.warn(
            f"The result was not cached: {error.strerror or error} in {store.user_folder()}. "
            "Set GATESYNTH_CACHE to a writable folder with room.",
            GatesynthWarning,
            stacklevel=2,
        )
    except InputError as error:
        warnings.warn(f"The result was not cached. {error}", GatesynthWarning, stacklevel=2)


def check(request: Request) -> None:
    """Refuse a request whose estimated memory passes the budget."""
    estimate_seconds(request)


def estimate_seconds(request: Request) -> float:
    """Roughly how long a solve takes on two cores, once the kernels are compiled. See `check`."""
    if isinstance(request, LandscapeRequest):
        estimate = request.solver.estimate_slice(request)
        return estimate.seconds + estimate.sheet_seconds * isinstance(request, AnchorRequest)
    if isinstance(request, SampleRequest):
        return samples.estimate_seconds(request)
    assert isinstance(request, GateRequest)
    if isinstance(request, ReachRequest):
        return request.solver.reach.seconds(request)
    return request.solver.estimate_gate(request)


def _compute(request: Request, progress: Progress, cache: bool) -> AnyResult:
    if isinstance(request, AnchorRequest):
        return anchors.from_landscape(solve(request.landscape, progress, cache), progress)
    if isinstance(request, SampleAnchorRequest):
        found = sample(request.sized(request.samples), progress, cache)
        return Anchor(request, found.sheet, notes=found.notes)
    if isinstance(request, LandscapeRequest):
        return landscapes.compute(request, progress)
    if isinstance(request, ReachRequest):
        return Reach(request, **vars(request.solver.reach.search(request, progress)))  # type: ignore[union-attr]
    assert isinstance(request, GateRequest)
    return synthesize(request, progress)


def _noted(result: Any) -> Any:
    if isinstance(result, Sample):
        return replace(result, notes=samples.notes_on(result))
    return None if result is None else replace(result, notes=notes_on(result))
