"""The answers to the first screen's questions, in words and pictures computed from results."""

import math
from collections.abc import Sequence
from itertools import cycle, pairwise
from typing import NamedTuple

import plotly.graph_objects as go

from gatesynth.analysis.level_sets import closing_level, level_set_of
from gatesynth.engine.presets import COMMON_GATES
from gatesynth.engine.requests import GateRequest, LandscapeRequest
from gatesynth.engine.results import Landscape, Synthesis
from gatesynth.methods.sliders import RatioSlider
from gatesynth.plots import style
from gatesynth.plots.comparison import against
from gatesynth.plots.numbers import cost_text, hover_format, phase_text

_NAMES = {"ISWAP": "iSWAP", "SQRT_SWAP": "√SWAP"}
# The first two have the same operator norm.
_COUPLINGS = ("XX", "(XX+YY)/2", "XX+YY")
_HEIGHT = 320
_RANGES = "Each error bar reaches down to a lower bound, so the true minimum lies within it."


class Finding(NamedTuple):
    """All of the text is plain."""

    answer: str
    details: str
    figure: go.Figure
    caption: str


# The paper's figures. Each function takes the figure's landscape, and the one at the other r.


def paper_request(r: str) -> LandscapeRequest:
    return LandscapeRequest.parse(r=r)


def heights(own: Landscape, other: Landscape) -> str:
    (x, y), (other_x, other_y) = (
        (each.at(math.pi / 4, 0).cost, each.at(0, math.pi / 4).cost) for each in (own, other)
    )
    return (
        f"At {_ratio(own)}, an angle of π/4 costs V = {cost_text(x)} along XX and {cost_text(y)} "
        f"along YY, which is {y / x:.1f} times as much. At {_ratio(other)} it is "
        f"{other_y / other_x:.1f} times as much."
    )


def level_sets(own: Landscape, other: Landscape) -> str:
    level = closing_level([own, other])
    curve, other_curve = (level_set_of(each, level) for each in (own, other))
    assert curve and other_curve, "A level below the cost at every edge closes."
    return (
        f"At {_ratio(own)}, the level set V = {level:g} is {curve.aspect_ratio:.1f} times as long "
        f"along XX as along YY. At {_ratio(other)} the factor is {other_curve.aspect_ratio:.1f}. "
        "For a circle it would be 1."
    )


# iSWAP against CNOT


def crossing_requests() -> list[GateRequest]:
    return [GateRequest.parse(g, r=1 / q) for g in ("ISWAP", "CNOT") for q in RatioSlider.STOPS]


def crossing(results: Sequence[Synthesis]) -> Finding:
    iswap, cnot = results[: len(results) // 2], results[len(results) // 2 :]
    pairs = list(zip(iswap, cnot, strict=True))
    ends = (
        f"At {_ratio(a)}, iSWAP costs {cost_text(a.cost)} and CNOT {cost_text(b.cost)}."
        for a, b in (pairs[0], pairs[-1])
    )
    proofs = [
        f"The lower bounds prove that {_name(cheap[0])} is cheaper at {_span(proven)}."
        for cheap, other in ((iswap, cnot), (cnot, iswap))
        if (proven := [a for a, b in zip(cheap, other, strict=True) if a.cost < b.lower_bound])
    ]
    rest = "Elsewhere the order is that of the best pulses found."
    series = {_name(row[0]): {each.request.r: each.cost for each in row} for row in (iswap, cnot)}
    figure = against(results[0].request.solver.slider, series, "", "cost C₀, best found", _HEIGHT)
    for trace, row in zip(figure.data, (iswap, cnot), strict=True):
        trace.error_y = _down_to_bounds(sorted(row, key=lambda each: each.request.r))
    figure.update_yaxes(type="log", tickvals=[2, 3, 5, 10, 20], tickformat="d")
    # The cheaper gate changes at each crossing.
    cheaper = cycle(map(_name, sorted(pairs[0], key=lambda each: each.cost)))
    answer = f"{next(cheaper)} is cheaper near {_ratio(iswap[0])}."
    for q in _crossings(pairs):
        answer += f" For r below about 1/{q:.3g}, {next(cheaper)} is cheaper."
        figure.add_vline(1 / q, line={"color": style.MUTED, "dash": "dot"})
    caption = (
        f"The controls are {', '.join(results[0].controls)}, with the "
        f"{phase_text(results[0].request.phase)}. The coupling XX has the price 1/r. {_RANGES}"
    )
    return Finding(answer, " ".join([*ends, *proofs, rest]), figure, caption)


def _crossings(pairs: Sequence[tuple[Synthesis, Synthesis]]) -> list[float]:
    """The values of 1/r at which two gates cost the same. Costs are close to linear in 1/r."""
    excess = [(1 / a.request.r, a.cost - b.cost) for a, b in pairs]
    return [
        q + (next_q - q) * e / (e - next_e)
        for (q, e), (next_q, next_e) in pairwise(excess)
        if (e < 0) != (next_e < 0)
    ]


# XX+YY against XX


def coupling_requests() -> list[GateRequest]:
    controls = [f"IX,IZ,XI,ZI,{each}" for each in _COUPLINGS]
    return [GateRequest.parse(gate, controls=own) for own in controls for gate in COMMON_GATES]


def coupling(results: Sequence[Synthesis]) -> Finding:
    size = len(COMMON_GATES)
    rows = xx, equal, double = [results[k : k + size] for k in range(0, len(results), size)]
    cheaper, costlier = _cheaper(equal, xx), _cheaper(xx, equal)
    answer = "It depends on the gate." if cheaper and costlier else "Yes." if cheaper else "No."
    proven = [
        _name(a)
        for a, b in zip(xx, equal, strict=True)
        if a.cost < b.lower_bound or b.cost < a.lower_bound
    ]
    details = (
        f"At equal strength, (XX+YY)/2 is cheaper than XX for {_listed(cheaper)}, and more "
        f"expensive for {_listed(costlier)}. The lower bounds prove this for {_listed(proven)}. "
        "XX+YY itself is twice as strong as XX at the same price, and is cheaper for "
        f"{len(_cheaper(double, xx))} of these {size} gates."
    )
    up = {"title": {"text": "cost C₀, best found"}, "hoverformat": hover_format(xx[0].cost)}
    figure = style.new_figure(height=_HEIGHT, yaxis=up)
    for index, (name, row) in enumerate(zip(_COUPLINGS, rows, strict=True)):
        figure.add_bar(
            x=list(map(_name, row)),
            y=[each.cost for each in row],
            name=name,
            marker={"color": style.series_colour(index), "opacity": 0.75},
            error_y=_down_to_bounds(row),
        )
    caption = (
        f"The controls are X and Z on each qubit and one coupling, at {_ratio(xx[0])}, with the "
        f"{phase_text(xx[0].request.phase)}. Strength is the largest eigenvalue. {_RANGES}"
    )
    return Finding(answer, details, figure, caption)


def _cheaper(row: Sequence[Synthesis], other: Sequence[Synthesis]) -> list[str]:
    return [_name(a) for a, b in zip(row, other, strict=True) if a.cost < b.cost]


def _down_to_bounds(row: Sequence[Synthesis]) -> dict[str, object]:
    gaps = [each.cost - each.lower_bound for each in row]
    return {"array": [0] * len(row), "arrayminus": gaps, "symmetric": False, "thickness": 1}


def _name(result: Synthesis) -> str:
    return _NAMES.get(result.request.target.label, result.request.target.label)


def _ratio(result: Landscape | Synthesis) -> str:
    return f"r = {style.ratio_text(result.request.r)}"


def _span(results: Sequence[Synthesis]) -> str:
    first, last = (style.ratio_text(each.request.r) for each in (results[0], results[-1]))
    return f"{len(results)} of the values shown, from r = {first} to {last}"


def _listed(names: Sequence[str]) -> str:
    *others, last = names or ["no gate"]
    return f"{', '.join(others)} and {last}" if others else last
