import pytest


@pytest.fixture(autouse=True)
def cache_folder(tmp_path, monkeypatch):
    """Every test has an empty cache of its own, and leaves the user's alone."""
    folder = tmp_path / "cache"
    monkeypatch.setenv("GATESYNTH_CACHE", str(folder))
    return folder
