"""What test_fifth_method.py runs in its copy of the package, which has the toy method."""

import json

import numpy as np
import pytest

import gatesynth
from gatesynth.catalog import shipped_requests
from gatesynth.cli.main import main
from gatesynth.engine import store
from tests.independent import miss
from tests.ui.apps import (
    figures,
    finish,
    frames,
    metrics,
    open_app,
    pinned_cost,
    scene,
    until,
    value_at,
)

# Its cost is 1/π times the sum of these angles: below C₀, and even below the bound on C₀.
GATE, COST = "exp(-0.3i*Z) @ exp(-0.5i*X) @ exp(0.1i*Z)", 0.9 / np.pi
SLICE = {"method": "euler_3", "preset": "one-qubit", "resolution": "5", "extent": "1"}


def test_the_library(tmp_path):
    result = gatesynth.synthesize(GATE, method="euler_3")
    assert result.cost == pytest.approx(COST)
    assert miss(result.pulse, result.target, "free") < 1e-12
    assert (result.lower_bound, result.argument, result.optimal) == (0, None, False)
    assert "Euler sum E: 0.286" in result._repr_html_()
    view = gatesynth.landscape(**SLICE)
    assert view.cost[2, 2:] == pytest.approx(np.array([0, 0.5, 1]) / np.pi)
    view.save(tmp_path / "view.json")
    point = gatesynth.load(tmp_path / "view.json").at(0.5, -1)
    assert (point.cost, point.lower_bound) == (pytest.approx(view.cost[0, 3]), 0)
    assert miss(point.pulse, point.gate, "exact") < 1e-12
    with pytest.raises(gatesynth.InputError, match="no duration"):
        gatesynth.reach("H", time=1, method="euler_3")


def test_a_sample():
    result = gatesynth.sample(samples=3, method="euler_3", controls="X,Z")
    alone = gatesynth.synthesize(result.targets[2], method="euler_3")
    assert result.costs[2] == pytest.approx(alone.cost)
    assert miss(result.at(2).pulse, result.targets[2], "free") < 1e-12
    frame = result.request.solver.slider.frame(result.request, [result.sheet])
    assert frame.grids["cost"][0] == pytest.approx(result.costs)


def test_the_command_line_and_the_cache(capsys, cache_folder):
    def output(*words):
        assert main(words) == 0
        return capsys.readouterr().out

    # Its own option chooses it, and enters its key.
    assert "0.159155" in output("synthesize", "exp(-0.5i*X)", "--outer", "x")
    assert "from the cache" in output("synthesize", "exp(-0.5i*X)", "--outer", "x")
    assert "from the cache" not in output("synthesize", "exp(-0.5i*X)", "--method", "euler_3")
    flags = [word for name, text in SLICE.items() for word in (f"--{name}", text)]
    assert output("landscape", *flags).startswith("The sum of the Euler angles")
    assert "outer" not in json.loads(output("synthesize", "H", "--json"))["request"]
    assert len(list(cache_folder.glob("*-euler_3-*.npz"))) == 3
    assert "Removed 3 entries" in output("cache", "clear")
    assert not list(cache_folder.iterdir())


def test_it_adds_nothing_to_the_catalog():
    assert all(
        (store.shipped_folder() / f"{store.key(request)}.npz").exists()
        for request in shipped_requests()
    )


def test_explore():
    app = finish(open_app(**SLICE, a="0.4", b="0"))
    until(app, lambda: scene(app)["panels"][0]["pin"]["candidates"])
    assert scene(app)["panels"][0]["layers"]["cost"]["title"] == "Euler sum E"
    assert value_at(frames(app)[0], 1, 0) == pytest.approx(1 / np.pi)
    assert pinned_cost(app) == pytest.approx(0.4 / np.pi)
    assert "Outer axis" in [box.label for box in app.sidebar.selectbox]


def test_synthesize():
    app = finish(open_app("pages/2_Synthesize.py", target=GATE, tab="euler_3"))
    assert metrics(app)["Euler sum E"] == f"{COST:.3f}"
    assert not any("C₀" in name for name in metrics(app))
    assert len(figures(app)) == 2
