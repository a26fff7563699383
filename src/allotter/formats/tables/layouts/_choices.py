"""What each person asks for: a column for each rank, or lists in cells."""

from itertools import chain

import numpy as np
from numpy.typing import NDArray

from allotter.formats.tables.layouts._draft import Draft
from allotter.formats.tables.layouts._grid import mark_of
from allotter.formats.tables.layouts._limits import LimitArguments, limit_lines
from allotter.formats.tables.layouts._members import Members
from allotter.formats.tables.layouts._people import name_rows
from allotter.formats.tables.roles._reading import Reading
from allotter.formats.tables.sheets._cells import Kind, key_of
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._lists import split_lists
from allotter.formats.tables.sheets._names import Names
from allotter.formats.tables.sheets._sheet import Table

# For each choice: the position of its cell, its place in that cell, and the option.
Entries = tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.int64]]

_ROWS_AT_ONCE = 10_000  # so that few strings are alive


def read_choices(reading: Reading, job: Job) -> Draft:
    """With several columns, a cell's items share its rank. As ticks, all are equally good."""
    table, people = name_rows(reading, job)
    cells, is_set = table.pick(cols=list(reading.choices)), reading.format == "ticks"
    width, options = cells.shape[1], Names(exact=job.options.exact_names)
    has_lists = width == 1 or is_set or reading.list_separator is not None
    positions, places, cols = read_entries(cells, reading, options, has_lists)
    if not len(cols):
        raise table.error("nobody has made a choice")
    rows, ranks = np.divmod(positions, width)
    ranks = 0 * ranks if is_set else 1 + (places if width == 1 else ranks)
    # Each person's entries come best first, so the first of a repeated choice is the one kept.
    _, kept = np.unique(rows * len(options) + cols, return_index=True)
    limits = LimitArguments(job)
    if any(line.is_row for line in reading.lines):
        raise table.error("a row cannot limit choices: give the options' limits with --limits")
    if reading.lines:
        lines = limit_lines(table, reading, mark_of(table, reading, job), across=False)
        limits.add(lines, "row", people.labels, "")
    return Draft(
        reading.format,
        people,
        Members("", options, complete=False),
        (rows[kept], cols[kept], ranks[kept]),
        "Cost" if is_set else "Rank",
        limits,
        lambda col, cause: cells.cell_error(int(positions[(cols == col).argmax()]), cause),
    )


def read_entries(cells: Table, reading: Reading, options: Names, has_lists: bool) -> Entries:
    """An item whose word means no is passed over, and keeps its place."""
    cells.refuse(cells.holds(Kind.ERROR), "")
    refused = {key for key, meaning in reading.words.items() if meaning is Kind.NO}
    step = len(cells.rows) if has_lists else _ROWS_AT_ONCE
    parts = []
    for start in range(0, len(cells.rows), step):
        part = cells.pick(slice(start, start + step))
        positions = np.flatnonzero(~part.holds(Kind.BLANK, Kind.NOTHING))
        items = list(map(part.raw_texts().__getitem__, positions.tolist()))
        places = np.zeros(len(items), np.int64)
        if has_lists:
            lists = split_lists(items, reading.list_separator)
            lengths = np.fromiter(map(len, lists), np.int64, len(lists))
            positions, items = np.repeat(positions, lengths), list(chain.from_iterable(lists))
            places = np.arange(len(items)) - np.repeat(np.cumsum(lengths) - lengths, lengths)
        if refused:
            kept = np.array([key_of(item) not in refused for item in items], bool)
            positions, places = positions[kept], places[kept]
            items = [item for item, is_kept in zip(items, kept, strict=True) if is_kept]
        parts.append((positions + start * cells.shape[1], places, options.add_all(items)))
    positions, places, cols = map(np.concatenate, zip(*parts, strict=True))
    return positions, places, cols
