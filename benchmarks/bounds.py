"""The lower bounds: how much of a cost they prove, and their share of the CPU time."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.stats import unitary_group

import gatesynth
from benchmarks.measuring import Row, reference_cases
from gatesynth.engine.requests import GateRequest
from gatesynth.engine.results import Landscape
from gatesynth.model.bounds import ARGUMENTS, lower_bound, proof

synthesize = partial(gatesynth.synthesize, cache=False)
landscape = partial(gatesynth.landscape, method="geodesic", cache=False)


def _proven(name: str, best: float, **options: Any) -> Row:
    request = GateRequest.parse(name, **options)
    bound, argument = proof(request.system, request.special_target, request.phase)
    return {
        "bound": float(bound),
        "best known": best,
        "proven, %": round(100 * bound / best),
        "by": ARGUMENTS[argument],
    }


def named_gates() -> list[Row]:
    """Beside the cost of the best pulse found."""
    names = ("CNOT", "CZ", "SWAP", "ISWAP", "QFT")
    cases: list[tuple[str, str, dict[str, Any]]] = [("default", name, {}) for name in names]
    cases += [
        ("XX+YY at weight 100", "CNOT", {"controls": "XI,YI,IX,IY,XX+YY", "r": "1/100"}),
        ("default, up to one-qubit gates", "CNOT", {"up_to": "local"}),
        ("chain", "TOFFOLI", {}),
    ]
    rows: list[Row] = []
    for system, name, options in cases:
        best = gatesynth.synthesize(name, **options).cost
        rows.append({"system": system, "gate": name, **_proven(name, best, **options)})
    return rows


def speed_limits() -> list[Row]:
    """Beside an independent solver's least times, and its bounds from the cuts alone."""
    rows: list[Row] = []
    for case in reference_cases("least_time"):
        device = {name: case[name] for name in ("drift", "controls", "limits")}
        row = {"drift": case["drift"], "limits": case["limits"], "gate": case["name"]}
        row["cuts alone"] = case["cut_bound"]
        rows.append(row | _proven(case["name"], case["time"], method="time", **device))
    return rows


def shares() -> list[Row]:
    """The median of bound / cost, and the CPU time of the bounds as a share of the whole solve."""
    synthesize("CNOT")
    rows: list[Row] = []
    for r in ("1/1.3", "1/3"):
        gates = [unitary_group.rvs(4, random_state=2000 + seed) for seed in range(30)]
        rows.append(
            _shares(f"30 random gates, r = {r}", [partial(synthesize, g, r=r) for g in gates])
        )
        rows.append(_shares(f"the default slice, r = {r}", [partial(landscape, r=r)]))
    gates = [unitary_group.rvs(2, random_state=seed) for seed in range(30)]
    rows.append(_shares("30 random one-qubit gates", [partial(synthesize, g) for g in gates]))
    rows.append(_shares("Toffoli", [partial(synthesize, "TOFFOLI")]))
    small = partial(landscape, preset="chain", resolution=11)
    return [*rows, _shares("the chain's slice, 11 × 11", [small])]


def _shares(name: str, solves: list[Callable[[], Any]]) -> Row:
    whole = on_bounds = 0.0
    ratios: list[float] = []
    for solve in solves:
        start = time.process_time()
        result = solve()
        middle, request = time.process_time(), result.request
        # A stack of gates is worked out anew, where a single one would be remembered.
        if isinstance(result, Landscape):
            gates = request.plane.grid(request.resolution)
        else:
            gates = request.special_target[None]
        bounds = lower_bound(request.system, gates, request.phase).ravel()
        whole, on_bounds = whole + middle - start, on_bounds + time.process_time() - middle
        costs = np.ravel(result.cost)
        ratios += list(bounds[costs > 0] / costs[costs > 0])
    return {
        "cases": name,
        "median proven, %": round(100 * float(np.median(ratios)), 1),
        "CPU seconds a solve": whole / len(solves),
        "of that on bounds, %": round(100 * on_bounds / whole, 1),
    }
