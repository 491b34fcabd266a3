"""One gate, by any method."""

from gatesynth.engine.proofs import proven_bound
from gatesynth.engine.requests import GateRequest
from gatesynth.engine.results import Count, Synthesis
from gatesynth.methods.questions import Circuits
from gatesynth.runtime.progress import Progress


def compute(request: GateRequest, progress: Progress) -> Synthesis:
    found = request.solver.solve_gate(request, progress)
    if isinstance(found, Circuits):
        return Count.of(request, found)
    bound, argument = proven_bound(request, request.special_target)
    return Synthesis(request, lower_bound=bound, argument=argument, **vars(found))
