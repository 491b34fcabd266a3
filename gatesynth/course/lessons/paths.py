"""Gates, their complexity and the global phase, on the turns exp(-iθY) with the controls X and Z.

The geodesics are U(t) = exp(ictY)·exp(-it(X + cY)). At t·√(1 + c²) = π that is the turn of
θ = π − ct, so an arc of length √(θ(2π − θ)) makes it. The turn of θ − π is the same gate.
"""

from random import Random

import numpy as np
from numpy.typing import ArrayLike

from gatesynth.course import qubit
from gatesynth.course.figure import Figure, Knob, Snapshot, parts_of_pi
from gatesynth.course.lesson import Discussion, Exercise, Lesson, Scene, Slip
from gatesynth.course.plot import Axis, Dots, Line, Mark, Plot, angle_axis, ring
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem
from gatesynth.reading.scalars import parse_number

_ANGLES = ("pi/16", *parts_of_pi(8, 8)[1:])
_DONE = Knob("done", "Pulse applied", {str(k): f"{k / 18:.0%}" for k in range(19)}, "0")
_THETA = Knob.over_angles("theta", "Angle θ", _ANGLES, "pi/4")
_ROUTE = Knob("route", "Pulse", {"turns": "Three turns", "best": "Cheapest"}, "best", buttons=True)
_TURN = Knob.over_angles("turn", "Angle θ", parts_of_pi(16, 16), "pi/4")


def three_turns(theta: float) -> Pulse:
    """Rotate y onto x, turn about x, and rotate back."""
    return Pulse.from_angles(qubit.SYSTEM, np.array([[0, -np.pi / 4], [theta, 0], [0, np.pi / 4]]))


def arc_cost(theta: ArrayLike) -> Array:
    theta = np.asarray(theta)
    return np.sqrt(theta * (2 * np.pi - theta))


def least_cost(theta: float) -> float:
    """C₀, for 0 ≤ θ ≤ π."""
    return float(arc_cost(min(theta, np.pi - theta)))


def cheapest(theta: float) -> Pulse:
    """Past π/2, the mirror image of the arc for π − θ turns the other way."""
    bend = 2 * (np.pi - theta) if theta <= np.pi / 2 else -2 * theta
    return qubit.arc(least_cost(theta), bend)


def _two_states(pulse: Pulse) -> list[Mark]:
    return [
        *qubit.on_sphere(pulse, qubit.ZERO, "blue", "path of |0⟩"),
        *qubit.on_sphere(pulse, qubit.PLUS, "orange", "path of |+⟩"),
    ]


def _on_pad(pulse: Pulse) -> list[Mark]:
    x, z = qubit.pad_curve(pulse)
    return [Line(x, z, "green", "the pulse"), Dots(x[-1], z[-1], "green", radius=6)]


def _gate() -> Scene:
    whole = three_turns(np.pi / 4)
    steps = np.repeat(whole.angles / 6, 6, axis=0)
    stages = (
        "Nothing has happened yet. This gate is the **identity**.",
        "First stroke, −Z: the sphere rotates about z, so |0⟩ stays where it is.",
        "Second stroke, +X: the sphere rotates about x.",
        "Third stroke, +Z: the sphere rotates back about z.",
    )
    end = "|0⟩ has gone to |+⟩, and |+⟩ to |1⟩. In all, the sphere has rotated by **90° about y**."

    def frame(done: str) -> Snapshot:
        pulse = Pulse.from_angles(qubit.SYSTEM, steps[: int(done)])
        caption = end if int(done) == len(steps) else stages[-(-int(done) // 6)]
        return Snapshot(caption, [_on_pad(pulse), _two_states(pulse)])

    ahead = Line.through(qubit.pad_curve(whole), "grey", width=1.5, style="dashed")
    return Scene(
        "A gate rotates the whole sphere",
        "**Run the pulse to its end**, and follow two states. About which axis has the sphere "
        "rotated in the end?",
        Figure(
            "A pulse of three straight strokes on the pad, and the paths of the states |0⟩ and "
            "|+⟩ on the Bloch sphere.",
            [qubit.pad_for([whole], [ahead]), qubit.sphere()],
            [_DONE],
            frame,
        ),
        r"""
        A pulse moves all states at once: it rotates the sphere like a rigid ball. What it has done
        in the end is called a [gate](term:).

        We call the gate $e^{-i\theta Y}$ a [turn](term:) of θ about y. It rotates the sphere by
        2θ, twice the angle in the formula.

        You have no control Y, yet three turns make this gate: −π/4 about z, then θ about x, then
        π/4 about z. Here θ = π/4.
        """,
    )


def _complexity() -> Scene:
    routes = {
        angle: {"turns": three_turns(parse_number(angle)), "best": cheapest(parse_number(angle))}
        for angle in _ANGLES
    }

    def frame(angle: str, route: str) -> Snapshot:
        pulses = routes[angle]
        other = qubit.pad_curve(pulses["turns" if route == "best" else "best"])
        return Snapshot(
            f"Three turns cost **{pulses['turns'].cost:.3f}**. The cheapest pulse costs "
            f"**{pulses['best'].cost:.3f}**, and makes the same gate.",
            [
                [
                    Line.through(other, "grey", "the other pulse", 1.5, "dashed"),
                    *_on_pad(pulses[route]),
                ],
                _two_states(pulses[route]),
            ],
        )

    pad = qubit.pad_for([pulse for pair in routes.values() for pulse in pair.values()])
    return Scene(
        "Many pulses make the same gate",
        "**Switch between the two pulses.** Do the two states end in the same places? Then try "
        "other angles.",
        Figure(
            "Two pulses for a turn about y: three straight strokes, and a shorter circular arc. "
            "On the Bloch sphere they carry two states along different paths to the same ends.",
            [pad, qubit.sphere()],
            [_THETA, _ROUTE],
            frame,
        ),
        """
        The two lines end at different places on the pad, but they rotate the sphere in the same
        way. The curved one is the shortest pulse that does so.

        The least cost of any pulse that makes a gate is the gate's [complexity](term:), **C₀**.

        A path is a [geodesic](term:) if each short piece of it is as short as possible. The
        cheapest pulse is always a geodesic. The reverse is not true: on a globe, the long way
        around the equator is a geodesic too.
        """,
    )


def _phase() -> Scene:
    angles, about_y = np.linspace(0, np.pi, 129), ControlSystem.priced(["Y"])
    curves = [
        Line(angles, arc_cost(angles), "green", "rotating forwards", 2.5),
        Line(angles, arc_cost(np.pi - angles), "grey", "rotating backwards", 2.5, "dashed"),
    ]

    def frame(angle: str) -> Snapshot:
        theta = parse_number(angle)
        return Snapshot(
            f"The sphere is rotated by **{np.degrees(2 * theta):g}°**. The complexity of this gate "
            f"is **{least_cost(theta):.3f}**.",
            [
                [ring(theta, least_cost(theta))],
                _two_states(Pulse.from_angles(about_y, np.array([[theta]]))),
            ],
        )

    costs = Plot(angle_axis("angle θ of the turn", 0, np.pi), Axis("cost", 0, 3.5), curves, 1)
    tiny = 0.001
    return Scene(
        "The global phase does not count",
        "**Raise θ all the way to π.** Where do the two states end? What should that gate cost?",
        Figure(
            "The complexity of a turn about y rises from zero to a peak at θ = π/2, and falls "
            "back to zero at θ = π, where the Bloch sphere has made a full rotation.",
            [costs, qubit.sphere()],
            [_TURN],
            frame,
        ),
        r"""
        At θ = π the sphere has rotated by 360°, and every state is back in its place. Yet the
        matrix is $e^{-i\pi Y} = -I$, not I.

        A factor such as −1 or i that multiplies the whole matrix is a [global phase](term:). No
        measurement can detect it. **In this course, gates that differ only by a global phase are
        the same gate.**

        So this gate costs nothing. Beyond θ = π/2, it is cheaper to rotate backwards.
        """,
        Discussion(
            f"A turn of {tiny} about x costs {tiny}. Is a turn of {tiny} about y about as cheap?",
            rf"""
            No. Up to θ = π/2, a turn about y has the complexity $\sqrt{{\theta(2\pi - \theta)}}$,
            which rises very steeply from zero. For θ = {tiny} it is {least_cost(tiny):.3f}, which
            is {least_cost(tiny) / tiny:.0f} times as much. The next lesson shows why.
            """,
        ),
    )


def exercise(random: Random) -> Exercise:
    theta = random.randint(11, 299) / 100
    return Exercise(
        f"What is the cost of the pulse of three turns, for θ = {theta}?",
        three_turns(theta).cost,
        "The first figure's text lists the three turns. Add their lengths on the pad.",
        slips=(
            Slip(theta, "The two turns about z do not cancel in the cost. Each has a length."),
            Slip(theta + np.pi / 4, "There are two turns about z: one before, and one after."),
            Slip(2 * theta + np.pi, "The cost of a turn is θ, although the sphere rotates by 2θ."),
        ),
    )


LESSON = Lesson(
    name="paths",
    label="Gates and paths",
    title="A gate is a path, and its cost is a length",
    point="The complexity of a gate is the length of the shortest pulse that makes it.",
    minutes=8,
    core=True,
    knobs=[_DONE, _THETA, _ROUTE, _TURN],
    scenes=lambda: [_gate(), _complexity(), _phase()],
    exercise=exercise,
    references=["nielsen2010", "nielsen2006"],
)
