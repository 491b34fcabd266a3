"""A sample as the sheet of a map with one row, so that a live slider can price it as it does a map.

Gate k is at x = k and y = 0. Pulses are kept only to be drawn, so they are made coarse.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gatesynth.methods.questions import Question
from gatesynth.methods.sheets import Sheet, drawn_angles
from gatesynth.methods.sliders import AnySheet, RatioSlider, ToleranceSlider
from gatesynth.methods.stairs import DECIMALS, Stairs, StairSheet
from gatesynth.methods.steering.slice_pulses import NOT_FOUND, OUTSIDE_GROUP
from gatesynth.model.arrays import Array
from gatesynth.model.symmetry import Move

_DRAWN_SEGMENTS = 24


def sample_sheet(question: Any, answers: Sequence[Any], bounds: Array) -> AnySheet:
    """From each gate's `Synthesis`, or None, and its lower bound: infinite if it is unreachable."""
    slider, axes = question.solver.slider, (np.arange(len(answers), dtype=float), np.zeros(1))
    if isinstance(slider, ToleranceSlider):
        return StairSheet(*axes, _stairs(question, slider, answers))
    known = [each for each in answers if each is not None]
    solved = np.array([[each is not None for each in answers]])
    missing = np.where(np.isinf(bounds), OUTSIDE_GROUP, NOT_FOUND)
    source = np.where(solved, solved.cumsum(axis=1) - 1, missing)
    bounds = np.where(np.isfinite(bounds), bounds, np.nan)[None]
    if not isinstance(slider, RatioSlider):
        unmoved = Move(tuple(range(1, len(question.controls) + 1)), reverses=False).to_row()[None]
        pulses, move = [each.pulse for each in known], np.zeros(source.shape, np.int8)
        return Sheet.of_times(question, axes, pulses, source, move, unmoved, bounds)

    power = slider.for_browser(question, [])["power"]

    def sheet(angles: list[Array]) -> Sheet:
        grids = {"penalty": np.array([[each.penalty if each else 0.0 for each in answers]])}
        return Sheet.of(question, power, axes, angles, source, grids, bounds=bounds)

    exact = [drawn_angles(each.pulse, each.word) for each in known]
    if slider.spelled:
        return sheet(exact)
    return replace(sheet([_coarse(angles) for angles in exact]), grids=sheet(exact).grids)


def _coarse(angles: Array) -> Array:
    """About the same pulse, with neighbouring segments merged."""
    merged = math.ceil(len(angles) / _DRAWN_SEGMENTS)
    return np.add.reduceat(angles, range(0, len(angles), merged)) if merged > 1 else angles


def _stairs(question: Question, slider: ToleranceSlider, counts: Sequence[Any]) -> Stairs:
    """One-qubit gates that were fitted to a target are all drawn as the alphabet's last letter."""
    letter = {moment: k for k, moment in enumerate(slider.alphabet(question))}
    known = [each for each in counts if each is not None]
    needs, costs = np.array([step for each in known for step in each.steps]).reshape(-1, 2).T
    words = [circuit.moments for each in known for circuit in each.circuits]
    letters = [letter.get(moment, len(letter) - 1) for word in words for moment in word]
    return Stairs(
        tightest=question.tolerance,
        searched=min((e.more_than for e in known if e.more_than is not None), default=np.inf),
        heights=np.array([len(each.circuits) if each else 0 for each in counts]),
        needs=needs.round(DECIMALS),
        costs=costs.astype(int),
        words=np.arange(len(words)),
        lengths=np.array([len(word) for word in words]),
        letters=np.array(letters, np.int8),
    )
