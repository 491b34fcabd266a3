"""What a cap costs: runs of one problem, measured against the best of them at each point."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gatesynth.engine.results import Landscape
from gatesynth.methods.maxplus.basis import Basis, StepCount
from gatesynth.methods.maxplus.problem import DEFAULT_CAPS
from gatesynth.model.arrays import Array


@dataclass(frozen=True, eq=False)
class Trial:
    """One run, and by how much its V exceeds the least V of all the runs at each point.

    Every V is an upper bound on the unpruned one, so the true error is at least `excess`.
    """

    result: Landscape
    excess: Array

    @property
    def rule(self) -> str:
        return self.result.request.pruning

    @property
    def cap(self) -> int:
        return max(self.result.request.cap or (DEFAULT_CAPS[self.rule] or 0,))

    @property
    def counts(self) -> tuple[StepCount, ...]:
        assert isinstance(self.result.solution, Basis)
        return self.result.solution.counts


def trials(results: Sequence[Landscape]) -> list[Trial]:
    """For max-plus landscapes that differ only in their pruning, sorted by rule and cap."""
    best = np.min([result.cost for result in results], axis=0)
    found = (Trial(result, result.cost - best) for result in results)
    return sorted(found, key=lambda trial: (trial.rule, trial.cap))
