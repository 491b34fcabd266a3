import numpy as np
import pytest

import gatesynth
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.methods.sheets import Frame
from gatesynth.plots import comparison
from gatesynth.plots.animation import animation
from gatesynth.plots.cuts import cuts_figure
from gatesynth.plots.landscape import frames_figure, panels_of, scale_of, surface, top_view


@pytest.fixture
def pair():
    return [gatesynth.landscape(r=r, method="geodesic") for r in ("1/1.3", "1/3")]


@pytest.mark.parametrize("draw", [top_view, surface])
def test_the_horizontal_axis_is_xx(draw, pair):
    trace = draw(pair[1]).data[0]
    near = np.abs(trace.x) <= np.pi / 4
    # Along XX the cost is exactly |a| / r.
    assert trace.z[20][near] == pytest.approx(3 * np.abs(trace.x[near]))


@pytest.mark.parametrize("draw", [top_view, surface])
def test_panels_share_one_scale(draw, pair):
    figure = draw(pair)
    coloured = [trace for trace in figure.data if trace.type in ("heatmap", "surface")]
    assert [trace.coloraxis for trace in coloured] == ["coloraxis"] * 2
    assert (figure.layout.coloraxis.cmin, figure.layout.coloraxis.cmax) == (0, pair[1].cost.max())
    titles = [f"r = {r}, global phase counted" for r in ("1/1.3", "1/3")]
    assert [note.text for note in figure.layout.annotations] == titles


@pytest.mark.parametrize("preset", ["paper", "one-qubit"])
@pytest.mark.parametrize("method", ["maxplus", "geodesic"])
def test_every_layer_has_a_name(preset, method):
    result = gatesynth.landscape(preset=preset, method=method)
    assert set(result.grids) == {"cost", *result.layers}


def differences(results):
    frames = [Frame(each.x, each.y, each.grids) for each in results]
    return comparison.differences([each.request for each in results], frames)


def test_the_difference_is_the_later_less_the_first(pair):
    (panel,), scale = differences(pair)
    assert panel.values[20, 30] == pytest.approx((3 - 1.3) * np.pi / 4)
    assert scale.low == -scale.high


def test_a_difference_leaves_out_the_gates_that_either_panel_cannot_make(pair):
    # XI, IX and ZZ cannot make a small turn about XX.
    requests = [pair[0].request, LandscapeRequest.parse(controls="XI,IX,ZZ")]
    axis = np.array([-0.3, 0, 0.3])
    frames = [Frame(axis, axis, {"cost": np.full((3, 3), cost)}) for cost in (1.0, 3.0)]
    for order in (1, -1):
        (panel,), _ = comparison.differences(requests[::order], frames[::order])
        assert panel.values[1, 1] == 2 * order and np.isnan(panel.values[1, 2])
        assert panel.grey[1].tolist() == [True, False, True] and "impossible" in panel.grey_means


def test_cuts_run_through_the_point(pair):
    request, frame = pair[1].request, Frame(pair[1].x, pair[1].y, pair[1].grids)
    along_a, _, along_b, bound = cuts_figure(request, frame, through=(np.pi / 4, 0)).data
    assert along_a.y[30] == along_b.y[20] == pytest.approx(3 * np.pi / 4)
    assert along_a.y[20] == 0
    assert (bound.y <= along_b.y).all()


def test_each_frame_holds_its_own_landscape(pair):
    frames = panels_of(pair)
    figure = animation(frames, scale_of(frames), "")
    at_cnot = [[trace.z[20][30] for trace in frame.data] for frame in figure.frames]
    assert at_cnot == pytest.approx(np.pi / 4 * np.array([[1.3, 1.3], [3, 3]]))


def test_the_methods_can_be_subtracted_and_so_can_other_grids(pair):
    relaxed = gatesynth.landscape(r="1/3")
    (panel,), _ = differences([pair[1], relaxed])
    assert panel.title == "V(Max-plus (paper)) − C₀(Geodesic)"
    # Four steps of XX overshoot by 0.8 − π/4.
    value = 2.4 + 40 * (1 - np.cos(0.8 - np.pi / 4))
    assert panel.values[20, 30] == pytest.approx(value - 3 * np.pi / 4)
    uneven = Frame(np.array([-np.pi / 2, 0.01, np.pi / 4]), np.zeros(1), {"cost": np.ones((1, 3))})
    frames = [Frame(pair[1].x, pair[1].y, pair[1].grids), uneven]
    (panel,), _ = comparison.differences([each.request for each in pair], frames)
    assert panel.x == pytest.approx([-np.pi / 2, np.pi / 4])
    assert panel.values[0, 1] == pytest.approx(1 - 3 * np.pi / 4)


def test_frames_keep_their_uneven_axes_and_explain_their_marks():
    x, y = np.array([-1.5, 0, 0.1, 1.5]), np.array([-1.5, 0.01, 1.5])
    frames = [Frame(x, y, {"cost": k * np.hypot(x, y[:, None])}) for k in (1, 2)]
    requests = [LandscapeRequest.parse(method=method) for method in ("maxplus", "geodesic")]
    figure = frames_figure(requests, frames, "penalty", pin=(np.pi / 4, 0))
    for trace, frame in zip(figure.select_traces({"type": "heatmap"}), frames, strict=True):
        assert (trace.x.tolist(), trace.y.tolist()) == (x.tolist(), y.tolist())
        assert trace.z == pytest.approx(frame.grids["cost"])
    assert figure.layout.coloraxis.cmax == pytest.approx(3 * np.sqrt(2))
    assert figure.layout.meta["caption"].count("class:") == 1
    assert "(π/4, 0)" in figure.layout.meta["caption"]
    bare = frames_figure(requests, frames, marks=False, pin=(9, 0))
    assert {trace.type for trace in bare.data} == {"heatmap", "contour"}
    assert "outlines" not in bare.layout.meta["caption"]


def test_a_window_names_its_gate_and_its_stretch_and_fills_the_colours():
    request = LandscapeRequest.parse(through="CNOT", x_range="0,0.2", y_range="-0.01,0.01")
    x, y = request.plane.axes(3)
    layout = frames_figure([request], [Frame(x, y, {"cost": 3 + x + 0 * y[:, None]})]).layout
    assert (layout.xaxis.range, layout.yaxis.range) == ((0, 0.2), (-0.01, 0.01))
    assert "stretched 10×" in layout.yaxis.title.text
    assert layout.annotations[0].text.replace("<br>", " ") == (
        "Relaxed cost V, through CNOT, global phase ignored"
    )
    assert (layout.coloraxis.cmin, layout.coloraxis.cmax) == (3, 3.2)
