"""What the lessons claim about solved results."""

import re

import numpy as np
import pytest

from gatesynth import engine
from gatesynth.analysis.ladder import CAUSES
from gatesynth.analysis.level_sets import level_set_of
from gatesynth.course.contents import LESSONS, shipped
from gatesynth.course.lessons import counting, coupling, depth, paper, shortcuts, speed
from gatesynth.engine.requests import LandscapeRequest
from tests.independent import hamiltonian


def numbers_in(text):
    return [float(each.replace(",", "")) for each in re.findall(r"\d[\d,]*(?:\.\d+)?", text)]


def test_all_that_the_lessons_need_is_shipped():
    assert [ask for ask in shipped() if engine.lookup(ask) is None] == []


@pytest.mark.parametrize(("direction", "brackets"), [("XX", 1), ("Y", 2), ("YY", 3)])
def test_the_slope_is_one_over_the_depth(direction, brackets):
    costs = depth.costs_along(direction)
    factor, power = depth.power_law(costs, largest=0.003)
    assert power == pytest.approx(1 / brackets, rel=0.02)
    assert factor * 0.0001**power == pytest.approx(costs[0], rel=0.01)


def test_the_lesson_on_depth_agrees_with_its_own_numbers():
    nesting, slopes = depth.LESSON.scenes()
    *_, yy, xx, ratio = numbers_in(slopes.question.answer)
    assert xx == pytest.approx(1.3 * 0.0001) and "1.3 θ" in slopes.text
    assert ratio == pytest.approx(yy / xx, abs=50)
    zi, iz, both = map(hamiltonian, ("ZI", "IZ", "XX"))
    inner = iz @ both - both @ iz
    np.testing.assert_allclose(inner, 2j * hamiltonian("XY"))
    np.testing.assert_allclose(zi @ inner - inner @ zi, -4 * hamiltonian("YY"))
    assert "**XZ, YY, ZX**" in nesting.figure.frame("3").caption
    assert "15 of the 15" in nesting.figure.frame("5").caption


@pytest.mark.parametrize(("gate", "quarters"), [("cnot", 1), ("iswap", 2), ("swap", 3)])
def test_the_scaled_cost_falls_towards_the_time_of_the_coupling(gate, quarters):
    frame, limit = coupling.scenes()[1].figure.frame, quarters * np.pi / 4
    scaled, limits = np.transpose([numbers_in(frame(r, gate).caption) for r in coupling.RATIOS])
    assert limits == pytest.approx(limit, abs=5e-4)
    assert (np.diff(scaled) < 0).all()
    used, _ = coupling.amounts(engine.solve(coupling.requests(gate)[-1]).pulse)
    assert limit <= used <= scaled[-1] < 1.2 * limit


def test_a_higher_price_trades_the_coupling_for_the_other_controls():
    used = [coupling.amounts(engine.solve(ask).pulse) for ask in coupling.requests("cnot")]
    assert (np.sign(np.diff(used, axis=0)) == [-1, 1]).all()


def test_t_counts_follow_the_law_and_respect_the_counting_argument():
    counts = counting.sample_counts()
    slope, _ = np.polyfit(list(counts), [each.mean() for each in counts.values()], 1)
    assert slope == pytest.approx(3, abs=0.1)
    for bits, each in counts.items():
        assert 0 <= np.median(each) - counting.needed_for_half(2.0**-bits) <= 2


def test_the_circuit_that_is_drawn_has_the_count_and_keeps_the_tolerance():
    circuit, growth, _ = counting.scenes(**LESSONS["counting"].defaults)
    counts = []
    for tolerance in counting.TOLERANCES:
        frame = circuit.figure.frame(tolerance)
        count, error = numbers_in(frame.caption)
        assert sum(getattr(mark, "text", "") == "T" for mark in frame.marks[0]) == count
        assert error <= float(tolerance)
        counts.append(count)
    assert counts == sorted(counts, reverse=True) and len(set(counts)) > 4
    means = [numbers_in(growth.figure.frame(each).caption)[0] for each in counting.TOLERANCES]
    assert (means[0] - means[4]) / 4 == pytest.approx(3, abs=0.3)


def test_a_search_finds_the_cheaper_rival_and_nothing_better():
    found = engine.solve(shortcuts.request())
    times = found.x[found.x > 0]
    cheaper = [min(pulse.cost for pulse in shortcuts.rivals(t)) for t in times]
    np.testing.assert_allclose([found.at(t, 0).cost for t in times], cheaper, rtol=1e-3)


def test_level_sets_get_rounder_for_v_and_not_for_the_true_cost():
    pairs = [paper.level_sets(*map(engine.solve, paper.level_requests(r))) for r in paper.RATIOS]
    of_v, of_c0 = np.array([[each.aspect_ratio for each in pair] for pair in pairs]).T
    assert (np.diff(of_v) < 0).all()
    assert of_c0.min() > 0.95 * of_c0[0] > 10


def test_one_control_at_a_time_draws_a_diamond_where_the_geodesic_draws_a_circle():
    relaxed, geodesic = map(engine.solve, paper.two_control_requests())
    a, b = np.meshgrid(relaxed.x, relaxed.y)
    np.testing.assert_allclose(geodesic.cost, np.hypot(a, b), atol=2e-3)
    np.testing.assert_allclose(relaxed.cost[::2, ::2], (abs(a) + abs(b))[::2, ::2], atol=0.1)
    circle = level_set_of(geodesic, 0.8)
    assert paper.along_diagonal(circle) == pytest.approx(0.8 / np.sqrt(2), abs=0.005)


def test_a_links_step_and_penalty_start_the_ladder_and_each_stop_changes_one_thing():
    usual, rungs = paper.rungs_from("0.2", "0.2"), paper.rungs_from("0.4", "0.8")
    assert [rung.request for rung in rungs[2:]] == [rung.request for rung in usual]
    settings = [(each.request.tau, each.request.steps, each.request.epsilon) for each in rungs[:3]]
    assert settings == [(0.4, 10, 0.8), (0.2, 20, 0.8), (0.2, 20, 0.2)]
    assert [rung.cause for rung in rungs[:3]] == [None, "tau", "epsilon"]


def test_the_ladders_figure_bears_out_the_lessons_text():
    figure = paper.LESSON.scenes(**paper.LESSON.defaults)[2].figure
    stops = list(figure.knobs[0].choices)
    first, last = figure.frame(stops[0]), figure.frame(stops[-1])
    relaxed, exact = (
        engine.solve(LandscapeRequest.parse(method=method)).cost
        for method in ("maxplus", "geodesic")
    )
    assert f"**{np.abs(relaxed - exact).mean() / exact.mean():.1%}**" in first.caption
    assert np.abs(last.marks[1][0].values - exact).mean() < 0.04 * exact.mean()
    # In the order of the causes, of which the norm is first. Only the rest is left at the end.
    lengths = dict(zip(CAUSES, (bar.x[1] for bar in first.marks[2]), strict=True))
    assert sum(lengths.values()) == pytest.approx((relaxed - exact).mean())
    assert max(lengths, key=lambda cause: abs(lengths[cause])) == "norm"
    assert [cause for cause in lengths if lengths[cause] < 0 and cause != "rest"] == ["epsilon"]
    assert [bar.x[1] for bar in last.marks[2]] == [lengths["rest"]]


def test_cnots_time_falls_towards_the_speed_limit_and_no_pulse_outruns_the_drift():
    results = [engine.solve(request) for request in speed.requests()]
    above = np.array([result.cost for result in results]) - np.pi / 4
    assert (np.diff(above) < 0).all() and above.min() > 0
    assert np.ptp((above * np.array(speed.DRIVES, float))[-4:]) < 0.15  # About as 1/Ω.
    for result in results:
        times, done = speed.coupling_done(result.pulse)
        assert (np.diff(done) <= np.diff(times) + 1e-6).all()
        assert done[-1] == pytest.approx(np.pi / 4, abs=1e-6)
