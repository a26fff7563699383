"""The layout `choices`: what each person asks for, in columns, in one cell or as ranks."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from allotter._shared._wording import listing
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._choice_columns import ChoiceColumns
from allotter.formats.tables.guessing._columns import Columns
from allotter.formats.tables.layouts._draft import Draft
from allotter.formats.tables.layouts._limits import LimitLine, Limits
from allotter.formats.tables.layouts._limits_table import Side
from allotter.formats.tables.layouts._people import name_rows
from allotter.formats.tables.sheets._cells import Kind
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._lists import split_lists
from allotter.formats.tables.sheets._names import Names, name_columns
from allotter.formats.tables.sheets._numbers import decide_mark
from allotter.formats.tables.sheets._sheet import Table, quote

# For each choice: the person, the option, the rank, and the position of its cell.
_Entries = tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.int64], NDArray[np.int64]]


def read_choices(table: Table, columns: Columns, found: ChoiceColumns, job: Job) -> Draft:
    if not columns.names:
        raise table.error("no column holds the names: title one Name, or pass --name-column")
    table, people = name_rows(table, replace(columns, others=found.cols), job)
    cells = table.pick(cols=found.cols)
    options = Names()
    if found.form == "ranked":
        entries = _from_ranked_columns(cells, options)
    elif found.form == "options":
        options = name_columns(cells, titles.without_question(cells.titles))
        entries = _from_option_columns(cells)
    else:
        entries = _from_lists(cells, options)
    rows, cols, ranks, positions = entries
    if not len(rows):
        raise table.error("nobody has made a choice")
    # Each person's entries come best first, so the first of a repeated choice is the one kept.
    _, kept = np.unique(rows * len(options) + cols, return_index=True)
    is_set = found.form == "set"
    return Draft(
        "ticks" if is_set else "choices",
        Side(columns.title(table), people),
        Side(_common_noun(options), options, complete=found.form == "options"),
        (rows[kept], cols[kept], ranks[kept] * (not is_set)),
        "Cost" if is_set else "Rank",
        _own_limits(table, sorted({*columns.others} - {*found.cols}), people, job),
        lambda col, cause: cells.cell_error(int(positions[(cols == col).argmax()]), cause),
    )


def _from_ranked_columns(cells: Table, options: Names) -> _Entries:
    cells.refuse(cells.holds(Kind.ERROR), "")
    stated = [titles.rank(title) for title in cells.titles]
    ranks = [at + 1 if rank is None else rank + (0 in stated) for at, rank in enumerate(stated)]
    for at in range(1, len(ranks)):
        if ranks[at] == ranks[at - 1]:
            both = f"{cells.describe(at - 1)} and {cells.describe(at)}"
            raise cells.error(f"{both} are both choice {ranks[at]}: remove or retitle one")
    chosen = ~cells.holds(Kind.BLANK, Kind.NOTHING)
    cols = []
    for start in range(0, len(cells.rows), 10_000):  # so that few strings are alive at once
        part = slice(start, start + 10_000)
        texts = zip(cells.pick(part).raw_texts(), chosen[part].ravel().tolist(), strict=True)
        cols.append(options.add_all([text for text, is_chosen in texts if is_chosen]))
    positions = np.flatnonzero(chosen)
    rows, places = np.divmod(positions, len(ranks))
    return rows, np.concatenate(cols), np.array(ranks)[places], positions


def _from_option_columns(cells: Table) -> _Entries:
    positions = np.flatnonzero(~cells.holds(Kind.BLANK, Kind.NOTHING, Kind.NO, Kind.X))
    texts = cells.texts()
    rank_of = {t: int(t) if t.isdecimal() and len(t) < 5 else titles.rank(t) for t in set(texts)}
    ranks = np.array([rank_of[texts[at]] or 0 for at in positions.tolist()], np.int64)
    if not ranks.all():
        raise cells.cell_error(int(positions[ranks.argmin()]), 'is not a rank like "1st choice"')
    rows, cols = np.divmod(positions, cells.shape[1])
    return rows, cols, ranks, positions


def _from_lists(cells: Table, options: Names) -> _Entries:
    lists = split_lists(cells)
    lengths = np.array([len(items) for items in lists])
    rows = np.repeat(np.arange(len(lists)), lengths)
    ranks = np.arange(len(rows)) - (np.cumsum(lengths) - lengths)[rows] + 1
    cols = options.add_all([item for items in lists for item in items])
    return rows, cols, ranks, rows * cells.shape[1]


def _common_noun(options: Names) -> str:
    """Project, where the options are Project 1, Project 2 and so on."""
    nouns = {label.partition(" ")[0] for label in options.labels}
    return nouns.pop() if len(nouns) == 1 and len(options) > 1 else "Choice"


def _own_limits(table: Table, others: list[int], people: Names, job: Job) -> Limits:
    """Limits beside the choices. Any other column is not read."""
    lines, unread = [], []
    for col in others:
        column, title = table.column(col), table.titles[col]
        key = None if job.options.no_limits else titles.limit(title)
        if key in ("min", "max", "needed"):
            lines.append(LimitLine(key, title, column, decide_mark(column, job)))
        elif column.kinds.any():
            unread.append(quote(title) if title else table.describe(col))
    if unread:
        job.note(f"not read as choices: {listing(unread)}")
    limits = Limits(job)
    limits.add(lines, "row", people.labels, "")
    return limits
