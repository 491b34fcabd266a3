"""The shipped landscapes of the presets."""

from collections.abc import Sequence

from gatesynth.analysis.level_sets import magnified
from gatesynth.engine import anchors
from gatesynth.engine.presets import PAPER_RATIOS, PRESETS
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.methods.table import METHODS
from gatesynth.ui.common import systems

# A preset ships at these ratios, unless it sets its own.
RATIOS = ("1/1.3", "1/2", "1/3")
_AT_OWN_RATIO = [name for name, preset in PRESETS.items() if "r" in preset.options]
# Devices and free gates suit only the preset's own method.
_BY_OWN_METHOD = [name for name in PRESETS if not systems.takes("maxplus", PRESETS[name].options)]
_AT_RATIOS = [name for name in PRESETS if name not in (*_AT_OWN_RATIO, *_BY_OWN_METHOD)]
_PLAIN_METHODS = [name for name in METHODS if systems.takes(name, {})]


def requests() -> list[LandscapeRequest]:
    return [*_landscapes(), *_anchors(), *_at_own_ratio(), *_by_own_method()]


def _by_own_method() -> list[LandscapeRequest]:
    """The whole slider, and none of the exact pulses behind it."""
    shown = [LandscapeRequest.parse(preset=name) for name in _BY_OWN_METHOD]
    return [a for each in shown for a in anchors.along_slider(each) or [anchors.at_own_ratio(each)]]


def _at_own_ratio() -> list[LandscapeRequest]:
    """Just what the map needs: a grid of exact pulses with so many controls takes megabytes."""
    drawn = [anchors.at_own_ratio(each) for name in _AT_OWN_RATIO for each in _of(name, [None])]
    # Counts do not depend on the metric, and take only a second or two.
    drawn = [anchor for anchor in drawn if not anchor.solver.makes_circuits]
    return [*drawn, *(anchor.landscape for anchor in drawn if anchor.solver.gridless)]


def _of(preset: str, ratios: Sequence[str | None]) -> list[LandscapeRequest]:
    """By every method that takes a system of its size."""
    qubits = LandscapeRequest.parse(preset=preset).system.qubits
    methods = [name for name in _PLAIN_METHODS if qubits <= METHODS[name].most_qubits]
    return [LandscapeRequest.parse(preset=preset, r=r, method=m) for r in ratios for m in methods]


def _anchors() -> list[LandscapeRequest]:
    """What the map draws: the paper's whole slider, and the other presets' usual ratios."""
    slider = [
        anchor
        for method in _PLAIN_METHODS
        for anchor in anchors.along_slider(LandscapeRequest.parse(method=method))
    ]
    # A pinned point is evaluated on an anchor's own landscape, where the method allows.
    behind = [anchor.landscape for anchor in slider if anchor.solver.gridless]
    presets = [anchors.at_own_ratio(each) for name in _AT_RATIOS for each in _of(name, RATIOS)]
    return [*behind, *slider, *presets]


def _landscapes() -> list[LandscapeRequest]:
    presets = [
        each
        for name in _AT_RATIOS
        for each in _of(name, PAPER_RATIOS if name == "paper" else RATIOS)
    ]
    # The paper's geodesic level sets are too thin along YY to be measured on the whole slice.
    thin = [LandscapeRequest.parse(r=r, method="geodesic") for r in PAPER_RATIOS]
    return presets + [magnified(request, (1, request.resolution // 2)) for request in thin]
