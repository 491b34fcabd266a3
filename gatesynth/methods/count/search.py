"""The least count on one qubit, by meeting in the middle.

Cut a cheapest word of price n after the most gates that cost no more than the ball's depth. Each
half is then a cheapest word too: W = A·B, with B on one of the ball's last levels, and A on the one
that makes up n. As ‖A·B − U‖ = ‖B − A†U‖, it is enough to look each A†U up in a k-d tree of the B.
The prices n = 0, 1, 2, … are tried in turn, and no word is left out, so each count is the least.
"""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from gatesynth import limits
from gatesynth.errors import SearchError
from gatesynth.methods.count import quaternions, words
from gatesynth.methods.count.ball import Ball
from gatesynth.methods.count.gate_sets import GateSet
from gatesynth.methods.count.groups import Folded
from gatesynth.methods.count.quaternions import inverse, times
from gatesynth.methods.stairs import DECIMALS, Stairs
from gatesynth.model.arrays import Array
from gatesynth.runtime.progress import Progress, Update, silent

# What it costs to begin on a level, in products, however small the level is.
_OVERHEAD = 300
_IMAGES_AT_ONCE = 2**21
_LETTERS_A_STEP = 16  # A step of a staircase takes about as much memory as that many letters.
_FARTHEST = 2.0
_ROUNDING = 1e-10


@dataclass(frozen=True)
class Budget:
    """The most products formed, gates held, and letters in the answers."""

    work: int = limits.MAX_COUNT_WORK
    gates: int = limits.MAX_COUNT_GATES
    letters: int = limits.MAX_COUNT_LETTERS


class _Spent(Exception):
    """The budget does not cover the price that is being tried."""


def search(
    gate_set: GateSet,
    targets: Array,
    tolerance: float,
    progress: Progress = silent,
    budget: Budget | None = None,
) -> Stairs:
    """For each gate of (n, 2, 2), every price at which a word comes nearer than all cheaper ones.

    A staircase ends within the tolerance, unless the budget or a finite group ends it first.
    """
    state = _Search(gate_set, quaternions.of(targets), budget or Budget(), progress)
    ball, searched = state.ball, np.inf
    cheapest = min(ball.prices, default=1)
    for price in range(cheapest * (limits.MAX_PRICED_GATES + 1)):
        waiting = np.flatnonzero(state.nearest > tolerance)
        if not len(waiting) or (ball.is_whole and price > ball.depth):
            break
        try:
            state.try_price(price, waiting)
        except _Spent:
            searched = price - 1
            break
    else:
        searched = price
    return state.stairs(tolerance, searched)


class _Search:
    def __init__(self, gate_set: GateSet, targets: Array, budget: Budget, progress: Progress):
        self.alphabet, self.targets = gate_set.quaternions, targets
        self.ball, self.budget, self.progress = Ball(gate_set), budget, progress
        self.nearest = np.full(len(targets), np.inf)  # the least error so far
        self.trees: dict[int, tuple[KDTree, Folded]] = {}  # by level
        self.work = self.letter_count = self.word_count = 0
        self.steps: list[tuple[Array, ...]] = []  # for each price: targets, errors, prices, words
        self.spelt: list[tuple[Array, Array]] = []  # for each price: lengths, letters
        self.message = ""

    def try_price(self, price: int, waiting: Array) -> None:
        """Add a step for each waiting target that a word of this price comes nearer to."""
        self.message = f"Trying the count {price}"
        if len(self.targets) > 1:
            self.message += f": {len(waiting):,} of {len(self.targets):,} gates left"
        if self.letter_count > self.budget.letters:
            raise _Spent
        self._deepen(price, len(waiting))
        cuts = self._cuts(price)
        if cuts is None or self.work + self._lookups(cuts, len(waiting)) > self.budget.work:
            raise _Spent
        self.trees = {inner: self.trees[inner] for inner, _ in cuts if inner in self.trees}
        errors, matches = self.nearest[waiting], np.zeros(len(waiting), words.MATCH)
        for inner, outer in cuts:
            self._match(self.targets[waiting], inner, outer, errors, matches)
        nearer = errors < self.nearest[waiting] - _ROUNDING
        if nearer.any():
            self._record(price, waiting[nearer], errors[nearer].round(DECIMALS), matches[nearer])

    def stairs(self, tolerance: float, searched: float) -> Stairs:
        owners, errors, prices, spelt = map(np.concatenate, zip(*self.steps, strict=True))
        lengths, letters = map(np.concatenate, zip(*self.spelt, strict=True))
        order, heights = np.argsort(owners, kind="stable"), np.bincount(owners)
        steps = errors[order], prices[order], spelt[order]
        return Stairs(tolerance, searched, heights, *steps, lengths, letters)

    def _spend(self, work: int) -> None:
        self.progress(Update(self.work / self.budget.work, self.message))
        self.work += work + _OVERHEAD
        if self.work > self.budget.work:
            raise _Spent

    def _deepen(self, price: int, targets: int) -> None:
        """Grow the ball while that is less work than the look-ups that it saves."""
        ball = self.ball
        while ball.depth < price and len(ball.gates) + ball.growth <= self.budget.gates:
            cuts = self._cuts(price)
            if cuts is not None and ball.growth > self._lookups(cuts, targets) + _OVERHEAD:
                return
            if ball.growth:
                self._spend(ball.growth + len(ball.gates) // 4)
            ball.grow()

    def _cuts(self, price: int) -> list[tuple[int, int]] | None:
        """The levels of B and A that give all words of a price. None if the ball is too small."""
        depth, levels = self.ball.depth, self.ball.levels
        highest = max((each for each in self.ball.prices if each <= price), default=1)
        inners = [price] if price <= depth else range(max(depth - highest + 1, 0), depth + 1)
        if price - inners[0] > depth:
            return None
        return [(b, price - b) for b in inners if levels[b] and levels[price - b]]

    def _lookups(self, cuts: list[tuple[int, int]], targets: int) -> int:
        return targets * sum(len(self.ball.levels[a]) * self._free_before(a) for _, a in cuts)

    def _free_before(self, outer: int) -> int:
        """How many free gates f give distinct f·A. With no A, those of B serve."""
        return len(self.ball.group) if outer else 1

    def _tree(self, level: int, margin: float) -> tuple[KDTree, Folded]:
        """A level's gates in and around the cell. Margins only shrink, so a tree stays good."""
        if level not in self.trees:
            nodes, group = self.ball.levels[level], self.ball.group
            at_once = min(max(_IMAGES_AT_ONCE // len(group) ** 2, 1), self.ball.at_once)
            parts, held = [], 0
            for start in nodes[::at_once]:
                part = group.fold(self.ball.gates[start : min(start + at_once, nodes.stop)], margin)
                parts.append((part.gates, part.source + start, part.left, part.right))
                held += len(part.gates)
                if level:  # The free gates are always tried, so that every target has a step.
                    self._spend(len(part.gates))
                    if held + sum(tree.n for tree, _ in self.trees.values()) > self.budget.gates:
                        raise _Spent
            images = Folded(*map(np.concatenate, zip(*parts, strict=True)))
            tree = KDTree(images.gates, balanced_tree=False, compact_nodes=False)
            self.trees[level] = tree, images
        return self.trees[level]

    def _match(self, targets: Array, inner: int, outer: int, errors: Array, matches: Array) -> None:
        """Lower the `errors`, and set the `matches`, where a word of these two levels is nearer."""
        ball, group = self.ball, self.ball.group
        tree, images = self._tree(inner, min(errors.max(), _FARTHEST) / np.sqrt(2) + _ROUNDING)
        shape = len(targets), len(ball.levels[outer]), self._free_before(outer)
        total = int(np.prod(shape))
        for start in range(0, total, ball.at_once):
            batch = np.arange(start, min(start + ball.at_once, total))
            self._spend(len(batch))
            target, node, last = np.unravel_index(batch, shape)
            node = node + ball.levels[outer].start
            rest = times(inverse(times(group.gates[last], ball.gates[node])), targets[target])
            asked = group.fold(rest)
            reach = errors[target].max() / np.sqrt(2)
            apart, found = tree.query(asked.gates, distance_upper_bound=reach)
            apart *= np.sqrt(2)
            hits = np.flatnonzero(apart < errors[target] - _ROUNDING)
            hits = hits[np.argsort(apart[hits], kind="stable")]
            winners, best = np.unique(target[hits], return_index=True)
            hits, found = hits[best], found[hits[best]]
            errors[winners] = apart[hits]
            # l·(A†U)·r lies near l′·B·r′, so U lies near A·(l†l′)·B·(r′r†).
            undo_left, undo_right = (
                group.inverse[asked.left[hits]],
                group.inverse[asked.right[hits]],
            )
            matches["first"][winners] = group.product[images.right[found], undo_right]
            matches["inner"][winners] = images.source[found]
            matches["middle"][winners] = group.product[undo_left, images.left[found]]
            matches["outer"][winners], matches["last"][winners] = node[hits], last[hits]

    def _record(self, price: int, owners: Array, errors: Array, matches: Array) -> None:
        """Spell each distinct word once, multiply it out, and keep it if it does what it should."""
        alike = quaternions.first_alike(words.gates_of(self.ball, matches))
        distinct, word = np.unique(alike, return_inverse=True)
        lengths, letters = words.spell(self.ball, matches[distinct])
        made = words.multiply_out(self.alphabet, lengths, letters)[word]
        if np.abs(quaternions.distance(made, self.targets[owners]) - errors).max() > _ROUNDING:
            raise SearchError("A word did not multiply out to the gate that the search matched.")
        self.nearest[owners] = errors
        self.steps.append((owners, errors, np.full(len(owners), price), word + self.word_count))
        self.spelt.append((lengths, letters))
        self.word_count += len(lengths)
        self.letter_count += len(letters) + _LETTERS_A_STEP * len(owners)
