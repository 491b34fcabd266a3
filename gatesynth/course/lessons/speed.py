"""Speed limits: stronger drives shorten a gate, down to the time that the coupling needs."""

from random import Random

import numpy as np

from gatesynth import engine
from gatesynth.course.figure import Figure, Knob, Snapshot
from gatesynth.course.lesson import Discussion, Exercise, Lesson, Scene, Slip
from gatesynth.course.plot import Axis, Dots, Line, Plot, ring
from gatesynth.engine.requests import GateRequest
from gatesynth.engine.results import Synthesis
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.model.weyl import interaction_time
from gatesynth.reading.gates import read_gate_text

DRIVES = ("1", "1.5", "2", "3", "5", "8", "12", "20", "50")
_LIMIT = np.pi / 4
_DRIVE = Knob.over("drive", "Drive limit Ω", DRIVES, "1")
_OMEGA = Knob.over("omega", "Drive limit Ω", DRIVES, "1")


def requests() -> list[GateRequest]:
    return [
        GateRequest.parse("CNOT", drift="ZZ", limits=f"XI,YI<={drive}; IX,IY<={drive}")
        for drive in DRIVES
    ]


def coupling_done(pulse: Pulse) -> tuple[Array, Array]:
    """The ends of the segments, and c₁ + c₂ + |c₃| of the gate that is made by then."""
    return np.append(0, np.cumsum(pulse.durations)), interaction_time(pulse.path())


def _stronger(found: dict[str, Synthesis]) -> Scene:
    drives, times = np.array(DRIVES, float), [each.cost for each in found.values()]
    marks: list[Line | Dots] = [
        Line(drives, times, "blue", "fastest pulses found"),
        Dots(drives, times, "blue"),
        Line([0.8, 60], [_LIMIT] * 2, "grey", "π/4", 2, "dashed"),
    ]

    def frame(drive: str) -> Snapshot:
        time = found[drive].cost
        return Snapshot(
            f"CNOT takes the time **{time:.3f}**. That is {time - _LIMIT:.3f} more than π/4.",
            [[ring(float(drive), time)]],
        )

    across = Axis("drive limit Ω", 0.8, 60, {k: str(k) for k in (1, 2, 5, 10, 20, 50)}, log=True)
    return Scene(
        "On a device, the cost is time",
        "**Make the drives stronger.** How fast can CNOT get?",
        Figure(
            "The time for CNOT against the limit on the drives. It falls quickly at first, and "
            "then levels off just above π/4.",
            [Plot(across, Axis("time for CNOT", 0, 1.08 * max(times)), marks, aspect=1.6)],
            [_DRIVE],
            frame,
        ),
        r"""
        In some devices the coupling is always on, as between the nuclear spins of a molecule.
        Such a term is called a [drift](term:). Here it is ZZ. (Trapped ions and tunable couplers
        can switch their coupling, but its strength is limited too.)

        You control only the [drives](term:): X and Y on each qubit. Their strength has a limit,
        $\sqrt{v_x^2 + v_y^2} \le \Omega$. The best pulse is now the fastest one.

        Stronger drives help a lot at first, and then hardly at all.
        """,
    )


def _speed_limit(found: dict[str, Synthesis]) -> Scene:
    longest, (weak, strong) = 1.05 * found[DRIVES[0]].cost, DRIVES[-2:]
    marks = [
        Line([0, longest], [_LIMIT] * 2, "grey", "what CNOT needs", 2, "dashed"),
        Line([0, 2], [0, 2], "green", "the fastest possible rise", 1.5),
    ]

    def frame(drive: str) -> Snapshot:
        times, done = coupling_done(found[drive].pulse)
        return Snapshot(
            f"This pulse takes the time **{times[-1]:.3f}**. No pulse can take less than "
            f" {_LIMIT:.3f}.",
            [[Line(times, done, "orange", "this pulse", 4), Dots(times[-1], done[-1], "orange")]],
        )

    up = Axis("c₁ + c₂ + |c₃| of the gate so far", 0, 1.5 * _LIMIT)
    return Scene(
        "The drift sets a speed limit",
        "The thick curve shows how much coupling the gate holds so far. **Make the drives "
        "stronger.** Can the curve rise faster than the thin straight line?",
        Figure(
            "The coupling that a pulse has built up, against time. It never rises faster than a "
            "line of slope 1. With strong drives it follows that line closely.",
            [Plot(Axis("time", 0, longest), up, marks, aspect=1.6)],
            [_OMEGA],
            frame,
        ),
        """
        The drives act on single qubits, so they cannot move the gate in the
        [Weyl chamber](term:). Only the drift can. A drift J · ZZ raises c₁ + c₂ + |c₃| at the rate
        J at most. Here J = 1.

        So no pulse is faster than the [speed limit](term:) **(c₁ + c₂ + |c₃|) / J**, and very
        strong drives come close to it.

        CNOT has (c₁, c₂, c₃) = (π/4, 0, 0), so its limit is π/4 here. SWAP has (π/4, π/4, π/4).
        """,
        Discussion(
            "Your drives are already strong. Should you buy stronger ones, or double the coupling?",
            f"""
            Double the coupling, which halves the speed limit. From Ω = {weak} to Ω = {strong}, the
            time falls by only {1 - found[strong].cost / found[weak].cost:.0%}. The time above π/4
            is spent on rotating single qubits, and it shrinks roughly as 1/Ω.
            """,
        ),
    )


def scenes() -> list[Scene]:
    found = {drive: engine.solve(ask) for drive, ask in zip(DRIVES, requests(), strict=True)}
    return [_stronger(found), _speed_limit(found)]


def exercise(random: Random) -> Exercise:
    coupling = random.randrange(11, 100) / 10
    needed = float(interaction_time(read_gate_text("SWAP").matrix))
    return Exercise(
        f"The drift is {coupling} · ZZ. What time does SWAP approach, as the drives get stronger?",
        needed / coupling,
        "The text under the second figure gives the speed limit, and the three numbers of SWAP.",
        slips=(
            Slip(needed * coupling, "A stronger drift makes the gate faster, so divide by J."),
            Slip(_LIMIT / coupling, "That is the limit for CNOT. SWAP needs more coupling."),
        ),
    )


LESSON = Lesson(
    name="speed",
    label="Speed limits",
    title="Speed limits on a real device",
    point="However strong the drives are, a two-qubit gate must wait for the coupling.",
    minutes=6,
    knobs=[_DRIVE, _OMEGA],
    requests=requests,
    scenes=scenes,
    exercise=exercise,
    references=["khaneja2001"],
)
