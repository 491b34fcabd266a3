"""Compare's views: the maps, their difference, the film over r, and the two methods."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from gatesynth.engine.presets import PAPER_RATIOS
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.plots import comparison, panels
from gatesynth.plots.animation import animation
from gatesynth.plots.landscape import labels, panels_of, scale_of
from gatesynth.plots.marks import mark_point
from gatesynth.plots.panels import Panel, Scale
from gatesynth.plots.style import ratio_text
from gatesynth.ui.common import points, solving
from gatesynth.ui.common.charts import show_chart
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.page import on_phone


def show_maps(link: Link, results: list[Landscape]) -> None:
    layer = results[0].layer()
    _show_clickable(link, results, side_by_side(link, results), "maps", f"{layer.title}, by r")
    entry, chart = st.columns([1, 3])
    with entry:
        points.show_fields(link)
    with chart:
        if place := points.chosen(link):
            _show_point_against_r(family(results), place)
        else:
            st.markdown("Click a top view, or type a point, to see its cost against r.")


def show_difference(link: Link, results: list[Landscape]) -> None:
    shown, scale = comparison.differences(results)
    show_chart(_draw(link, shown, scale), "difference", "Each landscape less the first")
    st.caption(
        "Red is dearer than at the first r, and blue is cheaper. Both landscapes are the best that "
        "a search found, so a faint speck of the wrong colour is that search's error."
    )


def show_animation(link: Link, results: list[Landscape]) -> None:
    wanted = _usual_requests(results)
    if st.session_state.get("whole-film") == wanted:
        solving.results_for(wanted, "film")
    known = family(results)
    frames = panels_of(known, titles=[ratio_text(result.request.r) for result in known])
    figure = animation(frames, scale_of(frames), "r = ", link.value("view") == "surface")
    film, words = st.columns([3, 1], vertical_alignment="center")
    with film:
        show_chart(figure, "animation", f"{results[0].layer().title}, as r falls")
    words.markdown(
        f"Press **Play** to see coupling grow dearer, over {len(known)} values of r on one colour "
        "scale. The film plays in your browser, with no solve."
    )
    missing = {request.r for request in wanted} - {result.request.r for result in known}
    if missing and st.session_state.get("whole-film") != wanted:
        words.button(
            f"Solve {len(missing)} more",
            help=f"Fill the film out to r = {', '.join(PAPER_RATIOS)} for these settings.",
            on_click=lambda: st.session_state.update({"whole-film": wanted}),
        )


def show_methods(link: Link, results: list[Landscape]) -> None:
    relaxed, exact = results
    titles = ["Max-plus: relaxed cost V", "Geodesic: C₀, best found"]
    figure = side_by_side(link, results, titles)
    _show_clickable(link, results, figure, "methods", "Max-plus beside geodesics")
    gaps = (relaxed.cost - exact.cost)[np.isfinite(exact.cost)]
    if gaps.size:
        st.markdown(
            f"**V is not C₀.** Here it lies above the best C₀ found at {np.mean(gaps > 1e-9):.0%} "
            f"of the points, since a word runs one control at a time, and below it at "
            f"{np.mean(gaps < -1e-9):.0%}, since a word may miss the gate for a penalty. "
            f"V − C₀ runs from {gaps.min():+.2f} to {gaps.max():+.2f}."
        )
    entry, figures = st.columns([1, 3], vertical_alignment="center")
    with entry:
        points.show_fields(link)
    if place := points.chosen(link):
        # Geodesics exist at grid points only, and V is taken at the same one.
        pulse = exact.at(*place)
        row = figures.container(horizontal=True, gap="medium")
        row.metric("Grid point", points.place_text(pulse.a, pulse.b), width="content")
        for result, point in ((relaxed, relaxed.at(pulse.a, pulse.b)), (exact, pulse)):
            value = "no pulse" if point.pulse is None else f"{point.cost:.4f}"
            row.metric(result.layer().title, value, width="content")


def side_by_side(
    link: Link, results: Sequence[Landscape], titles: Sequence[str] | None = None
) -> go.Figure:
    shown = panels_of(results, titles=titles or labels(results))
    return _draw(link, shown, scale_of(shown))


def family(results: Sequence[Landscape]) -> list[Landscape]:
    """These landscapes, and those at the usual values of r that need no solve, as r falls."""
    found = filter(None, map(solving.available, _usual_requests(results)))
    by_ratio = {result.request.r: result for result in (*found, *results)}
    return [by_ratio[r] for r in sorted(by_ratio, reverse=True)]


def _usual_requests(results: Sequence[Landscape]) -> list[LandscapeRequest]:
    return [results[0].request.replace(r=r) for r in PAPER_RATIOS]


def _draw(link: Link, shown: list[Panel], scale: Scale) -> go.Figure:
    draw = panels.surfaces if link.value("view") == "surface" else panels.top_views
    if on_phone():
        return draw(shown, scale, 1, 340)
    if len(shown) == 4:
        return draw(shown, scale, 2, 390)
    return draw(shown, scale, 3, 350 if len(shown) == 3 else 410)


def _show_clickable(
    link: Link, results: list[Landscape], figure: go.Figure, name: str, title: str
) -> None:
    if link.value("view") == "surface":
        show_chart(figure, name, title)
        return
    if place := points.chosen(link):
        point = results[-1].at(*place)
        for index in range(len(results)):
            mark_point(figure, (point.a, point.b), index)
    show_chart(figure, name, title, partial(points.choose, link))


def _show_point_against_r(known: list[Landscape], place: points.Place) -> None:
    at = {result.request.r: result.at(*place) for result in known}
    name, first = known[0].layer().title, at[known[0].request.r]
    series = {name: {r: point.cost for r, point in at.items()}}
    if first.word is None:
        series["Lower bound"] = {r: point.lower_bound for r, point in at.items()}
    else:
        series["Of which penalty"] = {r: point.penalty for r, point in at.items()}
    title = f"The gate at {points.place_text(first.a, first.b)}"
    show_chart(comparison.against_r(series, title, "cost", 360), "point", f"{title}, against r")
