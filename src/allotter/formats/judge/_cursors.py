"""Reads a contest input from front to back, in records of a known number of fields."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from allotter.formats._words import LARGEST, Words


class Field(NamedTuple):
    what: str
    low: int = -LARGEST
    high: int = LARGEST


class Cursor:
    """Takes the numbers as they stand. A record is what a clean input has on one line."""

    def __init__(self, words: Words) -> None:
        self.words = words
        self.position = 0
        self.read_by_indent = False  # set when a matrix is read in another order than the file's

    def record(self, *fields: Field) -> list[int]:
        start = self.position
        self.position += len(fields)
        return [self.words.integer(at, *field) for at, field in enumerate(fields, start)]

    def table(self, rows: int, width: int, fields: tuple[Field, ...]) -> NDArray[np.int64]:
        """`rows` records of `width` numbers. There is a field for each column, or one for all."""
        start = self.position
        self.position += rows * width
        values = self.words.values[start : self.position]
        faults = [self.words.count] if len(values) < rows * width else []
        for offset, (_, low, high) in enumerate(fields):
            column = values[offset :: len(fields)]
            if len(column) and (column.min() < low or (high < LARGEST and column.max() > high)):
                index = int(((column < low) | (column > high)).argmax())
                faults.append(start + offset + index * len(fields))
        if faults:
            raise self.words.unexpected(min(faults), *fields[(min(faults) - start) % len(fields)])
        return values.reshape(rows, width)

    def matrix(self, rows: int, cols: int, field: Field) -> NDArray[np.int64]:
        """A table that may have come apart: one number a line, indented as far as its column."""
        start = self.position
        values = self.table(rows, cols, (field,))
        if cols < 2 or rows == 0 or self.position - start != values.size:
            return values
        first = self.words.line_index(start)
        starts = self.words.line_starts[first : first + values.size + 1]
        if len(starts) <= values.size or starts[0] != start or starts[-1] != self.position:
            return values
        indents = self.words.indents[first : first + values.size]
        bands = indents.argsort(kind="stable").reshape(cols, rows)
        if (indents[bands[:-1, -1]] == indents[bands[1:, 0]]).any():
            return values
        by_indent: NDArray[np.int64] = values.ravel()[np.sort(bands).T]
        self.read_by_indent |= not np.array_equal(by_indent, values)
        return by_indent


class SplittingCursor(Cursor):
    """Also takes a line that is one run of digits, a digit for each field, as a record."""

    def __init__(self, words: Words) -> None:
        super().__init__(words)
        self.first_split: int | None = None  # the position of the first such run
        self._lone_words = words.line_starts[:-1][np.diff(words.line_starts) == 1]

    def record(self, *fields: Field) -> list[int]:
        return self._split(len(fields), fields) or super().record(*fields)

    def table(self, rows: int, width: int, fields: tuple[Field, ...]) -> NDArray[np.int64]:
        if width < 2 or not self._has_lone_word(rows * width):
            return super().table(rows, width, fields)
        read = super().table
        return np.array(
            [self._split(width, fields) or read(1, width, fields)[0] for _ in range(rows)]
        )

    def _has_lone_word(self, count: int) -> bool:
        """Whether one of the next `count` words is alone on its line."""
        index = self._lone_words.searchsorted(np.int32(self.position))
        return bool(
            index < len(self._lone_words) and self._lone_words.item(index) < self.position + count
        )

    def _split(self, width: int, fields: tuple[Field, ...]) -> list[int] | None:
        if width < 2 or not self._has_lone_word(1):
            return None
        word = self.words.word(self.position)
        if len(word) != width or not word.isdigit():
            return None
        digits = [character - ord("0") for character in word]
        for digit, field in zip(digits, fields * (width // len(fields)), strict=True):
            if not field.low <= digit <= field.high:
                raise self.words.unexpected(self.position, *field)
        if self.first_split is None:
            self.first_split = self.position
        self.position += 1
        return digits
