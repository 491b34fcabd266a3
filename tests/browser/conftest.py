"""A real server, and Chromium to visit it.

    def test_something(visit):
        page = visit("/Compare?ratios=1/2,1/4")     # returns once a chart is drawn
        fill(page, "Cost ratio r", "1/3")           # from tests.browser.driving

Each visit is a new visitor. A test fails if a page asks for anything beyond the server, meets
an error in a script, or shows a traceback at its end.
`own_server` starts a cold server for one test.
"""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser import driving


@pytest.fixture(scope="session")
def needs_chromium():
    if not any(map(shutil.which, driving.BROWSER_NAMES)):
        message = "The browser tests need chromium on PATH."
        if os.environ.get("CI"):
            pytest.fail(message)
        pytest.skip(message)


# Playwright keeps an event loop running, which must not outlast the tests that use it.
@pytest.fixture(scope="module")
def chromium(needs_chromium):
    expect.set_options(timeout=driving.PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = driving.launch(playwright)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def server(needs_chromium, tmp_path_factory):
    with driving.Server(tmp_path_factory.mktemp("server")) as running:
        yield running


@pytest.fixture
def own_server(needs_chromium, tmp_path):
    with driving.Server(tmp_path) as running:
        yield running


@pytest.fixture
def visit(chromium, request):
    """`visit(path, chart=True, on=None, before=None, **context)`.

    `on` is another server than the shared one, and `before` is called with the page, still blank.
    """
    pages, outside, script_errors = [], [], []

    def open_page(path="/", chart=True, on=None, before=None, **context):
        url = (on or request.getfixturevalue("server")).url
        page = driving.new_page(chromium, **context)
        pages.append(page)
        own = (url, "data:", "blob:")
        page.on("request", lambda r: r.url.startswith(own) or outside.append(r.url))
        page.on("pageerror", lambda error: script_errors.append(str(error)))
        if before:
            before(page)
        page.goto(url + path)
        if chart:
            driving.wait_for_chart(page)
        return page

    yield open_page
    still_open = [page for page in pages if not page.is_closed()]
    crashes = [t for p in still_open for t in p.get_by_test_id("stException").all_inner_texts()]
    for page in pages:
        page.context.close()
    assert not crashes
    assert not outside
    assert not script_errors
