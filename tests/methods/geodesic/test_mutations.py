import numpy as np
import pytest

from gatesynth.engine.requests import GateRequest
from gatesynth.methods.geodesic.gate.mutations import Mutations, pauli_signs
from gatesynth.methods.geodesic.kernels.geometry import geometry_of
from gatesynth.methods.steering.batch import Batch
from gatesynth.model.pauli import pauli_basis

CHAIN = GateRequest.parse("TOFFOLI").system
PULSES = np.random.default_rng(0).normal(size=(40, 24, 8))


def moved(name):
    pulses = PULSES.copy()
    changed = getattr(Mutations(geometry_of(CHAIN), np.random.default_rng(1)), name)(pulses)
    assert np.array_equal(pulses, PULSES)
    return changed


def stretch(before, after):
    """The segments from the first that changed to the last."""
    changed = np.flatnonzero((before != after).any(axis=1))
    return slice(changed[0], changed[-1] + 1)


def test_a_conjugated_stretch_has_the_hamiltonians_of_some_pauli_frame():
    for before, after in zip(PULSES, moved("conjugated"), strict=True):
        part = stretch(before, after)
        old, new = CHAIN.hamiltonian(before[part]), CHAIN.hamiltonian(after[part])
        assert len(old) < len(before)
        assert any(np.allclose(pauli @ old @ pauli, new) for pauli in pauli_basis(3))


def test_a_sum_takes_the_sign_of_its_greater_part():
    system = GateRequest.parse("H", controls="2*X+Z,Z").system
    assert pauli_signs(system).tolist() == [[-1, -1], [-1, 1], [1, -1]]


def test_a_flip_turns_one_control():
    for before, after in zip(PULSES, moved("flipped"), strict=True):
        assert np.array_equal(np.abs(before), np.abs(after))
        assert np.count_nonzero((before != after).any(axis=0)) == 1


def test_a_reversed_stretch_runs_backwards():
    for before, after in zip(PULSES, moved("reversed"), strict=True):
        part = stretch(before, after)
        assert np.array_equal(after[part], before[part][::-1])


def test_a_splice_ends_as_another_pulse_does():
    for before, after in zip(PULSES, moved("spliced"), strict=True):
        cut = stretch(before, after).start
        assert cut > 0
        assert any(np.array_equal(after[cut:], other[cut:]) for other in PULSES)


def test_a_rolled_pulse_begins_later():
    for before, after in zip(PULSES, moved("rolled"), strict=True):
        assert any(np.array_equal(after, np.roll(before, k, axis=0)) for k in range(1, 24))


def test_redrawing_leaves_most_of_a_pulse():
    assert 0.1 < np.mean(moved("redrawn") != PULSES) < 0.3


@pytest.mark.parametrize("count", [3, 100])
def test_one_parent_has_as_many_offspring_as_asked(count):
    mutations = Mutations(geometry_of(CHAIN), np.random.default_rng(2))
    parent = Batch.of(PULSES[:1], np.empty((0, 8, 8)), np.eye(8))
    assert mutations.offspring(parent, count).pulses.shape == (count, 24, 8)
