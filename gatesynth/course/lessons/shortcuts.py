"""Complexity grows linearly along exp(-it·XX), until a shorter way appears.

One pulse runs XX for the time t. Another uses that exp(-iπ/2·XX) is X on each qubit, up to a
phase: it makes that with the cheap controls, and at once runs XX backwards for π/2 − t.
"""

from random import Random

import contourpy
import numpy as np

from gatesynth import engine
from gatesynth.course.figure import Figure, Knob, Snapshot, parts_of_pi
from gatesynth.course.lesson import Discussion, Exercise, Lesson, Scene, Slip
from gatesynth.course.plot import Axis, Dots, Line, Plot, Shading, angle_axis, joined, ring
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem

RATIO = 1 / 3
_TIME = Knob.over("t", "Time t", (f"{k / 20:g}" for k in range(1, 32)), "0.5")
_ROW = Knob.over_angles("row", "Cut at b", parts_of_pi(40, 20), "0")


def request() -> LandscapeRequest:
    quarter = {"x_range": "0,pi/2", "y_range": "0,pi/2", "resolution": 21}
    return LandscapeRequest.parse(method="geodesic", r=RATIO, phase="free", **quarter)


def rivals(t: float, r: float = RATIO) -> tuple[Pulse, Pulse]:
    """The direct pulse, and the shortcut."""
    system = ControlSystem.priced(("XI", "IX", "XX"), r)
    direct, shortcut = np.array([[[0, 0, t]], [[np.pi / 2, np.pi / 2, t - np.pi / 2]]])
    return Pulse.from_angles(system, direct), Pulse.from_angles(system, shortcut)


def crossing(r: float = RATIO) -> float:
    """The t at which they cost the same: (t/r)² = ((π/2 − t)/r)² + π²/2."""
    return np.pi / 4 + np.pi * r**2 / 2


def _race(found: Landscape) -> Scene:
    times = np.array([0, *_TIME.choices], float)
    direct, shortcut = np.array([[pulse.cost for pulse in rivals(t)] for t in times]).T

    def frame(time: str) -> Snapshot:
        k = list(_TIME.choices).index(time) + 1
        winner = "direct pulse" if direct[k] <= shortcut[k] else "shortcut"
        return Snapshot(
            f"The direct pulse costs {direct[k]:.3f}, and the shortcut costs {shortcut[k]:.3f}. "
            f"The **{winner}** is cheaper.",
            [
                [
                    Line(times[: k + 1], direct[: k + 1], "blue", "direct pulse"),
                    Line(times[: k + 1], shortcut[: k + 1], "orange", "shortcut", style="dashed"),
                    ring(times[k], min(direct[k], shortcut[k])),
                ]
            ],
        )

    searched = Dots(found.x, found.cost[0], "grey", "best of a numerical search", 3)
    return Scene(
        "Two pulses compete",
        "**Let the time run**, and find the moment at which the other pulse becomes cheaper.",
        Figure(
            "Cost against time for two pulses that make the same gate. The cost of the direct "
            "pulse rises in a straight line, that of the shortcut falls, and the two cross.",
            [Plot(Axis("time t", 0, np.pi / 2), Axis("cost", 0, 5.4), [searched], aspect=1.6)],
            [_TIME],
            frame,
        ),
        r"""
        Leave H = XX on for a time t. The **direct pulse** for this gate costs t/r. Here r = 1/3.

        But at t = π/2 the gate is just X on each qubit, up to a [global phase](term:). That gives
        a **shortcut**: apply π/2 of XI and of IX, and at the same time run XX backwards for
        π/2 − t. By Pythagoras' theorem, its cost is

        $$\sqrt{2(\pi/2)^2 + (\pi/2 - t)^2/r^2}.$$

        Both pulses are [geodesics](term:geodesic), but only the cheaper one can give the
        complexity.
        """,
    )


def _ridges(found: Landscape) -> Scene:
    top = float(found.cost.max())
    contours = contourpy.contour_generator(found.x, found.y, found.cost, line_type="Separate")
    curves = [np.asarray(each).T for c in np.arange(0.4, top, 0.4) for each in contours.lines(c)]
    marks: list[Shading | Line] = [
        Shading(found.cost, top, "cost"),
        Line.through(joined(curves), "white", width=0.7),
    ]

    def frame(row: str) -> Snapshot:
        j = list(_ROW.choices).index(row)
        costs = found.cost[j]
        return Snapshot(
            f"Along this cut, the cost peaks at **{costs.max():.2f}**, near "
            f"a = {found.x[costs.argmax()]:.2f}.",
            [
                [Line(found.x[[0, -1]], found.y[[j, j]], "red", "the cut", 4)],
                [Line(found.x, costs, "red"), Dots(found.x, costs, "red", radius=3)],
            ],
        )

    a, b = angle_axis("a, along XX", 0, np.pi / 2), angle_axis("b, along YY", 0, np.pi / 2)
    return Scene(
        "Where two pulses tie, the map has a ridge",
        "The curve shows the cost along the red line. **Move that line up the map**, and follow "
        "the peak.",
        Figure(
            "A map of the cost of two-qubit gates, and the cost along one horizontal cut through "
            "it. The cut has a sharp peak where it crosses a ridge of the map.",
            [Plot(a, b, marks, aspect=1), Plot(a, Axis("cost", 0, 1.08 * top), aspect=1)],
            [_ROW],
            frame,
        ),
        r"""
        Each point of the map is a gate, $e^{-i(a\,XX + b\,YY)}$, and dark means cheap. Such a map
        is called a [landscape](term:). The first figure followed its bottom edge.

        Where two different pulses cost the same, the landscape has a [ridge](term:). The cost is
        continuous across a ridge, but the best pulse changes suddenly.
        """,
        Discussion(
            "The cost of the direct pulse grows without end. Can the complexity of a gate do that?",
            f"""
            No. The gates on a fixed number of qubits form a bounded space, so a shortcut must
            appear. Along XX the cost peaks at {crossing() / RATIO:.2f}, and at t = π the gate is
            the identity again. On many qubits, Brown and Susskind conjecture that the growth
            usually lasts for an exponentially long time.
            """,
        ),
    )


def scenes() -> list[Scene]:
    found = engine.solve(request())
    return [_race(found), _ridges(found)]


def exercise(random: Random) -> Exercise:
    price = random.choice([each for each in range(16, 61) if abs(each - 30) > 6]) / 10
    return Exercise(
        f"Take r = 1/{price:g}. What is the cost of the direct pulse, at the moment when the "
        "shortcut ties with it?",
        rivals(crossing(1 / price), 1 / price)[0].cost,
        "The text under the first figure gives both costs. Set them equal, and square both sides.",
        slips=(Slip(crossing(1 / price), "That is the time t of the tie. The cost is t/r."),),
    )


LESSON = Lesson(
    name="shortcuts",
    label="Shortcuts",
    title="Complexity grows until a shortcut appears",
    point="Under a constant Hamiltonian, complexity grows linearly, but not for ever.",
    minutes=6,
    knobs=[_TIME, _ROW],
    requests=lambda: [request()],
    scenes=scenes,
    exercise=exercise,
    references=["brown2018", "dowling2008"],
)
