import numpy as np
import pytest

import gatesynth
from gatesynth import engine
from gatesynth.analysis import level_sets
from gatesynth.analysis.level_sets import level_set

AXIS = np.linspace(-1, 1, 81)
A, B = np.meshgrid(AXIS, AXIS)


def test_an_ellipse_has_its_own_width_and_height():
    curve = level_set(AXIS, AXIS, np.hypot(A, 3 * B), 0.9)
    assert curve.size == pytest.approx([1.8, 0.6], rel=1e-3)
    assert curve.aspect_ratio == pytest.approx(3, rel=1e-3)
    assert curve.is_resolved


def test_the_innermost_ring_round_the_origin_is_taken():
    rings = np.sin(8 * np.hypot(A, B)) ** 2
    pit_aside = np.where(np.hypot(A - 0.6, B) < 0.03, 0, rings)
    assert level_set(AXIS, AXIS, pit_aside, 0.5).size == pytest.approx(2 * [np.pi / 16], rel=0.02)


@pytest.mark.parametrize(
    "values",
    [np.hypot(A / 3, B), np.hypot(A - 0.6, B) * 2, np.where(B > 0.3, np.nan, np.hypot(A, B))],
    ids=["leaves the slice", "lies aside", "meets missing values"],
)
def test_a_curve_that_does_not_close_round_the_origin_is_not_measured(values):
    assert level_set(AXIS, AXIS, values, 0.5) is None


def test_a_curve_thinner_than_the_grid_says_so():
    curve = level_set(AXIS, AXIS, np.abs(A) + 3 * np.cbrt(np.abs(B)), 0.5)
    assert not curve.is_resolved
    assert curve.zoom([(-1, 1), (-1, 1)]).tolist() == [1, 40]
    assert curve.zoom([(-1, 1), (-0.25, 1)]).tolist() == [1, 10]


def test_the_papers_level_sets_are_rounder_at_a_third():
    results = [gatesynth.landscape(r=r) for r in ("1/1.3", "1/3")]
    level = level_sets.closing_level(results)
    flat, rounder = (level_sets.level_set_of(result, level).aspect_ratio for result in results)
    assert 1 < rounder < 0.6 * flat


def test_a_magnified_geodesic_level_set_lies_on_its_level():
    whole = gatesynth.landscape(r="1/3", method="geodesic")
    zoom = level_sets.level_set_of(whole, 1.5).zoom(whole.request.plane.window)
    part = engine.lookup(level_sets.magnified(whole.request, zoom))
    curve = level_sets.level_set_within(whole, part, 1.5)
    # Along XX the cost is exactly a / r.
    assert curve.size[0] == pytest.approx(2 * 1.5 / 3, rel=1e-3)
    a, b = curve.points[curve.points[:, 1].argmax()]
    top = gatesynth.synthesize(whole.request.plane.gate(a, b), r="1/3", phase="exact")
    assert top.cost == pytest.approx(1.5, rel=0.02)
