"""A circuit as a diagram, and its count against the tolerance."""

import math
from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from gatesynth.methods.circuits import Circuit, Moment, gate_label
from gatesynth.plots import style

_FREE, _PRICED = style.SERIES[:2]
# Lengths are in widths of a gate with a one-letter name, and heights in gaps between wires.
_ROW_LENGTH = 22
_GAP = 0.25
_PER_CHARACTER = 0.24
_HALF_HEIGHT = 0.36
_WIRE_PIXELS = {1: 46, 2: 70}


def circuit_figure(circuit: Circuit, row_length: float = _ROW_LENGTH) -> go.Figure:
    """Time runs to the right, and a long circuit goes on in the next row."""
    rows, wires = _rows(circuit.moments, row_length), circuit.qubits
    shapes: list[Any] = []
    labels: list[Any] = []
    length = 0.0
    for number, row in enumerate(rows):
        heights, x = [-(number * (wires + 0.15) + wire) for wire in range(wires)], 0.0
        for moment in row:
            shapes += [_line(x, y, x + 2 * _GAP if not x else x + _GAP, y) for y in heights]
            x += _GAP if x else 2 * _GAP
            drawn, written = _moment(moment, x, heights)
            shapes, labels, x = shapes + drawn, labels + written, x + _width(moment)
        end = x + 2 * _GAP if row else 4.0
        shapes += [_line(x, y, end, y) for y in heights]
        length = max(length, end)
    figure = style.new_figure(
        height=round(40 + _WIRE_PIXELS[wires] * (0.9 - heights[-1])),
        shapes=shapes,
        annotations=labels,
        xaxis={"visible": False, "range": [0, max(length, 0.8 * row_length)], "fixedrange": True},
        yaxis={"visible": False, "range": [heights[-1] - 0.45, 0.45], "fixedrange": True},
        margin={"l": 10, "r": 10, "t": 25, "b": 15},
    )
    return style.explained(
        figure, "Time runs to the right, row after row. Orange gates count, and blue ones are free."
    )


def stairs_figure(steps: Sequence[tuple[float, int]], tolerance: float, quantity: str) -> go.Figure:
    """From the error and the count of each circuit that comes nearer than all cheaper ones."""
    tightest = min(tolerance, max(steps[-1][0], tolerance / 2))
    loosest = max(2 * steps[0][0], 2 * tolerance)
    errors, counts = [max(error, tightest / 2) for error, _ in steps], [n for _, n in steps]
    across = {
        "title": {"text": "tolerance (tighter to the right)"},
        "type": "log",
        "range": [math.log10(loosest), math.log10(tightest / 1.2)],
        "dtick": 1,
        "exponentformat": "none",
    }
    up = {
        "title": {"text": quantity},
        "rangemode": "tozero",
        "dtick": math.ceil((counts[-1] + 1) / 7),
    }
    figure = style.new_figure(height=300, xaxis=across, yaxis=up, showlegend=False)
    colour = {"color": _PRICED}
    line = colour | {"shape": "vh", "width": 2.5}
    figure.add_scatter(x=[loosest, *errors], y=[counts[0], *counts], mode="lines", line=line)
    figure.update_traces(hoverinfo="skip").add_scatter(
        x=errors,
        y=counts,
        customdata=[error for error, _ in steps],
        mode="markers",
        marker=colour | {"size": 8},
        hovertemplate="%{y} come within %{customdata:.3g}<extra></extra>",
    )
    figure.add_vline(tolerance, line={"color": style.MUTED, "dash": "dot"})
    return style.explained(figure, "Each dot is a circuit that comes nearer than any cheaper one.")


def _rows(moments: Sequence[Moment], row_length: float) -> list[list[Moment]]:
    rows: list[list[Moment]] = [[]]
    for moment in moments:
        if rows[-1] and sum(_width(each) + _GAP for each in (*rows[-1], moment)) > row_length:
            rows.append([])
        rows[-1].append(moment)
    return rows


def _width(moment: Moment) -> float:
    longest = max(len(line) for name in moment.gates for line in gate_label(name))
    return 1.0 if moment.name == "CNOT" else max(1.0, 0.3 + _PER_CHARACTER * longest)


def _moment(moment: Moment, left: float, heights: list[float]) -> tuple[list[Any], list[Any]]:
    """Its shapes and its labels."""
    right, colour = left + _width(moment), _PRICED if moment.price else _FREE
    middle, shapes = (left + right) / 2, []
    if moment.name == "CNOT":
        control, target = heights
        shapes += [_line(left, y, right, y) for y in heights]
        shapes += [_disc(middle, control, 5, colour), _disc(middle, target, 12, "rgba(0,0,0,0)")]
        shapes.append(_line(middle, control, middle, target) | {"line": {"color": colour}})
        for across, up in ((12, 0), (0, 12)):
            ends = {"type": "line", "x0": -across, "x1": across, "y0": -up, "y1": up}
            shapes.append(_disc(middle, target, 0, colour) | ends)
        return shapes, []
    labels, pale = [], "rgba({}, {}, {}, 0.25)".format(*bytes.fromhex(colour[1:]))
    spans = [(heights[0], heights[-1])] if len(moment.gates) == 1 else [(y, y) for y in heights]
    for name, (top, bottom) in zip(moment.gates, spans, strict=True):
        if name == "I" and not moment.price:
            shapes.append(_line(left, top, right, top))
            continue
        box = {"x0": left, "x1": right, "y0": bottom - _HALF_HEIGHT, "y1": top + _HALF_HEIGHT}
        shapes.append(box | {"type": "rect", "line": {"color": colour}, "fillcolor": pale})
        head, *angles = map(style.escaped, gate_label(name))
        text = "".join([head, *(f'<br><span style="font-size:11px">{a}</span>' for a in angles)])
        labels.append({"x": middle, "y": (top + bottom) / 2, "text": text, "showarrow": False})
    return shapes, labels


def _line(x0: float, y0: float, x1: float, y1: float) -> dict[str, Any]:
    ends = {"x0": x0, "y0": y0, "x1": x1, "y1": y1}
    return ends | {"type": "line", "line": {"color": style.MUTED, "width": 1.5}}


def _disc(x: float, y: float, radius: int, fill: str) -> dict[str, Any]:
    """The radius is in pixels."""
    place = {"xanchor": x, "yanchor": y, "xsizemode": "pixel", "ysizemode": "pixel"}
    size = {"x0": -radius, "x1": radius, "y0": -radius, "y1": radius}
    return place | size | {"type": "circle", "fillcolor": fill, "line": {"color": _PRICED}}
