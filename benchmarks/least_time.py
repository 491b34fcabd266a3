"""The least-time solver's benchmarks: default settings, no cache, kernels already compiled."""

from functools import partial

import numpy as np
from scipy.stats import unitary_group

import gatesynth
from benchmarks import grape
from benchmarks.measuring import Row, reference_cases, timed
from gatesynth.runtime.threads import limited_threads

synthesize = partial(gatesynth.synthesize, cache=False)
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
