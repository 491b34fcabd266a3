"""Each kernel against plain NumPy. Small integers make single precision exact, and ties common."""

import numpy as np
import pytest

from gatesynth.methods.maxplus.kernels import cheapest_of_equals, most_missed, stepped, winners_at


# Around the groups of 32 points and of 4 words.
@pytest.mark.parametrize("points", [1, 31, 32, 70])
@pytest.mark.parametrize("words", [1, 2, 3, 4, 5, 6, 7, 41])
def test_each_point_gets_its_least_score_and_the_first_word_that_has_it(points, words):
    rng = np.random.default_rng([points, words])
    at, rows, offsets = (
        rng.integers(-2, 3, shape).astype(np.float32) for shape in ((points, 5), (words, 5), words)
    )
    scores = offsets - at @ rows.T
    least, winners = winners_at(at, rows, offsets)
    np.testing.assert_array_equal(least, scores.min(axis=1))
    np.testing.assert_array_equal(winners, scores.argmin(axis=1))


@pytest.mark.parametrize("d", [2, 4, 8])
@pytest.mark.parametrize("precision", [np.complex64, np.complex128])
def test_steps_multiply_the_chosen_states_from_the_left(d, precision):
    rng = np.random.default_rng(d)
    gates, states = (rng.integers(-9, 10, (2, 5, d, d, 2)) @ [1, 1j]).astype(precision)
    letters, parents = np.array([0, 2, -1, -2, 1, 2], np.int8), np.array([4, 4, 0, 1, 3, 2])
    products = stepped(gates, letters, states, parents)
    np.testing.assert_array_equal(products, gates[letters] @ states[parents])


@pytest.mark.parametrize("count", [1, 2, 500])
def test_of_equal_fingerprints_the_first_cheapest_stays(count):
    rng = np.random.default_rng(count)
    # Among so many groups, many meet in the hash table.
    groups, costs = rng.integers(200, size=count), rng.integers(1, 4, count).astype(float)
    members = [np.flatnonzero(groups == group) for group in np.unique(groups)]
    expected = sorted(rows[costs[rows].argmin()] for rows in members)
    assert cheapest_of_equals(rng.normal(size=200)[groups], costs).tolist() == expected


def test_rounding_neither_splits_a_group_nor_makes_a_word_cheaper():
    fingerprints = 0.12345678905 + np.array([0, 1e-14, 1e-9])
    costs = np.array([0.1 + 0.2, 0.3, 0.3])
    assert cheapest_of_equals(fingerprints, costs).tolist() == [0, 2]


@pytest.mark.parametrize("cap", [1, 2, 6, 24, 25, 30])
@pytest.mark.parametrize("seed", range(3))
def test_over_the_cap_the_least_missed_word_goes_each_time(cap, seed):
    scores = np.random.default_rng(seed).random((300, 25)).astype(np.float32)
    scores[:, 7] = scores[:, 3] + 1e-3 * (scores[:, 7] - 0.5)  # a near twin
    scores[:, 0] += 0.5  # The empty word stays, however little it is missed.
    kept = list(range(25))

    def total_without(word):
        return scores[:, [k for k in kept if k != word]].min(axis=1).sum(dtype=float)

    while len(kept) > cap:
        kept.remove(min(kept[1:], key=total_without))
    assert np.flatnonzero(most_missed(scores, cap)).tolist() == kept


def test_of_words_that_are_missed_equally_the_first_goes():
    scores = np.array([[0, 1, 1, 1]], np.float32)
    assert most_missed(scores, 3).tolist() == [True, False, True, True]
