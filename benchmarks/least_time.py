"""The least-time solver's benchmarks: default settings, no cache, kernels already compiled."""

from functools import partial

import numpy as np
from scipy.stats import unitary_group

import gatesynth
from benchmarks import grape
from benchmarks.measuring import Row, reference_cases, timed
from gatesynth.runtime.threads import limited_threads
from tests.methods.least_time.planted import Planted, planted, relaxed

synthesize = partial(gatesynth.synthesize, cache=False)
_TOLERANCE = 1.001
_PRESETS = ("driven-qubit", "ising", "exchange-pair", "cross-resonance")
# GRAPE takes only box limits.
_PAIRS = {
    "Ising": {"drift": "ZZ", "limits": "XI<=3; YI<=3; IX<=3; IY<=3"},
    "exchange": {"drift": "XX+YY", "limits": "XI<=2; ZI<=2; IX<=2; IZ<=2"},
}
_CHAIN = {"drift": "ZZI+IZZ", "limits": "XII<=3; YII<=3; IXI<=3; IYI<=3; IIX<=3; IIY<=3"}


def references() -> list[Row]:
    """Each reference case, over four seeds."""
    synthesize("H", preset="driven-qubit")
    rows: list[Row] = []
    for case in reference_cases("least_time"):
        target = np.array(case["real"]) + 1j * np.array(case["imag"])
        device = {name: case[name] for name in ("drift", "limits")}
        found = [synthesize(target, **device, seed=seed) for seed in range(4)]
        ratios = [each.cost / case["time"] for each in found]
        times = {"T": found[0].cost, "limit": found[0].lower_bound, "ratio": ratios[0]}
        seconds = float(np.median([each.seconds for each in found]))
        rows.append({"gate": case["name"], **device, **times, "worst": max(ratios), "s": seconds})
    return rows


def against_grape() -> list[Row]:
    """Two qubits, beside GRAPE with the same box limits and the time bisected."""
    synthesize("H", preset="driven-qubit")
    gates = {"CNOT": "CNOT", "SWAP": "SWAP", "QFT": "QFT"}
    gates |= {f"random {seed}": unitary_group.rvs(4, random_state=seed) for seed in (1, 2)}
    return [
        {"device": name, "gate": label, **_beside_grape(gate, device, longest=4.0, slots=32)}
        for name, device in _PAIRS.items()
        for label, gate in gates.items()
    ]


def three_qubits() -> list[Row]:
    """The same on an Ising chain."""
    synthesize("H", preset="driven-qubit")
    gates = {"Toffoli": "TOFFOLI", "random": unitary_group.rvs(8, random_state=1)}
    return [
        {"gate": label, **_beside_grape(gate, _CHAIN, longest=8.0, slots=64)}
        for label, gate in gates.items()
    ]


def landscapes() -> list[Row]:
    """41 × 41 points of each device, and twelve of them beside searches of their own."""
    synthesize("H", preset="driven-qubit")
    rows: list[Row] = []
    for preset in _PRESETS:
        seconds, found = timed(gatesynth.landscape, preset=preset, resolution=41, cache=False)
        ratios = [
            found.cost[j, i] / found.at(found.x[i], found.y[j], exact=True).cost
            for j, i in np.random.default_rng(0).integers(41, size=(12, 2))
        ]
        rows.append({"preset": preset, "seconds": seconds, "worst ratio": f"{max(ratios):.4f}"})
    return rows


def planted_pulses() -> list[Row]:
    """500 gates that known pulses make, on random devices. A miss is over 0.1% slower."""
    rows: list[Row] = []
    for qubits in (1, 2):
        cases = [planted(qubits, 10_000 + seed) for seed in range(250)]
        found = [_solved(case) for case in cases]
        ratios = np.array([time / case.time for case, (time, _) in zip(cases, found, strict=True)])
        settled, missed = np.array([is_settled for _, is_settled in found]), ratios > _TOLERANCE
        counts = {"missed": missed, "failed": ratios == np.inf, "settled": settled}
        counts["settled, but missed"] = settled & missed
        sums = {name: int(each.sum()) for name, each in counts.items()}
        rows.append({"qubits": qubits, "gates": len(cases), **sums, "worst ratio": ratios.max()})
    return rows


def more_freedom() -> list[Row]:
    """The same gate with a looser limit, one more control, and more free gates."""
    rows: list[Row] = []
    for qubits, count in ((1, 100), (2, 40)):
        ratios = []
        for seed in range(20_000, 20_000 + count):
            time, _ = _solved(case := planted(qubits, seed))
            ratios += [_solved(freer)[0] / time for freer in relaxed(case, seed) if time > 0]
        slower = sum(ratio > _TOLERANCE for ratio in ratios)
        rows.append(
            {"qubits": qubits, "pairs": len(ratios), "slower": slower, "worst": max(ratios)}
        )
    return rows


def _solved(case: Planted) -> tuple[float, bool]:
    try:
        found = synthesize(case.target, **case.options)
    except gatesynth.SearchError:
        return np.inf, False
    return found.cost, found.settled


def _beside_grape(gate: object, device: dict[str, str], longest: float, slots: int) -> Row:
    seconds, ours = timed(synthesize, gate, **device)
    request = ours.request
    with limited_threads(1):
        their_seconds, theirs = timed(
            grape.bisected_time, request.system, request.special_target, longest, slots
        )
    return {
        "T": ours.cost,
        "GRAPE's T": theirs,
        "T ratio": ours.cost / theirs,
        "seconds": seconds,
        "GRAPE's seconds": their_seconds,
        "seconds ratio": seconds / their_seconds,
    }
