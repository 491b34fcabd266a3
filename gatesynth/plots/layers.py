"""What each layer of a landscape is called, and what it means."""

from dataclasses import dataclass

from gatesynth.engine.requests import LandscapeRequest
from gatesynth.engine.results import Landscape, layer_names
from gatesynth.model.arrays import Array


@dataclass(frozen=True)
class Layer:
    title: str
    symbol: str
    about: str


METHOD_TITLES = {"maxplus": "Max-plus (paper)", "geodesic": "Geodesic"}
LAYERS = {
    "maxplus": {
        "cost": Layer("Relaxed cost V", "V", "The best word's control cost plus its penalty."),
        "control_cost": Layer("Control cost", "c", "What the steps of the best word cost."),
        "penalty": Layer(
            "Terminal penalty", "penalty", "‖W − U‖² / ε: what the best word pays for its miss."
        ),
        "penalty_share": Layer(
            "Penalty's share of V",
            "share",
            "Near 1, V measures how far the best word misses the gate, not what the gate costs. "
            "That is natural beside the identity, where doing nothing is the best word.",
        ),
    },
    "geodesic": {
        "cost": Layer("Cost C₀, best found", "C₀", "The cost of the cheapest exact pulse found."),
        "lower_bound": Layer("Lower bound on C₀", "bound", "Proven: no exact pulse costs less."),
        "two_body_time": Layer(
            "Two-body time", "time", "How long the pulse runs the controls that couple qubits."
        ),
        "interaction_time": Layer(
            "Least two-body time",
            "t",
            "c₁ + c₂ + |c₃| in Weyl coordinates: the least time under one two-body Pauli control.",
        ),
    },
}


def layers_for(request: LandscapeRequest) -> dict[str, Layer]:
    """The layers that the request's landscape has, the cost first."""
    return {name: LAYERS[request.method][name] for name in ("cost", *layer_names(request))}


def layer_of(landscape: Landscape, name: str = "cost") -> Layer:
    return LAYERS[landscape.request.method][name]


def grid_of(landscape: Landscape, name: str = "cost") -> Array:
    return landscape.cost if name == "cost" else landscape.layers[name]
