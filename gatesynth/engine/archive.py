"""The stored form of a result, shared by .json, .npz and the cache. See docs/files.md."""

import json
import math
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

import numpy as np

from gatesynth import limits
from gatesynth.engine.requests import (
    AnchorRequest,
    GateRequest,
    LandscapeRequest,
    ReachRequest,
    Request,
)
from gatesynth.engine.results import Anchor, AnyResult, Count, Landscape, Reach, Result, Synthesis
from gatesynth.errors import InputError, quoted
from gatesynth.methods.circuits import REPLAY, Circuit, Moment
from gatesynth.methods.gap import gap
from gatesynth.methods.interface import Cure
from gatesynth.methods.questions import Circuits
from gatesynth.methods.sheets import Sheet
from gatesynth.methods.stairs import StairSheet
from gatesynth.model.arrays import Array
from gatesynth.model.device import Device
from gatesynth.model.pulse import Pulse
from gatesynth.model.system import ControlSystem
from gatesynth.reading import values
from gatesynth.reading.gates import Gate, read_gate
from gatesynth.reading.npy import ZIP_MAGIC, read_npz, write_npz

FORMAT = "gatesynth-result"
# A file has the first version that can hold it, so that older programs open all that they can.
FORMAT_VERSION = 3
_FOR_PULSES, _FOR_CIRCUITS, _FOR_DEVICES_AND_FREE_GATES = 1, 2, 3

# Nested dictionaries whose leaves are JSON values or arrays.
Document = dict[str, Any]


def to_plain(result: Result) -> Document:
    """The result in JSON's types, with null for NaN and infinity."""
    return _plain(_document(result))


def to_json(result: Result) -> str:
    return json.dumps(to_plain(result), allow_nan=False)


def to_npz(result: Result) -> bytes:
    """Arrays under their paths, such as "layers/penalty", and all else as JSON in "metadata"."""
    arrays: dict[str, Array] = {}
    metadata = json.dumps(_plain(_without_arrays(_document(result), arrays)), allow_nan=False)
    return write_npz({"metadata": np.frombuffer(metadata.encode(), np.uint8), **arrays})


def from_bytes(data: bytes) -> AnyResult:
    """The result that `to_json` or `to_npz` wrote. Anything else raises InputError."""
    result = _opened(data)
    if isinstance(result, list):
        raise InputError(f"The file holds a sweep of {len(result)} results; save one of them.")
    return result


def from_saved(data: bytes) -> Any:
    """What a user saved: as `from_bytes`, but the JSON of a sweep gives its list of results."""
    saved = _opened(data)
    if any(isinstance(each, Anchor) for each in (saved if isinstance(saved, list) else [saved])):
        raise InputError("The file is a part of the live map's cache; open a saved result.")
    return saved


def _opened(data: bytes) -> Any:
    if len(data) > limits.MAX_RESULT_BYTES:
        raise InputError(f"The file is larger than the {limits.MAX_RESULT_BYTES:,} bytes allowed.")
    try:
        document = _unpack(data) if data.startswith(ZIP_MAGIC) else json.loads(data)
        if isinstance(document, list) and document:
            return [_result(item) for item in document]
        return _result(document)
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError):
        raise InputError(
            "The file is damaged, or is no saved result; open a .npz or .json that gatesynth wrote."
        ) from None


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
        return head | grid | {"solution": result.request.solver.to_arrays(result.solution)}
    if isinstance(result, Count):
        names = "cost lower_bound more_than error optimal word"
        own = {name: getattr(result, name) for name in names.split()}
        own["circuit"] = None if result.circuit is None else _moments(result.circuit)
        own["cheaper"] = [_moments(circuit) for circuit in result.cheaper]
        return head | own | {"target": _stored_gate(result.request.target)}
    if isinstance(result, Synthesis):
        names = "cost lower_bound error optimal starts hits word penalty value gap argument settled"
    else:
        names = "answer reason lower_bound upper_bound error word nearest"
    pulse = result.pulse
    return (
        head
        | {name: getattr(result, name) for name in names.split()}
        | {
            "controls": list(result.request.system.names),
            "weights": result.request.system.weights,
            "durations": None if pulse is None else pulse.durations,
            "amplitudes": None if pulse is None else pulse.amplitudes,
            "target": _stored_gate(result.request.target),
        }
        | _device(result.request.system)
        | _free_gates(pulse)
    )


def _version(request: Request) -> int:
    if isinstance(request.system, Device) or request.system.free:
        return _FOR_DEVICES_AND_FREE_GATES
    return _FOR_CIRCUITS if request.solver.makes_circuits else _FOR_PULSES


def _device(system: ControlSystem) -> Document:
    """For other programs, to replay the pulse. This one reads the request."""
    if not isinstance(system, Device):
        return {}
    bounds = [
        {"controls": [system.names[k] for k in each.controls], "low": each.low, "high": each.high}
        for each in system.limits
    ]
    return {"drift": system.drift and str(system.drift), "limits": bounds}


def _free_gates(pulse: Pulse | None) -> Document:
    if pulse is None or pulse.before is None or pulse.after is None:
        return {}
    return {"before": _parts(pulse.before), "after": _parts(pulse.after)}


def _parts(matrix: Array) -> Document:
    return {"real": matrix.real, "imag": matrix.imag}


def _stored_gate(gate: Gate) -> Document:
    return {"label": gate.label, "qubit_order": "big", **_parts(gate.matrix)}


def _moments(circuit: Circuit) -> list[Document]:
    return [asdict(moment) for moment in circuit.moments]


def _result(document: Any) -> Result:
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise ValueError
    if document["format_version"] not in range(1, FORMAT_VERSION + 1):
        raise InputError(
            f"The file has format version {quoted(document['format_version'])}, and this "
            f"gatesynth reads up to version {FORMAT_VERSION}; upgrade gatesynth."
        )
    shared = {"seconds": float(document["seconds"]), "notes": _texts(document["notes"]) or ()}
    read = {"landscape": _landscape, "anchor": _anchor, "synthesis": _synthesis, "reach": _reach}
    return read[document["kind"]](document, shared)


def _landscape(document: Document, shared: Document) -> Landscape:
    request = LandscapeRequest.parse(**document["request"])
    arrays = {name: np.asarray(array) for name, array in document["solution"].items()}
    solution = request.solver.from_arrays(request, arrays)

    def grid(array: Any) -> Array:
        return np.asarray(array, dtype=float).reshape(request.resolution, request.resolution)

    cost, stored = grid(document["cost"]), dict(document["layers"])
    names = [name for name in request.solver.layers_for(request.system) if name != "cost"]
    if "gap" in names and "gap" not in stored:  # Older files lack it.
        stored["gap"] = gap(cost, grid(stored["lower_bound"]))
    layers = {name: grid(stored[name]) for name in names}
    return Landscape(request, cost, layers, solution, **shared)


def _anchor(document: Document, shared: Document) -> Anchor:
    request = AnchorRequest.parse(**document["request"])
    kind = Sheet if request.solver.slider.needs is None else StairSheet
    cures = tuple(Cure(**cure) for cure in document["cures"])
    return Anchor(request, kind.from_arrays(document["sheet"]), cures, **shared)


def _synthesis(document: Document, shared: Document) -> Synthesis:
    request = GateRequest.parse(_target(document["target"]), **document["request"])
    if request.solver.makes_circuits:
        return _count(document, request, shared)
    starts, hits = (None if document[n] is None else int(document[n]) for n in ("starts", "hits"))
    pulse, bound = _pulse(document, request), float(document["lower_bound"])
    # Older files lack these two.
    argument, settled = document.get("argument"), document.get("settled")
    later = (argument and str(argument), None if settled is None else bool(settled))
    return Synthesis(
        request, pulse, bound, starts, hits, _texts(document["word"]), *later, **shared
    )


def _count(document: Document, request: GateRequest, shared: Document) -> Count:
    def circuit(moments: list[Document]) -> Circuit:
        read = (Moment(tuple(map(str, each["gates"])), int(each["price"])) for each in moments)
        return Circuit(request.system.qubits, tuple(read))

    best = None if document["circuit"] is None else circuit(document["circuit"])
    bound = math.inf if document["lower_bound"] is None else int(document["lower_bound"])
    found = Circuits(best, tuple(map(circuit, document["cheaper"])), bound)
    result = Count.of(request, found, **shared)
    # This multiplies every circuit out, so that no unknown name or wrong gate gets any further.
    if result.nearest > request.tolerance + REPLAY and best is not None:
        raise ValueError
    return result


def _reach(document: Document, shared: Document) -> Reach:
    request = ReachRequest.parse(_target(document["target"]), **document["request"])
    answer: Any = values.one_of("yes", "no", "unknown")(document["answer"])
    low, high = (
        math.inf if document[name] is None else float(document[name])
        for name in ("lower_bound", "upper_bound")
    )
    pulse = None if document["durations"] is None else _pulse(document, request)
    nearest = None if document["nearest"] is None else float(document["nearest"])
    reason, word = str(document["reason"]), _texts(document["word"])
    return Reach(request, answer, reason, low, high, pulse, word, nearest, **shared)


def _target(stored: Document) -> Gate:
    return Gate(matrix=_unitary(stored), label=str(stored["label"]), notes=())


def _unitary(stored: Document) -> Array:
    matrix = np.asarray(stored["real"], float) + 1j * np.asarray(stored["imag"], float)
    return read_gate(matrix).matrix


def _pulse(document: Document, request: Request) -> Pulse:
    durations = np.asarray(document["durations"], float).reshape(-1)
    shape = len(durations), len(request.controls)
    amplitudes = np.asarray(document["amplitudes"], float).reshape(shape)
    if not (np.isfinite(durations[:, None] * amplitudes).all() and (durations >= 0).all()):
        raise ValueError
    system = request.system
    sides = ("before", "after") if system.free else ()
    free = [_unitary(document[side]).reshape(system.dimension, system.dimension) for side in sides]
    return Pulse(system, durations, amplitudes, *free)


def _texts(items: Any) -> tuple[str, ...] | None:
    return None if items is None else tuple(map(str, items))


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {name: _plain(item) for name, item in value.items()}
    if isinstance(value, np.ndarray):
        return value.tolist() if np.isfinite(value).all() else _plain(value.tolist())
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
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


def _unpack(data: bytes) -> Document:
    arrays = read_npz(data, limits.MAX_RESULT_BYTES)
    document = json.loads(arrays.pop("metadata").tobytes())
    for path, array in arrays.items():
        parent, _, name = path.rpartition("/")
        (document[parent] if parent else document)[name] = array
    return document
