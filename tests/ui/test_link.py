import random

import pytest

from gatesynth.engine.presets import PRESETS
from gatesynth.engine.requests import OPTIONS
from gatesynth.ui.common import solving
from tests.ui.apps import COMPARE, figures, frames, open_app, query, run, scene, texts


def test_the_link_holds_what_differs_from_the_defaults():
    app = open_app()
    assert query(app) == {}
    run(app.text_input(key="Explore-r").set_value("1/3"))
    run(app.text_input(key="Explore-a").set_value("pi/4"))
    assert query(app) == {"r": "1/3", "a": "pi/4"}
    assert scene(open_app(**query(app))) == scene(app)
    run(next(button for button in app.button if button.label == "Reset").click())
    assert query(app) == {}


def test_a_browser_that_missed_the_first_run_is_still_told_each_value():
    app = run(open_app(preset="exchange", r="1/3"))
    assert app.text_input(key="Explore-r").proto.default == "1/3"
    assert app.selectbox(key="preset").proto.default == app.selectbox(key="preset").index == 3


def test_a_preset_in_a_link_is_spelled_out():
    app = open_app(preset="one-qubit")
    assert query(app) == {"controls": "X,Z"}
    assert app.selectbox(key="preset").value == "one-qubit"


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ({"tau": "nan"}, "not finite"),
        ({"epsilon": "-1"}, "positive"),
        ({"steps": "201"}, "1 to 200"),
        ({"resolution": "402"}, "2 to 401"),
        ({"cap": "9**9**9"}, "cap:"),
        ({"controls": "X,ZZ"}, "different numbers of qubits"),
        ({"extent": "(" * 99 + "1" + ")" * 99}, "nested"),
        ({"layer": "nothing"}, "Expected one of"),
        ({"preset": "nothing"}, "no setting"),
        ({"a": "/etc/passwd"}, "not a number"),
    ],
)
def test_a_bad_value_falls_back_with_a_note_and_spares_the_rest(bad, cause):
    app = open_app(r="1/3", **bad)
    assert cause in texts(app.warning)
    assert query(app) == {"r": "1/3"}
    assert frames(app)


@pytest.mark.parametrize(
    ("bad", "cause"),
    [({"x": "XXX"}, "make the two agree"), ({"pruning": "none"}, "budget")],
)
def test_settings_that_cannot_be_solved_fall_back_together(bad, cause):
    app = open_app(**bad)
    assert cause in texts(app.warning)
    assert scene(app) == scene(open_app())


@pytest.mark.parametrize(
    ("name", "typed", "message"),
    [
        ("r", "1/0", "Cost ratio r: "),
        ("controls", "IX,IQ", "Hamiltonians: "),
        ("tau", "-1", "Step τ: Expected a positive"),
        ("cap", "5,6", "Caps: Got 2 caps for 20 steps"),
        ("x", "XXX", "Direction A: "),
        ("through", "CNOTT", "Through gate: "),
        ("a", "pi//4", "Point a: "),
    ],
)
def test_a_typing_error_stays_in_its_field_and_the_picture_on_the_page(name, typed, message):
    app = open_app(r="1/2")
    before = scene(app)
    run(app.text_input(key=f"Explore-{name}").set_value(typed))
    assert texts(app.error).startswith(message)
    assert len(app.sidebar.error) == (0 if name == "a" else 1)
    assert app.text_input(key=f"Explore-{name}").value == typed
    assert (scene(app), query(app)) == (before, {"r": "1/2"})
    run(app.text_input(key=f"Explore-{name}").set_value(""))
    assert not app.error


def test_changes_that_work_only_together_wait_for_each_other():
    app = run(open_app().text_input(key="Explore-cap").set_value("5,6"))
    run(app.text_input(key="Explore-steps").set_value("2"))
    assert query(app) == {"cap": "5,6", "steps": "2"}
    assert not app.error


def test_a_layer_of_another_method_gives_way_and_comes_back():
    app = run(open_app(layer="penalty").button_group(key="Explore-method").set_value("geodesic"))
    assert scene(app)["layer"] == scene(open_app(**query(app)))["layer"] == "cost"
    run(app.button_group(key="Explore-method").set_value("maxplus"))
    assert (scene(app)["layer"], query(app)) == ("penalty", {"layer": "penalty"})


TABS = {None: ["point", "cuts", "brackets"], COMPARE: ["maps", "difference"]}
CHOICES = {
    "preset": PRESETS,
    "subject": ["slider", "system", "method", "other"],
    "vary": ["phase", "tau", "seed", "x"],
    "tab": ["pulse", "word", "time"],
    "name": ["H", "SWAP", "TOFFOLI"],
    **{name: option.choices for name, option in OPTIONS.items() if option.choices},
}
TYPED = {
    "r": ["1/3", "1/2.37", "0", ""],
    "ratios": ["1, 1/2, 1/3", "1/2,1/2", "7"],
    "controls": ["X,Z", "XI,ZI,IX,IZ,XZ", "XXXX,ZIII", "Q", ""],
    "weights": ["XX=3", "1,2", ""],
    "drift": ["Z", "XX", "none"],
    "limits": ["X<=1", "2", "XI<=", ""],
    "through": ["CNOT", "H", "I"],
    "x_range": ["0,1", "1,0", ""],
    "cap": ["30", "1,2"],
    "a": ["0.3", "9", "x"],
    "time": ["2", "-1"],
}


@pytest.mark.parametrize("page", [None, COMPARE, "pages/2_Synthesize.py"])
@pytest.mark.parametrize("seed", range(2))
def test_any_sequence_of_controls_leaves_a_link_that_reopens_the_view(page, seed, monkeypatch):
    # With no solve allowed to start, what is on the page depends on its state alone.
    monkeypatch.setattr(solving, "LONG_SECONDS", -1)
    monkeypatch.setattr(solving, "in_background", lambda requests, name: None)
    monkeypatch.setattr(solving, "is_running", lambda name: False)
    rng, app = random.Random(seed), open_app(page)

    def shown(app):
        lists = [*app.selectbox, *app.button_group, *app.select_slider]
        return scene(app), len(figures(app)), {each.key: each.value for each in lists}

    for _ in range(12):
        fields = [each for each in app.text_input if each.key.partition("-")[2] in TYPED]
        chosen = rng.choice([*fields, *app.selectbox, *app.button_group, *app.button_group])
        if chosen in fields:
            chosen.set_value(rng.choice(TYPED[chosen.key.partition("-")[2]]))
        else:
            choices = CHOICES | {"show": TABS[page]} if page in TABS else CHOICES
            values = choices.get(chosen.key.rpartition("-")[2], [chosen.value])
            # A page offers only the views that suit its system.
            offered = [v for v in values if chosen.format_func(v) in chosen.options]
            chosen.set_value(rng.choice(offered))
        again = open_app(page, **query(run(app)))
        assert "could not be used" not in texts(again.warning)
        assert shown(again) == shown(app)


def test_controls_of_another_size_bring_their_own_slice():
    app = run(open_app(preset="exchange").text_input(key="Explore-controls").set_value("X,Z"))
    assert [app.text_input(key=f"Explore-{name}").value for name in "xy"] == ["X", "Y"]
    assert frames(app)


@pytest.mark.parametrize("ratios", ["1,", "1,2,3,4,5", "1,0"])
def test_compare_takes_one_to_four_ratios(ratios):
    app = open_app(COMPARE, ratios=ratios)
    assert "ratios: " in texts(app.warning)
    assert app.text_input(key="Compare-ratios").value == "1/1.3, 1/3"


def test_an_edit_whose_callback_was_abandoned_is_still_taken():
    app = open_app()
    app.session_state["Explore-r"] = "1/3"  # The widget has its new value, and no callback ran.
    assert query(run(app)) == {"r": "1/3"}


def test_a_field_may_go_back_to_a_value_that_the_server_replaced():
    app = open_app(r="1/3")
    run(next(button for button in app.button if button.label == "Reset").click())
    assert query(run(app.text_input(key="Explore-r").set_value("1/3"))) == {"r": "1/3"}
    run(app.switch_page("pages/2_Synthesize.py"))
    run(app.text_input(key="Synthesize-r").set_value("1/2"))
    run(app.switch_page("app.py"))
    assert query(run(app.text_input(key="Explore-r").set_value("1/3"))) == {"r": "1/3"}


def test_the_notes_on_a_drift_are_shown_beside_it():
    app = open_app("pages/2_Synthesize.py", drift="2*Iz", limits="X<=0.5", target="H")
    assert "spin-½" in texts(app.sidebar.caption)


def test_a_gate_is_unpinned_when_the_axes_change_and_only_then(monkeypatch):
    monkeypatch.setattr(solving, "in_background", lambda requests, name: None)
    app = open_app(a="0.4", b="0.2", method="geodesic")
    run(app.selectbox(key="preset").set_value("drift"))
    assert scene(app)["point"] == [0.4, 0.2]
    run(app.segmented_control(key="Explore-method").set_value("time"))
    assert scene(app)["point"] is None and "a" not in query(app)
    run(app.text_input(key="Explore-a").set_value("0.3"))
    run(app.switch_page("pages/2_Synthesize.py"))
    run(app.selectbox(key="preset").set_value("exchange"))
    assert scene(run(app.switch_page("app.py")))["point"] is None


@pytest.mark.parametrize(
    ("link", "name", "typed", "cure", "after"),
    [
        ({"phase": "exact"}, "through", "CNOT", "Ignore the global phase", {"through": "CNOT"}),
        ({"method": "geodesic"}, "controls", "XXXX", "Use max-plus", {"controls": "XXXX"}),
    ],
)
def test_an_error_offers_its_cure(link, name, typed, cure, after, monkeypatch):
    monkeypatch.setattr(solving, "LONG_SECONDS", -1)
    app = run(open_app(**link).text_input(key=f"Explore-{name}").set_value(typed))
    assert "The page still uses" in texts(app.error)
    run(next(button for button in app.button if button.label == cure).click())
    assert query(app) == after and not app.error
