"""Where a caller names no method, no option is ignored in silence."""

import pytest

import gatesynth
from gatesynth.cli.main import main
from gatesynth.engine.requests import GateRequest, LandscapeRequest, ReachRequest
from gatesynth.engine.sweeps import expand
from gatesynth.ui.common.recipes import python_for


def test_a_gate_set_chooses_counting(capsys):
    assert gatesynth.synthesize("SWAP", gates="sqrt_iswap").cost == 3
    assert main(["synthesize", "SWAP", "--gates", "sqrt_iswap"]) == 0
    assert "3 (proven least)" in capsys.readouterr().out
    view = gatesynth.landscape(gates="clifford+t", resolution=2, tolerance=0.5)
    assert (view.request.method, view.request.system.qubits, view.notes) == ("count", 1, ())
    assert {each.method for each in expand({"gates": "cnot", "tolerance": "1,0.1"})} == {"count"}


@pytest.mark.parametrize(
    ("options", "method", "noted"),
    [
        ({"tau": 0.1}, "geodesic", ["tau"]),
        ({"tolerance": 0.01, "strength": 2}, "geodesic", ["tolerance", "strength"]),
        ({"gates": "cnot", "seed": 1}, "count", ["seed"]),
        ({"gates": "cnot", "preset": "ising"}, "time", ["gates"]),
        ({"gates": "cnot", "limits": "XI,ZI<=1"}, "time", ["gates"]),
        ({"gates": "cnot", "up_to": "z"}, "geodesic", ["gates"]),
        ({"gates": "cnot", "preset": "exchange"}, "count", []),
        ({"gates": "auto", "tau": 0.2}, "geodesic", []),
        ({"gates": "cnot", "tau": 0.1, "method": "geodesic"}, "geodesic", []),
    ],
)
def test_any_other_unused_option_gets_a_note(options, method, noted):
    request = GateRequest.from_caller("CNOT", **options)
    assert request.method == method
    assert [note.partition(":")[0] for note in request.notes] == noted


def test_the_note_reaches_the_caller(capsys):
    with pytest.warns(gatesynth.GatesynthWarning, match="tau: .* choose the method maxplus"):
        assert gatesynth.synthesize("CNOT", tau=0.1).from_cache
    assert main(["landscape", "--tolerance", "0.3"]) == 0
    assert "choose the method count" in capsys.readouterr().err
    assert ReachRequest.from_caller("CNOT", time=1, gates="cnot").notes


def test_a_link_keeps_its_method_and_its_recipe_does_too():
    request = LandscapeRequest.parse(gates="cnot", r=0.5)
    assert (request.method, request.notes) == ("maxplus", ())
    assert python_for([request]).endswith("landscape(r='0.5')")
