"""Several outputs on one page, as in a notebook."""

import pytest

import gatesynth
from gatesynth.export import shared_plotly
from tests.browser import driving


def test_outputs_share_one_plotly_and_do_not_clash(chromium, tmp_path, monkeypatch):
    monkeypatch.setattr(shared_plotly, "_history", shared_plotly._History())
    monkeypatch.setattr(shared_plotly, "_current_run", lambda: shared_plotly._Run("cell", "run"))
    maps = [gatesynth.landscape(r=r) for r in ("1/1.3", "1/3")]
    carrier, second, pulse = (each._repr_html_() for each in [*maps, gatesynth.synthesize("CNOT")])
    file = tmp_path / "outputs.html"
    file.write_text(f'<meta charset="utf-8">{second}{pulse}{carrier}{second}', encoding="utf-8")

    page, errors = driving.new_page(chromium, offline=True), []
    page.set_default_timeout(60_000)
    page.on("pageerror", lambda error: errors.append(str(error)))
    page.goto(file.as_uri())
    for k, result in enumerate([maps[1], maps[0], maps[1]]):
        page.locator(".gs-map").nth(k).locator(".hm image").wait_for()
        shown = driving.value_at(page, result.x[30], result.y[20], k)
        assert shown == pytest.approx(result.cost[20, 30], rel=0.02)
    assert page.locator(".js-plotly-plot:not(.gs-map)").count() == 1
    assert page.locator(".gs-waiting").count() == 0

    before = [driving.map_of(page, k)[2].max() for k in (0, 1)]
    driving.slider(page, 0).fill("0")
    driving.wait_until(lambda: driving.map_of(page, 0)[2].max() < before[0], 30)
    assert driving.map_of(page, 1)[2].max() == before[1]
    page.context.close()
    assert not errors
