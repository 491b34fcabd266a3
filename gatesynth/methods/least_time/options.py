"""The device that a question's options describe."""

from gatesynth.errors import InputError, quoted
from gatesynth.methods.questions import Question
from gatesynth.model.device import Device
from gatesynth.model.pauli import PauliSum
from gatesynth.reading.amplitude_limits import limits_on
from gatesynth.reading.values import named


def device_of(question: Question, free: tuple[PauliSum, ...]) -> Device:
    controls, drift = question.controls, question.drift
    if drift is not None and drift.qubits != controls[0].qubits:
        raise InputError(
            f"drift: {quoted(drift)} acts on {drift.qubits} qubit(s) and the controls on "
            f"{controls[0].qubits}; pad the shorter with I."
        )
    limits = named("limits", limits_on, controls, question.limits)
    return Device.of(
        controls, drift, tuple(each.scaled(question.strength) for each in limits), free
    )
