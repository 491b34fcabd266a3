"""Gates are followed through every page and method, and each keeps its cost on the way."""

from typing import NamedTuple

import pytest
from playwright.sync_api import expect

from tests.browser.driving import card, fill, metric, query_of, settle, wait_until


class Stop(NamedTuple):
    """A method, the point of its map at which the gate lies, and what every page has to show."""

    method: str
    point: tuple[str, str]
    label: str
    cost: str
    phase: str = "counted"


C0, V = "Cost C₀, best found", "Relaxed cost V"
ISWAP, XX = ("-pi/4", "-pi/4"), ("pi/4", "0")
# For exp(-iπ/4·XX), C₀ = 1.3·π/4. Four steps of 0.2 cost 1.04, and their penalty is 0.004.
JOURNEYS = {
    "iswap": [
        Stop("Max-plus (paper)", ISWAP, V, "6.20"),
        Stop("Gate count", ISWAP, "CNOT count", "2", "ignored"),
        Stop("Geodesic", ISWAP, C0, "3.53"),
    ],
    "xx": [
        Stop("Max-plus (paper)", XX, V, "1.04"),
        Stop("Gate count", XX, "CNOT count", "1", "ignored"),
        Stop("Geodesic", XX, C0, "1.02"),
        Stop("Least time", ("0", "pi/4"), "Time T, best found", "1.36"),
    ],
}


def go_to(page, name):
    page.locator(".st-key-navigation").get_by_role("link", name=name).click()
    title = "How hard is a quantum gate" if name == "Explore" else name
    expect(page.get_by_role("heading", name=title, level=1)).to_be_visible()
    settle(page)


def pin(page, point):
    for name, text in zip("ab", point, strict=True):
        if query_of(page).get(name) != text:
            fill(page, f"Point {name}", text)
            wait_until(lambda name=name, text=text: query_of(page).get(name) == text)


def check_card(page, stop):
    """Returns the range of the true minimum, as the card gives it."""
    pin(page, stop.point)
    expect(page.locator(".gs-card").first).to_contain_text("pinned")
    if stop.label != V:  # V is read from the map's own sequences.
        expect(card(page, "words")).to_contain_text("Solved for this point")
    expect(card(page)).to_have_text(stop.cost)
    expect(card(page, "phase")).to_have_text(stop.phase)
    return card(page, "range").inner_text()


def follow(page, stop):
    """From Explore to Compare, and back through Explore to Synthesize."""
    page.get_by_role("radio", name=stop.method).click()
    expect(page.locator(".gs-card")).to_contain_text(stop.label)
    if stop.method == "Least time":  # Its axes are others, so the old point is another gate.
        wait_until(lambda: "a" not in query_of(page))
        expect(page.locator(".gs-card")).not_to_contain_text("pinned")
    proven = check_card(page, stop)
    go_to(page, "Compare")
    assert check_card(page, stop) == proven
    go_to(page, "Explore")
    page.get_by_role("button", name="Open in Synthesize").click()
    expect(metric(page, stop.label)).to_have_text(stop.cost)
    expect(metric(page, "Global phase")).to_have_text(stop.phase)
    if stop.label != V:
        expect(page.get_by_text(proven.removesuffix(".")).first).to_be_visible()


def test_iswap_keeps_its_cost_and_cnot_does_not_inherit_its_phase(visit):
    stop = JOURNEYS["iswap"][-1]
    page = visit("/?method=geodesic&a={}&b={}".format(*stop.point))
    follow(page, stop)
    expect(page.get_by_text("With the global phase ignored, C₀ is 2.81")).to_be_visible()
    box = page.get_by_role("textbox", name="Or type or paste one")
    box.fill("CNOT")
    box.press("Control+Enter")
    expect(metric(page, C0)).to_have_text("2.83")
    expect(metric(page, "Global phase")).to_have_text("ignored")


@pytest.mark.slow
@pytest.mark.parametrize("stops", JOURNEYS.values(), ids=JOURNEYS)
def test_a_gate_has_one_cost_on_every_page_by_every_method(visit, stops):
    page = visit("/?a={}&b={}".format(*stops[0].point))
    for stop in stops:
        follow(page, stop)
        go_to(page, "Explore")
