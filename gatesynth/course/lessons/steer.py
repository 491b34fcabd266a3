"""Drive one qubit to a target by hand.

The cheapest way from |0⟩ to a state in the x–z plane is U(t) = exp(ictY)·exp(-it(X + cY)), whose
controls (cos 2ct, sin 2ct) turn at a steady rate. The state is back in that plane when
t·√(1 + c²) = π/2, at the polar angle α = π − 2ct.
"""

from random import Random

import numpy as np

from gatesynth.course import qubit
from gatesynth.course.figure import Figure, Knob, Snapshot
from gatesynth.course.lesson import Discussion, Exercise, Lesson, Scene, Slip
from gatesynth.course.plot import Line
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse

# The polar angle of each target.
TARGETS = {"plus": np.pi / 2, "one": np.pi, "near": np.pi / 5}
# A state has arrived when it is within this angle of the target.
REACH = 0.12
# The left edge, the bottom edge and the side.
PAD = (-0.6, -0.8, 2.4)
_TARGET = Knob(
    "target", "Target", {"plus": "|+⟩", "one": "|1⟩", "near": "Close to |0⟩"}, "plus", buttons=True
)


def least_cost(alpha: float) -> float:
    return float(np.sqrt(alpha * (2 * np.pi - alpha)) / 2)


def cheapest(alpha: float) -> Pulse:
    return qubit.arc(least_cost(alpha), np.pi - alpha)


def _state(alpha: float) -> Array:
    return np.array([np.sin(alpha), 0, np.cos(alpha)])


def _frame(target: str) -> Snapshot:
    alpha, turn = TARGETS[target], np.linspace(0, 2 * np.pi, 25)
    around = np.outer(_state(alpha + np.pi / 2), np.cos(turn)) + np.outer([0, 1, 0], np.sin(turn))
    across, up, _ = qubit.VIEW @ (np.cos(REACH) * _state(alpha)[:, None] + np.sin(REACH) * around)
    return Snapshot(
        f"The cheapest pulse to this target costs **{least_cost(alpha):.2f}**.",
        [[], [Line(across, up, "red", width=2.5, style="shaded")]],
        {
            "pad": PAD,
            "view": qubit.VIEW.tolist(),
            "radius": 1 / (2 * qubit.MARGIN),
            "target": _state(alpha).tolist(),
            "reach": REACH,
            "least": least_cost(alpha),
            "cheapest": cheapest(alpha).angles.round(6).tolist(),
        },
    )


def scenes() -> list[Scene]:
    far, near = TARGETS["one"], TARGETS["near"]
    figure = Figure(
        "A square pad, on which you draw a pulse of X and Z, and the Bloch sphere. The state "
        "starts at the top of the sphere, and a ring marks the target.",
        [qubit.pad(*PAD), qubit.sphere()],
        [_TARGET],
        _frame,
        steered=True,
    )
    return [
        Scene(
            "Move the state to the target",
            """
            Draw a line on the square pad, and the blue dot on the sphere moves. **Bring that dot
            into the red ring.** Then try again with a shorter line.
            """,
            figure,
            r"""
            The state of a qubit is a point on the [Bloch sphere](term:). Its coordinates x, y and
            z are the mean values of the Pauli matrices X, Y and Z.

            To move the state, a laboratory switches on a [Hamiltonian](term:) H. After a time t,
            the state has been multiplied by $e^{-iHt}$. You have two [controls](term:control), X
            and Z, and the velocity of your hand sets their strengths: $H = v_x X + v_z Z$.

            The line that you draw is a [pulse](term:), and its length is its [cost](term:). This
            course is about finding the cheapest pulse.
            """,
            Discussion(
                f"On the sphere, the target “Close to |0⟩” is {far / near:.0f} times nearer to the "
                f"start than |1⟩ is. Why is it not {far / near:.0f} times cheaper?",
                f"""
                The direct way there is a rotation about y, and Y is not one of your controls. You
                must make a detour. It costs {least_cost(near):.2f}, while |1⟩ costs
                {least_cost(far):.2f}. Which states are cheap depends on the controls that you have.
                """,
            ),
            {
                "What are |0⟩, |1⟩ and |+⟩?": """
                A state is a column of two complex numbers. |0⟩ is the column (1, 0), and |1⟩ is
                (0, 1). They are the eigenvectors of Z, at the top and the bottom of the sphere.
                The state |+⟩ = (|0⟩ + |1⟩)/√2 is an eigenvector of X, and lies on the x axis.
                """
            },
        )
    ]


def exercise(random: Random) -> Exercise:
    x, z, back = random.randint(2, 9), random.randint(2, 9), random.randint(2, 9)
    first, second = random.randint(2, 6) / 10, random.randint(2, 6) / 10
    pulse = Pulse(qubit.SYSTEM, np.array([first, second]), np.array([[x, z], [0, -back]]))
    return Exercise(
        f"You apply H = {x}X + {z}Z for a time {first}, and then H = −{back}Z for a time {second}. "
        "What is the cost of this pulse?",
        pulse.cost,
        r"The pen moves at the speed $\sqrt{v_x^2 + v_z^2}$. Add the lengths of the two strokes.",
        slips=(
            Slip(
                (x + z) * first + back * second,
                "X and Z act together, so the first stroke is a diagonal. Use Pythagoras' theorem.",
            ),
            Slip(
                pulse.cost - 2 * back * second,
                "A length is never negative: a stroke along −Z adds to the cost too.",
            ),
        ),
    )


LESSON = Lesson(
    name="steer",
    label="Steer",
    title="Steer a qubit",
    point="A pulse moves the state of a qubit, and its cost is the length of a line.",
    minutes=5,
    core=True,
    knobs=[_TARGET],
    scenes=scenes,
    exercise=exercise,
    references=["nielsen2010"],
)
