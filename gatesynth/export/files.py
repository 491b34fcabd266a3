"""A result as a file of the kind that a suffix names."""

import csv
import io
import json
import os
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from gatesynth import engine
from gatesynth.engine import archive, store
from gatesynth.engine.anchors import along_slider, at_own_ratio
from gatesynth.engine.archive.writing import check_size
from gatesynth.engine.requests import OPTIONS, SWEPT, AnchorRequest, LandscapeRequest
from gatesynth.engine.results import Landscape, Reach, Result, Sample, Synthesis
from gatesynth.errors import InputError, quoted
from gatesynth.export.circuits import circuit_csv, circuit_qasm
from gatesynth.export.pulses import pulse_csv
from gatesynth.export.qasm import pulse_qasm
from gatesynth.export.samples import sample_csv, sample_picture
from gatesynth.export.sizes import SizeText, read_size
from gatesynth.methods.circuits import Circuit
from gatesynth.model.pulse import Pulse
from gatesynth.plots.summary import summary_of
from gatesynth.runtime.files import write_atomically
from gatesynth.runtime.progress import Progress, part_of, silent

IMAGES = (".png", ".svg", ".pdf")
SUFFIXES = {
    "landscape": (".csv", ".npz", ".json", ".html", *IMAGES),
    "synthesis": (".csv", ".npz", ".json", ".html", ".qasm", *IMAGES),
    "reach": (".csv", ".npz", ".json", ".html", ".qasm", *IMAGES),
    "sample": (".csv", ".npz", ".json", ".html", *IMAGES),
    "sweep": (".csv", ".json", ".html", *IMAGES),
}
_WRITERS: dict[tuple[type, str], Callable[..., str]] = {
    (Pulse, ".csv"): pulse_csv,
    (Pulse, ".qasm"): lambda pulse: pulse_qasm(pulse).text,
    (Circuit, ".csv"): circuit_csv,
    (Circuit, ".qasm"): circuit_qasm,
}


def check_destination(
    path: Path, kind: str, size: SizeText = None, anchors: bool = False, panels: int = 1
) -> None:
    """Refuse what `save` could not write, before any solve is spent on it."""
    suffix = path.suffix.lower()
    if suffix not in SUFFIXES[kind]:
        raise InputError(
            f"Cannot write {quoted(path.name)}; end the name in {', '.join(SUFFIXES[kind])}."
        )
    if not os.access(path.parent, os.W_OK) or not path.parent.is_dir() or path.is_dir():
        raise InputError(f"Cannot write {path}; choose a file in a writable folder that exists.")
    if anchors and (kind, suffix) != ("landscape", ".html"):
        raise InputError("anchors: Only a landscape's .html page has a slider to solve for.")
    if suffix in IMAGES:
        from gatesynth.export.images import check_drawable

        read_size(size)
        check_drawable(panels)
    elif size is not None:
        raise InputError(f"size: Only an image has a size; end the name in {', '.join(IMAGES)}.")


def save(
    result: Result | Sequence[Landscape],
    path: str | os.PathLike[str],
    size: SizeText = None,
    anchors: bool = False,
    progress: Progress = silent,
) -> None:
    """Write a result, or a sweep's list. A failure leaves any earlier file as it was."""
    path = Path(path)
    if isinstance(result, Result):
        check_destination(path, result.request.KIND, size, anchors)  # type: ignore[attr-defined]
    else:
        check_destination(path, "sweep", size, anchors, len(result))
    if anchors and isinstance(result, Landscape):
        missing = missing_anchors(result.request)
        for k, request in enumerate(missing):
            part = part_of(progress, k / len(missing), (k + 1) / len(missing))
            # The page reads anchors from the cache, where a solve puts only the slow ones.
            engine.keep(engine.solve(request, part))
    data = export(result, path.suffix.lower(), size)
    if path.suffix.lower() == ".json":
        check_size(len(data))
    try:
        write_atomically(path, data)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}; choose another place.") from None


def missing_anchors(request: LandscapeRequest) -> list[AnchorRequest]:
    """The anchors of the r slider that are neither cached nor shipped."""
    own = at_own_ratio(request)
    return [each for each in along_slider(request) if each != own and store.read(each) is None]


def export(result: Result | Sequence[Landscape], suffix: str, size: SizeText = None) -> bytes:
    """The bytes of the file, for one of the `SUFFIXES` of the result's kind."""
    if isinstance(result, Sample) and suffix in (".html", *IMAGES):
        return sample_picture(result, suffix, size)
    if suffix in IMAGES:
        from gatesynth.export.images import result_image

        return result_image(result, suffix[1:], read_size(size))
    if suffix == ".html":
        from gatesynth.export.html import result_html

        return result_html(result).encode()
    if not isinstance(result, Result):
        if suffix == ".csv":
            return _grid_csv(result, _swept(result)).encode()
        return json.dumps([archive.to_plain(item) for item in result]).encode()
    if suffix == ".npz":
        return archive.to_npz(result)
    if suffix == ".json":
        return archive.to_json(result).encode()
    if isinstance(result, Landscape):
        return _grid_csv([result], ()).encode()
    if isinstance(result, Sample):
        return sample_csv(result).encode()
    assert isinstance(result, Synthesis | Reach)
    if (made := summary_of(result).made) is None:
        raise InputError(f"There is no pulse and no circuit for {suffix}; write .json or .npz.")
    return _WRITERS[type(made), suffix](made).encode()


def _swept(landscapes: Sequence[Landscape]) -> tuple[str, ...]:
    """The columns before a sweep's points. Those of the methods with pulses go together."""
    used = [o for each in landscapes for o in each.request.recorded_options() if o.swept]
    usual = any(not option.optional for option in used)
    return tuple(n for n in SWEPT if OPTIONS[n] in used or (usual and not OPTIONS[n].optional))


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
