"""A figure as HTML that holds all of its frames. browser/figure.js only swaps them."""

import itertools
import json
from html import escape

from gatesynth.course import markup, svg
from gatesynth.course.figure import Figure, Knob
from gatesynth.course.plot import Mark

_STEERING = """<div class="gs-score">
<span>Your cost <output class="gs-cost" aria-label="Your cost" aria-live="off">0.00</output></span>
<button class="gs-button gs-again">Start again</button>
<button class="gs-button gs-play">Show the cheapest pulse</button></div>"""


def figure_html(figure: Figure) -> str:
    """Frames are listed with the last knob varying fastest. A mark that recurs is stored once."""
    positions = list(itertools.product(*(knob.choices for knob in figure.knobs)))
    stock: dict[str, int] = {}
    captions: dict[str, int] = {}
    # Many frames may share one object, which is then drawn only once.
    drawn: dict[tuple[int, Mark], int] = {}

    def number_of(plot: int, mark: Mark) -> int:
        if (plot, mark) not in drawn:
            element = svg.mark_svg(mark, figure.plots[plot])
            drawn[plot, mark] = stock.setdefault(element, len(stock))
        return drawn[plot, mark]

    frames, layers = [], []
    for position in positions:
        frame = figure.frame(*position)
        layers.append([[number_of(k, m) for m in marks] for k, marks in enumerate(frame.marks)])
        caption = captions.setdefault(frame.caption, len(captions))
        frames.append([caption, layers[-1], *([frame.facts] if frame.facts else [])])

    usual = tuple(knob.default for knob in figure.knobs)
    first, shown = positions.index(usual), captions[figure.frame(*usual).caption]
    elements, texts = list(stock), [f"<span>{markup.inline(text)}</span>" for text in captions]
    plots = "".join(
        svg.plot_html(plot, "".join(elements[k] for k in layer))
        for plot, layer in zip(figure.plots, layers[first], strict=True)
    )
    fixed = [mark for plot in figure.plots for mark in plot.marks]
    role = "group" if figure.steered else "img"
    return f"""<figure class="gs-figure{" gs-steered" if figure.steered else ""}">
<div class="gs-plots" role="{role}" aria-label="{escape(figure.summary)}">{plots}</div>
{svg.legend_html([*fixed, *(mark for _, mark in drawn)])}
<div class="gs-knobs">{"".join(map(_knob_html, figure.knobs))}{_STEERING * figure.steered}</div>
<template data-frames="{escape(json.dumps(frames, separators=(",", ":"), allow_nan=False))}">
<svg>{"".join(elements)}</svg><div>{"".join(texts)}</div></template>
<figcaption aria-live="polite">{texts[shown]}</figcaption>
</figure>"""


def _knob_html(knob: Knob) -> str:
    about = f'data-name="{knob.name}" data-choices="{escape(json.dumps([*knob.choices.items()]))}"'
    about += f' data-default="{escape(knob.default)}"'
    label = escape(knob.label)
    if knob.buttons:
        buttons = "".join(
            f'<button class="gs-button" aria-pressed="{str(value == knob.default).lower()}">'
            f"{escape(text)}</button>"
            for value, text in knob.choices.items()
        )
        return (
            f'<div class="gs-knob gs-buttons" role="group" aria-label="{label}" {about}>'
            f"<span>{label}</span>{buttons}</div>"
        )
    return (
        f'<div class="gs-knob" {about}><span>{label}</span>'
        f'<input type="range" aria-label="{label}" max="{len(knob.choices) - 1}" '
        f'value="{list(knob.choices).index(knob.default)}" autocomplete="off">'
        f'<b aria-hidden="true">{escape(knob.choices[knob.default])}</b></div>'
    )
