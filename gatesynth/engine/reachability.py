"""The paper's question: can a gate be made within time T, at unit amplitude or on a device?"""

import math
from collections.abc import Callable
from dataclasses import replace

from gatesynth.engine.proofs import proven_bound
from gatesynth.engine.requests import GateRequest, ReachRequest
from gatesynth.engine.results import Reach, Synthesis
from gatesynth.errors import SearchError, UnreachableError
from gatesynth.runtime.progress import Progress

# Times that agree to rounding are equal: exp(-iπ/4·XX) can be made in π/4.
_ROUNDING = 1 + 1e-12


def fastest_request(request: ReachRequest) -> GateRequest:
    """The same gate, under the options that make the method's cost a time."""
    assert request.solver.timed_by is not None
    shared = {name: request.options()[name] for name in GateRequest.option_names()}
    return GateRequest.parse(request.target, **{**shared, **request.solver.timed_by})


def by_fastest_pulse(
    request: ReachRequest, synthesize: Callable[[GateRequest], Synthesis | None]
) -> Reach | None:
    """Compare T with the bound, then with the fastest pulse. None if `synthesize` has none."""
    fastest, allowed = fastest_request(request), request.time
    bound, argument = proven_bound(fastest, request.special_target)
    if bound > allowed:
        reason = f"Every pulse takes at least {bound:.6g}, a bound proven by {argument}."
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


def compute(request: ReachRequest, progress: Progress) -> Reach:
    """By a method that has a search of its own for this question."""
    return Reach(request, **vars(request.solver.reach(request, progress)))
