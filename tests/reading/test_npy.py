import io
import zipfile

import numpy as np
import pytest

from gatesynth.errors import InputError
from gatesynth.reading.npy import read_npy, read_npz, write_npz
from tests.reading.known import refusal

ARRAY = np.arange(6).reshape(2, 3) * (1 + 2j)


def saved(array, version=None):
    stream = io.BytesIO()
    np.lib.format.write_array(stream, array, version, allow_pickle=True)
    return stream.getvalue()


@pytest.mark.parametrize("version", [(1, 0), (2, 0), (3, 0)])
@pytest.mark.parametrize(
    "array",
    [ARRAY, np.asfortranarray(ARRAY), ARRAY.astype(">c8"), np.array(True), np.zeros((0, 3))],
    ids=["plain", "fortran", "big-endian", "scalar", "empty"],
)
def test_what_numpy_saves_reads_back(array, version):
    np.testing.assert_array_equal(read_npy(saved(array, version)), array, strict=True)


@pytest.mark.parametrize("array", [np.array([{}, []], dtype=object), np.array(["a"])])
def test_objects_and_text_are_refused(array):
    assert "text or objects" in refusal(saved(array), read_npy)


def test_every_truncation_is_refused():
    single, archive = saved(ARRAY), write_npz({"a": ARRAY})
    for end in range(len(single)):
        refusal(single[:end], read_npy)
    for end in range(len(archive)):
        refusal(archive[:end], read_npz, max_bytes=10_000)


def test_a_changed_byte_never_changes_the_numbers():
    archive = write_npz({"a": ARRAY})
    refused = 0
    for place in range(len(archive)):
        damaged = bytearray(archive)
        damaged[place] ^= 0x10
        try:
            assert all(np.array_equal(a, ARRAY) for a in read_npz(damaged, 10_000).values())
        except InputError:
            refused += 1
    assert refused > len(archive) / 2


def test_numpy_opens_what_is_written():
    with np.load(io.BytesIO(write_npz({"a": ARRAY}))) as archive:
        assert np.array_equal(archive["a"], ARRAY)


def test_the_unpacked_size_is_limited():
    assert "unpacks to" in refusal(write_npz({"a": np.zeros(2000)}), read_npz, max_bytes=10_000)


def test_other_compression_is_refused():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("a.npy", saved(ARRAY))
    assert "not packed by NumPy" in refusal(stream.getvalue(), read_npz, max_bytes=10_000)
