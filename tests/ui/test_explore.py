import subprocess
import sys

import numpy as np
import pytest

from gatesynth.engine.presets import PRESETS
from gatesynth.methods.table import METHODS
from gatesynth.reading import values
from gatesynth.runtime.files import project_folder
from gatesynth.ui.common import systems
from gatesynth.ui.maps.points import coordinate_text
from tests.ui.apps import (
    figures,
    finish,
    frames,
    numbers,
    open_app,
    pinned_cost,
    query,
    run,
    scene,
    texts,
    until,
    value_at,
)

# Counts are in test_count_pages.py.
LAYERS = {name: method.layers for name, method in METHODS.items() if name != "count"}


@pytest.mark.parametrize(
    ("preset", "method"),
    [(name, m) for name in PRESETS for m in LAYERS if systems.takes(m, PRESETS[name].options)],
)
def test_every_preset_opens_at_once(preset, method):
    app = open_app(preset=preset, method=method)
    assert scene(app)["panels"][0]["status"] == ""
    assert np.isfinite(frames(app)[0].grids["cost"]).all()
    assert not app.error


@pytest.mark.parametrize("method", ["maxplus", "geodesic"])
def test_the_papers_whole_slider_needs_no_solve(method):
    app = open_app(method=method, r="1/7.31")
    (panel,) = scene(app)["panels"]
    assert all(
        any(a <= q + 1e-9 and q <= b + 1e-9 for a, b in panel["ready"])
        for q in np.geomspace(1, 10, 50)
    )
    assert panel["status"] == ""
    assert not any(button.label == "Cancel" for button in app.button)
    assert value_at(frames(app)[0], np.pi / 4, 0) <= 7.31 * np.pi / 4 + 1e-5


@pytest.mark.parametrize(("method", "layer"), [(m, layer) for m in LAYERS for layer in LAYERS[m]])
def test_each_layer_is_drawn_and_cut_under_its_own_name(method, layer):
    app = open_app(method=method, layer=layer, show="cuts")
    (cuts,), (frame,) = figures(app), frames(app)
    assert scene(app)["layer"] == layer
    assert cuts["layout"]["yaxis"]["title"]["text"] == LAYERS[method][layer].title
    assert numbers(cuts["data"][0]["y"]) == pytest.approx(
        frame.grids[layer][frame.y == 0][0], abs=1e-9, nan_ok=True
    )


def test_a_typed_point_is_solved_for_itself():
    app = open_app(method="geodesic", a="0", b="0.03")
    until(app, lambda: scene(app)["panels"][0]["pin"]["candidates"])
    assert pinned_cost(app) == pytest.approx(1.297, abs=0.002)


def test_a_point_that_no_pulse_makes_says_why():
    app = finish(open_app(controls="X", y="Z", method="geodesic", resolution="3", b="0.4"))
    assert scene(app)["panels"][0]["pin"]["impossible"]
    assert not scene(app)["panels"][0]["pin"]["candidates"]


def test_a_point_on_the_lattice_has_its_word_at_any_r():
    assert pinned_cost(open_app(a="0.4", r="1/2.2")) == pytest.approx(0.4 * 2.2)


def test_a_point_off_the_slice_costs_only_the_point():
    app = open_app(a="2")
    assert "off the slice" in texts(app.error)
    assert scene(app)["point"] is None
    assert frames(app)


def test_the_cure_for_a_short_horizon_is_a_button():
    app = finish(open_app(tau="0.1"))
    before = frames(app)[0].grids["cost"].mean()
    assert "horizon" in texts(app.warning)
    finish(run(next(button for button in app.button if "40 steps" in button.label).click()))
    assert query(app) == {"tau": "0.1", "steps": "40"}
    assert frames(app)[0].grids["cost"].mean() < 0.6 * before
    assert not app.warning


def test_the_horizon_has_a_frame_for_each_step():
    assert len(figures(open_app(show="horizon"))[-1]["frames"]) == 21
    assert not figures(open_app(show="horizon", method="geodesic"))


def test_the_brackets_give_each_directions_depth():
    shown = texts(open_app(show="brackets").markdown)
    assert "15 of the 15" in shown
    assert "YY: **depth 3**" in shown


@pytest.mark.parametrize("value", [0.0, -np.pi, 3 * np.pi / 20, -np.pi / 4, 0.3, 1 / 3, -2e-7])
def test_a_clicked_coordinate_reads_back(value):
    assert values.real(coordinate_text(value)) == pytest.approx(value, rel=1e-11)


def test_cached_views_load_no_heavy_library():
    script = (
        "import sys; from tests.ui.apps import COMPARE, frames, open_app\n"
        "assert frames(open_app(a='1')) and frames(open_app(COMPARE, method='geodesic'))\n"
        "print(sorted({'numba', 'scipy', 'pandas', 'highspy'} & set(sys.modules)))"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=project_folder())
    assert loaded.strip() == b"[]"
