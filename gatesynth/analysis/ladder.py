"""A ladder of max-plus settings along which V approaches C₀, and the causes of V − C₀.

Each rung changes one thing from the rung before. With V₀ the first rung's and Vₙ the last's,

    V₀ − C₀ = (V₀ − V₁) + (V₁ − V₂) + … + (Vₙ − C₀),

so each bracket is the part of one cause, and the parts add up. They depend on the order of the
rungs, since the causes are not independent. Nothing here solves.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from gatesynth import limits
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.errors import InputError
from gatesynth.model.arrays import Array

_LAST_BLEND = 8


@dataclass(frozen=True)
class Cause:
    title: str
    meaning: str


CAUSES: Mapping[str, Cause] = {
    "norm": Cause(
        "The norm",
        "Steps in only a few directions must zigzag. A blend runs several controls at once.",
    ),
    "horizon": Cause("The horizon", "A sequence may run out of steps before it reaches the gate."),
    "epsilon": Cause(
        "The penalty ε", "A sequence may stop short of the gate and pay less, which lowers V."
    ),
    "tau": Cause("The step τ", "A sequence of whole steps seldom ends exactly on the gate."),
    "pruning": Cause("The pruning", "The search may discard the best sequence."),
    "rest": Cause("The rest", "What remains of all these causes at the last setting."),
}


@dataclass(frozen=True)
class Rung:
    """`cause` is the key in CAUSES of what it changes, and `label` says to what."""

    request: LandscapeRequest
    cause: str | None
    label: str


def ladder(request: LandscapeRequest) -> list[Rung]:
    """A max-plus request, and then ever finer ones. One that would pass a limit is left out."""
    rungs = [Rung(request, None, f"blend {request.blend}")]

    def climb(cause: str, label: str, **options: Any) -> bool:
        with suppress(InputError):
            rungs.append(Rung(rungs[-1].request.replace(**options), cause, label))
            return True
        return False

    if request.pruning != "focused" or request.cap:  # Only this rule keeps up with what follows.
        climb("pruning", "the default pruning", pruning="focused", cap="auto")
    if len(request.controls) > 1:
        if request.blend == 1:
            climb("norm", "blend 2", blend=2)
        for blend in range(_LAST_BLEND, rungs[-1].request.blend, -1):
            if climb("norm", f"blend {blend}", blend=blend):
                break
    # Room is left to double the steps.
    steps = min(request.steps + (request.steps + 1) // 2, limits.MAX_STEPS // 2)
    if steps > request.steps:
        climb("horizon", f"{steps} steps", steps=steps)
    epsilon, tau = float(f"{request.epsilon / 3:.2g}"), request.tau / 2
    climb("epsilon", f"ε = {epsilon:g}", epsilon=epsilon)
    # The horizon, steps × τ, stays as it is.
    climb("tau", f"τ = {tau:g}", tau=tau, steps=2 * rungs[-1].request.steps)
    climb("pruning", f"effort {2 * request.effort}", effort=2 * request.effort)
    return rungs


def split(rungs: Sequence[Rung], costs: Sequence[Array], exact: Array) -> dict[str, Array]:
    """The first rung's V − C₀ by cause, from each rung's V and from C₀ at the same points.

    A cause that no rung changes is not measured, and has no entry.
    """
    parts = {"rest": costs[-1] - exact}
    for rung, (before, after) in zip(rungs[1:], pairwise(costs), strict=True):
        assert rung.cause is not None
        parts[rung.cause] = parts.get(rung.cause, 0) + (before - after)
    return {cause: parts[cause] for cause in CAUSES if cause in parts}


def mean_error(relaxed: Array, exact: Array) -> float:
    """mean |V − C₀| / mean C₀, over the points that have both. NaN if C₀ is 0 at them all."""
    known = np.isfinite(relaxed) & np.isfinite(exact)
    total = exact[known].sum()
    return float(np.abs(relaxed - exact)[known].sum() / total) if total > 0 else np.nan
