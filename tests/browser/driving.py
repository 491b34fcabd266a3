"""Starting the app and driving it in Chromium, for tests, benchmarks and screenshots."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import psutil
from playwright.sync_api import expect

ROOT = Path(__file__).resolve().parents[2]
# The headless shell has no browser interface to draw, and so takes a third less time.
BROWSER_NAMES = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
# Long enough for a first solve to compile its kernels on a busy machine.
PATIENCE_MS = 180_000
LAPTOP = {"viewport": {"width": 1280, "height": 720}}
PHONE = {
    "viewport": {"width": 390, "height": 844},
    "user_agent": "Mozilla/5.0 (Linux; Android 14) Chrome/140.0 Mobile Safari/537.36",
    "has_touch": True,
    "is_mobile": True,
}


class Server:
    """`streamlit run` on a free port of loopback, with its cache and its log in `folder`."""

    def __init__(self, folder, script=ROOT / "app.py", port=None):
        self.cache, self.log = Path(folder) / "cache", Path(folder) / "server.log"
        self.port = port or free_port()
        self.url = f"http://localhost:{self.port}"
        command = [sys.executable, "-m", "streamlit", "run", str(script)]
        with self.log.open("wb") as log:
            self.process = psutil.Popen(
                [*command, f"--server.port={self.port}", "--server.headless=true"],
                cwd=ROOT,
                env=os.environ | {"GATESYNTH_CACHE": str(self.cache)},
                stdout=log,
                stderr=subprocess.STDOUT,
            )

    def __enter__(self):
        wait_until(lambda: self.process.poll() is not None or self.listening())
        assert self.process.poll() is None, self.log.read_text()
        return self

    def __exit__(self, *_):
        if self.process.poll() is None:
            self.process.kill()
            self.process.wait()

    def listening(self):
        return listening(self.process)

    def workers(self):
        return self.process.children()

    def wait_until_idle(self):
        """Until no worker is solving or compiling."""
        wait_until(lambda: all(worker.cpu_percent(0.5) < 5 for worker in self.workers()))


def listening(process):
    """The addresses on which a process listens."""
    sockets = process.net_connections()
    return [each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN]


def launch(playwright):
    path = next(filter(None, map(shutil.which, BROWSER_NAMES)))
    # Surfaces need WebGL, which without a graphics card is done in software.
    flags = ["--enable-unsafe-swiftshader", "--disable-quic"]
    return playwright.chromium.launch(executable_path=path, args=flags)


def new_page(browser, **context):
    page = browser.new_context(**(LAPTOP | context)).new_page()
    page.set_default_timeout(PATIENCE_MS)
    return page


def wait_until(condition, seconds=PATIENCE_MS / 1000):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "The condition never came to hold."
        time.sleep(0.05)
    return value


def chart(page, name=None):
    """The chart that `show_chart` drew under that name, or the page's first."""
    within = f".st-key-chart-{name} " if name else ""
    return page.locator(within + ".js-plotly-plot:visible").first


def wait_for_chart(page, name=None):
    chart(page, name).locator(".main-svg").first.wait_for()
    settle(page)


def settle(page):
    """Wait until the page's script has ended."""
    expect(page.get_by_test_id("stApp")).to_have_attribute(
        "data-test-script-state", "notRunning", timeout=PATIENCE_MS
    )


def fill(page, label, text):
    """Type into the field with that label, and press Enter."""
    field = page.get_by_role("textbox", name=label, exact=True)
    field.fill(text)
    field.press("Enter")


def choose(page, label, option):
    """Pick an option from the list with that label."""
    page.get_by_role("combobox", name=re.compile(re.escape(label))).click()
    page.get_by_role("option", name=option, exact=True).click()


def metric(page, label):
    """The value of the `st.metric` with that label."""
    found = page.get_by_test_id("stMetric").filter(has=page.get_by_text(label, exact=True))
    return found.get_by_test_id("stMetricValue").first


def drawn(page, name, trace=0, attribute="z"):
    """The numbers that the browser holds for one trace of a chart, as nested lists."""
    return chart(page, name).evaluate(
        """(plot, [trace, attribute]) => Array.from(
            plot._fullData[trace][attribute], (row) => row?.length ? Array.from(row) : row)""",
        [trace, attribute],
    )


def pixel_at(page, a, b, panel=0):
    """Where on the screen a panel of the live map has the point (a, b), by Plotly's own axes."""
    plot = page.locator(".gs-map").nth(panel)
    return plot.evaluate(
        """(plot, [a, b]) => {
            const { xaxis, yaxis } = plot._fullLayout, at = plot.getBoundingClientRect();
            return [at.left + xaxis._offset + xaxis.l2p(a), at.top + yaxis._offset + yaxis.l2p(b)];
        }""",
        [a, b],
    )


def map_of(page, panel=0):
    """The x, y and z that the browser holds for a panel of the live map."""
    plot = page.locator(".gs-map").nth(panel)
    arrays = plot.evaluate("({ data: [{ x, y, z }] }) => [x, y, z]")
    return [np.array(array, float) for array in arrays]


def value_at(page, a, b, panel=0):
    """The live map's value at the point of its grid that is nearest to (a, b)."""
    x, y, z = map_of(page, panel)
    return z[np.abs(y - b).argmin(), np.abs(x - a).argmin()]


def slider(page, panel=0):
    return page.get_by_role("slider", name="Cost ratio r").nth(panel)


def hold_slider(page, position, panel=0):
    """Press the mouse on a slider and drag it to a position from 0 to 1, without letting go."""
    box, now = slider(page, panel).bounding_box(), float(slider(page, panel).input_value())
    left, width, height = box["x"] + 8, box["width"] - 16, box["y"] + box["height"] / 2
    page.mouse.move(left + now * width, height)
    page.mouse.down()
    page.mouse.move(left + position * width, height, steps=4)
    next_frame(page)


def next_frame(page):
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")


def card(page, name="cost", panel=0):
    """A part of the card beside the live map: "cost", "bound", "place", "words" and so on."""
    return page.locator(".gs-card").nth(panel).locator(f".gs-{name}").first


def query_of(page):
    return dict(parse_qsl(urlsplit(page.evaluate("location.href")).query))


def download(page, button):
    """The bytes of the file that a click on the button saves."""
    with page.expect_download() as started:
        button.click()
    return Path(started.value.path()).read_bytes()


def open_saving(page, name):
    """Open the Save control of the chart with that name, unless it is open."""
    button = page.locator(f".st-key-saves-{name} button:visible").first
    if button.get_attribute("aria-expanded") != "true":
        button.click()


def saved(page, name, kind):
    """The bytes of a chart's PNG, SVG or HTML."""
    open_saving(page, name)
    data = download(page, page.locator(f".st-key-save-{kind.lower()}-{name} button:visible"))
    page.keyboard.press("Escape")
    expect(page.get_by_test_id("stPopoverBody")).to_be_hidden()
    return data


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]
