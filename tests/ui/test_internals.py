"""The app's answers do not depend on Streamlit's undocumented parts."""

import re

from gatesynth.runtime.files import project_folder
from gatesynth.ui.common import internals
from tests.ui.apps import finish, frames, open_app, query, run


def test_one_module_holds_them():
    documented = (
        r"streamlit as st$|streamlit\.(errors|delta_generator) |streamlit\.components import v2"
    )
    for path in (project_folder() / "gatesynth").rglob("*.py"):
        imports = re.findall(
            r"^ *(?:from|import) streamlit.*", path.read_text("utf-8"), re.MULTILINE
        )
        if path.name != "internals.py":
            assert all(re.search(documented, line) for line in imports), path


def test_a_page_solves_and_takes_edits_without_them(monkeypatch):
    monkeypatch.setattr(internals, "_run_context", lambda: None)
    monkeypatch.delattr("streamlit.components.v1.declare_component")
    app = finish(open_app(steps="2", pruning="none", resolution="5"))
    assert frames(app)[0].grids["cost"].min() == 0
    assert query(run(app.text_input(key="Explore-a").set_value("0.2")))["a"] == "0.2"
