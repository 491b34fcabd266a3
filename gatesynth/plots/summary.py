"""Each kind of answer for one gate, in words, numbers and pictures. All of the text is plain."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from gatesynth.engine.results import Reach, Synthesis
from gatesynth.methods.questions import Answer, Circuits, Word
from gatesynth.plots.numbers import cost_text, count_text

if TYPE_CHECKING:  # A report in a terminal should not wait for Plotly.
    from gatesynth.plots.gate import Picture

Rows = list[tuple[str, str]]


@dataclass(frozen=True)
class PulseSummary:
    """Of an exact pulse. The other kinds of answer change what does not suit them."""

    result: Any
    error_meaning = "The error is the Frobenius distance left by an independent replay."

    @property
    def made(self) -> Any:
        """The pulse or the circuit, or None."""
        return self.result.pulse

    def headline(self) -> str:
        return f"The best pulse found for {self.result.request.target.label}"

    def figures(self) -> dict[str, str]:
        """The main numbers, by name."""
        result, layers = self.result, self.result.request.layers
        figures = {layers["cost"].title: result.cost}
        if "lower_bound" in layers:
            figures[layers["lower_bound"].title] = result.lower_bound
        if not result.pulse.system.limits:  # On a device, the cost is the duration.
            figures["Duration"] = result.pulse.duration
        texts = {name: cost_text(value, scale=result.cost) for name, value in figures.items()}
        return texts | {"Error": f"{result.error:.1e}"}

    def verdict(self) -> tuple[str, str]:
        """How far the answer can be trusted: in a few words, and then in full."""
        result, proof = self.result, proof_text(self.result)
        if result.optimal:
            return "Optimal.", proof
        if result.settled is False:
            return "Best found, but the search has not settled.", proof
        agreed = f" {result.hits:,} of {result.starts:,} starts agree." if result.starts else ""
        return "Best found.", proof + agreed

    def pin_status(self) -> str:
        if self.result.settled is False and not self.result.optimal:
            return "The search for this very point has not settled: a better pulse may exist."
        return f"Solved for this very point, and replayed to within {self.result.error:.0e}."

    def report(self, free_gates: Rows) -> Rows:
        """Its rows in a terminal."""
        result = self.result
        starts = f"{result.hits} of {result.starts or 0:,} reached this cost"
        if result.settled is not None:
            starts += f" independently; the search has {'' if result.settled else 'not '}settled"
        return [
            ("cost", f"{result.cost:.6g} ({'optimal' if result.optimal else 'best found'})"),
            ("lower bound", f"{result.lower_bound:.6g}"),
            ("proven", ", by ".join(filter(None, (result.proven, result.argument)))),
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

    error_meaning = ""

    def headline(self) -> str:
        return f"The best word found for {self.result.request.target.label}"

    def figures(self) -> dict[str, str]:
        result = self.result
        figures = {
            "Relaxed cost V": result.value,
            "Control cost": result.cost,
            "Terminal penalty": result.penalty,
            "Lower bound on C₀": result.lower_bound,
        }
        return {name: cost_text(value, scale=result.value) for name, value in figures.items()}

    def verdict(self) -> tuple[str, str]:
        return "The best word found.", (
            f"{_steps_text(self.result)} It misses the gate by {self.result.error:.3f} in "
            "Frobenius norm, and pays the penalty for that. So V is not the cost of making the "
            "gate, and may lie on either side of C₀."
        )

    def report(self, free_gates: Rows) -> Rows:
        result = self.result
        return [
            ("word", " ".join(result.word) or "(no steps)"),
            ("control cost", f"{result.cost:.6g}"),
            ("V", f"{result.value:.6g}, of which the penalty is {result.penalty:.4g}"),
            ("lower bound", f"{result.lower_bound:.6g}, for a pulse that does not miss"),
            ("error", f"{result.error:.3g} (Frobenius norm, replayed)"),
        ]


class CountSummary(PulseSummary):
    error_meaning = (
        "The error is the Frobenius distance, up to a phase, of the circuit multiplied out."
    )

    @property
    def made(self) -> Any:
        return self.result.circuit

    def headline(self) -> str:
        request = self.result.request
        return f"The cheapest circuit within {request.tolerance:g} of {request.target.label}"

    def figures(self) -> dict[str, str]:
        result = self.result
        miss = "0" if result.nearest < 1e-11 else f"{result.nearest:.3g}"
        return {
            result.request.layers["cost"].title: count_text(result.cost, result.lower_bound),
            "Error" if result.circuit else "Least error found": miss,
        }

    def verdict(self) -> tuple[str, str]:
        request = self.result.request
        if self.made is None:
            return "Not found.", "No circuit that was searched comes within the tolerance."
        gates, tolerance = request.used_texts()["gates"], request.tolerance
        return "Proven least:", f"no cheaper circuit over {gates} comes within {tolerance:g}."

    def pin_status(self) -> str:
        return "Solved for this very point, and multiplied out."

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

    def figures(self) -> dict[str, str]:
        times = {
            "Least time, at least": self.result.lower_bound,
            "At most": self.result.upper_bound,
        }
        return {name: cost_text(time) for name, time in times.items() if math.isfinite(time)}

    def verdict(self) -> tuple[str, str]:
        steps = f" {_steps_text(self.result)}" if self.result.word else ""
        return f"{self.result.answer.title()}.", self.result.reason + steps


_SUMMARIES = {Answer: PulseSummary, Word: WordSummary, Circuits: CountSummary}


def summary_of(result: Synthesis | Reach) -> PulseSummary:
    if isinstance(result, Reach):
        return ReachSummary(result)
    return _SUMMARIES[result.request.solver.answer](result)


def headline(result: Synthesis | Reach) -> str:
    """It holds the user's own name for the gate."""
    return summary_of(result).headline()


def facts_of(result: Synthesis | Reach) -> dict[str, str]:
    return summary_of(result).figures()


def proof_text(result: Any) -> str:
    """A sentence on how much of the cost is proven, and by what. Empty unless a pulse is exact."""
    if (words := result.proven) is None:
        return ""
    if result.lower_bound <= 0 and result.gap:
        return "No lower bound is proven for this gate."
    by = f", proven by {result.argument}" if result.argument and result.lower_bound > 0 else ""
    return f"{words[0].upper()}{words[1:]}{by}."


def _steps_text(result: Any) -> str:
    runs = ((step, len(list(run))) for step, run in itertools.groupby(result.word))
    steps = ", ".join(step if count == 1 else f"{step}×{count}" for step, count in runs)
    return f"In steps of τ = {result.request.tau:g}: {steps.replace('-', '−') or 'none'}."
