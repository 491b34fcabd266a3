"""The parts of the lessons' figures: one or two panels, lines and dots."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import ArrayLike

from gatesynth.plots import style
from gatesynth.ui.common.page import on_phone
from gatesynth.ui.learn.flipbook import Trace

BLUE, ORANGE, GREEN = style.SERIES[:3]
# Keywords that put a trace in the second panel.
SECOND: dict[str, Any] = {"xaxis": "x2", "yaxis": "y2"}
DECADES = {"type": "log", "dtick": 1, "exponentformat": "power"}

Axis = dict[str, Any]

_HEIGHT, _STACKED_HEIGHT = 400, 540
_AXIS = {"gridcolor": style.GRID, "zeroline": False, "constrain": "domain"}


def axis(title: str, span: Sequence[float] | None = None, **more: Any) -> Axis:
    """Give it a `span` wherever that is known: axes that stand still let the eye follow a drag."""
    return {"title": {"text": title, "standoff": 6}, "range": span, **more}


def panels(first: tuple[Axis, Axis], second: tuple[Axis, Axis] | None = None) -> go.Figure:
    """An empty figure with these x and y axes. On a phone the second panel is below the first."""
    axes = {"xaxis": _AXIS | first[0], "yaxis": _AXIS | first[1]}
    stacked = second is not None and on_phone()
    if second is not None:
        axes["xaxis2"] = _AXIS | second[0] | {"anchor": "y2"}
        axes["yaxis2"] = _AXIS | second[1] | {"anchor": "x2"}
        parted = "yaxis" if stacked else "xaxis"
        domains = ([0.57, 1], [0, 0.43]) if stacked else ([0, 0.425], [0.575, 1])
        axes[parted]["domain"], axes[f"{parted}2"]["domain"] = domains
    margin = {"l": 55, "r": 10, "t": 35, "b": 48}
    figure = style.new_figure(height=_STACKED_HEIGHT if stacked else _HEIGHT)
    return figure.update_layout(margin=margin, showlegend=True, **axes)


def line(
    x: ArrayLike,
    y: ArrayLike,
    colour: str,
    name: str = "",
    width: float = 3,
    dash: str = "solid",
    **more: Any,
) -> Trace:
    """A line with a `name` is in the legend."""
    stroke = {"color": colour, "width": width, "dash": dash, "simplify": False}
    return _scatter(x, y, name) | {"mode": "lines", "line": stroke} | more


def dots(
    x: ArrayLike,
    y: ArrayLike,
    colour: str,
    name: str = "",
    size: float = 9,
    symbol: str = "circle",
    **more: Any,
) -> Trace:
    marker = {"color": colour, "size": size, "symbol": symbol, "line": {"width": 0}}
    if symbol.endswith("-open"):
        marker["line"] = {"width": 2}
    return _scatter(x, y, name) | {"mode": "markers", "marker": marker, "cliponaxis": False} | more


def ring(x: float, y: float, **more: Any) -> Trace:
    """Where a slider stands on a curve."""
    return dots(x, y, style.HIGHLIGHT, size=17, symbol="circle-open", **more)


def joined(rows: Sequence[ArrayLike] | np.ndarray) -> np.ndarray:
    """Several lines' coordinates as those of one trace, with gaps between."""
    return np.concatenate([np.append(row, np.nan) for row in rows])


def _scatter(x: ArrayLike, y: ArrayLike, name: str) -> Trace:
    points = {"x": np.atleast_1d(x), "y": np.atleast_1d(y)}
    return {"type": "scatter", **points, "name": name, "showlegend": bool(name)}
