"""The view of all gates, on its pages of the site and in the app."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import gatesynth
from gatesynth import site
from gatesynth.live import assets
from gatesynth.live.all_gates import Row
from gatesynth.site import all_gates, folder
from gatesynth.site.shipped import required
from gatesynth.ui.compare.all_gates import EXAMPLES
from tests.browser import driving


@pytest.fixture(scope="module")
def open_page(chromium, tmp_path_factory):
    home = tmp_path_factory.mktemp("all-gates")
    # The chart of the means plays no part here, and Plotly is slow to load.
    unused = {"assets/plotly.js": b"", "assets/charts.js": b""}
    folder.write(all_gates.files() | site._assets() | unused, home)
    page, errors = driving.new_page(chromium), []
    page.on("pageerror", lambda error: errors.append(str(error)))

    def go(name, state=""):
        page.goto(f"{home.as_uri()}/all-gates-{name}.html#{state}")
        page.locator(".gs-card").wait_for()
        return page

    yield go
    page.context.close()
    assert not errors


def numbers_in(locator):
    return [float(t.replace("−", "-")) for t in re.findall(r"−?\d[\d.]*", locator.inner_text())]


def test_between_two_anchors_the_statistics_are_those_of_the_repriced_gates(open_page):
    page = open_page("couplings", "r=1/3.5")
    paper, exchange = (Row.of(r, required).costs(1 / 3.5) for r in EXAMPLES["couplings"].requests)
    spread, gain = exchange.std(ddof=1), exchange - paper
    expected = [exchange.mean(), spread / 200**0.5, spread, gain.mean(), gain.std() / 200**0.5]
    assert numbers_in(page.locator(".gs-numbers").last) == pytest.approx(expected, abs=0.006)
    expect(driving.card(page, "place")).to_have_text(f"Random gate {np.argmax(paper)}")


def test_the_keys_pin_a_gate_which_is_spoken_and_kept_in_the_link(open_page):
    page = open_page("couplings", "r=1/3")
    page.locator(".gs-picture").first.press("Home")
    cnot = gatesynth.synthesize("CNOT", r="1/3").cost
    expect(page.locator(".gs-spoken")).to_contain_text(re.compile(f"Pinned: CNOT.*{cnot:.2f}"))
    assert page.url.endswith("#r=1/3&pin=0,1,0")
    page.reload()
    expect(driving.card(page, "place")).to_have_text("CNOT")
    expect(page.locator(".gs-ring:visible")).to_have_count(2)


def test_a_point_of_a_face_shows_its_class_and_its_count(open_page):
    page = open_page("native", "picture=chamber&pin=9,9,9")
    face = page.locator(".gs-row").nth(1).locator(".gs-picture canvas").nth(1)
    box = face.bounding_box()
    face.click(position={"x": box["width"] - 2, "y": box["height"] - 2})
    expect(driving.card(page, "place")).to_have_text("Class (π/4, π/4, π/4)")
    expect(driving.card(page)).to_have_text("6")  # SWAP takes six of rxx(π/4).


def test_gates_without_a_cost_are_counted_and_the_mean_says_what_it_covers(open_page):
    said = open_page("native").evaluate(
        f"""() => {{ {assets.script("all_gates.js")}
        const why = (gate) => (gate === 1 ? "impossible" : "unsolved");
        return statisticsText([1, NaN, 3, NaN, NaN], [0, 0, 0, 0, 0], why); }}"""
    )
    assert said[0] == "Mean of 2 gates: 2.0 ± 1.0"
    assert said[1][:2] == ["1 of 5: impossible", "2 of 5: unsolved"]
    assert said[1][-1].endswith("2.0 ± 1.0, over 2 gates")


@pytest.mark.slow
def test_in_the_app_a_pin_and_the_slider_go_into_the_link(visit):
    page = visit("/Compare?show=gates&method=geodesic&vary=controls")
    page.locator(".gs-picture").last.press("Home")
    page.wait_for_url(re.compile("pin="))
    driving.hold_slider(page, 0.5)
    page.mouse.up()
    page.wait_for_url(re.compile("[?&]r="))
    assert driving.query_of(page)["pin"] == "1,1,1"
    expect(driving.card(page, "place")).to_have_text("iSWAP")
