"""The free gates around a pulse, written as exponentials of Pauli sums."""

from gatesynth.model.arrays import Array
from gatesynth.model.lie import LieClosure, lie_closure
from gatesynth.model.logarithms import shortest_logarithm
from gatesynth.model.membership import membership
from gatesynth.model.pauli import coordinates, pauli_strings
from gatesynth.model.pulse import Pulse

_ROUNDING = 1e-12


def free_logarithms(pulse: Pulse) -> list[dict[str, float]]:
    """The terms of H with exp(-iH) = `before`, and the same for `after`. Empty without them."""
    if pulse.before is None or pulse.after is None:
        return []
    closure = lie_closure(pulse.system.free)
    return [_terms(closure, gate) for gate in (pulse.before, pulse.after)]


def free_gate_texts(pulse: Pulse) -> dict[str, str]:
    """The gates "before" and "after", if there are any, as expressions that read back."""
    texts = {}
    for side, terms in zip(("before", "after"), free_logarithms(pulse), strict=False):
        written = " ".join(f"{size:+.6g}*{string}" for string, size in terms.items())
        texts[side] = f"exp(-i*({written.removeprefix('+')}))" if terms else "I"
    return texts


def _terms(closure: LieClosure, gate: Array) -> dict[str, float]:
    # In the free algebra, since the shortest logarithm of one-qubit gates may couple qubits.
    inside = membership(closure, gate, "exact").logarithms
    vector = coordinates(inside[0]) if inside else shortest_logarithm(gate)
    terms = zip(pauli_strings(closure.qubits), vector.tolist(), strict=True)
    return {string: size for string, size in terms if abs(size) > _ROUNDING}
