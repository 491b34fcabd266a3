"""What the solvers' answers look like to a caller."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from gatesynth.engine.requests import (
    AnchorRequest,
    GateRequest,
    LandscapeRequest,
    ReachRequest,
    SampleAnchorRequest,
    SampleRequest,
)
from gatesynth.errors import InputError, SearchError, UnreachableError
from gatesynth.methods.circuits import Circuit
from gatesynth.methods.gap import OPTIMAL, gap, proven
from gatesynth.methods.layers import Layer
from gatesynth.methods.questions import Answer, Circuits, Cure, PointAnswer
from gatesynth.methods.sample_sheets import sample_sheet
from gatesynth.methods.sliders import AnySheet
from gatesynth.model.arrays import Array
from gatesynth.model.bounds import ARGUMENTS
from gatesynth.model.pulse import Pulse
from gatesynth.model.units import negligible_cost
from gatesynth.reading import values
from gatesynth.runtime.progress import Progress, silent
from gatesynth.runtime.threads import single_blas

# Coordinates this near differ by rounding alone.
_SAME_POINT = 1e-14
# The same for the entries of a random gate, from one machine to another.
_SAME_GATE = 1e-9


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
class Point(Proven):
    """One gate of a landscape, and the pulse behind its cost (None and NaN if there is none).

    By max-plus, `cost` is V = `pulse.cost` + `penalty`, and `word` names the steps in time order.
    `lower_bound` bounds the geodesic cost, which V may undercut, and `argument` names its proof.

    A count has a `circuit` in place of the pulse, and a `lower_bound` on the count: see `Count`.
    """

    a: float
    b: float
    gate: Array
    cost: float
    lower_bound: float
    pulse: Pulse | None
    error: float
    word: tuple[str, ...] | None = None
    penalty: float = 0.0
    circuit: Circuit | None = None
    argument: str | None = None

    def __repr__(self) -> str:
        facts = f"cost={self.cost:.6g}, lower_bound={self.lower_bound:.6g}, error={self.error:.2g}"
        return f"<Point ({self.a:.6g}, {self.b:.6g}): {facts}>"


@dataclass(frozen=True, eq=False)
class Landscape(Result):
    """The cost over a slice: `cost[j, i]` is at (`x[i]`, `y[j]`), and NaN where there is no pulse.

    `layers` holds more arrays of that shape, which depend on the method.
    """

    request: LandscapeRequest
    cost: Array = field(repr=False)
    layers: Mapping[str, Array] = field(repr=False)
    solution: Any = field(repr=False)

    @property
    def x(self) -> Array:
        return self.request.plane.axes(self.request.resolution)[0]

    @property
    def y(self) -> Array:
        return self.request.plane.axes(self.request.resolution)[1]

    @property
    def grids(self) -> dict[str, Array]:
        """The cost and the other layers, by name."""
        return {"cost": self.cost, **self.layers}

    def layer(self, name: str = "cost") -> Layer:
        """What one of the `grids` is called, and what it means."""
        return self.request.layers[name]

    def at(self, a: float | str, b: float | str, exact: bool = False) -> Point:
        """The point (a, b) by max-plus, or the grid point nearest to it by other methods.

        With `exact`, the gate U(a, b) gets a search of its own, as by `synthesize`. The
        landscape's own pulse for that very gate stays if it is cheaper.

        Raises:
            InputError: if the point is off the slice.
        """
        request, a, b = self.request, values.real(a), values.real(b)
        (left, right), (bottom, top) = request.plane.window
        slack = 1e-9 * max(map(abs, (left, right, bottom, top)))
        if not (left - slack <= a <= right + slack and bottom - slack <= b <= top + slack):
            raise InputError(
                f"The point ({a:g}, {b:g}) is off the slice; keep a from {left:g} to {right:g}, "
                f"and b from {bottom:g} to {top:g}."
            )
        own = self._point(request.solver.point(request, self.solution, a, b))
        if not exact:
            return self._with_stored_bound(own)
        searched = self._searched(a, b)
        same_gate = max(abs(own.a - a), abs(own.b - b)) <= _SAME_POINT
        if same_gate and (np.isnan(searched.cost) or own.cost <= searched.cost):
            return own
        return searched

    def _with_stored_bound(self, point: Point) -> Point:
        """A point of a saved landscape keeps the saved bound, even if ours is now better."""
        if "lower_bound" not in self.layers:
            return point
        i, j = np.abs(self.x - point.a).argmin(), np.abs(self.y - point.b).argmin()
        stored = float(self.layers["lower_bound"][j, i])
        rounding = 100 * negligible_cost(self.request.system)
        if math.isclose(stored, point.lower_bound, rel_tol=OPTIMAL, abs_tol=rounding):
            return point
        return replace(point, lower_bound=stored, argument=None)

    def _point(self, found: PointAnswer) -> Point:
        request = self.request
        gate, made = request.plane.gate(found.a, found.b), found.circuit or found.pulse
        bound, argument = found.lower_bound, None
        if bound is None:
            bound, argument = request.bound(gate)
        cost = error = np.nan
        if made is not None:
            cost = made.cost + found.penalty if found.penalty else made.cost
            error = made.error(gate, request.phase)
        rest = found.word, found.penalty, found.circuit, argument
        return Point(found.a, found.b, gate, cost, bound, found.pulse, error, *rest)

    def _searched(self, a: float, b: float) -> Point:
        request = self.request.gate_request(a, b)
        request.solver.estimate_gate(request)  # This refuses what would not fit in memory.
        try:
            with single_blas():
                found = synthesize(request, silent)
        except (UnreachableError, SearchError):
            return self._point(PointAnswer(a, b, None))
        own = found.pulse, found.word, found.penalty, found.circuit, found.lower_bound
        return replace(self._point(PointAnswer(a, b, *own)), argument=found.argument)


@dataclass(frozen=True, eq=False)
class Anchor(Result):
    """A landscape or a sample for a live slider. It lives in caches, and no user is handed one."""

    request: AnchorRequest | SampleAnchorRequest
    sheet: AnySheet = field(repr=False)
    cures: tuple[Cure, ...] = ()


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


@dataclass(frozen=True, eq=False)
class Sample(Result):
    """The cost of Haar-random gates: `costs[k]` and `lower_bounds[k]` are those of `targets[k]`.

    A gate without a pulse or a circuit has the cost NaN. It is `unreachable` if its lower bound is
    infinite, and otherwise `unsolved`. The statistics are of the other gates, and `notes` says so.
    By max-plus the cost is V, which may be below the lower bound on an exact pulse.
    """

    request: SampleRequest
    targets: Array = field(repr=False)
    lower_bounds: Array = field(repr=False)
    answers: tuple[Synthesis | None, ...] = field(repr=False)

    @cached_property
    def costs(self) -> Array:
        return np.array([np.nan if each is None else each.value for each in self.answers], float)

    @property
    def mean(self) -> float:
        return mean_of(self.costs)

    @property
    def standard_deviation(self) -> float:
        """The spread of the costs."""
        return _standard_deviation(self.costs)

    @property
    def standard_error(self) -> float:
        """That of the mean, as an estimate of the mean over all gates."""
        return standard_error_of(self.costs)

    @property
    def mean_lower_bound(self) -> float:
        """The mean of the proven bounds, over the same gates as the `mean`."""
        return mean_of(self.lower_bounds[np.isfinite(self.costs)])

    @property
    def hardest(self) -> int | None:
        """The index of the gate with the highest cost. None if no gate has a cost."""
        return None if np.isnan(self.costs).all() else int(np.nanargmax(self.costs))

    @property
    def unreachable(self) -> int:
        """How many gates are proven to be out of reach."""
        return int(np.isinf(self.lower_bounds).sum())

    @property
    def unsolved(self) -> int:
        """How many other gates have no cost, because the search failed or its budget ran out."""
        return int(np.isnan(self.costs).sum()) - self.unreachable

    @property
    def sheet(self) -> AnySheet:
        """The form that a live slider takes."""
        return sample_sheet(self.request, self.answers, self.lower_bounds)

    def at(self, index: int) -> Synthesis:
        """The pulse or the circuit behind `costs[index]`, as `synthesize` gives one.

        Raises:
            InputError: if there is no such gate, or UnreachableError if it is out of reach.
            SearchError: if the search found no pulse for it.
        """
        count = len(self.answers)
        index = values.named("index", values.whole(-count, count - 1), index)
        if (answer := self.answers[index]) is not None:
            return answer
        if self.lower_bounds[index] == np.inf:
            raise UnreachableError(f"Gate {index} is out of reach, so no pulse makes it.")
        raise SearchError(f"The search found no pulse for gate {index}; raise the effort.")

    def difference(self, other: Sample) -> Difference:
        """This sample's costs less the other's, gate by gate, over the gates that both have.

        Raises:
            InputError: if the other is not a sample of the same gates.
        """
        if not isinstance(other, Sample):
            raise InputError("A sample can be compared only with another sample.")
        count = min(len(self.targets), len(other.targets))
        ours, theirs = self.targets[:count], other.targets[:count]
        if ours.shape != theirs.shape or not np.allclose(ours, theirs, rtol=0, atol=_SAME_GATE):
            raise InputError(
                "The two samples are of different gates; give them the same seed and the same "
                "number of qubits."
            )
        each = self.costs[:count] - other.costs[:count]
        return Difference(mean_of(each), standard_error_of(each), int(np.isnan(each).sum()), each)


@dataclass(frozen=True, eq=False)
class Difference:
    """The paired `differences` of two samples' costs, with their `mean` and its `standard_error`.

    A gate that lacks a cost in either sample has NaN, and `left_out` counts those.
    """

    mean: float
    standard_error: float
    left_out: int
    differences: Array = field(repr=False)


def mean_of(numbers: Array) -> float:
    """Of those that are finite."""
    known = numbers[np.isfinite(numbers)]
    return float(known.mean()) if known.size else math.nan


def _standard_deviation(numbers: Array) -> float:
    known = numbers[np.isfinite(numbers)]
    return float(known.std(ddof=1)) if known.size > 1 else math.nan


def standard_error_of(numbers: Array) -> float:
    return _standard_deviation(numbers) / math.sqrt(max(1, np.isfinite(numbers).sum()))


AnyResult = Landscape | Anchor | Synthesis | Reach | Sample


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
