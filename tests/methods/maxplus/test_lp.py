import numpy as np
import pytest

from gatesynth.methods.maxplus.envelope import features
from gatesynth.methods.maxplus.importance import Importance
from gatesynth.methods.maxplus.lp import Ranking
from gatesynth.methods.maxplus.solve import solve
from gatesynth.methods.maxplus.word_set import WordSet
from tests.methods.maxplus.oracle import DRIFT, brute_force, problem, random_gates

ONE_QUBIT = {"controls": ["X", "Z"], "axes": ("X", "Y")}


@pytest.mark.parametrize(
    "options",
    [
        {"steps": 3, "epsilon": 1.5},
        {"steps": 3, "epsilon": 1.0, "weights": DRIFT, "phase": "free"},
        {"steps": 5, "epsilon": 0.5, **ONE_QUBIT},
    ],
)
def test_dropping_only_the_unimportant_leaves_v_unchanged(options):
    task = problem(pruning="lp", caps=(10_000,), **options)
    basis, points = solve(task), random_gates(task.lattice.system.dimension, 400)
    assert sum(count.dropped_lossless for count in basis.counts) > 10
    assert sum(count.dropped_for_cap for count in basis.counts) == 0
    expected = brute_force(task.lattice, points)
    np.testing.assert_allclose(basis.evaluate(points).value, expected, atol=1e-10)


def test_against_one_rival_the_importance_is_a_nuclear_norm():
    word, rival = random_gates(4, 2)
    exact = 0.3 + np.linalg.norm(word - rival, "nuc")
    found = Importance(4).bracket(
        features(word), features(rival[None]), np.array([0.3]), features(word), 0.0
    )
    assert found.upper == pytest.approx(exact)
    assert 0.95 * exact <= found.lower <= exact + 1e-12


def test_the_bracket_holds_the_greatest_lead_at_any_sampled_unitary():
    gates = features(random_gates(2, 12, seed=3))
    word, rivals, handicaps = gates[1], np.delete(gates, 1, axis=0), np.linspace(-0.1, 0.3, 11)
    found = Importance(2).bracket(word, rivals, handicaps, word, 0.0)
    samples = np.random.default_rng(0).normal(size=(200_000, 4))
    a, b = (samples / np.linalg.norm(samples, axis=1, keepdims=True)).view(complex).T
    unitaries = np.array([[a, b], [-b.conj(), a.conj()]]).transpose(2, 0, 1)
    sampled = (handicaps + features(unitaries) @ (word - rivals).T).min(axis=1).max()
    assert 0 < sampled <= found.upper <= 1.15 * sampled
    assert (handicaps + (word - rivals) @ found.point).min() == pytest.approx(found.lower)
    assert np.linalg.norm(found.point.view(complex).reshape(2, 2), 2) <= 1 + 1e-12


def test_of_two_near_twins_one_stays():
    lattice = problem(
        ["X", {"X": 1, "Z": 0.01}, {"Z": 0.2}], tau=1.0, epsilon=0.01, steps=1
    ).lattice
    generation = WordSet.of(lattice, np.array([[0], [1], [2], [3], [-3]], np.int8))
    ranking = Ranking(generation, np.arange(5), lambda: None)
    assert ranking.drop_to(3) == 3
    assert ranking.alive[1:3].sum() == 1
