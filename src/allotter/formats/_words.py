"""A text's words as numbers, each of which can be traced to its line."""

import re
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._core import text as scanner
from allotter.formats._problems import InputError

MOST_WORDS = 65_000_000
MOST_MEMBERS = 5_000_000  # rows, columns, sets or elements
LARGEST = 2**63 - 1

# Text from web pages and PDFs has these for a space, a line break and a minus sign.
_LOOK_ALIKES = {
    b" ": "\xa0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000\ufeff",
    b"\n": "\x85\u2028\u2029",
    b"-": "\u2212\u2013",
}
_SHOWN_CHARACTERS = 30

Positions = slice | NDArray[Any]


class Words:
    """Positions count words from 0. An error starts with its line: the caller names the file.

    Line k of those that hold a word has the words from `line_starts[k]` to `line_starts[k + 1]`.
    """

    def __init__(self, text: bytes) -> None:
        self.text = text if text.isascii() else _without_look_alikes(text)
        self.count = scanner.count_words(self.text)
        if self.count > MOST_WORDS:
            raise InputError(f"it holds more than {MOST_WORDS:,} numbers, the limit for one input")
        self.line_starts, self.line_offsets, self.indents = scanner.index_lines(self.text)
        self.values = scanner.read_integers(self.text)

    def integer(self, position: int, what: str, low: int, high: int = LARGEST) -> int:
        if position < self.count and low <= (value := self.values.item(position)) <= high:
            return value
        raise self.unexpected(position, what, low, high)

    def integers(
        self, positions: Positions, what: str, low: int = -LARGEST, high: int = LARGEST
    ) -> NDArray[np.int64]:
        """A slice may reach past the last word, which is an error once the rest is sound."""
        values = self.values[positions]
        self._check(positions, (values >= low) & (values <= high), _described(what, low, high))
        return values

    def costs(self, positions: Positions, what: str, low: int = -LARGEST) -> NDArray[Any]:
        """Integers where all are written so, and else floats."""
        values: NDArray[Any] = self.values[positions]
        sound = values >= low
        if not sound.all() and not self._is_whole(self._position(positions, int(sound.argmin()))):
            values = self._reals[positions]
            sound = values >= (-np.inf if low == -LARGEST else low)
        self._check(positions, sound, _described(what, low, LARGEST))
        return values

    def expect_end(self, position: int) -> None:
        if position < self.count:
            raise self.unexpected(position, "the end of the input")

    def unexpected(
        self, position: int, what: str, low: int = -LARGEST, high: int = LARGEST
    ) -> InputError:
        expected = _described(what, low, high)
        if position >= self.count:
            last = self.line_number(self.count - 1) if self.count else 1
            return InputError(f"line {last}: expected {expected}, but the input ends")
        word = self.word(position)
        shown = word[: 4 * _SHOWN_CHARACTERS].decode(errors="replace")
        found = repr(shown[:_SHOWN_CHARACTERS] + "..." * (len(shown) > _SHOWN_CHARACTERS))
        if self._is_whole(position) and self.values[position] == scanner.NO_INTEGER:
            found += ", which is too large (the limit is 2**63 - 1)"
        return InputError(f"line {self.line_number(position)}: expected {expected}, found {found}")

    def line_index(self, position: int) -> int:
        # With a wider key, NumPy would convert the whole array on each call.
        return int(self.line_starts.searchsorted(np.int32(position), "right")) - 1

    def line_number(self, position: int) -> int:
        """As an editor counts it: from 1, with the empty lines."""
        end = self.line_offsets.item(self.line_index(position))
        lf, cr, both = (self.text.count(mark, 0, end) for mark in (b"\n", b"\r", b"\r\n"))
        return 1 + lf + cr - both

    def word(self, position: int) -> bytes:
        line = self.line_index(position)
        skipped = position - self.line_starts.item(line)
        return scanner.word_after(self.text, self.line_offsets.item(line), skipped)

    @cached_property
    def _reals(self) -> NDArray[np.float64]:
        return scanner.read_reals(self.text)

    def _is_whole(self, position: int) -> bool:
        return re.fullmatch(rb"[-+]?\d+", self.word(position)) is not None

    @staticmethod
    def _position(positions: Positions, index: int) -> int:
        if isinstance(positions, slice):
            return int(positions.start + index * (positions.step or 1))
        return int(positions[index])

    def _check(self, positions: Positions, sound: NDArray[np.bool_], expected: str) -> None:
        if not sound.all():
            raise self.unexpected(self._position(positions, int(sound.argmin())), expected)
        if isinstance(positions, slice) and self._position(positions, len(sound)) < positions.stop:
            raise self.unexpected(self.count, expected)


def _described(what: str, low: int, high: int) -> str:
    if high < low:
        return f"{what} (but there is none)"
    if high < LARGEST:
        limit = "the limit of " * (high == MOST_MEMBERS)
        return f"{what} (from {low} to {limit}{high:,})"
    return what if low == -LARGEST else f"{what} ({low} or more)"


def _without_look_alikes(text: bytes) -> bytes:
    for plain, characters in _LOOK_ALIKES.items():
        for character in characters:
            text = text.replace(character.encode(), plain)
    try:
        text.decode()
    except UnicodeDecodeError:
        return text.replace(b"\xa0", b" ")  # the no-break space of the Windows and ISO code pages
    return text
