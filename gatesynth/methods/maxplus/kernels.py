"""The compiled loops of `focused`. Words compete in single precision.

A word of cost c and product W has the score ε·c/2 − Re tr W†U at the point U: its offset, less the
dot product of its features with the point's (see `envelope`).

Indices are cast to np.uint64 in inner loops, to spare numba's check for negative ones.
"""

import numpy as np

from gatesynth.methods.maxplus.lanes import if_less, times_i
from gatesynth.methods.maxplus.word_set import COST_TOLERANCE, Offspring, WordSet
from gatesynth.model.arrays import Array
from gatesynth.runtime.simd import REGISTER_FLOATS, Vector, fill, kernel, load, store, subkernel

_LANES = 2 * REGISTER_FLOATS  # points that are scored together
_TWO_COMPLEX = 4  # reals in a vector of two complex numbers
_KEYS_PER_UNIT = 1e10  # Fingerprints are hashed by their first ten decimals.
_VACANT = -1


def winners_at(points: Array, words: Array, offsets: Array) -> tuple[Array, Array]:
    """least[p] = min over w of offsets[w] − words[w]·points[p], and the first w that has it.

    `points` and `words` are float32 rows of features.
    """
    least, winners = np.empty(len(points), np.float32), np.empty(len(points), np.intp)
    _find_winners(points, words, offsets, least, winners)
    return least, winners


@kernel
def _find_winners(
    points: Array, words: Array, offsets: Array, least: Array, winners: Array
) -> None:
    """Each lane holds one point, and meets four words at a time, so that four sums overlap.

    The last point and the last word are repeated to fill their groups.
    """
    last_point, last_word = len(points) - 1, len(words) - 1
    size = words.shape[1]
    panel = np.empty((size, _LANES), np.float32)
    lane_least, lane_winners = np.empty(_LANES, np.float32), np.empty(_LANES, np.float32)
    for first in range(0, len(points), _LANES):
        for lane in range(_LANES):
            for k in range(size):
                panel[k, lane] = points[min(first + lane, last_point), k]

        best = fill(np.float32(np.inf), _LANES)
        winner = fill(np.float32(0), _LANES)
        for start in range(0, len(words), 4):
            a = np.uint64(start)
            b = np.uint64(min(start + 1, last_word))
            c = np.uint64(min(start + 2, last_word))
            d = np.uint64(min(start + 3, last_word))
            score_a, score_b = fill(offsets[a], _LANES), fill(offsets[b], _LANES)
            score_c, score_d = fill(offsets[c], _LANES), fill(offsets[d], _LANES)
            for k in range(size):
                feature = load(panel, k * _LANES, _LANES)
                score_a -= feature * words[a, np.uint64(k)]
                score_b -= feature * words[b, np.uint64(k)]
                score_c -= feature * words[c, np.uint64(k)]
                score_d -= feature * words[d, np.uint64(k)]
            best, winner = _challenge(best, winner, score_a, a)
            best, winner = _challenge(best, winner, score_b, b)
            best, winner = _challenge(best, winner, score_c, c)
            best, winner = _challenge(best, winner, score_d, d)

        store(lane_least, 0, best)
        store(lane_winners, 0, winner)
        for lane in range(min(_LANES, len(points) - first)):
            least[first + lane] = lane_least[lane]
            winners[first + lane] = int(lane_winners[lane])


@subkernel
def _challenge(best: Vector, winner: Vector, score: Vector, word: int) -> tuple[Vector, Vector]:
    """Each lane's best score and its winner, after one more word. The earlier word wins a tie."""
    challenger = fill(np.float32(word), _LANES)
    return if_less(score, best, score, best), if_less(score, best, challenger, winner)


def stepped(gates: Array, letters: Array, states: Array, parents: Array) -> Array:
    """gates[letters] @ states[parents], for complex matrices of one precision."""
    out = np.empty((len(letters), *states.shape[1:]), states.dtype)
    real = states.real.dtype
    _apply_steps(gates.view(real), letters, states.view(real), parents, out.view(real))
    return out


@kernel
def _apply_steps(gates: Array, letters: Array, states: Array, parents: Array, out: Array) -> None:
    """(G·S)[row] = Σ_k Re G[row, k]·S[k] + i·Σ_k Im G[row, k]·S[k], two columns at a time.

    The matrices come as real views (n, d, 2d), with real and imaginary parts side by side.
    """
    d = gates.shape[1]
    width = 2 * d
    zero = fill(gates.dtype.type(0), _TWO_COMPLEX)
    for n in range(len(letters)):
        gate, state_start = gates[letters[n]], parents[n] * d * width
        for row in range(d):
            for column in range(0, width, _TWO_COMPLEX):
                by_real = by_imaginary = zero
                for k in range(d):
                    entries = load(states, state_start + k * width + column, _TWO_COMPLEX)
                    by_real += entries * gate[np.uint64(row), np.uint64(2 * k)]
                    by_imaginary += entries * gate[np.uint64(row), np.uint64(2 * k + 1)]
                store(out, (n * d + row) * width + column, by_real + times_i(by_imaginary))


def quick_offspring(generation: WordSet) -> Offspring:
    """`WordSet.offspring`, by hashing in place of sorting."""
    costs = generation.next_costs()
    fingerprints = generation.fingerprints(generation.lattice.step_gates, 1).ravel()
    return Offspring.of(generation, cheapest_of_equals(fingerprints, costs), costs)


def cheapest_of_equals(fingerprints: Array, costs: Array) -> Array:
    """The indices of the first cheapest of each group whose fingerprints agree to ten decimals.

    A group that straddles a rounding boundary stays as two, which costs a sweep only a little time.
    """
    chosen = np.zeros(len(costs), bool)
    _merge_equal(fingerprints, costs, chosen)
    return np.flatnonzero(chosen)


@kernel
def _merge_equal(fingerprints: Array, costs: Array, chosen: Array) -> None:
    """`table` is a hash table with linear probing, which holds the cheapest word of each key."""
    size = 2
    while size <= 2 * len(costs):
        size *= 2
    mask = size - 1  # For a power of two, `& mask` is `% size`.
    table, keys = np.empty(size, np.intp), np.empty(len(costs), np.int64)
    table[:] = _VACANT
    for word in range(len(costs)):
        keys[word] = int(fingerprints[word] * _KEYS_PER_UNIT)
        slot = keys[word] & mask
        while table[slot] != _VACANT and keys[table[slot]] != keys[word]:
            slot = (slot + 1) & mask
        holder = table[slot]
        if holder == _VACANT:
            table[slot], chosen[word] = word, True
        elif costs[word] < costs[holder] * (1 - COST_TOLERANCE):
            table[slot], chosen[word] = word, True
            chosen[holder] = False


def most_missed(scores: Array, cap: int) -> Array:
    """Which `cap` words to keep, word 0 among them, for float32 `scores` (points, words).

    Backward greedy elimination: the word of least loss goes, one at a time, where

        loss(w) = Σ over the points that w wins of (the runner-up's score − w's score).

    Losses are updated after each removal, so that of two nearly equal words one stays.
    """
    alive = np.ones(scores.shape[1], bool)
    _drop_least_missed(np.ascontiguousarray(scores), cap, alive)
    return alive


@kernel
def _drop_least_missed(scores: Array, cap: int, alive: Array) -> None:
    points, count = scores.shape
    winners, runners_up = np.empty(points, np.intp), np.empty(points, np.intp)
    margins, losses = np.empty(points), np.zeros(count)
    survivors = np.arange(count)  # The first `left` of these are alive.
    for p in range(points):
        winners[p], runners_up[p], margins[p] = _best_two(scores, p, survivors, count)
        losses[winners[p]] += margins[p]

    left = count
    while left > cap:
        weakest = 1  # Place 0 holds word 0, which stays.
        for place in range(2, left):
            if losses[survivors[place]] < losses[survivors[weakest]]:
                weakest = place
        dropped = survivors[weakest]
        alive[dropped] = False
        left -= 1
        survivors[weakest] = survivors[left]

        for p in range(points):
            if winners[p] == dropped or runners_up[p] == dropped:
                losses[winners[p]] -= margins[p]
                winners[p], runners_up[p], margins[p] = _best_two(scores, p, survivors, left)
                losses[winners[p]] += margins[p]


@subkernel
def _best_two(scores: Array, point: int, survivors: Array, left: int) -> tuple[int, int, float]:
    """The winner at a point, the runner-up, and the margin between their scores."""
    winner = runner_up = 0
    least = second_least = np.inf
    for place in range(left):
        word = survivors[place]
        score = scores[point, np.uint64(word)]
        if score < least:
            runner_up, second_least = winner, least
            winner, least = word, score
        elif score < second_least:
            runner_up, second_least = word, score
    return winner, runner_up, second_least - least
