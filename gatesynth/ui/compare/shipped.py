"""What Compare ships beyond Explore's maps: the coupling XX+YY, at its own norm and at XX's."""

from gatesynth.engine import anchors
from gatesynth.engine.requests import LandscapeRequest
from gatesynth.ui.compare.panels import EXACT, RELAXED


def requests() -> list[LandscapeRequest]:
    return [
        anchors.at_own_ratio(LandscapeRequest.parse(controls=f"IX,IZ,XI,ZI,{pair}", method=method))
        for pair in ("XX+YY", "(XX+YY)/2")
        for method in (RELAXED, EXACT)
    ]
