import pytest

from tests.ui.apps import COMPARE, figures, open_app, run, texts


def query(app):
    return {name: v if isinstance(v, str) else v[0] for name, v in app.query_params.items()}


def test_the_link_holds_what_differs_from_the_defaults():
    app = open_app()
    assert query(app) == {}
    run(app.text_input(key="Explore-r").set_value("1/3"))
    run(app.selectbox(key="Explore-layer").set_value("penalty"))
    assert query(app) == {"r": "1/3", "layer": "penalty"}
    assert figures(open_app(**query(app))) == figures(app)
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
    assert figures(app)


@pytest.mark.parametrize(
    ("bad", "cause"),
    [({"x": "XXX"}, "make the two agree"), ({"pruning": "none"}, "budget")],
)
def test_settings_that_cannot_be_solved_fall_back_together(bad, cause):
    app = open_app(**bad)
    assert cause in texts(app.warning)
    assert figures(app) == figures(open_app())


def test_a_typing_error_is_named_and_stays_in_its_field():
    app = run(open_app().text_input(key="Explore-r").set_value("1/0"))
    assert texts(app.error).startswith("r: ")
    assert app.text_input(key="Explore-r").value == "1/0"
    assert not figures(app)


def test_controls_of_another_size_bring_their_own_slice():
    app = run(open_app(preset="exchange").text_input(key="Explore-controls").set_value("X,Z"))
    assert [app.text_input(key=f"Explore-{name}").value for name in "xy"] == ["X", "Y"]
    assert figures(app)


@pytest.mark.parametrize("ratios", ["1", "1,2,3,4,5", "1/2,0.5", "1,0"])
def test_compare_takes_two_to_four_distinct_ratios(ratios):
    app = open_app(COMPARE, ratios=ratios)
    assert "ratios: " in texts(app.warning)
    assert app.text_input(key="Compare-ratios").value == "1/1.3, 1/3"
