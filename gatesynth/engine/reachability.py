"""The paper's question: can a gate be made within time T, at unit amplitude or on a device?"""

import math
from collections.abc import Callable
from dataclasses import replace

from gatesynth.engine.requests import GateRequest, ReachRequest
from gatesynth.engine.results import Reach, Synthesis
from gatesynth.errors import SearchError, UnreachableError
from gatesynth.methods.reaching import FastestPulse

# Times that agree to rounding are equal: exp(-iπ/4·XX) can be made in π/4.
_ROUNDING = 1 + 1e-12


def fastest_request(request: ReachRequest) -> GateRequest | None:
    """The same gate, under the options that make the method's cost a time, if there are such."""
    if not isinstance(reach := request.solver.reach, FastestPulse):
        return None
    shared = {name: request.options()[name] for name in GateRequest.option_names()}
    return GateRequest.parse(request.target, **{**shared, **reach.settings})


def by_fastest_pulse(
    request: ReachRequest,
    fastest: GateRequest,
    synthesize: Callable[[GateRequest], Synthesis | None],
) -> Reach | None:
    """Compare T with the bound, then with the fastest pulse. None if `synthesize` has none."""
    allowed = request.time
    bound, argument = fastest.bound(request.special_target)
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
