import numpy as np
import pytest

from gatesynth import limits
from gatesynth.methods.maxplus import exhaustive
from gatesynth.methods.maxplus.exhaustive import search_words
from gatesynth.model.gates import NAMED_GATES
from tests.methods.maxplus.oracle import (
    DRIFT,
    EXCHANGE,
    all_words,
    problem,
    random_gates,
    replay,
    squared_misses,
)

PAPER = problem().lattice


@pytest.mark.parametrize(
    "options",
    [
        {"steps": 5},
        {"steps": 4, "controls": EXCHANGE, "weights": DRIFT, "phase": "free", "tau": 0.6},
        {"steps": 7, "controls": ["X", "Z"], "tau": 0.3},
    ],
)
def test_the_search_agrees_with_brute_force(options):
    lattice = problem(**options).lattice
    system, phase = lattice.system, lattice.phase
    generations = [all_words(lattice, steps)[1] for steps in range(lattice.steps + 1)]
    for target in random_gates(system.dimension, 6):
        nearest = np.sqrt(
            [squared_misses(generation, target, phase).min() for generation in generations]
        )
        missed = search_words(system, target, lattice.tau, lattice.steps, 0.99 * nearest[-1], phase)
        assert (missed.pulse, missed.exhaustive) == (None, True)
        assert missed.nearest == pytest.approx(nearest[-1])

        tolerance = 1.01 * nearest[-2]
        found = search_words(system, target, lattice.tau, lattice.steps, tolerance, phase)
        assert len(found.spelling) == np.argmax(nearest <= tolerance)
        assert squared_misses(replay(found.pulse)[None], target, phase)[0] <= tolerance**2
        assert found.pulse.system == system


def test_a_word_of_ten_steps_is_found_again_and_none_shorter_will_do():
    word = np.array([5, 2, 1, 4, -5, -4, 3, 4, 5, -2], np.int8)
    target = replay(PAPER.pulse(word))
    found = search_words(PAPER.system, target, 0.2, 10, 1e-8, "exact")
    assert len(found.spelling) == 10
    assert np.linalg.norm(replay(found.pulse) - target) < 1e-12
    shorter = search_words(PAPER.system, target, 0.2, 9, 1e-8, "exact")
    assert (shorter.pulse, shorter.exhaustive, shorter.steps_covered) == (None, True, 9)


def test_a_finite_group_is_covered_to_any_length():
    system = problem(["X", "Z"]).lattice.system
    assert search_words(system, NAMED_GATES["H"], np.pi / 4, 200, 1e-8, "free").pulse is not None
    missed = search_words(system, NAMED_GATES["T"], np.pi / 4, 200, 0.1, "free")
    assert (missed.pulse, missed.exhaustive, missed.steps_covered) == (None, True, 200)


def test_a_miss_within_rounding_of_the_tolerance_proves_nothing():
    target = random_gates(4, 2)[1]
    nearest = search_words(PAPER.system, target, 0.2, 3, 0.01, "exact").nearest
    close = search_words(PAPER.system, target, 0.2, 3, nearest - 1e-14, "exact")
    assert (close.pulse, close.exhaustive) == (None, False)


@pytest.mark.parametrize(
    ("module", "budget"), [(exhaustive, "WORK_BUDGET"), (limits, "MEMORY_BUDGET_BYTES")]
)
def test_beyond_a_budget_the_search_says_how_far_it_got(monkeypatch, module, budget):
    target = random_gates(4, 2)[0]
    with monkeypatch.context() as patch:
        patch.setattr(module, budget, 10**7)
        short = search_words(PAPER.system, target, 0.2, 20, 1e-3, "exact")
    assert not short.exhaustive
    assert 4 <= short.steps_covered <= 10
    whole = search_words(PAPER.system, target, 0.2, short.steps_covered, 1e-3, "exact")
    assert (whole.exhaustive, whole.nearest) == (True, short.nearest)
