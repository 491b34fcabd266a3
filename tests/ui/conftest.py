import pytest

from gatesynth.ui.jobs.pool import Pool
from gatesynth.ui.maps import gathering, pinning


@pytest.fixture(autouse=True)
def no_unasked_solves(request, monkeypatch):
    """Work that a page starts unasked would go on after its test, and slow the next ones."""
    monkeypatch.setattr(Pool, "warm_up", lambda pool: None)
    if not request.node.get_closest_marker("background"):
        monkeypatch.setattr(gathering, "_QUICK_SECONDS", -1)
        monkeypatch.setattr(pinning, "_LONGEST_UNASKED_SECONDS", -1)
