"""Devices and free gates in the app. The system and the method follow each other."""

import pytest

from gatesynth.engine.presets import PRESETS
from gatesynth.ui.common import solving
from tests.ui.apps import COMPARE, finish, metrics, open_app, query, run, scene, texts

SYNTHESIZE, PRUNING = "pages/2_Synthesize.py", "pages/4_Pruning.py"


@pytest.fixture
def unsolved(monkeypatch):
    """Every solve waits for a click."""
    monkeypatch.setattr(solving, "LONG_SECONDS", -1)


def switch(app, method):
    return run(app.segmented_control(key="Explore-method").set_value(method))


def fields_in_view(app):
    folded = {each.label for fold in app.sidebar.expander for each in fold.text_input}
    return [each.label for each in app.sidebar.text_input if each.label not in folded]


def controls(app, panel=0):
    return [control["name"] for control in scene(app)["panels"][panel]["system"]["controls"]]


def test_the_method_brings_a_device_and_gives_the_system_back(unsolved):
    app = switch(open_app(preset="exchange", method="geodesic", up_to="z"), "time")
    assert app.selectbox(key="preset").value == "ising"
    assert fields_in_view(app) == ["Drift", "Limits", "Drive strength"]
    assert scene(app)["panels"][0]["slider"]["name"] == "strength"
    run(app.text_input(key="Explore-limits").set_value("XI<=1; IY<=2"))
    assert controls(app) == ["XI", "IY"]
    assert "up_to" not in query(switch(app, "maxplus"))
    assert app.selectbox(key="preset").value == "exchange"
    assert query(switch(app, "geodesic"))["up_to"] == "z"
    assert query(switch(app, "time"))["limits"] == "XI<=1; IY<=2"
    assert not app.error


def test_a_system_of_ones_own_gets_limits(unsolved):
    app = switch(open_app(controls="X,Y"), "time")
    assert (controls(app), query(app)["limits"]) == (["X", "Y"], "1")
    assert "Hamiltonians" in fields_in_view(app)


@pytest.mark.parametrize("page", [None, COMPARE, SYNTHESIZE])
def test_no_preset_is_refused_after_another(page, unsolved):
    app = open_app(page)
    for name in ("ising", "rydberg", "driven-qubit", "paper"):
        run(app.selectbox(key="preset").set_value(name))
        assert app.selectbox(key="preset").value == name
        assert not app.error
    assert query(app) == {}


@pytest.mark.parametrize(
    ("link", "method", "names"),
    [
        ({"method": "time"}, "time", PRESETS["ising"].options["controls"].split(",")),
        ({"drift": "Z", "limits": "X<=1"}, "time", ["X"]),
        ({"controls": "X,Y", "up-to": "z"}, "geodesic", ["X", "Y"]),
    ],
)
def test_a_link_implies_what_a_command_does(link, method, names, unsolved):
    app = open_app(**link)
    assert (query(app)["method"], controls(app)) == (method, names)
    assert "Defaults replace" not in texts(app.warning)


def test_a_panel_may_cross_between_a_device_and_a_plain_system(unsolved):
    app = open_app(COMPARE, preset="driven-qubit", method2="geodesic", show="methods")
    assert (controls(app, 0), controls(app, 1)) == (["X"], ["X", "Z"])
    limited = scene(open_app(COMPARE, method2="time"))["panels"][1]["system"]["controls"]
    assert {control["limit"]["high"] for control in limited} == {1}


def test_pruning_says_that_it_sets_a_device_aside():
    app = open_app(PRUNING, preset="ising")
    assert "set aside" in texts(app.info)
    assert (app.selectbox(key="preset").value, query(app)) == ("paper", {})


def test_synthesize_gives_the_proof_and_the_free_gates():
    app = finish(open_app(SYNTHESIZE, up_to="local", r="1"))
    assert metrics(app)["Cost C₀, best found"] == "0.785"
    assert "This is the true minimum." in texts(app.markdown)
    assert "**Free gates:** first `" in texts(app.markdown)
