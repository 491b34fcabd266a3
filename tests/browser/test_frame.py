"""What the pages share: their contrast and structure in both themes, and their dialogs."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import ROOT, query_of, settle, wait_for_chart, wait_until

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"


def violations(page):
    settle(page)
    page.wait_for_function("document.getAnimations().length === 0")
    found = page.evaluate("axe.run().then((report) => report.violations)")
    return [(each["id"], node["html"]) for each in found for node in each["nodes"]]


@pytest.mark.slow
@pytest.mark.skipif(not AXE.exists(), reason="It needs axe-core, from npm.")
@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_on_explore_a_question_and_synthesize(visit, theme):
    page = visit("/", color_scheme=theme)
    page.add_script_tag(path=AXE)
    assert violations(page) == []
    page.get_by_text("Which r makes iSWAP").click()
    wait_for_chart(page, "question")
    assert violations(page) == []
    page.keyboard.press("Escape")
    wait_until(lambda: query_of(page) == {})
    expect(page.get_by_role("dialog")).to_have_count(0)
    page.get_by_role("link", name="Synthesize").click()
    wait_for_chart(page, "pulse-timeline")
    assert violations(page) == []
    page.get_by_role("radio", name="Counted").click()
    expect(page.get_by_role("button", name="Ignore the global phase")).to_be_visible()
    assert violations(page) == []
