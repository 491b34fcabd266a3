"""A count's pictures, as every page shows them."""

import streamlit as st

from gatesynth.engine.results import Count
from gatesynth.plots.circuit import circuit_figure, stairs_figure
from gatesynth.ui.common.charts import show_chart
from gatesynth.ui.common.page import on_phone

_PHONE_ROW_LENGTH = 10


def show_circuit(result: Count, key: str) -> None:
    """The circuit, beside its count against the tolerance: `key`-circuit and `key`-stairs."""
    request, (left, right) = result.request, st.columns([3, 2])
    with left:
        if result.circuit is None:
            st.markdown("No circuit that was searched comes within the tolerance.")
        else:
            length = (_PHONE_ROW_LENGTH,) if on_phone() else ()
            figure = circuit_figure(result.circuit, *length)
            show_chart(figure, f"{key}-circuit", "The cheapest circuit", [request])
            st.caption("Time runs to the right. Orange gates count, and blue ones are free.")
    with right:
        title = request.solver.layer(request, "cost").title
        figure = stairs_figure(result.steps, request.tolerance, title)
        show_chart(figure, f"{key}-stairs", f"{title} against the tolerance", [request])
