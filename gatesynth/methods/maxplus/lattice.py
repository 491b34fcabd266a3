"""The steps that words are made of.

A letter is a signed integer: +k or −k runs control k (counted from 1) at amplitude ±1 for the
time τ, and 0 waits. A word is a row of letters in time order, with its waits at the end. Tables
are indexed by the letter itself, so the negative letters count from a table's end.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gatesynth.model.arrays import Array, Phase, evolve
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem

LETTER = np.int8
_BLOCK_ENTRIES = 2**17


@dataclass(frozen=True)
class Lattice:
    """Words of at most `steps` steps of length `tau`; a miss by δ costs δ²/`epsilon`."""

    system: ControlSystem
    tau: float
    steps: int
    epsilon: float
    phase: Phase

    @cached_property
    def letters(self) -> Array:
        """Every letter, in the order of the tables."""
        count = len(self.system.controls)
        return np.concatenate([np.arange(count + 1), np.arange(-count, 0)]).astype(LETTER)

    @cached_property
    def amplitudes(self) -> Array:
        """The amplitudes of each letter, (letters, controls)."""
        amplitudes = np.zeros((len(self.letters), len(self.system.controls)))
        moving = self.letters[1:]
        amplitudes[moving, np.abs(moving) - 1] = np.sign(moving)
        return amplitudes

    @cached_property
    def step_costs(self) -> Array:
        return self.tau * self.system.speed(self.amplitudes)

    @cached_property
    def step_gates(self) -> Array:
        """The gate of each letter, (letters, d, d)."""
        return evolve(self.tau * np.tensordot(self.amplitudes, self.system.matrices, 1))

    @cached_property
    def backwards(self) -> Lattice:
        """The lattice in which the inverse of each word costs what the word does here."""
        weights = tuple((minus, plus) for plus, minus in self.system.weights)
        return replace(self, system=replace(self.system, weights=weights))

    def costs(self, words: Array) -> Array:
        """The control cost of each word of (n, steps)."""
        costs = np.zeros(len(words))
        for letters in words.T:
            costs += self.step_costs[letters]
        return costs

    def offsets(self, costs: Array) -> Array:
        """Costs on the scale of scores, by which words are ranked: see `envelope`."""
        return self.epsilon / 2 * costs

    def products(self, words: Array) -> Array:
        """The gate that each word of (n, steps) makes, (n, d, d)."""
        products = np.repeat(self.step_gates[:1], len(words), axis=0)
        for letters in words.T:
            self.advance(products, letters)
        return products

    def advance(self, products: Array, letters: Array) -> None:
        """Follow each product by its letter, in place."""
        d = self.system.dimension
        block = _BLOCK_ENTRIES // d**2
        for start in range(0, len(letters), block):
            part, chosen = products[start : start + block], letters[start : start + block]
            for letter in self.letters[1:]:
                rows = np.flatnonzero(chosen == letter)
                if len(rows):
                    # One wide product is several times faster than a stack of small ones.
                    wide = part[rows].swapaxes(0, 1).reshape(d, -1)
                    part[rows] = (self.step_gates[letter] @ wide).reshape(d, -1, d).swapaxes(0, 1)

    def pulse(self, word: Array) -> Pulse:
        """A word as a pulse of unit amplitudes, with one segment for each run of a letter."""
        moves = word[word != 0]
        starts = np.flatnonzero(np.diff(moves, prepend=0))
        durations = self.tau * np.diff(starts, append=len(moves))
        return Pulse(self.system, durations, self.amplitudes[moves[starts]])

    def spell(self, word: Array) -> tuple[str, ...]:
        """One label for each step, such as "+XX" or "-(XX+YY)"."""
        names = [name if name.isalpha() else f"({name})" for name in self.system.names]
        moves = word[word != 0].tolist()
        return tuple(f"+{names[k - 1]}" if k > 0 else f"-{names[-k - 1]}" for k in moves)


def lengths(words: Array) -> Array:
    """How many moving steps each word has."""
    return np.count_nonzero(words, axis=-1)


def packed(words: Array) -> Array:
    """The words with their waits moved to the end."""
    return np.take_along_axis(words, np.argsort(words == 0, axis=-1, kind="stable"), axis=-1)


def inverses(words: Array) -> Array:
    """The words that undo these."""
    return packed(-words[..., ::-1])


def distinct_words(words: Array) -> Array:
    """Each word of (n, steps) once, the shortest first."""
    # Each word as one string of bytes, which sorts far faster than rows do.
    rows = np.ascontiguousarray(words).view(f"V{words.shape[1]}").ravel()
    unique = words[np.unique(rows, return_index=True)[1]]
    return unique[np.argsort(lengths(unique), kind="stable")]
