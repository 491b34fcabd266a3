"""The results that the library hands out: the engine's, with the means to save and show them.

The engine's own classes lie below the writers, and so cannot call them.
"""

import dataclasses
import os
from typing import TYPE_CHECKING, Any

import numpy as np

from gatesynth.engine import archive, results
from gatesynth.engine.requests import Request
from gatesynth.export import files
from gatesynth.export.sizes import SizeText

if TYPE_CHECKING:
    import plotly.graph_objects as go

_WIDEST_TEXT = 30


class _Writable(results.Result):
    def save(
        self, path: str | os.PathLike[str], *, size: SizeText = None, anchors: bool = False
    ) -> None:
        """Write a file of the kind that the suffix names. `gatesynth.load` opens .npz and .json.

        Args:
            path: The file. An image (.png, .svg, .pdf) needs the extra `images`, and a browser.
            size: An image's width, or width and height: "8.6cm", "7x3in", or (1600, 900) in pixels.
            anchors: For a landscape's .html page, first solve all that its slider needs.

        Raises:
            InputError: if the suffix does not suit the result, or the file cannot be written.
            GatesynthError: if an image needs kaleido or a browser, and it is missing.
        """
        files.save(self, path, size, anchors)

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        return archive.to_plain(self)


class _OfOneGate(_Writable):
    def plot(self: Any) -> "go.Figure":
        """A Plotly figure of the pulse, or of the circuit.

        Raises:
            InputError: if there is neither.
        """
        from gatesynth.export import notebook

        return notebook.answer_figure(self)

    def _repr_html_(self: Any) -> str:
        from gatesynth.export import notebook

        return notebook.answer_html(self)


class Landscape(results.Landscape, _Writable):
    def plot(self, layer: str = "cost", *, surface: bool = False) -> "go.Figure":
        """A Plotly figure of the cost or of one of the `layers`, from above or as a surface.

        Raises:
            InputError: if there is no such layer.
        """
        from gatesynth.export import notebook

        return notebook.landscape_figure(self, layer, surface)

    def _repr_html_(self) -> str:
        from gatesynth.export import notebook

        return notebook.landscape_html(self)

    def __repr__(self) -> str:
        request, known = self.request, self.cost[np.isfinite(self.cost)]
        texts = request.options()
        facts = [
            f"cost {known.min():.4g} to {known.max():.4g}" if known.size else "no cost",
            f"{request.resolution}x{request.resolution}",
            _settings(request),
        ]
        return f"<Landscape over {_short(texts['x'])}, {_short(texts['y'])}: {', '.join(facts)}>"


class Synthesis(results.Synthesis, _OfOneGate):
    def __repr__(self) -> str:
        penalty = f", penalty={self.penalty:.6g}" if self.penalty else ""
        return (
            f"<Synthesis of {_short(self.request.target.label)}: cost={self.cost:.6g}{penalty}, "
            f"lower_bound={self.lower_bound:.6g}, error={self.error:.2g}, {self.request.method}>"
        )


class Count(results.Count, Synthesis):
    def __repr__(self) -> str:
        from gatesynth.plots.numbers import count_text

        error = "" if self.circuit is None else f", error={self.error:.2g}"
        return (
            f"<Count of {_short(self.request.target.label)} within {self.request.tolerance:g}: "
            f"cost={count_text(self.cost, self.lower_bound)}{error}>"
        )


class Reach(results.Reach, _OfOneGate):
    def __repr__(self) -> str:
        return (
            f"<Reach of {_short(self.request.target.label)} within {self.request.time:g}: "
            f"{self.answer}, least time from {self.lower_bound:.6g} to {self.upper_bound:.6g}>"
        )


class Sample(results.Sample, _Writable):
    def at(self, index: int) -> Synthesis:
        return public(super().at(index))

    at.__doc__ = results.Sample.at.__doc__

    def plot(self) -> "go.Figure":
        """A Plotly histogram of the costs."""
        from gatesynth.export import notebook

        return notebook.histogram(self)

    def _repr_html_(self) -> str:
        from gatesynth.export import notebook

        return notebook.sample_html(self)

    def __repr__(self) -> str:
        counts = {"unreachable": self.unreachable, "unsolved": self.unsolved}
        missing = "".join(f", {count} {name}" for name, count in counts.items() if count)
        return (
            f"<Sample of {len(self.costs)} gates: mean={self.mean:.6g}, "
            f"standard_error={self.standard_error:.2g}{missing}, {_settings(self.request)}>"
        )


def _settings(request: Request) -> str:
    """The method, and the options that tell one result of it from another."""
    texts = request.options()
    swept = [option.name for option in request.used_options() if option.swept]
    return ", ".join([request.method, *(f"{name}={_short(texts[name])}" for name in swept)])


def _short(text: str) -> str:
    return text if len(text) <= _WIDEST_TEXT else text[: _WIDEST_TEXT - 3] + "..."


_PUBLIC = {
    results.Landscape: Landscape,
    results.Synthesis: Synthesis,
    results.Count: Count,
    results.Reach: Reach,
    results.Sample: Sample,
}


for _own, _public in _PUBLIC.items():
    _public.__doc__ = _own.__doc__


def public(result: results.Result) -> Any:
    """One of the engine's results as the library's."""
    fields = {field.name: getattr(result, field.name) for field in dataclasses.fields(result)}
    return _PUBLIC[type(result)](**fields)
