"""The common two-qubit gates against r, or against a device's strength, as a chart and a table."""

from collections.abc import Sequence

import streamlit as st

from gatesynth.engine.presets import COMMON_GATES
from gatesynth.engine.results import Synthesis
from gatesynth.methods.sliders import IMPOSSIBLE
from gatesynth.model.free_gates import is_outside
from gatesynth.plots.comparison import against
from gatesynth.plots.numbers import bound_text, cost_text
from gatesynth.ui.common import charts, sharing, solving
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.text import plain, term
from gatesynth.ui.synthesize.named import slider_of, table_row
from gatesynth.ui.synthesize.source import options_for

Rows = Sequence[Sequence[Synthesis]]


def show(link: Link) -> None:
    options, rows = options_for(2, link.options()), []
    slider = slider_of(options)
    option, texts, what = slider.option.name, slider.examples, slider.quantity
    asked = {name: table_row(name, **options) for name in COMMON_GATES}
    outside = [
        name
        for name, (one, *_) in asked.items()
        if is_outside(one.system, one.special_target, "free")
    ]
    if outside:
        st.warning(plain(f"These gates are {IMPOSSIBLE}: {', '.join(outside)}."))
    # A row at a time, so that one visitor does not fill the queue of solves.
    for name in (name for name in asked if name not in outside):
        if not (row := solving.results_for(asked[name], f"table-{name}")):
            break
        rows.append(row)
    if not rows:
        return
    series = {
        row[0].request.target.label: {getattr(each.request, option): each.cost for each in row}
        for row in rows
    }
    st.markdown(
        f"The best {what} found for each gate, with the {term('global phase')} ignored. The "
        f"controls are {plain(', '.join(rows[0][0].controls))}."
    )
    charts.show_chart(
        against(slider, series, "", f"best {what} found", 340),
        "gates",
        f"The {what} of common gates against {option}",
        requests=[result.request for row in rows for result in row],
    )
    st.table([_cells(row, option, texts) for row in rows], hide_index=True)
    arguments = dict.fromkeys(each.argument for row in rows for each in row if each.argument)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            f"The true minimum lies between the {term('lower bound')} in brackets and the best "
            f"{what} found. ★ marks a true minimum, and ? a search that has not settled."
        )
        with st.popover("How we know", type="tertiary"):
            st.markdown("\n- ".join(["Each lower bound is proven from one of these:", *arguments]))
    st.download_button(
        "↓ Table as CSV",
        table_csv(rows, option),
        "gatesynth-gates.csv",
        "text/csv",
        help=f"One row for each gate and {option}, with its lower bound.",
        on_click="ignore",
    )
    sharing.show_sharing([result for row in rows for result in row], "gates")


def table_csv(rows: Rows, option: str) -> str:
    lines = [
        f"{each.request.target.label},{getattr(each.request, option)},{each.cost},"
        f"{each.lower_bound}\n"
        for row in rows
        for each in row
    ]
    return "".join([f"gate,{option},cost,lower_bound\n", *lines])


def _cells(row: Sequence[Synthesis], option: str, texts: Sequence[str]) -> dict[str, str]:
    cells = zip(texts, map(_cell, row), strict=True)
    gate = {"Gate": plain(row[0].request.target.label)}
    return gate | {f"{option}\u00a0=\u00a0{text}": cell for text, cell in cells}


def _cell(result: Synthesis) -> str:
    cost = cost_text(result.cost)
    if result.optimal:
        return f"★**{cost}**"
    doubt = "?" if result.settled is False else ""
    return f"**{cost}**{doubt} ({bound_text(result.lower_bound)})"
