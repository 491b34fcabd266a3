"""Lesson 5: the curse of dimensionality, as a calculator."""

from collections.abc import Sequence

import streamlit as st

from gatesynth import limits
from gatesynth.engine.requests import Request
from gatesynth.reading import values
from gatesynth.ui.common import charts, fields
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.common.pulse_view import show_facts
from gatesynth.ui.learn import frame
from gatesynth.ui.learn.curse.figure import workloads
from gatesynth.ui.learn.curse.numbers import Workload, scientific

LABEL = "The curse"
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


def show(link: Link) -> None:
    text, figure = frame.open_lesson("The curse of dimensionality: a mesh against words")
    with figure:
        with st.container(horizontal=True):
            for name, (label, help, _) in _FIELDS.items():
                fields.text(link, name, label, help, width=105)
        work = Workload(**{name: link.value(name) for name in _FIELDS})
        updates = {
            "mesh": work.mesh_updates,
            "every word": work.all_words,
            "capped words": work.capped_words,
        }
        show_facts({f"Hours: {name}": scientific(work.hours(n)) for name, n in updates.items()})
        charts.show_chart(workloads(work), "work", "The hours that each method takes")
        rows = "".join(f"{name},{n},{work.hours(n):.6e}\n" for name, n in updates.items())
        frame.show_code("curse", Workload, repr(work), "method,updates,hours\n" + rows)
    frame.teach(
        link,
        text,
        f"""
        The usual way to find a least cost everywhere is to store it on a mesh, and sweep the mesh
        once for each step. But SU({2**work.qubits}) has **{work.dimensions}** dimensions, so
        {work.mesh} points along each make {scientific(work.mesh_points)} in all.

        The calculator opens on the paper's estimate: {_PAPER.qubits} qubits, {_PAPER.mesh} points,
        {_PAPER.steps} sweeps and {_PAPER.seconds:g} s a point. That comes to
        {scientific(_PAPER.hours(_PAPER.mesh_updates))} hours, which the paper cuts to 1.69 × 10¹⁹.

        Words need no mesh. Each step is one of **{work.letters}** letters: a control with either
        sign, or a wait. Their number grows with the controls, and not with the dimensions. The
        calculator charges a word as much as a point, and nothing for choosing which to keep.
        """,
        "Do words lift the curse?",
        f"""
        They trade it for another, in the length of the word. Keeping every word is more work than
        the mesh from step {work.break_even} on. A cap makes the work grow only in proportion to
        the steps, at a loss of accuracy that the Pruning page measures.
        """,
    )
