"""Write tests/data/released from the gatesynth on the path, which must be release 2e0bee7.

Run it from a checkout of that commit: PYTHONPATH=. python <this file>
"""

import json
import os
from pathlib import Path

import gatesynth

FOLDER = Path(__file__).parents[1] / "data" / "released"
PRESETS = ("paper", "paper-xz", "one-qubit", "exchange", "drift", "chain")
GATES = ("X", "Y", "H", "T", "CNOT", "CZ", "SWAP", "ISWAP", "SQRT_SWAP", "QFT")
TINY = {"steps": 2, "resolution": 3}
# Between them, these set every option that goes into an entry's name.
CACHED = [
    ("landscape", TINY),
    ("landscape", TINY | {"preset": "drift", "r": "1/3", "tau": 0.3, "epsilon": 0.5}),
    ("landscape", TINY | {"preset": "exchange", "pruning": "lp", "cap": [5, 9]}),
    ("landscape", TINY | {"pruning": "none", "phase": "free", "x": "XI", "y": "ZZ", "extent": 1}),
    ("landscape", TINY | {"preset": "chain", "cap": 20, "effort": 2, "seed": 7}),
    ("landscape", {"preset": "one-qubit", "method": "geodesic", "resolution": 3, "seed": 1}),
    ("synthesize", {"target": "exp(-i*0.5*XX)", "r": 0.25}),
    ("synthesize", {"target": "ry(1)", "controls": "X,Y", "weights": "1,2:3", "phase": "exact"}),
    ("synthesize", {"target": "H", "method": "maxplus", "steps": 5}),
    ("reach", {"target": "rxx(0.8)", "time": 1}),
    ("reach", {"target": "rxx(0.8)", "time": 1, "method": "maxplus", "tolerance": 0.05}),
]
SEEDED = [
    {"steps": 8, "extent": 0.8, "resolution": 5, "r": "1/3", "seed": 3},
    {"preset": "one-qubit", "steps": 12, "resolution": 5, "seed": 1},
]


def cached(function, options):
    before = set(FOLDER.glob("cache/*.npz"))
    result = getattr(gatesynth, function)(**options).to_dict()
    (entry,) = set(FOLDER.glob("cache/*.npz")) - before
    kept = {key: result[key] for key in ("seconds", "cost", "answer", "word") if key in result}
    return {"function": function, "options": options, "entry": entry.stem, "result": kept}


def landscape(options, stride):
    cost = gatesynth.landscape(**options).cost
    return {
        "options": options,
        "stride": stride,
        "cost": cost[::stride, ::stride].round(6).tolist(),
    }


def gate(target):
    pulse, word = gatesynth.synthesize(target), gatesynth.synthesize(target, method="maxplus")
    return {"target": target, "cost": pulse.cost, "bound": pulse.lower_bound, "value": word.value}


def write(name, cases):
    lines = ",\n".join(map(json.dumps, cases))
    (FOLDER / f"{name}.json").write_text(f'{{"cases": [\n{lines}\n]}}\n')


def main():
    os.environ["GATESYNTH_CACHE"] = str(FOLDER / "cache")
    for entry in FOLDER.glob("cache/*.npz"):
        entry.unlink()
    write("cached", [cached(function, options) for function, options in CACHED])
    write("seeded", [landscape(options | {"cache": False}, stride=1) for options in SEEDED])
    write("gates", map(gate, GATES))
    shipped = [
        {"preset": preset, "method": method, "r": "1/3"}
        for preset in PRESETS
        for method in ("maxplus", "geodesic")
    ]
    write("landscapes", [landscape(options, stride=8) for options in shipped])


if __name__ == "__main__":
    main()
