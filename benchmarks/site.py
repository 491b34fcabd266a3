"""The website: how long it takes to build, how large it is, and how soon a lesson can be used."""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from benchmarks.measuring import Row, timed
from tests.browser import driving
from tests.browser.static_host import serving

_VISITS = 5
# Resolves to the browser's clock at the first paint after the lesson has answered a click.
_USABLE = """() => new Promise((resolve) => {
    const look = () => {
        const target = document.querySelector(".gs-lesson .gs-figure [aria-pressed=false]");
        target?.click();
        if (target?.ariaPressed === "true") requestAnimationFrame(() => resolve(performance.now()));
        else setTimeout(look, 5);
    };
    look();
})"""


def building() -> list[Row]:
    """The whole command, in a new process."""
    with tempfile.TemporaryDirectory() as folder:
        rows: list[Row] = []
        for name, flags in (("site", []), ("course.zip", ["--scorm"])):
            output = Path(folder) / name
            seconds, _ = timed(_build, output, *flags)
            size = sum(p.stat().st_size for p in [output, *output.rglob("*")] if p.is_file())
            rows.append({"output": name, "build (s)": seconds, "size (MB)": size / 1e6})
        return rows


def first_lesson() -> list[Row]:
    """New visitors on loopback, to the site and to the warm app in turn, with an empty cache."""
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        _build(Path(folder) / "site")
        browser = driving.launch(playwright)
        with serving(Path(folder) / "site") as site, driving.Server(folder) as app:
            addresses = {"site": f"{site}/steer.html", "app": f"{app.url}/Learn?lesson=steer"}
            _visit(browser, addresses["app"])
            for worker in app.workers():  # They compile kernels, which no lesson needs.
                worker.suspend()
            try:
                rounds = [[_visit(browser, a) for a in addresses.values()] for _ in range(_VISITS)]
            finally:
                for worker in app.workers():
                    worker.resume()
    rows: list[Row] = []
    for name, visits in zip(addresses, zip(*rounds, strict=True), strict=True):
        seconds, size = map(statistics.median, zip(*visits, strict=True))
        rows.append({"where": name, "usable after (s)": seconds, "transferred (kB)": size / 1e3})
    return rows


def _build(output: Path, *flags: str) -> None:
    command = [sys.executable, "-m", "gatesynth", "site", "-o", str(output), *flags]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def _visit(browser: Browser, address: str) -> tuple[float, int]:
    """The seconds until the lesson is usable, and the bytes of the files loaded by then."""
    page = driving.new_page(browser)
    page.goto(address, wait_until="commit")
    milliseconds = page.evaluate(_USABLE)
    sizes = page.evaluate("performance.getEntries().map((entry) => entry.transferSize ?? 0)")
    page.context.close()
    return milliseconds / 1000, sum(sizes)
