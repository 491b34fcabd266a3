"""No known pulse beats the search, and an easier problem never costs more."""

from dataclasses import replace

import numpy as np
import pytest

from tests.independent import miss, price, replay
from tests.methods.geodesic.planted import TOLERANCE, Problem, comparisons, planted


@pytest.mark.parametrize(
    ("qubits", "seed"), [(1, seed) for seed in range(12)] + [(2, seed) for seed in range(5)]
)
def test_both_properties_on_random_systems(qubits, seed):
    for name, most, found in comparisons(qubits, seed):
        assert found is not None, name
        pulse, aim = found.pulse, found.target
        if len(pulse.ends):
            aim = pulse.after.conj().T @ aim @ pulse.before.conj().T
        assert miss(pulse, aim, found.request.phase) <= 1e-8, name
        cost = price(pulse, *np.transpose(pulse.system.weights).tolist())
        assert cost <= most * (1 + TOLERANCE) + 1e-11, name


def test_a_long_run_of_a_cheap_control_replaces_a_short_run_of_an_expensive_one():
    weights = {"XI": (38.15, 9.54), "YI": (7.6, 7.6), "IZ": (2.71, 2.71), "XX+YY": (1.67, 1.67)}
    target = replay(weights, [1], [[0.265, 0.412, -0.09, 0.208]])
    pulse = Problem(target, weights, "none", "free").solve().pulse
    assert miss(pulse, target, "free") <= 1e-8
    assert pulse.cost < 38.15 * 0.265 * 0.85  # XI alone costs more than this in the known pulse.


def test_controls_that_the_best_pulse_leaves_idle_do_no_harm():
    few = {"YI+IY": (7.36, 7.36), "ZX": (2.75, 2.75)}
    target = replay(few, [1, 1], [[0, 0.838], [0.211, 0]])
    many = {"XI+IX": (28.42, 7.11), **few, "IY": (9.6, 9.6)}
    costs = [Problem(target, weights, "none", "free").solve().cost for weights in (few, many)]
    assert costs[1] <= costs[0] * (1 + TOLERANCE)


def test_a_very_expensive_control_does_not_distort_the_search():
    problem, _ = planted(2, 400)
    more = replace(problem, weights=problem.weights | {"YY": (18.64, 18.64)})
    assert more.solve().cost <= problem.solve().cost * (1 + TOLERANCE)


def test_an_answer_far_above_a_minimum_that_would_not_land_is_not_settled():
    problem, length = planted(2, 1149)
    found = problem.solve()
    assert found.cost <= length * (1 + TOLERANCE) or not found.settled
