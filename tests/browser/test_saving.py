import io

import numpy as np
from PIL import Image
from playwright.sync_api import expect

from tests.browser.driving import fill, open_saving, saved, settle


def test_a_chart_is_saved_on_white_from_a_dark_page(visit):
    page = visit("/Synthesize?target=CNOT", color_scheme="dark")
    open_saving(page, "pulse-timeline")
    fill(page, "Size", "huge")
    expect(page.get_by_text("Cannot read 'huge'")).to_be_visible()
    fill(page, "Size", "800x500")
    expect(page.get_by_text("Cannot read 'huge'")).to_be_hidden()
    settle(page)
    image = Image.open(io.BytesIO(saved(page, "pulse-timeline", "PNG")))
    assert image.size == (800, 500)
    pixels = np.array(image.convert("RGBA"))
    assert (pixels[0] == 255).all()
    assert pixels[-40:, :, :3].min() < 100  # The caption is dark.
    drawing = saved(page, "pulse-timeline", "SVG").decode()
    assert "The controls over time" in drawing
    assert "CNOT" in drawing
    assert b"gate CNOT" in saved(page, "pulse-timeline", "HTML")
