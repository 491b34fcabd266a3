"""The costs of random gates: their histogram, and their mean against a slider."""

from collections.abc import Mapping, Sequence

import numpy as np
import plotly.graph_objects as go

from gatesynth.engine.results import Sample
from gatesynth.methods.sliders import Slider
from gatesynth.plots import style
from gatesynth.plots.captions import labels
from gatesynth.plots.comparison import against
from gatesynth.plots.numbers import cost_text

_BINS = 50


def sample_figure(result: Sample | Sequence[Sample]) -> go.Figure:
    """A histogram of each sample on one axis. Its legend counts the gates that have no cost."""
    samples = [result] if isinstance(result, Sample) else result
    requests = [each.request for each in samples]
    top = np.fmax.reduce([0, *(cost for each in samples for cost in each.costs)]) or 1
    whole = all(request.layers["cost"].whole for request in requests)
    edges = np.arange(top + 2) - 0.5 if whole else np.linspace(0, top, _BINS + 1)
    quantity = " or ".join(dict.fromkeys(request.layers["cost"].title for request in requests))
    across = {"title": {"text": quantity}, "range": [edges[0], 1.02 * edges[-1]]}
    figure = style.new_figure(
        xaxis=across | ({"dtick": 1 + top // 15} if whole else {}),
        yaxis={"title": {"text": "number of gates"}},
        barmode="group" if whole else "overlay",
        bargap=0.3 if whole else 0.08,
        showlegend=True,
    )
    for sample, name in zip(samples, labels(requests), strict=True):
        figure.add_bar(
            x=(edges[:-1] + edges[1:]) / 2,
            y=np.histogram(sample.costs[np.isfinite(sample.costs)], edges)[0],
            name=style.escaped(f"{name}: " * (len(samples) > 1) + _summary(sample)),
            opacity=1 if whole or len(samples) == 1 else 0.7,
            hovertemplate="%{y} gates<extra></extra>",
        )
    return style.explained(figure, "The gates are drawn at random, by the Haar measure.")


def means_figure(
    slider: Slider, series: Mapping[str, Mapping[float, tuple[float, float]]]
) -> go.Figure:
    """Named series of a mean and its standard error, by the value of a slider's option."""
    means = {name: {value: own[value][0] for value in own} for name, own in series.items()}
    figure = against(slider, means, "", f"mean {slider.quantity}", 340)
    for trace, own in zip(figure.data, series.values(), strict=True):
        errors = {"array": [own[value][1] for value in sorted(own)], "thickness": 1}
        trace.update(error_y=errors, line_shape="linear", marker_size=5)
    return style.explained(figure, "Each bar is one standard error.")


def _summary(sample: Sample) -> str:
    missing = {"impossible": sample.unreachable, "unsolved": sample.unsolved}
    parts = [f"{count:,} {reason}" for reason, count in missing.items() if count]
    if solved := len(sample.costs) - sum(missing.values()):
        error = f" ± {sample.standard_error:.2g}" * (solved > 1)
        parts.insert(0, f"mean of {solved:,} gates {cost_text(sample.mean)}{error}")
    return "; ".join(parts)
