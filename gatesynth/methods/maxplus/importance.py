"""The paper's importance of a word, W = max over U of min over rivals μ of p_μ(U) − p(U).

U is relaxed to the convex hull of the unitaries, which can only raise W: the safe side. That is a
game between mixtures of unitaries and mixtures of rivals. HiGHS solves it for a few of each, and
each side's best reply to the other's mixture joins, which brackets W from both sides.
"""

from dataclasses import dataclass

import highspy
import numpy as np

from gatesynth.methods.maxplus.envelope import features
from gatesynth.model.arrays import Array

_RELATIVE_GAP = 0.05
_MOST_ROUNDS = 60
_RIVALS_PER_ROUND = 6


@dataclass(frozen=True, eq=False)
class Bracket:
    """lower ≤ W ≤ upper, in the units of the offsets; the word leads by `lower` at `point`."""

    lower: float
    upper: float
    point: Array


class Importance:
    """One HiGHS instance, used for one word after another."""

    def __init__(self, dimension: int) -> None:
        self._dimension = dimension
        self._highs = highspy.Highs()
        for option, value in {"output_flag": False, "presolve": "off", "solver": "simplex"}.items():
            self._highs.setOptionValue(option, value)

    def bracket(
        self, word: Array, rivals: Array, handicaps: Array, point: Array, threshold: float
    ) -> Bracket:
        """Narrow W, starting from `point`, until it is known closely or to be at most `threshold`.

        All matrices are rows of features. At X, the word leads rival μ by
        handicaps[μ] + (word − rivals[μ])·X; an infinite handicap leaves a rival out.
        """
        self._reset()
        atoms, playing = point[None], np.empty(0, np.intp)
        lower, upper, best = -np.inf, np.inf, point
        value = np.inf
        for _ in range(_MOST_ROUNDS):
            leads = handicaps + word @ point - rivals @ point
            if leads.min() > lower:
                lower, best = float(leads.min()), point
            # Below a positive threshold, the sign still tells whether the word goes at no loss.
            decided = upper <= 0 or (upper <= threshold and lower > 0)
            if decided or upper - lower <= _RELATIVE_GAP * abs(lower):
                break
            nearest = np.argpartition(leads, min(_RIVALS_PER_ROUND, len(leads) - 1))
            joining = nearest[:_RIVALS_PER_ROUND]
            joining = joining[leads[joining] < value - 1e-7]
            self._add_rivals(handicaps[joining, None] + (word - rivals[joining]) @ atoms.T)
            playing = np.concatenate([playing, joining])

            value, mixture, weights = self._play()
            point = mixture @ atoms
            differences = word - rivals[playing]
            pull = (weights @ differences).view(complex).reshape(self._dimension, -1)
            left, singular, right = np.linalg.svd(pull)
            upper = min(upper, float(weights @ handicaps[playing] + singular.sum()))
            atoms = np.concatenate([atoms, features(left @ right)[None]])
            self._add_atom(handicaps[playing] + differences @ atoms[-1])
        return Bracket(lower, upper, best)

    def _reset(self) -> None:
        """Column 0 is the lead and column 1 the first atom's share; row 0 sums the shares to 1."""
        highs, infinity = self._highs, highspy.kHighsInf
        highs.clearModel()
        highs.addRow(1.0, 1.0, 0, [], [])
        highs.addCol(-1.0, -infinity, infinity, 0, [], [])
        self._add_atom(np.empty(0))

    def _add_atom(self, leads: Array) -> None:
        column = np.concatenate([[1.0], -leads])
        rows = np.arange(len(column), dtype=np.int32)
        self._highs.addCol(0.0, 0.0, highspy.kHighsInf, len(column), rows, column)

    def _add_rivals(self, leads: Array) -> None:
        count, width = len(leads), leads.shape[1] + 1
        rows = np.ones((count, width))
        rows[:, 1:] = -leads
        places = np.arange(rows.size, dtype=np.int32)
        bounds = np.full(count, -highspy.kHighsInf), np.zeros(count)
        starts = places[::width].copy()
        self._highs.addRows(count, *bounds, rows.size, starts, places % width, rows.ravel())

    def _play(self) -> tuple[float, Array, Array]:
        """The game's value and both mixtures. The bounds hold for any mixtures, optimal or not."""
        self._highs.run()
        solution = self._highs.getSolution()
        primal, dual = np.array(solution.col_value), np.array(solution.row_dual)
        return primal[0], _shares(primal[1:]), _shares(-dual[1:])


def _shares(weights: Array) -> Array:
    weights = np.fmax(weights, 1e-300)
    return weights / weights.sum()
