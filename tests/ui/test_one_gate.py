"""Synthesize shows each result with its own gate and convention, or says why there is none."""

import math
import re

import pytest

from tests.ui.apps import figures, metrics, open_app, query, run, texts

SYNTHESIZE = "pages/2_Synthesize.py"
COST = "Cost C₀, best found"


def press(app, label):
    return run(next(button for button in app.button if button.label == label).click())


def go_to(app, page):
    """As a browser does, which leaves the query behind."""
    app.query_params.clear()
    return run(app.switch_page(page))


def enter(app, text):
    return run(app.text_area(key="gate-text").set_value(text))


def test_the_phase_is_stated_with_what_ignoring_it_saves():
    app = open_app(SYNTHESIZE, target="ISWAP", phase="exact")
    assert (metrics(app)[COST], metrics(app)["Global phase"]) == ("3.53", "counted")
    assert "With the global phase ignored, C₀ is 2.81" in texts(app.markdown)
    press(app, "Ignore the global phase")
    assert (metrics(app)[COST], metrics(app)["Global phase"]) == ("2.81", "ignored")


def test_a_phase_that_the_visitor_chose_stays_and_its_error_has_a_cure():
    app = enter(open_app(SYNTHESIZE, target="ISWAP", phase="exact"), "CNOT")
    assert "determinant is not 1" in texts(app.warning)
    assert not app.metric and not figures(app)
    assert r"0 & 0 & 0 & 1 \\ 0 & 0 & 1 & 0" in app.latex[0].value
    assert metrics(press(app, "Ignore the global phase"))[COST] == "2.83"


def test_the_maps_phase_leaves_with_the_maps_gate():
    app = open_app(method="geodesic")
    for visit in range(2):
        if visit:
            go_to(app, "app.py")
        app.session_state["explore-open"] = [-math.pi / 4, -math.pi / 4]
        assert metrics(run(app))[COST] == "3.53"
        assert query(app)["target"] == "exp(-i*(-pi/4*(XX) - pi/4*(YY)))"
        app.switch_page(SYNTHESIZE)
    assert metrics(enter(app, "CNOT"))[COST] == "2.83" and "phase" not in query(app)


def test_text_that_is_no_gate_has_no_result():
    app = enter(open_app(SYNTHESIZE), "CNOTT")
    assert app.error and not [*app.metric, *app.latex, *figures(app)]
    assert metrics(enter(app, "ISWAP"))[COST] == "2.81"


@pytest.mark.parametrize("tab", ["pulse", "word", "time"])
def test_a_gate_outside_the_group_is_called_impossible(tab):
    app = open_app(SYNTHESIZE, controls="XI,IX,ZZ", target="SWAP", tab=tab)
    assert "impossible with these controls" in texts(app.warning)
    assert not app.metric and not figures(app)
    assert figures(press(app, "Use the default controls"))


def test_a_click_on_max_plus_takes_enough_steps_but_a_link_keeps_the_papers():
    assert "horizon" in texts(open_app(SYNTHESIZE, tab="word").warning)
    app = run(open_app(SYNTHESIZE).button_group(key="Synthesize-tab").set_value("word"))
    assert query(app) == {"tab": "word", "steps": "40"} and not app.warning
    assert float(re.search(r"misses the gate by (0\.\d+)", texts(app.markdown))[1]) < 0.2
    assert query(go_to(app, "app.py")) == {}


def test_the_method_follows_the_visitor():
    app = open_app()
    for method, tab in (("count", "count"), ("maxplus", "word"), ("geodesic", "pulse")):
        run(app.button_group(key="Explore-method").set_value(method))
        assert go_to(app, SYNTHESIZE).button_group(key="Synthesize-tab").value == tab
        go_to(app, "app.py")
    assert query(open_app(SYNTHESIZE, method="count")) == {"tab": "count"}
