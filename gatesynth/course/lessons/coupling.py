"""What the price 1/r of the coupling does, down to the limit of free one-qubit gates."""

from random import Random

import numpy as np

from gatesynth import engine
from gatesynth.course.figure import Figure, Knob, Snapshot
from gatesynth.course.lesson import Discussion, Exercise, Lesson, Scene, Slip
from gatesynth.course.plot import Axis, Dots, Label, Line, Plot, bar, ring
from gatesynth.engine.requests import GateRequest
from gatesynth.engine.results import Synthesis
from gatesynth.model.pulse import Pulse
from gatesynth.model.weyl import interaction_time
from gatesynth.reading.gates import read_gate_text
from gatesynth.reading.scalars import parse_number

GATES = {"cnot": "CNOT", "iswap": "iSWAP", "swap": "SWAP"}
RATIOS = ("1", "1/1.3", "1/2", "1/3", "1/5", "1/10", "1/20")
_PRICE = Knob.over("price", "Price of XX", (r.removeprefix("1/") for r in RATIOS), "1")
_RATIO = Knob.over("r", "Cost ratio r", reversed(RATIOS), "1/3")
_GATE = Knob("gate", "Gate", GATES, "cnot", buttons=True)


def requests(gate: str) -> list[GateRequest]:
    return [GateRequest.parse(gate.upper(), r=r) for r in RATIOS]


def amounts(pulse: Pulse) -> tuple[float, float]:
    """The lengths of the pulse's two parts, without prices: the coupling, and all the rest."""
    coupled = np.array([control.bodies > 1 for control in pulse.system.controls])
    coupling, rest = (np.linalg.norm(pulse.angles * part, axis=1) for part in (coupled, ~coupled))
    return float(coupling.sum()), float(rest.sum())


def _price(results: list[Synthesis]) -> Scene:
    found = dict(zip(_PRICE.choices, results, strict=True))

    def frame(price: str) -> Snapshot:
        coupling, rest = amounts(found[price].pulse)
        return Snapshot(
            f"The best pulse found for CNOT applies **{coupling:.2f}** of the coupling, and "
            f"**{rest:.2f}** of the one-qubit controls. It costs {found[price].cost:.2f}.",
            [
                [
                    bar(0, coupling, "orange"),
                    bar(1, rest, "blue"),
                    Label(0, coupling + 0.05 * top, f"{coupling:.2f}"),
                    Label(1, rest + 0.05 * top, f"{rest:.2f}"),
                ]
            ],
        )

    top = 1.15 * max(max(amounts(result.pulse)) for result in results)
    kinds = Axis("", -0.6, 1.6, {0: "coupling XX", 1: "one-qubit controls"})
    return Scene(
        "An expensive control is used less",
        "**Raise the price of the coupling.** How does the best pulse for CNOT respond?",
        Figure(
            "Two bars show how much of the coupling, and how much of the one-qubit controls, the "
            "best pulse for CNOT uses. As the price rises, the first shrinks and the second grows.",
            [Plot(kinds, Axis("amount applied", 0, top), aspect=1.5)],
            [_PRICE],
            frame,
        ),
        r"""
        We now have five controls: XI, ZI, IX, IZ and the coupling XX. In most devices the coupling
        is the slowest, so we give it a higher [price](term:). The price is written as **1/r**,
        where r is the **cost ratio**. The cost of a pulse is still a length, but each step along
        XX counts 1/r times.

        As the price rises, the best pulse saves on the coupling, and makes longer detours with the
        cheap controls. But it can never do without the coupling.
        """,
    )


def _limit(results: dict[str, list[Synthesis]]) -> Scene:
    ratios = np.array([parse_number(r) for r in RATIOS])
    scaled = {gate: ratios * [each.cost for each in row] for gate, row in results.items()}
    limits = {gate: float(interaction_time(row[0].target)) for gate, row in results.items()}

    def frame(r: str, gate: str) -> Snapshot:
        k = RATIOS.index(r)
        return Snapshot(
            f"For {GATES[gate]}, r × cost is **{scaled[gate][k]:.3f}**. It can never be less than "
            f"c₁ + c₂ + |c₃| = **{limits[gate]:.3f}**.",
            [
                [
                    Line(ratios, scaled[gate], "blue", "best pulses found"),
                    Dots(ratios, scaled[gate], "blue"),
                    Line([0, 1.05], [limits[gate]] * 2, "grey", "c₁ + c₂ + |c₃|", 2, "dashed"),
                    ring(ratios[k], scaled[gate][k]),
                ]
            ],
        )

    top, times = 1.1 * scaled["swap"].max(), scaled["swap"] / scaled["cnot"]
    return Scene(
        "In the limit, only the coupling counts",
        "**Lower r towards zero**, for each of the three gates. Where does the curve end?",
        Figure(
            "The cost times r, against r. As r falls to zero, it falls towards π/4 for CNOT, π/2 "
            "for iSWAP and 3π/4 for SWAP.",
            [Plot(Axis("cost ratio r", 0, 1.05), Axis("r × cost", 0, top), aspect=1.6)],
            [_RATIO, _GATE],
            frame,
        ),
        """
        Multiply every cost by r. Then the coupling has the price 1, and the one-qubit controls
        have the price r. As r goes to zero they become free, and only the time for which the
        coupling is on is left.

        That time can be read from the [Weyl chamber](term:). Free one-qubit gates change XX into
        ±YY or ±ZZ, so the pulse makes the three parts of the gate one after another. This takes
        the time **c₁ + c₂ + |c₃|**. Khaneja, Brockett and Glaser proved that no pulse needs less.
        """,
        Discussion(
            "A SWAP can be made from three CNOTs, but not from two. Does it cost three times as "
            "much as a CNOT?",
            f"""
            Only as r goes to zero, where the limits are 3π/4 and π/4. With the best pulses found,
            SWAP costs {times[0]:.2f} times as much at r = {RATIOS[0]}, and {times[-1]:.2f} times
            as much at r = {RATIOS[-1]}. Whoever counts only CNOTs assumes that one-qubit gates
            are free.
            """,
        ),
    )


def scenes() -> list[Scene]:
    results = {gate: [engine.solve(ask) for ask in requests(gate)] for gate in GATES}
    return [_price(results["cnot"]), _limit(results)]


def exercise(random: Random) -> Exercise:
    a, b, c = (each / 100 for each in random.sample(range(11, 78), 3))
    gate = read_gate_text(f"exp(i*({a}*XX + {b}*YY - {c}*ZZ))").matrix
    return Exercise(
        rf"Take the gate $e^{{i({a}\,XX + {b}\,YY - {c}\,ZZ)}}$. What is the limit of r × cost, as "
        "r goes to 0?",
        float(interaction_time(gate)),
        "Only the time under the coupling counts. The three parts are made one after another.",
        slips=(
            Slip(a + b - c, "A part with a minus sign takes as long as one with a plus sign."),
            Slip(
                float(np.linalg.norm([a, b, c])),
                "There is only one coupling, so the three parts cannot run at the same time.",
            ),
        ),
    )


LESSON = Lesson(
    name="coupling",
    label="The price of coupling",
    title="The price of coupling two qubits",
    point="When one-qubit gates are cheap, the Weyl chamber gives the cost of a two-qubit gate.",
    minutes=6,
    core=True,
    knobs=[_PRICE, _RATIO, _GATE],
    requests=lambda: [ask for gate in GATES for ask in requests(gate)],
    scenes=scenes,
    exercise=exercise,
    references=["khaneja2001", "zhang2003"],
)
