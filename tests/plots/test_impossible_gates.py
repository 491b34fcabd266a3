"""XI, IX and ZZ generate so(4), which holds YY but not XX. So only the column a = 0 can be made."""

import numpy as np
import pytest

import gatesynth
from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.export.html import result_html
from gatesynth.methods.gap import impossible_points
from gatesynth.model.free_gates import joint_closure
from gatesynth.model.membership import membership
from gatesynth.plots.captions import warnings
from gatesynth.plots.landscape import top_view

SMALL = {"controls": "XI,IX,ZZ", "resolution": 5, "extent": 0.4}


@pytest.mark.parametrize("options", [{"method": "maxplus", "steps": 3}, {"method": "geodesic"}])
def test_impossible_gates_have_no_value_on_any_map(options):
    result = gatesynth.landscape(**SMALL, **options)
    figure = top_view(result)
    colours, grey = figure.select_traces({"type": "heatmap"})
    assert (np.isnan(colours.z) == (result.x != 0)).all()
    assert (np.isnan(grey.z) == (result.x == 0)).all()
    key = figure.layout.annotations[-1].text.replace("<br>", " ")
    assert key == "Grey: impossible with these controls"

    sheet = result.request.solver.sheet(result.request, result.solution)
    frame = anchors.frame_of(result.request, [sheet])
    for layer in ("cost", "lower_bound"):
        assert (np.isnan(frame.grids[layer]) == (frame.x != 0)).all()

    first, *others = warnings(result.request, result.notes)
    assert first.startswith("20 of the map's 25 gates are impossible with these controls")
    assert not any("group" in text or "generate" in text for text in others)


def test_a_saved_page_warns_above_its_map():
    html = result_html(gatesynth.landscape(steps=3, **SMALL))
    assert html.index("25 gates are impossible") < html.index('class="gs-unstarted"')


@pytest.mark.parametrize("phase", ["exact", "free"])
@pytest.mark.parametrize(
    ("controls", "x", "y"),
    [
        ("XI,IX,ZZ", "XX", "YY"),
        ("XI,IX,ZZ", "XI", "YY"),
        ("XI,ZI", "IX", "YI"),
        ("ZI,IZ", "ZZ", "ZI"),
        ("XI+IX,ZI+IZ,ZZ", "XX+YY", "XI"),
        ("Z", "X", "Z"),
    ],
)
def test_the_quick_tests_agree_with_the_full_one(controls, x, y, phase):
    request = LandscapeRequest.parse(controls=controls, x=x, y=y, phase=phase, extent="pi")
    closure = joint_closure(request.system)
    expected = [
        [membership(closure, u, phase).outside for u in row] for row in request.plane.grid(9)
    ]
    assert impossible_points(request, request.plane.axes(9)).tolist() == expected
