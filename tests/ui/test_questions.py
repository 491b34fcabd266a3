"""The questions on the first screen, and the first click on a method."""

import re

import pytest

import gatesynth
from gatesynth.engine.presets import COMMON_GATES
from tests.ui.apps import figures, frames, open_app, query, run, scene, texts


def click(app, name, value):
    return run(app.button_group(key=f"Explore-{name}").set_value(value))


def is_solving(app):
    return any(button.label == "Cancel" for button in app.button)


def test_a_figure_brings_the_papers_settings_and_closes_when_one_changes():
    app = click(open_app(preset="ising", layer="gap"), "question", "figure-3")
    assert query(app) == {"question": "figure-3", "r": "1/3", "view": "surface"}
    assert not is_solving(app)
    # Four steps along XX overshoot π/4, and the least V may be no more than theirs.
    along_xx = float(re.search(r"At r = 1/3, .*? V = ([\d.]+) along XX", texts(app.markdown))[1])
    assert along_xx == pytest.approx(4 * 0.2 * 3, abs=0.01)
    run(app.text_input(key="Explore-r").set_value("1/2"))
    assert query(app) == {"r": "1/2", "view": "surface"}
    assert "along XX" not in texts(app.markdown)


def test_a_link_that_names_only_the_figure_opens_it():
    app = open_app(question="figure-4")
    assert (scene(app)["view"], scene(app)["panels"][0]["q"]) == ("top", pytest.approx(3))
    assert "times as long along XX" in texts(app.markdown)


def test_iswap_and_cnot_change_places_where_the_answer_says():
    app = open_app(question="iswap")
    assert figures(app) and not is_solving(app)
    words = r"iSWAP is cheaper near r = 1\. For r below about 1/([\d.]+), CNOT is cheaper\."
    q = float(re.search(words, texts(app.markdown))[1])
    for r, cheaper in ((1 / (q - 0.02), "ISWAP"), (1 / (q + 0.02), "CNOT")):
        assert min(("ISWAP", "CNOT"), key=lambda g: gatesynth.synthesize(g, r=r).cost) == cheaper


def test_the_couplings_are_compared_at_equal_strength():
    app = open_app(question="coupling")
    assert not is_solving(app)
    _, half, whole = (
        dict(zip(COMMON_GATES, bar["y"], strict=True)) for bar in figures(app)[0]["data"]
    )
    # iSWAP is exp(iπ/4·(XX+YY)), so the coupling alone makes it, at the price 1.3.
    assert (half["ISWAP"], whole["ISWAP"]) == pytest.approx((2.04204, 1.02102), abs=1e-4)
    assert re.search(r"cheaper than XX for [^.]*iSWAP[^.]*expensive for CNOT", texts(app.markdown))


def test_counting_opens_on_one_qubit_and_gives_the_system_back():
    app = click(open_app(preset="exchange"), "method", "count")
    assert not is_solving(app)
    assert scene(app)["panels"][0]["layers"]["cost"]["title"] == "T count"
    assert click(app, "method", "geodesic").selectbox(key="preset").value == "exchange"


def test_counting_stays_with_a_pinned_gate():
    app = click(open_app(a="-pi/4", b="-pi/4"), "method", "count")
    assert query(app) == {"method": "count", "a": "-pi/4", "b": "-pi/4"}


@pytest.mark.parametrize("method", ["maxplus", "geodesic"])
def test_the_papers_map_ships_with_the_phase_ignored_too(method):
    app = open_app(method=method, r="1/7.31")
    (counted,) = frames(app)
    (ignored,) = frames(click(app, "phase", "free"))
    assert not is_solving(app) and len(scene(app)["panels"][0]["sheets"]) == 11
    assert ignored.grids["cost"].mean() < counted.grids["cost"].mean()
