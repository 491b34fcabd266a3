"""MATLAB's .mat files. One damaged byte can crash SciPy's reader, so it gets its own process."""

import io
import json
import math
import struct
import subprocess
import sys
import zlib
from functools import lru_cache
from typing import Any

MAGIC = (b"MATLAB 5.0 MAT-file", b"MATLAB 7.3 MAT-file")
_HEADER_BYTES = 128
_COMPRESSED = 15
_MAX_ENTRIES = 10_000
_SECONDS = 60


@lru_cache(maxsize=2)
def variables(data: bytes, max_bytes: int) -> dict[str, Any]:
    """Each variable's `real` and `imag`, or None if it is no small matrix. Raises ValueError."""
    if data.startswith(MAGIC[1]):
        raise ValueError("has version 7.3, which is not read")
    try:
        if _unpacked_size(data, max_bytes) > max_bytes:
            raise ValueError(f"unpacks to more than {max_bytes:,} bytes")
        command = [sys.executable, "-P", __file__]
        run = subprocess.run(command, input=data, capture_output=True, check=True, timeout=_SECONDS)
    except (subprocess.SubprocessError, zlib.error, struct.error):
        raise ValueError("is damaged or cut short") from None
    return json.loads(run.stdout)


def _unpacked_size(data: bytes, most: int) -> int:
    """The size of the variables, counted until it passes `most`."""
    tag = "<II" if data[_HEADER_BYTES - 2 : _HEADER_BYTES] == b"IM" else ">II"
    total, start = 0, _HEADER_BYTES
    while start < len(data) and total <= most:
        kind, size = struct.unpack_from(tag, data, start)
        body = data[start + 8 : start + 8 + size]
        total += len(
            zlib.decompressobj().decompress(body, most + 1) if kind == _COMPRESSED else body
        )
        start += 8 + size
    return total


def _load(stream: io.BytesIO) -> dict[str, Any]:
    from scipy.io.matlab import loadmat, varmats_from_mat, whosmat

    found: dict[str, Any] = {}
    for name, part in varmats_from_mat(stream):
        if not name:  # MATLAB keeps the contents of its objects here.
            continue
        try:
            ((_, shape, kind),) = whosmat(part)
        except TypeError:  # SciPy finds neither the name nor the shape of a string or a table.
            name, shape, kind = "(a string or an object)", (), ""
        found[name] = None
        numeric = kind in ("double", "single", "sparse", "logical") or "int" in kind
        if numeric and min(shape) > 1 and math.prod(shape) <= _MAX_ENTRIES:
            matrix = loadmat(part)[name]
            matrix = matrix.toarray() if hasattr(matrix, "toarray") else matrix
            found[name] = {"real": matrix.real.tolist(), "imag": matrix.imag.tolist()}
    return found


if __name__ == "__main__":
    json.dump(_load(io.BytesIO(sys.stdin.buffer.read())), sys.stdout)
