"""The shipped syntheses: every named gate by every method, and the common ones against r."""

from gatesynth.engine.reachability import fastest_request
from gatesynth.engine.requests import GateRequest, ReachRequest, Request
from gatesynth.methods.table import METHODS
from gatesynth.model.gates import NAMED_GATES

# One-qubit gates are left out, since r plays no part in their default controls.
COMMON_GATES = ("CNOT", "CZ", "SQRT_SWAP", "ISWAP", "QFT", "SWAP")
TABLE_RATIOS = ("1", "1/1.3", "1/2", "1/3", "1/5", "1/10")


def against_ratio(name: str, **options: str) -> list[GateRequest]:
    """One row of the table. Most of its gates lie outside SU(4), so the phase is free."""
    return [GateRequest.parse(name, **options | {"r": r, "phase": "free"}) for r in TABLE_RATIOS]


def requests() -> list[Request]:
    found: list[Request] = [ask for name in COMMON_GATES for ask in against_ratio(name)]
    for name in NAMED_GATES:
        fitting = [m for m in METHODS if len(NAMED_GATES[name]) <= 2 ** METHODS[m].most_qubits]
        found += [GateRequest.parse(name, method=method) for method in fitting]
        found.append(fastest_request(ReachRequest.parse(name, time=1)))
    # At Nielsen's penalty q = 64, and at the preset's own.
    found += [GateRequest.parse("QFT", preset="nielsen", r=r) for r in ("1/8", None)]
    return found
