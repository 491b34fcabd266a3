import pytest

from gatesynth.ui.common import solving
from gatesynth.ui.compare.all_gates import EXAMPLES
from tests.ui.apps import COMPARE, figures, finish, numbers, open_app, query, run, scene, texts


def test_a_shipped_comparison_opens_from_its_button_with_no_solve():
    app = open_app(COMPARE, show="gates")
    assert scene(app) is None and "long solve" in texts(app.info)
    run(app.button(key="example-standard").click())
    assert query(app)["gates3"] == EXAMPLES["standard"].values[2]
    shown = scene(app)
    assert [panel["paired"] for panel in shown["panels"]] == [False, True, True, True]
    assert all(each["sheets"] for panel in shown["panels"] for each in panel["sets"])
    assert shown["oneRatio"] and "global phase ignored" in shown["about"]
    (means,) = figures(app)
    tightest = [numbers(trace["y"])[0] for trace in means["data"]]
    assert tightest == pytest.approx([3, 3, 2.21, 2], abs=0.06)


@pytest.mark.parametrize("subject", ["auto", "method"])
def test_max_plus_is_slow_so_the_shipped_geodesics_are_offered(subject):
    app = open_app(COMPARE, show="gates", vary=subject)
    run(next(each for each in app.button if "already solved" in each.label).click())
    assert query(app) == {"show": "gates", "method": "geodesic"}
    assert [panel["q"] for panel in scene(app)["panels"]] == pytest.approx([1.3, 3])


def test_gates_that_cannot_be_made_are_counted_in_a_warning():
    options = {"method": "count", "controls": "X,Z", "gates": "H=1,S=1", "tolerances": "0.01"}
    app = finish(open_app(COMPARE, show="gates", samples="3", pin="0,0,2", **options))
    assert "3 of 3 gates" in texts(app.warning)
    assert scene(app)["point"] == [0, 0, 2]


def test_a_click_on_all_gates_opens_shipped_geodesics_in_place_of_a_long_solve(monkeypatch):
    monkeypatch.setattr(solving, "LONG_SECONDS", -1)

    def clicked(**link):
        return run(
            open_app(COMPARE, **link).segmented_control(key="Compare-show").set_value("gates")
        )

    app = clicked()
    assert query(app) == {"show": "gates", "method": "geodesic"} and scene(app)
    assert "method" not in query(clicked(vary="tau", tau2="0.2"))  # Geodesics have no τ.
    assert "method" not in query(clicked(controls="XII,ZII,IXI,IZI,IIX,IIZ,XXI,IXX"))


def test_two_qubit_counts_open_on_all_gates_and_not_on_a_map_of_one_colour():
    app = run(open_app(COMPARE).selectbox(key="Compare-method").set_value("count"))
    assert query(app)["show"] == "gates" and not app.info
    assert all(panel["sets"] for panel in scene(app)["panels"])
