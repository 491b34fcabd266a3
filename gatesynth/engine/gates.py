"""One gate, by any method."""

from gatesynth.engine.requests import GateRequest
from gatesynth.engine.results import Synthesis
from gatesynth.model.bounds import lower_bound
from gatesynth.runtime.progress import Progress


def compute(request: GateRequest, progress: Progress) -> Synthesis:
    bound = float(lower_bound(request.system, request.special_target, request.phase))
    found = request.solver.solve_gate(request, progress)
    return Synthesis(request, found.pulse, bound, found.starts, found.hits, found.word)
