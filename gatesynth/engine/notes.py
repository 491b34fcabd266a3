"""What a user should be told beside a result."""

from gatesynth.engine.results import Anchor, AnyResult, Landscape, Synthesis


def notes_on(result: AnyResult) -> tuple[str, ...]:
    """Those on how the input was read, and then the method's."""
    if isinstance(result, Anchor):
        return result.notes
    request, method = result.request, result.request.solver
    notes = method.system_notes(request)
    if isinstance(result, Landscape):
        gate = request.through
        notes += method.slice_notes(result.request, result.solution, result.grids)
    else:
        gate = request.target
    if isinstance(result, Synthesis):
        notes += method.gate_notes(result.request, result)
    return (*(gate.notes if gate else ()), *request.notes, *(note.text for note in notes))
