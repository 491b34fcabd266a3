"""Plotly's script for the components that draw with it themselves."""

from importlib import resources

import plotly
from streamlit.components import v1

# Defines `loadPlotly(address)`. It goes before a component's own script.
LOADER = resources.files(__package__).joinpath("plotly_script.js").read_text(encoding="utf-8")


def address() -> str:
    """Streamlit serves a declared component's folder, here the one with Plotly's own script."""
    folder = v1.declare_component("plotly", path=str(resources.files(plotly) / "package_data"))
    return f"./component/{folder.name}/plotly.min.js?v={plotly.__version__}"
