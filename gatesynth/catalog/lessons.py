"""The shipped results that the lessons draw on."""

from gatesynth.engine.requests import Request
from gatesynth.lessons import brackets, paths, ratio, relaxation


def requests() -> list[Request]:
    return [
        *map(paths.request, paths.ANGLES),
        *(ask for direction in brackets.DIRECTIONS for ask in brackets.requests(direction)),
        *(ask for gate in ratio.GATES for ask in ratio.requests(gate)),
        *relaxation.paper_requests(),
        *relaxation.two_control_requests(),
        relaxation.geodesic_request(),
        *(relaxation.lattice_request(t, e) for t in relaxation.TAUS for e in relaxation.EPSILONS),
    ]
