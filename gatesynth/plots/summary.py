"""Each kind of answer for one gate, in words, numbers and pictures. All of the text is plain."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from gatesynth.engine.results import Reach, Synthesis
from gatesynth.methods.gap import OPTIMAL
from gatesynth.methods.questions import Answer, Circuits, Word
from gatesynth.methods.reaching import FastestPulse
from gatesynth.methods.sliders import IMPOSSIBLE
from gatesynth.plots.numbers import bound_text, cost_text, count_text, phase_text, range_text

if TYPE_CHECKING:  # A report in a terminal should not wait for Plotly.
    from gatesynth.plots.gate import Picture

Rows = list[tuple[str, str]]


@dataclass(frozen=True)
class PulseSummary:
    """Of an exact pulse. The other kinds of answer change what does not suit them."""

    result: Any

    @property
    def made(self) -> Any:
        """The pulse or the circuit, or None."""
        return self.result.pulse

    @property
    def phase(self) -> str:
        return phase_text(self.result.request.phase)

    def headline(self) -> str:
        return f"The best pulse found for {self.result.request.target.label}"

    def figures(self) -> dict[str, str]:
        """The main numbers by name, with the convention for the phase beside the first."""
        first, *rest = self.numbers().items()
        return dict([first, ("Global phase", self.phase.split()[-1]), *rest])

    def numbers(self) -> dict[str, str]:
        result = self.result
        numbers = {result.request.layers["cost"].title: cost_text(result.cost)}
        if not result.pulse.system.limits:  # On a device, the cost is the duration.
            numbers["Duration"] = cost_text(result.pulse.duration)
        return numbers

    def more_figures(self) -> dict[str, str]:
        """The numbers that a page gives in the `verdict` and the `evidence`."""
        result, layer = self.result, self.result.request.layers.get("lower_bound")
        bound = {layer.title: bound_text(result.lower_bound)} if layer else {}
        return bound | {"Error": f"{result.error:.1e}"}

    def verdict(self) -> str:
        """How near the answer is to the true minimum."""
        bound = self.result.cost if self.result.optimal else self.result.lower_bound
        return range_text(self.result.cost, bound)

    def evidence(self) -> list[str]:
        """How we know, in a few short paragraphs."""
        result = self.result
        found = [
            "This pulse makes the gate, so the minimum cannot be higher. An independent "
            f"simulation of it ends {result.error:.0e} from the gate, in the Frobenius norm.",
            _bound_evidence(result),
        ]
        if result.starts:
            found.append(
                f"Of {result.starts:,} starts of the search, {result.hits:,} found this cost."
            )
        return found

    def report(self, free_gates: Rows) -> Rows:
        """Its rows in a terminal."""
        result = self.result
        starts = f"{result.hits} of {result.starts or 0:,} reached this cost"
        if result.settled is not None:
            starts += f" independently; the search has {'' if result.settled else 'not '}settled"
        status = "optimal" if result.optimal else "best found"
        by = f", from {result.argument}" if result.argument and result.lower_bound > 0 else ""
        return [
            ("cost", f"{result.cost:.6g} ({status}, {self.phase})"),
            ("proven", self.verdict()),
            ("lower bound", f"{result.lower_bound:.6g}{by}"),
            ("pulse", f"{len(result.durations)} segments, time {result.pulse.duration:.6g}"),
            *free_gates,
            *([("starts", starts)] if result.starts else []),
            ("error", f"{result.error:.3g} (Frobenius norm, replayed)"),
        ]

    def pictures(self, narrow: bool = False) -> Iterator[Picture]:
        """The first shows what was `made`, if anything was."""
        from gatesynth.plots.gate import pulse_pictures

        return iter(()) if self.made is None else pulse_pictures(self.made)


class WordSummary(PulseSummary):
    """A word's V is never called the cost of the gate."""

    def headline(self) -> str:
        return f"The best sequence of steps found for {self.result.request.target.label}"

    def numbers(self) -> dict[str, str]:
        result, layers = self.result, self.result.request.layers
        values = {"cost": result.value, "control_cost": result.cost, "penalty": result.penalty}
        return {layers[n].title: cost_text(v, scale=result.value) for n, v in values.items()}

    def more_figures(self) -> dict[str, str]:
        return {"Lower bound on C₀": bound_text(self.result.lower_bound)}

    def verdict(self) -> str:
        result = self.result
        return (
            f"The best sequence of up to {result.request.steps} steps misses the gate by "
            f"{cost_text(result.error, scale=1)}. V includes a penalty for that, and is not the "
            "cost of the exact gate."
        )

    def evidence(self) -> list[str]:
        return [
            _steps_text(self.result),
            "The miss is the distance from the gate in the Frobenius norm. The penalty is its "
            "square, divided by ε. The search keeps only the most promising sequences, so a map "
            "can show a slightly different V for the same gate.",
            "V can be higher or lower than C₀, the cost of an exact pulse. "
            f"{_bound_evidence(self.result)}",
        ]

    def report(self, free_gates: Rows) -> Rows:
        result = self.result
        return [
            ("word", " ".join(result.word) or "(no steps)"),
            ("control cost", f"{result.cost:.6g}"),
            ("V", f"{result.value:.6g}, of which {result.penalty:.4g} is penalty ({self.phase})"),
            ("lower bound", f"{result.lower_bound:.6g}, for a pulse that makes the gate exactly"),
            ("error", f"{result.error:.3g} (Frobenius norm, replayed)"),
        ]


class CountSummary(PulseSummary):
    @property
    def made(self) -> Any:
        return self.result.circuit

    def headline(self) -> str:
        request = self.result.request
        return f"The cheapest circuit within {request.tolerance:g} of {request.target.label}"

    def numbers(self) -> dict[str, str]:
        result = self.result
        miss = "0" if result.nearest < 1e-11 else f"{result.nearest:.3g}"
        return {
            result.request.layers["cost"].title: count_text(result.cost, result.lower_bound),
            "Error" if result.circuit else "Least error found": miss,
        }

    def more_figures(self) -> dict[str, str]:
        return {}

    def verdict(self) -> str:
        result = self.result
        within = f"within {result.request.tolerance:g} of the gate"
        if self.made is not None:
            return f"This is the true minimum: no circuit with a lower count comes {within}."
        if result.more_than is None:
            return f"This is impossible with this gate set: no circuit comes {within}."
        return f"No circuit with a count of up to {result.more_than} comes {within}."

    def evidence(self) -> list[str]:
        return [
            "The counts are tried in rising order, and no circuit that could be better is left "
            "out. So the first one that comes within the tolerance is the cheapest.",
            "The error is the distance in the Frobenius norm between the gate and the product of "
            "the circuit's matrices.",
        ]

    def report(self, free_gates: Rows) -> Rows:
        result, title = self.result, self.result.request.layers["cost"].title
        if result.circuit is None:
            nearest = f"{result.nearest:.3g} away, at a count of {result.cheaper[-1].cost}"
            return [(title, count_text(result.cost, result.lower_bound)), ("nearest", nearest)]
        between = " " if result.circuit.qubits == 1 else "\n"
        first, *rest = (between.join(result.circuit.word) or "(no gates)").splitlines()
        return [
            (title, f"{result.cost} (proven least)"),
            ("word", first),
            *(("", line) for line in rest),
            ("error", f"{result.error:.3g} (Frobenius norm, multiplied out)"),
        ]

    def pictures(self, narrow: bool = False) -> Iterator[Picture]:
        from gatesynth.plots.gate import count_pictures

        return count_pictures(self.result, narrow)


class ReachSummary(PulseSummary):
    def headline(self) -> str:
        request, answer = self.result.request, self.result.answer.title()
        return f"Can {request.target.label} be made within T = {request.time:g}? {answer}."

    def numbers(self) -> dict[str, str]:
        low, high = self.result.lower_bound, self.result.upper_bound
        if math.isinf(high):
            least = "infinite" if math.isinf(low) else f"at least {bound_text(low)}"
        elif high <= low * (1 + OPTIMAL) or bound_text(low) == cost_text(high):
            least = cost_text(high)
        else:
            least = f"between {bound_text(low)} and {cost_text(high)}"
        return {"Least time": least}

    def more_figures(self) -> dict[str, str]:
        return {}

    def verdict(self) -> str:
        result = self.result
        if not isinstance(result.request.solver.reach, FastestPulse):
            return f"{result.reason} This is with the {self.phase}."
        if math.isinf(result.lower_bound):
            return f"With the {self.phase}, this gate is {IMPOSSIBLE}."
        return f"With the {self.phase}, the least time is {self.numbers()['Least time']}."

    def evidence(self) -> list[str]:
        return [self.result.reason, *([_steps_text(self.result)] if self.result.word else [])]


_SUMMARIES = {Answer: PulseSummary, Word: WordSummary, Circuits: CountSummary}


def summary_of(result: Synthesis | Reach) -> PulseSummary:
    if isinstance(result, Reach):
        return ReachSummary(result)
    return _SUMMARIES[result.request.solver.answer](result)


def headline(result: Synthesis | Reach) -> str:
    """It holds the user's own name for the gate."""
    return summary_of(result).headline()


def facts_of(result: Synthesis | Reach) -> dict[str, str]:
    """All of its numbers, for a caption."""
    summary = summary_of(result)
    return summary.figures() | summary.more_figures()


def proof_text(result: Synthesis) -> str:
    """The range in which the true minimum lies, and the proof of its lower end."""
    return f"{summary_of(result).verdict()} {_bound_evidence(result)}"


def _bound_evidence(result: Synthesis) -> str:
    if result.lower_bound <= 0:
        return "No lower bound above 0 is proven for this gate."
    source = f" This lower bound is proven from {result.argument}." if result.argument else ""
    return f"No exact pulse costs less than {bound_text(result.lower_bound)}.{source}"


def _steps_text(result: Any) -> str:
    runs = ((step, len(list(run))) for step, run in itertools.groupby(result.word))
    steps = ", ".join(step if count == 1 else f"{step}×{count}" for step, count in runs)
    return f"In steps of τ = {result.request.tau:g}: {steps.replace('-', '−') or 'none'}."
