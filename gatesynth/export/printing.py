"""A figure laid out for paper: on white, at a chosen size, with a caption and no controls.

It is laid out at a size at which nothing collides, and then magnified as a whole.
"""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import plotly.graph_objects as go

from gatesynth.engine.requests import Request
from gatesynth.export.sizes import Size
from gatesynth.plots import style
from gatesynth.plots.captions import settings_caption

_FONT = {"family": "Helvetica, Arial, Liberation Sans, sans-serif", "color": "#111"}
_CAPTION_SIZE = 12
# In pixels. A character's width allows for the wide fonts that may stand in for Helvetica.
_CHARACTER, _LINE, _PAD = 6.0, 15.6, 10
_COLOUR_BAR, _AXIS, _TOP = 72, 78, 35
_LEGEND_ROW = 24
# The least width of a panel, and that of a plain chart, at which their ticks stay apart.
_PANEL_WIDTH, _SCENE_WIDTH, _CHART_WIDTH = 290, 420, 460
# Text keeps its size until a figure is this much larger than it needs to be, and then grows.
_ROOMY = 1.5
_LEAST_HEIGHT = 0.6
_SHRINK = 0.98


@dataclass(frozen=True)
class Printed:
    """The file measures `scale` times `width` by `height`, and a PNG `density` times that."""

    figure: go.Figure
    width: int
    height: int
    scale: float
    density: float

    def options(self, kind: str) -> dict[str, str | float]:
        """For Plotly's `toImage`. `kind` is png, svg or pdf."""
        scale = self.scale * self.density if kind == "png" else self.scale
        return {"format": kind, "width": self.width, "height": self.height, "scale": scale}


def for_print(figure: go.Figure, title: str, requests: Sequence[Request], size: Size) -> Printed:
    """A copy of the figure, captioned with the plain `title`, its own words and the settings."""
    figure = _still(figure)
    lead = title if title.endswith((".", "?")) else f"{title}."
    caption = " ".join(filter(None, [lead, style.caption_of(figure), settings_caption(requests)]))
    page = _Page(figure, caption)
    width = size.width or page.least_width
    scale = min(width / page.least_width, max(1, width / page.least_width / _ROOMY))
    while size.height and size.height / scale < page.least_height(width / scale):
        scale *= _SHRINK
    across = round(width / scale)
    scale = width / across
    down = round(size.height / scale if size.height else page.height_for(across))
    page.fit(across, down)
    return Printed(figure, across, down, scale, size.density)


def _still(figure: go.Figure) -> go.Figure:
    """On white, without buttons or sliders. A film shows its first frame, under that one's name."""
    still = go.Figure(figure.data, figure.layout)
    layout = still.layout
    if layout.sliders:
        (slider,) = layout.sliders
        layout.annotations[0].text = slider.currentvalue.prefix + slider.steps[0].label
    if layout.sliders or layout.title.text:
        layout.margin.t = _TOP
    layout.sliders, layout.updatemenus, layout.template = (), (), "plotly_white"
    if layout.coloraxis.colorscale:
        layout.coloraxis.showscale = True
    still.update_xaxes(automargin=False, tickcolor="#444")
    still.update_yaxes(tickcolor="#444")
    return still.update_layout(font=_FONT, paper_bgcolor="white", plot_bgcolor="white")


class _Page:
    """The margins round a figure's plots, and the caption below them."""

    def __init__(self, figure: go.Figure, caption: str) -> None:
        self.figure, self.caption = figure, caption
        layout, margin = figure.layout, figure.layout.margin
        self.left, self.top, self.bottom = margin.l, margin.t, margin.b
        if layout.yaxis.title.text:
            self.left = max(self.left, _AXIS)
        self.right = _COLOUR_BAR if layout.coloraxis.colorscale else max(margin.r, 20)
        self.names = [t.name for t in figure.data if t.name and t.showlegend is not False]
        if layout.showlegend is False or (len(figure.data) == 1 and not figure.data[0].showlegend):
            self.names = []
        self.legend_below = layout.legend.yanchor == "top"
        # Width over height of all the plots together; a map's is fixed by its square panels.
        self.is_rigid = bool(layout.yaxis.scaleanchor)
        own_height = layout.height - self.top - self.bottom
        if self.is_rigid:
            across, up = (np.ptp(axis.domain or (0, 1)) for axis in (layout.xaxis, layout.yaxis))
            plots, self.aspect = _PANEL_WIDTH / across, up / across
        else:
            scene = layout.scene.domain.x
            plots = _SCENE_WIDTH / np.ptp(scene) if scene else _CHART_WIDTH
            self.aspect = plots / own_height
        self.least_plots = plots / self.aspect
        self.least_width = float(self.left + plots + self.right)

    def height_for(self, width: float) -> float:
        return self._frame_height(width) + (width - self.left - self.right) / self.aspect

    def least_height(self, width: float) -> float:
        share = 1 if self.is_rigid else _LEAST_HEIGHT
        return self._frame_height(width) + self.least_plots * share

    def fit(self, width: int, height: int) -> None:
        """Set the margins, so that a map's colour bar and caption lie against it."""
        across, down = width - self.left - self.right, height - self._frame_height(width)
        spare_across = spare_down = 0.0
        if self.is_rigid:
            spare_across = max(across - down * self.aspect, 0) / 2
            spare_down = max(down - across / self.aspect, 0) / 2
        legend = self._legend_height(width)
        above, below = (self.top, self.bottom + legend)
        if not self.legend_below:
            above, below = self.top + legend, self.bottom
        margin = {
            "l": self.left + spare_across,
            "r": self.right + spare_across,
            "t": above + spare_down,
            "b": below + self._caption_height(width) + spare_down,
        }
        # The layout's title is the one text that can be placed against the edge of the page.
        caption = {
            "text": "<br>".join(map(style.escaped, self._lines(width))),
            "font": {"size": _CAPTION_SIZE, "color": "#333"},
            "x": _PAD / width,
            "y": (margin["b"] - below - _LINE) / height,
            "yanchor": "bottom",
        }
        self.figure.update_layout(width=width, height=height, margin=margin, title=caption)

    def _lines(self, width: float) -> list[str]:
        unbroken = self.caption.replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}")
        return textwrap.wrap(unbroken, int((width - 2 * _PAD) / _CHARACTER))

    def _caption_height(self, width: float) -> float:
        return _LINE * len(self._lines(width)) + _PAD

    def _legend_height(self, width: float) -> float:
        """The extra height for the legend. A chart's own top margin has room for one row of it."""
        if not self.names:
            return 0
        entry = 50 + 7 * max(len(style.untagged(name)) for name in self.names)
        in_a_row = max((width - self.left - self.right) // entry, 1)
        rows = -(-len(self.names) // in_a_row)
        return _LEGEND_ROW * (rows if self.legend_below else rows - 1) + _PAD * self.legend_below

    def _frame_height(self, width: float) -> float:
        return self.top + self.bottom + self._legend_height(width) + self._caption_height(width)
