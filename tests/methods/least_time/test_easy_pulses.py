"""A gate made by a known pulse is never slower than that pulse, and more freedom never slows it."""

import numpy as np
import pytest
from scipy.linalg import logm

import gatesynth
from gatesynth.methods.least_time import search
from tests.independent import haar, hamiltonian, turn
from tests.methods.least_time.checks import fastest, keeps_its_limits, miss
from tests.methods.least_time.planted import planted, relaxed

TOLERANCE = 1.001
DETUNED = {"drift": "ZZ+0.7*ZI", "limits": "0<=XI<=2; -1<=IX<=3; IY<=1"}
TWO_BANGS = turn("ZZ+0.7*ZI-IX+IY", 0.05) @ turn("ZZ+0.7*ZI+2*XI-IX-IY", 0.1)
FLUX_TUNED = {
    "drift": "2*pi*0.8/2*ZI + 2*pi*0.01/2*(XX+YY)",
    "limits": "-2*pi<=ZI/2<=0",
    "up_to": "z",
}
LABORATORY_FRAME = {
    "drift": "2*pi*5/2*ZI + 2*pi*5.2/2*IZ + 2*pi*0.001/4*ZZ",
    "limits": "XI,YI<=0.08; IX,IY<=0.08",
    "up_to": "z",
}
ATOMS = {
    "drift": "5420158.53/8^6*(1-Z0)(1-Z1)/4",
    "limits": "(X0+X1)/2,(Y0+Y1)/2<=2*pi*2.5; (2-Z0-Z1)/2<=2*pi*20",
}
KNOWN = {
    "two bangs": (turn("Z+0.5*X", 0.7) @ turn("Z-0.5*X", 0.4), {"preset": "driven-qubit"}, 1.1),
    "two short bangs": (TWO_BANGS, DETUNED | {"seed": 2}, 0.15),
    "held on resonance": ("ISWAP", FLUX_TUNED, 25),
    "with the drives off": ("CZ", LABORATORY_FRAME, 500),
    "global drives": ("XX", {"drift": "ZZ", "limits": "XI+IX,YI+IY<=1; ZI+IZ<=1"}, np.pi),
    "atoms with a detuning": ("XX", ATOMS, 0.911652),
    "a strong one-sided drive": ("ry(pi/2)", {"drift": "X/2", "limits": "0<=Z/2<=500"}, 1.5918),
}


def solved(target, **options):
    found = fastest(target, **options)
    assert keeps_its_limits(found.pulse)
    assert miss(found.pulse, found.request.special_target) < 2e-8
    return found


@pytest.mark.parametrize("name", KNOWN)
def test_a_textbook_pulse_is_found(name):
    target, options, time = KNOWN[name]
    assert solved(target, **options).cost <= time * TOLERANCE


@pytest.mark.parametrize(
    ("qubits", "seed"), [(1, k) for k in range(20)] + [(2, k) for k in range(8)]
)
def test_no_slower_than_a_planted_pulse(qubits, seed):
    case = planted(qubits, seed)
    assert solved(case.target, **case.options).cost <= case.time * TOLERANCE


@pytest.mark.parametrize(
    ("qubits", "seed"), [(1, k) for k in range(6)] + [(2, k) for k in range(2)]
)
def test_more_freedom_is_never_slower(qubits, seed):
    case = planted(qubits, 1000 + seed)
    time = solved(case.target, **case.options).cost
    for freer in relaxed(case, seed):
        assert solved(case.target, **freer.options).cost <= time * TOLERANCE


@pytest.mark.parametrize("unit", [1e-12, 2 * np.pi * 1e9])
@pytest.mark.parametrize(
    "target", [haar(2, 3), TWO_BANGS, "Z"], ids=["random", "bangs", "straight"]
)
def test_another_unit_gives_the_same_pulse_scaled(target, unit):
    def device(s):
        if target is TWO_BANGS:
            limits = f"0<=XI<={2 * s!r}; {-s!r}<=IX<={3 * s!r}; IY<={s!r}"
            return {"drift": f"{s!r}*(ZZ+0.7*ZI)", "limits": limits}
        return {"drift": f"{s!r}*Z", "limits": f"X<={0.5 * s!r}"}

    plain, scaled = fastest(target, **device(1.0)), fastest(target, **device(unit))
    np.testing.assert_allclose(scaled.pulse.durations * unit, plain.pulse.durations, rtol=1e-9)
    np.testing.assert_allclose(scaled.pulse.amplitudes / unit, plain.pulse.amplitudes, atol=1e-9)
    assert scaled.lower_bound * unit == pytest.approx(plain.lower_bound, rel=1e-6)
    assert scaled.settled == plain.settled


def test_a_map_in_another_unit_is_the_same_map_scaled():
    def times(s):
        device = {"drift": f"{s}*Z", "limits": f"X<={s / 2}"}
        return gatesynth.landscape(**device, resolution=5, cache=False).cost * s

    np.testing.assert_allclose(times(1e10), times(1), rtol=1e-3)


@pytest.mark.parametrize(("qubits", "seed"), [(1, 3), (2, 4)])
def test_a_map_through_a_planted_gate_finds_its_pulse(qubits, seed):
    case = planted(qubits, seed)
    view = {"through": case.target, "resolution": 3, "extent": 0.1}
    found = gatesynth.landscape(**case.options, **view, cache=False)
    assert found.cost[1, 1] <= case.time * TOLERANCE


def test_a_point_of_a_map_gets_a_pulse_of_a_few_segments():
    target, options, time = KNOWN["two bangs"]
    parts = {p: float(np.trace(1j * logm(target) @ hamiltonian(p)).real / 2) for p in "XYZ"}
    direction = "".join(f"{size:+.17f}*{p}" for p, size in parts.items())
    view = {"x": direction, "y": "Y", "extent": 1, "resolution": 3}
    assert gatesynth.landscape(**options, **view, cache=False).cost[1, 2] <= time * TOLERANCE


@pytest.mark.parametrize(
    ("target", "options", "advice"),
    [
        ("X", {"drift": "1e6*Z", "limits": "X<=1"}, "1,000,000 times as strong.*frame"),
        ("SWAP", {"drift": "ZZ", "limits": "IX<=1", "up_to": "local"}, "only before and after"),
        ("H", {"drift": "Z", "limits": "X<=0.5"}, "Raise the effort"),
    ],
)
def test_the_advice_after_a_failure_fits_the_case(monkeypatch, target, options, advice):
    monkeypatch.setattr(search._Search, "run", lambda self: None)
    with pytest.raises(gatesynth.SearchError, match=advice):
        fastest(target, **options)
