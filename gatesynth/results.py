"""The results that the library hands out: the engine's, with the means to write themselves.

The engine's own classes lie below the writers, and so cannot call them.
"""

import dataclasses
import os
from typing import Any

from gatesynth.engine import archive, results
from gatesynth.export import files
from gatesynth.export.sizes import SizeText


class _Writable(results.Result):
    def save(
        self, path: str | os.PathLike[str], *, size: SizeText = None, anchors: bool = False
    ) -> None:
        """Write a file of the kind that the suffix names. `gatesynth.load` opens .npz and .json.

        Args:
            path: The file. An image (.png, .svg, .pdf) needs the extra `images`, and a browser.
            size: An image's width, or width and height: "8.6cm", "7x3in", or (1600, 900) in pixels.
            anchors: For a landscape's .html page, first solve all that its r slider needs.

        Raises:
            InputError: if the suffix does not suit the result, or the file cannot be written.
            GatesynthError: if an image needs kaleido or a browser, and it is missing.
        """
        files.save(self, path, size, anchors)

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        return archive.to_plain(self)


class Landscape(results.Landscape, _Writable):
    __doc__ = results.Landscape.__doc__


class Synthesis(results.Synthesis, _Writable):
    __doc__ = results.Synthesis.__doc__


class Count(results.Count, Synthesis):
    __doc__ = results.Count.__doc__


class Reach(results.Reach, _Writable):
    __doc__ = results.Reach.__doc__


_PUBLIC = {
    results.Landscape: Landscape,
    results.Synthesis: Synthesis,
    results.Count: Count,
    results.Reach: Reach,
}


def public(result: results.Result) -> Any:
    """One of the engine's results as the library's."""
    fields = {field.name: getattr(result, field.name) for field in dataclasses.fields(result)}
    return _PUBLIC[type(result)](**fields)
