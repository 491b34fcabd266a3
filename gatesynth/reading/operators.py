"""A request's gates and Hamiltonians, read together so that they share one register."""

from collections.abc import Mapping
from typing import Any

from gatesynth.errors import InputError, quoted
from gatesynth.reading import gates, hamiltonians, sources, through, weights
from gatesynth.reading.readings import Hamiltonian, Operator
from gatesynth.reading.register import Register
from gatesynth.reading.values import named, one_of

# The options that hold one Hamiltonian.
DIRECTIONS = ("x", "y")
_DEFAULT_QUBITS = 2


def read_operators(
    options: Mapping[str, Any], qubit_order: str | None
) -> tuple[dict[str, Any], tuple[str, ...]]:
    """The options with each operator among them read, and notes on the Hamiltonians.

    Those are `controls`, the directions, the names in `weights`, and `target` or `through`.
    """
    order = named("qubit_order", one_of("big", "little"), qubit_order or "big")
    found: dict[str, list[Hamiltonian]] = {}
    if "controls" in options:
        found["controls"] = named("controls", hamiltonians.read_list, options["controls"])
    for name in DIRECTIONS:
        if name in options:
            found[name] = [named(name, hamiltonians.read_one, options[name])]
    operators: list[Operator] = [each for group in found.values() for each in group]
    size = Register(operators, order, None).qubits or None
    if "target" in options:
        gate = gates.unitary(sources.read_source(options["target"], size), size)
        operators.append(gate)
    elif "through" in options:
        gate = named("through", through.reading_of, options["through"], size)
        operators.append(gate)
    priced = named("weights", weights.by_name, options.get("weights"))
    keys = [named("weights", hamiltonians.read_one, key) for key, _ in priced]
    least = Register(operators, order, None).qubits or _DEFAULT_QUBITS
    register = Register(operators + keys, order, least)

    read, notes = dict(options), list(register.notes)
    for name, group in found.items():
        if name == "controls":
            read[name], own = named(name, hamiltonians.placed_controls, group, register)
            size = read[name][0].qubits
        else:
            read[name], own = named(name, hamiltonians.placed, group[0], register)
            size = size if "controls" in found else read[name].qubits
        notes += [f"{name}: {note}" for note in own]
    if "target" in options:
        read["target"] = gates.placed(gate, register, size)
    elif "through" in options:
        placed = named("through", gates.placed, gate, register, size)
        read["through"] = through.with_text(placed, options["through"])
    if priced:
        read["weights"] = named("weights", weights.by_size, options["weights"])
        for key, (_, weight) in zip(keys, priced, strict=True):
            (control,), _ = named("weights", hamiltonians.placed_controls, [key], register)
            if control in read["weights"]:
                raise InputError(
                    f"weights: {quoted(control)} has two weights; for its signs, write 2:20."
                )
            read["weights"][control] = weight
    return read, tuple(dict.fromkeys(notes))
