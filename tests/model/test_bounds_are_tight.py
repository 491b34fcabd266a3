"""The bounds beside closed forms, and beside an independent solver's costs and cut bounds."""

import numpy as np
import pytest

import gatesynth
from gatesynth.engine.requests import GateRequest, LandscapeRequest
from gatesynth.model.bounds import ARGUMENTS, group_distance, lower_bound, proof
from gatesynth.model.bounds.distance import distance_bound, interaction_bound
from gatesynth.model.bounds.spectra import eigenvalues
from tests.independent import expm, haar, hamiltonian, reference, turn


def bound(target, **options):
    request = GateRequest.parse(target, **options)
    return lower_bound(request.system, request.special_target, request.phase)


@pytest.mark.parametrize(
    ("name", "options", "cut_bound", "best"),
    [
        ("CNOT", {}, 2.178, 2.829),
        ("CZ", {}, 2.685, 4.316),
        ("SWAP", {}, 3.943, 5.042),
        ("ISWAP", {}, 2.325, 2.806),
        ("QFT", {}, 3.338, 4.587),
        ("CNOT", {"controls": "XI,YI,IX,IY,XX+YY", "r": "1/100"}, 78.56, 79.6),
        ("TOFFOLI", {}, 2.90, 9.035),
    ],
)
def test_named_gates_lie_between_the_cuts_alone_and_the_best_known(name, options, cut_bound, best):
    assert cut_bound < bound(name, **options) < best


def test_no_reference_cost_is_below_its_bound():
    for case in reference("geodesic_gates"):
        assert bound(case["name"], controls=case["controls"], r=case["r"]) < case["cost"]
    for case in reference("geodesic_slice"):
        gate = turn("XX", case["a"]) @ turn("YY", case["b"])
        assert 0.35 * case["cost"] < bound(gate, r=case["r"], phase="exact") < case["cost"] + 5e-5


@pytest.mark.parametrize("case", reference("least_time"), ids=lambda case: case["name"])
def test_speed_limits_lie_between_the_cuts_alone_and_the_best_known(case):
    device = {name: case[name] for name in ("drift", "controls", "limits")}
    limit = bound(case["name"], method="time", **device)
    assert case["cut_bound"] - 5e-5 < limit < case["time"] + 5e-5


@pytest.mark.parametrize("name", ["CNOT", "CZ"])
def test_up_to_one_qubit_gates_only_the_interaction_is_left(name):
    assert bound(name, up_to="local", r=0.3) == pytest.approx(np.pi / (4 * 0.3))


def test_near_the_identity_the_bound_grows_as_the_cube_root():
    sizes = np.array([1e-9, 1e-6, 1e-3])
    system = LandscapeRequest.parse().system
    bounds, arguments = proof(system, np.array([turn("YY", b) for b in sizes]), "exact")
    assert bounds / np.cbrt(sizes) == pytest.approx(1.53, rel=0.02)
    assert all("bracket" in ARGUMENTS[each] for each in arguments)


@pytest.mark.parametrize("angle", [1e-6, 0.2, 1.0, 2.5, np.pi])
@pytest.mark.parametrize("weight", [1.5, 3, np.inf])
def test_one_qubit_turns_about_a_dear_axis_are_exact(angle, weight):
    system = {"controls": "X,Y,Z", "weights": f"Z={weight}"}
    if weight == np.inf:
        system = {"controls": "X,Y"}
    exact = weight * angle
    if angle > np.pi / weight**2:
        exact = np.sqrt(np.pi**2 - (np.pi - angle) ** 2 / (1 - weight**-2))
    assert bound(turn("Z", angle), phase="exact", **system) == pytest.approx(exact)


@pytest.mark.parametrize("seed", range(10))
def test_two_axes_on_one_qubit_give_the_length_of_the_geodesic(seed):
    rng = np.random.default_rng(seed)
    c = rng.normal()
    t = rng.uniform(0, np.pi / np.hypot(1, c))
    gate = turn("Z", -c * t) @ expm(-1j * t * (hamiltonian("X") + c * hamiltonian("Z")))
    assert bound(gate, controls="X,Y", phase="exact") == pytest.approx(t)


@pytest.mark.parametrize("weights", ["Z=0.2", "Z=4", "Y=2,Z=4"])
@pytest.mark.parametrize("phase", ["exact", "free"])
def test_one_qubit_searches_end_at_the_bound_if_two_weights_are_equal(weights, phase):
    for seed in range(4):
        found = gatesynth.synthesize(haar(2, seed), controls="X,Y,Z", weights=weights, phase=phase)
        assert found.lower_bound <= found.cost
        assert found.gap < 1e-3 or "Y" in weights


@pytest.mark.parametrize("seed", range(4))
def test_a_ball_of_all_controls_arrives_when_it_first_catches_the_drifting_gate(seed):
    gate, times = haar(2, seed), np.linspace(0, 8, 8001)
    left = np.exp(1j * np.outer(times, [1, -1]))[:, :, None] * gate
    first = times[np.argmax(group_distance(left, "exact") <= 0.4 * times)]
    device = {"drift": "Z", "controls": "X,Y,Z", "limits": "X,Y,Z<=0.4"}
    assert bound(gate, method="time", phase="exact", **device) == pytest.approx(first, abs=2e-3)


@pytest.mark.parametrize("text", ["1.2*XX", "0.3*ZI+0.4*IX", "0.000001*XX", "0.2*IXX+0.3*XII"])
def test_a_straight_pulse_that_is_the_shortest_counts_as_optimal(text):
    assert gatesynth.synthesize(turn(text), phase="exact").optimal


def test_a_gate_has_one_bound_alone_and_in_a_stack_and_the_simple_bounds_are_lower():
    request = LandscapeRequest.parse()
    gates = np.concatenate([request.plane.grid(4)[1], [haar(4, seed) for seed in range(4)]])
    alone = [lower_bound(request.system, gate, "free") for gate in gates]
    assert lower_bound(request.system, gates, "free") == pytest.approx(alone)
    by_distance = distance_bound(request.system, gates, "free")
    assert (
        np.maximum(by_distance, interaction_bound(request.system, gates, by_distance)) < alone
    ).all()


def test_eigenvalues_are_right_wherever_they_lie_on_the_circle():
    frame = haar(4, 0)
    # Some are at the poles of the Cayley transform, and most are repeated.
    for pole in np.pi - 0.1 - 2 * np.pi * np.arange(20) / 20:
        spectrum = np.exp(1j * np.array([np.pi - 0.1, pole, pole, pole + 1e-9]))
        found = eigenvalues((frame * spectrum) @ frame.conj().T)
        assert np.abs(np.poly(found) - np.poly(spectrum)).max() < 1e-13
