"""Landscapes as the paper draws them: from above with level sets, or as surfaces."""

from collections.abc import Mapping, Sequence

import plotly.graph_objects as go

from gatesynth.engine.results import Landscape
from gatesynth.methods.table import METHODS
from gatesynth.plots import panels, style
from gatesynth.plots.panels import Panel, Scale

Landscapes = Landscape | Sequence[Landscape]
Place = tuple[float, float]

_OPTION_SYMBOLS = {"tau": "τ", "epsilon": "ε"}


def top_view(
    landscapes: Landscapes,
    layer: str = "cost",
    titles: Sequence[str] | None = None,
    columns: int = 4,
    height: int = 420,
) -> go.Figure:
    """One landscape, or several on one colour scale, in rows of `columns`, each `height` high.

    `titles` are plain text. By default they name the layer, or the settings that differ.
    """
    shown = panels_of(landscapes, layer, titles)
    return panels.top_views(shown, scale_of(shown), columns, height)


def surface(
    landscapes: Landscapes,
    layer: str = "cost",
    titles: Sequence[str] | None = None,
    columns: int = 4,
    height: int = 420,
) -> go.Figure:
    """As `top_view`, in three dimensions."""
    shown = panels_of(landscapes, layer, titles)
    return panels.surfaces(shown, scale_of(shown), columns, height)


def mark_point(figure: go.Figure, place: Place, count: int = 1) -> go.Figure:
    """Ring a point on each of a figure's first `count` top views."""
    ring = {"symbol": "circle-open", "size": 15, "color": style.HIGHLIGHT, "line": {"width": 3}}
    for index in range(count):
        figure.add_scatter(
            x=[place[0]],
            y=[place[1]],
            mode="markers",
            marker=ring,
            hoverinfo="skip",
            showlegend=False,
            cliponaxis=False,
            selected={"marker": {"opacity": 1}},
            unselected={"marker": {"opacity": 1}},
            **panels.axes_of(index),
        )
    return figure


def mark_gates(figure: go.Figure, gates: Mapping[str, Sequence[Place]], up_to: str) -> go.Figure:
    """Mark the places of each named gate on a top view, and label the first of them."""
    symbols = ("circle", "diamond", "square", "triangle-up", "star", "cross", "x")
    for index, (name, places) in enumerate(gates.items()):
        label = style.escaped(name)
        a, b = places[0]
        edge = max(abs(value) for value in figure.layout.xaxis.range) * 0.8
        side = ("bottom" if b > edge else "top") + (" left" if a > edge else " center")
        figure.add_scatter(
            x=[a for a, _ in places],
            y=[b for _, b in places],
            mode="markers+text",
            text=[label] + [""] * (len(places) - 1),
            textposition=side,
            textfont={"color": "white", "size": 13, "shadow": "0 0 3px black, 0 0 2px black"},
            marker={
                "symbol": symbols[index % len(symbols)],
                "size": 7,
                "color": "white",
                "line": {"color": "#222", "width": 1},
            },
            hovertemplate=f"{label}, up to {up_to}<extra></extra>",
            unselected={"marker": {"opacity": 1}},
            showlegend=False,
            cliponaxis=False,
        )
    return figure


def panels_of(
    landscapes: Landscapes, layer: str = "cost", titles: Sequence[str] | None = None
) -> list[Panel]:
    results = [landscapes] if isinstance(landscapes, Landscape) else list(landscapes)
    if titles is None:
        titles = labels(results) if len(results) > 1 else [results[0].layer(layer).title]
    return [
        Panel(
            r.request.plane,
            r.grids[layer],
            style.escaped(title),
            r.layer(layer).symbol,
            r.layer(layer).top,
        )
        for r, title in zip(results, titles, strict=True)
    ]


def scale_of(shown: Sequence[Panel]) -> Scale:
    top = shown[0].top
    return Scale.covering([panel.values for panel in shown]) if top is None else Scale(0, top)


def labels(landscapes: Sequence[Landscape]) -> list[str]:
    """For each landscape, the settings that tell it from the others, such as "r = 1/3"."""
    options = [r.request.options() | {"r": style.ratio_text(r.request.r)} for r in landscapes]
    varied = [name for name in options[0] if len({own[name] for own in options}) > 1] or ["r"]

    def shown(name: str, text: str) -> str:
        if name == "method":
            return METHODS[text].title
        return f"{_OPTION_SYMBOLS.get(name, name)} = {text}"

    return [", ".join(shown(name, own[name]) for name in varied) for own in options]
