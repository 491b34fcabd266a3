"""The curse of dimensionality, as a calculator."""

import math
from dataclasses import replace
from random import Random

from gatesynth import limits
from gatesynth.course.figure import Figure, Knob, Snapshot
from gatesynth.course.lesson import Discussion, Exercise, Lesson, Scene, Setting, Slip
from gatesynth.course.plot import Axis, Colour, Dots, Label, Line, Plot
from gatesynth.course.svg import power_of_ten
from gatesynth.course.workload import Workload, scientific
from gatesynth.reading import values

_MESH = Knob.over("mesh", "Points", (2, 3, 4, 5, 7, 10, 15, 20, 30, 40, 50, 70, 100), "50")
_QUBITS = Knob.over("qubits", "Qubits", range(1, limits.MAX_QUBITS + 1), "2")
_STEPS = Knob.over("steps", "Steps", range(1, 41), "20")
_SETTINGS = {
    "mesh": Setting("50", values.whole(2, 1000)),
    "steps": Setting("20", values.whole(1, limits.MAX_STEPS)),
    "seconds": Setting("0.0001", values.between(1e-15, 1000)),
    "cap": Setting("1000", values.whole(1, limits.MAX_CAP)),
}
_HOURS_IN_A_YEAR = 24 * 365.25
_LANDMARKS = {"a year": _HOURS_IN_A_YEAR, "age of the universe": 13.8e9 * _HOURS_IN_A_YEAR}


def _power(work: Workload, updates: int) -> float:
    """The exponent of the hours, which can themselves pass the largest float."""
    return float(work.hours(updates).log10())


def _hours(top: int, every: int) -> Axis:
    return Axis("hours", -10, top, {k: power_of_ten(k) for k in range(0, top + 1, every)})


def _mesh(work: Workload, knob: Knob) -> Scene:
    meshes, top = [int(values.real(each)) for each in knob.choices], 80

    def frame(mesh: str, qubits: str) -> Snapshot:
        row = [replace(work, mesh=each, qubits=int(qubits)) for each in meshes]
        powers, k = [_power(w, w.mesh_updates) for w in row], list(knob.choices).index(mesh)
        here = (
            Dots(meshes[k], powers[k], "blue", radius=7)
            if powers[k] <= top
            else Label(meshes[k], top - 5, "↑", "blue")
        )
        return Snapshot(
            f"The mesh has **{row[k].dimensions}** dimensions. The computation would take "
            f"**{scientific(work.hours(row[k].mesh_updates))}** hours.",
            [[Line(meshes, powers, "blue"), here]],
        )

    ticks = {float(k): str(k) for k in (2, 5, 10, 20, 50, 100, 1000) if k <= meshes[-1]}
    across = Axis("points along each dimension", 1.8, 1.1 * meshes[-1], ticks, log=True)
    marks: list[Line | Label] = []
    for name, hours in _LANDMARKS.items():
        power = math.log10(hours)
        marks.append(Line([across.low, across.high], [power] * 2, "grey", "", 1.5, "dashed"))
        marks.append(Label(meshes[-1], power - 4, name, "grey", "end"))
    paper = Workload()
    return Scene(
        "A mesh over all gates is far too large",
        "**Find a mesh that a computer could finish within a year.** Then add one qubit.",
        Figure(
            "The computing time against the number of mesh points along each dimension. For two "
            "qubits it passes the age of the universe at a few dozen points.",
            [Plot(across, _hours(top, 20), marks, aspect=1.5)],
            [knob, _QUBITS],
            frame,
        ),
        f"""
        The usual way to compute a cost for all gates is to store it on a [mesh](term:), and to
        update every point once for each step of time. This figure assumes {work.steps} steps, and
        {work.seconds:g} seconds for one update.

        A gate on n qubits has **4ⁿ − 1** parameters: one for each product of Pauli matrices except
        the identity. Each is one dimension of the mesh, and multiplies the number of its points.

        For two qubits and {paper.mesh} points along each dimension, that makes
        {scientific(paper.mesh_points)} points. This growth is called the **curse of
        dimensionality**.
        """,
    )


def _sequences(work: Workload, knob: Knob) -> Scene:
    row = [replace(work, steps=int(values.real(each))) for each in knob.choices]
    steps = [each.steps for each in row]
    updates: dict[tuple[str, Colour], list[int]] = {
        ("mesh", "blue"): [each.mesh_updates for each in row],
        ("all sequences", "orange"): [each.all_words for each in row],
        ("with a cap", "green"): [each.capped_words for each in row],
    }
    powers = {key: [_power(work, each) for each in counts] for key, counts in updates.items()}
    top = 40 * math.ceil(max(map(max, powers.values())) / 38)

    def frame(chosen: str) -> Snapshot:
        k = list(knob.choices).index(chosen)
        mesh, every, capped = (scientific(work.hours(counts[k])) for counts in updates.values())
        return Snapshot(
            f"The mesh would take {mesh} hours. Trying all the sequences would take **{every}** "
            f"hours, and with the cap it takes **{capped}** hours.",
            [[Dots(steps[k], each[k], colour, radius=7) for (_, colour), each in powers.items()]],
        )

    lines = [Line(steps, each, colour) for (_, colour), each in powers.items()]
    names = [
        Label(0.95 * steps[-1], each[-1] + top / 20, name, colour, "end")
        for (name, colour), each in powers.items()
    ]
    return Scene(
        "Sequences need no mesh, but they need a cap",
        "**Add steps.** When does trying all the sequences become slower than the mesh?",
        Figure(
            "The computing time against the number of steps. Trying all sequences grows "
            "exponentially and overtakes the mesh. With a cap, the time stays far below an hour.",
            [
                Plot(
                    Axis("steps", 0, steps[-1]), _hours(top, top // 4), [*lines, *names], aspect=1.5
                )
            ],
            [knob],
            frame,
        ),
        f"""
        The [max-plus](term:) method stores sequences of steps in place of a mesh. On two qubits,
        each step has {work.letters} choices: one of five controls with either sign, or a wait.

        So each step multiplies the number of sequences by {work.letters}. From step
        {work.break_even} on, trying them all is more work than a mesh with {work.mesh} points
        along each dimension.

        The cure is a **cap**: after each step, keep only the {work.cap:,} most useful sequences.
        The work then grows only in proportion to the number of steps.
        """,
        Discussion(
            "With a cap the computation takes seconds. What have we lost?",
            """
            Accuracy. A sequence that was dropped might have been the start of the best one for
            some target, and then V comes out too high. The Pruning page of the app measures this
            error for several caps.
            """,
        ),
        {
            "Compute these numbers in Python": f"""
            ```python
            from gatesynth.lessons.curse import Workload

            result = {work!r}
            print(result.hours(result.mesh_updates))
            ```
            """
        },
    )


def scenes(**settings: str) -> list[Scene]:
    read = {name: _SETTINGS[name].read(text) for name, text in settings.items()}
    return [
        _mesh(Workload(**read), _MESH.including(settings["mesh"])),
        _sequences(Workload(**read), _STEPS.including(settings["steps"])),
    ]


def exercise(random: Random) -> Exercise:
    work = Workload(qubits=random.randint(5, 7), mesh=random.randint(3, 60))
    return Exercise(
        f"A mesh for the gates on {work.qubits} qubits has {work.mesh} points along each "
        "dimension. It has 10ˣ points in all. What is x?",
        work.dimensions * math.log10(work.mesh),
        "Count the dimensions first. Each of them multiplies the number of points.",
        slips=(
            Slip(work.dimensions * math.log(work.mesh), "Use the logarithm to base 10."),
            Slip(work.dimensions, "That is the number of dimensions. Now count the points."),
        ),
    )


LESSON = Lesson(
    name="curse",
    label="The curse of dimensionality",
    title="The curse of dimensionality",
    point="No computer can store a grid of all two-qubit gates, but it can store a short list.",
    minutes=5,
    knobs=[_MESH, _QUBITS, _STEPS],
    settings=_SETTINGS,
    scenes=scenes,
    exercise=exercise,
    references=["sridharan2010"],
)
