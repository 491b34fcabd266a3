import csv
import io
import json
import re

import numpy as np
import pytest
from distributed import LocalCluster

import gatesynth
from gatesynth import engine, limits
from gatesynth.cli.main import main
from gatesynth.engine import archive, samples
from gatesynth.engine.requests import SampleRequest
from gatesynth.methods.geodesic import random_gates
from gatesynth.methods.table import METHODS
from gatesynth.model.weyl import weyl_coordinates
from gatesynth.ui.jobs import wire
from tests.independent import miss, price

ROUND = {"controls": "X,Y,Z"}
WORDS = {"method": "maxplus", "controls": "X,Z", "steps": 6, "pruning": "none"}
KINDS = {
    "geodesic": {"samples": 3},
    "free gates": {"samples": 2, "controls": "X,Y", "up_to": "z"},
    "blended words": {"samples": 2, **WORDS, "steps": 3, "blend": 2},
    "too weak": {"samples": 1, "gates": "rxx(0.01)"},
    "words": {"samples": 3, **WORDS},
    "time": {"samples": 2, "drift": "Z", "controls": "X", "limits": "2"},
    "count": {"samples": 4, "gates": "sqrt_iswap"},
    "finite group": {"samples": 6, "gates": "H,S", "tolerance": 0.5},
    "unreachable": {"samples": 2, "controls": "XX,ZI"},
}


def without_times(result):
    return result.to_dict() | {"seconds": 0}


@pytest.fixture
def solved(monkeypatch):
    """The index of each gate that is solved, in blocks of two."""
    indices, solve = [], samples._solve

    def spy(request, start, targets, progress):
        block = solve(request, start, targets, progress)
        indices.extend(range(start, start + len(targets)))
        return block

    monkeypatch.setattr(samples, "_solve", spy)
    monkeypatch.setattr(samples, "_MOST_IN_A_BLOCK", 2)
    return indices


def test_one_qubit_meets_its_exact_mean():
    result = gatesynth.sample(samples=200, **ROUND)
    exact = np.arccos(abs(np.trace(result.targets, axis1=1, axis2=2)) / 2)
    assert result.costs == pytest.approx(exact, abs=1e-6)
    assert result.standard_error == pytest.approx(exact.std(ddof=1) / np.sqrt(200), rel=1e-4)
    assert abs(result.mean - (np.pi / 4 + 1 / np.pi)) < 2 * result.standard_error
    assert result.mean_lower_bound == pytest.approx(exact.mean())
    assert result.hardest == exact.argmax()


def test_counts_meet_their_exact_means():
    assert gatesynth.sample(samples=10, gates="cnot", tolerance=1e-6).mean == 3
    assert gatesynth.sample(samples=5, gates="b", tolerance=1e-6).mean == 2
    result = gatesynth.sample(samples=40, gates="sqrt_iswap", tolerance=1e-6)
    c1, c2, c3 = abs(weyl_coordinates(result.targets)).T
    assert np.array_equal(result.costs, np.where(c1 >= c2 + c3, 2, 3))
    assert abs(result.mean - 2.21) < 2 * result.standard_error


@pytest.mark.parametrize(("preset", "exact"), [("ising", 3 * np.pi / 8), ("exchange-pair", 0.671)])
def test_strong_drives_meet_their_exact_means(preset, exact):
    """A gate's time comes down to its bound, and the bounds of many gates have the exact mean."""
    result = gatesynth.sample(samples=1, preset=preset, strength=100)
    assert result.costs[0] == pytest.approx(result.lower_bounds[0], rel=0.01)
    request = result.request.sized(200)
    bounds = np.array([bound for bound, _ in request.solver.bounds(request, request.targets)])
    assert abs(bounds.mean() - exact) < 2 * bounds.std() / np.sqrt(200)


@pytest.mark.parametrize(("phase", "r", "count"), [("free", 1 / 1.3, 8), ("exact", 0.5, 2)])
def test_geodesics_make_their_gates_at_the_cost_of_separate_searches(phase, r, count):
    result = gatesynth.sample(samples=count, r=r, phase=phase)
    alone = [gatesynth.synthesize(target, r=r, phase=phase) for target in result.targets]
    assert result.mean == pytest.approx(np.mean([each.cost for each in alone]), rel=0.002)
    assert result.lower_bounds == pytest.approx([each.lower_bound for each in alone])
    for k, target in enumerate(result.targets):
        pulse = result.at(k).pulse
        assert miss(pulse, target, phase) <= 1e-8
        assert price(pulse, [1, 1, 1, 1, 1 / r]) == pytest.approx(result.costs[k])


@pytest.mark.parametrize("name", KINDS)
def test_it_is_saved_cached_and_sent_to_the_app(tmp_path, name):
    result = gatesynth.sample(**KINDS[name])
    for suffix in (".npz", ".json"):
        result.save(tmp_path / f"saved{suffix}")
        opened = gatesynth.load(tmp_path / f"saved{suffix}")
        assert opened.to_dict() == result.to_dict()
        assert np.array_equal(opened.lower_bounds, result.lower_bounds)
    again = gatesynth.sample(**KINDS[name])
    assert again.from_cache
    assert without_times(again) == without_times(result)

    anchor = wire.request_in(wire.describe(result.request.anchor()))
    sheet = archive.from_bytes(archive.to_npz(engine.solve(anchor))).sheet
    frame = anchor.solver.slider.frame(result.request, [sheet])
    assert frame.grids["cost"][0] == pytest.approx(result.costs, rel=1e-4, nan_ok=True)


def test_it_shows_its_histogram(tmp_path):
    result = gatesynth.sample(samples=5, **ROUND)
    assert sum(result.plot().data[0].y) == 5
    result.save(tmp_path / "a.html")
    for page in ((tmp_path / "a.html").read_text("utf-8"), result._repr_html_()):
        assert "mean of 5 gates" in page


def test_a_gate_that_the_shared_search_leaves_open_gets_its_own(monkeypatch):
    monkeypatch.setattr(random_gates, "_PREDICTED", 0)
    result = gatesynth.sample(samples=1)
    assert result.costs[0] == gatesynth.synthesize(result.targets[0]).cost


def test_a_word_costs_v():
    result = gatesynth.sample(samples=2, **WORDS)
    word = result.at(1)
    assert result.costs[1] == pytest.approx(word.cost + word.penalty)
    assert result.costs[1] == gatesynth.synthesize(result.targets[1], **WORDS).value


def test_it_grows_shrinks_and_resumes_without_solving_a_gate_twice(solved):
    def interrupt(update):
        if update.fraction > 5 / 8:
            raise KeyboardInterrupt

    gatesynth.sample(samples=3)
    with pytest.raises(KeyboardInterrupt):
        gatesynth.sample(samples=8, progress=interrupt)
    assert 3 < len(solved) < 8
    grown = gatesynth.sample(samples=8)
    assert gatesynth.sample(samples=2).costs.tolist() == grown.costs[:2].tolist()
    assert gatesynth.sample(samples=8).from_cache
    assert solved == list(range(8))
    samples._MOST_IN_A_BLOCK = 8
    assert without_times(gatesynth.sample(samples=8, cache=False, jobs=1)) == without_times(grown)


def test_processes_and_dask_give_the_same_sample(monkeypatch):
    monkeypatch.setattr(samples, "_MOST_IN_A_BLOCK", 2)
    options = {"samples": 5, "gates": "sqrt_iswap", "cache": False}
    expected = without_times(gatesynth.sample(**options))
    assert without_times(gatesynth.sample(jobs=2, **options)) == expected
    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None}
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **local) as cluster:
        before = cluster.scheduler.transition_counter
        found = gatesynth.sample(scheduler=cluster.scheduler_address, **options)
        assert cluster.scheduler.transition_counter > before
    assert without_times(found) == expected


def test_a_difference_is_paired():
    cheap, costly = (
        gatesynth.sample(samples=count, weights=weights, **ROUND)
        for count, weights in ((12, "1,1,1"), (10, "1.1,1.1,1.1"))
    )
    paired = costly.difference(cheap)
    assert paired.differences == pytest.approx(cheap.costs[:10] / 10)
    assert paired.standard_error == pytest.approx(costly.standard_error / 11)
    with pytest.raises(gatesynth.InputError, match="different gates"):
        cheap.difference(gatesynth.sample(samples=2, seed=1, **ROUND))


def test_the_seed_chooses_the_gates_of_a_method_that_has_no_search():
    first, second = (gatesynth.sample(samples=2, gates="cnot", seed=seed) for seed in (1, 2))
    assert np.array_equal(first.targets, SampleRequest.parse(samples=2, seed=1, r=0.2).targets)
    assert not np.allclose(first.targets, second.targets)
    assert not second.notes


def test_a_caller_may_name_a_file_for_the_gate_but_a_link_may_not(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("b", "gate.txt"):
        np.savetxt(name, np.diag([1, 1, 1, -1]))
    means = [gatesynth.sample(samples=1, gates=name).mean for name in ("b", "gate.txt")]
    assert means == [2, 3]
    with pytest.raises(gatesynth.InputError):
        SampleRequest.parse(method="count", gates="gate.txt")


def test_gates_without_a_cost_are_counted_and_shown(monkeypatch, tmp_path, capsys):
    solve = type(METHODS["maxplus"]).solve_gate

    def failing(self, question, progress):
        errors = {"1": gatesynth.SearchError, "3": gatesynth.UnreachableError}
        if error := errors.get(question.target.label[-1]):
            raise error
        return solve(self, question, progress)

    whole = gatesynth.sample(samples=5, cache=False, **WORDS)
    monkeypatch.setattr(type(METHODS["maxplus"]), "solve_gate", failing)
    with pytest.warns(gatesynth.GatesynthWarning) as caught:
        result = gatesynth.sample(samples=5, **WORDS)
    said = " ".join(str(each.message) for each in caught)
    assert "1 of 5 gates are unreachable" in said
    assert "1 of 5 gates are unsolved" in said
    assert result.mean == pytest.approx(whole.costs[::2].mean())
    assert result.mean_lower_bound == pytest.approx(whole.lower_bounds[::2].mean())
    assert result.difference(whole).left_out == 2
    assert result.sheet.source.tolist() == [[0, -2, 1, -1, 2]]
    with pytest.raises(gatesynth.SearchError):
        result.at(1)
    with pytest.raises(gatesynth.UnreachableError):
        result.at(3)

    flags = [word for name, value in WORDS.items() for word in (f"--{name}", str(value))]
    assert main(["sample", "--samples", "5", *flags, "-o", str(tmp_path / "a.csv")]) == 0
    assert "1 unreachable, 1 unsolved" in capsys.readouterr().out
    rows = list(csv.DictReader(io.StringIO((tmp_path / "a.csv").read_text())))
    assert [row["status"] for row in rows[:4]] == ["solved", "unsolved", "solved", "unreachable"]
    assert (float(rows[2]["cost"]), rows[1]["cost"]) == (result.costs[2], "")


def test_the_command_compares_settings(capsys):
    words = ["sample", "--samples", "8", "--controls", "X,Y,Z", "--versus", "weights=2,2,2"]
    assert main([*words, "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert len(printed["targets"]) == len(printed["costs"]) == len(printed["lower_bounds"]) == 8
    paired = printed["versus"][0]["difference"]
    assert paired["mean"] == pytest.approx(printed["mean"])
    assert paired["standard_error"] == pytest.approx(printed["standard_error"])
    assert main(words) == 0
    estimate = f"{printed['mean']:.4f} ± {printed['standard_error']:.4f}"
    assert capsys.readouterr().out.count(estimate) == 2


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--samples 20001", "20,?000"),
        ("--samples 0", "samples"),
        ("--samples 20000 --controls all:3", "memory"),
        ("--samples 1500 --gates rxx(0.01)", "saved file; the limit is"),
        ("--jobs 0", "jobs"),
        ("--versus r", "OPTION=VALUE"),
        ("--versus speed=2", "no option 'speed'"),
        ("--versus seed=1", "same gates"),
        ("--versus controls=X,Z", "same gates"),
        ("-o sample.qasm", "end the name in"),
    ],
)
def test_bad_input_is_refused_before_any_solve(capsys, solved, words, cause):
    assert main(["sample", *words.split()]) == 2
    assert re.search(cause, capsys.readouterr().err)
    assert not solved


def test_a_comparison_that_changes_nothing_gets_a_warning(capsys):
    for change, warned in (("r=0.5", True), ("tolerance=0.5", False)):
        assert main(["sample", "--samples", "2", "--gates", "cnot", "--versus", change]) == 0
        assert ("changes nothing" in capsys.readouterr().err) is warned


def test_counts_say_that_they_are_within_a_tolerance(capsys):
    for flags, said in (([], True), (["--tolerance", "1e-6"], False)):
        assert main(["sample", "--samples", "2", "--gates", "cnot", *flags]) == 0
        assert ("for exact counts, give --tolerance 1e-06" in capsys.readouterr().out) is said
    assert "tolerance=0.1" in repr(gatesynth.sample(samples=2, gates="cnot"))


@pytest.mark.parametrize(
    "options",
    [{"gates": "cnot"}, {"gates": "rxx(0.1)"}, {"gates": "clifford+t", "tolerance": 0.01}, {}],
)
def test_the_size_of_a_gate_is_not_underestimated(options):
    result = gatesynth.sample(samples=1, **options)
    size = sum(array.nbytes for array in np.load(io.BytesIO(archive.to_npz(result))).values())
    head = 1500  # The request and the statistics are stored once.
    assert size - head <= result.request.solver.stored_bytes(result.request)


@pytest.mark.parametrize("suffix", [".npz", ".json"])
def test_what_would_not_open_again_is_not_saved(monkeypatch, tmp_path, suffix):
    result, path = gatesynth.sample(samples=3, gates="cnot"), tmp_path / f"a{suffix}"
    monkeypatch.setattr(limits, "MAX_RESULT_BYTES", 5000)
    with pytest.raises(gatesynth.InputError, match="would not open again"):
        result.save(path)
    assert not path.exists()
    with pytest.warns(gatesynth.GatesynthWarning, match="not cached"):
        engine.keep(result)


@pytest.mark.parametrize("key", ["targets", "answers", "lower_bounds", "durations", "segments"])
def test_a_damaged_sample_is_refused(key):
    stored = gatesynth.sample(samples=3, controls="X,Z").to_dict()
    with pytest.raises(gatesynth.InputError, match="damaged"):
        archive.from_bytes(json.dumps(stored | {key: stored[key][:-1]}).encode())
