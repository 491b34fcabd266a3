"""How much a three-qubit cost depends on the seed. Alone: python -m benchmarks.spread --help."""

import argparse
import time
import warnings
from collections.abc import Sequence

import numpy as np
from scipy.stats import unitary_group

import gatesynth
from benchmarks.measuring import Row

GATES = ("TOFFOLI", "cswap", "qft(3)", "random-0", "random-1")
SEEDS = 8


def over_seeds(gates: Sequence[str] = GATES, seeds: int = SEEDS, effort: int = 1) -> list[Row]:
    """Each gate on the chain, beside the best of its own seeds. "random-n" is Haar-random."""
    gatesynth.synthesize("CNOT", cache=False)
    return [_row(name, seeds, effort) for name in gates]


def _row(name: str, seeds: int, effort: int) -> Row:
    number = name.removeprefix("random-")
    gate = unitary_group.rvs(8, random_state=int(number)) if number.isdigit() else name
    start = time.process_time()
    results = [
        gatesynth.synthesize(gate, seed=seed, effort=effort, cache=False) for seed in range(seeds)
    ]
    costs = np.array([result.cost for result in results])
    excess = 100 * (costs / costs.min() - 1)
    return {
        "gate": name,
        "by seed": " ".join(f"{cost:.3f}" for cost in costs),
        "within 1%": f"{np.count_nonzero(excess <= 1)} of {seeds}",
        "mean excess, %": round(excess.mean(), 2),
        "worst, %": round(excess.max(), 2),
        "settled": sum(bool(result.settled) for result in results),
        "seconds": float(np.mean([result.seconds for result in results])),
        "CPU seconds": (time.process_time() - start) / seeds,
    }


def main() -> None:
    from benchmarks.__main__ import table

    parser = argparse.ArgumentParser(prog="python -m benchmarks.spread", description=__doc__)
    parser.add_argument("gates", nargs="*", default=GATES, help=f"Default: {' '.join(GATES)}.")
    parser.add_argument("--seeds", type=int, default=SEEDS, help="How many, counting from 0.")
    parser.add_argument("--effort", type=int, default=1)
    given = parser.parse_args()
    if given.seeds < 1:
        parser.error("--seeds must be at least 1")
    warnings.simplefilter("ignore", gatesynth.GatesynthWarning)
    print(table(over_seeds(given.gates, given.seeds, given.effort)))


if __name__ == "__main__":
    main()
