"""One step of the propagation: every word gains every letter, and equal products merge."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import numpy as np

from gatesynth.methods.maxplus.basis import StepCount
from gatesynth.methods.maxplus.lattice import LETTER, Lattice
from gatesynth.methods.maxplus.pacing import Report, unreported
from gatesynth.model.arrays import Array

# Products count as equal when their fingerprints are this close; 200 steps round by far less.
MERGE_TOLERANCE = 1e-12
# The same steps in another order may differ in the last bits of their cost.
COST_TOLERANCE = 1e-13
_FINGERPRINTS = 3
_REPORTED_WORDS = 50_000


@dataclass(frozen=True, eq=False)
class WordSet:
    """Words (n, steps), with their costs and products. Those after k steps are *generation* k."""

    lattice: Lattice
    words: Array
    costs: Array
    products: Array

    @classmethod
    def of(cls, lattice: Lattice, words: Array) -> WordSet:
        return cls(lattice, words, lattice.costs(words), lattice.products(words))

    @classmethod
    def start(cls, lattice: Lattice) -> WordSet:
        """The empty word alone."""
        return cls.of(lattice, np.zeros((1, lattice.steps), LETTER))

    def __len__(self) -> int:
        return len(self.words)

    def __getitem__(self, rows: Array | slice) -> WordSet:
        return WordSet(self.lattice, self.words[rows], self.costs[rows], self.products[rows])

    def joined(self, other: WordSet) -> WordSet:
        """These words, and then the other's."""
        return WordSet(
            self.lattice,
            np.concatenate([self.words, other.words]),
            np.concatenate([self.costs, other.costs]),
            np.concatenate([self.products, other.products]),
        )

    def next_costs(self) -> Array:
        """The cost of each word after each letter, (letters × words,)."""
        return (self.lattice.step_costs[:, None] + self.costs).ravel()

    def fingerprints(self, gates: Array, count: int = _FINGERPRINTS) -> Array:
        """Re tr(R·G·W) for each random probe R, gate G and product W, (count, gates × words).

        Equal products G·W have equal fingerprints. With a free phase they are |tr(R·G·W)|.
        """
        d = self.lattice.system.dimension
        # tr(R·G·W) is the dot product of (R·G)ᵀ with W, so no product of G and W is formed.
        probes = np.swapaxes(_probes(d)[:count, None] @ gates, -1, -2).reshape(-1, d * d)
        traces = (probes @ self.products.reshape(-1, d * d).T).reshape(count, -1)
        return np.abs(traces) if self.lattice.phase == "free" else traces.real

    def offspring(self, report: Report = unreported) -> Offspring:
        """The cheapest word for each product that one more letter can give, the waits first."""
        costs = self.next_costs()
        order, opens = _group(self.fingerprints(self.lattice.step_gates), report)
        report()
        return Offspring.of(self, _cheapest(order, opens, costs), costs)

    def product_labels(self) -> Array:
        """A number for each word, shared by those with equal products."""
        order, opens = _group(self.fingerprints(self.lattice.step_gates[:1]))
        labels = np.empty(len(self), np.intp)
        labels[order] = np.cumsum(opens)
        return labels


@dataclass(frozen=True, eq=False)
class Offspring:
    """Candidate i is word `parents[i]` and then `letters[i]`. Products wait until `grow`."""

    origin: WordSet
    parents: Array
    letters: Array
    costs: Array
    generated: int

    @classmethod
    def of(cls, origin: WordSet, chosen: Array, costs: Array) -> Offspring:
        """The chosen entries of `origin.next_costs()`."""
        letters, parents = np.divmod(chosen, len(origin))
        return cls(origin, parents, origin.lattice.letters[letters], costs[chosen], len(costs))

    def __len__(self) -> int:
        return len(self.parents)

    def grow(self, report: Report = unreported) -> WordSet:
        """The generation of all the candidates."""
        lattice, products = self.origin.lattice, self.origin.products[self.parents]
        for start in range(0, len(self), _REPORTED_WORDS):
            report()
            part = slice(start, start + _REPORTED_WORDS)
            lattice.advance(products[part], self.letters[part])
        return WordSet(lattice, self.words(slice(None)), self.costs, products)

    def words(self, rows: Array | slice) -> Array:
        words = self.origin.words[self.parents[rows]]
        ends = (words == 0).argmax(axis=1)  # the first wait of each
        words[np.arange(len(words)), ends] = self.letters[rows]
        return words

    def count(self, useful: int, kept: int) -> StepCount:
        """The record of a step at which `useful` candidates won somewhere and `kept` stayed."""
        return StepCount(
            generated=self.generated,
            merged=self.generated - len(self),
            dropped_lossless=len(self) - useful,
            dropped_for_cap=useful - kept,
            kept=kept,
        )


@cache
def _probes(dimension: int) -> Array:
    real, imaginary = np.random.default_rng(0).normal(size=(2, _FINGERPRINTS, dimension, dimension))
    return (real + 1j * imaginary) / dimension


def _group(fingerprints: Array, report: Report = unreported) -> tuple[Array, Array]:
    """An order of the columns that brings equal ones together, and where each group opens.

    Groups come from the gaps in sorted fingerprints: rounding to a grid would split any group
    that sits on a boundary.
    """
    report()
    order = np.argsort(fingerprints[0])
    report()
    opens = np.ones(len(order), bool)
    opens[1:] = np.diff(fingerprints[0][order]) > MERGE_TOLERANCE
    for further in fingerprints[1:]:
        # Groups that a further fingerprint tells apart are rare: sort and split only those.
        report()
        groups = np.cumsum(opens)
        clashes = ~opens[1:] & (np.abs(np.diff(further[order])) > MERGE_TOLERANCE)
        mixed = np.flatnonzero(np.isin(groups, groups[1:][clashes]))
        members = order[mixed]
        order[mixed] = members[np.lexsort((further[members], groups[mixed]))]
        opens[mixed[1:]] |= np.diff(further[order[mixed]]) > MERGE_TOLERANCE
    return order, opens


def _cheapest(order: Array, opens: Array, costs: Array) -> Array:
    """The sorted indices of the first cheapest member of each group."""
    starts, ordered = np.flatnonzero(opens), costs[order]
    least = np.minimum.reduceat(ordered, starts)[np.cumsum(opens) - 1]  # of each one's group
    is_cheapest = ordered <= least * (1 + COST_TOLERANCE)
    # The other members get an index beyond all real ones, so that the least index is the answer.
    contenders = np.where(is_cheapest, order, len(order))
    return np.sort(np.minimum.reduceat(contenders, starts))
