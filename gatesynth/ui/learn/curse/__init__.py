"""The curse of dimensionality, as a calculator."""

import math
from collections.abc import Sequence
from dataclasses import replace
from random import Random

import streamlit as st

from gatesynth import limits
from gatesynth.engine.requests import Request
from gatesynth.reading import values
from gatesynth.ui.common import fields
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.curse.figure import backdrop, bars
from gatesynth.ui.learn.curse.numbers import Workload, scientific
from gatesynth.ui.learn.flipbook import Knob, Leaf, show_flipbook
from gatesynth.ui.learn.quiz import Exercise, Question

LABEL, TITLE = "The curse", "The curse of dimensionality"
_MESHES = (2, 3, 4, 5, 7, 10, 15, 20, 30, 40, 50, 70, 100)
_PAPER = Workload()
_FIELDS = {
    "qubits": ("Qubits", "The size of the gate.", values.whole(1, limits.MAX_QUBITS)),
    "mesh": ("Mesh", "The mesh's points along each dimension.", values.whole(2, 1000)),
    "steps": (
        "Steps",
        "Steps of time: sweeps of the mesh, or letters of a word.",
        values.whole(1, limits.MAX_STEPS),
    ),
    "seconds": (
        "Seconds",
        "The time to update one point or one word.",
        values.between(1e-15, 1000),
    ),
    "cap": ("Cap", "The most words kept after a step.", values.whole(1, limits.MAX_CAP)),
}
VIEW = {name: Parameter(str(getattr(_PAPER, name)), field[2]) for name, field in _FIELDS.items()}


def shipped() -> Sequence[Request]:
    return []


def show(link: Link) -> Question:
    figure, text = frame.open_screen("Find a mesh that a computer could finish. Then add a qubit.")
    work = Workload(**{name: link.value(name) for name in _FIELDS})
    knobs = [
        Knob("mesh", "Mesh", frame.as_written(map(str, sorted({*_MESHES, work.mesh})))),
        Knob("qubits", "Qubits", frame.as_written(map(str, range(1, limits.MAX_QUBITS + 1)))),
    ]

    def leaf(mesh: str, qubits: str) -> Leaf:
        tried = replace(work, mesh=int(mesh), qubits=int(qubits))
        hours = {name: tried.hours(count) for name, count in _updates(tried).items()}
        return Leaf(
            bars(hours),
            f"In {tried.dimensions} dimensions, the mesh takes **{scientific(hours['mesh'])}** "
            f"hours. Every word takes {scientific(hours['every word'])}, and capped words "
            f"{scientific(hours['capped words'])}.",
        )

    with figure:
        show_flipbook(link, "work", "The hours that each method takes", knobs, backdrop(), leaf)
        rows = "".join(f"{name},{n},{work.hours(n):.6e}\n" for name, n in _updates(work).items())
        frame.show_code("curse", Workload, repr(work), "method,updates,hours\n" + rows)
    frame.tell(
        text,
        f"""
        Why words? The usual way is to store the cost on a **mesh**, a grid over all gates, and
        update each point once for each step of time.

        A gate on n qubits takes 4ⁿ − 1 numbers: one for each product of Paulis but the identity.
        So the two-qubit gates, known as **SU(4)**, have {_PAPER.dimensions} dimensions. With
        {_PAPER.mesh} points along each, {_PAPER.steps} steps and {_PAPER.seconds:g} s an update,
        the mesh takes {scientific(_PAPER.hours(_PAPER.mesh_updates))} hours, as the paper
        estimates.

        Words need no mesh: their number depends on the controls and the steps. A **cap** keeps
        only so many after each step.
        """,
    )
    with text, st.container(horizontal=True):
        for name in ("mesh", "steps", "seconds", "cap"):
            fields.text(link, name, *_FIELDS[name][:2], width=95)
    return Question(
        "Do words lift the curse?",
        f"""
        They trade it for another, in the length of the word. Each step multiplies the words by
        {work.letters}, so keeping them all is more work than the mesh from step {work.break_even}
        on. A cap makes the work grow only in proportion to the steps, at a loss of accuracy that
        the Pruning page measures.
        """,
    )


def exercise(random: Random) -> Exercise:
    work = Workload(qubits=random.randint(5, 7), mesh=random.randint(3, 60))
    return Exercise(
        f"A mesh for {work.qubits} qubits has {work.mesh} points along each dimension, and 10ˣ "
        "in all. What is x?",
        work.dimensions * math.log10(work.mesh),
        "Count the dimensions first. Each multiplies the number of points.",
    )


def _updates(work: Workload) -> dict[str, int]:
    return {
        "mesh": work.mesh_updates,
        "every word": work.all_words,
        "capped words": work.capped_words,
    }
