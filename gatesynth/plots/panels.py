"""Grids of values over a slice, as top views or as surfaces, side by side on one colour scale."""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import plotly.graph_objects as go
from plotly.colors import sample_colorscale

from gatesynth.model.arrays import Array
from gatesynth.model.slices import Slice
from gatesynth.plots import style
from gatesynth.plots.numbers import hover_format

_MOST_LEVELS = 9
_MOST_BANDS = 100
_LEVEL_LINE = "rgba(255, 255, 255, 0.6)"
_LEVEL_LINE_ON_PALE = "rgba(40, 40, 40, 0.55)"
_MARGIN = {"l": 62, "r": 10, "t": 34, "b": 55}
# In pixels: room for one row's axis and the next row's title.
_BETWEEN_ROWS = 110
# As shares of a panel's width: room for the outermost ticks, and for a whole vertical axis.
_BETWEEN_COLUMNS = 0.13
_BETWEEN_AXES = 0.28
_TITLE_CHARACTERS = 36
_LINE_HEIGHT = 19
_MOST_TERMS = 3
_UNSTRETCHED = 1.02


@dataclass(frozen=True, eq=False)
class Subplot:
    """`values[j, i]` is at (`x[i]`, `y[j]`), and the axes may be uneven. `title` is plain text."""

    plane: Slice
    x: Array
    y: Array
    values: Array
    title: str
    symbol: str
    # The end of the colour scale, if the quantity has a natural one.
    top: float | None = None
    # Whether the values count something, and whether they jump, so that nothing may be smoothed.
    whole: bool = False
    jumps: bool = False
    # For counts among lengths, which cannot share the figure's colour scale.
    own_scale: "ColourScale | None" = None
    # The points that are proven to have no value, and why. Any others without one stay blank.
    grey: Array | None = None
    grey_means: str = ""


@dataclass(frozen=True)
class ColourScale:
    """The values at the two ends of the colour bar. One that starts below 0 diverges."""

    low: float
    high: float
    whole: bool = False

    @classmethod
    def covering(cls, grids: Sequence[Array], signed: bool = False) -> "ColourScale":
        """From 0, unless the values keep so far above it that they would all look alike."""
        values = np.concatenate([grid[np.isfinite(grid)] for grid in grids])
        high = float(np.abs(values).max(initial=0)) or 1.0
        if signed:
            return cls(-high, high)
        low = float(values.min(initial=high))
        return cls(low if high / 4 < low < high * (1 - 1e-6) else 0.0, high)

    @property
    def level_step(self) -> float:
        """A round distance between level sets."""
        least = (self.high - self.low) / _MOST_LEVELS
        decade = 10.0 ** math.floor(math.log10(least))
        return next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= least)


def top_views(
    panels: Sequence[Subplot], scale: ColourScale, columns: int, height: int
) -> go.Figure:
    """Heat maps with level sets. `height` is that of one row."""
    figure, cells = _frame(panels, scale, columns, height)
    layout, titles, keys = {}, [], []
    for index, (panel, (across, up)) in enumerate(zip(panels, cells, strict=True)):
        on = axes_of(index)
        horizontal, vertical = slice_axes(panel.plane)
        if index % columns and _share_vertical_axis(panels):
            vertical |= {"title": None, "showticklabels": False}
        layout[f"xaxis{index + 1}"] = horizontal | {"domain": across, "anchor": on["yaxis"]}
        layout[f"yaxis{index + 1}"] = vertical | {
            "domain": up,
            "anchor": on["xaxis"],
            "scaleanchor": on["xaxis"],
            "scaleratio": stretch_of(panel.plane),
        }
        figure.add_traces(_map_traces(panel, scale, index))
        titles.append(_title(panel, 0.5, 1, *(f"{axis} domain" for axis in on.values())))
        keys += _grey_key(panel, "Grey", titles[-1])
    return figure.update_layout(layout, annotations=titles + keys, hovermode="closest")


def surfaces(panels: Sequence[Subplot], scale: ColourScale, columns: int, height: int) -> go.Figure:
    """Surfaces with their level sets drawn on them, all to the same height."""
    figure, cells = _frame(panels, scale, columns, height)
    layout: dict[str, Any] = {"annotations": []}
    for index, (panel, (across, up)) in enumerate(zip(panels, cells, strict=True)):
        scene = f"scene{index + 1}" if index else "scene"
        figure.add_surface(
            x=panel.x,
            y=panel.y,
            z=panel.values,
            scene=scene,
            coloraxis="coloraxis",
            contours={"z": _levels(scale) | {"show": True, "color": _LEVEL_LINE, "width": 1}},
            lighting={"ambient": 0.85, "diffuse": 0.4, "specular": 0.05},
            hovertemplate=_hover(panel),
        )
        layout[scene] = _scene(panel, scale) | {"domain": {"x": across, "y": up}}
        title = _title(panel, sum(across) / 2, up[1], "paper", "paper")
        layout["annotations"] += [title, *_grey_key(panel, "Missing", title)]
    return figure.update_layout(layout, margin={"l": 0, "r": 0, "b": 0})


def axes_of(index: int) -> dict[str, str]:
    """The settings that put a trace on the top view with that number."""
    suffix = str(index + 1) if index else ""
    return {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}"}


def stretch_of(plane: Slice) -> float:
    """How much longer a unit of b is drawn than a unit of a, when the window fills a square."""
    (left, right), (bottom, top) = plane.window
    return (right - left) / (top - bottom)


def slice_axes(plane: Slice) -> tuple[dict[str, Any], dict[str, Any]]:
    """The horizontal and the vertical axis of a view from above."""
    across, up = axis_titles(plane)
    stretch = stretch_of(plane)
    if stretch > _UNSTRETCHED:
        up += f" (stretched {stretch:.3g}×)"
    elif 1 / stretch > _UNSTRETCHED:
        across += f" (stretched {1 / stretch:.3g}×)"
    return angle_axis(across, *plane.window[0]), angle_axis(up, *plane.window[1])


def angle_axis(title: str, low: float, high: float) -> dict[str, Any]:
    return {
        "title": {"text": title, "standoff": 6},
        "range": [low, high],
        "constrain": "domain",
        "showgrid": False,
        "zeroline": False,
        "ticks": "outside",
        "tickangle": 0,
        **_ticks(low, high),
    }


def axis_titles(plane: Slice) -> tuple[str, str]:
    """A long sum would not fit along its axis, and is left to the caption."""
    across, up = (
        style.sigma(direction) if len(direction.terms) <= _MOST_TERMS else name
        for name, direction in (("A", plane.x), ("B", plane.y))
    )
    return f"<i>a</i>: {across}", f"<i>b</i>: {up}"


def _map_traces(panel: Subplot, scale: ColourScale, index: int) -> list[Any]:
    """The colours and the level sets of one top view."""
    grid: dict[str, Any] = {"x": panel.x, "y": panel.y, "z": panel.values, **axes_of(index)}
    grey = []
    if panel.grey is not None and panel.grey.any():
        flat = {"z": np.where(panel.grey, 0, np.nan), "colorscale": [style.NO_VALUE] * 2}
        grey = [go.Heatmap(**grid | flat, showscale=False, hoverinfo="skip")]
    if panel.jumps:
        colours = "coloraxis2" if panel.own_scale else "coloraxis"
        return [go.Heatmap(**grid, coloraxis=colours, hovertemplate=_hover(panel)), *grey]
    line = _LEVEL_LINE_ON_PALE if scale.low < 0 else _LEVEL_LINE
    labels = {"showlabels": True, "labelfont": {"size": 11, "color": line}}
    # Smoothing would spread colour over points that have no value.
    smooth = "best" if np.isfinite(panel.values).all() else False
    return [
        go.Heatmap(**grid, coloraxis="coloraxis", zsmooth=smooth, hovertemplate=_hover(panel)),
        *grey,
        go.Contour(
            **grid,
            contours=_levels(scale) | labels | {"coloring": "none"},
            line={"color": line, "width": 1, "smoothing": 0},
            hoverinfo="skip",
            showscale=False,
            showlegend=False,
        ),
    ]


def _frame(
    panels: Sequence[Subplot], scale: ColourScale, columns: int, height: int
) -> tuple[go.Figure, list[tuple[list[float], list[float]]]]:
    """A figure with the colour bar, and the horizontal and vertical span of each panel in it."""
    columns = min(columns, len(panels))
    rows = math.ceil(len(panels) / columns)
    bars = {"coloraxis": (scale, [panel for panel in panels if not panel.own_scale])}
    if apart := [panel for panel in panels if panel.own_scale]:
        bars["coloraxis2"] = apart[0].own_scale or scale, apart
    share = 1 / max(rows, len(bars))
    colours: dict[str, Any] = {
        name: _colour_axis(own, shown, {"len": 0.85 * share, "y": 1 - (k + 0.5) * share})
        for k, (name, (own, shown)) in enumerate(bars.items())
    }
    for_titles = _LINE_HEIGHT * max(_title_text(panel).count("<br>") for panel in panels)
    height += for_titles
    figure = style.new_figure(
        height=height * rows,
        margin=_MARGIN | {"t": _MARGIN["t"] + for_titles},
        **colours,
    )
    gap = _BETWEEN_COLUMNS if _share_vertical_axis(panels) else _BETWEEN_AXES
    across = _spans(columns, gap / columns)
    down = _spans(rows, (_BETWEEN_ROWS + for_titles) / (height * rows))[::-1]
    return figure, [(across[k % columns], down[k // columns]) for k in range(len(panels))]


def _colour_axis(
    scale: ColourScale, panels: Sequence[Subplot], place: dict[str, float]
) -> dict[str, Any]:
    symbols = " or ".join(dict.fromkeys(panel.symbol for panel in panels))
    bar = {"title": {"text": symbols}, "thickness": 12, "outlinewidth": 0, "xpad": 4, **place}
    bar["exponentformat"] = "e"
    colours = style.DIFFERENCE_SCALE if scale.low < 0 else style.COST_SCALE
    if not scale.whole:
        return {"colorscale": colours, "cmin": scale.low, "cmax": scale.high, "colorbar": bar}
    # A band for each whole number, or for several if they are very many.
    count = min(round(scale.high - scale.low) + 1, _MOST_BANDS)
    bands = enumerate(sample_colorscale(colours, count))
    return {
        "colorscale": [[(k + edge) / count, colour] for k, colour in bands for edge in (0, 1)],
        "cmin": scale.low - 0.5,
        "cmax": scale.high + 0.5,
        "colorbar": bar | {"dtick": max(scale.level_step, 1)},
    }


def _share_vertical_axis(panels: Sequence[Subplot]) -> bool:
    first, *others = (slice_axes(panel.plane)[1] for panel in panels)
    return all(axis == first for axis in others)


def _ticks(low: float, high: float) -> dict[str, Any]:
    return style.pi_ticks(low, high) or {"nticks": 5, "exponentformat": "power"}


def _spans(count: int, gap: float) -> list[list[float]]:
    stride = (1 + gap) / count
    return [[k * stride, min((k + 1) * stride - gap, 1.0)] for k in range(count)]


def _scene(panel: Subplot, scale: ColourScale) -> dict[str, Any]:
    plain = {"showbackground": False, "gridcolor": style.MUTED, "tickfont": {"size": 11}}
    # Text in three dimensions has no italics.
    x, y = (text.replace("<i>", "").replace("</i>", "") for text in axis_titles(panel.plane))
    across, up = (_ticks(*span) for span in panel.plane.window)
    return {
        "xaxis": plain | across | {"title": {"text": x}},
        "yaxis": plain | up | {"title": {"text": y}},
        "zaxis": plain | {"title": {"text": panel.symbol}, "range": [scale.low, scale.high]},
        "aspectmode": "manual",
        "aspectratio": {"x": 1, "y": 1, "z": 0.65},
        "camera": {"eye": {"x": 1.7, "y": -0.75, "z": 1.2}, "center": {"z": -0.15}},
    }


def _title(panel: Subplot, x: float, y: float, xref: str, yref: str) -> dict[str, Any]:
    place = {"x": x, "y": y, "xref": xref, "yref": yref, "xanchor": "center", "yanchor": "bottom"}
    font = {"size": style.FONT_SIZE + 1}
    return place | {"text": _title_text(panel), "showarrow": False, "font": font, "yshift": 4}


def _grey_key(panel: Subplot, look: str, title: dict[str, Any]) -> list[dict[str, Any]]:
    """A label on the map, to the left of the middle, where thin regions often lie."""
    if panel.grey is None or not panel.grey.any():
        return []
    text = "<br>".join(textwrap.wrap(f"{look}: {panel.grey_means}", _TITLE_CHARACTERS // 2))
    place = {"xanchor": "right", "xshift": -12, "yanchor": "top", "yshift": -10}
    badge = {"text": text, "font": {"size": 12, "color": "white"}, "bgcolor": "#333"}
    return [title | place | badge]


def _title_text(panel: Subplot) -> str:
    return "<br>".join(map(style.escaped, textwrap.wrap(panel.title, _TITLE_CHARACTERS)))


def _levels(scale: ColourScale) -> dict[str, Any]:
    step = scale.level_step
    # A difference is 0 over whole regions, where a level set would trace only rounding.
    start = (math.floor(scale.low / step) + (0.5 if scale.low < 0 else 1)) * step
    return {"start": start, "end": scale.high, "size": step}


def _hover(panel: Subplot) -> str:
    highest = np.fmax.reduce(np.abs(panel.values), axis=None)
    value = "%{z}" if panel.whole else f"%{{z:{hover_format(highest)}}}"
    return f"a = %{{x:.3f}}, b = %{{y:.3f}}<br>{panel.symbol} = {value}<extra></extra>"
