"""The chosen point of a slice, which a click or two fields set."""

import math
from collections.abc import Sequence

import streamlit as st

from gatesynth.errors import InputError
from gatesynth.live.pins import Place
from gatesynth.plots.style import pi_text
from gatesynth.reading import values
from gatesynth.reading.scalars import parse_number
from gatesynth.ui.common import fields
from gatesynth.ui.common.link import Link, Parameter, landscape_request
from gatesynth.ui.common.text import plain


def _coordinate(text: str) -> float | None:
    return values.real(text) if text else None


VIEW = {"a": Parameter("", _coordinate), "b": Parameter("", _coordinate)}


def chosen(link: Link) -> Place | None:
    """The point, with 0 for a missing coordinate; None if there is none, or it is not usable."""
    try:
        return _read(link)
    except InputError:
        return None


def is_within(place: Sequence[float], window: Sequence[Sequence[float]]) -> bool:
    return all(
        abs(value - (low + high) / 2) <= (high - low) / 2 * (1 + 1e-9)
        for value, (low, high) in zip(place, window, strict=True)
    )


def coordinate_text(value: float) -> str:
    """Short text for a coordinate: 3*pi/20, or else twelve digits."""
    text = pi_text(value).replace("−", "-")
    if "π" in text:
        head, tail = text.split("π")
        return f"{head}*pi{tail}" if head[-1:].isdigit() else f"{head}pi{tail}"
    return text if math.isclose(parse_number(text), value, rel_tol=1e-12) else f"{value:.12g}"


def show_fields(link: Link) -> None:
    """The two coordinates, and what is wrong with them if anything is."""
    with fields.row(link):
        for name, axis, example in (("a", "horizontal", "pi/4"), ("b", "vertical", "0.3")):
            help = f"The point's {axis} coordinate, such as 0.3 or pi/4. Or click the map."
            fields.text(link, name, f"Point {name}", help, placeholder=f"e.g. {example}", width=130)
    try:
        _read(link)
    except InputError as error:
        st.error(plain(error))


def place_text(a: float, b: float) -> str:
    return f"({pi_text(a)}, {pi_text(b)})"


def _read(link: Link) -> Place | None:
    a, b = link.value("a"), link.value("b")
    if a is None and b is None:
        return None
    place, window = (a or 0.0, b or 0.0), landscape_request(link).plane.window
    if not is_within(place, window):
        across, up = (f"from {pi_text(low)} to {pi_text(high)}" for low, high in window)
        raise InputError(f"{place_text(*place)} is off the slice; keep a {across}, and b {up}.")
    return place
