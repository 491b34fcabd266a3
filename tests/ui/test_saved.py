from dataclasses import replace

import numpy as np
import pytest

import gatesynth
from gatesynth.export.files import export
from tests.ui.apps import figures, frames, metrics, open_app, run, texts


def upload(data, suffix):
    app = open_app()
    app.session_state["saved-fold"] = True
    run(app)
    app.session_state["saved-fold"] = True
    return run(app.file_uploader(key="saved-file").set_value((f"saved{suffix}", data, "")))


def peak(app):
    return frames(app)[0].grids["cost"].max()


@pytest.mark.parametrize("suffix", [".npz", ".json"])
def test_a_landscape_opens_with_its_settings_for_its_visitor_alone(suffix):
    # The words of a poorer solve, under the settings of a shipped one.
    true, poor = (gatesynth.landscape(cap=cap) for cap in ("auto", 10))
    app = upload(export(replace(poor, request=true.request), suffix), suffix)
    assert peak(app) >= poor.cost.max() > true.cost.max() + 1
    assert "from your file" in texts(app.info)
    assert peak(open_app()) < true.cost.max() + 0.2
    app = upload(export(gatesynth.landscape(preset="exchange", r="1/3"), suffix), suffix)
    assert app.text_input(key="Explore-x").value == "XX+YY"
    run(app.text_input(key="Explore-r").set_value("1/2"))
    assert not app.info


@pytest.mark.parametrize("suffix", [".npz", ".json"])
def test_a_pulse_and_an_answer_open(suffix):
    app = upload(export(gatesynth.synthesize("X"), suffix), suffix)
    assert metrics(app)["Cost C₀, best found"] == f"{np.pi / 2:.2f}"
    assert figures(app)
    app = upload(export(gatesynth.reach("SWAP", time=2), suffix), suffix)
    assert texts(app.header) == "Can SWAP be made within T = 2? No."


def test_a_sample_opens():
    sample = gatesynth.sample(samples=5, method="count")
    (histogram,) = figures(upload(export(sample, ".json"), ".json"))
    assert "CNOT count" in histogram["layout"]["xaxis"]["title"]["text"]


def test_a_sweep_opens():
    app = upload(export([gatesynth.landscape(r=r) for r in (1, 0.5)], ".json"), ".json")
    assert [note["text"] for note in figures(app)[0]["layout"]["annotations"]] == [
        "r = 1, global phase counted",
        "r = 1/2, global phase counted",
    ]


def test_a_damaged_file_is_refused_and_the_page_stays():
    whole = gatesynth.landscape()
    for data in (export(whole, ".npz")[:999], b"{}", export(replace(whole, layers={}), ".npz")):
        app = upload(data, ".npz")
        assert app.error
        assert peak(app) == peak(open_app())
