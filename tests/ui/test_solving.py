import numpy as np
import pytest

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.ui.common.solving import shared_pool
from tests.ui.apps import COMPARE, figures, finish, metrics, numbers, open_app, run, texts


@pytest.fixture(autouse=True)
def fresh_pool():
    shared_pool.clear()
    yield
    shared_pool.clear()


def test_a_new_setting_is_solved_in_the_background():
    app = finish(open_app(controls="X", x="X", y="Z", steps="1", tau="0.5", pruning="none"))
    trace = figures(app)[0]["data"][0]
    a = numbers(trace["x"])
    words = [abs(turn) + 4 * (1 - np.cos(a - turn)) / 0.2 for turn in (-0.5, 0, 0.5)]
    assert numbers(trace["z"])[20] == pytest.approx(np.min(words, axis=0), abs=1e-6)
    assert "do not generate su(2)" in texts(app.warning)


def test_a_long_solve_waits_for_a_click_and_stays_cancelled():
    request = LandscapeRequest.parse(effort=100)
    app = open_app(effort="100")
    assert "long solve" in texts(app.info)
    assert not shared_pool().is_solving(request)
    run(app.button(key="solve-explore").click())
    assert shared_pool().is_solving(request)
    run(app.button(key="cancel-explore").click())
    run(app.selectbox(key="Explore-layer").set_value("penalty"))
    assert "Cancelled" in texts(app.info)
    assert not shared_pool().is_solving(request)


def test_points_without_a_pulse_are_blank_and_say_so():
    settings = {"controls": "X", "y": "Z", "method": "geodesic", "resolution": "5"}
    app = finish(open_app(**settings, b="1"))
    assert np.isnan(numbers(figures(app)[0]["data"][0]["z"])).sum(axis=1).tolist() == [
        5,
        5,
        0,
        5,
        5,
    ]
    assert metrics(app)["Cost C₀"] == "no pulse"
    assert "Not measured" in texts(finish(open_app(COMPARE, **settings, show="levels")).caption)


def test_the_film_is_filled_out_on_request():
    app = finish(open_app(COMPARE, steps="1", pruning="none", show="animation"))
    assert len(figures(app)[0]["frames"]) == 2
    finish(run(next(button for button in app.button if button.label == "Solve 6 more").click()))
    assert len(figures(app)[0]["frames"]) == 8
