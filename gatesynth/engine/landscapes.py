"""Landscapes: run a method over a slice, and lay its solution out on a grid."""

from dataclasses import replace
from typing import Any

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.runtime.progress import Progress, Update, silent


def compute(request: LandscapeRequest, progress: Progress) -> Landscape:
    def relay(update: Update) -> None:
        if update.partial is not None and progress is not silent:
            update = replace(update, partial=view(request, update.partial))
        progress(update)

    return view(request, request.solver.solve_slice(request, relay))


def view(request: LandscapeRequest, solution: Any) -> Landscape:
    """The solution on the request's grid."""
    grids = request.solver.lay_out(request, solution)
    layers = {name: grids[name] for name in request.layers}
    return Landscape(request, layers.pop("cost"), layers, solution)
