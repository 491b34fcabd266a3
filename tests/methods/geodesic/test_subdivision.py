"""The live map's further rows and columns: where they go, and the pulses that they get."""

import numpy as np
import pytest

import gatesynth
from gatesynth import engine
from gatesynth.engine.requests import AnchorRequest
from gatesynth.methods.geodesic.slice.lines import MOST_HALVINGS, finer
from gatesynth.methods.geodesic.slice.subdivision import subdivide
from gatesynth.methods.sheets import frame_at
from gatesynth.runtime.progress import silent
from tests.independent import miss

EVEN = np.arange(-20, 21) / 20


def refined(cost):
    axes = EVEN, EVEN
    for _ in range(MOST_HALVINGS):
        axes = finer(axes, cost(axes[0], axes[1][:, None]), len(EVEN)) or axes
    return axes


@pytest.mark.parametrize("place", [0, 0.325, 0.41, 1])
def test_lines_gather_at_a_cusp_wherever_it_is(place):
    def cost(a, b):
        return np.abs(a - place) ** (1 / 3) + 0 * b

    x, y = refined(cost)
    assert np.array_equal(y, EVEN)
    assert len(x) < 65
    dense = np.append(np.linspace(-1, 1, 20_001), place)
    errors = np.abs(np.interp(dense, x, cost(x, 0)) - cost(dense, 0)) / np.ptp(cost(dense, 0))
    assert errors.max() < 0.08
    assert np.percentile(errors, 99) < 0.03


def test_a_smooth_or_empty_map_is_left_alone():
    for costs in (EVEN**2 + EVEN[:, None], np.full((41, 41), np.nan), np.zeros((41, 41))):
        assert finer((EVEN, EVEN), costs, 41) is None


def test_a_rough_map_keeps_to_the_budget_and_stays_symmetric():
    x, y = refined(lambda a, b: np.abs(np.sin(9 * a**2 + 40 * b**2)) ** (1 / 3))
    assert 41**2 < len(x) * len(y) <= 2.6 * 41**2
    assert max(len(x), len(y)) <= 85
    assert np.array_equal(x, -x[::-1])
    assert np.array_equal(y, -y[::-1])


@pytest.mark.parametrize(
    "options",
    [
        {"x_range": "0,0.3", "y_range": "-0.1,0.1"},
        {"x": "YI", "y": "IY", "extent": 0.5},
        {"controls": "X,Z", "through": "X", "x_range": "1,2", "y_range": "-0.5,0.5"},
    ],
)
def test_new_points_get_exact_pulses_and_old_ones_keep_theirs(options):
    coarse, updates = gatesynth.landscape(method="geodesic", resolution=7, **options), []
    request = coarse.request
    (x, y), pulses = subdivide(request, coarse.solution, updates.append)
    assert len(x) * len(y) > 49
    assert updates
    old = np.ix_(np.isin(y, coarse.y), np.isin(x, coarse.x))
    assert np.array_equal(pulses.costs()[old], coarse.cost)
    for j, i in np.ndindex(len(y), len(x)):
        assert miss(pulses.pulse(j, i), request.plane.gate(x[i], y[j]), request.phase) < 1e-8


def test_the_map_follows_a_closed_form_into_its_cusp():
    request = AnchorRequest.parse(method="geodesic", controls="X,Y", x="X", y="Z", resolution=21)
    sheet = engine.solve(request).sheet
    column = frame_at([sheet], sheet.q).grids["cost"][:, np.searchsorted(sheet.x, 0)]
    b = np.linspace(-np.pi / 2, np.pi / 2, 2001)
    exact = np.sqrt(np.abs(b) * (2 * np.pi - np.abs(b)))
    assert np.abs(np.interp(b, sheet.y, column) - exact).max() < 0.05 * exact.max()
    assert engine.estimate_seconds(request) > engine.estimate_seconds(request.landscape)


def test_a_slice_that_mostly_leaves_the_group_is_refined_within_it():
    options = {"controls": "XI,ZI", "x": "YI", "y": "IZ", "resolution": 7, "extent": 1}
    coarse = gatesynth.landscape(method="geodesic", **options)
    (x, y), pulses = subdivide(coarse.request, coarse.solution, silent)
    assert len(x) > 7
    assert np.array_equal(np.isfinite(pulses.costs()), np.outer(y == 0, np.ones(len(x), bool)))
