"""The geodesic solver's benchmarks: default settings, no cache, kernels already compiled."""

import time
from collections import defaultdict
from functools import partial

import numpy as np
from scipy.stats import unitary_group

import gatesynth
from benchmarks import grape
from benchmarks.measuring import Row, reference_cases, timed
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.model.arrays import Array
from gatesynth.runtime.threads import limited_threads
from tests.methods.geodesic import planted

synthesize = partial(gatesynth.synthesize, cache=False)
landscape = partial(gatesynth.landscape, method="geodesic", cache=False)
SYSTEM = LandscapeRequest.parse().system


def _gates(count: int, first: int = 1000) -> list[Array]:
    return [unitary_group.rvs(4, random_state=first + seed) for seed in range(count)]


def against_grape() -> list[Row]:
    """Our time beside one GRAPE run's, gate by gate, and our cost beside its best of five."""
    synthesize("CNOT")
    ours, theirs, ratios = [], [], []
    for gate in _gates(10):
        seconds, result = timed(synthesize, gate)
        # GRAPE's matrices are tiny, and it is fastest with BLAS on one thread.
        with limited_threads(1):
            runs = [timed(grape.grape_cost, SYSTEM, gate, seed) for seed in range(5)]
        ours.append(seconds)
        theirs += [seconds for seconds, _ in runs]
        ratios.append(result.cost / min(cost for _, cost in runs))
    run = float(np.median(theirs))
    gate, grid = float(np.median(ours)), float(np.median([timed(landscape)[0] for _ in range(3)]))
    costs = {"mean cost ratio": float(np.mean(ratios)), "worst cost ratio": max(ratios)}
    return [
        {"work": "one GRAPE run", "seconds": run},
        {"work": "synthesize", "seconds": gate, "GRAPE runs": gate / run, **costs},
        {"work": "landscape, 41 × 41", "seconds": grid, "GRAPE runs": grid / run},
    ]


def against_other_methods() -> list[Row]:
    """The same gates' cost by two methods that do not minimise it."""
    gates = _gates(10)
    ours = np.array([synthesize(gate).cost for gate in gates])
    rivals = {
        "GRAPE, amplitudes within ±1, time bisected": partial(grape.bisected_grape_cost, SYSTEM),
        "Qiskit: rx, rz, rxx": partial(grape.qiskit_cost, two_body_weight=SYSTEM.weights[-1][0]),
    }
    rows: list[Row] = [{"method": "gatesynth", "mean cost": ours.mean()}]
    for name, cost_of in rivals.items():
        with limited_threads(1):
            theirs = np.array([cost_of(gate) for gate in gates])
        lower = f"{np.count_nonzero(ours < theirs)} of {len(gates)}"
        facts = {"ours lower on": lower, "worst ratio": (ours / theirs).max()}
        rows.append({"method": name, "mean cost": theirs.mean(), **facts})
    return rows


def reliability() -> list[Row]:
    """The default effort on random gates, beside the better of it and four times the effort."""
    synthesize("CNOT")
    rows: list[Row] = []
    for r in ("1", "1/1.3", "1/3", "1/5", "1/10"):
        gates = _gates(30, first=2000)
        usual = [synthesize(gate, r=r) for gate in gates]
        harder = [synthesize(gate, r=r, effort=4, seed=1).cost for gate in gates]
        excess = np.maximum([result.cost for result in usual] / np.array(harder) - 1, 0)
        rows.append(
            {
                "r": r,
                "within 0.5%": f"{np.count_nonzero(excess <= 0.005)} of {len(gates)}",
                "worst excess, %": round(100 * excess.max(), 3),
                "seconds": float(np.median([result.seconds for result in usual])),
            }
        )
    return rows


def references() -> list[Row]:
    """The worst ratio of our cost to the best known one, and the worst replayed error."""
    *pairs, toffoli = reference_cases("geodesic_gates")
    points = reference_cases("geodesic_slice")
    grids = {r: landscape(r=r) for r in {case["r"] for case in points}}
    found = {
        "two-qubit gates": [
            (c, synthesize(c["name"], controls=c["controls"], r=c["r"])) for c in pairs
        ],
        "points of the slice": [
            (
                c,
                synthesize(
                    LandscapeRequest.parse().plane.gate(c["a"], c["b"]), r=c["r"], phase="exact"
                ),
            )
            for c in points
        ],
        "those on the 41 × 41 grid, by continuation": [
            (c, point)
            for c in points
            if np.isclose((point := grids[c["r"]].at(c["a"], c["b"])).b, c["b"])
        ],
        "Toffoli on the chain": [(toffoli, synthesize("TOFFOLI"))],
    }
    rows: list[Row] = [
        {
            "cases": f"{name} ({len(cases)})",
            "worst ratio": f"{max(result.cost / case['cost'] for case, result in cases):.4f}",
            "worst error": f"{max(result.error for _, result in cases):.0e}",
        }
        for name, cases in found.items()
    ]
    best = found["Toffoli on the chain"][0][1]
    rows[-1] |= {"cost": best.cost, "seconds": best.seconds}
    return rows


def nielsen() -> list[Row]:
    """Three-qubit gates at Nielsen's q = 64, in CPU time beside the chain's Toffoli."""

    def cpu_timed(target: str | Array, **options: str | int) -> tuple[float, float]:
        start = time.process_time()
        cost = synthesize(target, **options).cost
        return time.process_time() - start, cost

    synthesize("CNOT")
    chain, _ = cpu_timed("TOFFOLI")
    rows: list[Row] = [{"gate": "Toffoli on the chain", "CPU seconds": chain}]
    gates = {"QFT": "QFT", "Toffoli": "TOFFOLI", "random": unitary_group.rvs(8, random_state=1)}
    for name, gate in gates.items():
        runs = [cpu_timed(gate, preset="nielsen", r="1/8", seed=seed) for seed in range(2)]
        seconds, costs = np.transpose(runs)
        times = {"CPU seconds": seconds.max(), "in Toffolis": seconds.max() / chain}
        rows.append({"gate": name, **times, "cost": costs.min(), "seeds differ by": np.ptp(costs)})
    return rows


def properties(first: int = 1000, counts: tuple[int, int] = (300, 200)) -> list[Row]:
    """How often a known pulse, or the answer to a harder problem, beats the search by 0.1%."""
    rows: list[Row] = []
    for qubits, count in enumerate(counts, start=1):
        outcomes = defaultdict(list)
        for seed in range(first, first + count):
            for name, most, found in planted.comparisons(qubits, seed):
                excess = (found.cost - most) / max(most, 1e-8) if found else np.inf
                outcomes[name].append((excess, bool(found and found.settled)))
        for name, each in outcomes.items():
            excess, settled = map(np.array, zip(*each, strict=True))
            missed = excess > planted.TOLERANCE
            rows.append(
                {
                    "qubits": qubits,
                    "property": name,
                    "misses": f"{missed.sum()} of {len(each)}",
                    "of those, called settled": int((missed & settled).sum()),
                    "failed searches": int(np.isinf(excess).sum()),
                    "worst excess, %": round(100 * max(excess.max(), 0), 3),
                }
            )
    return rows
