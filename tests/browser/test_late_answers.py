"""No edit is lost when the server's answers reach the browser late, as they do under load."""

import numpy as np
import pytest
from playwright.sync_api import expect
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from tests.browser import driving
from tests.browser.driving import card, pixel_at, query_of, wait_until

START = {"method": "geodesic"}
# Streamlit imports a component's script from a Blob. The map's then waits for `releaseMap()`.
SLOW_SCRIPT = """
window.mapReleased = new Promise((release) => (window.releaseMap = release));
window.Blob = class extends Blob {
  constructor(parts = [], options = {}) {
    const wait = parts[0]?.includes?.("gatesynthHost") ? ["await window.mapReleased;"] : [];
    super([...wait, ...parts], options);
  }
};
"""


class Connection:
    """Stands between a page and its server, and can hold back what the server sends."""

    def __init__(self):
        self.held, self.hold_after, self.requests = None, None, []

    def of(self, page):
        self.page = page
        page.route_web_socket("**/_stcore/stream", self._connect)

    def hold(self):
        self.held = []

    def wait_until(self, condition):
        # Messages are handled only during a call to the page.
        wait_until(lambda: self.page.evaluate("true") and condition())

    def has_held_a_whole_run(self):
        return "script_finished" in map(kind, self.held or [])

    def release(self):
        while self.held:
            self.browser.send(self.held.pop(0))
        self.held = None

    def _connect(self, browser):
        self.browser, self.server = browser, browser.connect_to_server()
        browser.on_message(self._from_browser)
        self.server.on_message(self._from_server)

    def _from_browser(self, data):
        if (message := BackMsg.FromString(data)).HasField("rerun_script") and self.held is not None:
            self.requests.append(message.rerun_script)
        self.server.send(data)

    def _from_server(self, data):
        if self.held is not None:
            self.held.append(data)
            return
        self.browser.send(data)
        if kind(data) == self.hold_after:
            self.held, self.hold_after = [], None


def kind(data):
    return ForwardMsg.FromString(data).WhichOneof("type")


@pytest.fixture
def connection():
    return Connection()


def test_a_poll_does_not_undo_a_click_on_the_map(visit, connection):
    """The poll for the pin's solve starts before the fields for a and b have their new values."""
    page = visit("/?method=geodesic", before=connection.of)
    expect(page.get_by_role("textbox", name="Point a")).to_be_attached()
    connection.hold_after = "auto_rerun"
    page.mouse.click(*pixel_at(page, np.pi / 4, -np.pi / 4))
    connection.wait_until(lambda: any(each.is_auto_rerun for each in connection.requests))
    connection.release()

    words = card(page, "words")
    wait_until(lambda: "Solved for this" in words.text_content() or query_of(page) == START)
    driving.settle(page)
    assert query_of(page) == START | {"a": "pi/4", "b": "-pi/4"}
    expect(page.get_by_role("textbox", name="Point b")).to_have_value("-pi/4")


def test_a_second_edit_does_not_undo_the_first(visit, connection):
    """The browser sends its old address, and old values of the fields, with the second edit."""
    page = visit("/", before=connection.of)
    expect(page.get_by_role("textbox", name="Point a")).to_be_attached()
    connection.hold()
    page.mouse.click(*pixel_at(page, np.pi / 4, 0))
    connection.wait_until(connection.has_held_a_whole_run)
    driving.fill(page, "Cost ratio r", "1/3")
    connection.wait_until(lambda: len(connection.requests) >= 2)
    connection.release()

    wait_until(lambda: "r" in query_of(page))
    assert query_of(page) == {"r": "1/3", "a": "pi/4", "b": "0"}


def test_the_map_is_drawn_if_a_second_scene_comes_before_its_script_has_loaded(visit):
    page = visit("/", chart=False, before=lambda page: page.add_init_script(SLOW_SCRIPT))
    expect(page.get_by_role("textbox", name="Point a")).to_be_attached()
    driving.fill(page, "Cost ratio r", "1/3")
    wait_until(lambda: "r" in query_of(page))
    driving.settle(page)
    page.evaluate("releaseMap()")
    expect(driving.slider(page)).to_have_attribute("aria-valuetext", "1/3")
