"""A pulse as a table, or as a circuit."""

from gatesynth.export.qasm import Qasm, pulse_qasm
from gatesynth.model.pulse import Pulse

__all__ = ["Qasm", "pulse_csv", "pulse_qasm"]


def pulse_csv(pulse: Pulse) -> str:
    """One row a segment, in time order: its duration, then each control's amplitude."""
    # A spreadsheet takes -XX for a formula. (-XX) is text, and still the same Hamiltonian.
    names = [f"({name})" if name.startswith("-") else name for name in pulse.controls]
    lines = [",".join(["duration", *names])]
    for duration, amplitudes in zip(pulse.durations, pulse.amplitudes, strict=True):
        lines.append(",".join(repr(float(number) + 0.0) for number in (duration, *amplitudes)))
    return "\n".join(lines) + "\n"
