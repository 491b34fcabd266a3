"""Compare's view of why V is not C₀: a slider that improves max-plus one setting at a time."""

from collections.abc import Mapping, Sequence
from importlib import resources
from typing import Any

import numpy as np
import streamlit as st
from streamlit.components import v2

from gatesynth.analysis.ladder import ladder
from gatesynth.course import assets, convergence
from gatesynth.course.figure_html import figure_html
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.plots.comparison import phase_sentence
from gatesynth.reading import values
from gatesynth.runtime.files import bundle
from gatesynth.ui.common import inputs, sharing, solving
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.common.text import term
from gatesynth.ui.compare.panels import EXACT, RELAXED

VIEW = {"rung": Parameter("0", values.whole(0, 99))}
_HOST = resources.files(__package__).joinpath("ladder.js").read_text(encoding="utf-8")
_SCRIPT = bundle(resources.files("gatesynth.course") / "browser", "figure.js") + _HOST
# The figure lives in a shadow root, so that the course's style stays off the rest of the page.
_STYLE = assets.style().replace(":root", ":host") + ".gs-figure { font: 14px/1.35 var(--st-font); }"


def suits(requests: Sequence[LandscapeRequest]) -> bool:
    """Whether the panels are V and C₀ of one and the same problem."""
    by_method = {request.method: request for request in requests}
    if len(requests) != 2 or set(by_method) != {RELAXED, EXACT}:
        return False
    return by_method[RELAXED].replace(method=EXACT) == by_method[EXACT]


def show(link: Link, requests: Sequence[LandscapeRequest]) -> None:
    by_method = {request.method: request for request in requests}
    if (exact := solving.result_for(by_method[EXACT], "compare")) is None:
        return
    if not np.isfinite(exact.cost).all():
        st.warning(
            "Some gates of this map have no exact pulse, so V has nothing to approach there. "
            "Side by side marks them. Choose other controls or another slice."
        )
        return
    rungs = ladder(by_method[RELAXED])
    if (relaxed := solving.results_for([rung.request for rung in rungs], "ladder")) is None:
        return
    st.markdown(
        f"**Move the slider**, and watch the {term('relaxed cost')} V approach C₀. Each bar is "
        f"measured by changing one setting. {phase_sentence(requests)}"
    )
    _show_figure(link, figure_html(convergence.figure(rungs, relaxed, exact)))
    st.caption(f"{convergence.HOW_MEASURED} C₀ is the cost of the best exact pulse found.")
    sharing.show_sharing([*relaxed, exact], "ladder")


def _show_figure(link: Link, html: str) -> None:
    def take(sent: Mapping[str, Any]) -> None:
        if edit := sent.get("edit"):
            link.edit(rung=str(edit.get("rung") or ""))

    taken = inputs.watch("ladder", take, first={}).value.get("edit") or {}
    # In a list, since Streamlit would load pandas to see whether a dictionary holds tables.
    data = [{"html": html, "rung": str(link.value("rung")), "serial": taken.get("serial", 0)}]
    component = v2.component("gatesynth_ladder", js=_SCRIPT, css=_STYLE)
    component(key="ladder", data=data, on_edit_change=inputs.catch_up)
