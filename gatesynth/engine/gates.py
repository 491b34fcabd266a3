"""One gate, by either method."""

from gatesynth.engine.requests import GateRequest
from gatesynth.engine.results import Synthesis
from gatesynth.model.bounds import lower_bound
from gatesynth.runtime.progress import Progress, part_of


def compute(request: GateRequest, progress: Progress) -> Synthesis:
    system, target, phase = request.system, request.special_target, request.phase
    bound = float(lower_bound(system, target, phase))
    if request.method == "geodesic":
        from gatesynth.methods.geodesic.search import find_pulse

        found = find_pulse(system, target, phase, request.effort, request.seed, progress)
        return Synthesis(request, found.pulse, bound, starts=found.starts, hits=found.hits)
    from gatesynth.methods.maxplus.solve import solve

    basis = solve(request.problem, part_of(progress, 0, 1))
    best = int(basis.evaluate(target[None]).index[0])
    return Synthesis(request, basis.pulse(best), bound, word=basis.spell(best))
