"""What all figures share. They fix no text or background colour, and so suit either theme."""

import html
import math
import re
from fractions import Fraction
from typing import Any

import plotly.graph_objects as go

from gatesynth.model.pauli import PauliSum
from gatesynth.reading.scalars import format_number

# Low costs are dark. Both scales can be read with any of the common kinds of colour blindness.
COST_SCALE = "Viridis"
DIFFERENCE_SCALE = "RdBu_r"
# Okabe and Ito's colours, less the two that vanish on white or on black.
SERIES = ("#0f82c4", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9")
MUTED = "#8a929c"
GRID = "rgba(138, 146, 156, 0.3)"
NO_VALUE = "#b8bcc2"
HIGHLIGHT = "#ff5a36"
FONT_SIZE = 14

_MOST_TICKS = 6
_LONGEST_TICK = len("−3π/128")


def new_figure(title: str = "", height: int = 380, **layout: Any) -> go.Figure:
    """An empty figure with tight margins and the legend on top. `layout` overrides any of it."""
    usual = {
        # The app and the HTML export each lay their own theme over this.
        "template": {"layout": {}},
        "title": {"text": title, "font": {"size": FONT_SIZE + 2}, "x": 0.01, "xanchor": "left"},
        "height": height,
        "font": {"size": FONT_SIZE},
        "colorway": SERIES,
        "margin": {"l": 60, "r": 15, "t": 70 if title else 35, "b": 55},
        "legend": {"orientation": "h", "x": 0, "y": 1.0, "yanchor": "bottom"},
    }
    figure = go.Figure(layout=usual)
    return figure.update_layout(**layout) if layout else figure


def explained(figure: go.Figure, *sentences: str) -> go.Figure:
    """Add plain sentences to those that a figure carries for its caption in print."""
    return figure.update_layout(
        meta={"caption": " ".join([caption_of(figure), *sentences]).strip()}
    )


def caption_of(figure: go.Figure) -> str:
    return str((figure.layout.meta or {}).get("caption", ""))


def series_colour(index: int) -> str:
    return SERIES[index % len(SERIES)]


def escaped(text: str) -> str:
    """Text that Plotly shows as it is: no tags, no TeX, and no fields of a hover template."""
    return html.escape(text, quote=False).replace("%", "&#37;").replace("$", "&#36;")


def untagged(markup: str) -> str:
    return html.unescape(re.sub("<[^>]*>", "", markup))


def sigma(direction: PauliSum | str) -> str:
    """A Pauli string or sum in Plotly's markup: XZ is σ<sub>x</sub>⊗σ<sub>z</sub>."""
    if isinstance(direction, str):
        direction = PauliSum.of(direction)
    text = ""
    for string, coefficient in direction.terms:
        factors = ("I" if letter == "I" else f"σ<sub>{letter.lower()}</sub>" for letter in string)
        size = "" if abs(coefficient) == 1 else f"{abs(coefficient):.4g} "
        text += (" − " if coefficient < 0 else " + ") + size + "⊗".join(factors)
    return "−" + text[3:] if text.startswith(" − ") else text[3:]


def tidy_number(text: str) -> str:
    """With a true minus sign, and 1e6 in place of 1e+06."""
    return re.sub(r"e\+?(-?)0*(?=\d)", r"e\1", text).replace("-", "−")


def ratio_text(r: float) -> str:
    """r as the paper writes it, such as 1/1.3, where that is exact and short."""
    weight = float(f"{1 / r:.3g}")
    return f"1/{weight:g}" if r < 1 and r == 1 / weight else format_number(r)


def pi_text(angle: float) -> str:
    """An angle as a fraction of π, such as −3π/4, if it is a simple one; otherwise in decimals."""
    fraction = Fraction(angle / math.pi).limit_denominator(128)
    if not math.isclose(fraction * math.pi, angle, rel_tol=1e-9, abs_tol=1e-14):
        return f"{angle:.4g}".replace("-", "−")
    top, bottom = abs(fraction.numerator), fraction.denominator
    if not top:
        return "0"
    sign = "−" if fraction < 0 else ""
    turns = "π" if top == 1 else f"{top}π"
    return f"{sign}{turns}" if bottom == 1 else f"{sign}{turns}/{bottom}"


def pi_ticks(low: float, high: float) -> dict[str, Any]:
    """Settings that put ticks at fractions of π, or none where those are unwieldy."""
    step = math.pi * 2.0 ** math.ceil(math.log2((high - low) / (math.pi * _MOST_TICKS)))
    if step < math.pi / 128:
        return {}
    counts = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    ticks = [count * step for count in counts]
    texts = [pi_text(tick) for tick in ticks]
    if max(map(len, texts)) > _LONGEST_TICK:
        return {}
    return {"tickvals": ticks, "ticktext": texts}
