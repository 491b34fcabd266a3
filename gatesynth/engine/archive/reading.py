"""Results out of stored documents of any format version, checked as they are read."""

import json
import math
from typing import Any

import numpy as np

from gatesynth import limits
from gatesynth.engine.archive.writing import FORMAT, FORMAT_VERSION, Document
from gatesynth.engine.requests import (
    KINDS,
    GateRequest,
    LandscapeRequest,
    ReachRequest,
    Request,
    SampleRequest,
    sample_gate,
)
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
from gatesynth.errors import InputError, quoted
from gatesynth.methods.circuits import REPLAY, Circuit, Moment
from gatesynth.methods.gap import gap
from gatesynth.methods.questions import Circuits, Cure
from gatesynth.model.arrays import Array, dagger
from gatesynth.model.pulse import Pulse
from gatesynth.model.units import negligible_cost
from gatesynth.reading import values
from gatesynth.reading.gates import Gate, read_gate
from gatesynth.reading.npy import ZIP_MAGIC, read_npz

_UNITARY = 1e-9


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
    read |= {"sample": _sample, "sample_anchor": _anchor}
    return read[document["kind"]](document, shared)


def _landscape(document: Document, shared: Document) -> Landscape:
    request = LandscapeRequest.parse(**document["request"])
    arrays = {name: np.asarray(array) for name, array in document["solution"].items()}
    solution = request.solver.from_arrays(request, arrays)

    def grid(array: Any) -> Array:
        return np.asarray(array, dtype=float).reshape(request.resolution, request.resolution)

    cost, stored = grid(document["cost"]), dict(document["layers"])
    names = [name for name in request.layers if name != "cost"]
    if "gap" in names and "gap" not in stored:  # Older files lack it.
        stored["gap"] = gap(cost, grid(stored["lower_bound"]), negligible_cost(request.system))
    layers = {name: grid(stored[name]) for name in names}
    return Landscape(request, cost, layers, solution, **shared)


def _anchor(document: Document, shared: Document) -> Anchor:
    request = KINDS[document["kind"]].parse(**document["request"])
    cures = tuple(Cure(**cure) for cure in document["cures"])
    return Anchor(request, request.solver.slider.read_sheet(document["sheet"]), cures, **shared)


def _synthesis(document: Document, shared: Document) -> Synthesis:
    request = GateRequest.parse(_target(document["target"]), **document["request"])
    return _answer(document, request, shared)


def _sample(document: Document, shared: Document) -> Sample:
    request = SampleRequest.parse(**document["request"])
    count, d = request.samples, request.system.dimension
    targets = np.array([_matrix(each) for each in document["targets"]]).reshape(count, d, d)
    if not np.allclose(targets @ dagger(targets), np.eye(d), rtol=0, atol=_UNITARY):
        raise ValueError
    *cuts, total = np.cumsum(np.reshape(document.get("segments", [0] * count), count))
    if total != len(document.get("durations", [])):
        raise ValueError
    durations, amplitudes = (
        np.split(np.asarray(document.get(name, []), float), cuts)
        for name in ("durations", "amplitudes")
    )
    answers: list[Synthesis | None] = [None] * count
    for k, own in zip(range(count), document["answers"], strict=True):
        if own is not None:
            own |= {"durations": durations[k], "amplitudes": amplitudes[k]}
            answers[k] = _answer(own, request.gate_request(sample_gate(k, targets[k])), {})
    bounds = np.array([_bound(each) for each in document["lower_bounds"]]).reshape(count)
    return Sample(request, targets, bounds, tuple(answers), **shared)


def _answer(document: Document, request: GateRequest, shared: Document) -> Synthesis:
    if request.solver.answer is Circuits:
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
    low, high = _bound(document["lower_bound"]), _bound(document["upper_bound"])
    pulse = None if document["durations"] is None else _pulse(document, request)
    nearest = None if document["nearest"] is None else float(document["nearest"])
    reason, word = str(document["reason"]), _texts(document["word"])
    return Reach(request, answer, reason, low, high, pulse, word, nearest, **shared)


def _target(stored: Document) -> Gate:
    return Gate(matrix=_unitary(stored), label=str(stored["label"]), notes=())


def _unitary(stored: Document) -> Array:
    return read_gate(_matrix(stored)).matrix


def _matrix(stored: Document) -> Array:
    return np.asarray(stored["real"], float) + 1j * np.asarray(stored["imag"], float)


def _pulse(document: Document, request: Request) -> Pulse:
    durations = np.asarray(document["durations"], float).reshape(-1)
    shape = len(durations), len(request.controls)
    amplitudes = np.asarray(document["amplitudes"], float).reshape(shape)
    if not (np.isfinite(durations[:, None] * amplitudes).all() and (durations >= 0).all()):
        raise ValueError
    system = request.system
    if not system.allows(amplitudes):
        raise ValueError
    sides = ("before", "after") if system.free else ()
    free = [_unitary(document[side]).reshape(system.dimension, system.dimension) for side in sides]
    return Pulse(system, durations, amplitudes, *free)


def _bound(stored: Any) -> float:
    """JSON has null for infinity."""
    return math.inf if stored is None else float(stored)


def _texts(items: Any) -> tuple[str, ...] | None:
    return None if items is None else tuple(map(str, items))


def _unpack(data: bytes) -> Document:
    arrays = read_npz(data, limits.MAX_RESULT_BYTES)
    document = json.loads(arrays.pop("metadata").tobytes())
    for path, array in arrays.items():
        parent, _, name = path.rpartition("/")
        (document[parent] if parent else document)[name] = array
    return document
