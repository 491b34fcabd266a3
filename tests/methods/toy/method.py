"""Euler angles as a method: U = exp(-iαZ)·exp(-iβX)·exp(-iγZ) costs (|α| + |β| + |γ|) / π."""

from dataclasses import dataclass

import numpy as np

from gatesynth.errors import InputError
from gatesynth.methods.interface import Method
from gatesynth.methods.layers import Layer
from gatesynth.methods.options import RATIO, WEIGHTS, Option
from gatesynth.methods.questions import Answer, Estimate, PointAnswer, Solution
from gatesynth.methods.sheets import Sheet
from gatesynth.methods.sliders import RatioSlider
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem

OUTER = Option.choice(
    "outer",
    "Outer axis",
    {"z": "Z, X, Z", "x": "X, Z, X"},
    "Euler: the axis of the first and the last rotation.",
    default="z",
    optional=True,
    folded=False,
    chooses=True,
)


class InUnitsOfPi(ControlSystem):
    def speed(self, amplitudes):
        return np.abs(amplitudes).sum(axis=-1) / np.pi


@dataclass
class Angles(Solution):
    angles: np.ndarray  # (rows, columns, segments, controls)

    def to_arrays(self):
        return {"angles": self.angles}


def euler_angles(gates, outer):
    """The three segments on the controls X and Z, for gates (..., 2, 2) in SU(2)."""
    if outer == "x":
        hadamard = np.array([[1, 1], [1, -1]]) / np.sqrt(2)
        return euler_angles(hadamard @ gates @ hadamard, "z")[..., ::-1]
    cosine, sine = gates[..., 0, 0].round(14), (1j * gates[..., 1, 0]).round(14)
    total, difference = -np.angle(cosine + 0), np.angle(sine + 0)
    angles = np.zeros((*cosine.shape, 3, 2))
    angles[..., 0, 1], angles[..., 2, 1] = (total - difference) / 2, (total + difference) / 2
    angles[..., 1, 0] = np.arctan2(abs(sine), abs(cosine))
    return angles


class Euler(Method[Angles]):
    name = "euler_3"
    title = "Euler angles"
    heading = "The sum of the Euler angles"
    help = "is the sum of a gate's Euler angles."
    about = "**E** is the sum of the sizes of the three Euler angles, over π."
    version = 1
    options = (OUTER,)
    layers = {"cost": Layer("Euler sum E", "E", "The sum of the angles, over π.")}  # noqa: RUF012
    slider = RatioSlider(power=1)
    ignores = (RATIO, WEIGHTS)
    most_qubits = 1

    def system(self, question):
        return InUnitsOfPi.priced(question.controls)

    def check(self, question):
        super().check(question)
        if question.system.names != ("X", "Z"):
            raise InputError("Euler angles need the controls X,Z.")

    def estimate_gate(self, question):
        return 0.01

    def estimate_slice(self, question):
        return Estimate(seconds=0.01, point_bytes=48)

    def solve_gate(self, question, progress):
        angles = euler_angles(question.special_target, question.outer)
        return Answer(Pulse.from_angles(question.system, angles))

    def solve_slice(self, question, progress):
        return Angles(euler_angles(question.plane.grid(question.resolution), question.outer))

    def lay_out(self, question, solution):
        return {"cost": question.system.speed(solution.angles).sum(axis=-1)}

    def point(self, question, solution, a, b):
        x, y = question.plane.axes(question.resolution)
        i, j = np.abs(x - a).argmin(), np.abs(y - b).argmin()
        return PointAnswer(x[i], y[j], Pulse.from_angles(question.system, solution.angles[j, i]))

    def sheet(self, question, solution, bounds=None):
        size = question.resolution
        pulses = [each[each.any(axis=1)] for each in solution.angles.reshape(-1, 3, 2)]
        source, axes = np.arange(size**2).reshape(size, size), question.plane.axes(size)
        return Sheet.of(question, 1, axes, pulses, source, {}, bounds=np.zeros(source.shape))

    def from_arrays(self, question, arrays):
        size = question.resolution
        return Angles(arrays["angles"].astype(float).reshape(size, size, 3, 2))


METHOD = Euler()
