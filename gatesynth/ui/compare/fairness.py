"""What makes a comparison unfair: a second difference between the panels, or a stronger control."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import streamlit as st

from gatesynth.engine.requests import OPTIONS, LandscapeRequest
from gatesynth.methods.options import CONTROLS, DRIFT, NEVER_IGNORED
from gatesynth.model.pauli import PauliSum
from gatesynth.reading.hamiltonians import show_controls
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.text import plain
from gatesynth.ui.compare import panels


def show_notes(link: Link, requests: Sequence[LandscapeRequest]) -> None:
    slider = panels.method_of(link).slider
    chosen = panels.varied(link) or slider.option.name
    differing = _differing(requests)
    if len(differing) > 1:
        labels = "; ".join(OPTIONS[name].label for name in differing)
        own = [n for n in panels.NUMBERED if link[n] and n[:-1] != chosen]
        _show(link, f"The panels differ in more than one setting: {labels}.", dict.fromkeys(own))
    elif not differing and panels.varied(link):
        st.info("The panels are the same. Give panel 2 another value.")
    if not panels.varied(link) and slider.if_idle and not any(map(slider.stops, requests)):
        st.info(slider.if_idle)
    for name in {CONTROLS.name, DRIFT.name}.intersection(differing):
        _show_norms(link, requests, name)


def _differing(requests: Sequence[LandscapeRequest]) -> list[str]:
    """The options that differ. One that only some of the methods use is part of the method."""
    used = set.intersection(*(set(request.used_options()) for request in requests))
    names = [name for name, option in OPTIONS.items() if option in {*used, *NEVER_IGNORED}]
    texts = [request.options() for request in requests]
    return [name for name in names if len({own[name] for own in texts}) > 1]


def _show_norms(link: Link, requests: Sequence[LandscapeRequest], name: str) -> None:
    """Sets the strongest Hamiltonian that a panel brings against the strongest that it replaces."""
    first, *others = (_hamiltonians(request, name) for request in requests)
    for number, own in enumerate(others, 2):
        new, old = _strongest(set(own) - set(first)), _strongest(set(first) - set(own))
        if not new or not old or math.isclose(ratio := _norm(new) / _norm(old), 1, rel_tol=1e-3):
            continue
        text = (
            f"{_times(new, 1, 3)} is {ratio:.3g} times as strong as {_times(old, 1, 3)} (in "
            "operator norm). This alone changes the costs."
        )
        scaled = _times(new, 1 / ratio, 6)
        equal = show_controls(tuple(scaled if each == new else each for each in own))
        key = f"{name}{number}"
        _show(link, text, {key: equal} if link[key] else {}, "Make the norms equal")


def _show(
    link: Link, text: str, changes: dict[str, str | None], label: str = "Hold the others equal"
) -> None:
    note, cure = st.columns([4, 1], vertical_alignment="center") if changes else (st, None)
    note.warning(plain(text))
    if cure:
        cure.button(label, f"fair-{min(changes)}-{label}", on_click=link.edit, kwargs=changes)


def _hamiltonians(request: LandscapeRequest, name: str) -> Sequence[PauliSum]:
    return request.controls if name == CONTROLS.name else [request.drift] * bool(request.drift)


def _strongest(hamiltonians: Iterable[PauliSum]) -> PauliSum | None:
    return max(sorted(hamiltonians, key=str), key=_norm, default=None)


def _times(hamiltonian: PauliSum, factor: float, digits: int) -> PauliSum:
    return PauliSum.of({s: float(f"{factor * c:.{digits}g}") for s, c in hamiltonian.terms})


def _norm(hamiltonian: PauliSum) -> float:
    """The operator norm, less any multiple of the identity: half the spread of the energies."""
    return float(np.ptp(np.linalg.eigvalsh(hamiltonian.matrix))) / 2
