"""What the browser is sent for the view of all gates. js/all_gates.js lists the keys.

A panel has several sets of gates: the random ones, a few with names, and perhaps the faces of the
Weyl chamber. Each set is a list of sheets, so the slider prices it as it prices a map.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import plotly.graph_objects as go

from gatesynth.engine import anchors
from gatesynth.engine.requests import GateRequest, LandscapeRequest, Request, SampleRequest
from gatesynth.engine.results import Anchor, mean_of, standard_error_of
from gatesynth.errors import InputError
from gatesynth.live import chamber
from gatesynth.live.scene import Panel, described, pack, titles
from gatesynth.methods.sample_sheets import sample_sheet
from gatesynth.methods.sliders import AnySheet, Json
from gatesynth.model.arrays import Array
from gatesynth.model.weyl import weyl_coordinates
from gatesynth.plots.numbers import phase_text
from gatesynth.plots.sample import means_figure
from gatesynth.reading.gates import read_gate

MARKED = ("CNOT", "iSWAP", "SWAP")
# In degrees. From here three faces of the chamber are in view.
FIRST_TURN = 140
# The result of a request, or None if it would need a solve.
Find = Callable[[Request], Any]
# What the browser is told of a set of gates, and its sheets.
GateSet = tuple[Json, Sequence[AnySheet]]


@dataclass(frozen=True)
class Row:
    """One panel, as far as it is solved. `missing` lists what its marks and faces still need."""

    request: SampleRequest
    anchors: Sequence[Anchor]
    sets: Sequence[GateSet]
    missing: Sequence[Request]

    @classmethod
    def of(cls, request: SampleRequest, find: Find) -> "Row":
        solved = list(filter(None, map(find, anchors.worth_a_look(request))))
        marks = [marks_for(anchor.request) for anchor in solved]
        faces = faces_for(request.anchor())
        asked = [*(each for own in marks for each in own.values()), *faces.values()]
        found: dict[Any, Any] = {each: find(each) for each in asked}
        # A gate whose search failed, or has not ended, gets no mark.
        names = [name for name in MARKED if any(found.get(own.get(name)) for own in marks)]
        named = [
            _named_sheet(anchor.request, [found[own[name]] for name in names])
            for anchor, own in zip(solved, marks, strict=True)
            if names
        ]
        classes = weyl_coordinates(request.targets).round(4).tolist() if faces else None
        sets: list[GateSet] = [({"classes": classes}, [each.sheet for each in solved])]
        sets.append(({"names": names}, named))
        for face, each in faces.items():
            sheets = [anchors.rough_sheet(found[each])] if found[each] else []
            sets.append(({"face": face.for_browser()}, sheets))
        return cls(request, solved, sets, [each for each in found if found[each] is None])

    @property
    def sheets(self) -> Sequence[AnySheet]:
        """Those of the random gates."""
        return self.sets[0][1]

    def costs(self, value: float) -> Array:
        """Those of the random gates, at a value of the slider's option."""
        there = self.request.anchor(value)
        return anchors.frame_of(there, self.sheets).grids["cost"][0]


@lru_cache(maxsize=256)
def marks_for(request: SampleRequest) -> dict[str, GateRequest]:
    """If the global phase is counted, a gate whose determinant is not 1 is left out."""
    marks = {}
    for name in MARKED if request.system.qubits == 2 else ():
        with suppress(InputError):
            marks[name] = request.gate_request(read_gate(name))
    return marks


@lru_cache(maxsize=64)
def faces_for(request: SampleRequest) -> dict[chamber.Face, LandscapeRequest]:
    return {face: face.request(request) for face in chamber.faces_for(request)}


def needed(request: SampleRequest) -> list[Request]:
    """All that a panel needs, for its whole slider."""
    solved = anchors.along_slider(request) or [request.anchor()]
    marks = [each for anchor in solved for each in marks_for(anchor).values()]
    return [*solved, *marks, *faces_for(request.anchor()).values()]


def scene(rows: Sequence[Row], one_slider: bool, glossary: str) -> Json:
    """Whoever shows it adds the state that a link holds: `view`, `point` and `turn`."""
    requests: list[Any] = [row.request for row in rows]
    panels = [
        described(Panel(request, row.sheets, title))
        | {
            "paired": row is not rows[0] and _can_subtract(request, requests[0]),
            "sheets": [pack(sheet)["name"] for _, sheets in row.sets for sheet in sheets],
            "sets": [
                own | {"sheets": [pack(s)["name"] for s in sheets]} for own, sheets in row.sets
            ],
        }
        for row, request, title in zip(rows, requests, _titles(requests), strict=True)
    ]
    words = {"about": _about(requests), "aboutChamber": chamber.MEANING, "glossary": glossary}
    return {"panels": panels, "oneRatio": one_slider, "flatMaps": chamber.FLAT_MAPS, **words}


def packed_sheets(rows: Sequence[Row]) -> dict[str, Json]:
    sheets = [pack(sheet) for row in rows for _, own in row.sets for sheet in own]
    return {sheet["name"]: sheet for sheet in sheets}


def means_along_slider(rows: Sequence[Row]) -> go.Figure | None:
    """A curve for each panel that has the first one's slider, unless there is only one point."""
    slider = rows[0].request.solver.slider
    alike = {
        r.request.levelled(): r for r in rows if r.request.solver.slider.option == slider.option
    }
    series = {}
    for name, row in zip(_titles(list(alike)), alike.values(), strict=True):
        solved = [slider.position(anchor.request) for anchor in row.anchors]
        costs = {value: row.costs(value) for value in map(slider.value, slider.to_plot(solved))}
        series[name] = {value: (mean_of(c), standard_error_of(c)) for value, c in costs.items()}
    return means_figure(slider, series) if max(map(len, series.values())) > 1 else None


def _named_sheet(request: SampleRequest, answers: Sequence[Any]) -> AnySheet:
    return sample_sheet(request, answers, np.array([a.lower_bound if a else 0 for a in answers]))


def _titles(requests: Sequence[Any]) -> list[str]:
    """The names of the quantities, such as "CNOT count", if those tell the panels apart."""
    quantities = [request.layers["cost"].title for request in requests]
    return quantities if len(set(quantities)) == len(quantities) else titles(requests)


def _can_subtract(one: SampleRequest, other: SampleRequest) -> bool:
    same_gates = one.system.qubits == other.system.qubits and one.seed == other.seed
    return same_gates and one.solver.slider.option == other.solver.slider.option


def _about(requests: Sequence[SampleRequest]) -> str:
    phases = {phase_text(request.phase) for request in requests}
    phase = f"with the {phases.pop()}" if len(phases) == 1 else "with the phase as each title says"
    return (
        f"{requests[0].samples:,} gates drawn at random by the Haar measure, {phase}. The number "
        "after ± is the standard error."
    )
