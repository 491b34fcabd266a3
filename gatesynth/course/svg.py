"""Plots and their marks as SVG.

Places are percentages of the plot, so a plot takes any size while its lines and letters keep
theirs. Colours are classes, which figure.css sets for either theme.
"""

import base64
import io
import math
from collections.abc import Iterable, Mapping
from html import escape

import numpy as np
from PIL import Image
from plotly.colors import hex_to_rgb, sequential

from gatesynth.course.plot import Axis, Dots, Label, Line, Mark, Plot, Shading
from gatesynth.model.arrays import Array

# A line's points are rounded to this many steps across the plot.
_STEPS = 2000
_SCALE = sequential.Viridis
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def plot_html(plot: Plot, moving: str) -> str:
    """The plot with its axes and fixed marks. The SVG of the `moving` marks lies on top."""
    fixed = "".join(mark_svg(mark, plot) for mark in plot.marks)
    marks = f'{fixed}<g class="gs-moving">{moving}</g>'
    if plot.bare:
        kind, content = "gs-plot gs-bare", f"<svg>{marks}</svg>"
    else:
        above, below = (f"<div>{escape(axis.title)}</div>" for axis in (plot.y, plot.x))
        kind, content = "gs-plot", f"{above}<svg>{_axes(plot)}{marks}</svg>{below}"
    title = f"<b>{escape(plot.title)}</b>" if plot.title else ""
    return f'<div class="{kind}" style="--aspect:{plot.aspect:.4f}">{title}{content}</div>'


def mark_svg(mark: Mark, plot: Plot) -> str:
    """One element."""
    if isinstance(mark, Shading):
        return _image(mark)
    across = np.atleast_1d(plot.x.fraction(mark.x))
    down = 1 - np.atleast_1d(plot.y.fraction(mark.y))
    if isinstance(mark, Line):
        return (
            f'<svg viewBox="0 0 {_STEPS} {_STEPS}" preserveAspectRatio="none">'
            f'<path class="{_classes(mark)}" stroke-width="{mark.width:g}" '
            f'd="{_path(across, down)}"/></svg>'
        )
    if isinstance(mark, Dots):
        circles = "".join(
            f'<circle cx="{x:.2%}" cy="{y:.2%}" r="{mark.radius:g}"/>'
            for x, y in zip(across, down, strict=True)
        )
        return f'<g class="{_classes(mark)}">{circles}</g>'
    return (
        f'<text class="gs-{mark.colour}" x="{across[0]:.2%}" y="{down[0]:.2%}" dy=".35em" '
        f'text-anchor="{mark.anchor}">{escape(mark.text)}</text>'
    )


def legend_html(marks: Iterable[Mark]) -> str:
    named = {mark.name: mark for mark in marks if not isinstance(mark, Label) and mark.name}
    entries = "".join(f"<span>{_key(mark)}</span>" for mark in named.values())
    return f'<div class="gs-legend">{entries}</div>' if entries else ""


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(_SUPERSCRIPTS)


def _key(mark: Line | Dots | Shading) -> str:
    if isinstance(mark, Shading):
        bar = f'<i style="background:linear-gradient(90deg,{",".join(_SCALE)})"></i>'
        return f"{escape(mark.name)}: 0 {bar} {mark.top:.3g}"
    if isinstance(mark, Dots):
        shape = f'<circle class="{_classes(mark)}" cx="14" cy="7" r="5"/>'
    else:
        path = "M2 2h24v10H2z" if mark.style == "shaded" else "M2 7h24"
        shape = f'<path class="{_classes(mark)}" stroke-width="{mark.width:g}" d="{path}"/>'
    return f'<svg viewBox="0 0 28 14" aria-hidden="true">{shape}</svg>{escape(mark.name)}'


def _classes(mark: Line | Dots) -> str:
    return f"gs-{mark.colour} gs-{mark.style}"


def _axes(plot: Plot) -> str:
    parts = []
    for value, text in _ticks(plot.x).items():
        x = f"{plot.x.fraction(value):.2%}"
        parts.append(f'<line x1="{x}" x2="{x}" y2="100%"/>')
        parts.append(f'<text x="{x}" y="100%" dy="1.4em" text-anchor="middle">{text}</text>')
    for value, text in _ticks(plot.y).items():
        y = f"{1 - plot.y.fraction(value):.2%}"
        parts.append(f'<line y1="{y}" y2="{y}" x2="100%"/>')
        parts.append(f'<text y="{y}" dx="-.5em" dy=".35em" text-anchor="end">{text}</text>')
    return f'<g class="gs-axes"><rect width="100%" height="100%"/>{"".join(parts)}</g>'


def _ticks(axis: Axis) -> Mapping[float, str]:
    if axis.ticks is not None:
        return {value: escape(text) for value, text in axis.ticks.items()}
    if axis.log:
        powers = range(math.ceil(math.log10(axis.low)), math.floor(math.log10(axis.high)) + 1)
        return {10.0**k: f"{10.0**k:g}" if abs(k) < 5 else power_of_ten(k) for k in powers}
    least = (axis.high - axis.low) / 6.5
    unit = 10.0 ** math.floor(math.log10(least))
    step = next(factor * unit for factor in (1, 2, 5, 10) if factor * unit >= least)
    counts = range(math.ceil(axis.low / step - 1e-9), math.floor(axis.high / step + 1e-9) + 1)
    return {k * step: f"{k * step:.6g}".replace("-", "−") for k in counts}


def _path(across: Array, down: Array) -> str:
    """Each run of points between gaps is a move, and then the steps from point to point."""
    points = np.round(_STEPS * np.stack([across, down], axis=1))
    known = np.flatnonzero(np.isfinite(points).all(axis=1))
    text = ""
    for run in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1):
        if len(run) > 1:
            x, y = points[run[0]].astype(int)
            steps = np.diff(points[run], axis=0).astype(int).ravel().tolist()
            text += f"M{x} {y}l{' '.join(map(str, steps))}"
    return text.replace(" -", "-")


def _image(shading: Shading) -> str:
    """The grid's points are the centres of the pixels, so half a pixel is cut from each edge."""
    rows, columns = shading.values.shape
    levels = np.round(255 * np.clip(np.nan_to_num(shading.values / shading.top, nan=1), 0, 1))
    stops = np.array([hex_to_rgb(colour) for colour in _SCALE])
    palette = [np.interp(range(256), np.linspace(0, 255, len(stops)), part) for part in stops.T]
    image, png = Image.fromarray(levels[::-1].astype(np.uint8)), io.BytesIO()
    image.putpalette(np.column_stack(palette).astype(np.uint8).tobytes())
    image.save(png, "PNG")
    data = base64.b64encode(png.getvalue()).decode()
    return (
        f'<svg viewBox=".5 .5 {columns - 1} {rows - 1}" preserveAspectRatio="none">'
        f'<image width="{columns}" height="{rows}" href="data:image/png;base64,{data}"/></svg>'
    )
