"""A drift, limits and free gates, from what people write to the request's system."""

import numpy as np
import pytest
from qiskit.quantum_info import SparsePauliOp

from gatesynth import InputError
from gatesynth.engine import store
from gatesynth.engine.requests import GateRequest, LandscapeRequest
from gatesynth.model.device import Limit
from gatesynth.model.lie import lie_closure
from gatesynth.reading.amplitude_limits import read_limits
from tests.independent import hamiltonian

PAIRS = "XI,YI<=3; IX,IY<=3"


def device(**options):
    return GateRequest.parse("CNOT", **options).system


def test_a_drift_chooses_the_method_and_the_limits_name_the_controls():
    for request in (
        GateRequest.parse("CNOT", drift="ZZ", limits=PAIRS),
        LandscapeRequest.parse(drift="ZZ", limits=PAIRS),
    ):
        assert request.method == "time"
        assert request.system.names == ("XI", "YI", "IX", "IY")
        assert request.system.limits == (Limit((0, 1), -3, 3), Limit((2, 3), -3, 3))
        assert np.array_equal(request.system.drift_matrix, hamiltonian("ZZ"))


@pytest.mark.parametrize(
    "limits",
    [
        "XI,YI<=3; 0<=IZ<=2",
        "XI, YI ≤ 3\n0 ≤ IZ ≤ 2;",
        "‖XI,YI‖ <= 6/2; 2 >= IZ >= 0",
        "(XI, YI) < 3; 0 < IZ < 2",
        "X0, Y0 <= 3; 0 <= Z1 <= 2",
        ["XI,YI<=3", "0<=IZ<=2"],
        {"XI,YI": 3, "IZ": (0, 2)},
        {("XI", "YI"): "3", "IZ": [0, 2.0]},
    ],
    ids=str,
)
def test_ways_to_write_limits(limits):
    read = device(drift="ZZ", limits=limits)
    assert read.names == ("XI", "YI", "IZ")
    assert read.limits == (Limit((0, 1), -3, 3), Limit((2,), 0, 2))


def test_a_bare_number_bounds_each_of_the_rest():
    read = device(controls="XI,YI,IX,IY", limits="2; YI,XI<=1")
    assert set(read.limits) == {Limit((2,), -2, 2), Limit((3,), -2, 2), Limit((1, 0), -1, 1)}
    assert device(limits=0.5).limits == tuple(Limit((k,), -0.5, 0.5) for k in range(5))


@pytest.mark.parametrize(
    ("limits", "ends"),
    [
        *((each, [(-1, 1), (-2, 2)]) for each in ([1, 2], np.array([1.0, 2]), "1, 2", "[1 2]")),
        *((each, [(-1, 1), (-2, 2)]) for each in ("1; 2", "[1,2]", ["1", 2], "2; X<=1")),
        *((each, [(-1, 1), (0, 2)]) for each in ([(-1, 1), (0, 2)], np.array([[-1, 1], [0, 2]]))),
        *((each, [(-1, 1), (0, 2)]) for each in ("[(-1, 1), (0, 2)]", "(-1,1),(0,2)", [1, (0, 2)])),
        *((each, [(-1, 2), (-1, 2)]) for each in ([(-1, 2)], (-1, 2), "(-1, 2)")),
    ],
    ids=str,
)
def test_a_list_has_one_limit_for_each_control(limits, ends):
    request = GateRequest.parse("H", controls="X,Z", limits=limits)
    assert set(request.system.limits) == {Limit((k,), *pair) for k, pair in enumerate(ends)}
    assert request.replace() == request and request.notes == ()


def test_limits_on_controls_that_nobody_named_get_a_note():
    assert "coupling XX" in GateRequest.parse("CNOT", drift="ZZ", limits=3).notes[0]


@pytest.mark.parametrize(
    ("limits", "names"),
    [
        ("X0<=1; X1<=2", "XI IX"),
        ("Ix,Iy<=1; Sx<=2", "0.5*XI 0.5*YI 0.5*IX"),
        (r"|0><1| + h.c., i|1><0| + h.c. \le 1; 0 <= |1><1| <= 2", "X Y 0.5*I-0.5*Z"),
    ],
)
def test_limits_on_their_own_as_the_app_reads_them(limits, names):
    assert list(map(str, read_limits(limits).named)) == names.split()


def test_a_stronger_drive_allows_all_that_a_weaker_one_does():
    read = device(limits="XI,YI<=3; 1<=ZI<=2; -1<=IX<=0", strength=2)
    assert read.limits == (Limit((0, 1), -6, 6), Limit((2,), 1, 3), Limit((3,), -2, 0))


def test_a_drift_and_free_gates_share_the_qubit_order_of_the_controls():
    qiskit = SparsePauliOp(["IZ", "XX", "II"], [2, 0.5, 7])
    request = GateRequest.parse("CNOT", drift=qiskit, limits=PAIRS, up_to=[SparsePauliOp("IZ")])
    assert np.array_equal(request.system.drift_matrix, hamiltonian("2*ZI+0.5*XX"))
    assert list(map(str, request.system.free)) == ["ZI"]
    assert any("trace" in note for note in request.notes)


@pytest.mark.parametrize(
    ("up_to", "free"),
    [("z", "ZI IZ"), ("Local", "XI YI ZI IX IY IZ"), ("3*IZ-ZZ, X0", "3*IZ-ZZ XI"), ("none", "")],
)
def test_free_gates(up_to, free):
    assert list(map(str, device(up_to=up_to).free)) == free.split()


@pytest.mark.parametrize(
    "options",
    [
        {"drift": "ZZ/3", "limits": "XI,YI<=pi/2; -1<=IX<=1/3", "strength": 2, "up_to": "z"},
        {"limits": "XX,XI,ZI<=1; IZ,IX<=2"},
        {"limits": "1; XX<=2", "drift": 0},
        {"up_to": "3*IZ-ZZ,XI"},
        {"preset": "rydberg"},
        {"preset": "driven-qubit"},
    ],
    ids=str,
)
def test_a_link_and_a_stored_request_read_back(options):
    request = LandscapeRequest.parse(**options)
    for written in (request.options(), request.changed_options(), request.stored_options()):
        assert LandscapeRequest.parse(**written) == request


def test_each_part_of_a_device_changes_the_key_and_r_does_not():
    usual = GateRequest.parse("CNOT", drift="ZZ", limits=PAIRS)
    changes = [{"drift": "XX"}, {"limits": "3"}, {"strength": 2}, {"up_to": "z"}, {"up_to": "ZI"}]
    keys = {store.key(usual.replace(**change)) for change in [{}, *changes]}
    assert len(keys) == 6
    assert store.key(usual.replace(r=0.1)) == store.key(usual)


@pytest.mark.parametrize(
    ("options", "cause", "cure"),
    [
        ({"drift": "ZZ", "method": "geodesic"}, "drift: The method geodesic", "method time"),
        ({"limits": 1, "method": "maxplus"}, "limits: The method maxplus", "method time"),
        ({"up_to": "z", "method": "count"}, "up_to: The method count", "geodesic or time"),
        ({"drift": "ZZ"}, "'IX' has no limit", "IX<=1"),
        ({"controls": "XI,IX", "limits": "XI<=1"}, "'IX' has no limit", "IX<=1"),
        ({"controls": "XI", "limits": "XI,IX<=1"}, "'IX' is not among", "add it"),
        ({"limits": "XI,YI<=1; YI,ZI<=1"}, "'YI' is in two limits", "keep it in one"),
        ({"limits": "XI<=0"}, "is empty", "Raise its upper end"),
        ({"limits": "2<=XI<=1"}, "is empty", "Raise its upper end"),
        ({"limits": "XI,YI<=-1"}, "is empty", "Raise its upper end"),
        ({"limits": "XI<="}, "empty on one side", "XI<=2"),
        ({"limits": "XI>=0"}, "no upper end", "0<=ZI<=2"),
        ({"limits": "0<=XI,YI<=1"}, "lower end bounds one control", "its own"),
        ({"limits": "XI<=1, IX<=1"}, "is not a limit", "semicolons"),
        ({"limits": "XI"}, "is not a limit", "XI<=2"),
        ({"limits": "1; 2"}, "2 bare numbers", "give one"),
        ({"limits": "1,5"}, "not a number", "point for decimals"),
        ({"limits": "-5 MHz<=XI<=5 MHz"}, "'MHz' is no known name", "docs/devices.md"),
        ({"limits": "XI<=Ω/2"}, "plain number", "docs/devices.md"),
        ({"limits": "XI<=inf"}, "not finite", "give a number"),
        ({"limits": PAIRS, "drift": "Z"}, "acts on 1 qubit", "pad"),
        ({"up_to": "ZII"}, "acts on 3 qubit", "pad"),
        ({"up_to": "locl"}, "up_to: Expected z, local", "Hamiltonians"),
    ],
    ids=str,
)
def test_a_mistake_gets_its_cause_and_its_cure(options, cause, cure):
    with pytest.raises(InputError) as error:
        device(**options)
    assert cause in str(error.value) and cure in str(error.value)


@pytest.mark.parametrize("unit", [1e-15, 1e-9, 2 * np.pi * 200e3, 1e15])
def test_a_device_may_be_given_in_any_unit(unit):
    drift = unit * hamiltonian("ZI+0.0001*ZZ")
    limits = f"XI/2,YI/2<={unit}/3; {unit}<=IZ<=2*{unit}; {unit}*IX<=1"
    for given in (drift, f"{unit}*(ZI + ZZ/1e4 + cos(pi/2)*XX)"):
        request = LandscapeRequest.parse(drift=given, limits=limits)
        read = request.system
        assert [string for string, _ in read.drift.terms] == ["ZI", "ZZ"]
        np.testing.assert_allclose(read.drift_matrix, drift, rtol=1e-14)
        assert [each.high for each in read.limits] == [unit / 3, 2 * unit, 1]
        assert lie_closure(read.hamiltonians).dimension == 15
        assert LandscapeRequest.parse(**request.changed_options()) == request
        assert store.key(request.replace(drift=drift * (1 + 1e-12))) != store.key(request)


def test_only_a_device_has_a_unit():
    for options in ({"controls": "1e9*X,Z"}, {"x": "1e-9*XX", "limits": PAIRS}):
        with pytest.raises(InputError, match="between 1e-06 and"):
            LandscapeRequest.parse(**options)
