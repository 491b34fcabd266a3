"""Every page draws with the plotly.js of the Python package, and with no other."""

from playwright.sync_api import expect
from plotly.offline import get_plotlyjs_version

from tests.browser.driving import chart, wait_for_chart, wait_until


def test_charts_and_the_map_share_one_plotly_and_a_chart_follows_its_place(visit):
    fetched = []
    page = visit("/Synthesize", before=lambda p: p.on("request", lambda r: fetched.append(r.url)))
    wide = chart(page).bounding_box()["width"]
    page.set_viewport_size({"width": 1000, "height": 720})
    wait_until(lambda: chart(page).locator(".main-svg").first.bounding_box()["width"] < 0.8 * wide)

    page.get_by_role("link", name="Explore").click()
    wait_for_chart(page, "map")
    assert page.evaluate("Plotly.version") == get_plotlyjs_version()
    assert sum("plotly" in url.lower() for url in fetched) == 1


def test_the_map_is_drawn_even_if_plotlys_address_fails(visit):
    page = visit(
        "/", before=lambda p: p.route("**/plotly.min.js*", lambda r: r.fulfill(status=404))
    )
    expect(page.locator(".gs-map .hm image")).to_be_visible()
