"""The public functions. Each reads its options into a request and hands that to the engine."""

import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypedDict, TypeVar, Unpack

from gatesynth import engine, limits
from gatesynth.engine import archive
from gatesynth.engine.requests import GateRequest, LandscapeRequest, ReachRequest
from gatesynth.engine.results import Landscape, Reach, Result, Synthesis
from gatesynth.errors import GatesynthWarning, InputError
from gatesynth.model import lie
from gatesynth.reading import values
from gatesynth.runtime.progress import Progress, silent

Number = float | str
AnyResult = TypeVar("AnyResult", bound=Result)


class Options(TypedDict, total=False):
    """The options of every solve; docs/reference.md has their meanings and defaults."""

    preset: str
    controls: str | Sequence[Any]
    r: Number
    weights: Any
    phase: str
    method: str
    tau: Number
    steps: int
    epsilon: Number
    pruning: str
    cap: int | str | Sequence[int]
    effort: int
    seed: int


class LandscapeOptions(Options, total=False):
    x: Any
    y: Any
    extent: Number
    resolution: int


def landscape(
    *, cache: bool = True, progress: Progress = silent, **options: Unpack[LandscapeOptions]
) -> Landscape:
    """The cost of U(a, b) = exp(-i(a·x + b·y)) over a grid; `cost[j, i]` is at (x[i], y[j]).

    By `method="maxplus"` the cost is the paper's V(U) = min over words of c + ‖W − U‖² / ε.
    By `method="geodesic"` it is the least ∫ √(vᵀRv) dt found over pulses that make U.

    >>> landscape(r="1/3", resolution=21).cost.shape
    (21, 21)
    """
    return _warned(engine.solve(LandscapeRequest.parse(**options), progress, cache))


def synthesize(
    target: Any,
    *,
    qubit_order: str = "big",
    cache: bool = True,
    progress: Progress = silent,
    **options: Unpack[Options],
) -> Synthesis:
    """The cheapest pulse found for a gate, under dU/dt = -i (Σ v_k H_k) U, with a lower bound.

    `target` is anything that `read_gate` takes. By geodesics, the default, the pulse has been
    replayed to within 1e-8 of the target; otherwise UnreachableError or SearchError is raised.

    >>> result = synthesize("exp(-i*0.5*XX)", r=0.25)
    >>> round(result.cost, 6), result.optimal
    (2.0, True)
    """
    return _warned(engine.solve(GateRequest.parse(target, qubit_order, **options), progress, cache))


def reach(
    target: Any,
    time: Number,
    *,
    tolerance: Number | None = None,
    qubit_order: str = "big",
    cache: bool = True,
    progress: Progress = silent,
    **options: Unpack[Options],
) -> Reach:
    """Whether amplitudes of unit norm can make a gate within `time`: "yes", "no" or "unknown".

    "yes" comes with a pulse and "no" with a proof. With `method="maxplus"` the question is
    whether a word of steps τ comes within `tolerance` of the gate.

    >>> reach("SWAP", time=2).answer
    'no'
    """
    request = ReachRequest.parse(target, qubit_order, time=time, tolerance=tolerance, **options)
    return _warned(engine.solve(request, progress, cache))


def sweep(
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    cache: bool = True,
    progress: Progress = silent,
    **options: Any,
) -> list[Landscape]:
    """A landscape for each combination of the lists `r`, `tau`, `epsilon` and `cap`.

    The last of these varies fastest. `jobs` processes share the work (default: one for each
    core), or the workers of the Dask `scheduler` at that address. Each landscape is cached as it
    ends, so an interrupted sweep resumes.

    >>> [result.request.r for result in sweep(r=[0.5, "1/3"])]
    [0.5, 0.3333333333333333]
    """
    from gatesynth.engine import sweeps

    results = sweeps.run(sweeps.expand(options), jobs, scheduler, cache, progress)
    for note in dict.fromkeys(note for result in results for note in result.notes):
        warnings.warn(note, GatesynthWarning, stacklevel=2)
    return results


def load(path: str | os.PathLike[str]) -> Any:
    """The Landscape, Synthesis or Reach saved in a .npz or .json file; a list for a sweep's."""
    try:
        if Path(path).exists() and not Path(path).is_file():
            raise InputError(f"{path} is not a file; name a saved .npz or .json.")
        with Path(path).open("rb") as stream:
            data = stream.read(min(Path(path).stat().st_size, limits.MAX_RESULT_BYTES) + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}; check the path.") from None
    return archive.from_saved(data)


def lie_closure(controls: str | Sequence[Any]) -> lie.LieClosure:
    """The Lie algebra that controls generate: its dimension, and each direction's bracket depth.

    >>> closure = lie_closure("IX,IZ,XI,ZI,XX")
    >>> closure.dimension, closure.pauli_depths()["YY"]
    (15, 3)
    """
    return lie.lie_closure(values.controls(controls))


def _warned(result: AnyResult) -> AnyResult:
    for note in result.notes:
        warnings.warn(note, GatesynthWarning, stacklevel=3)
    return result
