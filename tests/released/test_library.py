"""The functions, results and errors that `import gatesynth` gives."""

import math

import numpy as np
import pytest
from pytest import approx

import gatesynth
from tests.independent import miss, price, replay, turn
from tests.released.answers import CNOT, PAPER, UNPRUNED, flags, slice_gate, unpruned_value

EXPORTED = """GatesynthError GatesynthWarning InputError Landscape Reach SearchError Synthesis
UnreachableError landscape lie_closure load reach read_gate sweep synthesize"""
CHAIN = ("XII", "ZII", "IXI", "IZI", "IIX", "IIZ", "XXI", "IXX")
TINY = {"steps": 2, "resolution": 3, "pruning": "none"}


def test_a_star_import_gives_every_name():
    names = {}
    exec("from gatesynth import *", names)
    assert set(EXPORTED.split()) <= set(names)


def test_the_readmes_gate():
    cnot = gatesynth.synthesize("CNOT", r=1 / 3)
    assert isinstance(cnot, gatesynth.Synthesis)
    assert cnot.cost == approx(4.249, rel=3e-3)
    assert 2.604 < cnot.lower_bound < cnot.cost
    assert cnot.error < 1e-8 and miss(cnot, CNOT, "free") < 1e-8
    assert cnot.target == approx(CNOT)
    assert cnot.controls == PAPER
    assert cnot.amplitudes.shape == (len(cnot.durations), 5)
    assert price(cnot, [1, 1, 1, 1, 3]) == approx(cnot.cost)
    assert 1 <= cnot.hits <= cnot.starts
    assert (cnot.optimal, cnot.word, cnot.penalty, cnot.value) == (False, None, 0, cnot.cost)
    assert (cnot.notes, cnot.from_cache) == ((), True)
    assert cnot.seconds > 0


def test_a_pulse():
    result = gatesynth.synthesize("CNOT")
    pulse = result.pulse
    assert pulse.controls == PAPER
    assert pulse.duration == approx(pulse.durations.sum())
    assert pulse.cost == approx(price(pulse, [1, 1, 1, 1, 1.3]))
    assert pulse.unitary() == approx(replay(PAPER, pulse.durations, pulse.amplitudes), abs=1e-10)


def test_a_straight_pulse_is_optimal():
    result = gatesynth.synthesize(target="exp(-i*0.5*XX)", r=0.25)
    assert (round(result.cost, 6), result.optimal) == (2.0, True)


def test_a_word_pays_for_its_miss():
    result = gatesynth.synthesize("T", method="maxplus")
    assert result.word == ("+Z", "+Z")
    assert result.cost == approx(0.4)
    assert result.error == approx(np.linalg.norm(turn("Z", 0.4) - turn("Z", math.pi / 8)))
    assert result.penalty == approx(result.error**2 / 0.2)
    assert result.value == approx(result.cost + result.penalty)
    assert result.lower_bound == approx(math.pi / 8)
    assert not result.optimal


@pytest.mark.parametrize(
    ("weights", "forwards", "backwards"),
    [
        ("auto", 4, 4),
        ("1,1,1,1,3", 3, 3),
        ("XX=3", 3, 3),
        ("XX=2:20", 2, 20),
        ("XX=auto:20", 4, 20),
        ([1, 1, 1, 1, 3], 3, 3),
        ([1, 1, 1, 1, (2, 20)], 2, 20),
        ({"XX": (2, 20)}, 2, 20),
    ],
)
def test_weights_price_each_sign(weights, forwards, backwards):
    view = gatesynth.landscape(r="1/4", weights=weights, epsilon=0.01, **TINY)
    assert view.at(0.2, 0).cost == approx(0.2 * forwards)
    assert view.at(-0.2, 0).cost == approx(0.2 * backwards)


def test_a_gates_phase_is_free_unless_it_is_asked_for():
    options = {"controls": ["X", "Y", "Z"]}
    assert gatesynth.synthesize(turn("X", 3), **options).cost == approx(math.pi - 3)
    assert gatesynth.synthesize(turn("X", 3), phase="exact", **options).cost == approx(3)


def test_effort_multiplies_the_starts_and_a_seed_repeats():
    def solve(**options):
        return gatesynth.synthesize("Y", cache=False, **options)

    first = solve(seed=5)
    assert np.array_equal(solve(seed=5).amplitudes, first.amplitudes)
    assert not np.array_equal(solve(seed=6).amplitudes, first.amplitudes)
    assert solve(seed=5, effort=3).starts > first.starts


def test_little_reverses_the_qubits_of_a_matrix():
    first_qubit = turn("XI", 0.3)
    result = gatesynth.synthesize(first_qubit, qubit_order="little")
    assert result.target == approx(turn("IX", 0.3))
    answer = gatesynth.reach(first_qubit, 1, qubit_order="little")
    assert miss(answer.pulse, turn("IX", 0.3), "free") < 1e-8


def test_a_landscape_follows_every_option():
    view = gatesynth.landscape(**UNPRUNED)
    assert isinstance(view, gatesynth.Landscape)
    assert view.x == approx([-2, -1, 0, 1, 2]) and view.y == approx(view.x)
    assert view.cost == approx(unpruned_value())


def test_the_default_landscape_is_the_papers():
    view = gatesynth.landscape()
    assert view.x == approx(np.linspace(-math.pi / 2, math.pi / 2, 41))
    assert view.layers["control_cost"] + view.layers["penalty"] == approx(view.cost)
    assert view.layers["penalty_share"] * view.cost == approx(view.layers["penalty"])
    assert gatesynth.landscape(r="1/3", resolution=21).cost.shape == (21, 21)


def test_a_point_by_max_plus():
    view = gatesynth.landscape(r="1/1.3", tau=0.2, steps=20)
    point = view.at(0.4, 0)
    assert point.word == ("+XX", "+XX")
    assert (point.pulse.cost, point.penalty) == approx((0.52, 0))
    point = view.at(a=0.3, b="pi/8")
    assert point.gate == approx(slice_gate(0.3, math.pi / 8))
    assert point.error == approx(miss(point.pulse, point.gate, "exact"))
    assert point.penalty == approx(point.error**2 / 0.2)
    assert point.cost == approx(point.pulse.cost + point.penalty)


def test_a_point_by_geodesics_is_the_nearest_of_the_grid():
    view = gatesynth.landscape(r="1/3", method="geodesic")
    point = view.at("pi/4", 0.4)
    here = (25, 30)
    assert point.gate == approx(slice_gate(math.pi / 4, math.pi / 8))
    assert point.cost == approx(view.cost[here])
    assert point.cost == approx(price(point.pulse, [1, 1, 1, 1, 3]))
    assert point.error < 1e-8 and miss(point.pulse, point.gate, "exact") < 1e-8
    assert (point.word, point.penalty) == (None, 0)
    # The Weyl coordinates are (π/4, π/8, 0), and XX weighs 3.
    interaction_time = 3 * math.pi / 8
    assert 3 * interaction_time - 1e-9 < point.lower_bound < point.cost
    assert 3 * interaction_time - 1e-9 < view.layers["lower_bound"][here] < point.cost
    assert view.layers["interaction_time"][here] == approx(interaction_time)
    two_body_time = point.pulse.durations @ abs(point.pulse.amplitudes[:, 4])
    assert view.layers["two_body_time"][here] == approx(two_body_time)


@pytest.mark.parametrize(
    ("preset", "controls", "x", "y"),
    [
        ("paper", PAPER, "XX", "YY"),
        ("paper-xz", (*PAPER[:4], "XZ"), "XZ", "YY"),
        ("one-qubit", ("X", "Z"), "X", "Y"),
        ("exchange", (*PAPER[:4], "XX+YY"), "XX+YY", "ZZ"),
        ("drift", PAPER, "XX", "YY"),
        ("chain", CHAIN, "XXI", "YYI"),
    ],
)
def test_a_preset_sets_the_controls_and_the_slice(preset, controls, x, y):
    point = gatesynth.landscape(preset=preset).at(0.3, 0.5)
    assert point.pulse.controls == controls
    assert point.gate == approx(slice_gate(0.3, 0.5, x, y))


def test_other_options_override_a_preset():
    options = {"preset": "drift", "epsilon": 0.01, **TINY}
    assert gatesynth.landscape(**options).at(-0.2, 0).cost == approx(0.2 * 20)
    assert gatesynth.landscape(**options, weights="XX=2").at(-0.2, 0).cost == approx(0.2 * 2)


@pytest.mark.parametrize("pruning", ["focused", "lp"])
def test_a_cap_costs_accuracy(pruning):
    exact = unpruned_value()
    options = UNPRUNED | {"pruning": pruning}
    assert gatesynth.landscape(**options, cap=1000).cost == approx(exact)
    capped = gatesynth.landscape(**options, cap=[2, 2, 2]).cost
    assert (capped > exact - 1e-9).all() and (capped > exact + 0.1).any()


def test_reach_by_geodesics():
    no = gatesynth.reach("SWAP", time=2)
    assert isinstance(no, gatesynth.Reach)
    assert (no.answer, no.pulse, no.error, no.word, no.nearest) == ("no", None, None, None, None)
    assert no.lower_bound > 3 * math.pi / 4 - 1e-9 and no.upper_bound == math.inf
    assert "bound" in no.reason

    yes = gatesynth.reach("CNOT", 3)
    assert yes.answer == "yes"
    assert yes.lower_bound < yes.upper_bound == approx(yes.pulse.duration)
    assert yes.error < 1e-8 and miss(yes.pulse, CNOT, "free") < 1e-8
    assert np.linalg.norm(yes.pulse.amplitudes, axis=1).max() < 1 + 1e-9

    between = (yes.lower_bound + yes.upper_bound) / 2
    assert gatesynth.reach(target="CNOT", time=between).answer == "unknown"


def test_reach_by_words():
    gate, distance = turn("XX", 0.42), np.linalg.norm(turn("XX", 0.02) - np.eye(4))
    yes = gatesynth.reach(gate, 0.5, method="maxplus")
    assert (yes.answer, yes.word) == ("yes", ("+XX", "+XX"))
    assert (yes.error, yes.nearest) == approx((distance, distance))
    no = gatesynth.reach(gate, 0.5, method="maxplus", tolerance=0.01)
    assert (no.answer, no.nearest) == ("no", approx(distance))


def test_a_sweep_solves_each_combination_with_the_last_fastest():
    updates = []
    results = gatesynth.sweep(
        r=[0.5, "1/3"],
        tau=[0.1, 0.2],
        epsilon=[0.001],
        cap=[50, [50, 60]],
        steps=2,
        resolution=3,
        pruning="none",
        jobs=1,
        progress=updates.append,
    )
    assert isinstance(results, list)
    assert all(isinstance(result, gatesynth.Landscape) for result in results)
    assert [result.request.r for result in results] == [0.5] * 4 + [1 / 3] * 4
    assert [result.to_dict()["request"]["cap"] for result in results] == ["50", "50,60"] * 4
    points = [result.at(0.2, 0) for result in results[::2]]
    assert [point.cost for point in points] == approx([0.4, 0.4, 0.6, 0.6])
    assert [len(point.word) for point in points] == [2, 1, 2, 1]
    assert updates[-1].fraction == 1


def test_the_sweep_of_the_docstring():
    results = gatesynth.sweep(r=[0.5, "1/3"])
    assert [result.request.r for result in results] == [0.5, 0.3333333333333333]
    assert all(isinstance(result, gatesynth.Landscape) for result in results)


def test_a_sweep_runs_on_a_dask_scheduler(command):
    from distributed import LocalCluster

    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, threads_per_worker=2, processes=False, **local) as cluster:
        address, transitions = cluster.scheduler_address, cluster.scheduler.transition_counter
        (result,) = gatesynth.sweep(scheduler=address, cache=False, **UNPRUNED)
        assert result.cost == approx(unpruned_value())
        assert cluster.scheduler.transition_counter > transitions

        transitions = cluster.scheduler.transition_counter
        command("sweep", *flags(UNPRUNED), "--scheduler", address)
        assert cluster.scheduler.transition_counter > transitions


def test_the_lie_closure():
    closure = gatesynth.lie_closure("IX,IZ,XI,ZI,XX")
    assert (closure.dimension, closure.is_full) == (15, True)
    assert closure.pauli_depths().items() >= {"XX": 1, "YI": 2, "YY": 3}.items()
    local = gatesynth.lie_closure(controls=["XI", "ZI"])
    assert (local.dimension, local.is_full) == (3, False)


@pytest.mark.parametrize("method", ["maxplus", "geodesic"])
def test_progress_brings_partial_landscapes(method, tmp_path):
    updates = []
    options = {"preset": "one-qubit", "method": method, "steps": 3, "resolution": 3}
    final = gatesynth.landscape(**options, progress=updates.append)
    assert all(0 <= update.fraction <= 1 and update.message.strip() for update in updates)
    partial = next(update.partial for update in updates if update.partial is not None)
    assert isinstance(partial, gatesynth.Landscape)
    assert partial.x == approx(final.x)
    assert partial.at("pi/2", 0).cost == approx(partial.cost[1, 2])
    partial.save(tmp_path / "partial.npz")
    assert gatesynth.load(tmp_path / "partial.npz").cost == approx(partial.cost, nan_ok=True)


@pytest.mark.parametrize(
    ("function", "options"),
    [
        ("landscape", {"steps": 3}),
        ("synthesize", {"target": "ry(1)"}),
        ("reach", {"target": "ry(1)", "time": 3}),
    ],
)
def test_raising_from_the_callback_cancels(function, options, cache_folder):
    class Cancelled(Exception):
        pass

    def cancel(update):
        raise Cancelled

    with pytest.raises(Cancelled):
        getattr(gatesynth, function)(**options, progress=cancel)
    assert not list(cache_folder.glob("*.npz"))


def test_errors_keep_their_kinds():
    assert issubclass(gatesynth.InputError, gatesynth.GatesynthError)
    assert issubclass(gatesynth.InputError, ValueError)
    assert issubclass(gatesynth.UnreachableError, gatesynth.InputError)
    assert issubclass(gatesynth.SearchError, gatesynth.GatesynthError)
    with pytest.raises(gatesynth.InputError, match="not unitary"):
        gatesynth.synthesize([[1, 1], [0, 1]])
    with pytest.raises(gatesynth.UnreachableError):
        gatesynth.synthesize("CNOT", controls="IX,IZ,XI,ZI")
    # This torus winds too densely for the test of membership.
    with pytest.raises(gatesynth.SearchError):
        gatesynth.synthesize(turn("0.3*ZI+0.9*IZ"), controls="ZI+sqrt(2)*IZ")


@pytest.mark.parametrize(
    ("name", "value"), [("r", 0), ("steps", 0), ("resolution", 1), ("method", "guess")]
)
def test_a_bad_option_is_named(name, value):
    with pytest.raises(gatesynth.InputError, match=rf"\b{name}\b"):
        gatesynth.landscape(**{name: value})


def test_notes_are_also_warnings():
    with pytest.warns(gatesynth.GatesynthWarning) as caught:
        result = gatesynth.synthesize("rx(1)", controls="X")
    assert "do not generate" in result.notes[0]
    assert set(result.notes) <= {str(warning.message) for warning in caught}


def test_the_snippet_of_the_lesson_on_the_curse():
    from gatesynth.lessons.curse import Workload

    result = Workload(qubits=2, mesh=50, steps=20, seconds=0.0001, cap=1000)
    assert result.mesh_updates == 20 * 50**15
    assert result.all_words == sum(11**step for step in range(1, 21))
    assert result.capped_words == 11 + 11**2 + 11**3 + 17 * 11 * 1000
    assert float(result.hours(result.mesh_updates)) == approx(1.695e19, rel=1e-3)


def test_the_snippet_of_the_lesson_on_max_plus():
    from gatesynth.lessons.envelope import envelope

    result = envelope(tau=0.5, steps=3, epsilon=0.4)
    ends = 0.5 * np.arange(-3, 4)[:, None]
    curves = abs(ends) + 4 * (1 - np.cos(result.angles - ends)) / 0.4
    assert result.curves == approx(curves)
    assert result.value == approx(curves.min(axis=0))
    assert result.true_cost == approx(abs(result.angles))
