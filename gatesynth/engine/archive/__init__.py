"""The stored form of a result, shared by .json, .npz and the cache. See docs/files.md."""

from gatesynth.engine.archive.reading import from_bytes, from_saved
from gatesynth.engine.archive.writing import FORMAT_VERSION, plain, to_json, to_npz, to_plain

__all__ = ["FORMAT_VERSION", "from_bytes", "from_saved", "plain", "to_json", "to_npz", "to_plain"]
