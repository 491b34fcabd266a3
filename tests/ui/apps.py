"""The app's pages under Streamlit's test runner."""

import base64
import json
import time
import zlib

import numpy as np
from streamlit.testing.v1 import AppTest

from gatesynth.methods.sheets import Sheet, control_cost, frame_at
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
    """Run the app until the solves that it waits for have ended."""
    return until(app, lambda: not any(button.label == "Cancel" for button in app.button))


def until(app, condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.2)
        run(app)
    return app


def figures(app):
    sent = [json.loads(each.proto.json)[0] for each in app.get("bidi_component")]
    return [json.loads(data["figure"]) for data in sent if "figure" in data and "config" in data]


def scene(app):
    """What the live map was sent, or None if the page has none."""
    sent = [json.loads(each.proto.json)[0] for each in app.get("bidi_component")]
    return next((data["scene"] for data in sent if "scene" in data), None)


def frames(app):
    """What the live map draws in each panel, worked out from what it was sent."""
    sent = [json.loads(each.proto.json)[0] for each in app.get("bidi_component")]
    packed = {data["name"]: data for data in sent if "name" in data}
    found = []
    for panel in scene(app)["panels"]:
        sheets = [_unpacked(packed[name], panel["power"]) for name in panel["sheets"]]
        slides = panel["pricedByR"] or panel["slider"]["stops"]
        found.append(frame_at(sheets, panel["q"] if slides else sheets[0].q))
    return found


def value_at(frame, a, b, layer="cost"):
    return frame.grids[layer][np.abs(frame.y - b).argmin(), np.abs(frame.x - a).argmin()]


def pinned_cost(app, panel=0):
    shown = scene(app)["panels"][panel]
    return min(
        control_cost(each["fixed"], each["coupled"], shown["power"], shown["q"]) + each["penalty"]
        for each in shown["pin"]["candidates"]
    )


def _unpacked(packed, power):
    def array(part):
        return np.frombuffer(zlib.decompress(base64.b64decode(part["bytes"])), part["kind"])

    arrays = {name: array(part) for name, part in packed["arrays"].items()}
    shape = len(arrays["y"]), len(arrays["x"])
    grids = {name: array(part).reshape(shape) for name, part in packed["grids"].items()}
    arrays["source"] = arrays["source"].reshape(shape)
    return Sheet(packed["q"], power, grids=grids, **arrays)


def query(app):
    return {name: v if isinstance(v, str) else v[0] for name, v in app.query_params.items()}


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
