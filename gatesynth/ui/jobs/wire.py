"""What passes between the app and a worker: a line of JSON, then the bytes that it announces."""

import json
from typing import IO, Any

import numpy as np

from gatesynth.engine.requests import KINDS, GateRequest, Request
from gatesynth.reading.gates import Gate

Message = dict[str, Any]


def send(stream: IO[bytes], message: Message, payload: bytes = b"") -> None:
    stream.write(json.dumps(message | {"size": len(payload)}).encode() + b"\n" + payload)
    stream.flush()


def receive(stream: IO[bytes]) -> tuple[Message, bytes]:
    """The next message and its payload. Raises EOFError if the other side has gone."""
    line = stream.readline()
    if not line.endswith(b"\n"):
        raise EOFError
    message = json.loads(line)
    payload = stream.read(message["size"])
    if len(payload) < message["size"]:
        raise EOFError
    return message, payload


def describe(request: Request) -> Message:
    message: Message = {"kind": request.KIND, "options": request.options()}
    if isinstance(request, GateRequest):
        matrix = request.target.matrix
        message |= {"label": request.target.label, "real": matrix.real.tolist()}
        message |= {"imag": matrix.imag.tolist()}
    return message


def request_in(message: Message) -> Request:
    """The request that `describe` was given."""
    kind = KINDS[message["kind"]]
    if not issubclass(kind, GateRequest):
        return kind.parse(**message["options"])
    gate = Gate(np.array(message["real"]) + 1j * np.array(message["imag"]), message["label"])
    return kind.parse(gate, **message["options"])
