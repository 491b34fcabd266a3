"""What a user should be told beside a result."""

import numpy as np

from gatesynth.engine.results import Landscape, Reach, Synthesis
from gatesynth.methods.geodesic.field import NOT_FOUND, OUTSIDE_GROUP, PulseField
from gatesynth.model.lie import lie_closure

_MOSTLY_PENALTY = 0.5


def notes_on(result: Landscape | Synthesis | Reach) -> tuple[str, ...]:
    system = result.request.system
    closure = lie_closure(system.controls)
    notes = []
    if not closure.is_full:
        notes.append(
            f"The controls do not generate su({system.dimension}): they reach {closure.dimension} "
            f"of its {system.dimension**2 - 1} dimensions, so some gates cannot be made."
        )
    if isinstance(result, Landscape):
        return (*notes, *_on_landscape(result))
    return (*result.request.target.notes, *notes)


def _on_landscape(result: Landscape) -> list[str]:
    if isinstance(result.solution, PulseField):
        causes = {
            OUTSIDE_GROUP: "lie outside the group that the controls generate, and have no cost",
            NOT_FOUND: "have no cost because the search found no pulse; raise the effort",
        }
        return [
            f"{count:,} of {result.cost.size:,} points {cause}."
            for code, cause in causes.items()
            if (count := np.count_nonzero(result.solution.source == code))
        ]
    if np.median(result.layers["penalty_share"]) > _MOSTLY_PENALTY:
        return [
            "At most points V is mainly terminal penalty: no kept word comes near those gates, so "
            "V shows the miss more than the cost. Try more steps, a larger cap or a smaller ε."
        ]
    return []
