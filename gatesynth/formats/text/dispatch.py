"""Telling the kinds of text apart."""

import numpy as np

from gatesynth.formats.characters import plain
from gatesynth.formats.expressions.evaluation import evaluate
from gatesynth.formats.reading import Reading
from gatesynth.model.gates import fourier


def read_text(text: str, qubits: int | None) -> Reading:
    text = plain(text).strip()
    if text.upper() == "I":
        return Reading(np.eye(2 ** (qubits or 1)), "I", order="fixed")
    if text.upper() == "QFT":
        return Reading(fourier(qubits or 2), "QFT", order="fixed")
    return Reading(np.asarray(evaluate(text)), text)
