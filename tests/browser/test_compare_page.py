import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser import driving
from tests.browser.driving import click_at, drawn, wait_for_chart, wait_until


def test_a_click_a_film_and_a_change_of_page(visit):
    page = visit("/Compare?method=geodesic")
    click_at(page, "maps", np.pi / 5, 0)
    wait_for_chart(page, "point")
    ratios, costs = (np.array(drawn(page, "point", attribute=axis)) for axis in "xy")
    assert costs == pytest.approx(np.pi / 5 / ratios)

    page.get_by_role("radio", name="Animation").click()
    wait_for_chart(page, "animation")
    driving.chart(page, "animation").locator(".updatemenu-button").first.click()
    wait_until(lambda: drawn(page, "animation")[20][30] == pytest.approx(5 * np.pi / 4))

    page.get_by_role("link", name="Explore").click()
    wait_for_chart(page, "top-view")
    expect(page.get_by_role("radio", name="Geodesic")).to_be_checked()
    page.wait_for_url(lambda url: url.endswith("/?method=geodesic"))
    page.get_by_role("link", name="Compare").click()
    wait_for_chart(page, "animation")
