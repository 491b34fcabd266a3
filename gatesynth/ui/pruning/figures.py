"""What becomes of the words at each step, and what a cap costs."""

from collections.abc import Callable, Sequence

import plotly.graph_objects as go

from gatesynth.plots import panels, style
from gatesynth.ui.pruning.trials import Trial

# A logarithmic axis has no place for 0, so a smaller excess is drawn here.
LEAST_EXCESS = 1e-4
_FATES = {
    "kept": ("kept", style.SERIES[0]),
    "dropped_for_cap": ("over the cap", style.SERIES[4]),
    "dropped_lossless": ("never the best", style.SERIES[5]),
    "merged": ("duplicates", style.MUTED),
}
_HEIGHT = 360


def word_counts(trial: Trial) -> go.Figure:
    """A bar for the words generated at each step, split by what became of them."""
    figure = style.new_figure(
        height=_HEIGHT,
        barmode="stack",
        hovermode="x unified",
        legend={"traceorder": "normal"},
        xaxis={"title": "step"},
        yaxis={"title": "number of sequences"},
    )
    steps = list(range(1, len(trial.counts) + 1))
    for fate, (name, colour) in _FATES.items():
        counts = [getattr(count, fate) for count in trial.counts]
        figure.add_bar(x=steps, y=counts, name=name, marker={"color": colour})
    return figure


def excess_map(trial: Trial) -> go.Figure:
    result = trial.result
    panel = panels.Subplot(result.request.plane, result.x, result.y, trial.excess, "", "error")
    return panels.top_views([panel], panels.ColourScale.covering([trial.excess]), 1, _HEIGHT)


def error_against_cap(trials: Sequence[Trial]) -> go.Figure:
    figure = _against_cap(trials, "error of V")
    _add_lines(figure, trials, ", mean", lambda trial: max(trial.excess.mean(), LEAST_EXCESS))
    _add_lines(
        figure, trials, ", largest", lambda trial: max(trial.excess.max(), LEAST_EXCESS), "dot"
    )
    return figure.update_yaxes(type="log", dtick=1, exponentformat="none")


def time_against_cap(trials: Sequence[Trial]) -> go.Figure:
    figure = _against_cap(trials, "seconds")
    _add_lines(figure, trials, "", lambda trial: trial.result.seconds)
    return figure.update_yaxes(rangemode="tozero")


def _against_cap(trials: Sequence[Trial], title: str) -> go.Figure:
    caps = sorted({trial.cap for trial in trials})
    xaxis = {"title": "cap", "type": "log", "tickvals": caps}
    return style.new_figure(height=_HEIGHT, xaxis=xaxis, yaxis={"title": title})


def _add_lines(
    figure: go.Figure,
    trials: Sequence[Trial],
    suffix: str,
    measure: Callable[[Trial], float],
    dash: str = "solid",
) -> None:
    for index, rule in enumerate(sorted({trial.rule for trial in trials})):
        own = [trial for trial in trials if trial.rule == rule]
        figure.add_scatter(
            x=[trial.cap for trial in own],
            y=[measure(trial) for trial in own],
            name=rule + suffix,
            hovertemplate="cap %{x}: %{y:.3g}",
            cliponaxis=False,
            line={"color": style.series_colour(index), "width": 2.5, "dash": dash},
            marker={"symbol": ("circle", "square")[index], "size": 9},
        )
