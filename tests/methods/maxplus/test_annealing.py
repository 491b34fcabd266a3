"""The annealing kernel against passes that score each candidate route whole, with scipy's expm."""

import numpy as np
import pytest

from gatesynth.methods.maxplus import annealing
from gatesynth.methods.maxplus.annealing import LANES, Schedule, anneal, run_schedule
from tests.methods.maxplus.oracle import (
    DRIFT,
    EXCHANGE,
    all_words,
    brute_force,
    problem,
    random_gates,
    squared_misses,
)


def plain_passes(lattice, route, target, schedule, lane):
    controls = len(lattice.system.controls)
    signed = [0, *(sign * k for k in range(1, controls + 1) for sign in (1, -1))]
    costs, gates = (dict(zip(signed, table, strict=True)) for table in all_words(lattice, 1))

    def score(route):
        product = np.eye(len(target))
        for letter in route:
            product = gates[letter] @ product
        return lattice.epsilon / 2 * sum(map(costs.get, route)) - np.vdot(product, target).real

    def candidates(turn, step, before, after):
        for k, letter in enumerate(lattice.letters.tolist()):
            variate = schedule.gumbel[schedule.draws[turn, step] + k * LANES + lane]
            route = [*before, letter, *after]
            yield score(route) - schedule.temperatures[turn] * variate, route

    steps = range(len(route))
    for turn in range(len(schedule.temperatures)):
        if turn % 2 == 0:
            del route[schedule.draws[turn, 0] % len(route)]
            _, route = min(min(candidates(turn, t, route[:t], route[t:])) for t in steps)
        else:
            for t in steps:
                _, route = min(candidates(turn, t, route[:t], route[t + 1 :]))
    return route


@pytest.mark.parametrize(
    ("options", "passes"),
    [
        ({"controls": EXCHANGE, "weights": DRIFT, "steps": 5}, 1),
        ({"controls": EXCHANGE, "weights": DRIFT, "steps": 4}, 4),
        ({"controls": ["X", "Y"], "steps": 1}, 2),
        ({"controls": ["X", "Y"], "steps": 2}, 3),
        ({"controls": ["YII", "ZXI", "IYZ"], "steps": 3}, 2),
    ],
)
def test_each_pass_draws_the_route_that_brute_force_does(options, passes):
    lattice, rng = problem(tau=0.5, epsilon=0.7, **options).lattice, np.random.default_rng(0)
    targets = random_gates(lattice.system.dimension, LANES)
    routes = rng.choice(lattice.letters, (LANES, lattice.steps))
    schedule = Schedule(
        np.geomspace(0.3, 0.05, passes, dtype=np.float32),
        rng.gumbel(size=2000).astype(np.float32),
        rng.integers(1000, size=(passes, lattice.steps)),
    )
    expected = [
        plain_passes(lattice, routes[lane].tolist(), targets[lane], schedule, lane)
        for lane in range(LANES)
    ]
    assert run_schedule(lattice, lattice.letters, routes, targets, schedule).tolist() == expected


def test_ties_go_to_the_first_letter_and_the_first_position():
    # Against a target of zeros only costs count, and the noise rules the wait out.
    lattice, gumbel = problem(["X", "Z"], steps=3).lattice, np.zeros(5 * LANES, np.float32)
    gumbel[:LANES] = -1
    schedule = Schedule(np.ones(1, np.float32), gumbel, np.zeros((1, 3), int))
    routes = run_schedule(
        lattice,
        lattice.letters,
        np.full((LANES, 3), -2),
        np.zeros((LANES, 2, 2), complex),
        schedule,
    )
    assert routes.tolist() == [[1, -2, -2]] * LANES


def test_the_schedule_cools_and_its_draws_follow_boltzmanns_law(monkeypatch):
    monkeypatch.setattr(annealing, "run_schedule", lambda *arguments: arguments[-1])
    routes, rng = np.zeros((LANES, 20), np.int8), np.random.default_rng(0)
    lattice = problem().lattice
    schedule = anneal(lattice, lattice.letters, routes, random_gates(4, LANES), rng)
    assert (np.diff(schedule.temperatures) < 0).all()
    scores = np.array([0, 0.5, 1, 2])
    variates = schedule.gumbel[
        schedule.draws.reshape(-1, 1, 1) + np.arange(4 * LANES).reshape(4, -1)
    ]
    drawn = (scores[:, None] - variates).argmin(axis=1).ravel()
    law = np.exp(-scores) / np.exp(-scores).sum()
    np.testing.assert_allclose(np.bincount(drawn) / len(drawn), law, atol=0.015)


def test_annealing_finds_most_of_the_best_short_words():
    lattice, targets = problem(weights=DRIFT, steps=4, tau=0.4).lattice, random_gates(4, LANES)
    rng, found = np.random.default_rng(0), []
    for _ in range(20):
        routes = anneal(
            lattice, lattice.letters, rng.choice(lattice.letters, (LANES, 4)), targets, rng
        )
        pairs = zip(lattice.products(routes), targets, strict=True)
        misses = [squared_misses(product[None], target, "exact")[0] for product, target in pairs]
        found.append(lattice.costs(routes) + np.array(misses) / lattice.epsilon)
    # Twenty random words would hold the best of 11⁴ for hardly any target.
    assert np.mean(np.min(found, axis=0) < brute_force(lattice, targets) + 1e-9) > 0.8
