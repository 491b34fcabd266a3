"""A request's gates and Hamiltonians, read together so that they share one register."""

from collections.abc import Mapping
from typing import Any

from gatesynth import limits
from gatesynth.reading import gates, hamiltonians, sources, through, up_to, weights
from gatesynth.reading.amplitude_limits import split_limits
from gatesynth.reading.hamiltonians import read_one
from gatesynth.reading.readings import Hamiltonian, Operator
from gatesynth.reading.register import Register
from gatesynth.reading.values import is_no_drift, named, one_of

# The options that hold one Hamiltonian.
DIRECTIONS = ("x", "y")
# The options that fix the size of the gate. The request checks the sizes of the others.
_SIZING = ("controls", "limits", *DIRECTIONS)
_USUAL_CONTROLS = (
    "limits: No controls were given, so these limits are for the default ones: X and Z on each "
    "qubit, and a coupling XX between neighbours. To choose others, write XI,YI<=3; IX,IY<=3."
)


def read_operators(
    options: Mapping[str, Any], qubit_order: str | None
) -> tuple[dict[str, Any], tuple[str, ...]]:
    """The options with each operator among them read, and notes on the Hamiltonians.

    Those are `controls`, `drift`, `up_to`, the directions, the names in `weights` and `limits`,
    and `target` or `through`.
    """
    order = named("qubit_order", one_of("big", "little"), qubit_order or "big")
    bounded, found = _hamiltonians(options)
    operators: list[Operator] = [each for group in found.values() for each in group]
    sizing = [each for name in found if name in _SIZING for each in found[name]]
    size = Register(sizing + found.get("drift", []) if sizing else []).qubits or None
    if "target" in options:
        gate = gates.unitary(sources.read_source(options["target"], size), size)
        operators.append(gate)
    elif "through" in options:
        gate = named("through", through.reading_of, options["through"], size)
        operators.append(gate)
    priced = named("weights", weights.entries, options.get("weights"))
    keys = [named("weights", read_one, key) for key, _ in priced if not weights.is_size(key)]
    least = Register(operators).qubits or gates.DEFAULT_QUBITS
    register = Register(operators + keys, order, least)

    # All the sites are known now, so each operator can be put in our qubit order.
    read, notes = dict(options), list(register.notes)
    said = set(gate.notes if "target" in options else ())
    if bounded and not bounded.names_all and "controls" not in options:
        notes.append(_USUAL_CONTROLS)
    for name, group in found.items():
        sums, own = named(name, hamiltonians.placed, group, register, name in DIRECTIONS)
        if name in DIRECTIONS or (name == "controls" and not bounded):  # They have no unit.
            for each in sums:
                named(name, each.within, limits.SMALLEST_SCALE, limits.LARGEST_SCALE)
        if name == "limits":
            read[name] = bounded.with_names(sums)
        else:
            read[name] = sums if name in ("controls", "up_to") else sums[0]
        notes += [f"{name}: {note}" for note in own if note not in said]
        said.update(own)
    size = register.place(sizing[0])[1] if sizing else None
    if "target" in options:
        read["target"] = gates.placed(gate, register, size)
    elif "through" in options:
        placed = named("through", gates.placed, gate, register, size)
        read["through"] = through.with_text(placed, options["through"])
    if priced:
        controls = iter(named("weights", hamiltonians.placed, keys, register)[0])
        names = [key if weights.is_size(key) else next(controls) for key, _ in priced]
        read["weights"] = named("weights", weights.by_name, names, priced)
    return read, tuple(dict.fromkeys(notes))


def _hamiltonians(options: Mapping[str, Any]) -> tuple[Any, dict[str, list[Hamiltonian]]]:
    """The `limits` or None, and each option's Hamiltonians, still in their own qubit order."""
    found = {}
    if "controls" in options:
        found["controls"] = named("controls", hamiltonians.read_list, options["controls"])
    if (bounded := named("limits", split_limits, options.get("limits"))) and bounded.named:
        found["limits"] = [named("limits", read_one, each) for each in bounded.named]
    if not is_no_drift(options.get("drift")):
        found["drift"] = [named("drift", read_one, options["drift"])]
    if not up_to.is_word(options.get("up_to")):
        found["up_to"] = named("up_to", up_to.read_listed, options["up_to"])
    for name in DIRECTIONS:
        if name in options:
            found[name] = [named(name, read_one, options[name])]
    return bounded, found
