"""Results as text for a person at a terminal."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from gatesynth.engine.requests import GateRequest, LandscapeRequest, Request
from gatesynth.engine.results import Landscape, Reach, Result, Synthesis
from gatesynth.export.free_gates import free_gate_texts
from gatesynth.model.arrays import Array
from gatesynth.model.lie import LieClosure
from gatesynth.plots.numbers import cost_text, phase_text
from gatesynth.plots.summary import summary_of

_SAMPLES = 9
_LONGEST_MATRIX = 60


def landscape(result: Landscape) -> str:
    request = result.request
    picked = np.unique(
        np.linspace(0, request.resolution - 1, _SAMPLES).round().astype(int)
    ).tolist()
    x, y = _coordinates(result.x), _coordinates(result.y)
    grid = [["b \\ a", *(x[i] for i in picked)]] + [
        [y[j], *(_cost(result, j, i) for i in picked)] for j in picked[::-1]
    ]
    facts = [
        ("slice", _slice(request)),
        *system_rows(request),
        ("grid", f"{request.resolution} × {request.resolution}; a sample follows"),
        ("cost", _range(result)),
        *request.solver.slice_facts(result.grids).items(),
        time_row(result),
    ]
    return f"{request.solver.heading}\n{indented(facts)}\n\n{table(grid, str.rjust)}"


def synthesis(result: Synthesis) -> str:
    free = free_gate_texts(result.pulse) if result.pulse else {}
    own = summary_of(result).report([(f"free {side}", text) for side, text in free.items()])
    facts = [*system_rows(result.request), *own, time_row(result)]
    return f"{_target(result.request)}\n{indented(facts)}"


def reach(result: Reach) -> str:
    lines = [result.answer, f"{result.reason} This is with the {phase_text(result.request.phase)}."]
    return "\n".join([*lines, " ".join(result.word)] if result.word else lines)


def sweep(results: Sequence[Landscape]) -> str:
    swept = [option.name for option in results[0].request.used_options() if option.swept]
    rows = [
        [*(result.request.options()[name] for name in swept), _range(result), time_row(result)[1]]
        for result in results
    ]
    return table([[*swept, f"cost ({phase_text(results[0].request.phase)})", "solve"], *rows])


def closure(found: LieClosure) -> str:
    d, depths = 2**found.qubits, found.pauli_depths()
    rows = [
        (f"depth {k}", f"{np.count_nonzero(found.depths == k)} new", " ".join(strings))
        for k in range(1, found.depths.max() + 1)
        for strings in [[string for string, depth in depths.items() if depth == k]]
    ]
    head = f"The controls generate {found.dimension} of the {d * d - 1} dimensions of su({d})."
    return f"{head}\n{table(rows)}"


def table(rows: Sequence[Sequence[str]], align: Callable[[str, int], str] = str.ljust) -> str:
    rows = [[re.sub(r"\[\[([^,\]]*).*?\]\]", _shortened, cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(align, row, widths)).rstrip() for row in rows)


def _shortened(matrix: re.Match[str]) -> str:
    """Only the first entry of a long matrix. JSON and saved files have all of them."""
    return matrix[0] if len(matrix[0]) <= _LONGEST_MATRIX else f"[[{matrix[1]}, …]]"


def indented(rows: Sequence[Sequence[str]]) -> str:
    return table([("", *row) for row in rows])


def _slice(request: LandscapeRequest) -> str:
    directions = f"A = {request.x}, B = {request.y}"
    if request.through is None:
        return f"exp(-i(a·A + b·B)) with {directions}"
    return f"exp(-i(a·A + b·B))·G with {directions}, G = {request.through.label}"


def system_rows(request: Request) -> list[tuple[str, str]]:
    free = [("up to", request.options()["up_to"])] if request.system.free else []
    phase = "phase", f"{request.phase} ({phase_text(request.phase)})"
    return [*request.solver.system_facts(request).items(), *free, phase]


def _target(request: GateRequest) -> str:
    rounded = request.target.matrix.round(4) + 0.0
    cells = [
        ["", *(f"{z.real:g}{z.imag:+g}i" if z.imag else f"{z.real:g}" for z in row)]
        for row in rounded
    ]
    label = "".join(c for c in request.target.label if c.isprintable())
    return f"{label}, with the first qubit as the leftmost factor:\n{table(cells, str.rjust)}\n"


def time_row(result: Result) -> tuple[str, str]:
    return "solve", "from the cache" if result.from_cache else f"{result.seconds:.2f} s"


def _coordinates(axis: Array) -> list[str]:
    """To three places, or as many as tell the samples of a narrow window apart."""
    places = max(3, 2 - int(np.floor(np.log10(np.ptp(axis)))))
    return [f"{value:.{places}f}" for value in axis]


def _cost(result: Landscape, j: int, i: int) -> str:
    if np.isfinite(value := result.cost[j, i]):
        return _number(result, value)
    beyond = result.layers.get("more_than", result.cost)[j, i]
    return "-" if np.isnan(beyond) else f">{beyond:.0f}"


def _range(result: Landscape) -> str:
    known = result.cost[np.isfinite(result.cost)]
    if not known.size:
        return "none"
    ends = f"{_number(result, known.min())} to {_number(result, known.max())}"
    text = f"{ends}, mean {cost_text(known.mean(), 3, known.max())}"
    if result.layer().whole and known.size < result.cost.size:
        return f"{text}, at the {known.size:,} points that have a count"
    return text


def _number(result: Landscape, value: float) -> str:
    highest = np.nanmax(result.cost)
    return f"{value:.0f}" if result.layer().whole else cost_text(value, 3, highest)
