"""Every gate that a set makes, level by level: level c holds those whose least price is c.

This is Dijkstra's search of the double cosets F·U·F, with F the group of the free gates. Up to a
free gate at either end, a word is a row of *syllables* g·f: a free gate f, and then a priced g.
For Clifford+T they are T, T·H and T·H·S, as in Matsumoto and Amano's normal form.
"""

from dataclasses import dataclass

import numpy as np

from gatesynth.methods.count import quaternions
from gatesynth.methods.count.gate_sets import GateSet
from gatesynth.methods.count.quaternions import inverse, times
from gatesynth.model.arrays import Array

NONE = -1
_NUMBERS_AT_ONCE = 2**18


@dataclass(frozen=True, eq=False)
class Syllables:
    """Syllable s is the gate `gates[s]`: the free element `free[s]`, then the letter `letter[s]`.

    For any free f, letter·f is the syllable `of[letter, f]`, then the free `passed[letter, f]`.
    """

    gates: Array
    letter: Array
    free: Array
    price: Array
    of: Array
    passed: Array


def syllables_of(gate_set: GateSet) -> Syllables:
    group = gate_set.free_group
    assert group is not None
    of, passed = np.full((2, len(gate_set.names), len(group)), NONE)
    found: list[tuple[int, int]] = []
    for letter in np.flatnonzero(gate_set.prices):
        products = times(gate_set.quaternions[letter], group.gates)
        for free in range(len(group)):  # The shortest words come first.
            if of[letter, free] == NONE:
                rest = times(products, inverse(products[free]))
                nearest = group.index(rest)
                alike = quaternions.distance(group.gates[nearest], rest) < 1e-12
                of[letter, alike], passed[letter, alike] = len(found), nearest[alike]
                found.append((int(letter), free))
    letters, frees = np.array(found, int).reshape(-1, 2).T
    gates = times(gate_set.quaternions[letters], group.gates[frees])
    return Syllables(gates, letters, frees, np.array(gate_set.prices)[letters], of, passed)


class Ball:
    """Node n is `gates[n]`: the node `parent[n]`, then `syllable[n]`. Node 0 is the identity."""

    def __init__(self, gate_set: GateSet) -> None:
        assert gate_set.free_group is not None
        self.group, self.syllables = gate_set.free_group, syllables_of(gate_set)
        self.prices = sorted(set(gate_set.prices) - {0})
        self.gates = self._folded = quaternions.ONE[None]
        self.parent, self.syllable = np.array([0]), np.array([NONE])
        self.levels = [range(1)]

    @property
    def depth(self) -> int:
        return len(self.levels) - 1

    @property
    def is_whole(self) -> bool:
        """Whether no later level can hold anything, so that the set makes a finite group."""
        return not self.prices or not any(self.levels[-self.prices[-1] :])

    @property
    def growth(self) -> int:
        """How many products the next level takes."""
        return sum(len(nodes) * len(syllables) for nodes, syllables in self._extensions())

    def grow(self) -> None:
        known = len(self.gates)
        if self.growth:
            pairs = [np.reshape(np.meshgrid(*each), (2, -1)) for each in self._extensions()]
            parent, syllable = np.concatenate(pairs, axis=1)
            gates = times(self.syllables.gates[syllable], self.gates[parent])
            parts = np.split(gates, range(self.at_once, len(gates), self.at_once))
            folded = np.concatenate([self.group.fold(part).gates for part in parts])
            new = quaternions.new_among(self._folded, folded)
            self.gates = np.concatenate([self.gates, gates[new]])
            self._folded = np.concatenate([self._folded, folded[new]])
            self.parent = np.concatenate([self.parent, parent[new]])
            self.syllable = np.concatenate([self.syllable, syllable[new]])
        self.levels.append(range(known, len(self.gates)))

    @property
    def at_once(self) -> int:
        """How many gates to fold together, so that the work stays in the processor's cache."""
        return _NUMBERS_AT_ONCE // (2 * len(self.group) + 16)

    def spelling(self, nodes: Array) -> list[Array]:
        """The nodes' first syllables, their second, and so on. Shorter ones begin with NONE."""
        backwards = []
        while nodes.any():
            backwards.append(self.syllable[nodes])
            nodes = self.parent[nodes]
        return backwards[::-1]

    def _extensions(self) -> list[tuple[Array, Array]]:
        """The nodes, and the syllables that take them to the next level."""
        return [
            (np.arange(level.start, level.stop), np.flatnonzero(self.syllables.price == price))
            for price in self.prices
            if price <= len(self.levels) and (level := self.levels[-price])
        ]
