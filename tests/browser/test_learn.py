import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import PHONE, drawn, fill, metric, wait_for_chart


def test_a_lesson_follows_its_slider_and_reveals_its_answer(visit):
    page = visit("/Learn?lesson=4")
    assert max(drawn(page, "envelope", attribute="y")) == pytest.approx(1.5 + 1.224, abs=1e-3)
    page.get_by_role("slider", name="Steps").press("ArrowRight")
    expect(page.get_by_text("spell 81 words")).to_be_visible()
    page.wait_for_function(
        """() => document.querySelector(".st-key-chart-envelope .js-plotly-plot")
            ?._fullData?.[0].y.at(-1) < 2.001"""
    )
    expect(page.get_by_text("V dips below")).to_have_count(0)
    page.get_by_text("Show the answer").click()
    expect(page.get_by_text("V dips below")).to_be_visible()
    expect(page).to_have_url(re.compile(r"(?=.*length=4)(?=.*answer=4)"))


def test_the_calculator_on_a_phone(visit):
    page = visit("/Learn", **PHONE)
    page.get_by_role("radio", name="5 · The curse").click()
    expect(metric(page, "Hours: mesh")).to_have_text("1.695 × 10¹⁹")
    fill(page, "Mesh", "5")
    expect(metric(page, "Hours: mesh")).to_have_text("16,954")
    wait_for_chart(page, "work")
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")
