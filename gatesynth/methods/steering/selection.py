"""How a search for one gate ends: which minima are refined, and which pulse is the answer."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from gatesynth.methods.questions import Answer
from gatesynth.methods.steering.standards import AGREED, ROUNDING
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse


@dataclass(frozen=True, eq=False)
class Found(Answer):
    """The answer of a search, which always has its counts."""

    starts: int = 0
    hits: int = 1
    settled: bool = False


def refine_best(
    costs: Array, most: int, margin: float, refine: Callable[[slice], list[Found]]
) -> list[Found]:
    """Refine the best minima, and then the next ones for as long as none gives an exact pulse.

    `costs` are rough, and in rising order. Refining can change that order, so `refine` gets up to
    `most` rows at once: those within the fraction `margin` of the first.
    """
    first = 0
    while first < len(costs):
        count = int(np.count_nonzero(costs[first : first + most] <= costs[first] * (1 + margin)))
        if found := refine(slice(first, first + count)):
            return found
        first += count
    return []


def best_of(
    candidates: Sequence[Found], starts: int, same: float, is_optimal: Callable[[Pulse], bool]
) -> Found:
    """The cheapest candidate. The earliest wins a tie, so list the simplest first.

    Costs within the fraction `same` count as one minimum. The search has settled if enough
    independent starts came to it, or if the pulse meets a lower bound.
    """
    least = min(each.pulse.cost for each in candidates)
    pulse = next(each.pulse for each in candidates if each.pulse.cost <= least * (1 + ROUNDING))
    # A pulse that only mutations led to was still found once.
    hits = max(1, sum(each.hits for each in candidates if each.pulse.cost <= least * (1 + same)))
    return Found(pulse, starts, hits, settled=hits >= AGREED or is_optimal(pulse))
