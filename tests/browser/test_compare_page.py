import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser import driving
from tests.browser.driving import (
    card,
    drawn,
    hold_slider,
    map_of,
    pixel_at,
    query_of,
    value_at,
    wait_for_chart,
    wait_until,
)

AXE = driving.ROOT / "node_modules" / "axe-core" / "axe.min.js"


def test_each_panel_has_its_slider_under_one_scale_and_one_crosshair(visit):
    page = visit("/Compare?method=geodesic")
    hold_slider(page, 1, panel=0)
    page.mouse.up()
    driving.next_frame(page)
    assert [value_at(page, np.pi / 4, 0, k) for k in (0, 1)] == pytest.approx(
        [10 * np.pi / 4, 3 * np.pi / 4]
    )
    tops = page.locator(".gs-map").evaluate_all("(maps) => maps.map((map) => map.data[0].zmax)")
    assert tops == [map_of(page, 0)[2].max()] * 2
    wait_until(lambda: query_of(page).get("ratios") == "1/10, 1/3")

    page.mouse.click(*pixel_at(page, np.pi / 5, 0, panel=1))
    expect(page.locator(".gs-cross:not([hidden])")).to_have_count(2)
    expect(card(page, panel=0)).to_have_text(f"{10 * np.pi / 5:.2f}")
    expect(card(page, panel=1)).to_have_text(f"{3 * np.pi / 5:.2f}")
    wait_for_chart(page, "point-ratios")
    ratios, costs = (np.array(drawn(page, "point-ratios", attribute=axis)) for axis in "xy")
    assert costs == pytest.approx(np.pi / 5 / ratios)

    page.get_by_role("radio", name="Method").click()
    expect(page.locator(".gs-title")).to_contain_text(["Geodesic", "Max-plus"])
    expect(page.get_by_role("slider", name="Cost ratio r")).to_have_count(1)
    expect(driving.slider(page)).to_have_attribute("aria-valuetext", "1/10")


def test_one_camera_turns_both_surfaces_and_outlasts_a_new_r(visit):
    page = visit("/Compare?view=surface")

    def eyes():
        script = "(all) => all.map((plot) => plot._fullLayout.scene._scene.getCamera().eye)"
        found = page.locator(".gs-surface").evaluate_all(script)
        return np.array([[eye[axis] for axis in "xyz"] for eye in found])

    first = eyes()
    box = page.locator(".gs-surface").first.bounding_box()
    page.mouse.move(box["x"] + 150, box["y"] + 150)
    page.mouse.down()
    page.mouse.move(box["x"] + 260, box["y"] + 170, steps=3)
    page.mouse.up()
    wait_until(lambda: np.abs(eyes() - first).max(axis=1).min() > 0.3)
    wait_until(lambda: np.allclose(*eyes(), atol=0.01), seconds=30)
    turned = eyes()
    driving.fill(page, "Values of r", "1/2, 1/4")
    expect(driving.slider(page, 1)).to_have_attribute("aria-valuetext", "1/4")
    assert np.allclose(eyes(), turned, atol=0.01)


def test_a_sweep_plays_to_the_end_and_settings_follow_to_another_page(visit):
    page = visit("/Compare?method=geodesic&vary=controls&controls2=IX,IZ,XI,ZI,XX")
    page.get_by_role("button", name="Play a sweep over r").click()
    wait_until(lambda: query_of(page).get("r") == "1/10")
    assert value_at(page, np.pi / 4, 0) == pytest.approx(10 * np.pi / 4)

    page.get_by_role("link", name="Explore").click()
    wait_for_chart(page, "map")
    expect(page.get_by_role("radio", name="Geodesic")).to_be_checked()
    wait_until(lambda: query_of(page) == {"method": "geodesic", "r": "1/10"})
    page.get_by_role("link", name="Compare").click()
    expect(page.get_by_role("radio", name="Hamiltonians")).to_be_checked()


def test_the_ladders_slider_brings_v_to_c0_and_stays_in_the_link(visit):
    page = visit("/Compare?vary=method&show=ladder&rung=1", chart=False)
    slider, error = page.get_by_role("slider"), page.locator("figcaption strong").last
    expect(page.locator("figcaption")).to_contain_text("blend 2")
    before = float(error.inner_text().rstrip("%"))
    slider.press("End")
    wait_until(lambda: query_of(page).get("rung") == slider.get_attribute("max"))
    assert float(error.inner_text().rstrip("%")) < min(3, before / 3)


@pytest.mark.slow
@pytest.mark.skipif(not AXE.exists(), reason="axe-core needs `npm install`.")
@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_no_fault_on_compare_or_pruning(visit, theme):
    def faults():
        page.add_script_tag(path=AXE)
        return page.evaluate("axe.run().then((found) => found.violations.map(({ id }) => id))")

    page = visit("/Compare?a=pi/4", color_scheme=theme)
    wait_for_chart(page, "point-ratios")
    assert faults() == []
    page.get_by_role("link", name="Pruning").click()
    wait_for_chart(page, "time")
    assert faults() == []
