import csv

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser.driving import choose, download, drawn, metric, wait_for_chart


def test_the_charts_follow_the_rule_and_the_cap(visit):
    page = visit("/Pruning?cap=30")
    wait_for_chart(page, "excess")
    assert max(drawn(page, "words", attribute="y")) == 30
    focused = np.mean(drawn(page, "excess"))
    choose(page, "Cap", "10")
    page.wait_for_function(
        """() => document.querySelector(".st-key-chart-words .js-plotly-plot")
            ?._fullData?.[0].y[9] === 10"""
    )
    page.get_by_role("radio", name="lp (the paper's)").click()
    expect(page.get_by_text("is proven not to be the best one for any gate")).to_be_visible()

    table = download(page, page.get_by_role("button", name="Runs as CSV").first).decode()
    runs = csv.DictReader(table.splitlines())
    means = {(run["rule"], run["cap"]): float(run["mean_excess"]) for run in runs}
    assert means["focused", "30"] == pytest.approx(focused)
    expect(metric(page, "Mean error")).to_have_text(f"{means['lp', '10']:#.3g}")
