import pytest

import gatesynth
from tests.independent import DATA
from tests.ui.apps import COMPARE, figures, finish, metrics, open_app, query, run, scene, texts

SYNTHESIZE = "pages/2_Synthesize.py"


@pytest.mark.parametrize(("preset", "title"), [("paper", "CNOT count"), ("one-qubit", "T count")])
def test_the_presets_open_at_once_with_only_what_plays_a_part(preset, title):
    app = open_app(method="count", preset=preset)
    (panel,) = scene(app)["panels"]
    assert panel["sheets"] and panel["layers"]["cost"]["title"] == title
    fields = {field.label for field in app.sidebar.text_input}
    assert {"Gate set", "Tolerance"} <= fields
    assert not {"Hamiltonians", "Cost ratio r", "Weights", "Step τ", "Seed"} & fields


@pytest.mark.parametrize(("layer", "title"), [("cost", "CNOT count"), ("error", "Error")])
def test_cuts_go_in_steps(layer, title):
    (cuts,) = figures(open_app(method="count", layer=layer, show="cuts"))
    assert cuts["layout"]["yaxis"]["title"]["text"] == title
    assert {trace["line"]["shape"] for trace in cuts["data"]} == {"hvh"}


def test_a_gate_set_brings_a_slice_of_its_size_and_leaves_with_it():
    app = run(open_app(method="count").text_input(key="Explore-gates").set_value("clifford+t"))
    assert scene(app)["panels"][0]["system"]["qubits"] == 1
    app = run(app.selectbox(key="preset").set_value("exchange"))
    assert "gates" not in query(app) and not app.error
    app = run(app.selectbox(key="preset").set_value("chain"))
    assert "one or two qubits" in texts(app.error)


def test_counts_have_a_difference_from_counts_alone():
    app = finish(open_app(COMPARE, method="count", show="difference", tolerances="0.5,0.1"))
    assert figures(app)[0]["layout"]["coloraxis"]["cmax"] == 2.5
    app = finish(open_app(COMPARE, method2="count", show="difference", tolerances="0.1,0.1"))
    assert "different quantities" in texts(app.error)


def test_both_methods_stays_v_beside_c0():
    panels = scene(open_app(COMPARE, method="count", show="methods"))["panels"]
    assert [panel["layers"]["cost"]["symbol"] for panel in panels] == ["V", "C₀"]


@pytest.mark.parametrize(
    ("settings", "facts"),
    [
        ({"target": "SWAP"}, {"CNOT count": "3", "Error": "0"}),
        ({"target": "T", "gates": "sqrt_iswap"}, {"T count": "1", "Error": "0"}),
        (
            {"target": "T", "gates": "H,S"},
            {"Gate count": "out of reach", "Least error found": "0.552"},
        ),
    ],
)
def test_synthesize_counts(settings, facts):
    shown = metrics(finish(open_app(SYNTHESIZE, tab="count", **settings)))
    assert shown == facts | {"Global phase": "ignored"}


@pytest.mark.parametrize("name", ["landscape-t", "synthesis-t", "synthesis-more-than"])
def test_a_saved_count_opens(name):
    saved = gatesynth.load(DATA / "format-2" / f"{name}.npz")
    settings = saved.request.changed_options() if name == "landscape-t" else {}
    app = open_app(**settings)
    app.session_state["saved-result"] = saved
    run(app)
    assert "from your file" in texts(app.info)
    if settings:
        assert scene(app)["panels"][0]["slider"]["right"] == saved.request.tolerance
    else:
        assert {"7", "more than 500"} & set(metrics(app).values())
