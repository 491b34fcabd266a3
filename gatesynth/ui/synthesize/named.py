"""The shipped syntheses: the named gates, the table's, and a gate for each device."""

from itertools import product

from gatesynth.engine.presets import COMMON_GATES, PRESETS
from gatesynth.engine.reachability import fastest_request
from gatesynth.engine.requests import GateRequest, ReachRequest, Request
from gatesynth.methods.sliders import Slider
from gatesynth.methods.table import METHODS
from gatesynth.model.gates import NAMED_GATES
from gatesynth.ui.common import systems

# The named gates ship by these methods, and by no other.
_METHODS = ("maxplus", "geodesic", "count")
# The page opens on CNOT, except with these presets.
FIRST_GATES = {"driven-qubit": "H", "rydberg": "ZI"}
# Twice the paper's, whose 20 steps end far from most of the named two-qubit gates.
LONGER_HORIZON = {"steps": "40"}


def slider_of(options: systems.Texts) -> Slider:
    """That of the method whose pulses the table lists."""
    return METHODS[systems.method_for(options, "geodesic")].slider


def table_row(name: str, **options: str) -> list[GateRequest]:
    """Most of the table's gates lie outside SU(4), so the phase is free."""
    slider = slider_of(options)
    option, texts = slider.option.name, slider.examples
    return [GateRequest.parse(name, **options | {option: t, "phase": "free"}) for t in texts]


def requests() -> list[Request]:
    found: list[Request] = [ask for name in COMMON_GATES for ask in table_row(name)]
    found += [ask for name in COMMON_GATES for ask in table_row(name, **_of_a_gate("ising"))]
    found += [
        GateRequest.parse(FIRST_GATES.get(name, "CNOT"), preset=name)
        for name, preset in PRESETS.items()
        if not systems.takes("maxplus", preset.options)
    ]
    for name in NAMED_GATES:
        fitting = [m for m in _METHODS if len(NAMED_GATES[name]) <= 2 ** METHODS[m].most_qubits]
        found += [GateRequest.parse(name, method=method) for method in fitting]
        found += [GateRequest.parse(name, method="maxplus", **LONGER_HORIZON)]
        found += filter(None, [fastest_request(ReachRequest.parse(name, time=1))])
    # Marked gates of the maps, as a pin and "Open in Synthesize" ask for them.
    xx = "exp(-i*pi/4*XX)"
    for gate, method, phase in product(("ISWAP", xx), _METHODS, ("exact", "free")):
        found.append(GateRequest.parse(gate, method=method, phase=phase))
    found += [GateRequest.parse(xx, preset="ising", phase=phase) for phase in ("exact", "free")]
    # At Nielsen's penalty q = 64, and at the preset's own.
    found += [GateRequest.parse("QFT", preset="nielsen", r=r) for r in ("1/8", None)]
    return found


def _of_a_gate(preset: str) -> dict[str, str]:
    return {n: text for n, text in PRESETS[preset].options.items() if n in GateRequest.OPTIONS}
