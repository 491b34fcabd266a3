"""Results as text for a person at a terminal."""

from collections.abc import Callable, Sequence

import numpy as np

from gatesynth import limits
from gatesynth.engine.requests import GateRequest, LandscapeRequest, Request
from gatesynth.engine.results import Count, Landscape, Reach, Result, Synthesis
from gatesynth.export.free_gates import free_gate_texts
from gatesynth.methods.options import CONTROLS
from gatesynth.model.arrays import Array
from gatesynth.model.device import Device
from gatesynth.model.lie import LieClosure
from gatesynth.plots.summary import count_text
from gatesynth.reading.scalars import format_number

_SAMPLES = 9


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
        *_system(request),
        ("grid", f"{request.resolution} × {request.resolution}; a sample follows"),
        ("cost", _range(result)),
        *request.solver.summary(result.grids).items(),
        _time(result),
    ]
    return f"{request.solver.heading}\n{_facts(facts)}\n\n{table(grid, str.rjust)}"


def synthesis(result: Synthesis) -> str:
    if isinstance(result, Count):
        facts = [*_system(result.request), *_counted(result), _time(result)]
        return f"{_target(result.request)}\n{_facts(facts)}"
    if result.word is None:
        facts = [
            ("cost", f"{result.cost:.6g} ({'optimal' if result.optimal else 'best found'})"),
            ("lower bound", f"{result.lower_bound:.6g}"),
            ("proven", ", by ".join(filter(None, (result.proven, result.argument)))),
            ("pulse", f"{len(result.durations)} segments, time {result.pulse.duration:.6g}"),
            *((f"free {side}", text) for side, text in free_gate_texts(result.pulse).items()),
            ("starts", _starts(result)),
        ]
    else:
        facts = [
            ("word", " ".join(result.word) or "(no steps)"),
            ("control cost", f"{result.cost:.6g}"),
            ("V", f"{result.value:.6g}, of which the penalty is {result.penalty:.4g}"),
            ("lower bound", f"{result.lower_bound:.6g}, for a pulse that does not miss"),
        ]
    facts += [("error", f"{result.error:.3g} (Frobenius norm, replayed)"), _time(result)]
    return f"{_target(result.request)}\n{_facts([*_system(result.request), *facts])}"


def reach(result: Reach) -> str:
    lines = [result.answer, result.reason]
    return "\n".join([*lines, " ".join(result.word)] if result.word else lines)


def sweep(results: Sequence[Landscape]) -> str:
    swept = [option.name for option in results[0].request.used_options() if option.swept]
    rows = [
        [*(result.request.options()[name] for name in swept), _range(result), _time(result)[1]]
        for result in results
    ]
    return table([[*swept, "cost", "solve"], *rows])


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
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(align, row, widths)).rstrip() for row in rows)


def _facts(rows: Sequence[tuple[str, str]]) -> str:
    return table([("", *row) for row in rows])


def _slice(request: LandscapeRequest) -> str:
    directions = f"A = {request.x}, B = {request.y}"
    if request.through is None:
        return f"exp(-i(a·A + b·B)) with {directions}"
    return f"exp(-i(a·A + b·B))·G with {directions}, G = {request.through.label}"


def _starts(result: Synthesis) -> str:
    text = f"{result.hits} of {result.starts:,} reached this cost"
    if result.settled is None:
        return text
    return f"{text} independently; the search has {'' if result.settled else 'not '}settled"


def _counted(result: Count) -> list[tuple[str, str]]:
    title = result.request.solver.layer(result.request, "cost").title
    if result.circuit is None:
        nearest = f"{result.nearest:.3g} away, at a count of {result.cheaper[-1].cost}"
        return [(title, count_text(result.cost, result.lower_bound)), ("nearest", nearest)]
    between = " " if result.circuit.qubits == 1 else "\n"
    first, *rest = (between.join(result.circuit.word) or "(no gates)").splitlines()
    return [
        (title, f"{result.cost} (proven least)"),
        ("word", first),
        *(("", line) for line in rest),
        ("error", f"{result.error:.3g} (Frobenius norm, multiplied out)"),
    ]


def _system(request: Request) -> list[tuple[str, str]]:
    if CONTROLS in request.solver.ignores:
        texts = request.used_texts()
        own = [(option.name, texts[option.name]) for option in request.solver.options]
        return [*own, ("phase", request.phase)]
    system = request.system
    free = [("up to", request.options()["up_to"])] if system.free else []
    return [*_means(request), *free, ("phase", request.phase)]


def _means(request: Request) -> list[tuple[str, str]]:
    system = request.system
    if isinstance(system, Device):
        scaled = "" if request.strength == 1 else f", times {format_number(request.strength)}"
        return [
            ("drift", str(system.drift or "none")),
            ("controls", ", ".join(system.names)),
            ("limits", f"{request.limits}{scaled}"),
        ]
    controls = ", ".join(system.names)
    weights = ", ".join(
        f"{plus:.4g}" if plus == minus else f"{plus:.4g}:{minus:.4g}"
        for plus, minus in system.weights
    )
    if len(system.controls) > limits.MOST_SPELT_OUT:
        controls, weights = (request.options()[name] for name in ("controls", "weights"))
    return [("controls", controls), ("weights", f"{weights} (r = {format_number(request.r)})")]


def _target(request: GateRequest) -> str:
    rounded = request.target.matrix.round(4) + 0.0
    cells = [
        ["", *(f"{z.real:g}{z.imag:+g}i" if z.imag else f"{z.real:g}" for z in row)]
        for row in rounded
    ]
    label = "".join(c for c in request.target.label if c.isprintable())
    return f"{label}, with the first qubit as the leftmost factor:\n{table(cells, str.rjust)}\n"


def _time(result: Result) -> tuple[str, str]:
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
    text = f"{ends}, mean {known.mean():.3f}"
    if result.layer().whole and known.size < result.cost.size:
        return f"{text}, at the {known.size:,} points that have a count"
    return text


def _number(result: Landscape, value: float) -> str:
    return f"{value:.0f}" if result.layer().whole else f"{value:.3f}"
