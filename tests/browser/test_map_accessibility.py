"""The live map without a mouse or a screen: its summary, its keys, and its contrast."""

import re
from pathlib import Path

import numpy as np
import pytest
from playwright.sync_api import expect

import gatesynth

AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"
THEMES = {"light": ("#31333f", "#ffffff"), "dark": ("#e4e9ef", "#10151c")}


@pytest.fixture(scope="module")
def counts(chromium, tmp_path_factory):
    """The number of CNOTs in exp(-i(a·XX + b·YY)): 0 at the identity, and 2 at most."""
    path = tmp_path_factory.mktemp("map") / "map.html"
    gatesynth.landscape(method="count").save(path)
    page = chromium.new_page()
    page.goto(path.as_uri())
    return page


@pytest.fixture(scope="module")
def costs(chromium, tmp_path_factory):
    path = tmp_path_factory.mktemp("map") / "map.html"
    landscape = gatesynth.landscape(method="geodesic")
    landscape.save(path)
    page = chromium.new_page()
    page.goto(path.as_uri())
    return page, landscape


def test_a_map_has_a_summary(costs):
    page, landscape = costs
    summary = page.get_by_role("img", name="Map: Cost C₀").get_attribute("aria-label")
    assert "a from −π/2 to π/2" in summary
    assert "lowest value is 0, at (0, 0)" in summary
    highest = float(re.search(r"highest is ([\d.]+)", summary)[1])
    assert highest == pytest.approx(landscape.cost.max(), rel=0.02)


def test_the_keys_move_the_pin_and_it_is_announced(counts):
    pane, spoken = counts.get_by_role("application"), counts.locator("[aria-live=polite]")
    expect(pane).to_be_visible()
    expect(spoken).to_have_text("")
    pane.press("Enter")
    expect(spoken).to_contain_text("Pinned (π/8, π/4). CNOT count: 2.")
    for _ in range(2):
        pane.press("Shift+ArrowLeft")
    expect(spoken).to_contain_text("Pinned (0, π/4). CNOT count: 1.")
    pane.press("ArrowDown")
    expect(spoken).to_contain_text(f"Pinned (0, {np.pi / 4 - np.pi / 160:.4f})")
    pane.press("Escape")
    expect(spoken).to_have_text("No pin.")


def luminance(colour):
    parts = np.array([int(colour[k : k + 2], 16) for k in (1, 3, 5)]) / 255
    linear = np.where(parts <= 0.04045, parts / 12.92, ((parts + 0.055) / 1.055) ** 2.4)
    return linear @ [0.2126, 0.7152, 0.0722]


@pytest.mark.parametrize("theme", THEMES)
def test_text_and_lines_have_the_contrast_of_wcag_aa(costs, theme):
    (page, _), (ink, paper) = costs, THEMES[theme]
    live = Path(gatesynth.__file__).parent / "live"
    drawn = re.findall(r'= "(#\w{6})"', (live / "js" / "dom.js").read_text(encoding="utf-8"))
    framed = re.findall(r"--\w+: [^;]*(#\w{6})", (live / "live.css").read_text(encoding="utf-8"))
    assert (len(drawn), len(framed)) == (4, 2)
    for colour in drawn + framed:
        darker, lighter = sorted([luminance(colour), luminance(paper)])
        assert (lighter + 0.05) / (darker + 0.05) >= 3, colour

    if not AXE.exists():
        pytest.skip("Text is checked by axe-core: run npm install.")
    page.add_style_tag(content=f"body {{ color: {ink}; background: {paper} }}")
    page.add_script_tag(path=AXE)
    expect(page.locator(".gs-cost")).to_be_visible()
    found = page.evaluate("axe.run('.gs-live', { runOnly: ['wcag2a', 'wcag2aa', 'wcag21aa'] })")
    assert [(each["id"], each["nodes"][0]["html"]) for each in found["violations"]] == []
    assert "color-contrast" in [each["id"] for each in found["passes"]]
