"""The live map of T-counts, with its tolerance, its pinned point and its zoom in the link."""

from collections.abc import Mapping
from typing import Any

from gatesynth.engine.requests import OPTIONS
from gatesynth.live.scene import View
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.learn.counting.numbers import map_request
from gatesynth.ui.maps import footer, gathering, linking, pinning, points
from gatesynth.ui.maps.component import show_map

_SETTINGS = {"tolerance": "0.1", "x_range": "auto", "y_range": "auto"}
VIEW = {name: Parameter(text, OPTIONS[name].read) for name, text in _SETTINGS.items()} | points.VIEW


def show_count_map(link: Link) -> None:
    request = map_request(**{name: link[name] for name in _SETTINGS})
    point = link.value("a"), link.value("b")
    pinned = None not in point and points.is_within(point, request.plane.window)
    view = View(marks=False, point=point if pinned else None)

    def edited(edit: Mapping[str, Any]) -> None:
        changes = linking.changes_in(edit, link)
        if "q" in edit:
            changes["tolerance"] = linking.slider_text(request.solver.slider, edit["q"][0])
        link.edit(**{name: text for name, text in changes.items() if name in VIEW})

    panels = pinning.with_pins(gathering.gather([request], "counts"), view.point, "counts")
    show_map("counts", panels, view, edited, can_open=False)
    footer.show_caption("counts", panels, view)
