"""What counts as agreement, and when a search may call itself settled."""

import numpy as np
import pytest

from gatesynth.engine.requests import GateRequest
from gatesynth.methods.geodesic.gate import hopping, rounds, search
from gatesynth.methods.geodesic.gate.minima import DERIVED, Minima
from gatesynth.methods.steering.batch import Batch
from gatesynth.model.arrays import special
from gatesynth.runtime.threads import limited_threads
from tests.independent import haar, miss, turn


def find(target, progress=lambda update: None, **options):
    system = GateRequest.parse(target, **options).system
    return search.find_pulse(system, special(target), "free", progress=progress)


@pytest.fixture
def hopping_on_two_qubits(monkeypatch):
    """The whole of the three-qubit search, at a hundredth of its price."""
    monkeypatch.setattr(search, "hops", lambda system: True)
    monkeypatch.setattr(hopping, "_PATIENCE", 2)


def test_each_origin_counts_once_and_derived_and_failed_pulses_never():
    lengths = np.array([5.0, 5.001, 5.0, 5.0, 5.1, np.inf, 5.002])
    batch = Batch.of(np.ones((7, 4, 2)), np.empty((0, 2, 2)), np.eye(2))
    batch.costs[:] = lengths
    minima = Minima(batch[:0], np.empty(0, int)).extended(batch, [0, 0, 1, DERIVED, 2, 3, 1])
    assert (minima.agreeing, minima.hits(5.1)) == (2, 1)
    assert minima.distinct().costs.tolist() == [5.0, 5.1]


@pytest.mark.parametrize(
    "target",
    [turn("XX", 0.3), haar(2, 0), haar(4, 0), np.kron(np.eye(2), haar(2, 1)), turn("YY", 1e-3)],
    ids=["straight", "one qubit", "two qubits", "idle qubit", "near the identity"],
)
def test_easy_searches_settle(target):
    assert find(target).settled


def test_the_offspring_of_two_starts_settle_nothing(monkeypatch):
    monkeypatch.setattr(rounds, "relaxes", lambda system: False)
    monkeypatch.setattr(rounds, "gate_starts", lambda system: (1, 2))
    monkeypatch.setattr(rounds, "_CHILDREN", 128)
    found = find(haar(4, 0))
    assert found.starts == 258
    assert found.hits <= 2
    assert not found.settled


@pytest.mark.usefixtures("hopping_on_two_qubits")
def test_hopping_ends_when_populations_agree_whatever_the_threads():
    with limited_threads(1):
        alone = find(haar(4, 0))
    with limited_threads(3):
        assert np.array_equal(find(haar(4, 0)).pulse.angles, alone.pulse.angles)
    assert (alone.hits, alone.settled) == (6, True)
    assert miss(alone.pulse, haar(4, 0), "free") <= 1e-8


def test_hopping_with_free_gates_finds_the_closed_form(hopping_on_two_qubits, monkeypatch):
    monkeypatch.setattr(search, "_straight", lambda *problem: None)
    monkeypatch.setattr(search, "without_free_gates", lambda system: None)
    left, right = np.kron(haar(2, 0), haar(2, 1)), np.kron(haar(2, 2), haar(2, 3))
    target = left @ turn("0.7*XX+0.4*YY-0.1*ZZ") @ right
    found = find(target, preset="nielsen-2", up_to="local", r=1 / 2)
    assert found.pulse.cost == pytest.approx(2 * np.linalg.norm([0.7, 0.4, 0.1]), rel=1e-6)
    assert found.hits == 6


@pytest.mark.usefixtures("hopping_on_two_qubits")
def test_one_population_is_one_hit(monkeypatch):
    monkeypatch.setattr(hopping, "_GENERATIONS", 1)
    found = find(haar(4, 0))
    assert (found.hits, found.settled) == (1, False)


def test_hopping_reports_in_order_and_can_be_cancelled():
    updates = []

    def listen(update):
        updates.append(update.fraction)
        if update.fraction > 0.003:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        find(haar(8, 0), listen)
    assert updates == sorted(updates)
    assert updates[-1] < 0.01
