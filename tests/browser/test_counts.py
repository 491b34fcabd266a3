import numpy as np
import pytest
from playwright.sync_api import expect

import gatesynth
from gatesynth.export.files import export
from tests.browser.driving import card, map_of, next_frame, pixel_at, query_of, wait_until


def drag_tolerance(page, position, panel=0):
    """Drag with the mouse, and keep hold. Returns the tolerance on show."""
    slider = page.get_by_role("slider", name="Tolerance").nth(panel)
    box, now = slider.bounding_box(), float(slider.input_value())
    left, width, height = box["x"] + 8, box["width"] - 16, box["y"] + box["height"] / 2
    page.mouse.move(left + now * width, height)
    page.mouse.down()
    page.mouse.move(left + position * width, height, steps=4)
    next_frame(page)
    return float(slider.get_attribute("aria-valuetext"))


def test_dragging_the_tolerance_gives_the_counts_of_a_fresh_solve_without_the_server(visit):
    calls = []
    page = visit(
        "/?method=count&preset=one-qubit",
        before=lambda page: page.on("websocket", lambda s: s.on("framesent", calls.append)),
    )
    page.wait_for_load_state("networkidle")
    calls.clear()
    tolerance = drag_tolerance(page, 0.8)
    x, _, z = map_of(page)
    assert 0.02 < tolerance < 0.03 and not calls
    options = {"preset": "one-qubit", "tolerance": tolerance, "resolution": len(x)}
    assert np.array_equal(z, gatesynth.landscape(method="count", **options).cost)
    traces = page.locator(".gs-map").evaluate("(plot) => plot.data.map((t) => [t.type, t.zsmooth])")
    assert traces == [["heatmap", False]]
    page.mouse.up()
    wait_until(lambda: query_of(page).get("tolerance") == str(tolerance))

    page.mouse.click(*pixel_at(page, np.pi / 8, 0))
    expect(card(page, "words")).to_contain_text("Solved for this point")
    expect(card(page)).to_have_text("1")
    expect(page.get_by_role("img", name="The circuit: H, T, H")).to_be_visible()

    page.get_by_role("radio", name="Geodesic").click()
    expect(card(page, "timeline")).to_be_visible()
    expect(page.get_by_role("slider", name="Cost ratio r")).to_be_visible()


def test_a_count_beside_a_length_has_its_own_slider_and_colours(visit):
    page = visit("/Compare?method2=count")
    tolerance = drag_tolerance(page, 0.1)
    page.mouse.up()
    wait_until(lambda: query_of(page).get("tolerances") == f"0.1, {tolerance}")
    assert "ratios" not in query_of(page)
    tops = page.locator(".gs-map").evaluate_all("(plots) => plots.map((p) => p.data[0].zmax)")
    assert tops == [pytest.approx(map_of(page)[2].max()), 3.5]


def test_a_stand_alone_page_says_where_the_gates_never_reach(chromium, tmp_path):
    result = gatesynth.landscape(method="count", gates="H,S")
    (tmp_path / "page.html").write_bytes(export(result, ".html"))
    page = chromium.new_page()
    page.goto((tmp_path / "page.html").as_uri())
    expect(page.locator(".gs-status")).to_have_text("Grey: impossible with these gates")
    page.mouse.move(*pixel_at(page, np.pi / 8, 0))
    expect(card(page)).to_have_text("impossible")
    drag_tolerance(page, 0)
    assert np.isfinite(map_of(page)[2]).all()
    page.close()
