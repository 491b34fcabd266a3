"""Brackets of brackets: a small turn in a direction of depth k costs the k-th root of its angle."""

import itertools
from random import Random

import numpy as np

from gatesynth import api, engine
from gatesynth.course.figure import Figure, Knob, Snapshot
from gatesynth.course.lesson import Discussion, Exercise, Lesson, Scene, Slip
from gatesynth.course.plot import Axis, Colour, Dots, Label, Line, Mark, Plot
from gatesynth.engine.requests import GateRequest
from gatesynth.model.arrays import Array

DIRECTIONS: dict[str, Colour] = {"XX": "blue", "Y": "orange", "YY": "green"}
ANGLES = np.array([0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 0.7])
PRICE = 1.3
_DEPTHS = {name: k for name, k in api.lie_closure("XI,ZI,IX,IZ,XX").pauli_depths().items() if k}
_DEPTH = Knob.over("depth", "Depth", range(1, max(_DEPTHS.values()) + 1), "1")
_FIT = Knob.over("fit", "Fit angles up to", ANGLES[2:], "0.01")


def requests(direction: str) -> list[GateRequest]:
    return [GateRequest.parse(f"exp(-i*{angle}*{direction})", r=f"1/{PRICE}") for angle in ANGLES]


def costs_along(direction: str) -> Array:
    return np.array([engine.solve(ask).cost for ask in requests(direction)])


def power_law(costs: Array, largest: float) -> tuple[float, float]:
    """The factor and the power of cost = factor · angle^power, fitted up to the `largest` angle."""
    fitted = largest >= ANGLES
    power, intercept = np.polyfit(np.log(ANGLES[fitted]), np.log(costs[fitted]), 1)
    return float(np.exp(intercept)), float(power)


def _nesting() -> Scene:
    places = {
        first + second: (column, -row)
        for (row, first), (column, second) in itertools.product(enumerate("IXYZ"), repeat=2)
        if first + second != "II"
    }

    def tile(name: str, depth: int) -> Line:
        x, y = np.array(places[name])[:, None] + 0.42 * np.array(
            [[-1, 1, 1, -1, -1], [-1, -1, 1, 1, -1]]
        )
        if _DEPTHS[name] == depth:
            return Line(x, y, "orange", "new at this depth", 4, "shaded")
        if _DEPTHS[name] < depth:
            return Line(x, y, "blue", "reached before", 1.5, "shaded")
        return Line(x, y, "grey", "not reached yet", 1, "dashed")

    def frame(depth: str) -> Snapshot:
        new = [name for name in places if _DEPTHS[name] == int(depth)]
        reached = sum(_DEPTHS[name] <= int(depth) for name in places)
        return Snapshot(
            f"Depth {depth} gives **{', '.join(new)}**. That makes {reached} of the {len(places)}.",
            [[tile(name, int(depth)) for name in places]],
        )

    names = [Label(x, y, name) for name, (x, y) in places.items()]
    return Scene(
        "Brackets of brackets reach every direction",
        "Two qubits have 15 directions, and only five are controls. **Raise the depth** until all "
        "of them are reached.",
        Figure(
            "A table of the 15 products of Pauli matrices on two qubits. More of them are marked "
            "as the depth grows, until all are.",
            [Plot(Axis("", -0.5, 3.5), Axis("", -3.5, 0.5), names, aspect=1.2, bare=True)],
            [_DEPTH],
            frame,
        ),
        r"""
        A small loop of two controls makes their [bracket](term:). For example,
        $[IZ, XX] = 2i\,XY$. That loop can itself be one side of a larger loop, which makes a
        bracket of a bracket:

        $$[ZI, [IZ, XX]] = -4\,YY.$$

        The number of controls in the shortest such formula is the [depth](term:) of a direction.
        So XX has depth 1, XY has depth 2, and YY has depth 3. Since all 15 directions are reached,
        these five controls can make every two-qubit gate.
        """,
    )


def _slopes() -> Scene:
    costs = {direction: costs_along(direction) for direction in DIRECTIONS}

    def frame(largest: str) -> Snapshot:
        marks: list[Mark] = []
        slopes, used = [], float(largest) >= ANGLES
        for direction, colour in DIRECTIONS.items():
            factor, power = power_law(costs[direction], float(largest))
            slopes.append(f"**{power:.3f}** for {direction}")
            marks += [
                Line(ANGLES, factor * ANGLES**power, colour, width=2),
                Dots(ANGLES[used], costs[direction][used], colour),
                Dots(ANGLES[~used], costs[direction][~used], colour, style="hollow"),
            ]
        return Snapshot(f"The slopes are {', '.join(slopes)}. Hollow dots are not fitted.", [marks])

    names = [Label(8e-5, costs[name][0], name, each, "end") for name, each in DIRECTIONS.items()]
    axes = Axis("angle of the turn", 2e-5, 1, log=True), Axis("best cost found", 5e-5, 9, log=True)
    xx, yy = costs["XX"], costs["YY"]
    return Scene(
        "Deeper directions are more expensive",
        "**Fit only the smallest angles**, and read the three slopes. Which simple fractions are "
        "they close to?",
        Figure(
            "Cost against angle, on logarithmic axes. The turns about XX, Y and YY lie on straight "
            "lines with the slopes 1, one half and one third.",
            [Plot(*axes, names, aspect=1.5)],
            [_FIT],
            frame,
        ),
        rf"""
        On both axes, each grid line is ten times the one before. On such axes, a cost that grows
        as $\theta^p$ is a straight line with the slope p.

        A loop of size s at depth k makes a turn of about $s^k$. So **a small turn at depth k costs
        a multiple of** $\theta^{{1/k}}$. XX has depth 1, Y on a single qubit has depth 2, and YY
        has depth 3.

        In this figure the coupling has the [price](term:) 1/r = {PRICE}, so a turn of θ about XX
        costs {PRICE} θ.
        """,
        Discussion(
            "You need a turn about YY that is 10 times smaller. How much cheaper is it?",
            f"""
            Only about {10 ** (1 / 3):.2f} times, which is the cube root of 10. From θ =
            {ANGLES[2]} to θ = {ANGLES[0]}, the best cost found falls from {yy[2]:.3f} to
            {yy[0]:.3f}. At that smallest angle a turn about XX costs {xx[0]:.5f}, so YY is about
            {round(yy[0] / xx[0], -2):,.0f} times as expensive.
            """,
        ),
    )


def exercise(random: Random) -> Exercise:
    depth, cost, factor = random.randint(3, 5), random.randint(21, 89) / 100, random.randint(11, 99)
    return Exercise(
        f"A small turn in a direction of depth {depth} costs {cost}. What is the cost of a turn "
        f"in the same direction that is {factor} times smaller?",
        cost / factor ** (1 / depth),
        "The cost is proportional to a root of the angle. The depth says which root.",
        slips=(
            Slip(cost / factor, "Only at depth 1 is the cost proportional to the angle."),
            Slip(cost / factor**0.5, f"The square root is for depth 2. Here the depth is {depth}."),
        ),
    )


LESSON = Lesson(
    name="depth",
    label="Deeper brackets",
    title="Brackets of brackets",
    point="The more brackets a direction needs, the more a small turn in that direction costs.",
    minutes=7,
    knobs=[_DEPTH, _FIT],
    requests=lambda: [ask for direction in DIRECTIONS for ask in requests(direction)],
    scenes=lambda: [_nesting(), _slopes()],
    exercise=exercise,
    references=["montgomery2002"],
)
