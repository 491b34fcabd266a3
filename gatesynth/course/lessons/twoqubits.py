"""Two qubits: what controls on each do, what a coupling does, and the Weyl chamber."""

import itertools
import math
from random import Random

import numpy as np

from gatesynth.course import qubit
from gatesynth.course.figure import Figure, Knob, Snapshot, parts_of_pi
from gatesynth.course.lesson import Discussion, Exercise, Lesson, Scene, Slip
from gatesynth.course.plot import Axis, Dots, Label, Line, Mark, Plot, joined, ring
from gatesynth.model.arrays import Array
from gatesynth.model.pauli import pauli_basis
from gatesynth.model.weyl import weyl_coordinates
from gatesynth.plots.style import pi_text
from gatesynth.reading.gates import read_gate_text
from gatesynth.reading.scalars import parse_number

# Each gate's label, its text for the reader of gates, and a few words on it.
GATES = {
    "local": ("Two X gates", "XX", "Gates on single qubits need no coupling."),
    "xx": ("π/8 about XX", "exp(-i*pi/8*XX)", "This is half of the way to CNOT."),
    "zz": ("π/8 about ZZ", "exp(-i*pi/8*ZZ)", "One-qubit gates change XX into ZZ."),
    "cnot": ("CNOT", "CNOT", "CNOT flips the second qubit if the first is in |1⟩."),
    "iswap": ("iSWAP", "ISWAP", "iSWAP exchanges |01⟩ and |10⟩, and multiplies both by i."),
    "swap": ("SWAP", "SWAP", "SWAP exchanges the states of the two qubits."),
}
_TIMES = parts_of_pi(32, 16)
_LOCAL = Knob(
    "local", "Hamiltonian", {"xi": "XI", "ix": "IX", "both": "XI + IX"}, "xi", buttons=True
)
_ALONE = Knob.over_angles("alone", "Time t", _TIMES, "pi/8")
_COUPLED = Knob.over_angles("coupled", "Time t", _TIMES, "0")
_NAMED = Knob("named", "Gate", {name: each[0] for name, each in GATES.items()}, "xx", buttons=True)
_CHAMBER_VIEW = qubit.view_from(-62, 16)[:2]


def bloch_vectors(hamiltonian: str, time: float) -> Array:
    """The mean values of X, Y and Z on each qubit after the time, from |00⟩ on: (2, 3)."""
    state = read_gate_text(f"exp(-i*{time}*({hamiltonian}))").matrix[:, 0].reshape(2, 2)
    reduced = np.array([state @ state.conj().T, state.T @ state.conj()])
    return np.einsum("qij,kji->qk", reduced, pauli_basis(1)[1:]).real


def _arrows(vectors: Array) -> list[list[Mark]]:
    tips = vectors @ qubit.VIEW[:2].T
    return [[Line([0, x], [0, y], "blue", width=4), Dots(x, y, "blue", radius=7)] for x, y in tips]


def _spheres() -> list[Plot]:
    return [qubit.sphere("qubit 1"), qubit.sphere("qubit 2")]


def _separately() -> Scene:
    def frame(time: str, local: str) -> Snapshot:
        vectors = bloch_vectors(_LOCAL.choices[local], parse_number(time))
        first, second = np.degrees(np.arccos(vectors[:, 2].clip(-1, 1))).round(2)
        return Snapshot(
            f"Qubit 1 has rotated by **{first:g}°**, and qubit 2 by **{second:g}°**. Both arrows "
            "have length 1.",
            _arrows(vectors),
        )

    return Scene(
        "Each qubit has its own controls",
        "Both qubits start in |0⟩. **Choose a Hamiltonian, and let the time run.** Which qubit "
        "moves?",
        Figure(
            "Two Bloch spheres, each with an arrow from its centre to its qubit's state. XI "
            "rotates the first arrow, and IX the second.",
            _spheres(),
            [_ALONE, _LOCAL],
            frame,
        ),
        """
        With two qubits we write one letter for each. **XI** means X on the first qubit, and the
        [identity](term:) I on the second. **IX** is the opposite. States are written in the same
        way: in |01⟩ the first qubit is in |0⟩, and the second is in |1⟩.

        The controls XI, ZI, IX and IZ each rotate one sphere. However you combine them, the two
        qubits stay independent, and each arrow ends on the surface of its sphere.
        """,
        more={
            "What are the matrices?": """
            A state of two qubits is a column of four complex numbers, one for each of |00⟩, |01⟩,
            |10⟩ and |11⟩. So XI is a 4 × 4 matrix. It is the tensor product X ⊗ I, and not the
            ordinary product of X and I.
            """
        },
    )


def _entangling() -> Scene:
    def frame(time: str) -> Snapshot:
        t = parse_number(time)
        vectors = bloch_vectors("XX", t)
        return Snapshot(
            f"The state is {math.cos(t):.2f} |00⟩ − {math.sin(t):.2f}i |11⟩. Each arrow has the "
            f"length **{np.linalg.norm(vectors[0]):.2f}**.",
            _arrows(vectors),
        )

    return Scene(
        "A coupling entangles the qubits",
        "Now H = XX. **Let the time run to π/4.** What happens to the arrows?",
        Figure(
            "Two Bloch spheres. Under XX both arrows shrink along the z axis, vanish at t = π/4, "
            "and then grow downwards.",
            _spheres(),
            [_COUPLED],
            frame,
        ),
        r"""
        **XX** is X on both qubits at once. Such a term is a [coupling](term:). After a time t,
        it has taken |00⟩ to the state cos(t) |00⟩ − i sin(t) |11⟩.

        Each arrow shows the mean values of X, Y and Z. Its length is now **|cos(2t)|**, so it ends
        inside the sphere. Neither qubit has a state of its own: they are [entangled](term:).

        At t = π/4, measuring Z on either qubit gives a random result, yet the two results always
        agree. Only a coupling can do this.
        """,
    )


def _chamber() -> Plot:
    quarter = np.pi / 4
    corners = quarter * np.array([[0, 0, 0], [1, 0, 0], [1, 1, 1], [1, 1, -1]])
    seen = corners @ _CHAMBER_VIEW.T
    edges = [np.transpose(pair) for pair in itertools.combinations(seen, 2)]
    places = np.array([*seen[:3], seen[2:].mean(axis=0)])
    origin, cnot, swap, iswap = places
    compass = np.array([-0.22, -0.55])
    axes = [np.transpose([compass, compass + 0.22 * each]) for each in _CHAMBER_VIEW.T]
    marks: list[Mark] = [
        Line.through(seen[[0, 2, 3, 0]].T, "blue", width=1, style="shaded"),
        Line.through(joined(edges), "blue", width=1.5),
        Dots(places[:, 0], places[:, 1], "ink"),
        Label(origin[0] - 0.08, origin[1], "identity", anchor="end"),
        Label(cnot[0] - 0.07, cnot[1] - 0.09, "CNOT", anchor="end"),
        Label(swap[0] + 0.08, swap[1], "SWAP", anchor="start"),
        Label(iswap[0] + 0.08, iswap[1], "iSWAP", anchor="start"),
        Line.through(joined(axes), "grey", width=1.5),
        *(
            Label(x, y, name, "grey")
            for name, (x, y) in zip(
                ("c₁", "c₂", "c₃"), compass + _CHAMBER_VIEW.T * [[0.3], [0.4], [0.3]], strict=True
            )
        ),
    ]
    return Plot(Axis("", -0.55, 1.55), Axis("", -0.8, 0.95), marks, aspect=1.2, bare=True)


def _weyl() -> Scene:
    def frame(name: str) -> Snapshot:
        _, text, remark = GATES[name]
        point = weyl_coordinates(read_gate_text(text).matrix)
        numbers = ", ".join(pi_text(each) if abs(each) > 1e-9 else "0" for each in point)
        return Snapshot(
            f"(c₁, c₂, c₃) = **({numbers})**. {remark}", [[ring(*_CHAMBER_VIEW @ point)]]
        )

    return Scene(
        "The Weyl chamber shows how much coupling a gate holds",
        "**Try each gate**, and find its point. Which two gates share one?",
        Figure(
            "The Weyl chamber, a tetrahedron. The identity, CNOT and SWAP are at corners, and "
            "iSWAP is in the middle of an edge. A ring marks the chosen gate.",
            [_chamber()],
            [_NAMED],
            frame,
        ),
        r"""
        Every two-qubit gate can be made in three steps: a gate on each single qubit, then

        $$\exp(i\,(c_1 XX + c_2 YY + c_3 ZZ)),$$

        and then a gate on each single qubit again. Only the middle step couples the qubits. So
        three numbers say how much coupling the gate holds.

        We can always choose π/4 ≥ c₁ ≥ c₂ ≥ |c₃|. These points fill a tetrahedron, the
        [Weyl chamber](term:). Gates that differ only by one-qubit gates have the same point.
        """,
        Discussion(
            "SWAP leaves two independent qubits independent. Can it be made without a coupling?",
            """
            No. Without a coupling, nothing about one qubit can reach the other, and the gate stays
            at the identity's corner. [SWAP](term:) is at the far corner, so it needs more coupling
            than [CNOT](term:) does. On the way there, the qubits become entangled and then
            independent again.
            """,
        ),
    )


def exercise(random: Random) -> Exercise:
    strength, time = random.randint(2, 5), random.randint(50, 130) / 1000
    angle = strength * time
    return Exercise(
        f"Two qubits start in |00⟩. You apply H = {strength}XX for a time {time}. How long is the "
        "arrow of each qubit now?",
        float(np.linalg.norm(bloch_vectors("XX", angle)[0])),
        f"A strength of {strength} acts like a time that is {strength} times longer. The second "
        "figure's text gives the length. Angles are in radians.",
        slips=(
            Slip(math.cos(angle), "That is the amplitude of |00⟩. The length has twice the angle."),
            Slip(math.cos(2 * time), f"Multiply the time by the strength, {strength}."),
            Slip(math.cos(math.radians(2 * angle)), "Set your calculator to radians."),
        ),
    )


LESSON = Lesson(
    name="twoqubits",
    label="Two qubits",
    title="Two qubits and entanglement",
    point="Only a coupling can entangle two qubits, and three numbers say how much a gate needs.",
    minutes=9,
    core=True,
    knobs=[_LOCAL, _ALONE, _COUPLED, _NAMED],
    scenes=lambda: [_separately(), _entangling(), _weyl()],
    exercise=exercise,
    references=["nielsen2010", "zhang2003"],
)
