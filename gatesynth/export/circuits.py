"""A circuit of named gates as a table, or as OpenQASM 2 with the original qelib1.inc."""

import csv
import io

from gatesynth.export.qasm import real_text
from gatesynth.methods.circuits import Circuit, matrix_named, u3_angles

_IN_THE_LIBRARY = {name: name for name in ("x", "y", "z", "h", "s", "sdg", "t", "tdg")}
_IN_THE_LIBRARY |= {"i": "id", "cnot": "cx", "cz": "cz", "ecr": "ecr", "sqrt_iswap": "sqrt_iswap"}
# exp(iπ/8·(XX + YY)). rx turns YY into ZZ, and a CNOT on either side turns XX and ZZ into X and Z.
_ROOT_ISWAP = (
    "gate sqrt_iswap a,b { rx(pi/2) a; rx(pi/2) b; cx a,b; rx(-pi/4) a; rz(-pi/4) b; cx a,b; "
    "rx(-pi/2) a; rx(-pi/2) b; }"
)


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
    for moment in circuit.moments:
        if len(moment.gates) < circuit.qubits:
            body.append(f"{_IN_THE_LIBRARY[moment.name.lower()]} q[0],q[1];")
        else:
            body += [f"{_one_qubit(name)} q[{wire}];" for wire, name in enumerate(moment.gates)]
    lines = [
        "OPENQASM 2.0;",
        'include "qelib1.inc";',
        f"// A circuit of count {circuit.cost}, from gatesynth. Its global phase is free.",
        "// Qubit order: q[0] is the leftmost Kronecker factor. Qiskit's matrices have it last.",
    ]
    if any(line.startswith("sqrt_iswap") for line in body):
        lines.append(_ROOT_ISWAP)
    if any(line.startswith("ecr") for line in body):
        lines.append("gate ecr a,b { s a; rx(pi/2) b; cx a,b; x a; }")
    return "\n".join([*lines, f"qreg q[{circuit.qubits}];", *body]) + "\n"


def _one_qubit(name: str) -> str:
    if name.lower() in _IN_THE_LIBRARY:
        return _IN_THE_LIBRARY[name.lower()]
    return f"u3({','.join(map(real_text, u3_angles(matrix_named(name, 1))))})"
