"""The Python and the shell command that reproduce a view. Every value in them is quoted."""

import re
import shlex
from collections.abc import Sequence

import numpy as np

from gatesynth.engine.requests import OPTIONS, GateRequest, Request
from gatesynth.errors import InputError
from gatesynth.reading.gates import Gate, gate_text, read_gate_text

_VERBS = {"landscape": "landscape", "synthesis": "synthesize", "reach": "reach", "sample": "sample"}
_BARE = re.compile(r"[A-Za-z0-9_-]+|[a-z0-9-]+\.html")
_ACTIVE_IN_DOUBLE_QUOTES = re.compile('[$`%!"“”„]')
_SINGLE_QUOTE = re.compile("['‘’‚‛]")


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


def shell_of(user_agent: str) -> str:
    """The shell that a visitor with this browser most likely has."""
    return "powershell" if "Windows" in user_agent else "bash"


def command_for(requests: Sequence[Request], shell: str = "bash") -> str:
    """Lines for that shell, each of which also writes its figure."""
    quote = _windows_quote if shell == "powershell" else shlex.quote
    calls, lines = _calls(requests), []
    for number, (verb, targets, options) in enumerate(calls, 1):
        flags = [word for name, text in options.items() for word in (OPTIONS[name].flag, text)]
        page = f"{verb}-{number}.html" if len(calls) > 1 else f"{verb}.html"
        lines.append(" ".join(map(quote, ["gatesynth", verb, *targets, *flags, "-o", page])))
    return "\n".join(lines)


def _windows_quote(word: str) -> str:
    """Double quotes serve cmd.exe too, which knows no others."""
    if _BARE.fullmatch(word):
        return word
    if not _ACTIVE_IN_DOUBLE_QUOTES.search(word):
        return f'"{word}"'
    return "'" + _SINGLE_QUOTE.sub(r"\g<0>\g<0>", word) + "'"


def _calls(requests: Sequence[Request]) -> list[tuple[str, list[str], dict[str, str]]]:
    """The verb, the target and the options of each call. Landscapes along r make one sweep."""
    options = list(map(_spelt_out, requests))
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


def _spelt_out(request: Request) -> dict[str, str]:
    """A link keeps other methods' options, but in a call they would choose one or get a note."""
    foreign = {option.name for option in request.foreign_options()}
    return {name: text for name, text in request.changed_options().items() if name not in foreign}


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
