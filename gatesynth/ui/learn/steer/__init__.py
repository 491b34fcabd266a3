"""The opening lesson: drive one qubit to a target by hand."""

from collections.abc import Sequence
from random import Random

import numpy as np

from gatesynth.engine.requests import Request
from gatesynth.model.pulse import Pulse
from gatesynth.ui.common import fields
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.learn import frame, qubit
from gatesynth.ui.learn.quiz import Exercise, Question
from gatesynth.ui.learn.steer import numbers
from gatesynth.ui.learn.steer.figure import show_steering

LABEL, TITLE = "Steer", "Steer it yourself"
VIEW = {"target": Parameter.choice(*numbers.TARGETS)}
_TARGETS = {"plus": "|+⟩", "one": "|1⟩", "near": "Close to |0⟩"}


def shipped() -> Sequence[Request]:
    return []


def show(link: Link) -> Question:
    figure, text = frame.open_screen(
        "Steer the sphere's blue dot into the red ring, with a short line."
    )
    with figure:
        show_steering(link.value("target"))
    frame.tell(
        text,
        r"""
        The ball is the **Bloch sphere**. A qubit's state is a point on it, whose x, y and z are
        the mean values of X, Y and Z. You start at |0⟩, where z = 1; at |+⟩, x = 1.

        A laboratory moves a qubit by switching on a **Hamiltonian** H, the matrix of its energy.
        In a time t that multiplies the state by $e^{-iHt}$. You have two **controls**, X and Z,
        and your hand sets their strengths: ${H = v_x X + v_z Z}$.

        The line that your pen draws is a **pulse**, and its length is its **cost**. The cheapest
        pulse is called a **geodesic**, like the shortest route on a globe.
        """,
    )
    with text:
        fields.segments(link, "target", "Target", _TARGETS, "|+⟩ is (|0⟩ + |1⟩)/√2.")
    far, near = numbers.TARGETS["one"], numbers.TARGETS["near"]
    return Question(
        f"The target close to |0⟩ is {far / near:.0f} times nearer than |1⟩. "
        "Why is it not that much cheaper?",
        f"""
        The direct way there is a turn about y, and Y is not among your controls. You have to go
        round, so it costs {numbers.least_cost(near):.2f}, against {numbers.least_cost(far):.2f}
        for |1⟩. What is near depends on what you can do.
        """,
    )


def exercise(random: Random) -> Exercise:
    x, z, back = random.randint(2, 9), random.randint(2, 9), random.randint(2, 9)
    first, second = random.randint(2, 6) / 10, random.randint(2, 6) / 10
    pulse = Pulse(qubit.SYSTEM, np.array([first, second]), np.array([[x, z], [0, -back]]))
    return Exercise(
        f"You hold H = {x}X + {z}Z for a time {first}, and then H = −{back}Z for {second}. "
        "What does this pulse cost?",
        pulse.cost,
        r"The pen moves at the speed $\sqrt{v_x^2 + v_z^2}$. Add the two strokes' lengths.",
    )
