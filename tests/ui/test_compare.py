import numpy as np
import pytest

from tests.ui.apps import COMPARE, figures, metrics, numbers, open_app, texts


def grids(figure):
    return [numbers(t["z"]) for t in figure["data"] if t["type"] in ("heatmap", "surface")]


@pytest.mark.parametrize("view", ["top", "surface"])
def test_four_ratios_stand_in_the_order_given(view):
    (figure,) = figures(open_app(COMPARE, ratios="1/2,1,1/5,1/3", method="geodesic", view=view))
    # Along XX the cost is exactly a / r.
    at_cnot = [grid[20, 30] for grid in grids(figure)]
    assert at_cnot == pytest.approx(np.pi / 4 * np.array([2, 1, 5, 3]))


def test_a_points_cost_is_drawn_against_every_shipped_ratio():
    cost = figures(open_app(COMPARE, method="geodesic", a="pi/4"))[1]["data"][0]
    assert len(cost["x"]) >= 8
    assert numbers(cost["y"]) == pytest.approx(np.pi / 4 / numbers(cost["x"]))


def test_the_difference_of_the_papers_ratios():
    (figure,) = figures(open_app(COMPARE, method="geodesic", show="difference"))
    assert grids(figure)[0][20, 30] == pytest.approx(1.7 * np.pi / 4)


@pytest.mark.parametrize("method", ["maxplus", "geodesic"])
def test_level_sets_and_the_film_need_no_solve(method):
    curves, ratios = figures(open_app(COMPARE, method=method, show="levels"))
    measured = dict(zip(*(ratios["data"][0][axis] for axis in "xy"), strict=True))
    assert len(measured) >= 8
    assert curves["layout"]["yaxis"]["scaleanchor"] == "x"
    assert "scaleratio" not in curves["layout"]["yaxis"]
    for r, curve in zip((1 / 1.3, 1 / 3), curves["data"], strict=True):
        width, height = (np.ptp(numbers(curve[axis])) for axis in "xy")
        assert measured[r] == pytest.approx(width / height)
    (film,) = figures(open_app(COMPARE, method=method, show="animation"))
    assert len(film["frames"]) >= 8


def test_a_level_that_does_not_close_is_not_measured():
    app = open_app(COMPARE, show="levels", level="100")
    assert not figures(app)
    assert "Not measured" in texts(app.caption)


def test_the_two_methods_keep_their_own_names():
    app = open_app(COMPARE, show="methods", r="1/3", a="pi/4")
    titles = [note["text"] for note in figures(app)[0]["layout"]["annotations"]]
    assert titles == ["Max-plus: relaxed cost V", "Geodesic: C₀, best found"]
    assert metrics(app)["Cost C₀, best found"] == f"{3 * np.pi / 4:.4f}"
    # Four steps of XX overshoot by 0.8 − π/4.
    assert metrics(app)["Relaxed cost V"] == f"{2.4 + 40 * (1 - np.cos(0.8 - np.pi / 4)):.4f}"


def test_a_system_without_coupling_says_that_r_is_idle():
    assert "r plays no part" in texts(open_app(COMPARE, preset="one-qubit").info)
