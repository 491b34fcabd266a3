"""The website, built once from a wheel, with a saved sweep added, and opened from the disk."""

import math
import os
import re
import shlex
import subprocess
import sys
import zipfile
from html import unescape
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit
from urllib.request import url2pathname

import pytest
from hatchling.builders.wheel import WheelBuilder
from playwright.sync_api import expect

import gatesynth
from gatesynth import catalog
from gatesynth.cli.parser import parse
from gatesynth.course.contents import LESSONS
from gatesynth.engine import anchors, store
from gatesynth.engine.presets import PRESETS
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.export.files import save
from gatesynth.methods.table import METHODS
from tests.browser import driving
from tests.browser.static_host import serving

AXE = driving.ROOT / "node_modules" / "axe-core" / "axe.min.js"
SAVED_TITLE = "<img src=x onerror=alert(1)> & {{ 7 * 7 }}"
SAVED = {"method": "geodesic", "preset": "exchange"}
BUILD = """
import sys
from gatesynth.cli.main import main
from gatesynth.runtime.files import project_folder

assert main(sys.argv[1:]) == 0
assert project_folder().name == "_bundled"
assert "numba" not in sys.modules
"""
# A page on a disk may not fetch its own style sheets, which no default rule needs.
VIOLATIONS = """async () => {
    const found = await axe.run({ preload: false, iframes: false, resultTypes: ["violations"] });
    return found.violations.map(({ id, nodes }) => [id, nodes.map((node) => node.html)]);
}"""
KINDS = [
    "index.html",
    "glossary.html",
    "homework.html",
    "maps.html",
    "map-paper-geodesic.html#a=pi/4&b=pi/8",
    "compare-saved-1-1.html",
    "gates.html",
    "all-gates-couplings.html#pin=0,0,3",
    "all-gates-native.html#picture=chamber",
    "app.html",
    # The lessons share one renderer, so two of them stand for the rest in a quick run.
    *(
        pytest.param(f"{name}.html", marks=() if name in ("steer", "paper") else pytest.mark.slow)
        for name in LESSONS
    ),
]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    home = tmp_path_factory.mktemp("site")
    (wheel,) = WheelBuilder(str(driving.ROOT)).build(directory=str(home), versions=["standard"])
    with zipfile.ZipFile(wheel) as opened:
        opened.extractall(home / "installed")
    sweep = home / f"{SAVED_TITLE}.json"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GATESYNTH_CACHE", str(home / "cache"))
        save([gatesynth.landscape(r=r, **SAVED) for r in ("1/2", "1/3")], sweep)
        patch.setenv("PYTHONPATH", str(home / "installed"))
        folder = home / "courses" / "quantum 101"
        command = [sys.executable, "-c", BUILD, "site", "-o", folder, "--add", sweep]
        subprocess.run(command, cwd=home, check=True)
    return folder


@pytest.fixture
def open_page(chromium, site):
    """`open_page(address)`. A test fails on an error in a script, or on a request that fails."""
    page, problems = driving.new_page(chromium, reduced_motion="reduce"), []
    own = ("file:", "data:", "blob:", "http://127.0.0.1:")
    page.on("request", lambda request: request.url.startswith(own) or problems.append(request.url))
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(str(error)))

    def go(address):
        page.goto(address if "://" in address else f"{site.as_uri()}/{address}")
        if address.startswith(("map-", "compare-", "gates", "all-gates")):
            page.locator(".main-svg").first.wait_for()
        return page

    yield go
    page.context.close()
    assert not problems


def state_of(address):
    return dict(parse_qsl(urlsplit(address).fragment))


def costs_on(page):
    return [float(text) for text in page.locator(".gs-cost").all_inner_texts()]


def test_every_shipped_preset_and_method_has_a_map(site):
    shipped = {store.key(request) for request in catalog.shipped_requests()}
    for preset in PRESETS:
        assert list(site.glob(f"map-{preset}-*.html"))
        for method in METHODS:
            try:
                request = LandscapeRequest.parse(preset=preset, method=method)
            except gatesynth.InputError:
                continue
            ships = store.key(anchors.at_own_ratio(request)) in shipped
            assert (site / f"map-{preset}-{method}.html").exists() == ships


def test_every_link_is_relative_and_leads_to_a_file_and_every_page_is_linked(site):
    linked = set()
    for page in site.glob("*.html"):
        for tag, address in re.findall(
            r'<(\w+)[^<>]* (?:href|src)="([^"]+)"', page.read_text("utf-8")
        ):
            parts = urlsplit(unescape(address))
            if parts.scheme:
                assert tag == "a" or parts.scheme == "data", (page.name, address)
            elif parts.path:
                assert not parts.path.startswith(("/", "..")), (page.name, address)
                assert (site / parts.path).is_file(), (page.name, address)
                linked.add(parts.path)
    assert {page.name for page in site.glob("*.html")} - linked == {"keeper.html"}


def test_the_site_is_small_and_the_first_lesson_is_light(site, open_page):
    assert sum(path.stat().st_size for path in site.rglob("*")) < 40e6
    page, loaded = open_page("index.html"), []
    page.on("request", lambda request: loaded.append(url2pathname(urlsplit(request.url).path)))
    page.get_by_role("link", name="Start the course").click()
    expect(page.get_by_role("heading", level=1)).to_be_focused()
    page.wait_for_load_state()
    assert page.title().startswith(LESSONS["steer"].title)
    assert 30e3 < sum(Path(path).stat().st_size for path in loaded) < 300e3


def test_a_link_opens_a_view_with_the_librarys_numbers_and_a_command_for_it(open_page):
    page = open_page("map-exchange-maxplus.html#r=1/2&a=pi/4&b=-pi/8")
    expected = gatesynth.landscape(preset="exchange", r="1/2")
    # The map takes the best word of all its solves, which may be a little better than this one's.
    cost = expected.at(math.pi / 4, -math.pi / 8).cost
    assert 0.95 * cost < costs_on(page)[0] <= cost + 1e-4
    to_app = page.get_by_role("link", name="open this view in your app").get_attribute("href")
    options = dict(parse_qsl(urlsplit(to_app).query))
    assert float(options.pop("a")) == pytest.approx(math.pi / 4) and options.pop("b")
    assert LandscapeRequest.parse(**options) == expected.request
    flags = vars(parse(shlex.split(page.locator("pre").last.inner_text())[1:]))
    given = {name: flags[name] for name in LandscapeRequest.option_names() if flags.get(name)}
    assert LandscapeRequest.parse(**given) == expected.request


def test_every_edit_goes_into_the_link_and_on_to_the_next_method(open_page):
    page = open_page("map-paper-geodesic.html")
    page.get_by_role("link", name="1/4", exact=True).click()
    expect(page.locator(".gs-ratio")).to_have_text("1/4")
    page.get_by_role("slider").press("ArrowRight")
    page.get_by_label("Layer").select_option("lower_bound")
    page.get_by_role("button", name="Gates").click()
    page.locator(".gs-pane").press("ArrowUp")
    expect(page.locator(".gs-spoken")).to_contain_text("Pinned")
    state, spoken = state_of(page.url), page.locator(".gs-spoken").text_content()
    assert state.keys() == {"r", "a", "b", "layer", "marks"} and state["r"] != "1/4"
    page.reload()
    expect(page.locator(".gs-spoken")).to_have_text(spoken)
    assert state_of(page.url) == state
    assert state_of(page.get_by_role("link", name="Max-plus").get_attribute("href")) == state


def test_a_link_that_makes_no_sense_opens_the_nearest_view_that_is_true(open_page):
    page = open_page("map-paper-count.html#tolerance=1e-30&a=99&b=0&layer=constructor&view=surface")
    state = state_of(page.url)
    assert state.keys() == {"tolerance", "a", "b"}
    assert float(state["a"]) == pytest.approx(math.pi / 2) and float(state["tolerance"]) > 1e-30
    page.evaluate("location.hash = 'tolerance=<b>&a=1/0'")
    page.wait_for_url(lambda address: "a" not in state_of(address))


def test_a_saved_sweep_shows_its_own_numbers_side_by_side_and_its_name_as_text(open_page):
    page = open_page("compare-saved-1-1.html#ratios=1/3,1/2&a=pi/4&b=pi/4")
    expect(page.get_by_role("heading", level=1)).to_have_text(SAVED_TITLE)
    saved = [gatesynth.landscape(r=r, **SAVED).at("pi/4", "pi/4").cost for r in ("1/3", "1/2")]
    assert costs_on(page) == [float(f"{cost:.3g}") for cost in saved]


def test_the_table_has_the_librarys_numbers(site):
    row = (site / "gates.html").read_text("utf-8").partition('"row">CNOT<')[2]
    cost, bound = map(float, re.findall(r"<td>([\d.]+) <small>≥? ?([^<]+)", row)[3])
    expected = gatesynth.synthesize("CNOT", r="1/3", phase="free")
    assert cost == pytest.approx(expected.cost, abs=5e-4)
    assert 0 <= expected.lower_bound - bound < 1e-3


def test_it_works_under_a_sub_path_in_a_frame_that_is_denied_all_storage(site, open_page):
    home = site.parents[1]
    (home / "frame.html").write_text(
        '<link rel="icon" href="data:,"><iframe src="courses/quantum%20101/" '
        'sandbox="allow-scripts" width="1000" height="700"></iframe>'
    )
    with serving(home) as address:
        frame = open_page(f"{address}/frame.html").frame_locator("iframe")
        frame.get_by_role("link", name="Start the course").click()
        expect(frame.get_by_label("Your answer")).to_be_visible()
        frame.get_by_role("button", name="Dark theme").click()
        expect(frame.locator("html")).to_have_attribute("data-theme", "dark")
        frame.get_by_role("link", name="Compare").click()
        frame.locator(".gs-pane").first.press("ArrowUp")
        expect(frame.locator(".gs-spoken")).to_contain_text("Pinned")


@pytest.fixture(scope="module")
def axe():
    if not AXE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("axe-core needs `npm install`.")
    return AXE.read_text("utf-8")


@pytest.mark.parametrize("address", KINDS)
def test_no_page_breaks_a_rule_of_axe_in_either_theme_or_overflows_a_phone(axe, open_page, address):
    page = open_page(address)
    if address == "homework.html":
        page.get_by_label("Your student ID").fill("007")
        page.keyboard.press("Enter")
    page.evaluate("document.querySelectorAll('details:not(.gs-menu)').forEach(d => d.open = true)")
    page.evaluate(axe)
    assert page.evaluate(VIOLATIONS) == []

    page.get_by_role("button", name="Dark theme").click()
    expect(page.locator("body")).to_have_css("background-color", "rgb(16, 21, 28)")
    # WCAG asks that nothing scroll sideways at this width.
    page.set_viewport_size({"width": 320, "height": 700})
    expect(page.locator("html")).to_have_js_property("scrollWidth", 320)
    assert page.evaluate(VIOLATIONS) == []
