"""The live map's part of a page's link, and the edits that the map reports."""

from collections.abc import Mapping
from typing import Any

from gatesynth.live.scene import View
from gatesynth.methods.table import METHODS
from gatesynth.reading.scalars import format_number
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.maps import points

_LAYERS = dict.fromkeys(
    name for method in METHODS.values() for name, layer in method.layers.items() if layer.drawn
)
VIEW = {
    "view": Parameter.choice("top", "surface", "both"),
    "layer": Parameter.choice(*_LAYERS),
    "marks": Parameter.choice("on", "off"),
    **points.VIEW,
}


def view_of(link: Link, one_ratio: bool = False) -> View:
    marks = link.value("marks") == "on"
    return View(link.value("layer"), link.value("view"), marks, points.chosen(link), one_ratio)


def changes_in(edit: Mapping[str, Any], link: Link) -> dict[str, str]:
    """An edit as the link's text. What becomes of a slider is for the page to say."""
    changes = {name: str(edit[name]) for name in ("layer", "view", "phase") if name in edit}
    if "marks" in edit:
        changes["marks"] = "on" if edit["marks"] else "off"
    if "point" in edit:
        texts = map(points.coordinate_text, edit["point"]) if edit["point"] else ("", "")
        changes |= zip("ab", texts, strict=True)
    if window := edit.get("window"):
        ranges = (",".join(map(format_number, ends)) for ends in window)
        changes |= zip(("x_range", "y_range"), ranges, strict=True)
        point = edit.get("point", points.chosen(link))
        if point and not points.is_within(point, window):
            changes |= {"a": "", "b": ""}
    elif "window" in edit:
        changes |= {"x_range": "", "y_range": ""}
    return changes
