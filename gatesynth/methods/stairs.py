"""A solved slice of gate counts, in the form that answers for any tolerance.

A circuit that meets one tolerance meets every looser one. So each point keeps a *staircase* of
circuits: each step costs more than the one before, and has a smaller error, which is the tolerance
that it `needs`. The count at a tolerance is that of the first step that needs no more than that.
live/js/stairs.js repeats this in the browser.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields

import numpy as np

from gatesynth.errors import InputError
from gatesynth.methods.questions import Solution
from gatesynth.methods.sheets import Frame
from gatesynth.model.arrays import Array

# What a step needs is kept to this many places, so that mirror images agree to the last bit.
DECIMALS = 12
_BROWSER_TYPES = {
    **dict.fromkeys(("x", "y", "needs", "searched"), "float64"),
    **dict.fromkeys(("heights", "costs", "words", "lengths"), "int32"),
    "letters": "int8",
}


@dataclass(frozen=True, eq=False)
class Stairs(Solution):
    """Point p has the next `heights[p]` steps. They hold for tolerances of `tightest` or more.

    Step s has `needs[s]`, `costs[s]` and the word `words[s]`, and word w is the next `lengths[w]`
    of the `letters`, in time order. Nothing that costs up to `searched` was left out, so a point
    with no step for some tolerance costs more than that. It is infinite after a complete search.
    """

    tightest: float
    searched: float
    heights: Array
    needs: Array
    costs: Array
    words: Array
    lengths: Array
    letters: Array

    def steps_of(self, point: int) -> range:
        first = int(self.heights[:point].sum())
        return range(first, first + int(self.heights[point]))

    def letters_of(self, step: int) -> Array:
        first = int(self.lengths[: self.words[step]].sum())
        return self.letters[first : first + int(self.lengths[self.words[step]])]

    def at(self, limit: float) -> tuple[Array, Array]:
        """Each point's least cost, and what that step needs. NaN where it has no such step."""
        heights = self.heights.astype(int)
        owners = np.repeat(np.arange(len(heights)), heights)
        too_needy = np.bincount(owners[self.needs > limit], minlength=len(heights))
        met = too_needy < heights
        steps = (np.cumsum(heights) - heights + too_needy)[met]
        costs, needs = np.full((2, len(heights)), np.nan)
        costs[met], needs[met] = self.costs[steps], self.needs[steps]
        return costs, needs

    def to_arrays(self) -> dict[str, Array]:
        arrays = {each.name: np.asarray(getattr(self, each.name)) for each in fields(self)}
        for name in ("heights", "costs", "words", "lengths"):
            arrays[name] = arrays[name].astype(np.min_scalar_type(arrays[name].max()))
        # JSON has no infinity.
        return arrays | {"searched": np.asarray(self.searched if self.searched < np.inf else -1)}

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array], points: int) -> Stairs:
        heights, costs, words, lengths, letters = whole = [
            np.asarray(arrays[name]).astype(np.int32)
            for name in ("heights", "costs", "words", "lengths", "letters")
        ]
        needs, searched = np.asarray(arrays["needs"], float), float(arrays["searched"])
        if not (
            all(each.ndim == 1 and (each >= 0).all() for each in (*whole, needs))
            and len(heights) == points
            and heights.sum() == len(needs) == len(costs) == len(words)
            and lengths.sum() == len(letters)
            and (words < len(lengths)).all()
            and (letters <= np.iinfo(np.int8).max).all()
        ):
            raise InputError("The stored circuits do not fit their grid; compute them again.")
        limits = float(arrays["tightest"]), searched if searched >= 0 else np.inf
        return cls(*limits, heights, needs, costs, words, lengths, letters.astype(np.int8))


@dataclass(frozen=True, eq=False)
class StairSheet:
    """Point j·len(x) + i of the stairs is at (`x[i]`, `y[j]`)."""

    x: Array
    y: Array
    stairs: Stairs

    def frame(self, limit: float, needs: str) -> Frame:
        """The cost, the layer that is called `needs`, and `more_than` where the search gave up."""
        costs, needed = (each.reshape(len(self.y), len(self.x)) for each in self.stairs.at(limit))
        gave_up = np.isnan(costs) & (self.stairs.searched < np.inf)
        more_than = np.where(gave_up, self.stairs.searched, np.nan)
        return Frame(self.x, self.y, {"cost": costs, needs: needed, "more_than": more_than})

    def to_arrays(self) -> dict[str, Array]:
        return {"x": self.x, "y": self.y, **self.stairs.to_arrays()}

    def for_browser(self) -> tuple[float, dict[str, Array], dict[str, Array]]:
        """As for a `Sheet`."""
        own = {"x": self.x, "y": self.y, **vars(self.stairs)}
        arrays = {name: np.asarray(own[name], kind) for name, kind in _BROWSER_TYPES.items()}
        return self.stairs.tightest, arrays, {}

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> StairSheet:
        x, y = arrays["x"], arrays["y"]
        return cls(x, y, Stairs.from_arrays(arrays, len(x) * len(y)))
