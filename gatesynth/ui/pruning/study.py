"""The shipped runs of the paper's landscape under each pruning rule, at several caps."""

from gatesynth.engine.requests import LandscapeRequest

# Past these, `lp` takes minutes, and `focused` no longer fills its cap.
CAPS = {"focused": (10, 30, 100, 300, 1000, 4000), "lp": (10, 30, 100)}


def requests(base: LandscapeRequest | None = None) -> list[LandscapeRequest]:
    base = base or LandscapeRequest.parse()
    return [base.replace(pruning=rule, cap=cap) for rule, caps in CAPS.items() for cap in caps]
