"""Write tests/data/released-2 from the gatesynth on the path, which must be release c05af56.

Run it from a checkout of that commit: PYTHONPATH=. python <this file>
"""

import contextlib
import inspect
import io
import json
import os
import re
import tempfile
from pathlib import Path

import gatesynth
from gatesynth.cli.parser import parse

FOLDER = Path(__file__).parents[2] / "data" / "released-2"
FUNCTIONS = ("landscape", "synthesize", "reach", "sweep", "load", "read_gate", "lie_closure")
COMMANDS = ("app", "landscape", "synthesize", "reach", "sweep", "closure")
COMMANDS += ("cache list", "cache build")
QUBIT = {"drift": "Z", "limits": "X<=0.5"}
SMALL = {"resolution": 3, "extent": 0.5}
# Between them, these set every option that this release added to an entry's name.
CACHED = [
    ("landscape", {"steps": 2, "resolution": 3, "through": "CNOT", "x_range": "0,0.2"}),
    ("landscape", {"preset": "nielsen-1", "resolution": 3, "y_range": [-0.1, 0.3]}),
    ("landscape", SMALL | {"preset": "one-qubit", "method": "geodesic", "up_to": "z"}),
    ("landscape", SMALL | {"preset": "one-qubit", "method": "count", "tolerance": 0.2}),
    ("landscape", SMALL | {"method": "count", "gates": "sqrt_iswap", "y": "log(SWAP)"}),
    ("landscape", SMALL | {"preset": "driven-qubit", "strength": 2}),
    ("synthesize", {"target": "rz(0.3)", "method": "count", "tolerance": 0.05}),
    ("synthesize", {"target": "rx(1)", "method": "count", "gates": "H=1,T=2"}),
    ("synthesize", {"target": "ry(1)", "up_to": "z"}),
    ("synthesize", {"target": "rxx(1)", "up_to": "local", "weights": "2-body=3"}),
    ("synthesize", {"target": "ry(1)", "controls": "all:1", "weights": "Z=1/r", "r": 0.5}),
    ("synthesize", QUBIT | {"target": "ry(1)", "strength": 2, "seed": 3, "effort": 2}),
    ("synthesize", {"target": "ry(1)", "drift": "Z", "limits": "0<=X<=1", "up_to": "z"}),
    ("synthesize", {"target": "H", "limits": {"X,Y": 2}, "phase": "free"}),
    ("reach", QUBIT | {"target": "rx(1)", "time": 6}),
]
SEEDED = [
    QUBIT | {"target": "H", "seed": 1},
    QUBIT | {"target": "X", "up_to": "z", "seed": 2},
    {"target": "ry(1)", "r": 0.5, "seed": 1},
    {"target": "H", "up_to": "z", "seed": 1},
    {"target": "rz(0.3)", "method": "count", "tolerance": 0.01},
]
PRESETS = ["three-body", "nielsen-1", "nielsen-2", "nielsen", "rydberg"]
DEVICES = ["driven-qubit", "ising", "exchange-pair", "cross-resonance"]
GATES = ("X", "H", "T", "CNOT", "CZ", "SWAP", "ISWAP", "QFT", "TOFFOLI", "ZI")


class NotShipped(Exception):
    pass


def shipped(function, candidates):
    """Those of the candidates that the release answers without solving, with their results."""

    def stop(update):
        if update.fraction < 1:
            raise NotShipped

    for options in candidates:
        with contextlib.suppress(NotShipped, gatesynth.InputError):
            if (result := function(**options, progress=stop)).from_cache:
                yield options, result


def cached(function, options):
    before = set(FOLDER.glob("cache/*.npz"))
    result = getattr(gatesynth, function)(**options).to_dict()
    (entry,) = set(FOLDER.glob("cache/*.npz")) - before
    kept = ("seconds", "cost", "answer", "word", "durations", "before", "after")
    kept = {key: result[key] for key in kept if key in result}
    return {"function": function, "options": options, "entry": entry.stem, "result": kept}


def gate(options, result):
    return {"options": options, "cost": result.cost, "bound": result.lower_bound}


def landscape(options, result):
    stride = (len(result.x) - 1) // 4
    cost = result.cost[::stride, ::stride].round(6).tolist()
    return {"options": options, "stride": stride, "cost": cost, "layers": list(result.layers)}


def arguments(function):
    parameters = inspect.signature(getattr(gatesynth, function)).parameters.values()
    named = [each for each in parameters if each.kind is not each.VAR_KEYWORD]
    return {
        "function": function,
        "positional": [each.name for each in named if each.kind is not each.KEYWORD_ONLY],
        "defaults": {each.name: each.default for each in named if each.default is not each.empty},
    }


def flags(command):
    with contextlib.redirect_stdout(io.StringIO()) as text, contextlib.suppress(SystemExit):
        parse([*command.split(), "--help"])
    return {
        "command": command,
        "flags": sorted(set(re.findall(r"--[a-z][\w-]*\w|--[a-z]\b", text.getvalue()))),
    }


def write(name, cases):
    lines = ",\n".join(map(json.dumps, cases))
    (FOLDER / f"{name}.json").write_text(f'{{"cases": [\n{lines}\n]}}\n')


def main():
    FOLDER.mkdir(exist_ok=True)
    os.environ["COLUMNS"] = "1000"
    write("arguments", map(arguments, FUNCTIONS))
    write("flags", map(flags, COMMANDS))

    with tempfile.TemporaryDirectory() as os.environ["GATESYNTH_CACHE"]:
        maps = [{"preset": preset} for preset in PRESETS + DEVICES]
        maps += [{"method": "count"}, {"method": "count", "preset": "one-qubit"}]
        write("landscapes", [landscape(*each) for each in shipped(gatesynth.landscape, maps)])
        systems = [{"preset": preset} for preset in [*DEVICES, "rydberg"]]
        systems += [{"method": "count"}, {"up_to": "z"}, {"up_to": "local"}]
        gates = [system | {"target": target} for system in systems for target in GATES]
        write("gates", [gate(*each) for each in shipped(gatesynth.synthesize, gates)])
    write("seeded", [gate(each, gatesynth.synthesize(**each, cache=False)) for each in SEEDED])

    os.environ["GATESYNTH_CACHE"] = str(FOLDER / "cache")
    for entry in FOLDER.glob("cache/*.npz"):
        entry.unlink()
    write("cached", [cached(function, options) for function, options in CACHED])


if __name__ == "__main__":
    main()
