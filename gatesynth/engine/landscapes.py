"""Landscapes: run a solver over a slice, and lay its solution out on a grid."""

from dataclasses import replace

import numpy as np

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape, layer_names
from gatesynth.methods.geodesic.field import PulseField
from gatesynth.methods.maxplus.basis import Basis
from gatesynth.model.arrays import Array
from gatesynth.model.bounds import lower_bound
from gatesynth.model.weyl import interaction_time
from gatesynth.runtime.progress import Progress, Update, silent

_POINTS_AT_ONCE = 8192
# Below this V is rounding, and has no share to speak of.
_NO_COST = 1e-9


def compute(request: LandscapeRequest, progress: Progress) -> Landscape:
    def relay(update: Update) -> None:
        if update.partial is not None and progress is not silent:
            update = replace(update, partial=view(request, update.partial))
        progress(update)

    if request.method == "maxplus":
        from gatesynth.methods.maxplus.solve import solve

        return view(request, solve(request.problem, relay))
    from gatesynth.methods.geodesic.continuation import solve_slice

    plane, resolution = request.plane, request.resolution
    field = solve_slice(
        request.system, plane, resolution, request.phase, request.effort, request.seed, relay
    )
    return view(request, field)


def view(request: LandscapeRequest, solution: Basis | PulseField) -> Landscape:
    """The solution on the request's grid, a band of rows at a time to bound the memory."""
    axis = request.plane.axis(request.resolution)
    bands = np.array_split(axis, -(-(len(axis) ** 2) // _POINTS_AT_ONCE))
    parts = [_layers(request, solution, request.plane.gate(axis, b[:, None])) for b in bands]
    layers = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    if isinstance(solution, PulseField):
        layers |= {"cost": solution.costs(), "two_body_time": solution.two_body_times()}
    return Landscape(
        request, layers["cost"], {n: layers[n] for n in layer_names(request)}, solution
    )


def _layers(
    request: LandscapeRequest, solution: Basis | PulseField, gates: Array
) -> dict[str, Array]:
    if isinstance(solution, Basis):
        best = solution.evaluate(gates)
        return {
            "cost": best.value,
            "control_cost": best.control_cost,
            "penalty": best.penalty,
            "penalty_share": best.penalty / np.maximum(best.value, _NO_COST),
        }
    layers = {"lower_bound": lower_bound(request.system, gates, request.phase)}
    if request.system.qubits == 2:
        layers["interaction_time"] = interaction_time(gates)
    return layers
