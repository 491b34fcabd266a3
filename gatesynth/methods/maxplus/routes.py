"""Routes: rows of letters, waits anywhere, each with a target on the focus.

The state that lies N − k steps back from the target along a route is a witness for generation k.
"""

import numpy as np

from gatesynth.methods.maxplus.annealing import LANES, anneal
from gatesynth.methods.maxplus.best_words import BestWords
from gatesynth.methods.maxplus.choices import Choices
from gatesynth.methods.maxplus.lattice import LETTER, Lattice
from gatesynth.methods.maxplus.mirrors import mirrored
from gatesynth.model.arrays import Array

_SHORT_SHARE = 0.25  # of routes that serve a horizon short of the last
_BORROWED_SHARE = 0.1  # of altered words that are aimed at another point than their own
_REPEAT_CHANCE = 0.8  # Good words are a few long runs.


def annealed_routes(
    best_words: BestWords, letters: Array, rng: np.random.Generator
) -> tuple[Array, Array]:
    """One batch of routes, annealed from random ones, and their targets."""
    lattice = best_words.lattice
    targets = _random_targets(best_words, LANES, rng)
    horizon = int(_horizons(lattice, 1, rng)[0])
    routes = np.zeros((LANES, lattice.steps), LETTER)
    start = _random_runs(lattice, letters, LANES, rng)[:, :horizon]
    routes[:, :horizon] = anneal(lattice, letters, start, targets, rng)
    return routes, targets


def varied_routes(
    best_words: BestWords, choices: Choices, count: int, rng: np.random.Generator
) -> tuple[Array, Array]:
    """Altered copies of the best words so far, or at first random routes, and their targets."""
    lattice = best_words.lattice
    if len(best_words.held) == 1:
        return _random_runs(lattice, choices.letters, count, rng), _random_targets(
            best_words, count, rng
        )
    horizons, points = (
        _horizons(lattice, count, rng),
        rng.choice(best_words.size, count, p=best_words.interest),
    )
    words, phases = (
        best_words.held.words[best_words.winners[horizons, points]],
        best_words.phases[horizons, points],
    )
    # A symmetry that fixes the slice gives words as good, but with other neighbours.
    words = mirrored(
        lattice, words, best_words.stabilizers[rng.integers(len(best_words.stabilizers))]
    )
    borrowed = rng.random(count) < _BORROWED_SHARE
    points[borrowed] = rng.integers(best_words.size, size=borrowed.sum())
    return _altered(choices, words, horizons, rng), best_words.targets[phases, points]


def _random_targets(best_words: BestWords, count: int, rng: np.random.Generator) -> Array:
    phases = rng.integers(len(best_words.targets), size=count)
    return best_words.targets[phases, rng.choice(best_words.size, count, p=best_words.interest)]


def _horizons(lattice: Lattice, count: int, rng: np.random.Generator) -> Array:
    short = rng.integers(1, lattice.steps + 1, count)
    return np.where(rng.random(count) < _SHORT_SHARE, short, lattice.steps)


def _random_runs(lattice: Lattice, letters: Array, count: int, rng: np.random.Generator) -> Array:
    """Random routes in which a step repeats the one before it with _REPEAT_CHANCE."""
    shape = (count, lattice.steps)
    starts = np.where(rng.random(shape) < _REPEAT_CHANCE, 0, np.arange(lattice.steps))
    drawn = rng.choice(letters, shape)
    return np.take_along_axis(drawn, np.maximum.accumulate(starts, axis=1), axis=1)


def _altered(choices: Choices, words: Array, horizons: Array, rng: np.random.Generator) -> Array:
    """The words after a few edits, each of which takes a step out and puts one in elsewhere.

    Half of the steps put in lengthen a run, and the rest are drawn from the choices.
    """
    count, steps = words.shape
    columns = np.arange(steps)
    edits = rng.poisson(choices.mean_edits, (count,))
    for edit in range(np.max(edits)):
        rows = np.flatnonzero(edits > edit)
        out, into = rng.integers(horizons[rows], size=(2, len(rows)))[..., None]
        # The old step that each new one copies: step `into` is doubled, and `out` is skipped.
        source = np.where(columns > into, columns - 1, columns)
        source = np.minimum(np.where(source >= out, source + 1, source), steps - 1)
        edited = np.take_along_axis(words[rows], source, axis=1)
        novel = np.flatnonzero(rng.random(len(rows)) < 0.5)
        places = novel, into[novel, 0]
        edited[places] = choices.in_place_of(edited[places])
        words[rows] = edited
    return words
