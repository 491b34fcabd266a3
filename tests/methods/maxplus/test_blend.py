"""Blended steps, against brute force, closed forms and a replay with scipy's expm."""

import csv
import json

import numpy as np
import pytest
from scipy.linalg import expm

import gatesynth
from gatesynth import engine
from gatesynth.engine import store
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.errors import InputError
from gatesynth.export.files import export
from gatesynth.methods.maxplus.directions import direction_count, directions
from gatesynth.methods.maxplus.exhaustive import search_words
from gatesynth.methods.maxplus.growth import product_bounds
from gatesynth.methods.maxplus.mirrors import focus_symmetries, mirrored
from gatesynth.methods.maxplus.solve import solve
from gatesynth.methods.sheets import frame_at
from gatesynth.model.pulse import Pulse
from tests.methods.maxplus.oracle import (
    DRIFT,
    EXCHANGE,
    all_words,
    brute_force,
    on_slice,
    primitive_vectors,
    problem,
    random_gates,
    replay,
    squared_misses,
)

SMALL = {"steps": 4, "cap": 60, "extent": 0.6, "resolution": 5}


@pytest.mark.parametrize(("controls", "blend"), [(1, 4), (2, 12), (3, 6), (5, 1), (5, 4)])
def test_the_directions_are_the_integer_vectors_with_no_common_factor(controls, blend):
    forward = directions(controls, blend)
    listed = sorted(np.concatenate([forward, -forward]).tolist())
    assert listed == primitive_vectors(controls, blend).tolist()
    assert direction_count(controls, blend) == len(listed)


def test_saved_words_keep_their_meaning():
    first = [[1, 0], [0, 1], [1, 1], [1, -1], [2, 1], [2, -1], [1, 2], [1, -2]]
    assert directions(2, 3).tolist() == directions(2, 7)[:8].tolist() == first


def test_a_step_is_named_by_its_amplitudes():
    lattice = problem(["ZI", {"XX": 1, "YY": 1}], r=3 / 4, blend=2).lattice
    names = ("+ZI", "-(XX+YY)", "+(0.8ZI+0.6(XX+YY))", "-(0.8ZI-0.6(XX+YY))")
    assert lattice.spell(np.array([1, -2, 3, -4, 0])) == names


@pytest.mark.parametrize("blend", [1, 3])
def test_a_mirrored_word_costs_the_same_and_misses_the_mirrored_point_by_as_much(blend):
    task = problem(steps=5, blend=blend)
    lattice, point = task.lattice, np.array([0.3, 0.7])
    words = np.random.default_rng(0).choice(lattice.letters[1:], (6, 5))

    def misses(words, point):
        return squared_misses(lattice.products(words), task.focus.gate(*point), "exact")

    for symmetry in focus_symmetries(lattice, task.focus):
        images = mirrored(lattice, words, symmetry)
        assert lattice.costs(images) == pytest.approx(lattice.costs(words))
        assert misses(images, symmetry.plane @ point) == pytest.approx(misses(words, point))


@pytest.mark.parametrize(
    "options",
    [
        {"blend": 3, "steps": 2},
        {"blend": 2, "steps": 2, "controls": EXCHANGE, "weights": DRIFT, "phase": "free"},
        {"blend": 3, "steps": 3, "controls": ["X", "Z"], "axes": "XY", "tau": 0.5},
        {"blend": 2, "steps": 3, "controls": ["X", "Z"], "axes": "XY", "pruning": "lp"},
    ],
)
def test_with_no_binding_cap_v_is_that_of_brute_force_on_the_whole_group(options):
    task = problem(**{"pruning": "none", "caps": (1000,)} | options)
    gates, basis = random_gates(task.lattice.system.dimension, 8), solve(task)
    assert basis.evaluate(gates).value == pytest.approx(brute_force(task.lattice, gates))
    assert basis.counts[-1].kept <= product_bounds(task.lattice)[-1]


@pytest.mark.parametrize(
    "options",
    [
        {"blend": 4, "steps": 2, "controls": ["XI", "ZI", "IZ", "XX"], "axes": ("XX", "ZI")},
        {"blend": 2, "steps": 3, "controls": EXCHANGE, "weights": DRIFT, "axes": ("IX", "YY")},
        {"blend": 3, "steps": 4, "controls": ["X", "Z"], "axes": "XY", "phase": "free"},
    ],
)
def test_focused_finds_the_best_short_words_on_its_slice(options):
    task = problem(extent=0.5, caps=(1000,), **options)
    gates = on_slice(task.focus, 12)
    excess = solve(task).evaluate(gates).value - brute_force(task.lattice, gates)
    assert excess.min() > -1e-9
    assert excess.mean() < 2e-3


def test_a_start_from_a_coarser_lattice_reports_rising_progress_and_only_its_own_pictures():
    task, updates = problem(["X", "Z"], axes="XY", blend=2, steps=25, caps=(8,)), []
    assert task.coarser.lattice.steps == 12
    solve(task, updates.append)
    fractions = [update.fraction for update in updates]
    assert fractions == sorted(fractions)
    assert fractions[-1] == pytest.approx(1)
    assert {update.partial.lattice for update in updates if update.partial} == {task.lattice}


def test_reach_finds_the_nearest_blended_word():
    lattice = problem(["X", "Z"], blend=3, steps=3, tau=0.4).lattice
    target = random_gates(2, 2)[0]
    nearest = np.sqrt(squared_misses(all_words(lattice)[1], target, "exact").min())
    found = search_words(lattice.system, target, 0.4, 3, 1e-6, "exact", blend=3)
    assert found.exhaustive
    assert found.nearest == pytest.approx(nearest)


def test_a_blend_reaches_the_hadamard_gate_sooner_than_single_controls():
    # H is a turn by π/2 about (X + Z)/√2, which is four blended steps.
    asked = {"controls": "X,Z", "method": "maxplus", "tau": "pi/8", "time": "pi/2"}
    assert gatesynth.reach("H", **asked).answer == "no"
    found = gatesynth.reach("H", blend=2, **asked)
    assert (found.answer, len(found.word)) == ("yes", 4)
    assert {step[1:] for step in found.word} == {"(0.71X+0.71Z)"}


def test_on_one_qubit_v_approaches_the_angle_of_the_rotation():
    # With X, Y and Z at weight 1, C₀ of exp(−i(aA + bB)) is √(a² + b²) for orthonormal A and B.
    axes = ({"X": 0.6, "Y": 0.8}, "Z")
    points = np.random.default_rng(0).uniform(-0.8, 0.8, (2, 200))
    errors = []
    for blend, tau, steps in ((2, 0.1, 13), (8, 0.05, 24)):
        task = problem(
            "XYZ",
            axes=axes,
            extent=0.8,
            blend=blend,
            tau=tau,
            steps=steps,
            epsilon=tau,
            caps=(999,),
        )
        value = solve(task).evaluate(task.focus.gate(*points)).value
        errors.append(np.abs(value - np.hypot(*points)).mean() / np.hypot(*points).mean())
    assert errors[0] > 2 * errors[1]
    assert errors[1] < 0.02


def test_on_one_qubit_v_approaches_the_cost_of_a_turn_about_the_missing_axis():
    # With X and Z at weight 1, C₀ of exp(−iθY) is √(θ(2π − θ)).
    theta = 1.0
    target = expm(-1j * theta * np.array([[0, -1j], [1j, 0]]))
    found = gatesynth.synthesize(
        target, controls="X,Z", method="maxplus", blend=6, tau=0.1, steps=30, epsilon=0.03, cap=300
    )
    assert found.value == pytest.approx(np.sqrt(theta * (2 * np.pi - theta)), rel=0.02)


def test_on_other_controls_and_another_slice_v_approaches_the_geodesic_cost():
    asked = {"controls": "XI,YI,IX,ZZ", "x": "ZZ+0.5*XI", "y": "YZ", "x_range": "0.3,0.9"}
    asked |= {"y_range": "0.5,0.9", "resolution": 3, "weights": "1,1.5,1,2"}
    exact = gatesynth.landscape(method="geodesic", **asked).cost
    relaxed = gatesynth.landscape(blend=6, epsilon=0.1, cap=500, **asked).cost
    assert np.abs(relaxed / exact - 1).mean() < 0.05


@pytest.fixture(scope="module")
def blended():
    return gatesynth.landscape(blend=4, x="XX+ZI", y="IX", r="1/2", cache=False, **SMALL)


def test_every_value_is_the_cost_of_a_pulse_and_its_penalty(blended):
    for a, b in [(0.6, 0.3), (-0.3, 0.6), (0.6, -0.6)]:
        point = blended.at(a, b)
        pulse, weights = point.pulse, np.array([1, 1, 1, 1, 2])
        assert np.count_nonzero(pulse.amplitudes, axis=1).max() > 1
        assert np.linalg.norm(pulse.amplitudes, axis=1) == pytest.approx(1)
        cost = pulse.durations @ np.linalg.norm(pulse.amplitudes * weights, axis=1)
        miss = np.linalg.norm(replay(pulse) - blended.request.plane.gate(a, b))
        assert point.cost == pytest.approx(cost + miss**2 / 0.2)


def test_at_another_r_the_map_and_the_pin_are_upper_bounds(blended):
    request = blended.request
    sheet, slider = request.solver.sheet(request, blended.solution), request.solver.slider
    assert slider.for_browser(request, [sheet])["power"] == sheet.power == 2
    for j, i in np.random.default_rng(0).integers(len(sheet.x), size=(10, 2)):
        point = blended.at(sheet.x[i], sheet.y[j])
        (pin,) = slider.pin([(request, point)])["candidates"]
        assert frame_at([sheet], 2).grids["cost"][j, i] == pytest.approx(point.cost, rel=1e-6)
        for q in (1, 7):
            system = request.replace(r=1 / q).system
            true = Pulse(system, point.pulse.durations, point.pulse.amplitudes).cost + point.penalty
            shown = frame_at([sheet], q).grids["cost"][j, i]
            assert true <= shown <= 1.2 * true + 1e-6
            pinned = np.sqrt(pin["fixed"] + q**2 * pin["coupled"]) + pin["penalty"]
            assert pinned == pytest.approx(shown, rel=1e-6)


@pytest.mark.parametrize("suffix", ["npz", "json"])
def test_a_saved_landscape_opens_whole(blended, tmp_path, suffix):
    assert np.abs(blended.solution.words).max() > 127
    blended.save(tmp_path / f"v.{suffix}")
    opened = gatesynth.load(tmp_path / f"v.{suffix}")
    assert opened.request == blended.request
    assert opened.at(0.5, 0.2).word == blended.at(0.5, 0.2).word


def test_a_blend_of_one_changes_no_key_and_no_file(tmp_path):
    assert store.key(LandscapeRequest.parse(blend=1)).endswith("82297ee7b302fb224c2e4619")
    assert store.key(LandscapeRequest.parse(blend=2)) != store.key(LandscapeRequest.parse())
    gatesynth.landscape(pruning="none", steps=1, resolution=2).save(tmp_path / "v.json")
    assert "blend" not in json.loads((tmp_path / "v.json").read_text())["request"]


@pytest.mark.parametrize(("blends", "column"), [("1", {None}), ("1,2", {"1", "2"})])
def test_a_sweep_has_a_column_for_the_blend_if_it_is_used(blends, column):
    swept = gatesynth.sweep(blend=blends, pruning="none", steps=1, resolution=2, jobs=1)
    rows = csv.DictReader(export(swept, ".csv").decode().splitlines())
    assert {row.get("blend") for row in rows} == column


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"blend": 100}, r"has [\d,]{13} directions.* GiB.*at most 11\."),
        ({"blend": 3, "controls": "all:3", "x": "XXI", "y": "YYI"}, r"at most 2\."),
        ({"blend": 3, "pruning": "none"}, r"210 directions.*step 3 would need about [\d.]+ GiB"),
        ({"blend": 8, "pruning": "lp", "cap": 1000}, "GiB.*lower the blend"),
        ({"blend": 0}, "from 1 to 100"),
    ],
)
def test_a_blend_that_would_not_fit_is_refused_with_the_estimate(options, message):
    with pytest.raises(InputError, match=message):
        engine.check(LandscapeRequest.parse(**options))
