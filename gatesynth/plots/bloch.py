"""A one-qubit pulse on the Bloch sphere."""

import numpy as np
import plotly.graph_objects as go

from gatesynth.model.arrays import Array
from gatesynth.model.pauli import bloch_vectors
from gatesynth.model.pulse import Pulse
from gatesynth.plots.scene import add_path, fine_path, scene_figure
from gatesynth.plots.style import MUTED
from gatesynth.plots.timeline import COUPLING, ONE_BODY

# A rotation about a state's own axis does not move it. Two states fix the gate up to its phase.
_STATES = {"|0⟩": (np.array([1, 0]), ONE_BODY), "|+⟩": (np.array([1, 1]) / np.sqrt(2), COUPLING)}
_POLES = {"|0⟩": (0, 0, 1), "|1⟩": (0, 0, -1), "|+⟩": (1, 0, 0), "|+i⟩": (0, 1, 0)}
_HOVER = "⟨X⟩ = %{x:.3f}<br>⟨Y⟩ = %{y:.3f}<br>⟨Z⟩ = %{z:.3f}"


def bloch_path(pulse: Pulse, state: Array) -> Array:
    """⟨X⟩, ⟨Y⟩ and ⟨Z⟩ as the pulse carries a state along, (points, 3)."""
    return bloch_vectors(fine_path(pulse) @ state)


def bloch_figure(pulse: Pulse) -> go.Figure:
    turn = np.linspace(0, 2 * np.pi, 61)
    circle = np.stack([np.cos(turn), np.sin(turn), 0 * turn], axis=1)
    circles = [np.roll(circle, shift, axis=1) for shift in range(3)]
    figure = scene_figure(circles, _POLES, eye=(1.45, 0.6, 0.45))
    longitude, colatitude = np.meshgrid(turn[::2], turn[:31])
    figure.add_surface(
        x=np.sin(colatitude) * np.cos(longitude),
        y=np.sin(colatitude) * np.sin(longitude),
        z=np.cos(colatitude),
        colorscale=[MUTED, MUTED],
        opacity=0.1,
        showscale=False,
        hoverinfo="skip",
        contours={axis: {"highlight": False} for axis in "xyz"},
    )
    for name, (state, colour) in _STATES.items():
        add_path(figure, [bloch_path(pulse, state)], f"path of {name}", colour, _HOVER)
    return figure
