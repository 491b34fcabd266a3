"""The few lines of mathematics in JavaScript, against Python's."""

import json
import re

import numpy as np
import pytest

import gatesynth
from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.live import assets
from gatesynth.live.scene import Panel, View, packed_sheets, scene
from gatesynth.methods.sheets import frame_at
from gatesynth.methods.table import METHODS
from gatesynth.model.pulse import Pulse
from gatesynth.model.weyl import weyl_coordinates
from gatesynth.plots.numbers import bound_text, cost_text, range_text
from gatesynth.plots.timeline import timeline_figure
from tests.independent import hamiltonian, replay
from tests.methods.random_times import DEVICE, random_pulses, random_times

PRICED_BY_R = [name for name, method in METHODS.items() if not method.slider.jumps]


@pytest.fixture(scope="module")
def run(chromium):
    """`run(source, argument)` calls a function that sees every name of the live map's script."""
    page = chromium.new_page()
    return lambda source, data: page.evaluate(
        f"async (data) => {{ {assets.script()}\nreturn ({source})(data); }}", data
    )


def sent(landscape):
    panel = Panel(landscape.request, [anchor.sheet for anchor in anchors.at_hand(landscape)])
    described = scene([panel], View(), hosted=False)["panels"][0]
    return panel, {"panel": described, "packed": list(packed_sheets([panel]).values())}


def same(found, expected):
    return np.isclose(np.array(found, float), expected, rtol=1e-9, atol=1e-9, equal_nan=True)


@pytest.mark.parametrize("method", PRICED_BY_R)
@pytest.mark.parametrize(("preset", "q"), [("paper", 1.44), ("paper", 9.1), ("drift", 0.7)])
def test_every_layer_of_a_frame(run, method, preset, q):
    panel, data = sent(gatesynth.landscape(method=method, preset=preset))
    layers = run(
        """async ({ panel, packed, q }) => {
            const sheets = await Promise.all(packed.map(unpackSheet));
            const frame = new Frame(sheets, panel.power, q, panel.system.negligible);
            return JSON.stringify(Object.keys(panel.layers).map((name) => frame.rows(name)));
        }""",
        data | {"q": q},
    )
    expected = frame_at(panel.sheets, q, 1e-11).grids
    for name, grid in zip(data["panel"]["layers"], json.loads(layers), strict=True):
        # Of two pulses at one price to the last bit, either may win.
        assert same(grid, expected[name]).mean() > 0.999, name


@pytest.mark.parametrize("method", PRICED_BY_R)
@pytest.mark.parametrize("preset", ["paper", "one-qubit", "chain"])
def test_the_pulse_under_the_pointer_makes_that_gate(run, method, preset):
    landscape = gatesynth.landscape(method=method, preset=preset)
    places = np.random.default_rng(0).uniform(-1.5, 1.5, (12, 2)).tolist()
    found = run(
        """async ({ panel, packed, places }) => {
            const frame = new Frame(await Promise.all(packed.map(unpackSheet)), panel.power, 2.2);
            return places.map((wanted) => {
                const { point, place } = frame.nearest(wanted);
                const [best] = frame.candidates(point, panel.system.controls.length);
                const word = panel.spelled ? spell(panel.system.controls, best.angles) : "";
                return { place, word, ...best };
            });
        }""",
        sent(landscape)[1] | {"places": places},
    )
    names = landscape.request.system.names
    for each in found:
        gate = landscape.request.plane.gate(*each["place"])
        made = replay(names, np.ones(len(each["angles"])), np.array(each["angles"]))
        # The drawn angles have two digits; a word's are exact, and it pays for its miss.
        assert np.linalg.norm(made - gate) == pytest.approx(
            (0.2 * each["penalty"]) ** 0.5, abs=0.04
        )
        if method == "maxplus":
            runs = re.findall(r"([+−])([IXZ]+)(?:×(\d+))?", each["word"])
            turns = [(0.2 if s == "+" else -0.2) * int(n or 1) for s, _, n in runs]
            rows = [
                turn * np.equal(names, name) for turn, (_, name, _) in zip(turns, runs, strict=True)
            ]
            assert np.allclose(replay(names, np.ones(len(rows)), np.array(rows)), made)


def sent_device(*strengths):
    panel = Panel(LandscapeRequest.parse(**DEVICE), [random_times(each)[0] for each in strengths])
    described = scene([panel], View(), hosted=False)["panels"][0]
    return panel, {"panel": described, "packed": list(packed_sheets([panel]).values())}


@pytest.mark.parametrize("strength", [0.4, 0.5, 0.71, 1, 2.8, 4, 5])
def test_every_layer_of_a_device(run, strength):
    panel, data = sent_device(0.5, 1, 4)
    layers = run(
        """async ({ panel, packed, q }) => {
            const frame = new Frame(await Promise.all(packed.map(unpackSheet)), panel.power, q);
            return Object.keys(panel.layers).map((name) => frame.rows(name));
        }""",
        data | {"q": strength},
    )
    expected = frame_at(panel.sheets, strength).grids
    for name, grid in zip(data["panel"]["layers"], layers, strict=True):
        assert same(grid, expected[name]).all(), name


def test_a_devices_pulse_plays_with_its_drift_and_within_its_limits(run):
    found = run(
        """async ({ panel: { system, power }, packed }) => {
            const frame = new Frame(await Promise.all(packed.map(unpackSheet)), power, 2);
            const ends = [1, 5].map((point) => {
                const [{ angles, durations }] = frame.candidates(point, 3);
                const { time, gate } = pathOf(system, angles, durations).at(-1);
                return { time, real: [...gate.real], imag: [...gate.imag] };
            });
            return { ends, limits: system.controls.map(({ limit }) => limitAt(limit, 2)) };
        }""",
        sent_device(1)[1],
    )
    assert found["limits"] == [[-6, 6], [-6, 6], [0.5, 1.5]]
    pulse = random_pulses(1)[1]
    durations, (u, v, w) = pulse.durations, pulse.amplitudes.T
    names, on = ["XI", "YI", "IX", DEVICE["drift"]], np.ones_like(u)
    expected = [
        replay(names, durations, np.transpose([u, v, w, on])),
        replay(names, durations[::-1], np.transpose([-v, u, w, on])[::-1]),
    ]
    for end, gate in zip(found["ends"], expected, strict=True):
        assert end["time"] == pytest.approx(durations.sum(), rel=1e-3)
        assert np.allclose(np.add(end["real"], 1j * np.array(end["imag"])), gate.ravel(), atol=5e-3)


def test_a_range_is_put_in_the_same_words(run):
    pairs = [[0, 0], [2, 0], [0.8168, 0.8168], [2.801, 2.8], [3.5286, 2.579], [2.5e-6, 1e-7]]
    found = run("(pairs) => pairs.map((pair) => rangeText(...pair))", pairs)
    assert found == [range_text(*pair) for pair in pairs]


def test_a_blended_step_is_spelt_by_its_amplitudes(run):
    controls = [{"name": name} for name in ("ZI", "XX+YY")]
    angles = [[0.2, 0], [-0.12, 0.16], [-0.12, 0.16], [0.12, 0.16], [0, -0.2]]
    spelt = run("([controls, angles]) => spell(controls, angles)", [controls, angles])
    assert spelt == "+ZI −(0.6ZI−0.8(XX+YY))×2 +(0.6ZI+0.8(XX+YY)) −(XX+YY)"


def test_an_uneven_grid_is_drawn_by_linear_interpolation(run):
    x, y = np.linspace(-1, 2, 7), np.array([0, 0.01, 0.3, 0.5, 2])
    z = np.random.default_rng(2).random((len(y), len(x)))
    even = run("evenly", {"x": x.tolist(), "y": y.tolist(), "z": z.tolist()})
    assert even["x"] == pytest.approx(x)
    assert even["y"] == pytest.approx(np.linspace(0, 2, len(even["y"])))
    assert np.allclose(even["z"], np.transpose([np.interp(even["y"], y, column) for column in z.T]))


@pytest.mark.parametrize("controls", ["X,Z", "IX,IZ,XI,ZI,XX+0.5*YZ", "XII,IYI,IIZ,XXI,IYZ"])
def test_the_bloch_vectors_and_the_weyl_point_follow_the_pulse(run, controls):
    request = LandscapeRequest.parse(controls=controls)
    system = scene([Panel(request, [])], View(), hosted=False)["panels"][0]["system"]
    qubits, names = request.system.qubits, request.system.names
    pulses = np.random.default_rng(1).normal(size=(25, 6, len(names))) * 0.6
    tracks = run(
        """({ system, pulses }) => pulses.map((angles) => {
            const { times, spheres, chamber } = tracksOf(system, angles);
            const arrows = spheres.map(({ points }) => points.at(-1));
            return { time: times.at(-1), arrows, weyl: chamber?.at(-1) };
        })""",
        {"system": system, "pulses": pulses.tolist()},
    )
    start = np.kron([1, 1], np.eye(2 ** (qubits - 1))[0]) / np.sqrt(2)
    for angles, track in zip(pulses, tracks, strict=True):
        gate = replay(names, np.ones(len(angles)), angles)
        state = gate @ start
        paulis = [[("I" * k + p).ljust(qubits, "I") for p in "XYZ"] for k in range(qubits)]
        expected = [[np.vdot(state, hamiltonian(p) @ state).real for p in row] for row in paulis]
        assert np.allclose(track["arrows"][-qubits:], expected, atol=1e-9)
        assert track["time"] == pytest.approx(np.linalg.norm(angles, axis=1).sum())
        if qubits == 2:
            assert track["weyl"] == pytest.approx(weyl_coordinates(gate), abs=1e-5)


def test_the_card_draws_the_rows_that_the_timeline_does(run):
    system = LandscapeRequest.parse(preset="nielsen").system
    angles = np.random.default_rng(0).normal(size=(5, 63)) * np.arange(1, 6)[:, None]
    figure = timeline_figure(Pulse.from_angles(system, angles))
    found = run(
        "({ names, angles }) => rowsOf(names.map((name) => ({ name })), angles)",
        {"names": list(system.names), "angles": angles.tolist()},
    )
    assert [row["name"] for row in found["shown"]] == [row.name for row in figure.data]
    assert "55 weaker" in found["remark"]
    assert found["remark"] in figure.layout.xaxis.title.text


def test_a_cost_is_printed_in_the_same_way(run):
    costs = [0, 1e12, 2.5e-6, 9.99999e-7, 1.125, 9.996, *np.geomspace(1e-20, 1e20, 97).tolist()]
    found = run("(costs) => costs.map((cost) => [costText(cost), boundText(cost)])", costs)
    assert found == [[cost_text(cost), bound_text(cost)] for cost in costs]
