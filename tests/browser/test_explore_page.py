import io
import json
import re

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import gatesynth
from gatesynth.export.files import export
from tests.browser import driving
from tests.browser.driving import (
    card,
    download,
    fill,
    hold_slider,
    map_of,
    next_frame,
    pixel_at,
    query_of,
    slider,
    value_at,
    wait_until,
)


def shown_q(page):
    return float(slider(page).get_attribute("aria-valuetext").removeprefix("1/"))


@pytest.fixture
def calls():
    """`calls.of(page)` starts to list what a page sends to the server. Call it before `goto`."""

    class Calls(list):
        def of(self, page):
            page.on("websocket", lambda socket: socket.on("framesent", self.append))
            page.on("request", self.append)

    return Calls()


def test_the_first_screen_says_what_this_is_round_a_large_map(visit):
    page = visit("/")
    for width, height, least in ((1280, 720, 400), (1440, 900, 520)):
        page.set_viewport_size({"width": width, "height": height})
        wait_until(lambda least=least: page.locator(".gs-pane").bounding_box()["width"] >= least)
        for part in (
            page.get_by_role("heading", name="How hard is a quantum gate"),
            page.get_by_role("link", name="Start here"),
            page.get_by_text("Sridharan, Gu, James and McEneaney"),
            page.locator(".gs-map"),
            page.locator(".gs-card"),
            *(page.get_by_role("textbox", name=n) for n in ("Hamiltonians", "Step τ", "Caps")),
        ):
            expect(part).to_be_in_viewport(ratio=1, timeout=5000)


def test_dragging_and_pointing_need_no_server_and_a_release_writes_the_link(visit, calls):
    page = visit("/?method=geodesic", before=calls.of)
    page.wait_for_load_state("networkidle")
    calls.clear()
    page.mouse.move(*pixel_at(page, np.pi / 5, 0))
    # Along XX the cost is exactly a / r, and meets its bound.
    expect(card(page)).to_have_text(f"{1.3 * np.pi / 5:.3f}")
    expect(card(page, "range")).to_have_text("This is the true minimum.")
    hold_slider(page, 0.87)
    q = shown_q(page)
    assert 7 < q < 8
    assert value_at(page, np.pi / 4, 0) == pytest.approx(q * np.pi / 4, rel=1e-6)
    expect(card(page)).to_have_text(f"{q * np.pi / 5:.2f}")
    assert not calls

    page.mouse.up()
    wait_until(lambda: query_of(page).get("r") == f"1/{q:g}")
    expect(page.get_by_role("textbox", name="Cost ratio r")).to_have_value(f"1/{q:g}")
    fill(page, "Cost ratio r", "1/3")
    wait_until(lambda: value_at(page, np.pi / 4, 0) == pytest.approx(3 * np.pi / 4))
    wait_until(lambda: query_of(page).get("r") == "1/3")
    page.go_back()
    wait_until(lambda: shown_q(page) == q)


def test_a_pinned_gate_is_solved_for_itself_plays_and_goes_to_synthesize_and_back(visit):
    page = visit("/?method=geodesic&a=0&b=0.03")
    expect(card(page, "words")).to_contain_text("Solved for this point")
    expect(card(page)).to_have_text("1.30")

    # The page's clock stands still, or on a busy machine the pulse could end before it is seen.
    page.evaluate("((now) => void (performance.now = () => now))(performance.now())")
    page.mouse.click(*pixel_at(page, np.pi / 4, np.pi / 4))
    page.mouse.move(*pixel_at(page, -1, 0))
    expect(card(page, "place")).to_have_text("U(π/4, π/4)")
    expect(page.get_by_text("Pause")).to_be_visible()
    globes = page.locator(".gs-globes")
    early = globes.evaluate("(canvas) => canvas.toDataURL()")
    page.evaluate("delete performance.now")
    wait_until(lambda: globes.evaluate("(canvas) => canvas.toDataURL()") != early)
    wait_until(lambda: query_of(page) == {"method": "geodesic", "a": "pi/4", "b": "pi/4"})
    expect(card(page, "words")).to_contain_text("Solved for this point")
    cost = float(card(page).inner_text())
    page.mouse.move(*pixel_at(page, np.pi / 4, np.pi / 4))
    expect(page.locator(".gs-tip")).to_have_text(f"C₀ = {cost}")
    saving = re.compile(r"ignored it costs ([\d.]+), which is ([\d.]+) less")
    expect(card(page, "saving")).to_have_text(saving)
    free, saved = saving.search(card(page, "saving").inner_text()).groups()
    assert float(free) + float(saved) == pytest.approx(cost)

    page.get_by_role("button", name="Open in Synthesize").click()
    found = driving.metric(page, "Cost C₀, best found")
    assert float(found.inner_text()) == pytest.approx(cost, rel=2e-3)
    page.get_by_role("button", name="See it on the map").click()
    expect(card(page, "words")).to_contain_text("Solved for this point")
    assert "through" in query_of(page)
    assert float(card(page).inner_text()) == pytest.approx(cost, rel=2e-3)


def test_both_methods_show_one_lower_bound_and_the_card_switches_the_phase(visit):
    page = visit("/Compare?show=methods")
    page.mouse.move(*pixel_at(page, 0.74, 0.74))
    next_frame(page)
    for part in ("place", "bound"):
        expect(card(page, part, 0)).to_have_text(card(page, part, 1).inner_text())
    expect(card(page, "phase")).to_have_text("counted")
    page.get_by_role("button", name="Ignore it").first.click()
    wait_until(lambda: query_of(page).get("phase") == "free")


def test_a_box_is_solved_again_as_a_window(visit):
    page = visit("/?preset=one-qubit&method=geodesic")
    page.mouse.move(*pixel_at(page, -0.3, 0.2))
    page.mouse.down()
    page.mouse.move(*pixel_at(page, 0.3, 0.6), steps=3)
    page.mouse.up()
    wait_until(lambda: map_of(page)[1][0] > 0 and not page.locator(".gs-status").inner_text())
    x, y, z = map_of(page)
    assert [x[0], x[-1], y[0], y[-1]] == pytest.approx([-0.3, 0.3, 0.2, 0.6], abs=0.02)
    assert [float(end) for end in query_of(page)["y_range"].split(",")] == [y[0], y[-1]]
    assert "a" not in query_of(page)
    # About Y, with X and Z as the controls, the least cost is known.
    assert z[:, np.abs(x).argmin()] == pytest.approx(np.sqrt(y * (2 * np.pi - y)), rel=0.02)
    page.get_by_role("button", name="Show the whole slice").click()
    wait_until(lambda: map_of(page)[0][0] == -np.pi / 2 and "y_range" not in query_of(page))


def test_on_a_phone_a_tap_pins_its_own_point_and_a_swipe_scrolls(visit):
    page = visit("/", **driving.PHONE)
    box = page.locator(".gs-map").bounding_box()
    assert 0 <= box["x"] < box["x"] + box["width"] <= driving.PHONE["viewport"]["width"]
    for wanted in ((0.8, -0.8), (-1.2, 0.4)):
        page.touchscreen.tap(*pixel_at(page, *wanted))
        next_frame(page)
        place = card(page, "place").inner_text().replace("−", "-").replace("π/4", "0.785")
        assert json.loads(f"[{place[2:-1].replace('3π/8', '1.178').replace('π/8', '0.393')}]") == (
            pytest.approx(wanted, abs=0.05)
        )
    x, y = pixel_at(page, 0, -1)
    touch = page.context.new_cdp_session(page)
    for kind, rise in [("Start", 0), *(("Move", 20 * n) for n in range(1, 9))]:
        points = [{"x": x, "y": y - rise}]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    wait_until(lambda: page.locator(".gs-map").bounding_box()["y"] < box["y"] - 80, seconds=20)
    assert map_of(page)[0][[0, -1]] == pytest.approx([-np.pi / 2, np.pi / 2])
    assert "x_range" not in query_of(page)


def test_the_layer_survives_a_change_of_method_and_a_reload(visit):
    page = visit("/")
    page.get_by_role("combobox", name="Layer").select_option("penalty_share")
    wait_until(lambda: query_of(page) == {"layer": "penalty_share"})
    page.get_by_role("radio", name="Geodesic").click()
    expect(page.get_by_role("combobox", name="Layer")).to_have_value("cost")
    page.get_by_role("radio", name="Max-plus").click()
    wait_until(lambda: query_of(page) == {"layer": "penalty_share"})
    page.reload()
    driving.wait_for_chart(page)
    assert 0.9 < map_of(page)[2].max() <= 1 + 1e-6
    expect(page.get_by_test_id("stAlert")).to_have_count(0)


def test_figures_and_data_download_and_open_again(visit, tmp_path):
    page = visit("/?r=1/3")
    image = Image.open(io.BytesIO(driving.saved(page, "map", "PNG")))
    assert len(image.getcolors(2**24)) > 200
    assert image.convert("RGB").getpixel((1, 1)) == (255, 255, 255)
    drawing = driving.saved(page, "map", "SVG").decode()
    assert "Relaxed cost V" in drawing
    assert "r = 1/3" in drawing.replace("\u00a0", " ")
    html = driving.saved(page, "map", "HTML")
    page.get_by_text("Data and code").click()
    expect(page.get_by_text("gatesynth landscape --r 1/3")).to_be_visible()
    saved = json.loads(download(page, page.get_by_role("button", name="JSON")))
    assert saved["cost"] == gatesynth.landscape(r="1/3").cost.tolist()

    (tmp_path / "half.npz").write_bytes(export(gatesynth.landscape(r=0.5), ".npz"))
    page.get_by_text("Open a saved result").click()
    page.locator("input[type=file]").set_input_files(tmp_path / "half.npz")
    expect(page.get_by_role("textbox", name="Cost ratio r")).to_have_value("0.5")

    # The stand-alone page, with no server to ask.
    page.goto("about:blank")
    page.set_content(html.decode())
    page.locator(".heatmaplayer image").wait_for()
    assert shown_q(page) == 3
    hold_slider(page, 0.5)
    page.mouse.up()
    page.mouse.move(*pixel_at(page, np.pi / 4, 0))
    # Four steps of XX overshoot by 0.8 − π/4.
    expect(card(page, "steps")).to_have_text("Steps: +XX×4")
    expect(card(page)).to_have_text(
        f"{0.8 * shown_q(page) + 40 * (1 - np.cos(0.8 - np.pi / 4)):.2f}"
    )


def test_a_bad_link_stays_text_on_a_phone(visit):
    hostile = "![x](/x) **b** $y$ www.a.io :smile:"
    page = visit(f"/?view=top&r={hostile}&<img src=x>=a@b.io", **driving.PHONE)
    note = page.get_by_test_id("stAlert")
    expect(note).to_contain_text("Defaults replace")
    assert hostile in note.inner_text().replace("\u2060", "")
    assert note.locator("a, img, strong, .katex").count() == 0
