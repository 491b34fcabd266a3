"""What the browser is sent: a scene, and the sheets that it names. js/types.js lists the keys."""

import base64
import hashlib
import json
import zlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.live.pins import Pin, StairPin, drawn
from gatesynth.methods.sheets import Frame, Sheet
from gatesynth.methods.stairs import StairSheet
from gatesynth.methods.table import METHODS
from gatesynth.model.arrays import Array
from gatesynth.model.bounds import ARGUMENTS
from gatesynth.model.device import Device
from gatesynth.plots import panels
from gatesynth.plots.landscape import labels
from gatesynth.plots.marks import marks_of
from gatesynth.plots.timeline import lane_name

Json = dict[str, Any]

MOST_PANELS = 4
_ARRAY_KINDS = {
    "x": "float64",
    "y": "float64",
    "steps": "int8",
    "offsets": "int32",
    "scales": "float64",
    "source": "int32",
    "move": "int8",
    "moves": "int8",
    "shares": "float32",
}
_STAIR_KINDS = {
    **dict.fromkeys(("x", "y", "needs", "searched"), "float64"),
    **dict.fromkeys(("heights", "costs", "words", "lengths"), "int32"),
    "letters": "int8",
}
_packed: WeakKeyDictionary[Sheet | StairSheet, Json] = WeakKeyDictionary()


@dataclass(frozen=True)
class Panel:
    """One landscape of the map, at the request's r. `status` is shown over an unfinished one."""

    request: LandscapeRequest
    sheets: Sequence[Any]  # Sheets, or the one StairSheet of a slider that is a limit.
    title: str = ""
    status: str = ""
    pin: Pin | StairPin | None = None

    @property
    def priced_by_r(self) -> bool:
        return bool(self.request.by_ratio.any())

    @property
    def has_limit(self) -> bool:
        return self.request.solver.slider.needs is not None

    @property
    def ready(self) -> list[tuple[float, float]]:
        """The ranges of q in which the slider is as good as a solve."""
        solved = sorted({sheet.q for sheet in self.sheets}) if anchors.slides(self.request) else []
        if self.request.solver.slider.is_strength:
            return [(q, q) for q in solved]
        return anchors.ready_spans(solved)

    def frame(self) -> Frame:
        """What the browser draws."""
        return anchors.frame_of(self.request, self.sheets)


@dataclass(frozen=True)
class View:
    """How the panels are looked at. With `one_ratio` they share a slider."""

    layer: str = "cost"
    view: str = "top"
    marks: bool = True
    point: tuple[float, float] | None = None
    one_ratio: bool = False


def scene(shown: Sequence[Panel], view: View, hosted: bool, can_open: bool = False) -> Json:
    """`hosted` says that a server listens, and `can_open` that it passes gates to Synthesize."""
    first = shown[0].request
    return {
        "panels": [_panel(panel) for panel in shown],
        "layer": layer_of(shown, view),
        # A surface would put slopes where the cost jumps.
        "view": "top" if jumps(shown) else view.view,
        "marks": view.marks,
        "point": view.point,
        "zoomed": bool(first.x_range or first.y_range),
        "oneRatio": view.one_ratio,
        "hosted": hosted,
        "canOpen": can_open,
    }


def jumps(shown: Sequence[Panel]) -> bool:
    return any(panel.request.solver.slider.jumps for panel in shown)


def titles(shown: Sequence[LandscapeRequest]) -> list[str]:
    """What sets each panel apart, beside the value that its slider shows."""
    sliders = {method.slider.option.name: 1 for method in METHODS.values()}
    levelled = [request.replace(**sliders) for request in shown]
    return labels(levelled) if len(set(levelled)) > 1 else [""] * len(shown)


def layer_of(shown: Sequence[Panel], view: View) -> str:
    """The view's layer, or the cost if some panel's method or system lacks it."""
    requests = [panel.request for panel in shown]
    shared = all(view.layer in each.solver.layers_for(each.system) for each in requests)
    return view.layer if shared else "cost"


def packed_sheets(shown: Sequence[Panel]) -> dict[str, Json]:
    """Each sheet of the panels once, by its name."""
    return {_pack(sheet)["name"]: _pack(sheet) for panel in shown for sheet in panel.sheets}


def _panel(panel: Panel) -> Json:
    request, method = panel.request, panel.request.solver
    layers = {name: method.layer(request, name) for name in method.layers_for(request.system)}
    return {
        "title": panel.title,
        **_slider(panel),
        "alphabet": drawn(method.alphabet(request)),
        "pricedByR": panel.priced_by_r,
        "sheets": [_pack(sheet)["name"] for sheet in panel.sheets],
        "ready": panel.ready,
        "status": panel.status,
        "power": None if panel.has_limit else method.power,
        "spelled": method.has_words,
        "layers": {name: asdict(layer) for name, layer in layers.items() if layer.drawn},
        "axes": [_axis(layout) for layout in panels.slice_axes(request.plane)],
        "marks": marks_of(request.plane),
        "system": _system(request),
        "arguments": ARGUMENTS,
        "pin": None if panel.pin is None else asdict(panel.pin),
    }


def _system(request: LandscapeRequest) -> Json:
    system = request.system
    controls = [
        {"name": lane_name(control), "coupling": control.bodies > 1, **_matrix(matrix)}
        for control, matrix in zip(request.controls, system.matrices, strict=True)
    ]
    drift = None
    if isinstance(system, Device):
        drift = _matrix(system.drift_matrix)
        # The browser stretches the limits to its slider's strength.
        unstretched = LandscapeRequest({**request.settings, "strength": 1.0}).system
        assert isinstance(unstretched, Device)
        for limit in unstretched.limits:
            for k in limit.controls:
                controls[k]["limit"] = {"low": limit.low, "high": limit.high, "rest": limit.rest}
    free = bool(system.free)
    return {"qubits": system.qubits, "controls": controls, "drift": drift, "hasFreeGates": free}


def _matrix(matrix: Array) -> Json:
    return {"real": matrix.real.ravel().tolist(), "imag": matrix.imag.ravel().tolist()}


def _axis(layout: Json) -> Json:
    ticks = {name: layout[name] for name in ("tickvals", "ticktext") if name in layout}
    return {"range": layout["range"], "title": layout["title"]["text"], "ticks": ticks}


def _slider(panel: Panel) -> Json:
    """The slider, and its value q. That of r runs over q = 1/r."""
    slider = panel.request.solver.slider
    option, value = slider.option, getattr(panel.request, slider.option.name)
    if panel.has_limit:
        # No further than the sheet is true.
        right = panel.sheets[0].stairs.tightest if panel.sheets else slider.tightest(panel.request)
        q, left = value, max(slider.left, value, 2 * right)
    else:
        q, left, right = map(slider.q, (value, slider.left, slider.right))
    words = {"name": option.name, "label": option.label, "help": option.help}
    stops = anchors.STRENGTHS if slider.is_strength else None
    kind = {"isLimit": panel.has_limit, "stops": stops}
    return {"q": q, "jumps": slider.jumps, "slider": words | kind | {"left": left, "right": right}}


def _content(sheet: Sheet | StairSheet) -> Json:
    if isinstance(sheet, StairSheet):
        own = {"x": sheet.x, "y": sheet.y, **vars(sheet.stairs)}
        arrays = {name: _array(own[name], kind) for name, kind in _STAIR_KINDS.items()}
        return {"q": sheet.stairs.tightest, "arrays": arrays, "grids": {}}
    own = sheet.to_arrays()
    return {
        "q": sheet.q,
        "arrays": {n: _array(own[n], kind) for n, kind in _ARRAY_KINDS.items() if n in own},
        "grids": {name: _array(grid, "float32") for name, grid in sheet.grids.items()},
    }


def _pack(sheet: Sheet | StairSheet) -> Json:
    """A sheet as JSON, named by its content."""
    if sheet not in _packed:
        content = _content(sheet)
        name = hashlib.sha256(json.dumps(content).encode()).hexdigest()[:16]
        _packed[sheet] = content | {"name": name}
    return _packed[sheet]


def _array(array: Array, kind: str) -> Json:
    deflated = zlib.compress(np.ascontiguousarray(array, kind).tobytes())
    return {"kind": kind, "bytes": base64.b64encode(deflated).decode()}
