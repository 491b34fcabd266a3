"""Control systems of every kind that the kernels treat differently, with a pulse for each."""

from dataclasses import dataclass

import numpy as np
import pytest

from gatesynth.methods.geodesic.kernels.geometry import Geometry, geometry_of
from gatesynth.model.system import ControlSystem
from gatesynth.reading.hamiltonians import parse_controls
from tests.independent import expm, replay

# Controls, their weights forwards and backwards, and segments. Some have odd sizes.
SYSTEMS = {
    "one qubit": ("X,Z", [(1, 1)] * 2, 8),
    "weights by sign": ("X,Y,Z", [(1, 3), (2, 1), (1.5, 1.5)], 7),
    "two qubits": ("IX,IZ,XI,ZI,XX", [(1, 1)] * 4 + [(1.3, 2)], 15),
    "sums": ("IX+0.3*ZY,IZ+XX+0.2*YI,2*XI+0.5*YZ+ZZ,ZI-0.7*XY", [(1, 1), (2, 1)] * 2, 16),
    "not full": ("IX,IZ,XI,ZI", [(1, 1)] * 4, 8),
    "three qubits": ("XII,ZII,IXI,IZI,IIX,IIZ,XXI,IXX", [(1, 1)] * 6 + [(1.3, 1.3)] * 2, 31),
}
every_system = pytest.mark.parametrize("name", SYSTEMS)
either_phase = pytest.mark.parametrize("phase", ["exact", "free"])


@dataclass
class Problem:
    """The spends x make `gate`, by scipy's replay."""

    geometry: Geometry
    x: np.ndarray
    rng: np.random.Generator

    @property
    def gate(self):
        return self.replay(self.x)

    def replay(self, x):
        angles = self.geometry.angles(x.reshape(self.x.shape))
        return replay(self.geometry.system.names, np.ones(len(angles)), angles)

    def target(self, phase="exact", away=0.0):
        """The gate, moved within its group by an angle. A free phase is turned as well."""
        direction = self.rng.normal(size=self.geometry.closure.dimension)
        direction *= away / np.linalg.norm(direction)
        moved = self.gate @ expm(1j * np.tensordot(direction, self.geometry.closure.matrices, 1))
        return moved * np.exp(2j) if phase == "free" else moved


def problem(name, seed=0):
    controls, weights, segments = SYSTEMS[name]
    sums = parse_controls(controls)
    rng = np.random.default_rng(seed)
    x = 0.35 * rng.normal(size=(segments, len(sums)))
    return Problem(geometry_of(ControlSystem(sums, tuple(weights))), x, rng)
