"""The live maps: those of the presets, each also at two values of r, and a lecturer's own."""

import io
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from urllib.parse import urlencode

import numpy as np
from PIL import Image
from plotly import colors

from gatesynth import api
from gatesynth.engine import anchors
from gatesynth.engine.presets import PRESETS
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.errors import InputError
from gatesynth.live.scene import Panel, View, packed_sheets, scene, titles
from gatesynth.methods.table import METHODS
from gatesynth.plots import style
from gatesynth.plots.captions import settings_caption, slice_formula, warnings
from gatesynth.plots.marks import local_gates_are_free, marks_caption
from gatesynth.site.shell import Files, page, sheets_script
from gatesynth.site.shipped import shipped
from gatesynth.ui.common.recipes import command_for

_PICTURE_PIXELS = 480
# The browser numbers the sheets of a map with one signed byte.
_MOST_SAVED = 100


@dataclass(frozen=True)
class Map:
    """`name` is part of its files' names, and `label` tells it from the others of its group."""

    name: str
    label: str
    panel: Panel
    notes: Sequence[str]

    @property
    def page(self) -> str:
        return f"map-{self.name}.html"

    @property
    def comparison(self) -> str | None:
        """The page with two values of r, if more than one was solved."""
        several = self.panel.request.by_ratio.any() and len(self.panel.sheets) > 1
        return f"compare-{self.name}.html" if several else None

    @property
    def picture(self) -> str:
        return f"pictures/{self.name}.png"


@dataclass(frozen=True)
class MapSet:
    """The maps of one preset by each method, or those of one saved file."""

    title: str
    about: str
    maps: Sequence[Map]
    saved: bool = False

    @property
    def on_device(self) -> bool:
        return bool(self.maps[0].panel.request.system.limits)


def of_presets() -> list[MapSet]:
    groups = []
    for name, preset in PRESETS.items():
        own = LandscapeRequest.parse(preset=name).method
        methods = sorted(METHODS, key=lambda method: method != own)
        maps = [found for method in methods if (found := _of_preset(name, method))]
        groups.append(MapSet(preset.title, preset.about, maps))
    return groups


def _of_preset(preset: str, method: str) -> Map | None:
    try:
        request = LandscapeRequest.parse(preset=preset, method=method)
    except InputError:  # The method does not take this system.
        return None
    found = [anchor for anchor in map(shipped, anchors.worth_a_look(request)) if anchor]
    if not found:
        return None
    panel = Panel(request, [anchor.sheet for anchor in found])
    return Map(f"{preset}-{method}", request.solver.title, panel, found[0].notes)


def of_file(path: Path, number: int) -> MapSet:
    """A saved landscape or sweep. Landscapes that differ only along the slider make one map."""
    try:
        saved = api.load(path)
    except InputError as error:
        raise InputError(f"add: {path}: {error}") from None
    results = saved if isinstance(saved, list) else [saved]
    if not all(isinstance(each, Landscape) for each in results):
        raise InputError(f"add: {path} holds no landscape; add a saved landscape or sweep.")
    if not 0 < len(results) <= _MOST_SAVED:
        raise InputError(
            f"add: {path} holds {len(results)} landscapes; a file may hold 1 to {_MOST_SAVED}."
        )
    alike: dict[LandscapeRequest, list[Landscape]] = {}
    for each in results:
        alike.setdefault(_without_slider(each.request), []).append(each)
    maps: list[Map] = []
    for label, landscapes in zip(titles(list(alike)), alike.values(), strict=True):
        notes = list(dict.fromkeys(note for each in landscapes for note in each.notes))
        maps.append(Map(f"saved-{number}-{len(maps) + 1}", label, _panel_of(landscapes), notes))
    return MapSet(path.stem, "A result that was added for this course.", maps, True)


def _panel_of(landscapes: Sequence[Landscape]) -> Panel:
    slider = landscapes[0].request.solver.slider
    # The slider of a tolerance reads only the first sheet, which has to be the tightest.
    landscapes = sorted(landscapes, key=lambda each: slider.position(each.request))
    return Panel(landscapes[0].request, list(map(anchors.rough_sheet, landscapes)))


def _without_slider(request: LandscapeRequest) -> LandscapeRequest:
    return request.replace(**{request.solver.slider.option.name: None})


def files(groups: Sequence[MapSet]) -> Files:
    made = {"maps.html": page("gallery.html", "Maps", "Maps", groups=groups)}
    for group in groups:
        for each in group.maps:
            made[f"sheets/{each.name}.js"] = sheets_script(packed_sheets([each.panel]))
            made[each.picture] = _picture(each.panel)
            made[each.page] = _page(group, each, [each.panel])
            if each.comparison:
                made[each.comparison] = _page(group, each, _pair(each.panel, group.saved))
    return made


def _pair(panel: Panel, saved: bool) -> list[Panel]:
    solved = sorted(1 / sheet.q for sheet in panel.sheets)
    ratios = (solved[-1], solved[0]) if saved else panel.request.solver.slider.usual_list.split(",")
    return [replace(panel, request=panel.request.replace(r=r)) for r in ratios]


def _page(group: MapSet, shown: Map, panels: Sequence[Panel]) -> bytes:
    request, compared = panels[0].request, len(panels) > 1
    slider, plain = request.solver.slider, _without_slider(request)
    # The caption names the settings on which these agree, and so leaves out the slider's.
    at_ends = [request.replace(**{slider.option.name: slider.value(end)}) for end in slider.ends]
    return page(
        "map.html",
        ", ".join(filter(None, [group.title, shown.label, "at two values of r" * compared])),
        "Compare" if compared else "Maps",
        group=group,
        shown=shown,
        compared=compared,
        warnings=warnings(request, shown.notes),
        scene=scene(panels, View(), hosted=False, glossary="glossary.html"),
        parameter=slider.plural if compared else slider.option.name,
        solved=_solved_values(shown.panel),
        method=request.solver,
        formula=slice_formula([request]),
        marks=marks_caption(request.plane, local_gates_are_free([request])),
        settings=settings_caption(at_ends),
        query=urlencode(plain.changed_options()),
        command=command_for([plain]),
    )


def _solved_values(panel: Panel) -> list[str]:
    """Where the slider stands at each solve, if it draws on several."""
    slider = panel.request.solver.slider
    if not slider.stops(panel.request):
        return []
    return list(dict.fromkeys(map(slider.text, sorted(sheet.q for sheet in panel.sheets))))


def _picture(panel: Panel) -> bytes:
    """The cost as a small PNG, with no axes. Points that have no value are grey."""
    frame, jumps = panel.frame(), panel.request.solver.slider.jumps
    cost = frame.grids["cost"]
    # Interpolated along x and then along y, since the grid's lines need not be evenly spaced.
    for axis in (frame.x, frame.y):
        pixels = np.linspace(axis[0], axis[-1], _PICTURE_PIXELS)
        if jumps:  # Each pixel takes the nearest point, as on the live map.
            pixels = axis[np.abs(pixels[:, None] - axis).argmin(axis=1)]
        cost = np.array([np.interp(pixels, axis, row) for row in cost]).T
    known = np.isfinite(cost)
    shades = np.where(known, 254 * cost / cost[known].max(initial=1e-9), 255)
    scale = colors.sample_colorscale(style.COST_SCALE, 255)
    palette = [*map(colors.unlabel_rgb, scale), colors.hex_to_rgb(style.NO_VALUE)]
    image, stream = Image.fromarray(shades[::-1].astype(np.uint8)), io.BytesIO()
    image.putpalette(np.array(palette, np.uint8).tobytes())
    image.save(stream, "PNG")
    return stream.getvalue()
