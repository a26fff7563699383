"""The one place that turns bytes into text."""

import codecs
from dataclasses import dataclass

from allotter.formats._problems import InputError, Source

# UTF-32-LE stands before UTF-16-LE, whose mark begins its own.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_SAMPLE_BYTES = 2**16


@dataclass(frozen=True)
class Decoded:
    """A file's text, without its byte-order mark."""

    text: str
    notes: tuple[str, ...] = ()  # names the encoding where it had to be guessed


def decode(source: Source, encoding: str | None = None) -> Decoded:
    """Reads bytes in the given encoding, else the one that they show, else the likeliest."""
    if known := encoding or _evident_encoding(source.data):
        return Decoded(_decode_as(source, known))
    try:
        return Decoded(source.data.decode())
    except UnicodeDecodeError:
        guess = _guess_encoding(source)
    note = f"{source.name} was read as {guess}: if names look wrong, pass --encoding"
    return Decoded(_decode_as(source, guess), (note,))


def ascii_compatible(source: Source, encoding: str | None = None) -> bytes:
    """Bytes in which ASCII stands for itself, for formats that hold numbers and comments only.

    No code page is guessed, since no number depends on it.
    """
    if encoding:
        return _decode_as(source, encoding).encode(errors="replace")
    evident = _evident_encoding(source.data)
    if evident in (None, "utf-8"):
        return source.data.removeprefix(codecs.BOM_UTF8)
    return source.data.decode(str(evident), "replace").removeprefix("\ufeff").encode()


def _evident_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of UTF-16 and UTF-32."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE_BYTES]
    zeros = [sample[start::4].count(0) for start in range(4)]
    units = len(sample) // 4
    if units and min(zeros[2:]) > 0.9 * units > zeros[0]:
        return "utf-32-le"
    if units and min(zeros[:2]) > 0.9 * units > zeros[3]:
        return "utf-32-be"
    even, odd = zeros[0] + zeros[2], zeros[1] + zeros[3]
    if max(even, odd) > 4 * min(even, odd) + len(sample) // 50:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_as(source: Source, encoding: str) -> str:
    try:
        return source.data.decode(encoding).removeprefix("\ufeff")
    except LookupError:
        raise InputError(f"--encoding {encoding} is unknown: try utf-8 or cp1252") from None
    except UnicodeError as error:
        where = f" at byte {error.start + 1}" if isinstance(error, UnicodeDecodeError) else ""
        raise InputError(
            f"{source.name} is not {encoding} text{where}: name its encoding with --encoding"
        ) from None


def _guess_encoding(source: Source) -> str:
    from charset_normalizer import from_bytes

    lines = [line for line in source.data.splitlines() if not line.isascii()]
    matches = from_bytes(b"\n".join(lines[:1000]))
    best = matches.best()
    if best is None:
        raise InputError(f"{source.name} is not text, or its encoding is unknown: pass --encoding")
    # Short texts fit many code pages equally well: take the most common of them.
    if any("cp1252" in m.could_be_from_charset and m.chaos <= best.chaos for m in matches):
        return "cp1252"
    return best.encoding
