"""Retake docs/images/. From the repository's root: python -m docs.screenshots"""

import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser import driving

FOLDER = Path(__file__).parent / "images"
# The name, the link, and the theme.
SHOTS = (
    ("explore", "/?method=geodesic&a=pi/4&b=pi/8", "light"),
    ("compare", "/Compare", "light"),
    ("ladder", "/Compare?vary=method&show=ladder&rung=2", "light"),
    ("all-gates", "/Compare?method=geodesic&show=gates", "light"),
    ("synthesize", "/Synthesize", "light"),
    ("learn", "/Learn?lesson=paths&present=on&slide=4", "light"),
    ("pruning", "/Pruning", "light"),
)


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    with (
        tempfile.TemporaryDirectory() as scratch,
        driving.Server(scratch) as server,
        sync_playwright() as playwright,
    ):
        browser = driving.launch(playwright)
        for name, link, theme in SHOTS:
            page = driving.new_page(browser, color_scheme=theme)
            page.goto(server.url + link)
            if name in ("learn", "ladder"):
                page.get_by_role("slider").first.wait_for()
            else:
                driving.wait_for_chart(page)
            page.wait_for_load_state("networkidle")
            server.wait_until_idle()
            # Surfaces give no sign when they have been drawn.
            page.wait_for_timeout(4000)
            page.screenshot(path=FOLDER / f"{name}.png")
            page.context.close()
        browser.close()


if __name__ == "__main__":
    main()
