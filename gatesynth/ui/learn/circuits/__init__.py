"""From paths to circuits, and back: what a length says about a count."""

import math
from collections.abc import Sequence
from random import Random

import streamlit as st

from gatesynth.engine.requests import Request
from gatesynth.ui.common import sharing, solving
from gatesynth.ui.common.link import Link
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.circuits import numbers
from gatesynth.ui.learn.circuits.figure import backdrop, staircase
from gatesynth.ui.learn.flipbook import Knob, Leaf, show_flipbook
from gatesynth.ui.learn.paths.numbers import setting_out_along_x
from gatesynth.ui.learn.quiz import Exercise, Question

LABEL, TITLE = "Circuits", "From paths to circuits, and back"
_GATES = Knob("cuts", "Gates N", frame.as_written(map(str, numbers.GATE_COUNTS)))
VIEW = {"cuts": frame.one_of("8", _GATES.choices)}
_NIELSEN = (
    """
    **The idea.** A least count is a search among circuits, with no slope to follow. Michael
    Nielsen proposed to measure a length instead, since shortest paths obey a differential
    equation. On n qubits he takes every product of Paulis as a control, and puts a high
    **penalty** on those that touch three qubits or more.
    """,
    """
    **What length says.** A gate on one or two qubits is a path of bounded length, so a large C₀
    proves that every exact circuit is long. And if the penalty is high enough, a path can be cut
    into a circuit whose count is a polynomial in C₀, n and 1/δ (Nielsen, Dowling, Gu and Doherty).
    """,
    """
    **What it does not.** Length does not give the count: at best it tells polynomial from
    exponential. Many tiny gates make a short path, and C₀ knows nothing of a tolerance or of the
    price of T. Nor does finding a geodesic prove that there is no shorter one.
    """,
)


def shipped() -> Sequence[Request]:
    return [numbers.request()]


def show(link: Link) -> Question | None:
    figure, text = frame.open_screen("Cut the geodesic into more gates, and watch the error.")
    with figure:
        if not (results := solving.results_for(shipped(), "lesson")):
            return None
        geodesic = setting_out_along_x(results[0].pulse)
        found = numbers.cutting(geodesic)

        def leaf(gates: str) -> Leaf:
            index = numbers.GATE_COUNTS.index(int(gates))
            return Leaf(
                staircase(found, index),
                f"{gates} gates miss the target by **{found.errors[index]:.3f}**. As a path they "
                f"have the length **{found.circuits[index].cost:.3f}**; the geodesic's is "
                f"{geodesic.cost:.3f}.",
            )

        title = "A geodesic cut into a circuit"
        show_flipbook(link, "stairs", title, [_GATES], backdrop(geodesic, found), leaf)
        sharing.show_sharing(results, "circuits")
    frame.tell(
        text,
        f"""
        You have met two measures of a gate: a length, and a count. Each limits the other.

        **A path gives a circuit.** Cut the geodesic to a turn of π/4 about y into short pieces.
        Replace each by two gates: a turn about x, and then one about z. The error comes to fall as
        1/N: over the last few dots, the fitted power is **−{-found.slope:.2f}**.

        **A circuit is a path.** Run its gates one after another, and you have a pulse: the blue
        staircase. If no gate is longer than ℓ, then N gates are no longer than Nℓ. So making a
        gate exactly takes **at least C₀/ℓ** of them.
        """,
    )
    st.header("Nielsen's geometry", anchor=False)
    for column, paragraph in zip(st.columns(3, gap="medium"), _NIELSEN, strict=True):
        frame.tell(column, paragraph)
    coarse, fine = (found.circuits[numbers.GATE_COUNTS.index(gates)] for gates in (16, 192))
    return Question(
        "Two circuits are about equally long as paths. Do they have about as many gates?",
        f"""
        No. Here {len(coarse.durations)} gates have the length {coarse.cost:.2f}, and
        {len(fine.durations)} have {fine.cost:.2f}. A length puts a floor under the count, but a
        circuit may lie far above that floor.
        """,
    )


def exercise(random: Random) -> Exercise:
    length, parts = random.randint(200, 900) / 10, random.choice((2, 4, 8))
    return Exercise(
        f"A gate has C₀ = {length}. Each gate of your set is a path of length π/{parts} at most. "
        "What is the fewest gates that this does not rule out, for an exact circuit?",
        math.ceil(length / (math.pi / parts)),
        "The circuit is a path to the gate, so it is no shorter than C₀. Round the right way.",
        tolerance=0,
    )
