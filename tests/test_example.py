"""The example notebook, in a real kernel."""

import os

import nbformat
import pytest
from nbclient import NotebookClient

from gatesynth.runtime.files import project_folder


@pytest.mark.slow
def test_the_notebook_runs():
    notebook = nbformat.read(project_folder() / "examples" / "circuit_to_pulse.ipynb", 4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs for cell in cells)
    variables = os.environ | {"PYTHONPATH": str(project_folder())}
    NotebookClient(notebook, timeout=300).execute(env=variables)

    outputs = [output for cell in cells for output in cell.outputs]
    assert "fidelity 1.00000000" in "".join(output.get("text", "") for output in outputs)
    *_, pulse, landscape = filter(None, (each.get("data", {}).get("text/html") for each in outputs))
    assert "new LiveMap" in landscape
    assert "Plotly.newPlot" in pulse
