"""The public functions. Each reads its options into a request and hands that to the engine."""

import inspect
import os
import textwrap
import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from gatesynth import engine, limits
from gatesynth.engine import archive
from gatesynth.engine.presets import PRESETS
from gatesynth.engine.requests import (
    GateRequest,
    LandscapeRequest,
    ReachRequest,
    Request,
    SampleRequest,
)
from gatesynth.errors import GatesynthWarning, InputError
from gatesynth.model import lie
from gatesynth.reading.operators import read_operators
from gatesynth.results import Landscape, Reach, Sample, Synthesis, public
from gatesynth.runtime.bar import ProgressChoice, listening
from gatesynth.runtime.progress import Update, silent

Function = TypeVar("Function", bound=Callable[..., Any])

_OF_EVERY_SOLVE = {
    "cache": "With False, neither read nor write the cache.",
    "progress": "True shows a bar. A function is called with updates that have a `fraction`, a "
    "`message` and at times a `partial` landscape; raise from it to cancel.",
}
_QUBIT_ORDER = (
    'How bare matrices are read, be they gates or Hamiltonians: "big" has the first qubit as the '
    'leftmost factor, and "little" as the rightmost, as Qiskit prints it.'
)
_SCHEDULER = "The address of a Dask scheduler, whose workers then do the work."
_OF_A_GATE = {
    "target": "The gate: a name, an expression, a matrix, a file, OpenQASM, or another library's "
    "object. See `read_gate`.",
}


def _explaining(kind: type[Request], **own: str) -> Callable[[Function], Function]:
    """Put the help of every option of that kind in place of a docstring's {arguments}."""
    helps = {
        **own,
        "preset": f"A system and its slice, which other options override: {', '.join(PRESETS)}.",
        **{name: option.full_help for name, option in kind.OPTIONS.items()},
        "qubit_order": _QUBIT_ORDER,
        **_OF_EVERY_SOLVE,
    }
    lines = (
        textwrap.fill(f"{name}: {text}", 92, initial_indent=" " * 4, subsequent_indent=" " * 8)
        for name, text in helps.items()
    )
    section = "\n".join(["Args:", *lines])

    def explain(function: Function) -> Function:
        function.__doc__ = inspect.cleandoc(function.__doc__ or "").replace("{arguments}", section)
        return function

    return explain


@_explaining(LandscapeRequest)
def landscape(
    *, qubit_order: str = "big", cache: bool = True, progress: ProgressChoice = None, **options: Any
) -> Landscape:
    """The cost of U(a, b) = exp(-i(a·x + b·y))·through over a grid.

    By `method="maxplus"` the cost is the paper's V(U) = min over words of c + ‖W − U‖² / ε.
    By `method="geodesic"` it is the least ∫ √(vᵀRv) dt found over pulses that make U.
    By `method="count"` it is the least count of `gates` that come within the `tolerance` of U.
    By `method="time"` it is the least time found under a `drift` and `limits`.
    A number may be given as text, such as "1/3" or "pi/4". `through` takes what `read_gate` does.

    {arguments}

    Returns:
        A Landscape: `cost[j, i]` is at (`x[i]`, `y[j]`), and `at(a, b)` gives a point's pulse.

    Raises:
        InputError: if an option cannot be read, clashes with another or passes a limit.

    >>> landscape(r="1/3", resolution=21).cost.shape
    (21, 21)
    """
    return _solve(LandscapeRequest.from_caller(qubit_order=qubit_order, **options), progress, cache)


@_explaining(GateRequest, **_OF_A_GATE)
def synthesize(
    target: Any,
    *,
    qubit_order: str = "big",
    cache: bool = True,
    progress: ProgressChoice = None,
    **options: Any,
) -> Synthesis:
    """The cheapest pulse found for a gate, under dU/dt = -i (Σ v_k H_k) U, with a lower bound.

    With a `drift` or `limits`, it is the fastest pulse found on that device.

    {arguments}

    Returns:
        A Synthesis, with the `cost`, a proven `lower_bound`, the `gap` between them and the
        `pulse`. By geodesics, the default, and by time, the pulse has been replayed to within 1e-8
        of the target. With `up_to`, that is `after` · pulse · `before`. By `method="count"` the
        `cost` is the least count, `word` and `circuit` hold the gates, and there is no pulse; past
        the budget the cost is NaN, and the count is `more_than` a number.

    Raises:
        InputError: if the gate or an option cannot be read, or passes a limit.
        UnreachableError: if the gate lies outside the group that the controls generate.
        SearchError: if no start reached the gate; more `effort` may.

    >>> result = synthesize("exp(-i*0.5*XX)", r=0.25)
    >>> round(result.cost, 6), result.optimal
    (2.0, True)
    """
    return _solve(
        GateRequest.from_caller(target, qubit_order=qubit_order, **options), progress, cache
    )


@_explaining(ReachRequest, **_OF_A_GATE)
def reach(
    target: Any,
    time: float | str,
    *,
    qubit_order: str = "big",
    cache: bool = True,
    progress: ProgressChoice = None,
    **options: Any,
) -> Reach:
    """Whether amplitudes of unit norm, or a device, can make a gate within `time`.

    With `method="maxplus"` the question is whether a word of steps τ comes within `tolerance`.

    {arguments}

    Returns:
        A Reach, whose `answer` is "yes" with a `pulse`, "no" with a proof, or "unknown".

    Raises:
        InputError: if the gate or an option cannot be read, or passes a limit.

    >>> reach("SWAP", time=2).answer
    'no'
    """
    return _solve(
        ReachRequest.from_caller(target, qubit_order=qubit_order, time=time, **options),
        progress,
        cache,
    )


@_explaining(
    LandscapeRequest,
    jobs="How many processes share the work. Default: one for each core.",
    scheduler=_SCHEDULER,
)
def sweep(
    *,
    qubit_order: str = "big",
    jobs: int | None = None,
    scheduler: str | None = None,
    cache: bool = True,
    progress: ProgressChoice = None,
    **options: Any,
) -> list[Landscape]:
    """A landscape for each combination of the values that are listed.

    `r`, `tau`, `epsilon`, `cap`, `tolerance` and `strength` take lists.
    Each landscape is cached as it ends, so an interrupted sweep resumes.

    {arguments}

    Returns:
        The landscapes, with the last of those lists varying fastest.

    Raises:
        InputError: as for `landscape`, or if the sweep is too large or no scheduler answers.
        GatesynthError: if its workers keep dying.

    >>> [result.request.r for result in sweep(r=[0.5, "1/3"])]
    [0.5, 0.3333333333333333]
    """
    from gatesynth.engine import sweeps

    requests = sweeps.expand(options | {"qubit_order": qubit_order})
    with listening(progress) as listener:
        results = sweeps.run(requests, jobs, scheduler, cache, listener)
    for note in dict.fromkeys(note for result in results for note in result.notes):
        warnings.warn(note, GatesynthWarning, stacklevel=2)
    return [public(result) for result in results]


@_explaining(
    SampleRequest,
    jobs="How many processes share the work. Default: this one, with threads on every core.",
    scheduler=_SCHEDULER,
)
def sample(
    *,
    qubit_order: str = "big",
    jobs: int | None = None,
    scheduler: str | None = None,
    cache: bool = True,
    progress: ProgressChoice = None,
    **options: Any,
) -> Sample:
    """The cost of Haar-random gates, by any method, with a pulse or a circuit behind each.

    The same `seed` gives the same gates for every setting, and a larger sample begins with the
    smaller one. Gates are cached as they are solved, so a sample grows, or resumes, where it ended.

    {arguments}

    Returns:
        A Sample, with `targets`, `costs`, `lower_bounds`, the `mean` and its `standard_error`.
        `at(k)` gives a gate's pulse or circuit, and `difference(other)` compares two settings.

    Raises:
        InputError: if an option cannot be read or passes a limit, or if no scheduler answers.
        GatesynthError: if its workers keep dying.

    >>> sample(samples=5, gates="cnot", tolerance=1e-6).mean
    3.0
    """
    request = SampleRequest.from_caller(qubit_order=qubit_order, **options)
    with listening(progress) as listener:
        result = engine.sample(request, listener, cache, jobs, scheduler)
    for note in result.notes:
        warnings.warn(note, GatesynthWarning, stacklevel=2)
    return public(result)


def load(path: str | os.PathLike[str]) -> Any:
    """Open a saved result.

    Args:
        path: A .npz or .json file that the library, the command line or the app wrote.

    Returns:
        The Landscape, Synthesis, Reach or Sample as it was saved, or a sweep's list of landscapes.

    Raises:
        InputError: if the file is missing, damaged, too large or from a newer gatesynth.
    """
    try:
        if Path(path).exists() and not Path(path).is_file():
            raise InputError(f"{path} is not a file; name a saved .npz or .json.")
        with Path(path).open("rb") as stream:
            data = stream.read(min(Path(path).stat().st_size, limits.MAX_RESULT_BYTES) + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}; check the path.") from None
    saved = archive.from_saved(data)
    return [public(result) for result in saved] if isinstance(saved, list) else public(saved)


def lie_closure(controls: str | Sequence[Any], *, qubit_order: str = "big") -> lie.LieClosure:
    """The Lie algebra that controls generate.

    Args:
        controls: Pauli strings or real sums, with commas between; or a list of those, of
            Hermitian matrices or of other libraries' operators.
        qubit_order: "little" reads bare matrices in Qiskit's order.

    Returns:
        Its `dimension`, whether it `is_full`, and in `pauli_depths()` how many controls a bracket
        needs to reach each Pauli string.

    Raises:
        InputError: if a control cannot be read, is listed twice or differs in size.

    >>> closure = lie_closure("IX,IZ,XI,ZI,XX")
    >>> closure.dimension, closure.pauli_depths()["YY"]
    (15, 3)
    """
    read, notes = read_operators({"controls": controls}, qubit_order)
    for note in notes:
        warnings.warn(note, GatesynthWarning, stacklevel=2)
    return lie.lie_closure(read["controls"])


def _solve(request: Request, progress: ProgressChoice, cache: bool) -> Any:
    def relay(update: Update) -> None:
        if update.partial is not None:
            update = replace(update, partial=public(update.partial))
        listener(update)

    with listening(progress) as listener:
        result = engine.solve(request, silent if listener is silent else relay, cache)
    for note in result.notes:
        warnings.warn(note, GatesynthWarning, stacklevel=3)
    return public(result)
