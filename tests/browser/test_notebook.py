"""A notebook that is run in a real kernel and saved, and then opened or converted to HTML."""

import contextlib
import os
import secrets
import subprocess
import sys

import nbformat
import psutil
import pytest
from nbclient import NotebookClient
from nbconvert import HTMLExporter
from nbformat.sign import NotebookNotary
from playwright.sync_api import expect

import gatesynth
from tests.browser import driving

CELLS = [
    # As in a kernel that has only gatesynth and ipykernel.
    "import sys; sys.modules['nbformat'] = None\nimport gatesynth",
    "from IPython.display import clear_output\n"
    "for gate in ('H', 'CNOT'):\n"
    "    clear_output(wait=True)\n"
    "    display(gatesynth.synthesize(gate))",
    "gatesynth.synthesize('H').plot().update_layout(title='My own title')",
    "gatesynth.landscape(r='1/1.3')",
    "gatesynth.landscape(r='1/3')",
    "gatesynth.landscape().plot().show()",
]


@pytest.fixture(scope="module")
def notebook(needs_chromium, tmp_path_factory):
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, CELLS)])
    cache = tmp_path_factory.mktemp("cache")
    variables = os.environ | {"PYTHONPATH": str(driving.ROOT), "GATESYNTH_CACHE": str(cache)}
    return NotebookClient(notebook, timeout=300).execute(env=variables)


@pytest.fixture
def page(chromium):
    """It reaches only files and this machine."""
    page = driving.new_page(chromium)
    page.route("https://**", lambda route: route.abort())
    errors = []
    page.on("pageerror", lambda error: errors.append(str(error)))
    yield page
    page.context.close()
    assert not errors


def check_pictures(page):
    expect(page.locator(".gs-map .hm image")).to_have_count(2)
    expect(page.locator(".js-plotly-plot:not(.gs-map)")).to_have_count(3)
    expect(page.locator(".gtitle", has_text="My own title")).to_be_visible()
    expect(page.locator(".gs-untrusted")).to_have_count(0)
    for k, r in enumerate(["1/1.3", "1/3"]):
        result = gatesynth.landscape(r=r)
        shown = driving.value_at(page, result.x[30], result.y[20], k)
        assert shown == pytest.approx(result.cost[20, 30], rel=0.02)

    before = [driving.map_of(page, k)[2].max() for k in (0, 1)]
    driving.slider(page, 1).fill("0")
    driving.wait_until(lambda: driving.map_of(page, 1)[2].max() < before[1])
    assert driving.map_of(page, 0)[2].max() == before[0]


def test_every_output_carries_its_own_plotly(notebook):
    outputs = [output for cell in notebook.cells for output in cell.outputs]
    assert ["DecompressionStream" in each.data["text/html"] for each in outputs] == [True] * 5
    assert all(1e6 < len(each.data["text/html"]) < 4e6 for each in outputs)


def test_every_picture_survives_nbconvert(notebook, page, tmp_path):
    html, _ = HTMLExporter().from_notebook_node(notebook)
    (tmp_path / "notebook.html").write_text(html, encoding="utf-8")
    page.goto((tmp_path / "notebook.html").as_uri())
    check_pictures(page)


@pytest.mark.slow
def test_every_picture_shows_when_jupyterlab_opens_the_saved_notebook(notebook, page, tmp_path):
    nbformat.write(notebook, tmp_path / "saved.ipynb")
    NotebookNotary(data_dir=str(tmp_path)).sign(nbformat.read(tmp_path / "saved.ipynb", 4))
    port, token = driving.free_port(), secrets.token_hex()
    flags = ["--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}"]
    # These keep JupyterLab off the network.
    flags += ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    flags += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    folders = {f"JUPYTER_{name}_DIR": str(tmp_path) for name in ("DATA", "CONFIG", "RUNTIME")}
    lab = psutil.Popen(
        [sys.executable, "-m", "jupyterlab", *flags],
        cwd=tmp_path,
        env=os.environ | folders | {"JUPYTER_TOKEN": token},
        stderr=subprocess.DEVNULL,
    )
    try:
        driving.wait_until(lambda: lab.poll() is not None or driving.listening(lab))
        page.goto(f"http://127.0.0.1:{port}/doc/tree/saved.ipynb?token={token}")
        # JupyterLab draws a cell only when it comes into view.
        panel, plots = page.locator(".jp-WindowedPanel-outer"), page.locator(".js-plotly-plot")
        scroll = "(panel) => void panel.scrollBy(0, 200)"
        driving.wait_until(lambda: panel.evaluate(scroll) or plots.count() >= 5)
        check_pictures(page)
    finally:
        # JupyterLab's own shutdown can hang, so it and its kernel are killed.
        with contextlib.suppress(psutil.NoSuchProcess):
            lab.suspend()
            for kernel in lab.children(recursive=True):
                kernel.kill()
        with contextlib.suppress(psutil.NoSuchProcess):
            lab.kill()
        lab.wait()
