import numpy as np
import pytest

import gatesynth
from tests.ui.apps import (
    COMPARE,
    figures,
    frames,
    numbers,
    open_app,
    pinned_cost,
    scene,
    texts,
    value_at,
)


def grids(figure):
    return [numbers(t["z"]) for t in figure["data"] if t["type"] in ("heatmap", "surface")]


def test_four_ratios_stand_in_the_order_given():
    shown = frames(open_app(COMPARE, ratios="1/2,1,1/5.5,1/3", method="geodesic"))
    # Along XX the cost is exactly a / r.
    at_cnot = [value_at(frame, np.pi / 4, 0) for frame in shown]
    assert at_cnot == pytest.approx(np.pi / 4 * np.array([2, 1, 5.5, 3]))


def test_panels_may_differ_in_anything_and_say_in_what():
    exchange = {"controls3": "IX,IZ,XI,ZI,XX+YY", "x3": "XX+YY", "y3": "ZZ"}
    app = open_app(COMPARE, ratios="1/2,1/2,1/2", method2="geodesic", **exchange)
    titles = [panel["title"] for panel in scene(app)["panels"]]
    assert ["Geodesic" in title for title in titles] == [False, True, False]
    assert ["XX+YY" in title for title in titles] == [False, False, True]
    for frame, own in zip(
        frames(app), ({}, {"method": "geodesic"}, {"preset": "exchange"}), strict=True
    ):
        solved = gatesynth.landscape(r="1/2", **own).at(np.pi / 4, np.pi / 4).cost
        assert value_at(frame, np.pi / 4, np.pi / 4) == pytest.approx(solved, rel=0.01)


def test_a_points_cost_is_drawn_against_the_whole_slider():
    cost = figures(open_app(COMPARE, method="geodesic", a="pi/4"))[0]["data"][0]
    assert (min(cost["x"]), max(cost["x"])) == (0.1, 1)
    assert numbers(cost["y"]) == pytest.approx(np.pi / 4 / numbers(cost["x"]))


def test_the_difference_of_the_papers_ratios():
    (figure,) = figures(open_app(COMPARE, method="geodesic", show="difference"))
    assert grids(figure)[0][20, 30] == pytest.approx(1.7 * np.pi / 4)


@pytest.mark.parametrize("method", ["maxplus", "geodesic"])
def test_level_sets_need_no_solve(method):
    curves, ratios = figures(open_app(COMPARE, method=method, show="levels"))
    measured = dict(zip(*(ratios["data"][0][axis] for axis in "xy"), strict=True))
    assert len(measured) >= 8
    assert curves["layout"]["yaxis"]["scaleanchor"] == "x"
    assert "scaleratio" not in curves["layout"]["yaxis"]
    for r, curve in zip((1 / 1.3, 1 / 3), curves["data"], strict=True):
        width, height = (np.ptp(numbers(curve[axis])) for axis in "xy")
        assert measured[r] == pytest.approx(width / height)


def test_a_level_that_does_not_close_is_not_measured():
    app = open_app(COMPARE, show="levels", level="100")
    assert not figures(app)
    assert "Not measured" in texts(app.caption)


def test_the_two_methods_keep_their_own_names():
    app = open_app(COMPARE, show="methods", r="1/3", a="pi/4")
    relaxed, exact = scene(app)["panels"]
    assert (relaxed["title"], exact["title"]) == ("Max-plus (paper)", "Geodesic")
    assert [panel["layers"]["cost"]["symbol"] for panel in (relaxed, exact)] == ["V", "C₀"]
    assert value_at(frames(app)[1], np.pi / 4, 0) == pytest.approx(3 * np.pi / 4)
    # Four steps of XX overshoot by 0.8 − π/4.
    assert pinned_cost(app) == pytest.approx(2.4 + 40 * (1 - np.cos(0.8 - np.pi / 4)))
    assert "penalty" in texts(app.markdown)


def test_a_system_without_coupling_says_that_r_is_idle():
    assert "r plays no part" in texts(open_app(COMPARE, preset="one-qubit").info)
