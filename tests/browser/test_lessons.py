"""The lessons' script, on plain pages that are opened from a disk."""

import numpy as np
import pytest
from playwright.sync_api import expect

from gatesynth.course import assets, qubit
from gatesynth.course.contents import LESSONS
from gatesynth.course.page import lesson_html
from tests.browser.driving import PHONE, new_page, next_frame, query_of, wait_until
from tests.independent import hamiltonian, replay

SHELL = """<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<style>{}</style><a href="#">Outside</a>{}
<script>{}gatesynthCourse.startLesson(document.querySelector(".gs-lesson"))</script>"""
# Turns through the slides, and lists what spills out of the screen or would have to be scrolled.
SPILLING = """([count, key]) => Array.from({ length: count }).flatMap((_, slide) => {
    if (slide) document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    return [...document.querySelectorAll("[data-stage] > *")].filter((part) => {
        const box = part.getBoundingClientRect();
        const scrolled = !part.matches("h2") && part.scrollHeight > part.clientHeight + 2;
        return box.bottom > innerHeight || box.right > innerWidth || scrolled;
    }).map((part) => `${location.href} ${part.className} ${innerWidth}`);
})"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lessons")
    for name, lesson in LESSONS.items():
        html = SHELL.format(assets.style(), lesson_html(lesson), assets.script())
        (folder / f"{name}.html").write_text(html, encoding="utf-8")
    return folder


@pytest.fixture
def read(chromium, folder):
    pages, errors = [], []

    def open_lesson(link, **context):
        pages.append(page := new_page(chromium, **context))
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.goto(f"{folder.as_uri()}/{link}")
        return page

    yield open_lesson
    for page in pages:
        page.context.close()
    assert not errors


def cost(page):
    return float(page.get_by_label("Your cost").text_content())


def dot_on_sphere(page, colour):
    """To the right and up, in units of the sphere's radius."""
    dot = page.locator(f".gs-bare .gs-trail.gs-{colour} circle")
    x, y = dot.evaluate("dot => [dot.cx.baseVal.value, dot.cy.baseVal.value]")
    return np.array([x - 50, 50 - y]) * qubit.MARGIN / 50


def test_keys_and_the_mouse_steer_as_python_does_and_the_link_keeps_the_pulse(read):
    page = read("steer.html")
    pad = page.get_by_role("application")
    pad.focus()
    for key in ["ArrowRight"] * 9 + ["ArrowDown"] * 5 + ["ArrowLeft"] * 2:
        page.keyboard.press(key)
    state = replay(("X", "Z"), 0.05 * np.array([9, 5, 2]), [[1, 0], [0, -1], [-1, 0]])[:, 0]
    x, y, z = [np.vdot(state, hamiltonian(pauli) @ state).real for pauli in "XYZ"]
    expect(page.locator("figcaption")).to_contain_text(f"x = {x:.2f}, y = {y:.2f}, z = {z:.2f}")
    page.reload()
    assert dot_on_sphere(page, "blue") == pytest.approx(qubit.VIEW[:2] @ [x, y, z], abs=1e-5)
    assert cost(page) == 0.8

    page.get_by_role("button", name="Start again").click()
    assert query_of(page) == {}
    box = pad.bounding_box()
    x, y, quarter = box["x"] + 50, box["y"] + 200, box["width"] * np.pi / 4 / 2.4
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + quarter, y, steps=5)
    page.mouse.move(x + quarter, y - quarter, steps=5)
    page.mouse.up()
    expect(page.get_by_text("Can you do better?")).to_be_visible()
    assert cost(page) == pytest.approx(np.pi / 2 - 0.06, abs=0.02)  # It stops at the ring.

    page.emulate_media(reduced_motion="reduce")
    page.get_by_role("button", name="Show the cheapest pulse").click()
    assert dot_on_sphere(page, "orange") == pytest.approx(qubit.VIEW[:2, 0], abs=1e-3)


def test_a_finger_steers_on_the_pad_and_scrolls_beside_it(read):
    page = read("steer.html?pulse=nonsense_1", **PHONE)
    touch, pad = page.context.new_cdp_session(page), page.get_by_role("application")

    def swipe_up(box):
        x, y = box["x"] + box["width"] / 2, box["y"] + 0.9 * box["height"]
        for kind, rise in [("touchStart", 0), *(("touchMove", 10 * k) for k in range(1, 8))]:
            points = [{"x": x, "y": y - rise}]
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
            next_frame(page)
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    swipe_up(pad.bounding_box())
    steered = cost(page)
    assert steered == pytest.approx(70 * 2.4 / pad.bounding_box()["width"], rel=0.05)
    assert page.evaluate("scrollY") == 0
    swipe_up(page.locator(".gs-bare").bounding_box())
    wait_until(lambda: page.evaluate("scrollY") > 0)
    assert cost(page) == steered


def test_a_figure_moves_during_the_drag_and_the_link_on_release(read):
    page = read("maxplus.html?length=2&seed=5&bowl=nonsense")
    slider, figure = page.get_by_role("slider", name="Steps"), page.locator("figure").nth(1)
    expect(figure).to_be_in_viewport()
    expect(figure.locator(".gs-moving path")).to_have_count(5 + 1)
    slider.hover()
    page.mouse.down()
    box = slider.bounding_box()
    page.mouse.move(box["x"] + box["width"], box["y"] + box["height"] / 2, steps=4)
    expect(figure).to_contain_text(f"{3**20:,} sequences")
    assert query_of(page)["length"] == "2"
    page.mouse.up()
    page.get_by_role("slider", name="Step τ").press("ArrowRight")
    page.get_by_text("Show the answer").click()
    drawn = figure.inner_html()
    page.reload()
    assert figure.inner_html() == drawn
    assert query_of(page).items() >= {"length": "20", "step": "0.75", "answer": "maxplus"}.items()
    expect(page.get_by_text("That pulse does not reach")).to_be_visible()

    page.get_by_role("button", name="relaxed cost").click()
    expect(page.get_by_text("Its symbol is V")).to_be_visible()
    page.keyboard.press("Escape")
    page.get_by_role("link", name="Next in further reading").click()
    expect(page.get_by_role("heading", level=1, name="The curse")).to_be_focused()
    assert query_of(page) == {"seed": "5"}


def test_slides_wait_for_a_key_and_lead_into_the_next_lesson(read):
    page = read("steer.html")
    page.get_by_role("button", name="Present").click()
    assert page.get_by_text("Outside").evaluate("link => link.inert")
    text, answer = page.locator(".gs-text"), page.get_by_text("The direct way there")
    expect(text).to_be_hidden()
    page.get_by_role("application").press("ArrowRight")
    assert cost(page) > 0 and "slide" not in query_of(page)
    page.keyboard.press("PageDown")
    expect(text).to_be_focused()
    page.keyboard.press("ArrowRight")
    expect(page.get_by_text("Why is it not")).to_be_visible()
    expect(answer).to_be_hidden()
    page.keyboard.press("Space")
    page.reload()
    expect(answer).to_be_visible()
    page.keyboard.press("PageDown")
    expect(page.get_by_role("heading", name="rotates the whole sphere")).to_be_focused()
    page.keyboard.press("PageUp")
    expect(answer).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.get_by_role("heading", name="Exercise")).to_be_visible()
    assert query_of(page) == {}


def test_every_slide_fits_a_projector_and_every_lesson_a_phone(read, folder):
    page, spilling = read("steer.html"), []
    for name in LESSONS:
        page.goto(f"{folder.as_uri()}/{name}.html?present=on")
        count = 2 * page.locator(".gs-scene, .gs-question").count()
        for width, height, key in [(1280, 720, "PageDown"), (1024, 768, "PageUp")]:
            page.set_viewport_size({"width": width, "height": height})
            spilling += page.evaluate(SPILLING, [count, key])
            assert query_of(page).get("slide") == (str(count) if key == "PageDown" else None)
        page.keyboard.press("Escape")
        page.set_viewport_size({"width": 320, "height": 640})
        assert page.evaluate("document.documentElement.scrollWidth") <= 320, name
    assert spilling == []
