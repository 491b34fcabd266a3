from types import SimpleNamespace

import numpy as np
import pytest

import gatesynth
from gatesynth import engine
from gatesynth.catalog import shipped_requests
from gatesynth.cli.main import main
from gatesynth.engine import anchors, store
from gatesynth.engine.presets import PRESETS
from gatesynth.engine.requests import SampleRequest
from gatesynth.engine.results import Anchor, Landscape
from gatesynth.methods.sheets import frame_at
from gatesynth.model.pulse import Pulse
from gatesynth.model.symmetry import Move
from tests.independent import expm, hamiltonian, miss, replay

ENTRIES = sorted(entry.path for entry in store.entries(store.shipped_folder()))


def test_the_folder_holds_just_the_catalog_within_40_mb():
    assert {path.stem for path in ENTRIES} == set(map(store.key, shipped_requests()))
    assert sum(path.stat().st_size for path in ENTRIES) < 40e6


@pytest.mark.parametrize("preset", PRESETS)
def test_every_preset_opens_with_no_solve(preset, monkeypatch, capsys):
    monkeypatch.setattr(engine, "_compute", None)
    result = gatesynth.landscape(preset=preset)
    assert result.from_cache
    assert engine.lookup(anchors.at_own_ratio(result.request)).from_cache
    assert main(["landscape", "--preset", preset]) == 0
    assert "from the cache" in capsys.readouterr().out


def miss_in_full(pulse, target, phase):
    """With the drift and the free gates, if there are any."""
    whole = SimpleNamespace(
        controls=[str(each) for each in pulse.system.hamiltonians],
        durations=pulse.durations,
        amplitudes=pulse.with_drift,
    )
    if pulse.before is not None:
        target = pulse.after.conj().T @ target @ pulse.before.conj().T
    return miss(whole, target, phase)


def equivalents(gate, phase):
    """With a free phase, a gate of SU(d) stands for its d multiples in SU(d)."""
    d = len(gate)
    return [np.exp(2j * np.pi * k / d) * gate for k in range(d if phase == "free" else 1)]


def check_anchor(anchor):
    """Its pulses have two digits, so they make their gates to about a percent of their length."""
    request, sheet = anchor.request, anchor.sheet
    costs = frame_at([sheet], sheet.q).grids["cost"]
    assert (costs >= sheet.grids["lower_bound"]).all() or request.method == "maxplus"
    for j, i in np.random.default_rng(0).integers(costs.shape, size=(4, 2)):
        p = sheet.source[j, i]
        angles = sheet.scales[p] * sheet.steps[sheet.offsets[p] : sheet.offsets[p + 1]]
        angles = Move.from_row(sheet.moves[sheet.move[j, i]]).on_angles(angles)
        made = replay(request.system.names, np.ones(len(angles)), angles)
        gates = equivalents(request.plane.gate(sheet.x[i], sheet.y[j]), request.phase)
        missed = min(np.linalg.norm(made - gate) for gate in gates)
        penalty = sheet.grids["penalty"][j, i]
        length = np.linalg.norm(np.tensordot(angles, request.system.matrices, 1), axis=(1, 2)).sum()
        if not request.system.free:  # A sheet does not keep the free gates.
            paid_for = np.sqrt(request.epsilon * penalty)
            assert missed == pytest.approx(paid_for, abs=0.01 * length + 1e-6)
        # Each angle is within half a unit of the true one; a word's are exact.
        unit = np.linalg.norm(np.max(request.system.weights, axis=1)) * sheet.scales[p]
        rounding = 1e-5 if request.method == "maxplus" else 1e-5 + len(angles) * unit / 2
        drawn = request.system.speed(angles).sum() + penalty
        assert costs[j, i] == pytest.approx(drawn, abs=rounding)


def check_times(anchor):
    """With two digits, its pulses make their gates to about a percent of their length."""
    request, sheet = anchor.request, anchor.sheet
    times = frame_at([sheet], sheet.q).grids["cost"]
    assert (times >= sheet.grids["lower_bound"]).all()
    for j, i in np.random.default_rng(0).integers(times.shape, size=(4, 2)):
        p = sheet.source[j, i]
        rows, move = slice(*sheet.offsets[p : p + 2]), Move.from_row(sheet.moves[sheet.move[j, i]])
        amplitudes = move.on_angles(sheet.scales * sheet.steps[rows])
        durations = times[j, i] * sheet.shares[rows][:: -1 if move.reverses else 1].astype(float)
        pulse = Pulse(request.system, durations, amplitudes)
        assert request.system.allows(0.99 * amplitudes)
        length = durations @ np.linalg.norm(request.system.hamiltonian(amplitudes), axis=(1, 2))
        gate = request.plane.gate(sheet.x[i], sheet.y[j])
        assert miss_in_full(pulse, gate, request.phase) <= 0.01 * length + 1e-6


def check_sample(anchor):
    """Counts are found again. Pulses are kept coarse, and so make their gates only roughly."""
    request, sheet = anchor.request, anchor.sheet
    costs = anchors.frame_of(request, [sheet]).grids["cost"][0]
    assert np.isfinite(costs).all()
    for k, gate in enumerate(request.targets[:2]):
        if request.method == "count":
            options = {"gates": request.gates, "tolerance": request.tolerance}
            assert costs[k] == gatesynth.synthesize(gate, **options).cost
            continue
        angles = sheet.scales[k] * sheet.steps[sheet.offsets[k] : sheet.offsets[k + 1]]
        made = replay(request.system.names, np.ones(len(angles)), angles)
        assert abs(np.vdot(made, gate)) > 0.98 * len(gate)
        assert costs[k] == pytest.approx(request.system.speed(angles).sum(), rel=0.03)


def check_counts(result):
    """Counts are quick, and so are found again."""
    fresh = engine.solve(result.request, cache=False)
    if isinstance(result, Anchor):
        stored, found = result.sheet.stairs, fresh.sheet.stairs
        assert np.array_equal(stored.costs, found.costs)
        np.testing.assert_allclose(stored.needs, found.needs, atol=1e-9)
    else:
        assert np.array_equal(result.cost, fresh.cost)


@pytest.mark.parametrize("path", ENTRIES, ids=lambda path: path.stem)
def test_stored_words_and_pulses_replay_to_the_stored_values(path):
    result = store.open_entry(path)
    request = result.request
    if isinstance(request, SampleRequest):
        check_sample(result)
        return
    if request.method == "count":
        check_counts(result)
        return
    if isinstance(result, Anchor):
        (check_anchor if result.sheet.shares is None else check_times)(result)
        return
    if not isinstance(result, Landscape):
        if result.pulse is not None:
            exact = request.method != "maxplus"
            missed = miss_in_full(result.pulse, request.target.matrix, request.phase)
            assert missed <= (1e-8 if exact else result.error + 1e-9)
        return
    assert np.isfinite(result.cost).all()
    forwards, backwards = np.array(request.system.weights).T
    x, y = hamiltonian(str(request.x)), hamiltonian(str(request.y))
    for j, i in np.random.default_rng(0).integers(request.resolution, size=(6, 2)):
        pulse = result.at(result.x[i], result.y[j]).pulse
        gate = expm(-1j * (result.x[i] * x + result.y[j] * y)) @ request.plane.origin
        gates = equivalents(gate / np.linalg.det(gate) ** (1 / len(gate)), request.phase)
        missed = min(miss_in_full(pulse, each, "exact") for each in gates)
        weighted = pulse.amplitudes * np.where(pulse.amplitudes > 0, forwards, backwards)
        speeds = np.linalg.norm(weighted, axis=1)
        cost = pulse.durations.sum() if request.method == "time" else pulse.durations @ speeds
        assert request.system.allows(pulse.amplitudes)
        assert request.method == "maxplus" or missed <= 1e-8
        assert result.cost[j, i] == pytest.approx(cost + missed**2 / request.epsilon, abs=1e-9)
