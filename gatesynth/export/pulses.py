"""A pulse as a table."""

from gatesynth.model.pulse import Pulse


def pulse_csv(pulse: Pulse) -> str:
    """One row a segment, in time order: its duration, then each control's amplitude.

    A drift is the last column, at amplitude 1, so that the table alone replays the pulse.
    """
    names: list[str] = []
    for name in map(str, pulse.system.hamiltonians):
        # A spreadsheet takes -XX for a formula. (-XX) is text, and still the same Hamiltonian.
        heading = f"({name})" if name.startswith("-") else name
        names.append(f"({heading})" if heading in names else heading)
    lines = [",".join(["duration", *names])]
    for duration, amplitudes in zip(pulse.durations, pulse.with_drift, strict=True):
        lines.append(",".join(repr(float(number) + 0.0) for number in (duration, *amplitudes)))
    return "\n".join(lines) + "\n"
