"""Times from a stopwatch, as numbers of seconds."""

import re

import numpy as np
from numpy.typing import NDArray

from allotter.formats.tables.sheets._sheet import Table

# Without hours or a fraction, 1:30 could be 90 seconds or 90 minutes.
_TIME = re.compile(r"(?:(\d{1,3}):|(?=.*[.,]))(\d{1,3}):([0-5]\d)(?:[.,](\d{1,6}))?", re.ASCII)


def seconds_of(table: Table, marked: NDArray[np.bool_]) -> NDArray[np.float64]:
    """NaN in the cells that are not marked, or hold no such time."""
    seconds = np.full(table.shape, np.nan)
    for col in np.flatnonzero(marked.any(axis=0)).tolist():
        seconds[marked[:, col], col] = list(map(_seconds, table.pick(marked[:, col], col).texts()))
    return seconds


def _seconds(text: str) -> float:
    if not (found := _TIME.fullmatch(text)):
        return np.nan
    hours, minutes, seconds, fraction = found.groups("0")
    return float(f"{3600 * int(hours) + 60 * int(minutes) + int(seconds)}.{fraction}")
