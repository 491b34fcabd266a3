"""The one rule for qubit order: where each factor of a gate or a Hamiltonian goes."""

from collections.abc import Sequence
from typing import Any

from gatesynth import limits
from gatesynth.errors import InputError, quoted
from gatesynth.reading.readings import Operator, Reading

_NOT_APPLIED = (
    "The qubit order little was not applied: it is for bare matrices, and names, Pauli strings, "
    "circuits and objects fix their own order."
)
_REVERSED = (
    "The matrix was read in Qiskit's order (little), and its qubits were reversed so that "
    "qubit 0 is the leftmost factor."
)
_BESIDE_QISKIT = (
    "A bare matrix stands beside Qiskit's objects, and was read with the first qubit leftmost; "
    "choose the qubit order little if it came from Qiskit too."
)


class Register:
    """The qubits that some operators share, so that a site is the same qubit in all of them.

    There are as many as the sites need, or as `qubits` or the first operator without sites has.
    """

    def __init__(
        self, operators: Sequence[Operator], order: str = "big", qubits: int | None = None
    ) -> None:
        if order not in ("big", "little"):
            raise InputError(f"The qubit order is {quoted(order)}; give big or little.")
        self._little = order == "little"
        self._kinds = {operator.order for operator in operators}
        sited = [operator for operator in operators if operator.sites]
        names = {site for each in sited if each.order == "names" for site in each.sites}
        numbers = {site for each in sited if each.order != "names" for site in each.sites}
        self._first = 0 if "indices" in self._kinds or 0 in numbers | names else 1
        size = qubits or next((each.qubits for each in operators if not each.sites), 0)
        self.qubits = max(size, len(names), max(numbers, default=-1) + 1 - self._first)
        check_qubits(self.qubits)
        self._names = _qubit_names(names, sited, self.qubits) if names else []
        self.notes: tuple[str, ...] = ()
        if names and self.qubits > 1:
            self.notes += (f"From the leftmost factor on, the qubits are {_listed(self._names)}.",)
        if numbers:
            example = "X".ljust(self.qubits, "I")
            self.notes += (f"Sites count from {self._first}, so X{self._first} is {example}.",)

    def place(self, operator: Operator) -> tuple[list[int], int, tuple[str, ...]]:
        """The qubit of each factor, how many qubits there are, and notes on the order."""
        count, kind = operator.qubits, operator.order
        if operator.sites:
            find = self._names.index if kind == "names" else lambda site: site - self._first
            return list(map(find, operator.sites)), self.qubits, ()
        wires = list(range(count))
        if count == 1 or kind == "settled":
            return wires, count, ()
        if not self._little:
            hinted = kind == "open" and "qiskit" in self._kinds
            return wires, count, (_BESIDE_QISKIT,) if hinted else operator.hints_if_big
        if kind == "mixed":
            raise InputError(
                "The qubit order little is for matrices, but this expression also has named gates, "
                "whose order is fixed; give the product as one matrix, or use the order big."
            )
        if kind == "open":
            return wires[::-1], count, (_REVERSED,)
        return wires, count, (_NOT_APPLIED,)


def check_qubits(count: int) -> None:
    if count > limits.MAX_QUBITS:
        raise InputError(f"The input acts on {count:g} qubits; the limit is {limits.MAX_QUBITS}.")


def name_order(name: Any) -> tuple[int, Any]:
    """Numbers, then Cirq's qubits in Cirq's order, then other names by the alphabet."""
    if isinstance(name, int):
        return 0, name
    return (1, name) if hasattr(name, "dimension") else (2, str(name))


def _qubit_names(names: set[Any], sited: Sequence[Operator], qubits: int) -> list[Any]:
    """The name of each qubit, from the leftmost on, given the `names` that some operators use."""
    only_gates = all(isinstance(each, Reading) for each in sited)
    if only_gates and qubits == 2 and names in ({"I"}, {"S"}):
        return ["I", "S"]  # A gate on one spin of a pair.
    # Alone, a Cirq operation keeps its own order.
    found = [*sited[0].sites] if only_gates and len(sited) == 1 else sorted(names, key=name_order)
    if len(names) == qubits:
        return found
    if not names <= set(range(qubits)):
        raise InputError(
            f"It is unclear which of the {qubits} qubits are meant by {_listed(found)}; number "
            "them, as in X0 or I1x, or pad with the identity, as in IX."
        )
    return list(range(qubits))


def _listed(names: Sequence[Any]) -> str:
    return ", ".join(str(name) if isinstance(name, int) else quoted(name) for name in names)
