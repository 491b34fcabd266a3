"""One gate, by either method."""

from gatesynth.model.bounds import lower_bound
from gatesynth.progress import Progress, part_of
from gatesynth.request import GateRequest
from gatesynth.results import Synthesis


def compute(request: GateRequest, progress: Progress) -> Synthesis:
    system, target, phase = request.system, request.special_target, request.phase
    bound = float(lower_bound(system, target, phase))
    if request.method == "geodesic":
        from gatesynth.geodesic.search import find_pulse

        found = find_pulse(system, target, phase, request.effort, request.seed, progress)
        return Synthesis(request, found.pulse, bound, starts=found.starts, hits=found.hits)
    from gatesynth.maxplus.solve import solve

    basis = solve(request.problem, part_of(progress, 0, 1))
    best = int(basis.evaluate(target[None]).index[0])
    return Synthesis(request, basis.pulse(best), bound, word=basis.spell(best))
