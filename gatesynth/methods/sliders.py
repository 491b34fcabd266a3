"""The three kinds of slider: options that the live map changes without a solve.

A slider's *position* is the number that the sheets and the browser call q. It is 1/r for the cost
ratio, and the option's own value otherwise. An *anchor* is a position at which a slice is solved.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, ClassVar

import numpy as np

from gatesynth.methods.circuits import Moment
from gatesynth.methods.gap import impossible_points
from gatesynth.methods.options import RATIO, STRENGTH, TOLERANCE, Option
from gatesynth.methods.questions import Question, SliceQuestion
from gatesynth.methods.sheets import Frame, Sheet, drawn_angles, frame_at, price_terms
from gatesynth.methods.stairs import DECIMALS, StairSheet
from gatesynth.model.arrays import Array
from gatesynth.model.free_gates import joint_closure
from gatesynth.model.units import negligible_cost

AnySheet = Sheet | StairSheet
Json = dict[str, Any]
# A question, and the Point or the Synthesis that answers it for the pinned gate.
Found = tuple[Any, Any]

IMPOSSIBLE = "impossible with these controls"
_ROUNDING = 1e-9


class Slider(ABC):
    option: ClassVar[Option]
    ends: ClassVar[tuple[float, float]]  # the positions on the left and on the right
    jumps: ClassVar[bool] = True  # whether the cost jumps, so that no picture may smooth it

    # Compare gives each panel a value from a list: its name in a link, its label and its default.
    plural: ClassVar[str]
    list_label: ClassVar[str]
    usual_list: ClassVar[str]
    meaning: ClassVar[str]
    # These complete "watch …", and label the two axes of a chart against the option.
    sweep: ClassVar[str]
    axis: ClassVar[str]
    quantity: ClassVar[str] = "cost"
    # The values at which Synthesize lists common gates, and what to say if there are no stops.
    examples: ClassVar[tuple[str, ...]] = ()
    if_idle: ClassVar[str] = ""

    def position(self, question: Question) -> float:
        return getattr(question, self.option.name)

    def value(self, position: float) -> float:
        """The option's value at a position."""
        return float(position)

    def text(self, position: float) -> str:
        """The same, as a link holds it."""
        return f"{position:.12g}"

    def own_anchor(self, question: Question) -> float:
        """The option's value at which to solve, to show this question."""
        return getattr(question, self.option.name)

    def stops(self, question: SliceQuestion) -> Sequence[float]:
        """The other anchors that the map can draw on."""
        return ()

    def needed_stops(self, question: SliceQuestion) -> Sequence[float]:
        """Those that are solved for the whole slider."""
        return self.stops(question)

    def to_plot(self, solved: Sequence[float]) -> Sequence[float]:
        """The positions at which to draw a curve, from these anchors."""
        return solved

    def key_facts(self, question: SliceQuestion) -> Json:
        """What decides a sheet, beyond the solution and the grid."""
        return {}

    def exact_spans(self, solved: Sequence[float]) -> list[tuple[float, float]]:
        """The ranges of positions in which these anchors are as good as a solve."""
        return [(q, q) for q in solved]

    def ready(self, question: SliceQuestion, sheets: Sequence[Any]) -> list[tuple[float, float]]:
        """The `exact_spans` of some sheets. There are none without stops."""
        return self.exact_spans(sorted({s.q for s in sheets})) if self.stops(question) else []

    def is_ready(self, question: SliceQuestion, sheets: Sequence[Any]) -> bool:
        """Whether the sheets show the question as well as a solve would."""
        if not self.stops(question):
            return bool(sheets)
        q, spans = self.position(question), self.ready(question, sheets)
        return any(low - _ROUNDING <= q <= high + _ROUNDING for low, high in spans)

    def read_sheet(self, arrays: Mapping[str, Array]) -> AnySheet:
        return Sheet.from_arrays(arrays)

    def frame(self, question: SliceQuestion, sheets: Sequence[Any]) -> Frame:
        """Every layer at the question's own position."""
        q = self.position(question) if self.stops(question) else sheets[0].q
        return frame_at(sheets, q, negligible_cost(question.system))

    def grey(self, question: SliceQuestion, frame: Frame) -> tuple[Array, str]:
        """The points that are proven to have no cost to show, and why."""
        return impossible_points(question, (frame.x, frame.y)), IMPOSSIBLE

    def for_browser(self, question: SliceQuestion, sheets: Sequence[Any]) -> Json:
        """Its part of a panel: see live/js/types.js."""
        (left, right), option = self.ends, self.option
        words = {"name": option.name, "label": option.label, "help": option.help}
        return {
            "slider": words | {"left": left, "right": right, "isLimit": False, "stops": None},
            "q": self.position(question),
            "ready": self.ready(question, sheets),
            "jumps": self.jumps,
            "power": 1,
            "spelled": False,
            "alphabet": [],
        }

    @abstractmethod
    def pin(self, found: Sequence[Found]) -> Json:
        """The pinned gate's answers, in the form that the browser can price at any position."""


@dataclass(frozen=True)
class RatioSlider(Slider):
    """r changes the price of each pulse, by the formula with this `power` in sheets.py.

    Pulses that are `spelled` are words, and are shown by the names of their steps.
    """

    power: int
    spelled: bool = False

    option = RATIO
    ends = (1, 10)
    jumps = False
    plural, list_label, usual_list = "ratios", "Values of r", "1/1.3, 1/3"
    meaning = "A coupling has the price 1/r, and a one-qubit control has the price 1."
    sweep = "coupling become more expensive, from r = 1 to 1/10"
    axis = "r (coupling costs more to the right)"
    examples = ("1", "1/1.3", "1/2", "1/3", "1/5", "1/10")
    if_idle = "r plays no part here: it sets the price only of couplings that have no weight."
    # Between two stops, the excess of a price grows as the square of the step between them.
    STOPS = (1, 1.3, 1.6, 2, 2.5, 3, 4, 5, 6.3, 8, 10)

    def position(self, question: Question) -> float:
        return 1 / question.r

    def value(self, position: float) -> float:
        return 1 / position

    def text(self, position: float) -> str:
        return f"1/{position:.12g}" if position > 1 else f"{1 / position:.12g}"

    def stops(self, question: SliceQuestion) -> Sequence[float]:
        return self.STOPS if question.by_ratio.any() else ()

    def key_facts(self, question: SliceQuestion) -> Json:
        # Older sheets of words do not mark the impossible gates.
        marked = self.spelled and not joint_closure(question.system).is_full
        return {"by_ratio": question.by_ratio.tolist()} | ({"marked": True} if marked else {})

    def exact_spans(self, solved: Sequence[float]) -> list[tuple[float, float]]:
        """Also between two neighbouring stops that are both solved."""
        there = {q for q in self.STOPS if any(math.isclose(q, known) for known in solved)}
        between = [pair for pair in pairwise(self.STOPS) if there.issuperset(pair)]
        return [*between, *super().exact_spans(solved)]

    def for_browser(self, question: SliceQuestion, sheets: Sequence[Any]) -> Json:
        return super().for_browser(question, sheets) | vars(self)

    def pin(self, found: Sequence[Found]) -> Json:
        candidates = []
        for question, answer in found:
            angles = drawn_angles(answer.pulse, answer.word)
            fixed, coupled = price_terms(question, self.power, [angles])[0].tolist()
            terms = {"fixed": fixed, "coupled": coupled, "penalty": answer.penalty}
            candidates.append(terms | {"angles": angles.tolist(), "strength": 0})
        return {"candidates": candidates}


class StrengthSlider(Slider):
    """A stronger drive allows every pulse that a weaker one does, in the same time."""

    option = STRENGTH
    ends = (0.5, 4)
    plural, list_label, usual_list = "strengths", "Drive strengths", "1, 2"
    meaning = "Each value multiplies the limits of the drives."
    sweep = "the drives grow stronger, and the gates faster"
    axis, quantity = "drive strength", "time"
    examples = ("0.5", "1", "2", "4")
    STOPS = (0.5, 0.71, 1, 1.4, 2, 2.8, 4)

    def stops(self, question: SliceQuestion) -> Sequence[float]:
        return self.STOPS

    def needed_stops(self, question: SliceQuestion) -> Sequence[float]:
        """On several qubits a stop can take minutes to solve, so every other one is left out."""
        return self.STOPS if question.system.qubits == 1 else self.STOPS[::2]

    def for_browser(self, question: SliceQuestion, sheets: Sequence[Any]) -> Json:
        described = super().for_browser(question, sheets)
        described["slider"]["stops"] = self.STOPS
        return described

    def pin(self, found: Sequence[Found]) -> Json:
        candidates = [
            {"fixed": answer.cost, "coupled": 0, "penalty": 0, "strength": question.strength}
            | {"angles": answer.pulse.angles.tolist(), "durations": answer.pulse.durations.tolist()}
            for question, answer in found
        ]
        return {"candidates": candidates}


@dataclass(frozen=True)
class ToleranceSlider(Slider):
    """A tighter tolerance rules circuits out, so one solve at the tightest serves all: stairs.py.

    `layer` names the layer of errors, and `alphabet` says what the letters of the circuits mean.
    """

    layer: str
    alphabet: Callable[[Question], Sequence[Moment]]

    option = TOLERANCE
    ends = (1, 0.01)
    plural, list_label, usual_list = "tolerances", "Tolerances", "0.1, 0.03"
    meaning = "Each value is the largest error accepted, in Frobenius norm."
    sweep = "the tolerance become smaller"
    axis = "tolerance"

    def own_anchor(self, question: Question) -> float:
        return float(min(question.tolerance, *self.ends))

    def to_plot(self, solved: Sequence[float]) -> Sequence[float]:
        return (1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01) if solved else ()

    def read_sheet(self, arrays: Mapping[str, Array]) -> StairSheet:
        return StairSheet.from_arrays(arrays)

    def frame(self, question: SliceQuestion, sheets: Sequence[Any]) -> Frame:
        return sheets[0].frame(question.tolerance, self.layer)

    def grey(self, question: SliceQuestion, frame: Frame) -> tuple[Array, str]:
        searched = np.nanmax(frame.grids["more_than"], initial=-1)
        reason = f"more than {searched:.0f}" if searched >= 0 else "impossible with these gates"
        return np.isnan(frame.grids["cost"]), reason

    def for_browser(self, question: SliceQuestion, sheets: Sequence[Any]) -> Json:
        described = super().for_browser(question, sheets)
        # The slider ends at the tolerance for which the sheet was solved.
        right = sheets[0].stairs.tightest if sheets else self.own_anchor(question)
        left = max(self.ends[0], question.tolerance, 2 * right)
        described["slider"] |= {"isLimit": True, "left": left, "right": right}
        return described | {"alphabet": _drawn(self.alphabet(question))}

    def pin(self, found: Sequence[Found]) -> Json:
        if not found:
            return {"steps": [], "searched": None}
        _, count = min(found, key=lambda each: each[0].tolerance)
        steps = [
            # Rounded as the map's are, so that the two agree at every tolerance.
            {"needs": round(error, DECIMALS), "cost": cost, "moments": _drawn(circuit.moments)}
            for (error, cost), circuit in zip(count.steps, count.circuits, strict=True)
        ]
        return {"steps": steps, "searched": count.more_than}


def _drawn(moments: Sequence[Moment]) -> list[Json]:
    return [{"labels": moment.labels, "price": moment.price} for moment in moments]
