import re

import numpy as np
import pytest

import gatesynth
from gatesynth.methods.gap import gap, proven
from tests.independent import DATA


def test_the_words_never_claim_more_than_is_proven():
    for fraction in 10 ** np.random.default_rng(0).uniform(-5.9, 2, 300):
        said = float(re.search(r"at most ([\d.,]+)%", proven(fraction))[1].replace(",", ""))
        assert 100 * fraction <= said <= 110.1 * fraction


def test_nothing_is_proven_by_a_bound_of_zero_or_without_a_pulse():
    found = gap(np.array([0, 2, 3, 1, np.nan]), np.array([0, 2, 2, 0, 1]), 1e-11)
    np.testing.assert_allclose(found, [0, 0, 0.5, np.nan, np.nan], atol=1e-9)
    assert proven(0) == "the least possible"
    assert "no proof" in proven(np.nan)


def test_a_word_has_no_gap():
    word = gatesynth.synthesize("T", method="maxplus", steps=4)
    assert word.gap is None and word.proven is None


def test_a_saved_result_keeps_its_bounds():
    saved = gatesynth.load(DATA / "format-1" / "landscape-geodesic.npz")
    bound, cost = saved.layers["lower_bound"][1, 0], saved.cost[1, 0]
    point = saved.at(-1, 0)
    assert point.lower_bound == bound == pytest.approx(1)
    assert point.gap == pytest.approx(cost - 1) == saved.layers["gap"][1, 0]
    assert gatesynth.synthesize(point.gate, controls="XI,ZI").lower_bound > 1.1 * bound
