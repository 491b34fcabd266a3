"""What a max-plus solve leaves: words, from which V follows at any unitary."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import astuple, dataclass
from functools import cached_property

import numpy as np

from gatesynth import limits
from gatesynth.errors import InputError
from gatesynth.methods.maxplus.envelope import Envelope, features
from gatesynth.methods.maxplus.lattice import LETTER, Lattice, lengths
from gatesynth.methods.questions import Solution
from gatesynth.model.arrays import Array, allowed_phases, special
from gatesynth.model.pulse import Pulse

_BLOCK_ENTRIES = 2**20  # matrix entries of the points that are evaluated together


@dataclass(frozen=True)
class StepCount:
    """What became of the words generated at one step; the other four sum to `generated`.

    `merged` words had the product of one that costs no more. `dropped_lossless` words were beaten
    everywhere that the rule looks: on the whole group for `lp`, but only at the witness states
    for `focused`.
    """

    generated: int
    merged: int
    dropped_lossless: int
    dropped_for_cap: int
    kept: int


@dataclass(frozen=True, eq=False)
class RelaxedCosts:
    """V at some points: `value` = `control_cost` + `penalty`, for the word numbered `index`."""

    value: Array
    control_cost: Array
    penalty: Array
    index: Array


@dataclass(frozen=True, eq=False)
class Basis(Solution):
    """V(U) = min over the words of cost + ‖product − U‖²_F / ε.

    `words` is (n, steps), in the letters of `Lattice`; it includes the empty word. A cap bounds
    each generation, and a basis draws on them all, so it may hold more words than the cap.
    """

    lattice: Lattice
    words: Array
    counts: tuple[StepCount, ...]

    def __len__(self) -> int:
        return len(self.words)

    @property
    def nbytes(self) -> int:
        """Each word comes to hold its product as well."""
        return self.words.nbytes + len(self) * 16 * self.lattice.system.dimension**2

    @cached_property
    def costs(self) -> Array:
        return self.lattice.costs(self.words)

    @cached_property
    def products(self) -> Array:
        return self.lattice.products(self.words)

    def evaluate(self, unitaries: Array, horizon: int | None = None) -> RelaxedCosts:
        """V at unitaries (..., d, d), by the words of at most `horizon` steps if that is given.

        With a free phase, each unitary counts as the cheapest of its multiples in SU(d).
        """
        d = self.lattice.system.dimension
        unitaries = np.asarray(unitaries)
        if unitaries.shape[-2:] != (d, d) or not np.isfinite(unitaries).all():
            raise InputError(
                f"V needs finite matrices of shape (..., {d}, {d}); got shape {unitaries.shape}."
            )
        if horizon is not None and horizon < 0:
            raise InputError(f"The horizon is {horizon}; give a number of steps from 0 up.")
        allowed = np.flatnonzero(lengths(self.words) <= (np.inf if horizon is None else horizon))
        products = self.products if len(allowed) == len(self) else self.products[allowed]
        envelope = Envelope(features(products), self.lattice.offsets(self.costs[allowed]))
        points = unitaries.reshape(-1, d, d)
        index, penalty = np.empty(len(points), np.intp), np.empty(len(points))
        size = _BLOCK_ENTRIES // d**2
        for block in (slice(start, start + size) for start in range(0, len(points), size)):
            winners, penalty[block] = self._winners(points[block], products, envelope)
            index[block] = allowed[winners]
        cost = self.costs[index]
        parts = (cost + penalty, cost, penalty, index)
        return RelaxedCosts(*(part.reshape(unitaries.shape[:-2]) for part in parts))

    def _winners(self, points: Array, products: Array, envelope: Envelope) -> tuple[Array, Array]:
        """The best of the given words at each point, and its penalty."""
        lattice = self.lattice
        if lattice.phase == "free":
            points = special(points)
        factors = allowed_phases(lattice.system.dimension, lattice.phase)
        found = [envelope.least(features(f * points)) for f in factors]
        scores, winners = (np.array(column) for column in zip(*found, strict=True))
        phases = scores.argmin(axis=0)
        best = winners[phases, np.arange(len(points))]
        # From the difference, since the score cancels badly beside a word's own product.
        misses = features(products[best] - factors[phases, None, None] * points)
        return best, np.einsum("pk,pk->p", misses, misses) / lattice.epsilon

    def pulse(self, index: int) -> Pulse:
        """Word `index` as a pulse."""
        return self.lattice.pulse(self.words[index])

    def spell(self, index: int) -> tuple[str, ...]:
        """Word `index` as one label for each step, in time order."""
        return self.lattice.spell(self.words[index])

    def to_arrays(self) -> dict[str, Array]:
        """The stored form. Costs and products follow from it and the lattice.

        `words`: (n, steps) letters in time order, as int8 if every letter fits and else as int16.
        Zeros fill the end of a row. `counts`: int64 (steps, 5), in the order of `StepCount`.
        """
        counts = np.array([astuple(count) for count in self.counts], np.int64)
        words = self.words.astype(np.int8) if self.lattice.letter_count < 2**8 else self.words
        return {"words": words, "counts": counts.reshape(-1, 5)}

    @classmethod
    def from_arrays(cls, lattice: Lattice, arrays: Mapping[str, Array]) -> Basis:
        """The basis that `to_arrays` stored; anything else raises InputError."""
        words = _integer_table(arrays, "words", lattice.steps)
        counts = _integer_table(arrays, "counts", 5).tolist()
        last = lattice.letter_count // 2
        if len(words) * 16 * lattice.system.dimension**2 > limits.MEMORY_BUDGET_BYTES:
            raise _damaged(f"its {len(words):,} words would not fit in memory")
        if words.min() < -last or words.max() > last:
            step = "control" if lattice.blend == 1 else "direction"
            raise _damaged(f"a word names a {step} beyond the system's {last}")
        waits = words == 0
        if (waits[:, :-1] & ~waits[:, 1:]).any():
            raise _damaged("a word goes on after its end")
        if not waits[:, 0].any():
            raise _damaged("the empty word is missing")
        if len(counts) != lattice.steps:
            raise _damaged(f"it has counts for {len(counts)} steps, not {lattice.steps}")
        if any(min(row) < 0 or row[0] != sum(row[1:]) for row in counts):
            raise _damaged("its counts do not add up")
        return cls(lattice, words.astype(LETTER), tuple(StepCount(*row) for row in counts))


def _integer_table(arrays: Mapping[str, Array], name: str, columns: int) -> Array:
    if name not in arrays:
        raise _damaged(f"it has no {name}")
    table = np.asarray(arrays[name])
    if table.dtype.kind != "i" or table.shape[1:] != (columns,) or not len(table):
        raise _damaged(f"its {name} are not rows of {columns} integers")
    return table


def _damaged(cause: str) -> InputError:
    return InputError(f"The saved max-plus basis is damaged: {cause}. Solve it again.")
