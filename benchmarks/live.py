"""The live map's frames in Chromium, beside bare Plotly redraws of the same traces."""

import statistics
import tempfile

from playwright.sync_api import sync_playwright

from benchmarks.measuring import Row
from tests.browser import driving

_FRAMES = 60
_VIEWS = {
    "Explore, max-plus": "/",
    "Explore, geodesic": "/?method=geodesic",
    "Explore, geodesic lower bound": "/?method=geodesic&layer=lower_bound",
    "Compare, two panels": "/Compare",
}
# Each step moves the slider and times all that the browser's next frame then runs. Plotly alone
# then redraws the same traces in a plot of its own, so that both meet the same machine.
_DRAG = """async (count) => {
    const slider = document.querySelector("input[type=range]");
    const maps = [...document.querySelectorAll(".gs-map")];
    const plots = maps.map(() => document.body.appendChild(document.createElement("div")));
    const frame = () => new Promise(requestAnimationFrame);
    const times = [];
    for (let n = 0; n <= count; n++) {
        const before = maps.map((map) => map.data);
        let began;
        requestAnimationFrame(() => { began = performance.now(); });
        slider.value = (n + 0.5) / (count + 1);
        slider.dispatchEvent(new Event("input"));
        await frame();
        const live = performance.now() - began;
        const changed = maps.flatMap((map, k) => map.data === before[k] ? [] : [
            [plots[k], structuredClone(map.data), structuredClone(map.layout)],
        ]);
        await frame();
        began = performance.now();
        for (const figure of changed) await Plotly.react(...figure, { staticPlot: true });
        times.push([live, performance.now() - began]);
        await frame();
    }
    return times.slice(1);
}"""


def frames() -> list[Row]:
    """Milliseconds for a frame of a drag over the whole slider, card included, at 1440 × 900."""
    rows: list[Row] = []
    with (
        tempfile.TemporaryDirectory() as folder,
        driving.Server(folder) as server,
        sync_playwright() as playwright,
    ):
        browser = driving.launch(playwright)
        for name, link in _VIEWS.items():
            page = driving.new_page(browser, viewport={"width": 1440, "height": 900})
            page.goto(server.url + link)
            driving.wait_for_chart(page)
            server.wait_until_idle()
            live, bare = zip(*page.evaluate(_DRAG, _FRAMES), strict=True)
            figures = {"frame (ms)": statistics.median(live), "bare (ms)": statistics.median(bare)}
            ratio = figures["frame (ms)"] / figures["bare (ms)"]
            rows.append({"view": name, **figures, "ratio": ratio, "slowest frame (ms)": max(live)})
            page.context.close()
        browser.close()
    return rows
