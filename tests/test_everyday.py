"""A first hour with the library. scripts/check_dependencies.py runs it on the oldest versions."""

import math

import numpy as np
import plotly.graph_objects as go
import pytest

import gatesynth
from gatesynth import engine
from gatesynth.runtime.announcing import COMPILING, note_compilation

SMALL = {"steps": 3, "pruning": "none", "extent": "pi/16", "resolution": 5}


def test_a_gate_says_its_cost_and_draws_its_pulse():
    result = gatesynth.synthesize("exp(-i*0.5*XX)", r=0.25, cache=False)
    assert repr(result).startswith("<Synthesis of exp(-i*0.5*XX): cost=2, lower_bound=2, error=")
    assert repr(result.pulse).endswith("on 5 controls: cost=2, duration=0.5>")
    assert isinstance(result.plot(), go.Figure)
    assert ": 2.00 " in result._repr_html_()


def test_a_search_with_free_gates_and_one_on_a_device_meet_their_closed_forms():
    free = gatesynth.synthesize("CZ", r=0.5, up_to="local", cache=False)
    assert free.cost == pytest.approx(math.pi / 2)
    assert free.cost < gatesynth.synthesize("CZ", r=0.5, cache=False).cost
    swap = gatesynth.synthesize("SWAP", preset="ising", cache=False)
    assert swap.cost == pytest.approx(3 * math.pi / 4, rel=1e-3)
    assert isinstance(swap.plot(), go.Figure)


def test_a_refusal_has_words_and_no_picture():
    result = gatesynth.reach("SWAP", time=0.1)
    assert repr(result).startswith("<Reach of SWAP within 0.1: no, ")
    assert "<script" not in result._repr_html_()
    with pytest.raises(gatesynth.InputError, match="no pulse"):
        result.plot()


def test_a_sweep_has_a_bar_and_a_short_repr(capsys):
    results = gatesynth.sweep(r=[0.5, 0.25], jobs=2, progress=True, **SMALL)
    assert "100%" in capsys.readouterr().err
    # At r = 1/2 one step of XX nearly makes the end of the x axis.
    assert results[0].cost[2, 4] == pytest.approx(0.4 + 40 * (1 - math.cos(0.2 - math.pi / 16)))
    assert f"cost 0 to {results[0].cost.max():.4g}" in repr(results[0])
    assert "r=0.25" in repr(results[1])
    assert len(repr(results)) < 250
    assert len(repr(results[0].at(0.1, 0.1))) < 120


@pytest.mark.parametrize("pruning", ["lp", "focused"])
def test_a_landscape_plots_its_own_numbers(pruning):
    result = gatesynth.landscape(**SMALL | {"pruning": pruning, "cap": 30})
    assert np.allclose(result.plot().data[0].z, result.cost, atol=1e-4)
    assert result.plot(surface=True).data[0].type == "surface"
    with pytest.raises(gatesynth.InputError, match="choose from cost"):
        result.plot("price")


def test_showing_a_landscape_solves_nothing(monkeypatch):
    result = gatesynth.landscape(method="geodesic", preset="one-qubit", resolution=5)
    for name in ("solve_slice", "fine_sheet"):
        monkeypatch.setattr(type(result.request.solver), name, None)
    assert "new LiveMap" in result._repr_html_()


def test_a_count_shows_its_circuit():
    result = gatesynth.synthesize("T", method="count")
    assert repr(result).startswith("<Count of T within 0.1: cost=1, error=")
    assert isinstance(result.plot(), go.Figure)
    assert "Plotly.newPlot" in result._repr_html_()


@pytest.mark.parametrize(("seconds", "live"), [(60, True), (-1, False)])
def test_counts_get_their_slider_only_if_it_is_quick(seconds, live, monkeypatch):
    result = gatesynth.landscape(method="count", gates="cnot", extent=0.3, resolution=5)
    monkeypatch.setattr("gatesynth.export.notebook._LONGEST_SECONDS", seconds)
    assert ("new LiveMap" in result._repr_html_()) is live


def test_a_figure_leaves_a_renderer_that_was_asked_for_to_plotly(monkeypatch):
    shown = []
    monkeypatch.setattr("plotly.io.show", lambda figure, **how: shown.append(how))
    gatesynth.synthesize("CNOT").plot().update_layout(title="Mine").show(renderer="svg")
    assert shown == [{"renderer": "svg"}]


def test_the_bar_tells_of_compiling_at_once(capsys, monkeypatch):
    def compiling_first(*arguments):
        note_compilation()
        assert COMPILING in capsys.readouterr().err
        return compute(*arguments)

    compute = engine._compute
    monkeypatch.setattr(engine, "_compute", compiling_first)
    gatesynth.landscape(progress=True, **SMALL)
    assert "100%" in capsys.readouterr().err


@pytest.mark.parametrize("solve", [gatesynth.landscape, gatesynth.sweep])
def test_other_values_of_progress(solve, capsys):
    for choice in (False, None):
        solve(progress=choice, cache=False, **SMALL)
    assert capsys.readouterr() == ("", "")
    with pytest.raises(gatesynth.InputError, match="progress: 'yes' cannot be called"):
        solve(progress="yes", **SMALL)
