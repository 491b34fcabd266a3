"""The drive's strength, as a visitor drags it."""

import numpy as np
import pytest
from playwright.sync_api import expect

import gatesynth
from gatesynth import engine
from gatesynth.engine.requests import AnchorRequest
from tests.browser.driving import card, map_of, next_frame, pixel_at, query_of, wait_until

SMALL = {"preset": "driven-qubit", "resolution": 5}


def test_the_strength_slider_shows_only_pulses_that_keep_to_its_limits(visit, tmp_path):
    weak, strong = (gatesynth.landscape(strength=strength, **SMALL) for strength in (1, 2))
    engine.solve(AnchorRequest.parse(**SMALL))
    strong.save(tmp_path / "alone.html")
    page = visit("/?preset=driven-qubit&resolution=5")
    slider = page.get_by_role("slider", name="Drive strength")
    expect(page.locator(".gs-ready span")).to_have_count(7)
    assert (map_of(page)[2] <= weak.cost + 1e-5).all()
    for strength in ("1.4", "2"):
        slider.press("ArrowRight")
        wait_until(lambda wanted=strength: query_of(page).get("strength") == wanted)
    next_frame(page)
    times = map_of(page)[2]
    assert (times <= np.fmin(weak.cost, strong.cost) + 1e-5).all()
    assert (times >= strong.layers["lower_bound"]).all()
    assert times.mean() < 0.9 * weak.cost.mean()
    traces = page.locator(".gs-map").evaluate("({ data }) => data.map((t) => [t.type, t.zsmooth])")
    assert traces == [["heatmap", False]]

    # The drift alone makes exp(-iaZ) in the time a, and nothing is faster.
    page.mouse.move(*pixel_at(page, np.pi / 4, 0))
    expect(card(page)).to_have_text("0.785")
    expect(card(page, "words")).to_contain_text("This is the true minimum.")

    # A stand-alone page cannot solve, and so says what it lacks.
    alone = page.context.new_page()
    alone.goto((tmp_path / "alone.html").as_uri())
    slider, status = alone.get_by_role("slider", name="Drive strength"), alone.locator(".gs-status")
    expect(slider).to_have_attribute("aria-valuetext", "2")
    slider.press("ArrowLeft")
    expect(status).to_contain_text("Solved at strength 1:")
    assert map_of(alone)[2] == pytest.approx(weak.cost, rel=1e-6)
    slider.press("Home")
    expect(status).to_contain_text("Not solved at this strength")
    assert np.isnan(map_of(alone)[2]).all()
