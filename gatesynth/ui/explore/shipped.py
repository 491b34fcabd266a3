"""The shipped landscapes of the presets. A method ships only where it is named here."""

from collections.abc import Sequence

from gatesynth.analysis.level_sets import magnified
from gatesynth.engine import anchors
from gatesynth.engine.presets import PAPER_RATIOS, PRESETS
from gatesynth.engine.requests import LandscapeRequest, Request
from gatesynth.methods.table import METHODS
from gatesynth.ui.common import systems
from gatesynth.ui.explore import questions

# A preset that names no method ships by these methods, at these ratios.
PLAIN_METHODS = ("maxplus", "geodesic", "count")
RATIOS = ("1/1.3", "1/2", "1/3")


def requests() -> list[Request]:
    """Anchors for the app's maps, and landscapes for the library and the command line."""
    found: list[Request] = [*_of_the_paper(), *questions.requests()]
    for name, preset in PRESETS.items():
        own = LandscapeRequest.parse(preset=name)
        if "method" not in preset.options:
            found += _with_anchors(_by_each_method(name, RATIOS))
        elif systems.takes("maxplus", preset.options):
            found += _with_anchors([own, own.replace(method="maxplus")])
        else:
            found += [*_with_anchors([own]), *anchors.along_slider(own)]
    return found


def _of_the_paper() -> list[LandscapeRequest]:
    words, pulses = (LandscapeRequest.parse(method=name) for name in ("maxplus", "geodesic"))
    # The geodesic level sets are too thin along YY to be measured on the whole slice.
    thin = [magnified(pulses.replace(r=r), (1, pulses.resolution // 2)) for r in PAPER_RATIOS]
    found = [*_by_each_method("paper", PAPER_RATIOS), *thin]
    for phase in ("exact", "free"):
        found += anchors.along_slider(pulses.replace(phase=phase))
        # A pinned point's word is read from the landscape of each anchor.
        stops = anchors.along_slider(words.replace(phase=phase))
        found += _with_anchors([anchor.landscape for anchor in stops])
    return found


def _with_anchors(landscapes: Sequence[LandscapeRequest]) -> list[LandscapeRequest]:
    return [*landscapes, *map(anchors.at_own_ratio, landscapes)]


def _by_each_method(preset: str, ratios: Sequence[str]) -> list[LandscapeRequest]:
    """By those that take a system of its size."""
    qubits = LandscapeRequest.parse(preset=preset).system.qubits
    methods = [name for name in PLAIN_METHODS if qubits <= METHODS[name].most_qubits]
    return [LandscapeRequest.parse(preset=preset, r=r, method=m) for r in ratios for m in methods]
