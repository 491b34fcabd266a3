import functools
from unittest import mock

import pytest


@pytest.fixture(autouse=True)
def cache_folder(tmp_path, monkeypatch):
    """Every test has an empty cache of its own, and leaves the user's alone."""
    folder = tmp_path / "cache"
    monkeypatch.setenv("GATESYNTH_CACHE", str(folder))
    return folder


@pytest.fixture(autouse=True, scope="session")
def components_are_sought_once():
    """Streamlit's test runner reads every installed package's metadata each time a page opens."""
    from streamlit.components.v2 import manifest_scanner

    scan = functools.cache(manifest_scanner.scan_component_manifests)
    with mock.patch.object(manifest_scanner, "scan_component_manifests", scan):
        yield
