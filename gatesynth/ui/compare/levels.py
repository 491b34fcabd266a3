"""Compare's level sets: one from each landscape, and its aspect ratio against r."""

import streamlit as st

from gatesynth.analysis import level_sets
from gatesynth.analysis.level_sets import LevelSet
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.plots import comparison
from gatesynth.plots.style import ratio_text
from gatesynth.reading import values
from gatesynth.ui.common import fields, solving
from gatesynth.ui.common.charts import show_chart
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.compare.views import family

VIEW = {
    "level": Parameter("auto", lambda t: None if values.is_automatic(t) else values.positive(t))
}
# Thinner curves would be drawn as one line, so their axis is stretched.
_THINNEST_TO_SCALE = 12


def show_field(link: Link) -> None:
    help = "The cost on the level set. auto picks one at which all the chosen sets close."
    fields.text(link, "level", "Level", help, width=120)


def show(link: Link, results: list[Landscape]) -> None:
    level = link.value("level") or level_sets.closing_level(results)
    closer = list(filter(None, (_closer_look(result, level) for result in results)))
    if solving.results_for(closer, "levels") is None:
        st.caption("The level sets are thin, so the middle of the slice is solved again, finer.")
        return
    known = family(results)
    curves = {r.request.r: curve for r in known if (curve := _measure(r, level))}
    chosen = {r.request.r: curves[r.request.r] for r in results if r.request.r in curves}
    name = f"{results[0].layer().symbol} = {level:g}"
    if chosen:
        ratios = {r: curve.aspect_ratio for r, curve in curves.items()}
        to_scale = min(ratios[r] for r in chosen) < _THINNEST_TO_SCALE
        plane, title = results[0].request.plane, f"The level set {name}"
        left, right = st.columns(2)
        with left:
            figure = comparison.level_sets_figure(plane, chosen, title, to_scale)
            show_chart(figure, "level-sets", title)
        with right:
            figure = comparison.against_r({name: ratios}, "Its aspect ratio", "width / height")
            show_chart(figure, "aspect-ratio", f"The aspect ratio of {name}, against r")
        measured = "; ".join(f"**{ratios[r]:.3g}** at r = {ratio_text(r)}" for r in chosen)
        st.markdown(f"Width over height, read off the grid (1 is a circle): {measured}.")
    if missing := [ratio_text(r.request.r) for r in known if r.request.r not in curves]:
        st.caption(
            f"Not measured at r = {', '.join(missing)}: there the set {name} does not close round "
            "the identity within the slice, or is thinner than the grid. Try another level."
        )


def _closer_look(result: Landscape, level: float) -> LandscapeRequest | None:
    """The request for a finer grid, if the level set needs one."""
    curve = level_sets.level_set_of(result, level)
    if curve is None or ((zoom := curve.zoom(result.request.extent)) == 1).all():
        return None
    return level_sets.magnified(result.request, zoom)


def _measure(result: Landscape, level: float) -> LevelSet | None:
    curve = level_sets.level_set_of(result, level)
    if (closer := _closer_look(result, level)) and (part := solving.available(closer)):
        curve = level_sets.level_set_within(result, part, level) or curve
    return curve if curve and curve.is_resolved else None
