"""Blended steps on the paper's slice: what they take, and how near V comes to the shipped C₀."""

import math
from typing import Any

import numpy as np

from benchmarks.maxplus import in_fresh_process, measure_solve
from benchmarks.measuring import Row, timed
from gatesynth import engine
from gatesynth.analysis.ladder import ladder, mean_error
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.methods.maxplus.options import problem_of
from gatesynth.model.arrays import Array

RATIOS = ("1/1.3", "1/3")
# Each aim's settings, its greatest mean error, and its greatest multiple of the default's time.
AIMS: list[tuple[dict[str, Any], float, int]] = [
    ({"blend": 3}, 0.13, 2),
    ({"blend": 8, "epsilon": 0.15}, 0.05, 10),
]


def _exact(request: LandscapeRequest) -> Array:
    return engine.solve(LandscapeRequest.parse(method="geodesic", r=request.r)).cost


def directions() -> list[Row]:
    """Time and the whole process's peak memory, against the number of directions."""
    rows = []
    for blend in (1, 2, 3, 4, 6, 8, 11):
        request = LandscapeRequest.parse(blend=blend)
        problem = problem_of(request, request.plane)
        row: Row = {"blend": blend, "directions": problem.lattice.letter_count - 1}
        row["estimated seconds"] = engine.estimate_seconds(request)
        rows.append(row | in_fresh_process(measure_solve, problem))
    return rows


def aims() -> list[Row]:
    """The error and the time of whole solves, with no cached result and loaded kernels."""
    engine.solve(LandscapeRequest.parse(steps=2, cap=4, blend=2), cache=False)
    rows: list[Row] = []
    for r in RATIOS:
        default = LandscapeRequest.parse(r=r)
        usual, _ = timed(engine.solve, default, cache=False)
        for options, error, slowdown in AIMS:
            seconds, result = timed(engine.solve, default.replace(**options), cache=False)
            rows.append(
                {
                    "r": r,
                    "settings": ", ".join(f"{name} {value}" for name, value in options.items()),
                    "mean error": mean_error(result.cost, _exact(default)),
                    "error aimed at": error,
                    "seconds": seconds,
                    "times the default's": seconds / usual,
                    "times aimed at": slowdown,
                }
            )
    return rows


def rungs() -> list[Row]:
    """The error at each rung of the shipped ladders."""
    return [
        {"r": r, "rung": rung.label, **_errors(rung.request)}
        for r in RATIOS
        for rung in ladder(LandscapeRequest.parse(r=r))
    ]


def rates() -> list[Row]:
    """One setting is refined by factors of 2, at r = 1/1.3 and the default horizon.

    If V − V∞ goes as hᵖ, each change of the mean V is 2ᵖ times smaller than the one before. So the
    order p needs no knowledge of V∞.
    """
    series: dict[str, list[dict[str, Any]]] = {
        "blend": [{"blend": blend} for blend in (1, 2, 4, 8)],
        "tau": [{"blend": 8, "tau": 4 / steps, "steps": steps} for steps in (5, 10, 20, 40)],
        "epsilon": [
            {"blend": 8, "tau": 0.1, "steps": 40, "epsilon": epsilon}
            for epsilon in (0.4, 0.2, 0.1, 0.05)
        ],
    }
    rows: list[Row] = []
    for name, settings in series.items():
        errors = [_errors(LandscapeRequest.parse(**options)) for options in settings]
        changes = np.abs(np.diff([each["mean V − C₀"] for each in errors]))
        orders = [math.nan, math.nan, *np.log2(changes[:-1] / changes[1:])]
        for options, found, order in zip(settings, errors, orders, strict=True):
            rows.append({"setting": name, "value": options[name], **found, "order": order})
    return rows


def _errors(request: LandscapeRequest) -> dict[str, float]:
    relaxed, exact = engine.solve(request).cost, _exact(request)
    return {
        "mean error": mean_error(relaxed, exact),
        "mean V − C₀": (relaxed - exact).mean(),
        "least": (relaxed - exact).min(),
        "greatest": (relaxed - exact).max(),
    }
