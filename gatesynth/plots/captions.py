"""Requests in words: what tells them apart, and what they share. All of it is plain text."""

from collections.abc import Sequence

from gatesynth.engine.requests import GateRequest, LandscapeRequest, Request
from gatesynth.engine.results import Landscape
from gatesynth.methods.gap import impossible_points
from gatesynth.methods.sliders import IMPOSSIBLE
from gatesynth.model.free_gates import joint_closure
from gatesynth.plots import style
from gatesynth.plots.numbers import phase_text

# How an option reads, where that is not "name value".
_PHRASES = {
    "controls": "Hamiltonians {}",
    "gates": "gate set {}",
    "tau": "τ = {}",
    "epsilon": "ε = {}",
    "r": "r = {}",
    "steps": "steps = {}",
    "resolution": "resolution = {}",
    "x": "A = {}",
    "y": "B = {}",
    "x_range": "a in {}",
    "y_range": "b in {}",
    "time": "T = {}",
    "up_to": "free gates {}",
}
# A caption leaves out what the axes show, and some options while they are at their defaults.
_SHOWN_BY_AXES = {"x_range", "y_range"}
_ONLY_IF_SET = {"weights", "cap", "effort", "seed", "through", "resolution", "up_to", "blend"}
# Parts of the notes that say that some gates cannot be made. Those keep their words in files.
_OF_THE_GROUP = ("do not generate su(", "outside the group that")
_LONGEST_IN_LABEL = 32
_LONGEST_IN_CAPTION = 200


def labels(panels: Sequence[Request | Landscape]) -> list[str]:
    """For each request, the settings that tell it from the others, such as "r = 1/3"."""
    requests = [each.request if isinstance(each, Landscape) else each for each in panels]
    phrases = [_phrases(request, _LONGEST_IN_CAPTION) for request in requests]
    varied = _varied(phrases) or {"r", "strength"}
    short = (_phrases(request, _LONGEST_IN_LABEL) for request in requests)
    return [", ".join(text for name, text in own.items() if name in varied) for own in short]


def settings_caption(requests: Sequence[Request]) -> str:
    """A sentence of the settings on which the requests agree."""
    phrases = [_phrases(request, _LONGEST_IN_CAPTION) for request in requests]
    changed = {name for request in requests for name in request.changed_options()}
    left_out = _varied(phrases) | _SHOWN_BY_AXES | (_ONLY_IF_SET - changed)
    shared = {name: text for own in phrases for name, text in own.items() if name not in left_out}
    return f"Settings: {'; '.join(shared.values())}." if shared else ""


def warnings(request: Request, notes: Sequence[str]) -> list[str]:
    """A landscape's notes, for above its map. One sentence replaces those on impossible gates."""
    others = [note for note in notes if not any(part in note for part in _OF_THE_GROUP)]
    if len(others) == len(notes) or not isinstance(request, LandscapeRequest):
        return list(notes)
    impossible = impossible_points(request, request.plane.axes(request.resolution))
    reached, d = joint_closure(request.system).dimension, request.system.dimension
    which = f"{impossible.sum():,} of the map's {impossible.size:,} gates"
    return [
        f"{which if impossible.any() else 'Some gates outside this map'} are {IMPOSSIBLE}, which "
        f"reach only {reached} of the {d * d - 1} dimensions of su({d}). Add a control.",
        *others,
    ]


def slice_formula(requests: Sequence[Request]) -> str:
    """The gate at a point (a, b) of the requests' slices."""
    gates = {through_text(request) for request in requests}
    factor = gates.pop() if len(gates) == 1 else "(the gate that the slice passes through)"
    return f"exp(−i(aA + bB))·{factor}" if factor else "exp(−i(aA + bB))"


def through_text(request: Request) -> str:
    """The gate at the origin of a slice, or nothing for the identity."""
    return _clipped(request.through.label, _LONGEST_IN_LABEL) if request.through else ""


def _phrases(request: Request, longest: int) -> dict[str, str]:
    """Each option that plays a part, in words."""
    texts = request.used_texts() | {"r": style.ratio_text(request.r)}
    if isinstance(request, LandscapeRequest):
        for name, span in zip(("x_range", "y_range"), request.plane.window, strict=True):
            texts[name] = f"[{style.pi_text(span[0])}, {style.pi_text(span[1])}]"
        if request.through:
            texts["through"] = request.through.label
    phrases = {"method": request.solver.title}
    if isinstance(request, GateRequest):
        phrases["target"] = f"gate {_clipped(request.target.label, longest)}"
    # The two ranges already give the extent.
    for name in (o.name for o in request.used_options() if o.name not in ("method", "extent")):
        text = _clipped(texts[name], longest).replace(",", ", ").replace(",  ", ", ")
        phrases[name] = _PHRASES.get(name, f"{name} {{}}").format(text)
    return phrases | {"phase": phase_text(request.phase)}


def _varied(phrases: Sequence[dict[str, str]]) -> set[str]:
    """The options that differ among the requests that use them."""
    names = {name for own in phrases for name in own}
    return {name for name in names if len({own[name] for own in phrases if name in own}) > 1}


def _clipped(text: str, longest: int) -> str:
    line = " ".join(text.split())
    return line if len(line) <= longest else line[: longest - 1] + "…"
