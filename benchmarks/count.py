"""The gate count's benchmarks, each beside the solve that it should not take longer than."""

import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.stats import unitary_group

import gatesynth
from benchmarks.measuring import Row, timed
from gatesynth.methods.count.entangling import stairs_of

synthesize = partial(gatesynth.synthesize, cache=False)
landscape = partial(gatesynth.landscape, cache=False)
count = partial(synthesize, method="count")

_TWO_QUBIT_GATES = ("CNOT", "ISWAP", "BERKELEY", "SQRT_SWAP", "rxx(pi/4)", "fsim(pi/2,pi/6)")
_FIRST_ANSWERS = {
    "gatesynth": """
import gatesynth
gatesynth.synthesize("QFT", gates="iswap", tolerance=1e-6, cache=False)
""",
    "gulps": """
from gulps.decomposition import GulpsDecomposer
from qiskit.circuit.library import QFTGate, iSwapGate
GulpsDecomposer([iSwapGate()], [1])(QFTGate(2).to_matrix())
""",
}
_PEAK_MEMORY = """
import gatesynth, pathlib
from scipy.stats import unitary_group
for seed in range(10):
    gate = unitary_group.rvs(2, random_state=seed)
    gatesynth.synthesize(gate, method="count", tolerance=0.001, cache=False)
print(pathlib.Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
"""


def whole_map() -> list[Row]:
    """101 × 101 T counts at 0.05, in turn with the paper's landscape."""
    ours = partial(landscape, method="count", preset="one-qubit", resolution=101, tolerance=0.05)
    return _in_turn({"T counts, 101 × 101": [ours] * 3, "the paper's landscape": [landscape] * 3})


def one_gate() -> list[Row]:
    """Ten random gates at 0.001, in turn with ten two-qubit geodesics; and a process's peak."""
    ours, theirs = ([unitary_group.rvs(d, random_state=seed) for seed in range(10)] for d in (2, 4))
    rows = _in_turn(
        {
            "a T count at 0.001": [partial(count, gate, tolerance=0.001) for gate in ours],
            "a two-qubit geodesic": [partial(synthesize, gate) for gate in theirs],
        }
    )
    rows[0]["peak, MB"] = round(
        int(subprocess.check_output([sys.executable, "-c", _PEAK_MEMORY])) / 1e3
    )
    return rows


def against_gridsynth() -> list[Row]:
    """Ten random Z rotations for each ε, at the error that pygridsynth's word achieves."""
    from pygridsynth import gridsynth_gates

    rows: list[Row] = []
    for epsilon in ("0.1", "0.01", "0.001"):
        counts = []
        for angle in np.random.default_rng(0).uniform(0, 2 * np.pi, 10).round(6):
            target = gatesynth.read_gate(f"rz({angle})").matrix
            word = gridsynth_gates(str(angle), epsilon, up_to_phase=True).replace("W", "")
            made = gatesynth.read_gate(" @ ".join(word or "I"), qubits=1).matrix
            error = np.linalg.norm(made * np.exp(1j * np.angle(np.vdot(made, target))) - target)
            counts.append((count(target, tolerance=error + 1e-11).cost, word.count("T")))
        ours, theirs = np.array(counts).T
        means = {"our mean": ours.mean(), "its mean": theirs.mean()}
        # Ours is NaN past the budget, which counts as more.
        tally = {"fewer": ours < theirs, "equal": ours == theirs, "more": ~(ours <= theirs)}
        rows.append({"ε": epsilon, **means, **{name: int(n.sum()) for name, n in tally.items()}})
    return rows


def two_qubit_maps() -> list[Row]:
    """101 × 101 counts on the exchange slice at 0.01, in turn with the paper's landscape."""
    ours = partial(landscape, method="count", preset="exchange", resolution=101, tolerance=0.01)
    names = ("cnot", "fsim(pi/2,pi/6)", "rxx(pi/4)", "rxx(0.01)")
    works: dict[str, list[Callable[[], Any]]] = {n: [partial(ours, gates=n)] * 3 for n in names}
    return _in_turn(works | {"the paper's landscape": [landscape] * 3})


def against_gulps() -> list[Row]:
    """Milliseconds a gate, for the counts of 1,000 random gates at once and 50 single circuits.

    The last row is for one circuit from a fresh interpreter.
    """
    from gulps.decomposition import GulpsDecomposer
    from qiskit.circuit.library import UnitaryGate

    targets, rows = unitary_group.rvs(4, 1000, random_state=0), []
    for name in _TWO_QUBIT_GATES:
        theirs = GulpsDecomposer([UnitaryGate(gatesynth.read_gate(name).matrix)], [1])
        ours = partial(count, gates=name, tolerance=1e-6)
        for warm_up in (ours, theirs):
            warm_up(targets[-1])
        our_time, stairs = timed(stairs_of, name, targets, 1e-9)
        their_time, chosen = timed(theirs.select, targets)
        same = stairs.at(1e-9)[0] == [cost for cost, _ in chosen]
        row: Row = {"gate": name, "same counts": int(same.sum())}
        row |= {"count, ms": our_time, "gulps' count, ms": their_time}
        for title, solve in (("circuit, ms", ours), ("gulps' circuit, ms", theirs)):
            row[title] = 1e3 * np.median([timed(solve, target)[0] for target in targets[:50]])
        rows.append(row)
    fresh = [
        1e3 * min(timed(subprocess.check_call, [sys.executable, "-c", code])[0] for _ in range(3))
        for code in _FIRST_ANSWERS.values()
    ]
    last: Row = {"gate": "ISWAP, from a fresh start"}
    return [*rows, last | {"circuit, ms": fresh[0], "gulps' circuit, ms": fresh[1]}]


def _in_turn(works: dict[str, list[Callable[[], Any]]]) -> list[Row]:
    times: dict[str, list[tuple[float, float]]] = {name: [] for name in works}
    for calls in works.values():
        calls[0]()
    for calls in zip(*works.values(), strict=True):
        for name, call in zip(works, calls, strict=True):
            start = time.process_time()
            times[name].append((timed(call)[0], time.process_time() - start))
    return [
        {
            "work": name,
            "median, s": np.median(wall),
            "worst, s": max(wall),
            "CPU, s": np.median(cpu),
        }
        for name, pairs in times.items()
        for wall, cpu in [zip(*pairs, strict=True)]
    ]
