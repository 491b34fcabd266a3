import json

import numpy as np
import pytest

import gatesynth
from gatesynth.ui.common import solving
from tests.ui.apps import (
    COMPARE,
    figures,
    frames,
    numbers,
    open_app,
    pinned_cost,
    query,
    run,
    scene,
    texts,
    value_at,
)


@pytest.fixture
def unsolved(monkeypatch):
    """Every solve waits for a click."""
    monkeypatch.setattr(solving, "LONG_SECONDS", -1)


def compare(app, subject):
    return run(app.segmented_control(key="Compare-subject").set_value(subject))


def click(app, label):
    return run(next(button for button in app.button if button.label == label).click())


def of_panels(app, key):
    return [panel[key] for panel in scene(app)["panels"]]


def test_what_is_compared_differs_and_nothing_else(unsolved):
    app = open_app(COMPARE, ratios="1/3,1/2,1", tau2="0.1")
    for subject, word in (("system", "XX+YY"), ("method", "Geodesic"), ("other", "phase")):
        compare(app, subject)
        assert of_panels(app, "q") == pytest.approx([3, 3]) and scene(app)["oneRatio"]
        assert word in of_panels(app, "title")[1] and "τ" not in of_panels(app, "title")[1]
        assert "more than one" not in texts(app.warning)
    run(app.selectbox(key="Compare-vary").set_value("tau"))
    run(app.text_input(key="Compare-tau3").set_value("0.1"))
    assert of_panels(app, "title") == ["τ = 0.2", "τ = 0.4", "τ = 0.1"]
    assert scene(open_app(COMPARE, **query(app))) == scene(app)
    # Geodesics have no τ, so the page returns to the list of r.
    run(app.selectbox(key="Compare-method").set_value("geodesic"))
    assert of_panels(app, "q") == pytest.approx([3, 2, 1])


def test_a_single_r_serves_one_panel_or_all():
    assert of_panels(open_app(COMPARE, ratios="1/3"), "q") == pytest.approx([3])
    app = open_app(COMPARE, ratios="1/3", method2="geodesic")
    assert of_panels(app, "q") == pytest.approx([3, 3])


def test_a_second_difference_is_named_and_can_be_removed():
    app = open_app(COMPARE, method2="geodesic")
    assert "more than one setting: Cost ratio r; Method" in texts(app.warning)
    assert query(click(app, "Hold the others equal")) == {}


def test_a_stronger_coupling_is_named_and_can_be_scaled():
    app = open_app(COMPARE, vary="controls", method="geodesic")
    assert "XX+YY is 2 times as strong as XX" in texts(app.warning)
    # exp(−iθ(XX+YY)) takes a time θ with that control, and 2θ with half of it.
    assert value_at(frames(app)[1], np.pi / 20, np.pi / 20) == pytest.approx(1.3 * np.pi / 20)
    click(app, "Make the norms equal")
    assert value_at(frames(app)[1], np.pi / 20, np.pi / 20) == pytest.approx(2.6 * np.pi / 20)
    assert not app.warning


def test_the_former_views_show_what_they_did():
    app = open_app(COMPARE, show="animation", r="1/2", ratios="1,1/3", method1="geodesic")
    assert of_panels(app, "q") == pytest.approx([2]) and of_panels(app, "spelled") == [True]
    run(app.text_input(key="Compare-ratios").set_value("1, 1/3"))
    assert of_panels(app, "q") == pytest.approx([1, 3])
    app = open_app(COMPARE, show="methods", method="geodesic", r="1/3")
    run(app.segmented_control(key="Compare-show").set_value("difference"))
    assert figures(app)[0]["layout"]["annotations"][0]["text"].startswith("C₀(Geodesic) − V")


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


def test_the_difference_is_that_of_the_live_maps_and_needs_no_solve(unsolved):
    settings = {"method": "geodesic", "ratios": "1/1.45,1/5.5"}
    app = open_app(COMPARE, show="difference", **settings)
    x, y, z = (numbers(figures(app)[0]["data"][0][axis]) for axis in "xyz")
    first, second = frames(open_app(COMPARE, **settings))
    for i, j in ((3, 5), (30, 11), (-1, -1)):
        gap = value_at(second, x[i], y[j]) - value_at(first, x[i], y[j])
        assert z[j, i] == pytest.approx(gap)
    assert z[y == 0, np.abs(x - np.pi / 4).argmin()] == pytest.approx(4.05 * np.pi / 4)
    assert "is counted" in texts(app.markdown)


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


def test_a_system_without_coupling_says_that_r_is_idle():
    assert "r plays no part" in texts(open_app(COMPARE, preset="one-qubit").info)


def test_the_ladder_is_offered_only_for_v_and_c0_of_one_problem():
    def views(**link):
        return open_app(COMPARE, **link).segmented_control(key="Compare-show").options

    assert "Why V is not C₀" in views(vary="method", method="geodesic")
    assert "Why V is not C₀" not in views(method2="geodesic")  # These differ in r too.


def test_the_ladder_starts_from_the_pages_settings(unsolved):
    app = open_app(COMPARE, vary="method", show="ladder", r="1/3")
    (sent,) = (json.loads(each.proto.json)[0] for each in app.get("bidi_component"))
    relaxed, exact = (gatesynth.landscape(r="1/3", method=m).cost for m in ("maxplus", "geodesic"))
    assert f"{np.abs(relaxed - exact).mean() / exact.mean():.1%}" in sent["html"].split("<figc")[1]
    app = open_app(COMPARE, vary="method", show="ladder", r="1/2")
    assert "Solve" in [button.label for button in app.button]


@pytest.mark.parametrize(
    ("preset", "gates"),
    [("paper", ["cnot", "sqrt_iswap"]), ("one-qubit", ["clifford+t", "H=1,S=1,T=1"])],
)
def test_gate_sets_are_named_and_have_no_level_sets(unsolved, preset, gates):
    app = open_app(COMPARE, preset=preset, method="count", vary="gates")
    assert [app.text_input(key=f"Compare-gates{k}").value for k in (1, 2)] == gates
    assert gates[0] in of_panels(open_app(COMPARE, **query(app), gates1="auto"), "title")[0]
    assert "Level sets" not in app.segmented_control(key="Compare-show").options
