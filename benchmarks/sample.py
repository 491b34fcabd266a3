"""Samples of random gates: default settings, no cache, kernels already compiled."""

import tracemalloc
from functools import partial

import numpy as np

import gatesynth
from benchmarks.measuring import Row, timed
from gatesynth.engine import archive
from gatesynth.model.weyl import weyl_coordinates
from gatesynth.runtime.threads import limited_threads

sample = partial(gatesynth.sample, cache=False)


def against_grape() -> list[Row]:
    """200 geodesics beside 50 GRAPE runs on the first of the same gates."""
    from benchmarks import grape

    sample(samples=1, seed=9)
    seconds, result = timed(sample, samples=200)
    system = result.request.system
    # GRAPE's matrices are tiny, and it is fastest with BLAS on one thread.
    with limited_threads(1):
        runs = [timed(grape.grape_cost, system, gate, 0)[0] for gate in result.targets[:50]]
    return [
        {"work": "50 GRAPE runs", "seconds": sum(runs)},
        {"work": "200 geodesics", "seconds": seconds, "GRAPE runs": seconds / np.mean(runs)},
    ]


def against_separate_searches() -> list[Row]:
    """The same gates by `synthesize`, one at a time."""
    sample(samples=1, seed=9)
    rows: list[Row] = []
    for count, options in ((200, {"seed": 1}), (40, {"r": "1/3"}), (24, {"r": "1/10"})):
        together, result = timed(sample, samples=count, **options)
        search = partial(gatesynth.synthesize, cache=False, **options)
        alone = [search(target) for target in result.targets]
        costs, apart = np.array([each.cost for each in alone]), sum(each.seconds for each in alone)
        excess = 100 * (result.costs / costs - 1)
        rows.append(
            {
                "r": result.request.options()["r"],
                "gates": count,
                "mean is higher by, %": 100 * (result.mean / costs.mean() - 1),
                "gates over 0.5% higher": int((excess > 0.5).sum()),
                "worst, %": excess.max(),
                "times as fast": apart / together,
            }
        )
    return rows


def exact_means() -> list[Row]:
    """Samples of 400 gates, where the mean over all gates is known."""
    cases = {
        "one qubit; X, Y, Z": ({"controls": "X,Y,Z"}, np.pi / 4 + 1 / np.pi),
        "CNOT": ({"gates": "cnot", "tolerance": 1e-6}, 3.0),
        "B": ({"gates": "b", "tolerance": 1e-6}, 2.0),
        "√iSWAP": ({"gates": "sqrt_iswap", "tolerance": 1e-6}, 2.21),
    }
    rows: list[Row] = []
    for name, (options, exact) in cases.items():
        result = sample(samples=400, **options)
        found = {"mean": result.mean, "standard error": result.standard_error}
        rows.append({"system": name, **found, "exact": exact, "seconds": result.seconds})
    return rows


def devices() -> list[Row]:
    """Times at 100 times the usual drives, beside each gate's limit for ever stronger ones."""
    rows: list[Row] = []
    for preset, exact in (("ising", 3 * np.pi / 8), ("exchange-pair", 0.671)):
        result = sample(samples=12, preset=preset, strength=100)
        c = np.abs(weyl_coordinates(result.targets))
        limit = c.sum(axis=1) if preset == "ising" else np.maximum(c[:, 0], c.sum(axis=1) / 2)
        found = {"mean": result.mean, "standard error": result.standard_error, "exact": exact}
        excess = {"above these gates' limits, %": 100 * (result.mean / limit.mean() - 1)}
        rows.append({"device": preset, **found, **excess, "seconds": result.seconds})
    return rows


def memory() -> list[Row]:
    """The most that Python and NumPy hold while geodesics are solved and then written."""
    sample(samples=1)
    rows: list[Row] = []
    for count in (100, 300, 900):
        tracemalloc.start()
        size = len(archive.to_npz(sample(samples=count)))
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        rows.append({"gates": count, "peak MB": peak / 1e6, "file MB": size / 1e6})
    return rows
