"""A circuit of named gates as a table, or as OpenQASM 2 with the original qelib1.inc."""

import csv
import io

import numpy as np

from gatesynth.export.qasm import real_text
from gatesynth.methods.circuits import Circuit, matrix_named, u3_angles
from gatesynth.model.arrays import Array
from gatesynth.model.weyl import cartan, in_magic_basis, one_qubit_gates

_IN_THE_LIBRARY = {name: name for name in ("x", "y", "z", "h", "s", "sdg", "t", "tdg")}
_IN_THE_LIBRARY |= {"i": "id", "cnot": "cx", "cz": "cz"}
# Two-qubit gates that are defined under their own names. Any other is called entangler.
_OWN_NAMES = ("ecr", "iswap", "sqrt_iswap", "sqrt_swap", "berkeley")
_SHORT_DEFINITIONS = {
    "ecr": "s a; rx(pi/2) b; cx a,b; x a;",
    # rx turns YY into ZZ, and a CNOT on either side turns XX and ZZ into X and Z.
    "sqrt_iswap": "rx(pi/2) a; rx(pi/2) b; cx a,b; rx(-pi/4) a; rz(-pi/4) b; cx a,b; "
    "rx(-pi/2) a; rx(-pi/2) b;",
}


def circuit_csv(circuit: Circuit) -> str:
    """One row a moment, in time order: its gate on all the qubits, and its price."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["gate", "price"])
    for moment in circuit.moments:
        # A spreadsheet takes -X for a formula. (-X) is text, and still the same gate.
        name = f"({moment.name})" if moment.name[0] in "+-=@" else moment.name
        writer.writerow([name, moment.price])
    return text.getvalue()


def circuit_qasm(circuit: Circuit) -> str:
    """Exact up to a global phase, with q[0] as the leftmost factor."""
    body = []
    definitions: dict[str, str] = {}
    for moment in circuit.moments:
        if len(moment.gates) == circuit.qubits:
            body += [f"{_one_qubit(name)} q[{wire}];" for wire, name in enumerate(moment.gates)]
        elif (key := moment.name.lower()) in _IN_THE_LIBRARY:
            body.append(f"{_IN_THE_LIBRARY[key]} q[0],q[1];")
        else:
            unnamed = "entangler" + "_" * len(definitions)
            called = definitions.setdefault(moment.name, key if key in _OWN_NAMES else unnamed)
            body.append(f"{called} q[0],q[1];")
    lines = [
        "OPENQASM 2.0;",
        'include "qelib1.inc";',
        f"// A circuit of count {circuit.cost}, from gatesynth. Its global phase is free.",
        "// Qubit order: q[0] is the leftmost Kronecker factor. Qiskit's matrices have it last.",
    ]
    lines += [_definition(called, matrix_named(name, 2)) for name, called in definitions.items()]
    return "\n".join([*lines, f"qreg q[{circuit.qubits}];", *body]) + "\n"


def _one_qubit(name: str) -> str:
    if name.lower() in _IN_THE_LIBRARY:
        return _IN_THE_LIBRARY[name.lower()]
    return _u3(matrix_named(name, 1))


def _u3(gate: Array) -> str:
    return f"u3({','.join(map(real_text, u3_angles(gate)))})"


def _definition(called: str, gate: Array) -> str:
    """K₁·exp(i(c₁XX + c₂YY + c₃ZZ))·K₂, with three CNOTs as Vatan and Williams arrange them."""
    if called in _SHORT_DEFINITIONS:
        return f"gate {called} a,b {{ {_SHORT_DEFINITIONS[called]} }}"
    left, (phases,), right = cartan(in_magic_basis(gate[None]))
    before, after = (
        f"{_u3(a)} a; {_u3(b)} b;" for a, b in one_qubit_gates(np.vstack([right, left]))
    )
    xx, yy, zz = phases[[0, 1, 0]] + phases[[2, 2, 1]]  # twice the c
    first, second, third = map(real_text, (np.pi / 2 - zz, xx - np.pi / 2, np.pi / 2 - yy))
    return (
        f"gate {called} a,b {{ {before} rz(-pi/2) b; cx b,a; rz({first}) a; ry({second}) b; "
        f"cx a,b; ry({third}) b; cx b,a; rz(pi/2) a; {after} }}"
    )
