"""The marks on a map: gates that have names, and the chosen point."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from gatesynth.analysis.known_gates import known_gates
from gatesynth.engine.requests import Request
from gatesynth.model.arrays import distance
from gatesynth.model.slices import Slice
from gatesynth.plots import panels, style

Place = tuple[float, float]
Mark = dict[str, Any]

# A kind has the same shape on every map, so that panels can be read together. Marks are outlines,
# because a region of low count can be a single point.
_SYMBOLS = {
    "I class": "diamond",
    "CNOT class": "square",
    "iSWAP class": "triangle-up",
    "SWAP class": "pentagon",
    "√SWAP class": "triangle-down",
    "X": "square",
    "Y": "diamond",
    "Z": "triangle-up",
    "H": "pentagon",
    "S": "triangle-down",
    "T": "triangle-right",
}
_IDENTITY = 1e-7
# The share of a window, at its edge, in which a label has to turn inwards.
_EDGE = 0.15
_CAPTIONS = {
    1: "White outlines mark the named gates, up to a global phase.",
    2: "White outlines of one shape mark a class: gates that differ only by one-qubit gates.",
}
_NOT_FREE = "One-qubit gates have a cost here, so the gates of one class can differ in cost."


def marks_of(plane: Slice) -> list[Mark]:
    """The known gates in the window. Those of one kind share a symbol, and the first a label."""
    kinds: dict[tuple[str, str], list[Place]] = {}
    for name, places in known_gates(plane).items():
        for place in places:
            kinds.setdefault(_kind(plane, name, place), []).append(place)
    return [
        {"a": a, "b": b, "label": "" if k else label, "meaning": meaning}
        | {"symbol": _SYMBOLS.get(label, "circle")}
        for (label, meaning), places in kinds.items()
        for k, (a, b) in enumerate(places)
    ]


def local_gates_are_free(requests: Sequence[Request]) -> bool:
    return all(each.layers["cost"].local or each.up_to == "local" for each in requests)


def marks_caption(plane: Slice, counted: bool = False) -> str:
    """What the marks mean, in plain text; nothing if there are none."""
    if not known_gates(plane):
        return ""
    caption = _CAPTIONS[plane.x.qubits]
    return caption if counted or plane.x.qubits == 1 else f"{caption} {_NOT_FREE}"


def mark_gates(figure: go.Figure, plane: Slice, index: int = 0) -> go.Figure:
    """Draw `marks_of` the slice on the top view with that number."""
    if not (marks := marks_of(plane)):
        return figure
    return figure.add_scatter(
        x=[mark["a"] for mark in marks],
        y=[mark["b"] for mark in marks],
        mode="markers+text",
        text=[style.escaped(mark["label"]) for mark in marks],
        textposition=[_label_side(plane, mark) for mark in marks],
        textfont={"color": "white", "size": 12, "shadow": "0 0 3px black, 0 0 2px black"},
        marker={
            "symbol": [mark["symbol"] for mark in marks],
            "size": 12,
            "color": "rgba(0, 0, 0, 0)",
            "line": {"color": "white", "width": 1.5},
        },
        hovertext=[style.escaped(mark["meaning"]) for mark in marks],
        hoverinfo="text",
        showlegend=False,
        cliponaxis=False,
        **panels.axes_of(index),
    )


def mark_point(figure: go.Figure, place: Place, index: int = 0) -> go.Figure:
    """Ring a point on the top view with that number."""
    return figure.add_scatter(
        x=[place[0]],
        y=[place[1]],
        mode="markers",
        marker={"symbol": "circle-open", "size": 15, "color": style.HIGHLIGHT, "line_width": 3},
        hoverinfo="skip",
        showlegend=False,
        cliponaxis=False,
        **panels.axes_of(index),
    )


def _kind(plane: Slice, name: str, place: Place) -> tuple[str, str]:
    """A mark's label and its meaning."""
    if plane.x.qubits == 1:
        return name, f"{name}, up to a global phase"
    if name != "I":
        return f"{name} class", f"{name} up to one-qubit gates"
    if distance(plane.gate(*place), np.eye(4), "free") < _IDENTITY:
        return "I", "The identity, up to a global phase"
    return "I class", "A product of one-qubit gates"


def _label_side(plane: Slice, mark: Mark) -> str:
    (left, right), (bottom, top) = plane.window
    across, up = (mark["a"] - left) / (right - left), (mark["b"] - bottom) / (top - bottom)
    if across < _EDGE:
        side = "right"
    elif across > 1 - _EDGE:
        side = "left"
    else:
        side = "center"
    # Below at the right edge too, to clear the label of a neighbour in the same row.
    below = up > 1 - _EDGE / 2 or (side == "left" and up > _EDGE / 2)
    return f"{'bottom' if below else 'top'} {side}"
