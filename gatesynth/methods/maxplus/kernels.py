"""The compiled loops of `focused`. Words compete in single precision."""

import numpy as np

from gatesynth.methods.maxplus.lanes import if_less, swap_pairs
from gatesynth.methods.maxplus.layer import Layer, Offspring
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import fill, kernel, load, store

_LANES = 32


@kernel
def find_winners(points: Array, words: Array, offsets: Array, least: Array, winners: Array) -> None:
    """Write each point's least offset − word·point, and the first word that has it.

    The product and the minimum are fused: a vector of points meets four words at a time.
    """
    count, size = words.shape
    panel = np.empty(size * _LANES, np.float32)
    lanes = np.empty(2 * _LANES, np.float32)
    for first in range(0, len(points), _LANES):
        for lane in range(_LANES):
            for k in range(size):
                panel[k * _LANES + lane] = -points[min(first + lane, len(points) - 1), k]
        best, index = fill(np.float32(np.inf), _LANES), fill(np.float32(0), _LANES)
        for start in range(0, count, 4):
            a, b = np.uint64(start), np.uint64(min(start + 1, count - 1))
            c, d = np.uint64(min(start + 2, count - 1)), np.uint64(min(start + 3, count - 1))
            at_a, at_b = fill(offsets[a], _LANES), fill(offsets[b], _LANES)
            at_c, at_d = fill(offsets[c], _LANES), fill(offsets[d], _LANES)
            for k in range(size):
                column, feature = load(panel, k * _LANES, _LANES), np.uint64(k)
                at_a += column * words[a, feature]
                at_b += column * words[b, feature]
                at_c += column * words[c, feature]
                at_d += column * words[d, feature]
            index = if_less(at_a, best, fill(np.float32(a), _LANES), index)
            best = if_less(at_a, best, at_a, best)
            index = if_less(at_b, best, fill(np.float32(b), _LANES), index)
            best = if_less(at_b, best, at_b, best)
            index = if_less(at_c, best, fill(np.float32(c), _LANES), index)
            best = if_less(at_c, best, at_c, best)
            index = if_less(at_d, best, fill(np.float32(d), _LANES), index)
            best = if_less(at_d, best, at_d, best)
        store(lanes, 0, best)
        store(lanes, _LANES, index)
        for lane in range(min(_LANES, len(points) - first)):
            least[first + lane] = lanes[lane]
            winners[first + lane] = int(lanes[_LANES + lane])


def winners_at(points: Array, words: Array, offsets: Array) -> tuple[Array, Array]:
    """The least score at each point and its word, for float32 rows of features."""
    least, winners = np.empty(len(points), np.float32), np.empty(len(points), np.intp)
    find_winners(points, words, offsets, least, winners)
    return least, winners


@kernel
def apply_steps(gates: Array, letters: Array, states: Array, rows: Array, out: Array) -> None:
    """out[i] = gates[letters[i]] @ states[rows[i]].

    The matrices come as real views, (n, d, 2d).
    """
    d = gates.shape[1]
    signs = np.empty(4, gates.dtype)
    for lane in range(4):
        signs[lane] = 2 * (lane % 2) - 1
    zero = load(signs, 0, 4) * 0
    for i in range(len(letters)):
        gate, source = gates[letters[i]], rows[i] * 2 * d * d
        for row in range(d):
            for part in range(0, 2 * d, 4):
                real = imaginary = zero
                for k in range(d):
                    entries = load(states, source + 2 * d * k + part, 4)
                    real += entries * gate[np.uint64(row), np.uint64(2 * k)]
                    imaginary += entries * gate[np.uint64(row), np.uint64(2 * k + 1)]
                product = real + swap_pairs(imaginary) * load(signs, 0, 4)
                store(out, (i * d + row) * 2 * d + part, product)


def stepped(gates: Array, letters: Array, states: Array, rows: Array) -> Array:
    """gates[letters] @ states[rows], for complex matrices of one precision."""
    out = np.empty((len(letters), *states.shape[1:]), states.dtype)
    real = states.real.dtype
    apply_steps(gates.view(real), letters, states.view(real), rows, out.view(real))
    return out


@kernel
def merge_equal(marks: Array, costs: Array, chosen: Array) -> None:
    """Set `chosen` for the first cheapest of each group whose marks agree to ten decimals.

    A group that straddles a rounding boundary stays as two, which costs a sweep only a little time.
    """
    mask = 1
    while mask < 2 * len(marks):
        mask = 2 * mask + 1
    keys, holders = np.empty(len(marks), np.intp), np.empty(mask + 1, np.intp)
    holders[:] = -1
    for i in range(len(marks)):
        keys[i] = key = int(marks[i] * 1e10)
        slot = key & mask
        while holders[slot] >= 0 and keys[holders[slot]] != key:
            slot = (slot + 1) & mask
        holder = holders[slot]
        chosen[i] = holder < 0 or costs[i] < costs[holder] * (1 - 1e-13)
        if chosen[i]:
            holders[slot] = i
            if holder >= 0:
                chosen[holder] = False


def quick_offspring(layer: Layer) -> Offspring:
    """`Layer.offspring`, by hashing in place of sorting."""
    costs = layer.next_costs()
    chosen = np.empty(len(costs), bool)
    merge_equal(layer.fingerprints(layer.lattice.step_gates, 1).ravel(), costs, chosen)
    return Offspring.of(layer, np.flatnonzero(chosen), costs)


@kernel
def drop_least_missed(scores: Array, cap: int, alive: Array) -> None:
    """Clear `alive` for one word after another, until `cap` are left. Word 0 stays.

    Each time, the word goes whose loss raises the sum of the rows' least `scores` (points, words)
    by least. Losses are kept up to date, so that of two near twins one stays.
    """
    points, count = scores.shape
    first, second = np.empty(points, np.intp), np.empty(points, np.intp)
    margins, losses = np.zeros(points), np.zeros(count)
    members = np.arange(count)
    gone = -1
    for left in range(count, cap, -1):
        for p in range(points):
            if gone >= 0:
                if first[p] != gone and second[p] != gone:
                    continue
                losses[first[p]] -= margins[p]
            best = runner_up = np.inf
            first[p] = 0
            for place in range(left):
                word = members[place]
                score = scores[p, word]
                if score < best:
                    runner_up, second[p] = best, first[p]
                    best, first[p] = score, word
                elif score < runner_up:
                    runner_up, second[p] = score, word
            margins[p] = runner_up - best
            losses[first[p]] += margins[p]
        weakest = 1
        for place in range(2, left):
            if losses[members[place]] < losses[members[weakest]]:
                weakest = place
        gone = members[weakest]
        members[weakest] = members[left - 1]
        alive[gone] = False


def most_missed(scores: Array, cap: int) -> Array:
    """Which `cap` columns of float32 `scores` (points, words) to keep, the first among them."""
    alive = np.ones(scores.shape[1], bool)
    drop_least_missed(np.ascontiguousarray(scores), cap, alive)
    return alive
