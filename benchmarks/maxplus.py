"""The max-plus solver's benchmarks. Each function measures one table, side by side in one run."""

import multiprocessing
import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks import plain_maxplus
from benchmarks.measuring import Row, reference_cases, timed
from gatesynth.engine.presets import chain
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.methods.maxplus.basis import Basis
from gatesynth.methods.maxplus.envelope import features
from gatesynth.methods.maxplus.lattice import LETTER
from gatesynth.methods.maxplus.options import problem_of
from gatesynth.methods.maxplus.problem import Problem
from gatesynth.methods.maxplus.solve import solve
from gatesynth.model.arrays import Array
from gatesynth.model.pauli import PauliSum
from gatesynth.model.slices import Slice
from gatesynth.runtime.progress import Update


def _chain(
    qubits: int = 2, r: str | None = None, steps: int | None = None, **changes: Any
) -> Problem:
    """The default problem on a chain of qubits."""
    request = LandscapeRequest.parse(**chain(qubits), r=r, steps=steps)
    return replace(problem_of(request, request.plane), **changes)


def _plane(problem: Problem) -> Slice:
    assert isinstance(problem.focus, Slice)
    return problem.focus


def _evaluation_job(points: int, words: int) -> tuple[Basis, Array]:
    """Random words of 20 steps, and a square of about so many points on a generic slice."""
    lattice = _chain().lattice
    moves = np.random.default_rng(0).choice(lattice.letters[1:], (words, lattice.steps))
    x = PauliSum.of({"XX": 1.0, "ZI": 0.7, "IY": 0.4, "YZ": 0.3})
    y = PauliSum.of({"YY": 1.0, "IX": 0.6, "ZX": 0.5, "XI": 0.2})
    basis = Basis(lattice, moves.astype(LETTER), ())
    basis.evaluate(np.eye(4))  # The products are made once, and are no part of an evaluation.
    return basis, Slice(x, y, np.pi / 2).grid(round(points**0.5))


def evaluation() -> list[Row]:
    """V at 201 × 201 points by 10,000 words, beside the float32 product at its best block size."""
    basis, gates = _evaluation_job(201**2, 10_000)
    points = features(gates).reshape(-1, 32)
    rows, columns = points.astype(np.float32), features(basis.products).T.astype(np.float32)

    def product(block: int) -> None:
        out = np.empty((block, len(basis)), np.float32)
        for start in range(0, len(rows), block):
            part = rows[start : start + block]
            np.matmul(part, columns, out=out[: len(part)])

    ours, theirs = [], []
    for _ in range(5):
        theirs += [timed(product, block)[0] for block in (64, 256, 1024)]
        time.sleep(0.3)  # BLAS's idle threads spin for a while, and would take our cores.
        ours.append(timed(basis.evaluate, gates)[0])
    return [
        {
            "work": "V at 201 × 201 points by 10,000 words",
            "seconds": min(ours),
            "float32 product seconds": min(theirs),
            "ratio": min(ours) / min(theirs),
        }
    ]


def _excess(case: dict[str, Any], evaluate: Callable[[Array], Array]) -> Array:
    """How far V lies above the best known values; where it is lower, that counts as 0."""
    axis = np.arange(11) * np.pi / 20
    gates = _plane(_chain()).gate(axis[None], axis[:, None]).reshape(-1, 4, 4)
    return np.maximum(evaluate(gates) - np.ravel(case["cost"]), 0)


def _beside_plain(case: dict[str, Any]) -> Row:
    problem = _chain(r=case["r"])
    pictures = []

    def watch(update: Update) -> None:
        if update.partial is not None:
            pictures.append(time.perf_counter())

    start = time.perf_counter()
    seconds, basis = timed(solve, problem, watch)
    plain_seconds, (costs, products) = timed(
        plain_maxplus.solve_plainly, problem.lattice, problem.focus
    )
    excess = _excess(case, lambda gates: basis.evaluate(gates).value)
    plain_excess = _excess(
        case, lambda gates: plain_maxplus.envelope(gates, costs, products, 0.2)[0]
    )
    return {
        "r": case["r"],
        "seconds": seconds,
        "first picture seconds": pictures[0] - start,
        "plain seconds": plain_seconds,
        "speed-up": plain_seconds / seconds,
        "mean excess": excess.mean(),
        "worst excess": excess.max(),
        "plain mean excess": plain_excess.mean(),
        "plain worst excess": plain_excess.max(),
    }


def landscape() -> list[Row]:
    """The paper's landscape with no cached result and loaded kernels, beside five plain sweeps."""
    solve(_chain(steps=2, caps=(4,)))
    return [_beside_plain(case) for case in reference_cases("maxplus")]


def _peak_megabytes() -> float:
    # Not getrusage, which on Linux starts from the peak of the process that spawned this one.
    status = Path("/proc/self/status")
    if not status.exists():
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6  # macOS counts bytes.
    return int(status.read_text("utf-8").split("VmHWM:")[1].split()[0]) * 1024 / 1e6


def measure_solve(problem: Problem) -> Row:
    small = replace(problem.lattice, steps=2)
    solve(replace(problem, lattice=small, caps=(4,), effort=1))
    seconds, basis = timed(solve, problem)
    peak = _peak_megabytes()
    found = basis.evaluate(_plane(problem).grid(41))
    return {
        "seconds": seconds,
        "peak MB": peak,
        "words": len(basis),
        "mean V": found.value.mean(),
        "penalty share": found.penalty.sum() / found.value.sum(),
    }


def _measure_evaluation(points: int, words: int) -> Row:
    basis, gates = _evaluation_job(points, words)
    seconds = min(timed(basis.evaluate, gates)[0] for _ in range(3))
    return {"seconds": seconds, "peak MB": _peak_megabytes()}


def in_fresh_process(measure: Callable[..., Row], *arguments: Any) -> Any:
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        return pool.submit(measure, *arguments).result()


def scaling() -> list[Row]:
    """Time and the whole process's peak memory, for a job and for ten times that job."""
    jobs: dict[str, tuple[Any, ...]] = {
        "focused, cap 40 to 400": (measure_solve, [_chain(caps=(40,))], [_chain(caps=(400,))]),
        "focused, cap 4,000 to 40,000": (measure_solve, [_chain()], [_chain(caps=(40_000,))]),
        "focused, 20 to 200 steps": (measure_solve, [_chain()], [_chain(steps=200)]),
        "lp at 8 steps, cap 20 to 200": (
            measure_solve,
            *([_chain(steps=8, pruning="lp", caps=(cap,))] for cap in (20, 200)),
        ),
        "V, 16,000 to 160,000 points": (_measure_evaluation, [16_000, 10_000], [160_000, 10_000]),
        "V, 10,000 to 100,000 words": (_measure_evaluation, [16_000, 10_000], [16_000, 100_000]),
    }
    rows: list[Row] = []
    for name, (measure, *sizes) in jobs.items():
        small, large = (in_fresh_process(measure, *arguments) for arguments in sizes)
        row: Row = {"job": name}
        for key, growth in (("seconds", "time ratio"), ("peak MB", "memory ratio")):
            row |= {key: small[key], f"{key} at ten times": large[key]}
            row[growth] = large[key] / small[key]
        rows.append(row)
    return rows


def other_rules_and_sizes() -> list[Row]:
    """`lp` and `none` beside `focused`, and chains of 3 and 4 qubits, on a 41 × 41 grid."""
    problems = {
        "focused": _chain(),
        "focused, cap 100": _chain(caps=(100,)),
        "lp, cap 100": _chain(pruning="lp"),
        "none, 7 steps": _chain(pruning="none", steps=7),
        "focused, 3 qubits": _chain(3),
        "focused, 4 qubits": _chain(4),
    }
    return [
        {"solve": name, **in_fresh_process(measure_solve, problem)}
        for name, problem in problems.items()
    ]
