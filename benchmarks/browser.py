"""The app in Chromium, on loopback: against a bare Streamlit page, and under ten visitors."""

import statistics
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

import psutil
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.measuring import Row
from gatesynth import engine
from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.live.scene import Panel
from gatesynth.plots.landscape import frames_figure
from tests.browser import driving

_RATIOS = ("1/1.3", "1/3")
_COLD_SERVERS = 3
_VISITS = 3
_REDRAWS = 6
_VIEWERS, _SOLVERS = 8, 2
_CROWD_ROUNDS = 4

# The same map, ready-made and with no card, and one field that swaps them.
_BARE_PAGE = """
from pathlib import Path

import plotly.io
import streamlit as st


@st.cache_resource
def figure(ratio, name):
    return plotly.io.read_json(Path(__file__).with_name(f"{ratio.replace('/', '_')}-{name}.json"))


st.set_page_config(layout="wide")
ratio = st.sidebar.text_input("Cost ratio r", "1/1.3")
st.plotly_chart(figure(ratio, st.query_params["view"]))
"""
# Resolves to the browser's clock, once a chart is drawn from a grid that has this peak.
_PAINTED = """(peak) => new Promise((resolve) => {
    const shows = (plot) => plot._fullData?.[0]?.z && plot.querySelector(".colorbar")
        && Math.abs(Math.max(...plot._fullData[0].z.map((row) => Math.max(...row))) - peak) < 1e-6;
    const look = () => [...document.querySelectorAll(".js-plotly-plot")].some(shows)
        ? requestAnimationFrame(() => resolve(performance.now())) : setTimeout(look, 5);
    look();
})"""


def redraw() -> list[Row]:
    """Median seconds to the first chart and to a redraw, for the app and the bare page in turn."""
    rows: list[Row] = []
    with _browser() as (browser, folder):
        for view, label in (("top", "top view"), ("surface", "surface")):
            scripts = {"app": driving.ROOT / "app.py", "bare": _write_bare_page(folder, view)}
            times: dict[str, dict[str, list[float]]] = {}
            for _ in range(_COLD_SERVERS):
                for name, script in scripts.items():
                    with driving.Server(folder, script) as server:
                        for work, seconds in _timed_visits(browser, server, view):
                            times.setdefault(work, {}).setdefault(name, []).append(seconds)
            for work, found in times.items():
                app, bare = (statistics.median(found[name]) for name in scripts)
                figures = {"app (s)": app, "bare page (s)": bare, "ratio": app / bare}
                rows.append({"work": work, "figures": label, **figures})
    return rows


def crowd() -> list[Row]:
    """Eight visitors redraw presets, in turn and all at once, alone and while two more solve."""
    with _browser() as (browser, folder), driving.Server(folder) as server:
        pages = [driving.new_page(browser) for _ in range(_VIEWERS + _SOLVERS)]
        for page in pages:
            page.goto(f"{server.url}/?view=top")
            driving.wait_for_chart(page)
        viewers, solvers = pages[:_VIEWERS], pages[_VIEWERS:]
        rows = [
            _crowd_row(server, viewers, solving, together)
            for together in (1, _VIEWERS)
            for solving in ([], solvers)
        ]
        if "Traceback" in server.log.read_text("utf-8"):
            raise RuntimeError(server.log.read_text("utf-8"))
        return rows


def _timed_visits(
    browser: Browser, server: driving.Server, view: str
) -> Iterator[tuple[str, float]]:
    for visit in range(_VISITS):
        page = driving.new_page(browser)
        page.goto(f"{server.url}/?view={view}", wait_until="commit")
        painted = page.evaluate(_PAINTED, _peak(_RATIOS[0]))
        yield f"first chart, {'warm' if visit else 'cold'} server", painted / 1000
        server.wait_until_idle()
        if visit == _VISITS - 1:
            for turn in range(1, _REDRAWS + 1):
                started = _ask(page, _RATIOS[turn % 2])
                painted = page.evaluate(_PAINTED, _peak(_RATIOS[turn % 2]))
                yield "cached view redrawn", (painted - started) / 1000
        page.context.close()


def _crowd_row(
    server: driving.Server, viewers: list[Page], solvers: list[Page], together: int
) -> Row:
    latencies, asked = [], 0
    with _peak_memory(server) as peak:
        for turn in range(1, _CROWD_ROUNDS + 1):
            ratio = _RATIOS[turn % 2]
            for first in range(0, len(viewers), together):
                group = viewers[first : first + together]
                for viewer in group:
                    _type(viewer, ratio)
                    watch = f"(given) => {{ window.painted = ({_PAINTED})(given); }}"
                    viewer.evaluate(watch, _peak(ratio))
                for solver in solvers:
                    if not solver.get_by_role("button", name="Cancel").count():
                        asked += 1
                        # Beyond the slider's end, so that it needs a solve.
                        _ask(solver, f"{1.1 + together / 50 + asked / 1000:.3f}")
                        solver.get_by_role("button", name="Cancel").wait_for()
                for viewer in group:
                    viewer.keyboard.press("Enter")
                waited = "async () => (await window.painted - window.asked) / 1000"
                latencies += [viewer.evaluate(waited) for viewer in group]
        for solver in solvers:
            solver.get_by_role("button", name="Cancel").wait_for(state="hidden")
    alerts = '[data-testid="stException"], [data-testid="stAlertContentError"]'
    return {
        "viewers": len(viewers),
        "redrawing at once": together,
        "solving": len(solvers),
        "solves": asked,
        "median redraw (s)": statistics.median(latencies),
        "slowest redraw (s)": max(latencies),
        "errors": sum(page.locator(alerts).count() for page in (*viewers, *solvers)),
        "peak memory, server and workers (MB)": peak[0] / 1e6,
    }


def _ask(page: Page, ratio: str) -> float:
    """Enter a value of r, and return the browser's clock."""
    _type(page, ratio)
    page.keyboard.press("Enter")
    return page.evaluate("window.asked")


def _type(page: Page, ratio: str) -> None:
    """Type a value of r on a page that has come to rest. The next key sets `window.asked`."""
    driving.settle(page)
    field = page.get_by_role("textbox", name="Cost ratio r")
    field.fill(ratio)
    page.evaluate("() => new Promise((resolve) => requestIdleCallback(resolve, {timeout: 2000}))")
    field.evaluate("(field) => field.onkeydown = () => { window.asked = performance.now(); }")


@cache
def _panel(ratio: str) -> Panel:
    landscape = engine.solve(LandscapeRequest.parse(r=ratio))
    return Panel(landscape.request, [anchor.sheet for anchor in anchors.at_hand(landscape)])


@cache
def _peak(ratio: str) -> float:
    return float(_panel(ratio).frame().grids["cost"].max())


def _write_bare_page(folder: Path, view: str) -> Path:
    for ratio in _RATIOS:
        panel = _panel(ratio)
        figure = frames_figure([panel.request], [panel.frame()], surface=view == "surface")
        figure.write_json(folder / f"{ratio.replace('/', '_')}-{view}.json")
    (folder / "bare.py").write_text(_BARE_PAGE, "utf-8")
    return folder / "bare.py"


@contextmanager
def _browser() -> Iterator[tuple[Browser, Path]]:
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = driving.launch(playwright)
        yield browser, Path(folder)
        browser.close()


@contextmanager
def _peak_memory(server: driving.Server) -> Iterator[list[int]]:
    peak, done = [0], threading.Event()

    def sample() -> None:
        while not done.wait(0.2):
            with suppress(psutil.NoSuchProcess):
                processes = [server.process, *server.workers()]
                peak[0] = max(peak[0], sum(process.memory_info().rss for process in processes))

    threading.Thread(target=sample, daemon=True).start()
    try:
        yield peak
    finally:
        done.set()
