"""What a user should be told beside a result."""

from gatesynth.engine.results import Anchor, AnyResult, Count, Landscape, Synthesis


def notes_on(result: AnyResult) -> tuple[str, ...]:
    if isinstance(result, Anchor):
        return result.notes
    notes = [*result.request.notes, *result.request.solver.system_notes(result.request)]
    if isinstance(result, Landscape):
        request = result.request
        read = () if request.through is None else request.through.notes
        return (*read, *notes, *request.solver.notes(request, result.solution, result.grids))
    if isinstance(result, Count):
        if result.more_than is not None:
            notes.append(
                f"The count is more than {result.more_than}, where the search's budget ends. The "
                f"nearest circuit up to there is {result.nearest:.3g} from the gate."
            )
    elif isinstance(result, Synthesis):
        notes += result.request.solver.gate_notes(result.request, result.pulse)
        if result.settled is False and not result.optimal:
            notes.append(
                f"The search has not settled: only {result.hits} of its independent tries came to "
                "this cost, so a cheaper pulse may exist. Raise the effort, or change the seed."
            )
    return (*result.request.target.notes, *notes)
