"""NumPy's file formats, read without trusting their headers and without pickle."""

import io
import math
import zipfile
from collections.abc import Mapping

import numpy as np

from gatesynth.errors import InputError
from gatesynth.model.arrays import Array

NPY_MAGIC = b"\x93NUMPY"
ZIP_MAGIC = b"PK"
_MAX_MEMBERS = 100


def read_npy(data: bytes) -> Array:
    """The numeric array in a .npy file. Nothing is allocated that the file does not hold."""
    stream = io.BytesIO(data)
    try:
        if np.lib.format.read_magic(stream) == (1, 0):
            shape, fortran, dtype = np.lib.format.read_array_header_1_0(stream)
        else:
            shape, fortran, dtype = np.lib.format.read_array_header_2_0(stream)
    except Exception as error:  # NumPy's header parser raises half a dozen kinds.
        raise InputError("The .npy header is damaged; save the array again.") from error
    if dtype.kind not in "biufc":
        raise InputError("The .npy file holds text or objects; save a numeric array.")
    count, held = math.prod(shape), len(data) - stream.tell()
    if min(shape, default=0) < 0 or count * dtype.itemsize > held:
        raise InputError(
            f"The .npy header claims {count * dtype.itemsize:,} bytes, but the file holds "
            f"{held:,}; it is damaged, so save the array again."
        )
    flat = np.frombuffer(data, dtype, count, stream.tell())
    try:
        return flat.reshape(shape, order="F" if fortran else "C").copy()
    except ValueError as error:
        raise InputError("The .npy header has an impossible shape; save it again.") from error


def read_npz(data: bytes, max_bytes: int) -> dict[str, Array]:
    """The arrays in a .npz file, if they unpack to at most `max_bytes` with sound checksums."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
            size = sum(member.file_size for member in members)
            if size > max_bytes or len(members) > _MAX_MEMBERS:
                raise InputError(
                    f"The .npz file unpacks to {size:,} bytes in {len(members)} arrays; "
                    f"the limit is {max_bytes:,} bytes in {_MAX_MEMBERS} arrays."
                )
            return {m.filename.removesuffix(".npy"): read_npy(_unpack(archive, m)) for m in members}
    except InputError:
        raise
    except Exception as error:  # zipfile and zlib raise many kinds on damage.
        raise InputError("The .npz file is damaged or cut short; save it again.") from error


def write_npz(arrays: Mapping[str, Array]) -> bytes:
    """A compressed .npz file that `numpy.load` opens without pickle."""
    stream = io.BytesIO()
    np.savez_compressed(stream, allow_pickle=False, **arrays)
    return stream.getvalue()


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    # Only these two methods let zipfile stop at the size that the directory states.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("The .npz file was not packed by NumPy; save it with numpy.savez.")
    with archive.open(member) as stream:
        return stream.read(member.file_size + 1)
