"""The one place that turns bytes into text."""

import codecs
import re
from dataclasses import dataclass
from itertools import islice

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
_SAMPLE_WORDS = 5000
# The second byte of a Chinese or Japanese character may be any from "@" up.
_BEYOND_ASCII = re.compile(rb"[\x80-\xff][0-9@-\xff]*")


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
        words = _words_beyond_ascii(source.data)
    if 2 * sum(map(_is_utf8, words)) >= len(words):
        note = f"{source.name} mixes utf-8 with other text, which was read as cp1252"
        return Decoded(_mend_utf8(source.data), (note,))
    guess = _guess_encoding(source, words)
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


def _words_beyond_ascii(data: bytes) -> list[bytes]:
    words: dict[bytes, None] = {}
    for match in islice(_BEYOND_ASCII.finditer(data), _SAMPLE_WORDS):
        before = data[max(match.start() - 20, 0) : match.start()]
        words[re.split(rb"[^0-9A-Za-z]", before)[-1] + match[0]] = None
    return list(words)


def _is_utf8(word: bytes) -> bool:
    return "\ufffd" not in word.decode(errors="replace")


def _mend_utf8(data: bytes) -> str:
    """Reads UTF-8 into which some text in cp1252 was pasted."""
    strays = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
    return data.decode(errors="surrogateescape").translate(strays)


def _guess_encoding(source: Source, words: list[bytes]) -> str:
    from allotter.formats._code_pages import likeliest_code_page

    sample = source.data[:_SAMPLE_BYTES]
    short = [word for word in words if len(word) <= 200][:300]
    if short and (
        page := likeliest_code_page(short, sample.count(b"\r") > 2 * sample.count(b"\n"))
    ):
        return page
    from charset_normalizer import from_bytes

    best = from_bytes(b" ".join(words)[:_SAMPLE_BYTES]).best()
    if best is None or best.encoding.startswith("utf"):
        raise InputError(f"{source.name} is not text, or its encoding is unknown: pass --encoding")
    return best.encoding
