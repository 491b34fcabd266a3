"""The least time over a slice."""

import numpy as np
import pytest

import gatesynth
from tests.independent import turn
from tests.methods.least_time.checks import ISING, fastest, keeps_its_limits, miss

QUBIT = {"drift": "Z", "limits": "X<=0.5", "x": "Z", "y": "X"}
SLICES = {
    "one qubit": QUBIT,
    "one-sided": {"drift": "Z", "limits": "0<=X<=1", "x": "Y", "y": "X"},
    "two qubits": {**ISING, "x": "ZZ", "y": "XX"},
    "free gates": {**QUBIT, "x": "Y", "up_to": "z"},
}


@pytest.fixture(scope="module", params=SLICES)
def solved(request):
    options = SLICES[request.param]
    return options, gatesynth.landscape(**options, extent=1, resolution=5, cache=False)


def gate(options, a, b):
    return turn(f"{a:.17f}*{options['x']}{b:+.17f}*{options['y']}")


def test_each_point_has_a_pulse_of_its_time(solved):
    options, landscape = solved
    for j, i in np.ndindex(5, 5):
        point = landscape.at(landscape.x[i], landscape.y[j])
        assert miss(point.pulse, gate(options, point.a, point.b), landscape.request.phase) < 1e-8
        assert keeps_its_limits(point.pulse)
        assert point.pulse.durations.sum() == pytest.approx(landscape.cost[j, i])
        assert point.lower_bound <= point.cost


def test_points_are_as_fast_as_searches_of_their_own(solved):
    options, landscape = solved
    device = {name: value for name, value in options.items() if name not in "xy"}
    for j, i in [(0, 1), (3, 4)]:
        target = gate(options, landscape.x[i], landscape.y[j])
        alone = fastest(target, phase=landscape.request.phase, **device)
        assert landscape.cost[j, i] == pytest.approx(alone.cost, rel=0.01)


def test_a_saved_landscape_opens_whole(solved, tmp_path):
    _, landscape = solved
    landscape.save(tmp_path / "times.npz")
    opened = gatesynth.load(tmp_path / "times.npz")
    assert np.array_equal(opened.cost, landscape.cost)
    assert np.array_equal(opened.at(1, -1).pulse.amplitudes, landscape.at(1, -1).pulse.amplitudes)


def test_the_jump_at_the_identity_stays_sharp():
    landscape = gatesynth.landscape(**QUBIT, extent=0.02, resolution=5, cache=False)
    backwards, _, forwards = np.split(landscape.cost[2], [2, 3])
    assert forwards == pytest.approx([0.01, 0.02]) and landscape.cost[2, 2] == 0
    assert (backwards > 2).all()


def test_points_outside_the_group_are_named_and_the_rest_solved():
    device = {"drift": "ZZ", "limits": "ZI<=1", "x": "ZZ", "y": "XX"}
    landscape = gatesynth.landscape(**device, extent=0.5, resolution=3, cache=False)
    assert np.isnan(landscape.cost[[0, 2]]).all() and np.isfinite(landscape.cost[1]).all()
    assert any("6 of 9 points lie outside the group" in note for note in landscape.notes)


def test_the_picture_improves_while_it_is_solved():
    updates = []
    final = gatesynth.landscape(**QUBIT, resolution=7, cache=False, progress=updates.append)
    means = [np.mean(update.partial.cost) for update in updates if update.partial is not None]
    assert len(means) > 1 and means == sorted(means, reverse=True)
    assert np.mean(final.cost) == pytest.approx(means[-1], rel=0.01)
