"""The common two-qubit gates against r, as a chart and a table."""

from collections.abc import Sequence

import streamlit as st

from gatesynth.engine.results import Synthesis
from gatesynth.plots.comparison import against_r
from gatesynth.ui.common import charts, sharing, solving
from gatesynth.ui.common.link import Link
from gatesynth.ui.common.text import plain
from gatesynth.ui.synthesize.named import COMMON_GATES, TABLE_RATIOS, against_ratio
from gatesynth.ui.synthesize.source import options_for

Rows = Sequence[Sequence[Synthesis]]


def show(link: Link) -> None:
    options, rows = options_for(2, link.options()), []
    # A row at a time, so that one visitor does not fill the queue of solves.
    for name in COMMON_GATES:
        if not (row := solving.results_for(against_ratio(name, **options), f"table-{name}")):
            break
        rows.append(row)
    if not rows:
        return
    series = {row[0].request.target.label: {r.request.r: r.cost for r in row} for row in rows}
    charts.show_chart(
        against_r(series, "", "best cost found", 340),
        "gates",
        "The cost of common gates against r",
        requests=[result.request for row in rows for result in row],
    )
    st.table([_cells(row) for row in rows], hide_index=True)
    st.caption(
        "Each cell has the best cost found, then the proven lower bound; a star marks a cost that "
        "meets its bound, and so is optimal. The global phase is free, and the controls are "
        f"{plain(', '.join(rows[0][0].controls))}."
    )
    st.download_button(
        "↓ Table as CSV",
        table_csv(rows),
        "gatesynth-gates.csv",
        "text/csv",
        help="One row for each gate and r.",
        on_click="ignore",
    )
    sharing.show_sharing([result for row in rows for result in row], "gates")


def table_csv(rows: Rows) -> str:
    lines = [
        f"{each.request.target.label},{each.request.r},{each.cost},{each.lower_bound}\n"
        for row in rows
        for each in row
    ]
    return "".join(["gate,r,cost,lower_bound\n", *lines])


def _cells(row: Sequence[Synthesis]) -> dict[str, str]:
    """Spaces that do not break keep each bound beside its sign on a narrow screen."""
    return {"Gate": plain(row[0].request.target.label)} | {
        f"r\u00a0=\u00a0{r}": ("★" if each.optimal else "")
        + f"**{each.cost:.3f}** :gray[≥\u00a0{each.lower_bound:.3f}]"
        for r, each in zip(TABLE_RATIOS, row, strict=True)
    }
