"""The result for random gates, and its statistics."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from gatesynth.engine.requests import (
    SampleRequest,
)
from gatesynth.engine.results.gate import Result, Synthesis
from gatesynth.errors import InputError, SearchError, UnreachableError
from gatesynth.methods.sample_sheets import sample_sheet
from gatesynth.methods.sliders import AnySheet
from gatesynth.model.arrays import Array
from gatesynth.reading import values

# A random gate's entries differ by less than this from one machine to another.
_SAME_GATE = 1e-9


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
