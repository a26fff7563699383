"""Gets the bytes of a file or of standard input, unpacked and of a bounded size."""

import io
import os
import sys
from typing import BinaryIO

from allotter.formats._problems import InputError, Source

MOST_BYTES = 512 * 2**20

_CHUNK = 2**20
_GZIP = b"\x1f\x8b"
_OTHER_PACKERS = {
    b"\xfd7zXZ\x00": "xz",
    b"\x28\xb5\x2f\xfd": "zstd",
    b"7z\xbc\xaf\x27\x1c": "7-Zip",
    b"Rar!\x1a\x07": "RAR",
    **{b"BZh%d1AY&SY" % level: "bzip2" for level in range(1, 10)},
}


File = str | os.PathLike[str] | BinaryIO


def load_source(file: File) -> Source:
    """Reads a path, an open binary file, or standard input for `-`. Gzip is recognised."""
    if isinstance(file, io.TextIOBase) or not (
        isinstance(file, str | os.PathLike) or hasattr(file, "read")
    ):
        raise TypeError(
            f"file must be a path or a file opened with 'rb', not {type(file).__name__}"
        )
    name = name_of(file)
    try:
        data = _read(file, name)
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror or error}") from None
    if data.startswith(_GZIP):
        data = _unpack(data, name)
    if data.startswith(_GZIP):
        raise InputError(f"{name} is packed with gzip twice: unpack it once first")
    for magic, packer in _OTHER_PACKERS.items():
        if data.startswith(magic):
            raise InputError(f"{name} is packed with {packer}: unpack it first, or use gzip")
    return Source(name, data)


def name_of(file: File) -> str:
    if isinstance(file, str | os.PathLike):
        return "standard input" if file == "-" else os.fspath(file)
    return own if isinstance(own := getattr(file, "name", None), str) else "the file"


def _read(file: File, name: str) -> bytes:
    if not isinstance(file, str | os.PathLike):
        return _read_bounded(file, f"{name} holds")
    if file != "-":
        with open(file, "rb") as stream:
            return _read_bounded(stream, f"{name} holds")
    if sys.stdin is None:
        raise InputError("cannot read standard input: it is closed")
    return _read_bounded(sys.stdin.buffer, f"{name} holds")


def _unpack(packed: bytes, name: str) -> bytes:
    import gzip
    import zlib

    try:
        with gzip.GzipFile(fileobj=io.BytesIO(packed)) as stream:
            return _read_bounded(stream, f"{name} unpacks to")
    except EOFError:
        raise InputError(f"{name} is a gzip file that was cut short") from None
    except (gzip.BadGzipFile, zlib.error) as error:
        raise InputError(f"{name} is a damaged gzip file ({error})") from None


def _read_bounded(stream: BinaryIO | io.BufferedIOBase, subject: str) -> bytes:
    held = io.BytesIO()  # it grows in place, and getvalue() makes no copy
    while chunk := stream.read(_CHUNK):
        if held.tell() + len(chunk) > MOST_BYTES:
            raise InputError(f"{subject} more than {MOST_BYTES >> 20} MiB, the limit for one input")
        held.write(chunk)
    return held.getvalue()
