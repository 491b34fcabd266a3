"""A small loop of X and Z turns about y by twice its area, so a small turn costs a square root."""

import math
from random import Random

import numpy as np

from gatesynth.course import qubit
from gatesynth.course.figure import Figure, Knob, Snapshot
from gatesynth.course.lesson import Discussion, Exercise, Lesson, Scene, Slip
from gatesynth.course.lessons.paths import arc_cost, least_cost
from gatesynth.course.plot import Axis, Dots, Line, Plot
from gatesynth.model.pauli import coordinates
from gatesynth.model.pulse import Pulse

_SIDE = Knob.over("side", "Side s", ("0.01", *(f"{k / 40:g}" for k in range(1, 21))), "0.2")
_SMALL = Knob.over("small", "Angle θ", (0.001, 0.004, 0.01, 0.04, 0.1, 0.2, 0.3, 0.4), "0.4")


def square_loop(side: float) -> Pulse:
    """+X, +Z, −X and −Z, each for the time `side`: they cancel but for their bracket."""
    return Pulse.from_angles(qubit.SYSTEM, side * np.array([[1, 0], [0, 1], [-1, 0], [0, -1]]))


def turn_about_y(pulse: Pulse) -> float:
    """The coefficient of Y in H, where the one-qubit pulse makes exp(-iH)."""
    gate = pulse.unitary()
    angle = np.arccos(np.clip(np.trace(gate).real / 2, -1, 1))
    return float(coordinates(1j * gate)[2] / np.sinc(angle / np.pi))


def _loop() -> Scene:
    def frame(side: str) -> Snapshot:
        loop = square_loop(float(side))
        return Snapshot(
            f"The loop costs **{loop.cost:.3g}**, and turns about y by "
            f"**{turn_about_y(loop):.2g}**.",
            [
                [Line.through(qubit.pad_curve(loop), "green", "the pulse", style="shaded")],
                qubit.on_sphere(loop, qubit.ZERO, "blue", "path of |0⟩"),
            ],
        )

    return Scene(
        "The pen returns, but the qubit does not",
        "This pulse is a closed square. **Halve its side, from 0.2 to 0.1.** By what factor does "
        "the cost fall? By what factor does the turn fall?",
        Figure(
            "A square loop on the pad. On the Bloch sphere, the path of |0⟩ does not close: it "
            "ends a little way towards |+⟩.",
            [qubit.pad_for([square_loop(0.5)]), qubit.sphere()],
            [_SIDE],
            frame,
        ),
        """
        The pulse applies +X, +Z, −X and −Z, each for a time s. The four strokes do not cancel,
        because the order of X and Z matters.

        What is left over is their [bracket](term:), or commutator:

        $$[Z, X] = ZX - XZ = 2iY.$$

        So a small square makes a turn about y, of about $\\theta = 2s^2$. A car parks sideways in
        the same way: it combines two motions that it has, to get one that it lacks.
        """,
    )


def _square_root() -> Scene:
    angles = 0.4 * np.linspace(0, 1, 60) ** 2
    curves = [
        Line(angles, arc_cost(angles), "orange", "a turn about y"),
        Line(angles, angles, "blue", "a turn about x", style="dashed"),
    ]

    def frame(angle: str) -> Snapshot:
        theta = float(angle)
        cost = least_cost(theta)
        return Snapshot(
            f"About x, the turn costs {angle}. About y it costs {cost:.3f}, which is "
            f"**{cost / theta:.1f} times** as much.",
            [[Dots(theta, cost, "orange", radius=7), Dots(theta, theta, "blue", radius=7)]],
        )

    return Scene(
        "A small turn about y is expensive",
        "**Make the angle smaller**, and compare the two costs.",
        Figure(
            "Complexity against the angle of a turn. About x it is a straight line. About y it is "
            "a square-root curve, which rises vertically from zero.",
            [Plot(Axis("angle θ of the turn", 0, 0.4), Axis("complexity C₀", 0, 1.7), curves, 1.6)],
            [_SMALL],
            frame,
        ),
        r"""
        The cost of a loop is its perimeter, 4s. The turn that it makes is twice its area, $2s^2$.
        To make a turn 4 times smaller, you shrink the loop only by a factor of 2.

        So a turn about y costs a multiple of $\sqrt\theta$, while a turn about x costs only θ. For
        a small angle, the square root is far larger. **A gate can be very close to the identity,
        and still be hard to make.**
        """,
        Discussion(
            "Is a square the best shape for the loop?",
            rf"""
            No. A circle encloses the same area with a shorter perimeter. For a small θ the square
            costs ${4 / math.sqrt(2):.2f}\sqrt\theta$, and the circle costs
            ${math.sqrt(2 * math.pi):.2f}\sqrt\theta$. That is why the cheapest pulses of the last
            lesson were arcs of circles.
            """,
        ),
    )


def exercise(random: Random) -> Exercise:
    theta = random.randint(21, 99) / 100_000
    side = math.sqrt(theta / 2)
    return Exercise(
        f"A square loop makes a turn of θ = {theta} about y. What is the cost of the loop?",
        square_loop(side).cost,
        "Find the side s from θ = 2s². The cost is the perimeter.",
        slips=(
            Slip(side, "That is the length of one side. The loop has four."),
            Slip(4 * math.sqrt(theta), "The turn is twice the area: θ = 2s²."),
        ),
    )


LESSON = Lesson(
    name="brackets",
    label="Brackets",
    title="Brackets: why a small turn can be expensive",
    point="Two controls make a third direction, but its cost is the square root of the angle.",
    minutes=6,
    core=True,
    knobs=[_SIDE, _SMALL],
    scenes=lambda: [_loop(), _square_root()],
    exercise=exercise,
    references=["montgomery2002"],
)
