import itertools

import numpy as np
import pytest

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.model.bounds import group_distance, lower_bound
from gatesynth.model.gates import NAMED_GATES
from gatesynth.model.pulse import Pulse
from gatesynth.model.weyl import interaction_time, weyl_coordinates
from tests.independent import expm, haar, hamiltonian, replay, turn


@pytest.mark.parametrize(("name", "quarters"), [("CNOT", 1), ("ISWAP", 2), ("SWAP", 3)])
def test_interaction_times_of_the_corners(name, quarters):
    assert interaction_time(NAMED_GATES[name]) == pytest.approx(quarters * np.pi / 4)


@pytest.mark.parametrize("seed", range(20))
def test_weyl_coordinates_see_through_one_qubit_gates_and_phase(seed):
    rng = np.random.default_rng(seed)
    c = np.sort(rng.uniform(0, np.pi / 4, 3))[::-1] * [1, 1, rng.choice([-1, 1])]
    core = expm(1j * sum(x * hamiltonian(p) for x, p in zip(c, ("XX", "YY", "ZZ"), strict=True)))
    left, right = (np.kron(haar(2, 4 * seed + k), haar(2, 4 * seed + k + 1)) for k in (0, 2))
    assert np.allclose(weyl_coordinates(np.exp(1j * seed) * left @ core @ right), c)


@pytest.mark.parametrize("seed", range(10))
def test_group_distance_is_the_least_over_all_branches(seed):
    gate = haar(4, seed)
    angles = np.angle(np.linalg.eigvals(gate))
    branches = angles + 2 * np.pi * np.array(list(itertools.product((-1, 0, 1), repeat=4)))
    traceless = branches[np.abs(branches.sum(axis=1)) < 1e-9]
    assert group_distance(gate, "exact") == pytest.approx(np.sqrt((traceless**2).mean(1).min()))


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"r": 5},
        {"r": 0.1},
        {"preset": "exchange", "r": 0.2},
        {"weights": "XX=30:2,IX=0.5:4"},
        {"controls": "IX,IZ,XI,ZI,XX,ZZ", "r": 0.2},
        {"controls": "IX,XI,XI+IX,3*XX+ZI", "r": 0.3},
        {"controls": "IX,ZI,XX-YY+2*ZZ", "r": 0.1},
        {"controls": "X,X+0.1*Z,2*Z"},
        {"preset": "chain"},
    ],
    ids=str,
)
def test_no_pulse_is_cheaper_than_the_bound_on_its_gate(options):
    system, rng = LandscapeRequest.parse(**options).system, np.random.default_rng(0)
    gates, costs = [], []
    for _ in range(100):
        shape = rng.integers(1, 3), len(system.controls)
        angles = rng.normal(size=shape) * (rng.random(shape) < 0.5) * rng.choice([0.05, 1])
        pulse = Pulse.from_angles(system, angles)
        gates.append(replay(pulse.controls, pulse.durations, pulse.amplitudes))
        costs.append(pulse.cost)
    exact, free = (lower_bound(system, np.array(gates), phase) for phase in ("exact", "free"))
    assert (exact <= costs).all() and (free <= costs).all()
    # The two searches for the best combination of cuts stop at slightly different places.
    assert (free <= 1.001 * exact).all()
    assert (exact / np.maximum(costs, 1e-9)).max() > 0.8


def test_the_combined_bound_is_met_by_turning_locally_and_coupling_at_once():
    system = LandscapeRequest.parse(r=1 / 3).system
    assert lower_bound(system, turn("0.4*XI+0.1*XX"), "exact") == pytest.approx(0.5)
