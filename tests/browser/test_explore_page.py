import io
import json

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import gatesynth
from gatesynth.export.files import export
from tests.browser import driving
from tests.browser.driving import click_at, download, drawn, fill, metric, wait_until


def ringed(page):
    return driving.chart(page, "top-view").evaluate("(plot) => plot.data?.at(-1).x")


def test_a_click_shows_the_gate_and_a_new_r_new_numbers(visit):
    page = visit("/?method=geodesic&view=top")
    for a in (np.pi / 5, np.pi / 10, np.pi / 5):
        click_at(page, "top-view", a, 0)
        # Along XX the cost is exactly a / r.
        expect(metric(page, "Cost C₀, best found")).to_have_text(f"{1.3 * a:.4f}")
        wait_until(lambda a=a: ringed(page) == pytest.approx([a]))
    fill(page, "Point a", "-pi/4")
    expect(metric(page, "Cost C₀, best found")).to_have_text(f"{1.3 * np.pi / 4:.4f}")
    fill(page, "Cost ratio r", "1/3")
    expect(metric(page, "Cost C₀, best found")).to_have_text(f"{3 * np.pi / 4:.4f}")
    wait_until(lambda: drawn(page, "top-view")[20][30] == pytest.approx(3 * np.pi / 4))
    page.wait_for_url(lambda url: "a=-pi%2F4" in url and "r=1%2F3" in url)
    page.go_back()
    expect(metric(page, "Cost C₀, best found")).to_have_text(f"{1.3 * np.pi / 4:.4f}")


def test_figures_and_data_download_and_open_again(visit, tmp_path):
    page = visit("/?view=top&r=1/3")
    image = Image.open(io.BytesIO(driving.saved(page, "top-view", "PNG")))
    assert len(image.getcolors(2**24)) > 200
    assert "Relaxed cost V" in driving.saved(page, "top-view", "SVG").decode()
    html = driving.saved(page, "top-view", "HTML")
    page.get_by_text("Data and code").click()
    expect(page.get_by_text("gatesynth landscape --r 1/3")).to_be_visible()
    saved = json.loads(download(page, page.get_by_role("button", name="JSON")))
    assert saved["cost"] == drawn(page, "top-view")

    (tmp_path / "half.npz").write_bytes(export(gatesynth.landscape(r=0.5), ".npz"))
    page.get_by_text("Open a saved result").click()
    page.locator("input[type=file]").set_input_files(tmp_path / "half.npz")
    expect(page.get_by_role("textbox", name="Cost ratio r")).to_have_value("0.5")

    page.goto("about:blank")
    page.set_content(html.decode())
    wait_until(lambda: page.locator(".heatmaplayer image").count())
    assert drawn(page, None) == saved["cost"]


def test_a_bad_link_stays_text_on_a_phone(visit):
    hostile = "![x](/x) **b** $y$ www.a.io :smile:"
    page = visit(f"/?view=top&r={hostile}&<img src=x>=a@b.io", **driving.PHONE)
    note = page.get_by_test_id("stAlert")
    expect(note).to_contain_text("Defaults replace")
    assert hostile in note.inner_text().replace("\u2060", "")
    assert note.locator("a, img, strong, .katex").count() == 0
    box = driving.chart(page).bounding_box()
    assert 0 <= box["x"] < box["x"] + box["width"] <= driving.PHONE["viewport"]["width"]
