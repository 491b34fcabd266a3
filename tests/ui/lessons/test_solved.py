"""What the lessons claim about solved results."""

import numpy as np
import pytest

from gatesynth import engine
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.ui import learn
from gatesynth.ui.learn.brackets import numbers as brackets
from gatesynth.ui.learn.circuits import numbers as circuits
from gatesynth.ui.learn.counting import numbers as counting
from gatesynth.ui.learn.paper import numbers as relaxation
from gatesynth.ui.learn.paths import numbers as paths
from gatesynth.ui.learn.ratio import numbers as ratio
from gatesynth.ui.learn.shortcuts import numbers as shortcuts
from gatesynth.ui.learn.speed import numbers as speed
from gatesynth.ui.pruning import study as pruning
from gatesynth.ui.pruning.trials import trials
from gatesynth.ui.synthesize import named as gates
from tests.independent import expm, hamiltonian, miss


@pytest.mark.parametrize("part", [gates.requests, learn.shipped, pruning.requests])
def test_all_that_the_pages_need_is_shipped(part):
    assert [ask for ask in part() if engine.lookup(ask) is None] == []


def test_the_closed_form_is_the_cost_that_the_search_finds():
    found = [engine.solve(paths.request(angle)).cost for angle in paths.ANGLES]
    thetas = np.pi / 16 * np.array([1, 2, 4, 6, 8, 10, 12, 14, 16])
    np.testing.assert_allclose(found, paths.least_cost(thetas), rtol=1e-3)


@pytest.mark.parametrize(("direction", "depth"), [("XX", 1), ("Y", 2), ("YY", 3)])
def test_the_slope_is_one_over_the_depth(direction, depth):
    results = [engine.solve(ask) for ask in brackets.requests(direction)]
    law = brackets.power_law(direction, results, largest=0.003)
    assert (law.depth, law.fitted.sum()) == (depth, 4)
    assert law.slope == pytest.approx(1 / depth, rel=0.02)
    assert law.factor * law.angles[0] ** law.slope == pytest.approx(law.costs[0], rel=0.01)


@pytest.mark.parametrize(("gate", "quarters"), [("CNOT", 1), ("ISWAP", 2), ("SWAP", 3)])
def test_the_scaled_cost_falls_towards_the_interaction_time(gate, quarters):
    results = [engine.solve(ask) for ask in ratio.requests(gate)]
    found = ratio.approach(results)
    assert found.limit == pytest.approx(quarters * np.pi / 4)
    assert (np.diff(found.scaled_costs) < 0).all()
    assert found.limit <= ratio.coupling_time(results[-1].pulse) <= found.scaled_costs[-1]
    assert found.scaled_costs[-1] < 1.2 * found.limit


def test_a_geodesic_cut_into_gates_misses_by_one_over_their_number():
    geodesic = paths.setting_out_along_x(engine.solve(circuits.request()).pulse)
    found, gate = circuits.cutting(geodesic), expm(-1j * np.pi / 4 * hamiltonian("Y"))
    assert miss(geodesic, gate, "exact") < 1e-7
    for count, circuit, error in zip(
        circuits.GATE_COUNTS, found.circuits, found.errors, strict=True
    ):
        assert np.count_nonzero(circuit.angles, axis=1).tolist() == [1] * count
        assert miss(circuit, gate, "free") == pytest.approx(error, abs=1e-6)
    # The next order, 1/N², still shows in the fit, and is gone at far more gates.
    assert -1 < found.slope < -0.9
    coarse, fine = (miss(circuits.cut(geodesic, n), gate, "free") for n in (768, 1536))
    assert coarse / fine == pytest.approx(2, rel=0.002)
    assert geodesic.cost < found.circuits[-1].cost < np.sqrt(2) * geodesic.cost


def test_t_counts_follow_the_law_and_respect_the_counting_argument():
    found = counting.law(engine.solve(counting.sample_request()))
    assert found.slope == pytest.approx(3, abs=0.1)
    for bits, counts in zip(counting.BITS, found.counts, strict=True):
        assert 0 <= np.median(counts) - counting.needed_for_half(2.0**-bits) <= 2


def test_a_search_finds_the_cheaper_rival_and_nothing_better():
    found = engine.solve(shortcuts.request())
    times = found.x[found.x > 0]
    cheaper = [min(pulse.cost for pulse in shortcuts.rivals(t)) for t in times]
    np.testing.assert_allclose([found.at(t, 0).cost for t in times], cheaper, rtol=1e-3)


def test_level_sets_get_rounder_for_v_and_not_for_the_true_cost():
    pairs = [
        relaxation.level_sets(*map(engine.solve, relaxation.level_requests(r)))
        for r in relaxation.RATIOS
    ]
    of_v, of_c0 = np.array([[each.aspect_ratio for each in pair] for pair in pairs]).T
    assert (np.diff(of_v) < 0).all()
    assert of_c0.min() > 0.95 * of_c0[0] > 10


def test_one_control_at_a_time_draws_a_diamond_where_the_geodesic_draws_a_circle():
    relaxed, geodesic = map(engine.solve, relaxation.two_control_requests())
    a, b = np.meshgrid(relaxed.x, relaxed.y)
    np.testing.assert_allclose(geodesic.cost, np.hypot(a, b), atol=2e-3)
    np.testing.assert_allclose(relaxed.cost[::2, ::2], (abs(a) + abs(b))[::2, ::2], atol=0.1)
    circle = relaxation.closed_level_set(geodesic, 0.8)
    assert relaxation.along_diagonal(circle) == pytest.approx(0.8 / np.sqrt(2), abs=0.005)


def test_cuts_follow_the_axis_that_they_name():
    for request in (LandscapeRequest.parse(), relaxation.geodesic_request()):
        result = engine.solve(request)
        along_x, along_y = (relaxation.cut(result, axis) for axis in "xy")
        assert np.interp(0.6, along_x.angles, along_x.costs) == pytest.approx(0.78, abs=0.01)
        assert np.interp(0.6, along_y.angles, along_y.costs) > 2


def test_other_steps_keep_the_horizon():
    for tau in relaxation.TAUS:
        assert relaxation.lattice_request(tau, "0.2").steps * float(tau) == pytest.approx(4)


def test_trials_measure_the_true_error_when_an_unpruned_run_is_among_them():
    base = LandscapeRequest.parse(preset="one-qubit", steps=6, tau=0.4, resolution=9)
    exact = engine.solve(base.replace(pruning="none"))
    capped = engine.solve(base.replace(pruning="lp", cap=5))
    tight, unpruned = trials([exact, capped])
    assert (tight.rule, tight.cap) == ("lp", 5)
    assert unpruned.excess.max() < 1e-6
    np.testing.assert_allclose(tight.excess, capped.cost - exact.cost, atol=1e-6)
    assert tight.excess.max() > 0.1


def test_cnots_time_falls_towards_the_speed_limit_and_no_pulse_outruns_the_drift():
    results = [engine.solve(request) for request in speed.requests()]
    found = speed.approach(results)
    assert found.limit == pytest.approx(np.pi / 4)
    assert (np.diff(found.times) < 0).all() and found.times.min() > np.pi / 4
    assert np.ptp(((found.times - np.pi / 4) * found.drives)[-4:]) < 0.15  # About as 1/Ω.
    for result in results:
        times, done = speed.entanglement(result.pulse)
        assert (np.diff(done) <= np.diff(times) + 1e-6).all()
        assert done[-1] == pytest.approx(np.pi / 4, abs=1e-6)
