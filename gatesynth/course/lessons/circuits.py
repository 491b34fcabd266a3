"""From paths to circuits, and back: what a length says about a count."""

import math
from random import Random

import numpy as np

from gatesynth.course import qubit
from gatesynth.course.figure import Figure, Knob, Snapshot
from gatesynth.course.lesson import Discussion, Exercise, Lesson, Scene
from gatesynth.course.lessons import paths
from gatesynth.course.plot import Axis, Dots, Line, Plot, ring
from gatesynth.model.pulse import Pulse
from gatesynth.reading.scalars import parse_number

THETA = np.pi / 4
GATE_COUNTS = (2, 4, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64, 96, 128, 192)
_CUTS = Knob.over("cuts", "Gates N", GATE_COUNTS, "8")
_LONGEST = Knob.over_angles("longest", "Longest gate ℓ", ("pi/32", "pi/16", "pi/8", "pi/4"), "pi/4")


def cut(pulse: Pulse, gates: int) -> Pulse:
    """Pieces of equal length, each replaced by one turn about x and then one about z."""
    along = np.append(0, np.cumsum(pulse.durations))
    ends = np.linspace(0, along[-1], gates // 2 + 1)
    pieces = np.diff([np.interp(ends, along, each) for each in qubit.pad_curve(pulse)]).T
    return Pulse.from_angles(pulse.system, (pieces[:, None] * np.eye(2)).reshape(-1, 2))


def _path_to_circuit(best: Pulse, curve: Line) -> Scene:
    circuits = {count: cut(best, count) for count in GATE_COUNTS}
    errors = {count: each.error(best.unitary(), "free") for count, each in circuits.items()}

    def frame(gates: str) -> Snapshot:
        count = int(gates)
        return Snapshot(
            f"The circuit of {count} gates misses the target by **{errors[count]:.3f}**.",
            [
                [Line.through(qubit.pad_curve(circuits[count]), "blue", "the circuit", 2)],
                [ring(count, errors[count])],
            ],
        )

    dots = Dots(GATE_COUNTS, list(errors.values()), "blue", radius=3.5)
    top = 1.08 * max(errors.values())
    across = Axis("gates N", 1.6, 240, {k: str(k) for k in (2, 6, 20, 60, 200)}, log=True)
    return Scene(
        "A path gives a circuit",
        "**Cut the pulse into more and more gates**, and watch the error.",
        Figure(
            "On the pad, a staircase of turns about x and z follows a circular arc. Beside it, the "
            "error of the staircase falls towards zero as its number of gates grows.",
            [
                qubit.pad_for([best, *circuits.values()], [curve]),
                Plot(across, Axis("error", 0, top), [dots], aspect=1),
            ],
            [_CUTS],
            frame,
        ),
        f"""
        You have met two measures of a gate: the length of a pulse, and the number of gates in a
        circuit. Each tells us something about the other.

        Take the cheapest pulse for a turn of π/4 about y, and cut it into short pieces. Replace
        each piece by two gates: a turn about x, and then a turn about z.

        For large N, the error falls as 1/N. It is {errors[96]:.3f} with 96 gates, and
        {errors[192]:.3f} with 192. **So a short path gives a short circuit that is nearly right.**
        """,
    )


def _circuit_to_path(best: Pulse, curve: Line) -> Scene:
    turns = paths.three_turns(THETA)

    def frame(longest: str) -> Snapshot:
        length = parse_number(longest)
        parts = round(THETA / length)
        circuit = Pulse.from_angles(qubit.SYSTEM, np.repeat(turns.angles / parts, parts, axis=0))
        x, z = qubit.pad_curve(circuit)
        return Snapshot(
            f"This exact circuit has **{3 * parts}** gates. C₀/ℓ is {best.cost / length:.2f}, so "
            f"every exact circuit has at least **{math.ceil(best.cost / length)}**.",
            [[Line(x, z, "blue", "the circuit", 2), Dots(x, z, "blue", "the ends of its gates")]],
        )

    return Scene(
        "A circuit is a path",
        "Now no gate may be longer than ℓ. **Lower ℓ.** Could a much shorter list of gates make "
        "this turn exactly?",
        Figure(
            "On the pad, the pulse of three turns is divided into gates of equal length. The "
            "cheapest pulse is drawn beside it, and is a little shorter.",
            [qubit.pad_for([best, turns], [curve])],
            [_LONGEST],
            frame,
        ),
        """
        Run the gates of a circuit one after another, and you have a pulse. If no gate is longer
        than ℓ, then N gates make a pulse that is no longer than Nℓ.

        But no pulse for the target is shorter than its [complexity](term:) C₀. So **every exact
        circuit has at least C₀/ℓ gates.**

        This is Michael Nielsen's idea. It is very hard to search through all circuits, but
        shortest paths obey a differential equation. Geometry might prove that a computation needs
        many gates.
        """,
        Discussion(
            "Two circuits are about equally long as paths. Do they have about the same number of "
            "gates?",
            f"""
            Not always. In the first figure, 16 gates have the length {cut(best, 16).cost:.2f}, and
            192 gates have the length {cut(best, 192).cost:.2f}. A length gives a lower bound on
            the count, but a circuit of tiny gates can lie far above that bound.
            """,
        ),
        {
            "What is known for many qubits?": """
            On n qubits, Nielsen takes every product of Pauli matrices as a control. Those that act
            on three or more qubits get a high price. A gate on one or two qubits is then a path of
            bounded length, so a large C₀ proves that every exact circuit is long.

            In the other direction, suppose that the price is high enough. Then a path can be cut
            into a circuit whose number of gates is a polynomial in C₀, n and 1/δ.

            So the length can tell polynomial growth from exponential growth, but it does not give
            the count itself. It is also hard to prove that C₀ is large: when you have found one
            [geodesic](term:), a shorter one may still exist.
            """
        },
    )


def scenes() -> list[Scene]:
    best = paths.cheapest(THETA)
    curve = Line.through(qubit.pad_curve(best), "orange", "the cheapest pulse", 4)
    return [_path_to_circuit(best, curve), _circuit_to_path(best, curve)]


def exercise(random: Random) -> Exercise:
    length, parts = random.randint(200, 900) / 10, random.choice((2, 4, 8))
    return Exercise(
        f"A gate has C₀ = {length}. No gate of your set is longer than π/{parts}. At least how "
        "many gates must an exact circuit have?",
        math.ceil(length / (math.pi / parts)),
        "The circuit is a path to the gate, so its length is at least C₀.",
        tolerance=0,
        unit="gates",
        rounded_up=True,
    )


LESSON = Lesson(
    name="circuits",
    label="Paths and circuits",
    title="From paths to circuits, and back",
    point="The length of the shortest path sets a lower bound on the number of gates.",
    minutes=6,
    core=True,
    knobs=[_CUTS, _LONGEST],
    scenes=scenes,
    exercise=exercise,
    references=["nielsen2006", "dowling2008"],
)
