"""The steps that words are made of.

A letter is a signed integer: +k or −k goes along direction k (counted from 1) or against it for the
time τ, and 0 waits. The first directions are the controls, and directions.py has the rest. A word
is a row of letters in time order, with its waits at the end. Tables are indexed by the letter
itself, so the negative letters count from a table's end.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gatesynth.methods.maxplus.directions import direction_count, directions
from gatesynth.model.arrays import Array, Phase, evolve
from gatesynth.model.pulse import Pulse
from gatesynth.model.symmetry import Move
from gatesynth.model.system import ControlSystem

LETTER = np.int16
_BLOCK_ENTRIES = 2**17


@dataclass(frozen=True)
class Lattice:
    """Words of at most `steps` steps of length `tau`; a miss by δ costs δ²/`epsilon`.

    A step runs up to `blend` controls at once.
    """

    system: ControlSystem
    tau: float
    steps: int
    epsilon: float
    phase: Phase
    blend: int = 1

    @property
    def letter_count(self) -> int:
        """The directions and the wait, counted without making any table."""
        return direction_count(len(self.system.controls), self.blend) + 1

    @cached_property
    def letters(self) -> Array:
        """Every letter, in the order of the tables."""
        count = self.letter_count // 2
        return np.concatenate([np.arange(count + 1), np.arange(-count, 0)]).astype(LETTER)

    @cached_property
    def proportions(self) -> Array:
        """The integer vector m of each letter, (letters, controls)."""
        forward = directions(len(self.system.controls), self.blend)
        return np.concatenate([0 * forward[:1], forward, -forward[::-1]])

    @cached_property
    def amplitudes(self) -> Array:
        """The amplitudes of each letter, (letters, controls): m_k / w_k, scaled to unit norm.

        Where the two signs of a control weigh differently, w_k is their geometric mean, so that
        the letter −k always undoes +k.
        """
        return unit_rows(self.proportions / np.sqrt(np.prod(self.system.weights, axis=1)))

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
            if self.blend > 1:  # Too few products share a letter to be worth grouping.
                rows = np.flatnonzero(chosen)
                part[rows] = self.step_gates[chosen[rows]] @ part[rows]
                continue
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
        """One label for each step, such as "+XX", "-(XX+YY)" or "+(0.79ZI-0.61XX)"."""
        names = [name if name.isalpha() else f"({name})" for name in self.system.names]
        return tuple(
            ("+" if letter > 0 else "-") + _direction_name(self.amplitudes[abs(letter)], names)
            for letter in word[word != 0].tolist()
        )

    def images(self, move: Move) -> Array:
        """The letter that each letter becomes under a symmetry's move."""
        if move not in self._images:
            moved = replace(move, reverses=False).on_angles(self.proportions)
            # The move permutes the rows, so sorting both tables pairs each row with its image.
            images = np.empty_like(self.letters)
            images[np.lexsort(moved.T)] = self.letters[np.lexsort(self.proportions.T)]
            self._images[move] = images
        return self._images[move]

    @cached_property
    def _images(self) -> dict[Move, Array]:
        return {}


def _direction_name(amplitudes: Array, names: list[str]) -> str:
    terms = [(size, name) for size, name in zip(amplitudes, names, strict=True) if size]
    if len(terms) == 1:
        return terms[0][1]
    return "(" + "".join(f"{size:+.2g}{name}" for size, name in terms).removeprefix("+") + ")"


def unit_rows(rows: Array) -> Array:
    """Each row divided by its norm. A row of zeros stays."""
    norms = np.linalg.norm(rows, axis=-1, keepdims=True)
    return rows / np.where(norms > 0, norms, 1)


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
    rows = np.ascontiguousarray(words).view(f"V{words.shape[1] * words.itemsize}").ravel()
    unique = words[np.unique(rows, return_index=True)[1]]
    return unique[np.argsort(lengths(unique), kind="stable")]
