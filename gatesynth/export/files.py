"""A result as a file of the kind that a suffix names."""

import csv
import io
import json
import os
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from gatesynth.engine import archive
from gatesynth.engine.requests import SWEPT
from gatesynth.engine.results import Landscape, Reach, Result, Synthesis
from gatesynth.errors import InputError, quoted
from gatesynth.export.pulses import pulse_csv, pulse_qasm
from gatesynth.runtime.files import write_atomically

SUFFIXES = {
    "landscape": (".csv", ".npz", ".json", ".html"),
    "synthesis": (".csv", ".npz", ".json", ".html", ".qasm"),
    "reach": (".csv", ".npz", ".json", ".html", ".qasm"),
    "sweep": (".csv", ".json", ".html"),
}


def check_destination(path: Path, kind: str) -> None:
    """Refuse a path that `save` could not write, before any solve is spent on it."""
    if path.suffix.lower() not in SUFFIXES[kind]:
        raise InputError(
            f"Cannot write {quoted(path.name)}; end the name in {', '.join(SUFFIXES[kind])}."
        )
    if not os.access(path.parent, os.W_OK) or not path.parent.is_dir() or path.is_dir():
        raise InputError(f"Cannot write {path}; choose a file in a writable folder that exists.")


def save(result: Result | Sequence[Landscape], path: str | os.PathLike[str]) -> None:
    """Write a result, or a sweep's list. A failure leaves any earlier file as it was."""
    path = Path(path)
    single = isinstance(result, Landscape | Synthesis | Reach)
    check_destination(path, result.request.KIND if single else "sweep")  # type: ignore[union-attr]
    data = export(result, path.suffix.lower())
    try:
        write_atomically(path, data)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}; choose another place.") from None


def export(result: Result | Sequence[Landscape], suffix: str) -> bytes:
    """The bytes of the file, for one of the `SUFFIXES` of the result's kind."""
    if suffix == ".html":
        from gatesynth.export.html import result_html

        return result_html(result).encode()
    if not isinstance(result, Result):
        if suffix == ".csv":
            return _grid_csv(result, SWEPT).encode()
        return json.dumps([archive.to_plain(item) for item in result]).encode()
    if suffix == ".npz":
        return archive.to_npz(result)
    if suffix == ".json":
        return archive.to_json(result).encode()
    if isinstance(result, Landscape):
        return _grid_csv([result], ()).encode()
    assert isinstance(result, Synthesis | Reach)
    if result.pulse is None:
        raise InputError(f"There is no pulse to write as {suffix}; write .json or .npz instead.")
    return (pulse_csv(result.pulse) if suffix == ".csv" else pulse_qasm(result.pulse).text).encode()


def _grid_csv(landscapes: Sequence[Landscape], settings: tuple[str, ...]) -> str:
    """One row for each point. Every cell is a number, a list of caps, or empty."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*settings, "x", "y", "cost", *landscapes[0].layers])
    for result in landscapes:
        chosen = [getattr(result.request, name) for name in settings]
        lead = [" ".join(map(str, v)) if isinstance(v, tuple) else v for v in chosen]
        grids = [*np.meshgrid(result.x, result.y), result.cost, *result.layers.values()]
        for row in np.stack(grids, axis=-1).reshape(-1, len(grids)).tolist():
            writer.writerow([*lead, *("" if np.isnan(value) else value for value in row)])
    return text.getvalue()
