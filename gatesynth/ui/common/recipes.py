"""The Python and the shell command that reproduce a view. Every value in them is quoted."""

import shlex
from collections.abc import Sequence

import numpy as np

from gatesynth.engine.requests import GateRequest, Request
from gatesynth.errors import InputError
from gatesynth.reading.gates import Gate, gate_text, read_gate_text

_VERBS = {"landscape": "landscape", "synthesis": "synthesize", "reach": "reach"}


def python_for(requests: Sequence[Request]) -> str:
    """A script that leaves its answer in `result`, or in `results` if there are several."""
    calls = []
    for verb, targets, options in _calls(requests):
        named = [f"{name}={_literal(verb, name, text)}" for name, text in options.items()]
        calls.append(f"gatesynth.{verb}({', '.join([*map(repr, targets), *named])})")
    if len(requests) == 1:
        return f"import gatesynth\n\nresult = {calls[0]}"
    listed = calls[0] if len(calls) == 1 else "[\n" + "".join(f"    {c},\n" for c in calls) + "]"
    return f"import gatesynth\n\nresults = {listed}"


def command_for(requests: Sequence[Request]) -> str:
    """Lines for a POSIX shell, each of which also writes its figure."""
    calls, lines = _calls(requests), []
    for number, (verb, targets, options) in enumerate(calls, 1):
        flags = [word for name, text in options.items() for word in (f"--{name}", text)]
        page = f"{verb}-{number}.html" if len(calls) > 1 else f"{verb}.html"
        lines.append(shlex.join(["gatesynth", verb, *targets, *flags, "-o", page]))
    return "\n".join(lines)


def _calls(requests: Sequence[Request]) -> list[tuple[str, list[str], dict[str, str]]]:
    """The verb, the target and the options of each call. Landscapes along r make one sweep."""
    options = [request.changed_options() for request in requests]
    rest = [own | {"r": ""} for own in options]
    if len(requests) > 1 and all(
        request.KIND == "landscape" and own == rest[0]
        for request, own in zip(requests, rest, strict=True)
    ):
        return [("sweep", [], rest[0] | {"r": ",".join(r.options()["r"] for r in requests)})]
    return [
        (_VERBS[r.KIND], [target_text(r.target)] if isinstance(r, GateRequest) else [], own)
        for r, own in zip(requests, options, strict=True)
    ]


def _literal(verb: str, name: str, text: str) -> str:
    if (verb, name) == ("sweep", "r"):
        return repr(text.split(","))
    return text if text.isdecimal() and name not in ("controls", "weights") else repr(text)


def target_text(gate: Gate) -> str:
    """The gate's own label if that spells it out, and otherwise its matrix."""
    try:
        matrix = read_gate_text(gate.label, qubits=gate.qubits).matrix
        # Without --controls, a name such as I must have the right size by itself.
        if np.array_equal(read_gate_text(gate.label).matrix, matrix) and np.allclose(
            matrix, gate.matrix, rtol=0, atol=1e-14
        ):
            return gate.label
    except InputError:
        pass
    return gate_text(gate.matrix)
