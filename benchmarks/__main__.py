"""Run the benchmarks that are named, or all, and print each as a Markdown table."""

import argparse
import os
import platform
import tempfile
import warnings
from importlib import import_module

from gatesynth import GatesynthWarning
from gatesynth.runtime.threads import core_count

BENCHMARKS = (
    "geodesic.against_grape",
    "geodesic.against_other_methods",
    "geodesic.reliability",
    "geodesic.references",
    "geodesic.nielsen",
    "geodesic.properties",
    "spread.over_seeds",
    "sample.against_grape",
    "sample.against_separate_searches",
    "sample.exact_means",
    "sample.devices",
    "sample.memory",
    "bounds.named_gates",
    "bounds.speed_limits",
    "bounds.shares",
    "least_time.references",
    "least_time.against_grape",
    "least_time.three_qubits",
    "least_time.landscapes",
    "least_time.planted_pulses",
    "least_time.more_freedom",
    "count.whole_map",
    "count.one_gate",
    "count.against_gridsynth",
    "count.two_qubit_maps",
    "count.against_gulps",
    "maxplus.evaluation",
    "maxplus.landscape",
    "maxplus.scaling",
    "maxplus.other_rules_and_sizes",
    "blend.directions",
    "blend.aims",
    "blend.rungs",
    "blend.rates",
    "live_accuracy.between_points",
    "live_accuracy.between_anchors",
    "processes.sweep",
    "processes.start_up",
    "first_answer.after_installing",
    "live.frames",
    "browser.redraw",
    "browser.crowd",
    "site.building",
    "site.first_lesson",
)


def table(rows: list[dict[str, str | float]]) -> str:
    columns = list(dict.fromkeys(name for row in rows for name in row))
    cells = [[row.get(name, "") for name in columns] for row in rows]
    lines = [columns, ["---"] * len(columns), *([_shown(cell) for cell in row] for row in cells)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _shown(cell: str | float) -> str:
    return f"{cell:.4g}" if isinstance(cell, float) else str(cell)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"The start of any of: {', '.join(BENCHMARKS)}.")
    starts = tuple(parser.parse_args().names) or ("",)
    if not (chosen := [name for name in BENCHMARKS if name.startswith(starts)]):
        parser.error("no benchmark has such a name")
    warnings.simplefilter("ignore", GatesynthWarning)
    print(f"{core_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for name in chosen:
        module, function = name.split(".")
        with tempfile.TemporaryDirectory() as cache:
            os.environ["GATESYNTH_CACHE"] = cache
            rows = getattr(import_module(f"benchmarks.{module}"), function)()
        print(f"\n## {name}\n\n{table(rows)}", flush=True)


if __name__ == "__main__":
    main()
