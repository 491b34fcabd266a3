"""The screened lower envelope, against every word at every point."""

import numpy as np
import pytest
from scipy.linalg import expm

from gatesynth.methods.maxplus.envelope import Envelope, features


def near(centre, spread, count, rng):
    parts = rng.normal(size=(count, 2, 2, 2)) @ [1, 1j]
    return expm(spread * (parts - parts.conj().swapaxes(1, 2))) @ centre


@pytest.mark.parametrize(
    ("word_spread", "point_spread"),
    # Patches too wide to screen, narrow ones, and words that single precision cannot rank.
    [(1, 1), (0.3, 0.05), (0.1, 0.01), (1e-4, 1e-4)],
)
def test_screening_never_loses_the_winner(word_spread, point_spread):
    rng = np.random.default_rng(0)
    centre = near(np.eye(2), 1, 1, rng)
    words, points = near(centre, word_spread, 1300, rng), near(centre, point_spread, 600, rng)
    offsets = rng.random(len(words)) * word_spread**2
    scores = offsets - np.einsum("wij,pij->pw", words.conj(), points).real
    envelope = Envelope(features(words), offsets)
    least, winners = envelope.least(features(points))
    np.testing.assert_array_equal(winners, scores.argmin(axis=1))
    np.testing.assert_allclose(least, scores.min(axis=1), rtol=0, atol=1e-14)
    # A patch of one point has no width, so only the allowance for rounding keeps its winner.
    alone = [envelope.least(features(point[None]))[1][0] for point in points[:40]]
    np.testing.assert_array_equal(alone, winners[:40])


def test_a_distant_word_that_wins_at_the_rim_of_a_patch_is_kept():
    def rotations(angles):
        return features(expm(np.multiply.outer(angles, [[0, -1], [1, 0]]) + 0j))

    # Scores are offset − 2·cos(angle between), so the second word wins from 0.19 on.
    offsets = np.array([0, 2 * np.cos(1 - 0.19) - 2 * np.cos(0.19)])
    _, winners = Envelope(rotations([0, 1]), offsets).least(rotations([-0.2, 0, 0.18, 0.2]))
    assert winners.tolist() == [0, 0, 0, 1]


def test_of_equal_words_the_first_wins():
    identities = features(np.tile(np.eye(2, dtype=complex), (1200, 1, 1)))
    assert Envelope(identities, np.zeros(1200)).least(identities[:1])[1].tolist() == [0]
