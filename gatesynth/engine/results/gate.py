"""The results for one gate: a pulse, a circuit, or whether it can be made in time."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import numpy as np

from gatesynth.engine.requests import (
    GateRequest,
    ReachRequest,
)
from gatesynth.methods.circuits import Circuit
from gatesynth.methods.gap import OPTIMAL, gap, proven
from gatesynth.methods.questions import Answer, Circuits
from gatesynth.model.arrays import Array
from gatesynth.model.bounds import ARGUMENTS
from gatesynth.model.pulse import Pulse
from gatesynth.model.units import negligible_cost
from gatesynth.runtime.progress import Progress


@dataclass(frozen=True, eq=False, kw_only=True)
class Result:
    """`seconds` is what the solve took when it ran, and `notes` is what a user should know."""

    seconds: float = 0.0
    notes: tuple[str, ...] = ()
    from_cache: bool = False


class Proven:
    """What a point and a synthesis say of their proof, and of their free gates."""

    @property
    def gap(self: Any) -> float | None:
        """The cost is at most this fraction above the least. None unless the pulse is exact."""
        if self.pulse is None or self.word is not None:
            return None
        return float(gap(self.cost, self.lower_bound, negligible_cost(self.pulse.system)))

    @property
    def proven(self) -> str | None:
        """The `gap` in words, such as "at most 23% above the least"."""
        return None if self.gap is None else proven(self.gap)

    @property
    def before(self: Any) -> Array | None:
        """With `up_to`, the free gate before the pulse: the target is after · pulse · before."""
        return None if self.pulse is None else self.pulse.before

    @property
    def after(self: Any) -> Array | None:
        """With `up_to`, the free gate after the pulse."""
        return None if self.pulse is None else self.pulse.after


@dataclass(frozen=True, eq=False)
class Synthesis(Result, Proven):
    """The best pulse found for a gate, and a proven lower bound on the cost of any exact one.

    `argument` names the bound's proof. In a search, `hits` of the `starts` came to the best cost
    independently, and `settled` says whether that is enough to trust it. By max-plus, the pulse is
    the best `word`, which misses the gate by `error` and so may cost less than the bound.
    """

    request: GateRequest
    pulse: Pulse = field(repr=False)
    lower_bound: float
    starts: int | None = None
    hits: int | None = None
    word: tuple[str, ...] | None = None
    argument: str | None = None
    settled: bool | None = None
    circuit: Circuit | None = field(default=None, repr=False)  # Only a Count has one.

    @property
    def target(self) -> Array:
        return self.request.target.matrix

    @property
    def controls(self) -> tuple[str, ...]:
        return self.pulse.controls

    @property
    def durations(self) -> Array:
        return self.pulse.durations

    @property
    def amplitudes(self) -> Array:
        return self.pulse.amplitudes

    @property
    def cost(self) -> float:
        return self.pulse.cost

    @cached_property
    def error(self) -> float:
        """The Frobenius distance to the target, from a replay that shares no code with a search."""
        return self.pulse.error(self.target, self.request.phase)

    @property
    def penalty(self) -> float:
        """error² / ε for a word, and 0 for an exact pulse."""
        return self.request.solver.answer.penalty(self.request, self.error)

    @property
    def value(self) -> float:
        """What the method minimises: the cost plus the penalty, which for a word is V."""
        return self.cost + self.penalty

    @property
    def optimal(self) -> bool:
        """Whether the lower bound proves that no exact pulse is cheaper."""
        return self.gap is not None and self.gap <= OPTIMAL


@dataclass(frozen=True, eq=False)
class Count(Synthesis):
    """The cheapest `circuit` within the tolerance. `cost` is its count, and there is no pulse.

    If there is no circuit, `cost` and `error` are NaN. Then either the budget ran out, and the
    count is `more_than` some number, or the gates make a finite group that comes no nearer, and the
    `lower_bound` is infinite. `cheaper` holds the answers to all looser tolerances, cheapest first.
    """

    pulse: None = field(repr=False)  # type: ignore[assignment]
    cheaper: tuple[Circuit, ...] = field(default=(), repr=False)

    @classmethod
    def of(cls, request: GateRequest, found: Circuits, **shared: Any) -> Count:
        word = None if found.circuit is None else found.circuit.word
        return cls(request, None, word=word, **vars(found), **shared)

    @property
    def cost(self) -> float:
        return np.nan if self.circuit is None else self.circuit.cost

    @cached_property
    def error(self) -> float:
        """The Frobenius distance to the target, with the circuit multiplied out from its names."""
        return np.nan if self.circuit is None else self.circuit.error(self.target)

    @property
    def optimal(self) -> bool:
        return self.circuit is not None

    @property
    def more_than(self) -> int | None:
        """The last count that was searched through, if the budget ran out."""
        if self.circuit is not None or self.lower_bound == np.inf:
            return None
        return int(self.lower_bound) - 1

    @property
    def circuits(self) -> tuple[Circuit, ...]:
        """Every circuit that comes nearer than all cheaper ones, cheapest first."""
        return self.cheaper if self.circuit is None else (*self.cheaper, self.circuit)

    @cached_property
    def steps(self) -> list[tuple[float, int]]:
        """The error and the count of each of the `circuits`: the count against the tolerance."""
        return [(circuit.error(self.target), circuit.cost) for circuit in self.circuits]

    @property
    def nearest(self) -> float:
        """The least error found."""
        return self.steps[-1][0]


@dataclass(frozen=True, eq=False)
class Reach(Result):
    """Whether a gate can be made in time, and why. With "yes", `pulse` does it.

    The least time lies from `lower_bound` to `upper_bound`; either may be infinite. By max-plus
    they speak of words within the tolerance, and `nearest` is the least distance found.
    """

    request: ReachRequest
    answer: Literal["yes", "no", "unknown"]
    reason: str
    lower_bound: float
    upper_bound: float
    pulse: Pulse | None = field(default=None, repr=False)
    word: tuple[str, ...] | None = None
    nearest: float | None = None

    @property
    def error(self) -> float | None:
        """The Frobenius distance from the pulse's gate to the target."""
        if self.pulse is None:
            return None
        return self.pulse.error(self.request.target.matrix, self.request.phase)


def synthesize(request: GateRequest, progress: Progress) -> Synthesis:
    """Solve for one gate, with no cache."""
    found = request.solver.solve_gate(request, progress)
    return synthesis_of(request, found, *request.solver.bound(request, request.special_target))


def synthesis_of(
    request: GateRequest, found: Answer | Circuits, bound: float, proof: int | None
) -> Synthesis:
    """A method's answer as a result, with its `bound`. Circuits bring a bound of their own."""
    if isinstance(found, Circuits):
        return Count.of(request, found)
    argument = None if proof is None else ARGUMENTS[proof]
    return Synthesis(request, lower_bound=bound, argument=argument, **vars(found))
