"""The table of common gates against r, and against the strength of a device's drives."""

import json
import math
from typing import Any

from gatesynth.engine.presets import PRESETS
from gatesynth.engine.requests import GateRequest
from gatesynth.engine.results import Synthesis
from gatesynth.plots.captions import settings_caption
from gatesynth.plots.comparison import against
from gatesynth.site.shell import Files, page
from gatesynth.site.shipped import required
from gatesynth.ui.synthesize.named import COMMON_GATES, slider_of, table_row
from gatesynth.ui.synthesize.table import table_csv


def files() -> Files:
    ising = {n: text for n, text in PRESETS["ising"].options.items() if n in GateRequest.OPTIONS}
    cost, time = _table({}), _table(ising)
    made = {"gates.html": page("gates.html", "Common gates", "Common gates", cost=cost, time=time)}
    return made | {table["file"]: table["csv"].encode() for table in (cost, time)}


def _table(options: dict[str, str]) -> dict[str, Any]:
    slider = slider_of(options)
    option = slider.option.name
    rows = {name: list(map(required, table_row(name, **options))) for name in COMMON_GATES}
    series = {
        name: {getattr(each.request, option): each.cost for each in row}
        for name, row in rows.items()
    }
    figure = against(slider, series, "", f"best {slider.quantity} found", 400)
    return {
        "option": option,
        "columns": slider.examples,
        "rows": {name: list(map(_cell, row)) for name, row in rows.items()},
        "figure": json.loads(figure.to_json()),
        "settings": settings_caption([each.request for row in rows.values() for each in row]),
        "file": f"gates-by-{option}.csv",
        "csv": table_csv(list(rows.values()), option),
    }


def _cell(result: Synthesis) -> tuple[str, str]:
    """The best value found, and what is proven. A bound is rounded down, so that it stays true."""
    bound = f"≥ {math.floor(1000 * result.lower_bound) / 1000:.3f}"
    return f"{result.cost:.3f}", "optimal" if result.optimal else bound
