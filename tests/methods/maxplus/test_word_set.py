"""A step of the propagation, against every sequence of letters multiplied out."""

import numpy as np
import pytest

from gatesynth.methods.maxplus import word_set
from gatesynth.methods.maxplus.kernels import quick_offspring
from gatesynth.methods.maxplus.word_set import WordSet
from tests.methods.maxplus.oracle import all_words, problem, replay, squared_misses


@pytest.mark.parametrize("offspring_of", [WordSet.offspring, quick_offspring])
@pytest.mark.parametrize("phase", ["exact", "free"])
def test_a_generation_holds_each_product_once_at_its_least_cost(offspring_of, phase):
    # Quarter turns make many words equal, some only up to a sign, and at different costs.
    weights = [(1, 4), (1.5, 0.7)]
    lattice = problem(["X", "Z"], weights=weights, tau=np.pi / 4, steps=4, phase=phase).lattice
    generation = WordSet.start(lattice)
    for _ in range(lattice.steps):
        generation = offspring_of(generation).grow()
    costs, products = all_words(lattice)
    equal = np.array(
        [squared_misses(products, kept, phase) < 1e-20 for kept in generation.products]
    )
    assert (equal.sum(axis=0) == 1).all()
    np.testing.assert_allclose(generation.costs, [costs[row].min() for row in equal], atol=1e-12)
    replayed = [replay(lattice.pulse(word)) for word in generation.words]
    np.testing.assert_allclose(generation.products, replayed, atol=1e-12)


def test_words_merge_only_if_every_fingerprint_agrees():
    rng = np.random.default_rng(0)
    exact = rng.integers(3, size=(3, 200))
    order, opens = word_set._group(exact + 1e-14 * rng.normal(size=exact.shape))
    groups = np.split(exact.T[order], np.flatnonzero(opens)[1:])
    assert all((group == group[0]).all() for group in groups)
    assert len(groups) == len(np.unique(exact.T, axis=0))


def test_of_words_whose_costs_differ_by_rounding_the_first_stays():
    costs = np.array([0.4, 0.1 + 0.2, 0.3, 5.0])
    order, opens = np.array([3, 2, 0, 1]), np.array([True, True, False, False])
    assert word_set._cheapest(order, opens, costs).tolist() == [1, 3]
