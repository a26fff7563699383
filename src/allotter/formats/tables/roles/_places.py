"""Rows and columns as a spreadsheet writes them: `B,D:F` and `2:4,7:`."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.formats.tables.sheets._sheet import Sheet, column_letter

NONE = "none"

_ROWS = re.compile(r"(\d{1,9})(?::(\d{0,9}))?", re.ASCII)
_COLS = re.compile(r"([A-Z]{1,4})(?::([A-Z]{0,4}))?")


def read_rows(sheet: Sheet, where: str) -> NDArray[np.int64] | None:
    """The positions of those that hold something. None if `where` does not speak of rows."""
    marked = np.zeros(len(sheet.lines), bool)
    for part in where.split(","):
        if not (found := _ROWS.fullmatch(part.strip())):
            return None
        first = int(found[1])
        last = first if found[2] is None else int(found[2] or 2**31)
        marked[slice(*sheet.lines.searchsorted([first, last + 1]))] = True
    return np.flatnonzero(marked)


def read_cols(sheet: Sheet, where: str) -> list[int] | None:
    """In the order given. None if `where` is not letters within the sheet's width."""
    cols: list[int] = []
    for part in where.split(","):
        if not (found := _COLS.fullmatch(part.strip())):
            return None
        first = _number_of(found[1])
        last = first if found[2] is None else _number_of(found[2]) if found[2] else -1
        last = sheet.cells.width - 1 if last < 0 else last
        if max(first, last) >= sheet.cells.width:
            return None
        step = 1 if first <= last else -1
        cols += range(first, last + step, step)
    return cols


def _number_of(letters: str) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def spell_rows(sheet: Sheet, rows: Sequence[int] | NDArray[Any]) -> str:
    """A run goes on over empty rows."""
    return _spell(rows, lambda row: str(sheet.lines[row]))


def spell_cols(cols: Sequence[int]) -> str:
    return _spell(cols, column_letter)


def _spell(positions: Sequence[int] | NDArray[Any], name: Any) -> str:
    if not len(positions):
        return NONE
    runs = np.split(np.asarray(positions), np.flatnonzero(np.diff(positions) != 1) + 1)
    return ",".join(":".join(dict.fromkeys(name(int(end)) for end in run[[0, -1]])) for run in runs)
