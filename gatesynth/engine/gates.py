"""One gate, by any method."""

from gatesynth.engine.requests import GateRequest
from gatesynth.engine.results import Count, Synthesis
from gatesynth.methods.questions import Circuits
from gatesynth.model.bounds import lower_bound
from gatesynth.runtime.progress import Progress


def compute(request: GateRequest, progress: Progress) -> Synthesis:
    found = request.solver.solve_gate(request, progress)
    if isinstance(found, Circuits):
        return Count.of(request, found)
    bound = float(lower_bound(request.system, request.special_target, request.phase))
    return Synthesis(request, found.pulse, bound, found.starts, found.hits, found.word)
