"""Prices at another r, against the pulses themselves and against fresh solves."""

from types import SimpleNamespace

import numpy as np
import pytest

import gatesynth
from gatesynth import engine
from gatesynth.engine import anchors, archive, store
from gatesynth.engine.requests import AnchorRequest, LandscapeRequest
from gatesynth.methods.sheets import Sheet, bound_between, frame_at
from gatesynth.methods.sliders import StrengthSlider
from gatesynth.methods.table import METHODS
from tests.methods.random_times import random_times

PRICED_BY_R = [name for name, method in METHODS.items() if not method.slider.jumps]


def sheet_of(**options):
    landscape = engine.lookup(LandscapeRequest.parse(**options))
    return landscape, landscape.request.solver.sheet(landscape.request, landscape.solution)


def on_even_grid(frame, landscape, name="cost"):
    columns, rows = np.searchsorted(frame.x, landscape.x), np.searchsorted(frame.y, landscape.y)
    assert np.array_equal(frame.x[columns], landscape.x)
    return frame.grids[name][np.ix_(rows, columns)]


@pytest.mark.parametrize("method", PRICED_BY_R)
@pytest.mark.parametrize("preset", ["paper", "drift", "exchange"])
def test_at_its_own_r_a_sheet_is_the_landscape(method, preset):
    landscape, sheet = sheet_of(method=method, preset=preset, r="1/2")
    frame = frame_at([sheet], 2)
    for name, grid in landscape.grids.items():
        assert on_even_grid(frame, landscape, name) == pytest.approx(grid, rel=1e-6, abs=1e-6)
    assert (on_even_grid(frame, landscape) >= landscape.cost - 1e-12).all()


@pytest.mark.parametrize("method", PRICED_BY_R)
@pytest.mark.parametrize("q", [1, 2.7, 10])
def test_at_another_r_the_price_covers_the_pulse_that_was_found(method, q):
    landscape, sheet = sheet_of(method=method, preset="drift", r="1/2")
    prices = on_even_grid(frame_at([sheet], q), landscape)
    for j, i in np.random.default_rng(0).integers(41, size=(30, 2)):
        point = landscape.at(landscape.x[i], landscape.y[j])
        weights = np.ones_like(point.pulse.angles)
        weights[:, -1] = np.where(point.pulse.angles[:, -1] > 0, q, 20)
        cost = np.linalg.norm(weights * point.pulse.angles, axis=1).sum() + point.penalty
        assert prices[j, i] >= cost - 1e-12
        if point.word is not None:
            assert prices[j, i] == pytest.approx(cost, rel=1e-6)


@pytest.mark.parametrize(("method", "allowed"), [("maxplus", 0.05), ("geodesic", 0.04)])
def test_neighbouring_anchors_stand_in_for_a_solve(method, allowed):
    fresh = gatesynth.landscape(method=method, r="1/2.5")
    frame = frame_at([sheet_of(method=method, r=r)[1] for r in ("1/2", "1/3")], 2.5)
    assert np.abs(on_even_grid(frame, fresh) - fresh.cost).mean() < allowed
    if method == "geodesic":
        assert (on_even_grid(frame, fresh, "lower_bound") <= fresh.cost + 1e-9).all()


def test_bounds_between_anchors_hold_for_any_family_of_pulses():
    fixed, coupled = np.random.default_rng(1).random((2, 5, 200)) ** 3

    def least(q):
        return np.sqrt(fixed + q**2 * coupled).min(axis=0)

    known = {q: least(q) for q in (1.5, 2, 4)}
    for q in np.geomspace(0.5, 10, 40):
        assert (bound_between(known, q) <= least(q) + 1e-12).all()
    assert bound_between(known, 2) == pytest.approx(least(2))
    assert np.median(bound_between(known, 3) / least(3)) > 0.98


def test_a_device_has_the_pulses_of_weaker_drives_and_the_bounds_of_stronger_ones():
    made = {strength: random_times(strength) for strength in (0.5, 1, 4)}
    sheets = [Sheet.from_arrays(sheet.to_arrays()) for sheet, _ in made.values()]
    for strength in (0.4, 0.5, 0.9, 1, 3, 4, 5):
        grids = frame_at(sheets, strength).grids
        none = np.full_like(grids["cost"], np.nan)
        allowed = [times for at, (_, times) in made.items() if at <= strength]
        assert grids["cost"] == pytest.approx(np.fmin.reduce([none, *allowed]), nan_ok=True)
        holding = [sheet.grids["lower_bound"] for sheet in sheets if sheet.q >= strength]
        # The point in the middle is impossible, and so has no bound.
        best = np.where(sheets[0].source < 0, np.nan, np.max(holding, axis=0, initial=0))
        assert np.array_equal(grids["lower_bound"], best, equal_nan=True)
    assert np.nanmax(frame_at(sheets, 1).grids["lower_bound"]) > 0


def test_the_strengths_of_a_pair_are_solved_at_every_other_stop():
    request = LandscapeRequest.parse(preset="ising", strength=1.7)
    assert [each.strength for each in anchors.along_slider(request)] == [2, 1, 4, 0.5]
    assert {each.strength for each in anchors.worth_a_look(request)} == {1.7, *StrengthSlider.STOPS}


def test_the_same_system_priced_another_way_is_another_anchor():
    by_r, by_weight = AnchorRequest.parse(r=0.5), AnchorRequest.parse(weights="XX=2")
    assert store.key(by_r.landscape) == store.key(by_weight.landscape)
    assert store.key(by_r) != store.key(by_weight)
    assert anchors.along_slider(by_weight) == []


def test_only_the_gaps_between_neighbouring_anchors_are_ready():
    sheets = [SimpleNamespace(q=q) for q in (1.3, 1.6, 2.5, 7)]
    asked = {q: LandscapeRequest.parse(r=1 / q) for q in (1, 1.3, 1.5, 1.8, 2.2, 2.5, 6.9, 7)}
    ready = [q for q, request in asked.items() if request.solver.slider.is_ready(request, sheets)]
    assert ready == [1.3, 1.5, 2.5, 7]


def test_an_anchor_is_cached_but_is_no_saved_result():
    anchor = engine.solve(AnchorRequest.parse(steps=3, pruning="none"))
    again = engine.lookup(anchor.request)
    assert again.from_cache
    assert np.array_equal(again.sheet.steps, anchor.sheet.steps)
    with pytest.raises(gatesynth.InputError, match="live map"):
        archive.from_saved(archive.to_npz(anchor))
