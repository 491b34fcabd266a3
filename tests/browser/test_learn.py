import re

import numpy as np
import pytest
from playwright.sync_api import expect

from gatesynth.ui.learn import qubit, ratio
from gatesynth.ui.learn.quiz import dice
from tests.browser.driving import (
    PHONE,
    drawn,
    fill,
    map_of,
    next_frame,
    query_of,
    saved,
    settle,
    wait_for_chart,
    wait_until,
)
from tests.independent import hamiltonian, replay


def steering(visit, link="/Learn", **context):
    page = visit(link, chart=False, **context)
    page.locator(".gs-pad").wait_for()
    settle(page)
    return page, page.locator(".gs-pad")


def cost(page):
    return float(page.get_by_label("Your cost").text_content())


def test_keys_and_the_mouse_steer_as_python_does(visit):
    page, pad = steering(visit)
    pad.focus()
    for key in ["ArrowRight"] * 9 + ["ArrowDown"] * 5 + ["ArrowLeft"] * 2:
        page.keyboard.press(key)
    state = replay(("X", "Z"), np.pi / 64 * np.array([9, 5, 2]), [[1, 0], [0, -1], [-1, 0]])[:, 0]
    right, up, _ = qubit.VIEW @ [np.vdot(state, hamiltonian(p) @ state).real for p in "XYZ"]
    dot = page.locator("circle.gs-yours").last
    seen = [float(dot.get_attribute(name)) for name in ("cx", "cy")]
    assert seen == pytest.approx([50 + 38 * right, 50 - 38 * up], abs=1e-6)
    assert cost(page) == pytest.approx(np.pi / 4, abs=0.005)

    page.get_by_role("button", name="Start again").click()
    box = pad.bounding_box()
    x, y, quarter = box["x"] + 50, box["y"] + 200, box["width"] * np.pi / 4 / 2.4
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + quarter, y, steps=5)
    page.mouse.move(x + quarter, y - quarter, steps=5)
    page.mouse.up()
    expect(page.get_by_text("more than the least")).to_be_visible()
    assert cost(page) == pytest.approx(np.pi / 2 - 0.06, abs=0.02)  # It stops at the ring.

    page.get_by_role("button", name="Watch the geodesic").click()
    best = page.locator("circle.gs-best").last
    end = 50 + 38 * qubit.VIEW[0, 0], 50 - 38 * qubit.VIEW[1, 0]
    place = "dot => [dot.cx.baseVal.value, dot.cy.baseVal.value]"
    wait_until(lambda: np.allclose(best.evaluate(place), end, atol=0.05))


def test_a_finger_steers_on_the_pad_and_scrolls_beside_it(visit):
    page, pad = steering(visit, **PHONE)
    touch, main = page.context.new_cdp_session(page), page.get_by_test_id("stMain")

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
    assert main.evaluate("main => main.scrollTop") == 0
    swipe_up(page.get_by_role("img", name="The Bloch sphere").bounding_box())
    wait_until(lambda: main.evaluate("main => main.scrollTop") > 0)
    assert cost(page) == steered
    assert main.evaluate("main => main.scrollWidth <= main.clientWidth")


def test_a_figure_moves_during_the_drag_and_the_link_on_release(visit):
    page = visit("/Learn?lesson=4")
    assert drawn(page, "envelope", attribute="y")[-1] == pytest.approx(1.5 + 1.224, abs=1e-3)
    box = page.get_by_role("slider", name="Steps").bounding_box()
    page.mouse.move(box["x"] + 0.15 * box["width"], box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"], box["y"] + box["height"] / 2, steps=4)
    expect(page.get_by_text(f"spell {3**20:,} words")).to_be_visible()
    wait_until(lambda: drawn(page, "envelope", attribute="y")[-1] < 2.001)
    assert query_of(page) == {"lesson": "4"}
    page.mouse.up()
    expect(page).to_have_url(re.compile("length=20"))
    expect(page.get_by_role("slider", name="Step τ")).to_be_enabled()
    page.get_by_role("slider", name="Step τ").press("ArrowRight")
    expect(page).to_have_url(re.compile(r"(?=.*length=20)(?=.*step=0.75)"))
    settle(page)
    assert b"<svg" in saved(page, "envelope", "SVG")


def test_arrows_turn_the_lessons_unless_a_pad_or_a_slider_has_them(visit):
    page, pad = steering(visit, "/Learn?present=on")
    expect(page.get_by_role("link", name="Explore")).to_be_hidden()
    pad.press("ArrowRight")
    assert cost(page) > 0
    page.get_by_role("heading", name="Steer it yourself").click()
    page.keyboard.press("ArrowRight")
    page.get_by_role("slider", name="Angle θ").press("ArrowRight")
    expect(page).to_have_url(re.compile("theta="))
    settle(page)
    assert query_of(page) == {"present": "on", "lesson": "paths", "theta": "3*pi/8"}
    page.keyboard.press("Escape")
    page.keyboard.press("ArrowLeft")
    expect(page.get_by_role("heading", name="Steer it yourself")).to_be_visible()


def test_an_exercise_is_answered_and_next_opens_the_map_of_counts_at_its_top(visit):
    page = visit("/Learn?lesson=3&seed=5")
    fill(page, "Your answer", str(ratio.exercise(dice("coupling", 5)).answer))
    expect(page.get_by_text("Right.", exact=True)).to_be_visible()
    page.get_by_role("button", name="Next: Counting").click()
    wait_for_chart(page, "counts")
    expect(page.get_by_role("heading", name="Counting gates")).to_be_in_viewport()
    loose = map_of(page)[2].mean()
    page.get_by_role("slider", name="Tolerance").first.press("End")
    expect(page).to_have_url(re.compile("tolerance=0.01"))
    assert map_of(page)[2].mean() - loose == pytest.approx(3 * np.log2(10), abs=1)
