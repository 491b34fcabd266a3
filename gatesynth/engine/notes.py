"""What a user should be told beside a result."""

from gatesynth.engine.results import Anchor, AnyResult, Landscape, Synthesis
from gatesynth.model.lie import lie_closure


def notes_on(result: AnyResult) -> tuple[str, ...]:
    if isinstance(result, Anchor):
        return result.notes
    system = result.request.system
    closure = lie_closure(system.controls)
    notes = list(result.request.notes)
    if not closure.is_full:
        notes.append(
            f"The controls do not generate su({system.dimension}): they reach {closure.dimension} "
            f"of its {system.dimension**2 - 1} dimensions, so some gates cannot be made."
        )
    if isinstance(result, Landscape):
        request = result.request
        read = () if request.through is None else request.through.notes
        return (*read, *notes, *request.solver.notes(request, result.solution, result.grids))
    if isinstance(result, Synthesis):
        notes += result.request.solver.gate_notes(result.request, result.pulse)
    return (*result.request.target.notes, *notes)
