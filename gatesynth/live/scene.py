"""What the browser is sent: a scene, and the sheets that it names. js/types.js lists the keys."""

import base64
import hashlib
import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any
from weakref import WeakKeyDictionary

from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.errors import InputError
from gatesynth.methods.options import PHASE
from gatesynth.methods.sheets import Frame
from gatesynth.methods.sliders import AnySheet, Json
from gatesynth.model.arrays import Array
from gatesynth.model.bounds import ARGUMENTS
from gatesynth.model.units import negligible_cost
from gatesynth.plots import panels
from gatesynth.plots.captions import labels
from gatesynth.plots.marks import marks_of
from gatesynth.plots.timeline import short_name

MOST_PANELS = 4
GLOSSARY_IN_APP = "Learn?lesson=glossary"
_packed: WeakKeyDictionary[AnySheet, Json] = WeakKeyDictionary()


@dataclass(frozen=True)
class Panel:
    """One landscape of the map, as its request has it. `status` is shown over an unfinished one."""

    request: LandscapeRequest
    sheets: Sequence[Any]  # Of the kind that its method's slider reads.
    title: str = ""
    status: str = ""
    pin: Json | None = None

    @property
    def priced_by_r(self) -> bool:
        return bool(self.request.by_ratio.any())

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


def scene(
    shown: Sequence[Panel], view: View, hosted: bool, can_open: bool = False, glossary: str = ""
) -> Json:
    """`hosted` says that a server listens, and `can_open` that it passes gates to Synthesize."""
    requests = [panel.request for panel in shown]
    first, problems = requests[0], list(map(_problem, requests))
    # The switch sets the whole page's phase, so it cannot serve panels that differ in that.
    switching = hosted and len({request.settings["phase"] for request in requests}) == 1
    return {
        "panels": [
            described(panel)
            | {
                "axes": [_axis(layout) for layout in panels.slice_axes(request.plane)],
                "marks": marks_of(request.plane),
                "problem": problems.index(problem),
                "otherPhase": _other_phase(request) if switching else None,
            }
            for panel, request, problem in zip(shown, requests, problems, strict=True)
        ],
        "glossary": GLOSSARY_IN_APP if hosted else glossary,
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
    levelled = [request.levelled() for request in shown]
    return labels(levelled) if len(set(levelled)) > 1 else [""] * len(shown)


def layer_of(shown: Sequence[Panel], view: View) -> str:
    """The view's layer, or the cost if some panel's method or system lacks it."""
    return view.layer if all(view.layer in panel.request.layers for panel in shown) else "cost"


def packed_sheets(shown: Sequence[Panel]) -> dict[str, Json]:
    """Each sheet of the panels once, by its name."""
    return {pack(sheet)["name"]: pack(sheet) for panel in shown for sheet in panel.sheets}


def described(panel: Panel) -> Json:
    """What a slider and a card need of a panel. None of it depends on a slice."""
    request = panel.request
    return request.solver.slider.for_browser(request, panel.sheets) | {
        "title": panel.title,
        "pricedByR": panel.priced_by_r,
        "sheets": [pack(sheet)["name"] for sheet in panel.sheets],
        "status": panel.status,
        "layers": {name: asdict(layer) for name, layer in request.layers.items() if layer.drawn},
        "phase": request.phase,
        "system": _system(request),
        "arguments": ARGUMENTS,
        "pin": panel.pin,
    }


def _problem(request: LandscapeRequest) -> tuple[object, ...]:
    """All that decides the lower bounds, at any place on the slider."""
    return request.levelled().system, request.by_ratio.tolist(), request.plane, request.phase


def _other_phase(request: LandscapeRequest) -> str | None:
    if PHASE in request.solver.ignores:
        return None
    try:
        return request.replace(phase="free" if request.phase == "exact" else "exact").phase
    except InputError:  # The slice passes through a gate whose determinant is not 1.
        return None


def _system(request: LandscapeRequest) -> Json:
    system = request.system
    controls = [
        {"name": short_name(control), "coupling": control.bodies > 1, **_matrix(matrix)}
        for control, matrix in zip(request.controls, system.matrices, strict=True)
    ]
    # The browser scales the limits by its slider's strength.
    for limit in type(request)({**request.settings, "strength": 1.0}).system.limits:
        for k in limit.controls:
            controls[k]["limit"] = {"low": limit.low, "high": limit.high, "rest": limit.rest}
    return {
        "qubits": system.qubits,
        "controls": controls,
        "drift": _matrix(system.drift.matrix) if system.drift else None,
        "hasFreeGates": bool(system.free),
        "negligible": negligible_cost(system),
    }


def _matrix(matrix: Array) -> Json:
    return {"real": matrix.real.ravel().tolist(), "imag": matrix.imag.ravel().tolist()}


def _axis(layout: Json) -> Json:
    ticks = {name: layout[name] for name in ("tickvals", "ticktext") if name in layout}
    return {"range": layout["range"], "title": layout["title"]["text"], "ticks": ticks}


def pack(sheet: AnySheet) -> Json:
    """A sheet as JSON, named by its content."""
    if sheet not in _packed:
        q, arrays, grids = sheet.for_browser()
        content = {"q": q, "arrays": _deflated(arrays), "grids": _deflated(grids)}
        name = hashlib.sha256(json.dumps(content).encode()).hexdigest()[:16]
        _packed[sheet] = content | {"name": name}
    return _packed[sheet]


def _deflated(arrays: Mapping[str, Array]) -> Json:
    return {
        name: {"kind": a.dtype.name, "bytes": base64.b64encode(zlib.compress(a.tobytes())).decode()}
        for name, a in arrays.items()
    }
