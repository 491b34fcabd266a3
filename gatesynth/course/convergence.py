"""The figure in which better settings bring V to C₀, for Compare and for the paper's lesson."""

from collections.abc import Sequence

import numpy as np

from gatesynth.analysis.ladder import CAUSES, Rung, mean_error, split
from gatesynth.course.figure import Figure, Knob, Snapshot
from gatesynth.course.plot import Axis, Label, Line, Mark, Plot, Shading
from gatesynth.engine.results import Landscape
from gatesynth.model.arrays import Array
from gatesynth.plots.style import pi_ticks, tidy_number

HOW_MEASURED = (
    "Each stop of the slider changes one setting, and keeps the earlier changes. A bar is the mean "
    "fall of V when its own setting changes, so the bars add up to the mean of V − C₀. Errors of "
    "opposite sign cancel in a bar, but not in the percentage. The causes affect one another, so "
    "another order of the changes would give different bars."
)
_LONGEST_DIRECTION = 10


def knob(rungs: int) -> Knob:
    return Knob.over("rung", "Improvements to V", range(rungs), "0")


def figure(rungs: Sequence[Rung], relaxed: Sequence[Landscape], exact: Landscape) -> Figure:
    """`relaxed` has the landscape of each rung, on the grid of the `exact` one."""
    costs = [each.cost for each in relaxed]
    top = float(max(grid.max() for grid in (*costs, exact.cost)))
    whole = _means(rungs, costs, exact.cost)
    sizes = {cause: f"{CAUSES[cause].title}: {_signed(mean)}" for cause, mean in whole.items()}

    def frame(position: str) -> Snapshot:
        k = int(position)
        left = _means(rungs[k:], costs[k:], exact.cost)
        bars = [_bar(row, left[cause]) for row, cause in enumerate(whole) if cause in left]
        gap = costs[k] - exact.cost
        return Snapshot(
            f"{_change(rungs[k])} On average, V differs from C₀ by "
            f"**{mean_error(costs[k], exact.cost):.1%}**. The difference lies between "
            f"{_signed(gap.min())} and {_signed(gap.max())}.",
            [[], [Shading(costs[k], top, "cost")], bars],
        )

    low, high = min(0, *whole.values()), max(0, *whole.values())
    margin = 0.05 * (high - low) or 1.0
    fixed: list[Mark] = []
    for row, (cause, mean) in enumerate(whole.items()):
        fixed += [
            _bar(row, mean, removed=True),
            Label(low, -row - 0.3, sizes[cause], anchor="start"),
        ]
    across = Axis("mean part of V − C₀", low - margin, high + margin)
    return Figure(
        "Maps of the best exact cost C₀ and of the relaxed cost V, and a bar for each cause of "
        f"their difference. {'. '.join(sizes.values())}.",
        [
            _map(exact, "Geodesic cost C₀", Shading(exact.cost, top, "cost")),
            _map(exact, "Relaxed cost V"),
            Plot(across, Axis("cause", -len(whole), 0, {}), fixed, 1, title="Why they differ"),
        ],
        [knob(len(rungs))],
        frame,
    )


def _means(rungs: Sequence[Rung], costs: Sequence[Array], exact: Array) -> dict[str, float]:
    return {cause: float(np.mean(part)) for cause, part in split(rungs, costs, exact).items()}


def _change(rung: Rung) -> str:
    if rung.cause is None:
        at = rung.request
        settings = f"{at.steps} steps, τ = {at.tau:g}, ε = {at.epsilon:g} and blend {at.blend}"
        return f"**At the start, V has {settings}.**"
    return f"{CAUSES[rung.cause].meaning} **Now with {rung.label}.**"


def _signed(value: float) -> str:
    return tidy_number(f"{value:+.2f}") if round(value, 2) else "0.00"


def _bar(row: int, length: float, removed: bool = False) -> Line:
    x, y = [0, length, length, 0, 0], -row - np.array([0.58, 0.58, 0.9, 0.9, 0.58])
    if removed:
        return Line(x, y, "wire", "removed", 1.5)
    return Line(x, y, "orange", "still in V", 2, "shaded")


def _map(exact: Landscape, title: str, *marks: Mark) -> Plot:
    plane, axes = exact.request.plane, []
    for symbol, direction, ends in zip("ab", (plane.x, plane.y), plane.window, strict=True):
        along = f", along {direction}" if len(str(direction)) <= _LONGEST_DIRECTION else ""
        ticks = pi_ticks(*ends)
        named = dict(zip(ticks["tickvals"], ticks["ticktext"], strict=True)) if ticks else None
        axes.append(Axis(symbol + along, *ends, named))
    a, b = axes
    return Plot(a, b, marks, aspect=1, title=title)
