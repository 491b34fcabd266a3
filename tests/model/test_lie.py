import numpy as np
import pytest

from gatesynth import lie_closure
from gatesynth.model.membership import membership
from gatesynth.model.pauli import PauliSum
from tests.independent import expm, haar, replay, turn


@pytest.mark.parametrize(
    ("controls", "dimension"),
    [
        ("X,Z", 3),
        ("Z", 1),
        ("IX,IZ,XI,ZI,XX", 15),
        ("IX,IZ,XI,ZI", 6),
        ("XI+IX,ZI+IZ,ZZ", 9),
        ("ZII,IZI,IIZ,XXI,IXX", 15),  # Free fermions: so(6).
        ("ZIII,IZII,IIZI,IIIZ,XXII,IXXI,IIXX", 28),
        ("XIII,ZIII,IXII,IZII,IIXI,IIZI,IIIX,IIIZ,XXII,IXXI,IIXX", 255),
    ],
)
def test_known_algebras_have_their_dimensions(controls, dimension):
    closure = lie_closure(controls)
    assert closure.dimension == dimension
    assert np.allclose(closure.basis @ closure.basis.T, np.eye(dimension))


def test_depths_count_the_controls_in_a_bracket():
    depths = lie_closure("IX,IZ,XI,ZI,XX").pauli_depths()
    assert [depths[s] for s in ("XX", "IY", "XY", "YY", "YZ", "ZZ")] == [1, 2, 2, 3, 4, 5]
    exchange = lie_closure("XX+YY,ZI")
    assert exchange.depth_of(PauliSum.of({"XX": 2, "YY": 2})) == 1
    assert exchange.depth_of(PauliSum.of("XX")) is None


SUBGROUPS = ["IX,IZ,XI,ZI", "ZI,IZ,XX", "XX+YY,ZI,IZ", "XI+IX,ZI+IZ", "XI+3*IX", "IY,YI,XY,YZ"]


@pytest.mark.parametrize("controls", SUBGROUPS)
@pytest.mark.parametrize("size", [1e-7, 1, 3])
def test_what_a_pulse_makes_is_a_member_and_its_logarithm_rebuilds_it(controls, size):
    names = controls.split(",")
    amplitudes = np.random.default_rng(1).normal(size=(5, len(names)))
    gate = replay(names, [size] * 5, amplitudes)
    found = membership(lie_closure(controls), gate, "exact")
    assert not found.outside
    assert np.allclose(expm(-1j * found.logarithms[0]), gate, atol=1e-8)


@pytest.mark.parametrize("controls", SUBGROUPS)
def test_a_random_gate_is_outside_a_subgroup(controls):
    assert membership(lie_closure(controls), haar(4, 0), "free").outside


def test_gates_that_only_preserve_the_algebra_are_outside():
    swap = turn("XX+YY+ZZ", np.pi / 4)
    assert membership(lie_closure("IX,IZ,XI,ZI"), swap, "free").outside
    assert membership(lie_closure("ZI,IZ"), turn("ZZ", 0.3), "free").outside


def test_the_phase_decides_membership():
    local = lie_closure("IX,IZ,XI,ZI")
    assert membership(local, 1j * np.eye(4), "exact").outside
    assert not membership(local, 1j * np.eye(4), "free").outside


def test_a_densely_winding_torus_claims_no_proof():
    found = membership(lie_closure("ZI+sqrt(2)*IZ"), turn("ZI", 0.3), "exact")
    assert not found.logarithms
    assert not found.outside
