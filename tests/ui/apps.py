"""The app's pages under Streamlit's test runner."""

import base64
import json
import time

import numpy as np
from streamlit.testing.v1 import AppTest

from gatesynth.runtime.files import project_folder

COMPARE = "pages/1_Compare.py"


def open_app(page=None, **query):
    app = AppTest.from_file(str(project_folder() / "app.py"), default_timeout=120)
    if page:
        app.switch_page(page)
    app.query_params.update(query)
    return run(app)


def run(target):
    """Run an app, or the app of a widget that was just changed."""
    app = target.run()
    assert not app.exception
    return app


def finish(app):
    """Run the app until its solves have ended."""
    deadline = time.monotonic() + 300
    while any(button.label == "Cancel" for button in app.button):
        assert time.monotonic() < deadline
        time.sleep(0.2)
        run(app)
    return app


def figures(app):
    return [json.loads(chart.proto.spec) for chart in app.get("plotly_chart")]


def numbers(array):
    """An array of a figure, which Plotly may have packed."""
    if not isinstance(array, dict):
        return np.array(array)
    flat = np.frombuffer(base64.b64decode(array["bdata"]), array["dtype"])
    return flat.reshape([int(size) for size in array.get("shape", "-1").split(",")])


def texts(elements):
    """The elements' text, without the escapes that keep it from being read as Markdown."""
    return " ".join(element.value for element in elements).replace("\\", "").replace("\u2060", "")


def metrics(app):
    return {metric.label: metric.value for metric in app.metric}
