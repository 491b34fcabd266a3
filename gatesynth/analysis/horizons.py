"""V as the horizon grows, from the words that one solve kept."""

import numpy as np

from gatesynth.engine.results import Landscape
from gatesynth.methods.maxplus.basis import Basis
from gatesynth.model.arrays import Array

_MOST_HORIZONS = 21
_MOST_POINTS_ACROSS = 61


def values_by_horizon(landscape: Landscape) -> dict[int, Array]:
    """V on the slice by the kept words of at most k steps, for k from 0 to the last step.

    Long horizons and fine grids are thinned out.
    """
    request, basis = landscape.request, landscape.solution
    assert isinstance(basis, Basis)
    gates = request.plane.grid(min(request.resolution, _MOST_POINTS_ACROSS))
    horizons = np.unique(np.linspace(0, request.steps, _MOST_HORIZONS).round().astype(int))
    return {int(steps): basis.evaluate(gates, steps).value for steps in horizons}
