"""Which letters a sweep tries, and after which words.

With one control at a time it tries every letter after every word. With hundreds of directions
that is too slow, and needless: the best words use few of them, and turn little from step to step.
"""

import numpy as np

from gatesynth.methods.maxplus.best_words import BestWords
from gatesynth.methods.maxplus.envelope import features
from gatesynth.methods.maxplus.kernels import quick_offspring, stepped, winners_at
from gatesynth.methods.maxplus.lattice import LETTER, unit_rows
from gatesynth.methods.maxplus.plan import SHORTLIST
from gatesynth.methods.maxplus.word_set import Offspring, WordSet
from gatesynth.model.arrays import Array, dagger

_ANNEALED_DIRECTIONS = 6
_TURNS = (0.2, 1.5)  # the least and the most of another unit vector that is added to a letter's
_UNUSED_SHARE = 0.1  # of turns that go towards any letter, and not towards one in use


class EveryLetter:
    """`letters` are those on offer, with their inverses and in the order of the tables."""

    mean_edits = 3.0  # steps that are changed, on average, to make a route of a good word

    def __init__(self, best_words: BestWords, rng: np.random.Generator) -> None:
        self.letters, self._rng = best_words.lattice.letters, rng

    def for_annealing(self) -> Array:
        return self.letters

    def in_place_of(self, letters: Array) -> Array:
        return self._rng.choice(self.letters, len(letters))

    def offspring(self, generation: WordSet, witnesses: Array, moves: Array) -> Offspring:
        return quick_offspring(generation)


class Shortlist:
    """The controls, a sample of the letters that the best words use, and neighbours of those.

    Each sweep draws anew, so the list moves from the controls to whichever blends win.
    """

    mean_edits = 1.5  # Fewer, since a sweep itself changes the steps of a route.

    def __init__(self, best_words: BestWords, rng: np.random.Generator) -> None:
        lattice, self._rng = best_words.lattice, rng
        self._units = unit_rows(lattice.proportions).astype(np.float32)
        self._gates = lattice.step_gates.astype(np.complex64)
        controls = np.arange(1, len(lattice.system.controls) + 1, dtype=LETTER)
        words = best_words.held.words[best_words.winners[-1]]
        used = np.concatenate([controls, words[words != 0]])
        self._used, self.letters = np.concatenate([used, -used]), lattice.letters
        if len(self.letters) > SHORTLIST:
            drawn = rng.choice(self._used, SHORTLIST // 2)
            self.letters = _with_inverses(np.r_[controls, drawn, self.in_place_of(drawn)])

    def for_annealing(self) -> Array:
        return _with_inverses(self._rng.choice(self._used, _ANNEALED_DIRECTIONS))

    def in_place_of(self, letters: Array) -> Array:
        """Turn each letter part of the way to another, and take the nearest that is different."""
        rng, count = self._rng, len(letters)
        unused = rng.random(count) < _UNUSED_SHARE
        others = np.where(unused, rng.choice(self.letters, count), rng.choice(self._used, count))
        turns = rng.uniform(*_TURNS, (count, 1)).astype(np.float32)
        overlaps = (self._units[letters] + turns * self._units[others]) @ self._units[
            self.letters
        ].T
        overlaps[letters[:, None] == self.letters] = -np.inf
        return self.letters[overlaps.argmax(axis=1)]

    def offspring(self, generation: WordSet, witnesses: Array, moves: Array) -> Offspring:
        """The candidates at witnesses X (n, d, d), whose routes have just made `moves`.

        Re tr (GW)†X = Re tr W†(G†X) = Re tr G†(XW†). So a trial gate G gives the best word W, and
        that W the best G. The trials are the route's move, so that nothing is lost, and another.
        """
        lattice, products = generation.lattice, generation.products.astype(np.complex64)
        trials = np.concatenate([moves, self.in_place_of(moves)])
        owners = np.arange(len(trials)) % len(witnesses)

        def best(points: Array, gates: Array, costs: Array) -> Array:
            offsets = lattice.offsets(costs).astype(np.float32)
            return winners_at(features(points), features(gates), offsets)[1]

        parents = best(stepped(self._gates, -trials, witnesses, owners), products, generation.costs)
        remaining = stepped(witnesses, owners, np.ascontiguousarray(dagger(products)), parents)
        rows = best(remaining, self._gates[self.letters], lattice.step_costs[self.letters])
        # Pair 0 is the empty word and a wait, which must stay the first candidate.
        pairs = np.append(0, rows * len(generation) + parents)
        rows, parents = np.divmod(np.unique(pairs), len(generation))
        letters = self.letters[rows]
        costs = generation.costs[parents] + lattice.step_costs[letters]
        return Offspring(generation, parents, letters, costs, len(pairs))


Choices = EveryLetter | Shortlist


def _with_inverses(letters: Array) -> Array:
    """The wait, the letters and their inverses, once each and in the order of the tables."""
    forward = np.unique(np.abs(letters[letters != 0]))
    return np.concatenate([[0], forward, -forward[::-1]]).astype(LETTER)
