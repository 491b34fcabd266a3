"""Make the README's animation. From the repository's root: python -m docs.animation"""

import io
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import Page, sync_playwright

from tests.browser import driving

FILE = Path(__file__).parent / "images" / "explore.webp"
WIDTH = 960
FRAME_MS = 140
# A screenshot has no pointer, so the page draws one.
POINTER = """() => {
    const dot = document.body.appendChild(document.createElement("div"));
    dot.style = `position: fixed; z-index: 9999999; width: 16px; height: 16px; margin: -10px;
        border: 2px solid white; border-radius: 50%; background: #e8590c; pointer-events: none`;
    const follow = ({ x, y }) => Object.assign(dot.style, { left: `${x}px`, top: `${y}px` });
    addEventListener("pointermove", follow, true);
}"""


def moments(page: Page) -> Iterator[None]:
    """Use the page, and pause wherever a frame is due."""
    for share in np.linspace(0, 1, 12):
        page.mouse.move(*driving.pixel_at(page, -1.2 + share * 1.985, 0.9 - share * 0.507))
        yield
    yield from [None] * 3
    slider = driving.slider(page)
    start, box = float(slider.input_value()), slider.bounding_box()
    driving.hold_slider(page, start)
    for position in start + 0.7 * np.sin(np.linspace(0, np.pi, 16)):
        page.mouse.move(box["x"] + 8 + position * (box["width"] - 16), box["y"] + box["height"] / 2)
        yield


def frame(page: Page) -> Image.Image:
    driving.next_frame(page)
    picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    return picture.resize((WIDTH, WIDTH * picture.height // picture.width), Image.LANCZOS)


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as scratch,
        driving.Server(scratch) as server,
        sync_playwright() as playwright,
    ):
        page = driving.new_page(driving.launch(playwright))
        page.goto(server.url + "/?method=geodesic")
        driving.wait_for_chart(page)
        page.evaluate(POINTER)
        first, *rest = (frame(page) for _ in moments(page))
    first.save(FILE, save_all=True, append_images=rest, duration=FRAME_MS, quality=75)


if __name__ == "__main__":
    main()
