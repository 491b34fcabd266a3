"""Counting as a method: G(U, δ) = the least price of a circuit within δ of U, up to a phase."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError, SearchError, quoted
from gatesynth.methods.circuits import REPLAY, Circuit, Moment
from gatesynth.methods.count import entangling, quaternions, words
from gatesynth.methods.count.gate_sets import USUAL, GateSet, read_gate_set
from gatesynth.methods.interface import Method
from gatesynth.methods.layers import Grids, Layer
from gatesynth.methods.options import SYSTEM, TOLERANCE, Option
from gatesynth.methods.questions import (
    Circuits,
    Estimate,
    GateQuestion,
    Note,
    PointAnswer,
    Question,
    SliceQuestion,
)
from gatesynth.methods.sliders import ToleranceSlider
from gatesynth.methods.stairs import Stairs, StairSheet
from gatesynth.model.arrays import Array
from gatesynth.runtime.progress import Progress

GATES = Option(
    "gates",
    "Gate set",
    "auto",
    read_gate_set,
    "Count: any two-qubit gate, such as cnot, iswap, sqrt_iswap, b, fsim(pi/2,pi/6) or a matrix, "
    "beside which every one-qubit gate is free. On one qubit: clifford+t, in which only T costs, "
    "or gates with whole prices, such as H=0,S=0,T=1. auto is clifford+t or cnot.",
    lambda gates: "auto" if gates is None else str(gates),
    keyed=False,
    optional=True,
    folded=False,
    chooses=True,
    resolved=lambda question: _gates(question),
)
_LAYERS = {
    "cost": Layer(
        "Gate count",
        "G",
        "The least price of a circuit that comes within the tolerance.",
        whole=True,
        local=True,
    ),
    "error": Layer("Error", "error", "How far that circuit is from the gate, in Frobenius norm."),
    "more_than": Layer(
        "More than", "N", "Where the budget ran out: the count is more than this.", drawn=False
    ),
}
# The fewest and the most points across the live map, by the number of qubits.
_SHEET_POINTS = {1: (121, 201), 2: (161, 201)}
# A weak gate has many steps at each point, so its live map has fewer points, to keep to this many.
_SHEET_STEPS = 500_000
# The stored text of one costly gate and the free ones beside it, by the number of qubits.
_BYTES_OF_A_USE = {1: 50, 2: 200}
# Roughly what the whole budget takes.
_LONGEST_SECONDS = 25


class Counting(Method[Stairs]):
    name = "count"
    title = "Gate count"
    heading = "Gate count G (proven least)"
    help = "is the least number of gates that come within the tolerance."
    about = (
        "**G** is the fewest costly gates of any circuit that comes within the tolerance. It is "
        "proven least. The length C₀ is its continuous analogue; Hamiltonians and r play no part."
    )
    version = 1
    options = (GATES, TOLERANCE)
    ignores = SYSTEM
    layers = _LAYERS
    most_qubits = 2
    slider = ToleranceSlider("error", lambda question: _alphabet(_gates(question)))
    answer = Circuits

    def check(self, question: Question) -> None:
        qubits, chosen = question.system.qubits, question.gates
        if qubits > self.most_qubits:
            raise InputError(
                f"Gates are counted on one or two qubits, and this is on {qubits}; use the method "
                "geodesic or maxplus."
            )
        if chosen is not None and chosen.qubits != qubits:
            fitting = {1: "clifford+t", 2: "cnot, sqrt_iswap or another two-qubit gate"}[qubits]
            sizes = {1: "one qubit", 2: "two qubits"}
            raise InputError(
                f"gates: The set {quoted(chosen)} is for {sizes[chosen.qubits]}, and this is on "
                f"{sizes[qubits]}; use {fitting}."
            )

    def key_facts(self, question: Question, usual: dict[str, Any]) -> dict[str, Any]:
        """The gate set takes the place of the controls."""
        del usual["controls"], usual["weights"]
        gates = _gates(question)
        return usual | {"gates": gates.names, "prices": gates.prices}

    def first_format(self, question: Question) -> int:
        """Programs that wrote earlier formats took only these two-qubit gates."""
        gates = _gates(question)
        early = gates.qubits == 1 or gates.text in ("cnot", "cz", "ecr", "sqrt_iswap")
        return self.answer.FIRST_FORMAT if early else 4

    def estimate_gate(self, question: GateQuestion) -> float:
        return _seconds(question, 1, question.tolerance)

    def estimate_slice(self, question: SliceQuestion) -> Estimate:
        """On one qubit the search keeps to a memory budget of its own."""
        fine = _seconds(question, _sheet_points(question), self.slider.own_anchor(question))
        seconds = _seconds(question, question.resolution, question.tolerance)
        return Estimate(seconds, 1000 + 64 * _steps(question), fine)

    def stored_bytes(self, question: Question) -> int:
        """An answer of N gates holds a circuit for each lower count too, so it grows as N²."""
        gates = _gates(question)
        # On one qubit there are about δ⁻³ gates to tell apart, and each T doubles the words.
        count = _steps(question) if gates.qubits == 2 else -3 * math.log2(question.tolerance)
        each_use = _BYTES_OF_A_USE[gates.qubits] + max(map(len, gates.names))
        return round((max(count, 0) + 2) ** 2 * each_use)

    def solve_slice(self, question: SliceQuestion, progress: Progress) -> Stairs:
        targets = question.plane.grid(question.resolution)
        return _stairs(_gates(question), targets, question.tolerance, progress)

    def solve_gate(self, question: GateQuestion, progress: Progress) -> Circuits:
        gates, target = _gates(question), question.special_target
        stairs = _stairs(gates, target, question.tolerance, progress)
        circuits = _circuits(gates, stairs, stairs.steps_of(0), target)
        if stairs.needs[-1] > question.tolerance:
            return Circuits(None, tuple(circuits), stairs.searched + 1)
        return Circuits(circuits[-1], tuple(circuits[:-1]), circuits[-1].cost)

    def layers_for(self, question: Question) -> Mapping[str, Layer]:
        gates = _gates(question)
        cost = replace(_LAYERS["cost"], title=gates.title, top=gates.top)
        return _LAYERS | {"cost": cost}

    def lay_out(self, question: SliceQuestion, solution: Stairs) -> Grids:
        return self.slider.frame(question, [self.sheet(question, solution)]).grids

    def point(self, question: SliceQuestion, solution: Stairs, a: float, b: float) -> PointAnswer:
        x, y = question.plane.axes(question.resolution)
        i, j = int(np.abs(x - a).argmin()), int(np.abs(y - b).argmin())
        a, b, step = float(x[i]), float(y[j]), solution.steps_of(j * len(x) + i)[-1]
        if solution.needs[step] > question.tolerance:
            return PointAnswer(a, b, None, lower_bound=solution.searched + 1)
        (circuit,) = _circuits(_gates(question), solution, [step], question.plane.gate(a, b))
        return PointAnswer(a, b, None, circuit.word, circuit=circuit, lower_bound=circuit.cost)

    def sheet(
        self, question: SliceQuestion, solution: Stairs, bounds: Array | None = None
    ) -> StairSheet:
        return StairSheet(*question.plane.axes(question.resolution), solution)

    def fine_sheet(
        self, question: SliceQuestion, solution: Stairs, progress: Progress
    ) -> StairSheet:
        across, plane = _sheet_points(question), question.plane
        tightest = self.slider.own_anchor(question)
        stairs = _stairs(_gates(question), plane.grid(across), tightest, progress)
        return StairSheet(*plane.axes(across), stairs)

    def system_notes(self, question: Question) -> list[Note]:
        gates = _gates(question)
        notes = list(map(Note, gates.notes))
        if gates.qubits == 2 and not entangling.entangles(gates.names[0]):
            text = (
                "The gate cannot entangle: it is made of one-qubit gates, with or without a SWAP. "
                "So are all its circuits, and other gates cannot be approached."
            )
            return [*notes, Note(text)]
        if (order := gates.order) is None:
            return notes
        text = (
            f"The gate set is not universal: it makes a finite group, of order {order} up to a "
            "phase, so gates that lie between those cannot be approached."
        )
        return [*notes, Note(text)]

    def slice_notes(self, question: SliceQuestion, solution: Stairs, grids: Grids) -> list[Note]:
        if not (beyond := np.isfinite(grids["more_than"]).sum()):
            return []
        text = (
            f"At the tolerance {question.tolerance:g}, {beyond:,} of {grids['cost'].size:,} points "
            f"have a count of more than {solution.searched:.0f}, where the search's budget ends."
        )
        if question.system.qubits == 1:
            text += " One gate can often be searched further than a whole map."
        return [Note(text)]

    def gate_notes(self, question: GateQuestion, result: Any) -> list[Note]:
        if result.more_than is None:
            return []
        text = (
            f"The count is more than {result.more_than}, where the search's budget ends. The "
            f"nearest circuit up to there is {result.nearest:.3g} from the gate."
        )
        return [Note(text)]

    def system_facts(self, question: Question) -> dict[str, str]:
        texts = question.used_texts()
        if question.tolerance > limits.SMALLEST_SCALE:
            texts["tolerance"] += (
                " (a circuit may miss its gate by this much; for exact counts, give "
                f"{TOLERANCE.flag} {limits.SMALLEST_SCALE:g})"
            )
        return {option.name: texts[option.name] for option in self.options}

    def slice_facts(self, grids: Grids) -> dict[str, str]:
        beyond = np.isfinite(grids["more_than"])
        points = {
            f"more than {np.nanmax(grids['more_than'], initial=0):.0f}": beyond.sum(),
            "out of reach": (np.isnan(grids["cost"]) & ~beyond).sum(),
        }
        return {name: f"{count:,} points" for name, count in points.items() if count}

    def from_arrays(self, question: SliceQuestion, arrays: Mapping[str, Array]) -> Stairs:
        """Words on one qubit are multiplied out again. Those on two are made when asked for."""
        gates, stairs = _gates(question), Stairs.from_arrays(arrays, question.resolution**2)
        prices = np.array([moment.price for moment in _alphabet(gates)])
        spent = np.concatenate([[0], np.cumsum(prices[stairs.letters])])[np.cumsum(stairs.lengths)]
        sound = stairs.heights.all() and np.array_equal(
            np.diff(spent, prepend=0)[stairs.words], stairs.costs
        )
        if sound and gates.qubits == 1:
            made = words.multiply_out(gates.quaternions, stairs.lengths, stairs.letters)
            targets = quaternions.of(question.plane.grid(question.resolution)).reshape(-1, 4)
            errors = quaternions.distance(made[stairs.words], targets.repeat(stairs.heights, 0))
            sound = np.abs(errors - stairs.needs).max() <= REPLAY
        if not sound:
            raise InputError("The stored circuits do not make their gates; compute them again.")
        return stairs


METHOD = Counting()


def _seconds(question: Question, across: int, tolerance: float) -> float:
    """A search that meets in the middle takes √(words × points), and there are about δ⁻³ words."""
    search = 3e-6 * across * tolerance**-1.5 if question.system.qubits == 1 else 0
    each = 4e-5 + 1e-6 * _steps(question)
    return min(max(search + each * across**2, 0.05), _LONGEST_SECONDS)


def _steps(question: Question) -> int:
    """Those that a point of a two-qubit map may have. On one qubit the search limits them."""
    gates = _gates(question)
    return entangling.tall_staircase(gates.names[0]) if gates.qubits == 2 else 1


def _gates(question: Question) -> GateSet:
    return question.gates or USUAL[question.system.qubits]


def _sheet_points(question: SliceQuestion) -> int:
    fewest, most = _SHEET_POINTS[question.system.qubits]
    fewest = min(fewest, math.isqrt(_SHEET_STEPS // _steps(question)) | 1)
    return int(np.clip(question.resolution | 1, fewest, most))


def _alphabet(gates: GateSet) -> list[Moment]:
    own = [Moment((name,), price) for name, price in zip(gates.names, gates.prices, strict=True)]
    return own if gates.qubits == 1 else [*own, Moment(("U", "U"))]


def _stairs(gates: GateSet, targets: Array, tolerance: float, progress: Progress) -> Stairs:
    if gates.qubits == 2:
        return entangling.stairs_of(gates.names[0], targets.reshape(-1, 4, 4), tolerance, progress)
    from gatesynth.methods.count.search import search

    return search(gates, targets.reshape(-1, 2, 2), tolerance, progress)


def _circuits(gates: GateSet, stairs: Stairs, steps: Sequence[int], target: Array) -> list[Circuit]:
    """The circuits behind some steps, once they have been multiplied out from their names."""
    if gates.qubits == 2:
        circuits = entangling.circuits_for(gates.names[0], stairs.costs[list(steps)], target)
    else:
        alphabet = _alphabet(gates)
        circuits = [Circuit(1, tuple(alphabet[n] for n in stairs.letters_of(s))) for s in steps]
    for circuit, step in zip(circuits, steps, strict=True):
        if not abs(circuit.error(target) - stairs.needs[step]) <= REPLAY:
            raise SearchError("A circuit did not multiply out to the gate that it was found for.")
    return circuits
