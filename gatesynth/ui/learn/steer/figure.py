"""The pad and the sphere, as a Streamlit component. steering.js is the browser's side."""

from importlib import resources

from streamlit.components import v2

from gatesynth.ui.learn import qubit
from gatesynth.ui.learn.steer import numbers

_SCRIPT = resources.files(__package__).joinpath("steering.js").read_text(encoding="utf-8")


def show_steering(target: str) -> None:
    alpha = numbers.TARGETS[target]
    task = {
        "view": qubit.VIEW.tolist(),
        "wires": [wire.T.tolist() for wire in qubit.wires()],
        "labels": {name: place.tolist() for name, place in qubit.pole_labels().items()},
        "target": numbers.target(alpha).tolist(),
        "ring": (qubit.VIEW[:2] @ numbers.target_ring(alpha)).T.tolist(),
        "reach": numbers.REACH,
        "least": numbers.least_cost(alpha),
        "geodesic": numbers.geodesic(alpha).angles.tolist(),
    }
    component = v2.component("gatesynth_steering", js=_SCRIPT, isolate_styles=False)
    # In a list, since Streamlit would load pandas to see whether a dictionary holds tables.
    component(key=f"steering-{target}", data=[task])
