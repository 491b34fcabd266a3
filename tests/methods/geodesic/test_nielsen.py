"""Nielsen's metric: every Pauli string is a control."""

import numpy as np
import pytest

import gatesynth
from gatesynth.engine.requests import GateRequest
from tests.independent import haar, miss, price, turn


def along_z(angle, weight):
    """C₀ of exp(-iθZ) under X, Y and Z at weights 1, 1 and w."""
    if angle <= np.pi / weight**2:
        return weight * angle
    return np.sqrt(np.pi**2 - (np.pi - angle) ** 2 / (1 - 1 / weight**2))


def distance_in_the_group(gate):
    """The least rms of eigenphases that sum to 0, for a gate of SU(d)."""
    phases = np.sort(np.angle(np.linalg.eigvals(gate)))
    turns = round(phases.sum() / (2 * np.pi))
    phases[len(phases) - max(turns, 0) :] -= 2 * np.pi
    phases[: max(-turns, 0)] += 2 * np.pi
    return np.sqrt(np.mean(phases**2))


@pytest.mark.parametrize("weight", [2, 3, 8])
@pytest.mark.parametrize("past", [0.5, 0.95, 1.2, 2, 3.5])
def test_one_qubit_leaves_the_straight_path_where_it_stops_being_shortest(weight, past):
    angle = past * np.pi / weight**2
    options = {"preset": "nielsen-1", "r": 1 / weight, "phase": "exact", "cache": False}
    result = gatesynth.synthesize(turn("Z", angle), **options)
    assert result.cost == pytest.approx(along_z(angle, weight), 1e-3)
    assert (len(result.durations) == 1) == (past < 1)


def test_the_one_qubit_map_has_that_closed_form_along_z():
    found = gatesynth.landscape(preset="nielsen-1", method="geodesic", resolution=11, cache=False)
    assert found.cost[:, 5] == pytest.approx([along_z(abs(b), 3) for b in found.y], 5e-3)


@pytest.mark.parametrize(("preset", "d"), [("nielsen-1", 2), ("nielsen-2", 4), ("nielsen", 8)])
def test_with_no_penalty_the_cost_is_the_distance_in_the_group(preset, d):
    gate = haar(d, seed=3)
    result = gatesynth.synthesize(gate, preset=preset, r=1, phase="exact", cache=False)
    assert result.cost == pytest.approx(distance_in_the_group(gate), 1e-9)
    assert result.optimal


@pytest.mark.slow
def test_a_new_seed_agrees_with_the_shipped_fourier_transform():
    shipped = gatesynth.synthesize("QFT", preset="nielsen", r="1/8")
    assert shipped.from_cache
    result = gatesynth.synthesize("QFT", preset="nielsen", r="1/8", seed=1, cache=False)
    weights = [1 if "I" in name else 8 for name in result.controls]
    assert miss(result.pulse, np.fft.ifft(np.eye(8), norm="ortho"), "free") <= 1e-8
    assert price(result.pulse, weights) == pytest.approx(shipped.cost, 1e-3)


def test_max_plus_reaches_the_last_of_63_controls():
    options = {"preset": "nielsen", "r": 1, "method": "maxplus", "steps": 2, "pruning": "none"}
    result = gatesynth.synthesize(turn("ZZZ", -0.4), **options, cache=False)
    assert result.word == ("-ZZZ", "-ZZZ")
    assert miss(result.pulse, turn("ZZZ", -0.4), "exact") < 1e-12


@pytest.mark.parametrize(
    ("preset", "count", "is_hard"),
    [
        ("nielsen-1", 3, lambda name: name == "Z"),
        ("nielsen-2", 15, lambda name: "I" not in name),
        ("nielsen", 63, lambda name: "I" not in name),
    ],
)
def test_r_prices_just_the_hard_directions(preset, count, is_hard):
    system = GateRequest.parse("QFT", preset=preset, r="1/8").system
    assert len(set(system.names)) == count
    assert system.weights == tuple((8, 8) if is_hard(name) else (1, 1) for name in system.names)
