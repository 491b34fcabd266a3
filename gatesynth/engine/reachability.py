"""The paper's question: can a gate be made within time T, with amplitudes of unit norm?"""

import math
from collections.abc import Callable
from dataclasses import replace

from gatesynth import limits
from gatesynth.engine.requests import GateRequest, ReachRequest
from gatesynth.engine.results import Reach, Synthesis
from gatesynth.errors import InputError, SearchError, UnreachableError
from gatesynth.model.bounds import lower_bound
from gatesynth.runtime.progress import Progress

# Times that agree to rounding are equal: exp(-iπ/4·XX) can be made in π/4.
_ROUNDING = 1 + 1e-12


def fastest_request(request: ReachRequest) -> GateRequest:
    """Time is the cost when every weight is 1."""
    shared = {name: request.options()[name] for name in GateRequest.option_names()}
    return GateRequest.parse(request.target, **(shared | {"r": "1", "weights": "auto"}))


def by_geodesic(
    request: ReachRequest, synthesize: Callable[[GateRequest], Synthesis | None]
) -> Reach | None:
    """Compare T with the bound, then with the fastest pulse. None if `synthesize` has none."""
    fastest, allowed = fastest_request(request), request.time
    bound = float(lower_bound(fastest.system, request.special_target, request.phase))
    if bound > allowed:
        reason = f"Every pulse takes at least {bound:.6g}, by a proven bound."
        return Reach(request, "no", reason, bound, math.inf)
    try:
        found = synthesize(fastest)
    except UnreachableError as error:
        return Reach(request, "no", str(error), math.inf, math.inf)
    except SearchError as error:
        return Reach(request, "unknown", str(error), bound, math.inf)
    if found is None:
        return None
    taken = found.pulse.duration
    reason = f"The least time lies between {bound:.6g} (proven) and {taken:.6g} (the best found)."
    result = Reach(
        request, "unknown", reason, bound, taken, seconds=found.seconds, from_cache=found.from_cache
    )
    if taken > allowed * _ROUNDING:
        return result
    pulse = replace(found.pulse, system=request.system)
    return replace(result, answer="yes", reason=f"A pulse makes it in {taken:.6g}.", pulse=pulse)


def by_words(request: ReachRequest, progress: Progress) -> Reach:
    """Search every word of the lattice that fits in T."""
    steps, tau = _steps(request), request.tau
    from gatesynth.methods.maxplus.exhaustive import search_words

    target, tolerance = request.special_target, request.tolerance
    found = search_words(request.system, target, tau, steps, tolerance, request.phase, progress)
    if found.pulse is not None:
        missed = found.pulse.error(target, request.phase)
        reason = f"A word of {len(found.spelling)} steps comes within {missed:.3g} of the gate."
        time = found.pulse.duration
        return Reach(request, "yes", reason, 0.0, time, found.pulse, found.spelling, missed)
    covered = steps if found.exhaustive else found.steps_covered
    reason = (
        f"No word of up to {covered} steps of {tau:g} comes within {tolerance:g} of the gate; "
        f"the nearest is {found.nearest:.4g} away. "
    )
    bound = (covered + 1) * tau
    if found.exhaustive:
        reason += "That is a proof for this lattice, not for all pulses."
        return Reach(request, "no", reason, bound, math.inf, nearest=found.nearest)
    reason += f"The words of up to {steps} steps are too many to search."
    return Reach(request, "unknown", reason, bound, math.inf, nearest=found.nearest)


def estimate_seconds(request: ReachRequest) -> float:
    """Pairs of half-words, of which about half the moves at each step give a new one."""
    growth = math.log(max(len(request.controls), 2) * 1.1)
    pairs = math.exp(min(growth * _steps(request) + 2, 50))
    return min(0.2 + pairs * request.system.dimension**2 / 2e10, 90.0)


def _steps(request: ReachRequest) -> int:
    steps = math.floor(request.time * _ROUNDING / request.tau)
    if steps > limits.MAX_STEPS:
        raise InputError(
            f"time: T holds {steps:,} steps of τ, and the limit is {limits.MAX_STEPS}; "
            "lower the time or raise tau."
        )
    return steps
