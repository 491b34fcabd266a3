import subprocess
import sys

import numpy as np
import pytest

from gatesynth.engine.presets import PRESETS
from gatesynth.methods.table import METHODS
from gatesynth.reading import values
from gatesynth.runtime.files import project_folder
from gatesynth.ui.common.points import coordinate_text
from tests.ui.apps import figures, metrics, numbers, open_app, texts

LAYERS = {name: method.layers for name, method in METHODS.items()}


@pytest.mark.parametrize("method", LAYERS)
@pytest.mark.parametrize("preset", PRESETS)
def test_every_preset_opens_at_once_with_a_point(preset, method):
    app = open_app(preset=preset, method=method, a="0.6", b="-0.3")
    assert [figure["data"][0]["type"] for figure in figures(app)[:2]] == ["heatmap", "surface"]
    assert len(figures(app)) == (3 if preset == "chain" else 4)
    assert not app.error


@pytest.mark.parametrize(("method", "layer"), [(m, layer) for m in LAYERS for layer in LAYERS[m]])
def test_each_layer_is_drawn_and_cut_under_its_own_name(method, layer):
    top, _, cuts = figures(open_app(method=method, layer=layer, show="cuts"))
    assert top["layout"]["annotations"][0]["text"] == LAYERS[method][layer].title
    assert numbers(cuts["data"][0]["y"]) == pytest.approx(numbers(top["data"][0]["z"])[20])


def test_a_typed_point_shows_its_exact_cost():
    shown = metrics(open_app(method="geodesic", r="1/3", a="pi/4"))
    assert shown["Cost C₀, best found"] == shown["Lower bound on C₀"] == f"{3 * np.pi / 4:.4f}"


def test_a_point_on_the_lattice_shows_its_word():
    app = open_app(a="0.4")
    assert app.code[0].value == "+XX +XX"
    assert metrics(app)["Relaxed cost V"] == f"{0.4 * 1.3:.4f}"


def test_a_point_off_the_slice_costs_only_the_point():
    app = open_app(a="2")
    assert "off the slice" in texts(app.error)
    assert len(figures(app)) == 2


def test_the_horizon_has_a_frame_for_each_step():
    assert len(figures(open_app(show="horizon"))[-1]["frames"]) == 21
    assert "has no horizon" in texts(open_app(show="horizon", method="geodesic").info)


def test_the_brackets_give_each_directions_depth():
    shown = texts(open_app(show="brackets").markdown)
    assert "15 of the 15" in shown
    assert "YY: **depth 3**" in shown


@pytest.mark.parametrize("value", [0.0, -np.pi, 3 * np.pi / 20, -np.pi / 4, 0.3, 1 / 3, -2e-7])
def test_a_clicked_coordinate_reads_back(value):
    assert values.real(coordinate_text(value)) == pytest.approx(value, rel=1e-11)


def test_cached_views_load_no_heavy_library():
    script = (
        "import sys; from tests.ui.apps import COMPARE, figures, open_app\n"
        "assert figures(open_app(a='1')) and figures(open_app(COMPARE, method='geodesic'))\n"
        "print(sorted({'numba', 'scipy', 'pandas', 'highspy'} & set(sys.modules)))"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=project_folder())
    assert loaded.strip() == b"[]"
