"""A result as a document, and that as JSON or .npz."""

import json
import math
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

import numpy as np

from gatesynth import limits
from gatesynth.engine.requests import Request, SampleRequest, sample_gate
from gatesynth.engine.results import (
    Anchor,
    AnyResult,
    Count,
    Landscape,
    Reach,
    Result,
    Sample,
    Synthesis,
)
from gatesynth.errors import InputError
from gatesynth.methods.circuits import Circuit
from gatesynth.methods.options import CONTROLS, NEVER_IGNORED
from gatesynth.model.arrays import Array
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem
from gatesynth.reading.gates import Gate
from gatesynth.reading.npy import write_npz

FORMAT = "gatesynth-result"
# A file has the first version that can hold it, so that older programs open all that they can.
FORMAT_VERSION = 4
_FOR_DEVICES_AND_FREE_GATES = 3
_FOR_SAMPLES = 4
_NPY_HEADER = 128  # bytes

# What is stored of one gate's result, by the first of these classes that it has.
_FACTS = {
    Count: "cost lower_bound more_than error optimal word circuit cheaper",
    Synthesis: "cost lower_bound error optimal starts hits word penalty value gap argument settled",
    Reach: "answer reason lower_bound upper_bound error word nearest",
}

# Nested dictionaries whose leaves are JSON values, arrays or circuits.
Document = dict[str, Any]


def to_plain(result: Result) -> Document:
    """The result in JSON's types, with null for NaN and infinity."""
    return plain(_document(result))


def to_json(result: Result) -> str:
    return json.dumps(to_plain(result), allow_nan=False)


def to_npz(result: Result) -> bytes:
    """Arrays under their paths, such as "layers/penalty", and all else as JSON in "metadata"."""
    arrays: dict[str, Array] = {}
    metadata = json.dumps(plain(_without_arrays(_document(result), arrays)), allow_nan=False)
    arrays = {"metadata": np.frombuffer(metadata.encode(), np.uint8), **arrays}
    check_size(sum(_NPY_HEADER + array.nbytes for array in arrays.values()))
    return write_npz(arrays)


def check_size(size: int) -> None:
    """Refuse to store so many bytes, before packing, if they could not be read again."""
    if size > limits.MAX_RESULT_BYTES:
        raise InputError(
            f"The result takes {size:,} bytes, and a file of more than {limits.MAX_RESULT_BYTES:,} "
            "would not open again; ask for fewer gates or points, or write a more compact format "
            "(.npz is smaller than .json, and .csv has only the costs)."
        )


def _document(result: Result) -> Document:
    assert isinstance(result, AnyResult)
    head = {
        "format": FORMAT,
        "format_version": _version(result.request),
        "kind": result.request.KIND,
        "request": result.request.stored_options(),
        "seconds": result.seconds,
        "notes": list(result.notes),
    }
    if isinstance(result, Anchor):
        cures = [asdict(cure) for cure in result.cures]
        return head | {"sheet": result.sheet.to_arrays(), "cures": cures}
    if isinstance(result, Landscape):
        grid = {"x": result.x, "y": result.y, "cost": result.cost, "layers": dict(result.layers)}
        return head | grid | {"solution": result.solution.to_arrays()}
    if isinstance(result, Sample):
        return head | _sample(result)
    target = {"target": _stored_gate(result.request.target)}
    if CONTROLS in result.request.solver.ignores:  # Without controls there is no pulse to replay.
        return head | _answer(result) | target
    pulse = {name: getattr(result.pulse, name, None) for name in ("durations", "amplitudes")}
    return head | _answer(result) | _system(result.request.system) | pulse | target


def _named(result: Result, names: str) -> Document:
    return {name: getattr(result, name) for name in names.split()}


def _answer(result: Synthesis | Reach) -> Document:
    """All that is said of one gate, except for the gate itself and its pulse's segments."""
    names = next(names for kind, names in _FACTS.items() if isinstance(result, kind))
    return _named(result, names) | _free_gates(result.pulse)


def _sample(result: Sample) -> Document:
    """The pulses stand one after another, so that they make two arrays."""
    own = _named(result, "mean standard_error standard_deviation mean_lower_bound hardest")
    own |= _named(result, "unreachable unsolved costs lower_bounds")
    own["targets"] = [_stored_gate(sample_gate(*each)) for each in enumerate(result.targets)]
    own["answers"] = [each and _answer(each) for each in result.answers]
    pulses = [each and each.pulse for each in result.answers]
    if not (known := [pulse for pulse in pulses if pulse]):
        return own
    own["segments"] = np.array([len(pulse.durations) if pulse else 0 for pulse in pulses])
    own["durations"] = np.concatenate([pulse.durations for pulse in known])
    own["amplitudes"] = np.concatenate([pulse.amplitudes for pulse in known])
    return own | _system(result.request.system)


def _version(request: Request) -> int:
    if isinstance(request, SampleRequest):
        return _FOR_SAMPLES
    is_special = any(request.settings[option.name] for option in NEVER_IGNORED)
    return max(request.solver.first_format(request), _FOR_DEVICES_AND_FREE_GATES * is_special)


def _system(system: ControlSystem) -> Document:
    """For other programs, to replay the pulse. This one reads the request."""
    controls = {"controls": list(system.names), "weights": system.weights}
    if not system.limits:
        return controls
    bounds = [
        {"controls": [system.names[k] for k in each.controls], "low": each.low, "high": each.high}
        for each in system.limits
    ]
    return controls | {"drift": system.drift and str(system.drift), "limits": bounds}


def _free_gates(pulse: Pulse | None) -> Document:
    if pulse is None or pulse.before is None or pulse.after is None:
        return {}
    return {"before": _parts(pulse.before), "after": _parts(pulse.after)}


def _parts(matrix: Array) -> Document:
    return {"real": matrix.real, "imag": matrix.imag}


def _stored_gate(gate: Gate) -> Document:
    return {"label": gate.label, "qubit_order": "big", **_parts(gate.matrix)}


def plain(value: Any) -> Any:
    if isinstance(value, Circuit):
        return [plain(vars(moment)) for moment in value.moments]
    if isinstance(value, Mapping):
        return {name: plain(item) for name, item in value.items()}
    if isinstance(value, np.ndarray):
        return value.tolist() if np.isfinite(value).all() else plain(value.tolist())
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, np.generic):
        value = value.item()
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _without_arrays(document: Document, arrays: dict[str, Array], path: str = "") -> Document:
    """The document less its arrays, which go into `arrays` under their paths."""
    rest = {}
    for name, value in document.items():
        if isinstance(value, np.ndarray):
            arrays[path + name] = value
        elif isinstance(value, dict):
            rest[name] = _without_arrays(value, arrays, f"{path}{name}/")
        else:
            rest[name] = value
    return rest
