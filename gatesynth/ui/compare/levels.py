"""Compare's level sets: one from each landscape, and its aspect ratio against r."""

from collections.abc import Sequence

import streamlit as st

from gatesynth.analysis import level_sets
from gatesynth.analysis.level_sets import LevelSet
from gatesynth.engine.presets import PAPER_RATIOS
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape
from gatesynth.plots import comparison
from gatesynth.plots.captions import labels
from gatesynth.reading import values
from gatesynth.ui.common import fields, sharing, solving
from gatesynth.ui.common.charts import show_chart
from gatesynth.ui.common.link import Link, Parameter
from gatesynth.ui.common.text import plain, with_terms
from gatesynth.ui.maps import footer

VIEW = {
    "level": Parameter("auto", lambda t: None if values.is_automatic(t) else values.positive(t))
}


def suits(requests: Sequence[LandscapeRequest]) -> bool:
    """A cost that jumps from one gate to the next has no level sets."""
    return not any(request.solver.slider.jumps for request in requests)


def show(link: Link, requests: Sequence[LandscapeRequest]) -> None:
    if results := solving.results_for(requests, "compare"):
        footer.show_warnings(results)
        with fields.row(link, wrap=True, vertical_alignment="bottom"):
            help = (
                "The cost on the level set. With auto, it is low enough for every curve to close."
            )
            fields.text(link, "level", "Level", help, width=110)
            phase = comparison.phase_sentence(requests)
            text = f"A level set joins all the gates with one given cost. {phase}"
            st.markdown(with_terms(text, "level set", "global phase"))
        _show_curves(link, results)
        sharing.show_sharing(results, "comparison")


def _show_curves(link: Link, results: list[Landscape]) -> None:
    level = link.value("level") or level_sets.closing_level(results)
    closer = list(filter(None, (_closer_look(result, level) for result in results)))
    if solving.results_for(closer, "levels") is None:
        st.caption("The level sets are thin, so the centre of the map needs a finer grid.")
        return
    requests = [result.request for result in results]
    symbols = " or ".join(dict.fromkeys(result.layer().symbol for result in results))
    name = f"{symbols} = {level:g}"
    curves = list(zip(labels(requests), (_measure(r, level) for r in results), strict=True))
    if found := [(label, curve) for label, curve in curves if curve]:
        title = f"The level set {name}"
        left, right = st.columns(2)
        with left:
            figure = comparison.level_sets_figure([r.plane for r in requests], found, title)
            show_chart(figure, "level-sets", title, requests=requests)
        with right:
            series = _aspect_ratios(results, level, name)
            slider = requests[0].solver.slider
            figure = comparison.against(slider, series, "Its aspect ratio", "width / height")
            # A caption leaves out the settings that vary. These two make r one of them.
            spanned = [*requests, requests[0].replace(r=1), requests[0].replace(r=2)]
            title = f"The aspect ratio of {name}, against r"
            show_chart(figure, "aspect-ratio", title, requests=spanned)
        measured = "; ".join(f"**{c.aspect_ratio:.3g}** for {plain(label)}" for label, c in found)
        st.markdown(f"Width divided by height, which is 1 for a circle: {measured}.")
    if missing := [plain(label) for label, curve in curves if not curve]:
        st.caption(
            f"Not measured for {'; '.join(missing)}: the curve {name} does not close around "
            "(0, 0) inside the map, or it is thinner than a cell of the grid. Try another level."
        )


def _aspect_ratios(
    results: list[Landscape], level: float, name: str
) -> dict[str, dict[float, float]]:
    """A series for each set of settings other than r, at every usual r that needs no solve."""
    families: dict[LandscapeRequest, list[Landscape]] = {}
    for result in results:
        families.setdefault(result.request.replace(r=1), []).append(result)
    names = labels(list(families)) if len(families) > 1 else [name]
    series = {}
    for label, (settings, chosen) in zip(names, families.items(), strict=True):
        usual = filter(None, (solving.available(settings.replace(r=r)) for r in PAPER_RATIOS))
        curves = {each.request.r: _measure(each, level) for each in (*usual, *chosen)}
        series[label] = {r: curve.aspect_ratio for r, curve in curves.items() if curve}
    return series


def _closer_look(result: Landscape, level: float) -> LandscapeRequest | None:
    """The request for a finer grid, if the level set needs one."""
    curve = level_sets.level_set_of(result, level)
    if curve is None or ((zoom := curve.zoom(result.request.plane.window)) == 1).all():
        return None
    return level_sets.magnified(result.request, zoom)


def _measure(result: Landscape, level: float) -> LevelSet | None:
    curve = level_sets.level_set_of(result, level)
    if (closer := _closer_look(result, level)) and (part := solving.available(closer)):
        curve = level_sets.level_set_within(result, part, level) or curve
    return curve if curve and curve.is_resolved else None
