"""Components that draw with Plotly. All use the plotly.js of the Python package.

`st.plotly_chart` is never used, since it would load Streamlit's own, which is another version.
"""

from importlib import resources
from typing import Any

import plotly
import streamlit as st
from plotly.offline import get_plotlyjs
from streamlit.components import v2

from gatesynth.ui.common import internals

# Defines `loadPlotly` and `onceRemoved`. It goes before a component's own script.
LOADER = resources.files(__package__).joinpath("plotly_script.js").read_text(encoding="utf-8")
_ANNOUNCE = '\nexport default () => void dispatchEvent(new Event("gatesynth-plotly"));'


def address() -> str:
    folder = internals.serve_folder("plotly", str(resources.files(plotly) / "package_data"))
    return f"{folder}/plotly.min.js?v={plotly.__version__}"


def mount(
    name: str, script: str, data: dict[str, Any], key: str, css: str = "", **more: Any
) -> None:
    """Show a component whose script calls `loadPlotly(data.plotly, setStateValue)`."""
    component = v2.component(name, js=LOADER + script, css=css or None, isolate_styles=False)
    # In a list, since Streamlit would load pandas to see whether a dictionary holds tables.
    sent = [data | {"plotly": address()}]
    if component(key=key, data=sent, on_lost_change=lambda: None, **more).get("lost"):
        # Slower, since the browser cannot keep this copy for the next visit.
        with st.container(key=f"unseen-plotly-{key}"):
            v2.component("gatesynth_plotly", js=get_plotlyjs() + _ANNOUNCE)(key=f"plotly-{key}")
