import numpy as np
import pytest

from gatesynth.engine import anchors
from gatesynth.engine.requests import AnchorRequest
from gatesynth.ui.common.solving import shared_pool
from tests.ui.apps import (
    COMPARE,
    finish,
    frames,
    open_app,
    run,
    scene,
    texts,
    until,
)


@pytest.fixture(autouse=True)
def fresh_pool():
    shared_pool.clear()
    yield
    shared_pool.clear()


def test_a_new_setting_is_solved_in_the_background():
    app = finish(open_app(controls="X", x="X", y="Z", steps="1", tau="0.5", pruning="none"))
    (frame,) = frames(app)
    a = frame.x
    words = [abs(turn) + 4 * (1 - np.cos(a - turn)) / 0.2 for turn in (-0.5, 0, 0.5)]
    assert frame.grids["cost"][frame.y == 0][0] == pytest.approx(np.min(words, axis=0), abs=1e-5)
    assert "reach only 1 of the 3 dimensions of su(2)" in texts(app.warning)


def test_a_long_solve_waits_for_a_click_and_stays_cancelled():
    request = AnchorRequest.parse(effort=100)
    app = open_app(effort="100")
    assert "long solve" in texts(app.info)
    assert not shared_pool().is_solving(request)
    run(app.button(key="solve-explore").click())
    assert shared_pool().is_solving(request)
    run(app.button(key="cancel-explore").click())
    run(app.text_input(key="Explore-a").set_value("1"))
    assert "Cancelled" in texts(app.info)
    assert not shared_pool().is_solving(request)


def test_impossible_gates_have_no_cost_and_the_page_says_so():
    settings = {"controls": "X", "y": "Z", "method": "geodesic", "resolution": "5"}
    app = finish(open_app(**settings))
    (frame,) = frames(app)
    assert np.array_equal(np.isfinite(frame.grids["cost"]).all(axis=1), frame.y == 0)
    assert np.isnan(frame.grids["cost"][frame.y != 0]).all()
    assert "20 of the map's 25 gates are impossible with these controls" in texts(app.warning)
    assert "Not measured" in texts(finish(open_app(COMPARE, **settings, show="levels")).caption)


@pytest.mark.background
def test_the_chosen_r_comes_first_and_the_sliders_anchors_follow():
    app = finish(open_app(steps="1", pruning="none", r="1/2.2"))
    assert scene(app)["panels"][0]["ready"] == [[2.2, 2.2]]
    assert "0 of the slider's 11 solves are done" in texts(app.caption)
    until(app, lambda: len(scene(app)["panels"][0]["sheets"]) == 12)
    assert "solves are done" not in texts(app.caption)


@pytest.mark.background
def test_slow_anchors_wait_to_be_asked_for():
    app = open_app(preset="chain", method="geodesic")
    slider = anchors.along_slider(AnchorRequest.parse(preset="chain", method="geodesic"))
    assert not any(map(shared_pool().is_solving, slider))
    run(app.toggle[0].set_value(True))
    assert sum(map(shared_pool().is_solving, slider)) == 1
