"""The layout `pairs`: a row, a column and a cost on each line."""

from dataclasses import replace

import numpy as np

from allotter._shared._wording import listing
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._columns import Columns, holds_names
from allotter.formats.tables.layouts._draft import Draft
from allotter.formats.tables.layouts._grid import read_values
from allotter.formats.tables.layouts._limits import Limits
from allotter.formats.tables.layouts._limits_table import Side
from allotter.formats.tables.layouts._people import name_lines
from allotter.formats.tables.sheets._cells import Kind, fold
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._names import Names
from allotter.formats.tables.sheets._numbers import decide_mark
from allotter.formats.tables.sheets._sheet import Table


def read_pairs(table: Table, columns: Columns, three: list[int], job: Job) -> Draft:
    row_col, col_col, cost_col = (three[at] for at in _roles(table.pick(cols=three), job))
    has_people = columns.names[:1] in ([row_col], [col_col])
    used = {*three, *([*columns.names, columns.identity] if has_people else ())}
    unread = [col for col in range(table.shape[1]) if col not in used]
    if left_out := [table.describe(col) for col in unread if table.kinds[:, col].any()]:
        job.note(f"left out {listing(left_out)}")
    sides = table.pick(cols=[row_col, col_col])
    sides.refuse(sides.holds(Kind.BLANK, Kind.ERROR), "should hold a name")
    row_names, col_names = Names(), Names()
    rows = row_names.add_all(_side_texts(table, columns, three, row_col, job))
    cols = col_names.add_all(_side_texts(table, columns, three, col_col, job))

    cells = table.column(cost_col)
    is_ticks = cells.holds(Kind.YES, Kind.MAYBE).any() or not cells.holds(Kind.NUMBER).any()
    layout = None if is_ticks else "grid"
    layout, values, allowed = read_values(cells, decide_mark(cells, job), job, layout)
    if layout == "ticks" and job.options.maximize:
        raise table.error("--maximize does not apply to ticks: yes already beats maybe")
    values, allowed = values.ravel(), allowed.ravel()

    _, first, pair_of = np.unique(
        rows * len(col_names) + cols, return_index=True, return_inverse=True
    )
    earlier = first[pair_of]
    differs = (values != values[earlier]) | (allowed != allowed[earlier])
    if differs.any():
        line = int(differs.argmax())
        both = " and ".join(text or "blank" for text in cells.pick([earlier[line], line]).texts())
        raise table.error(
            f"{row_names.labels[rows[line]]} and {col_names.labels[cols[line]]} are listed twice "
            f"with different costs, {both}, in {table.two_lines(int(earlier[line]), line)}"
        )
    kept = first[allowed[first]]
    return Draft(
        "pairs",
        Side(
            columns.title(table) if columns.names[:1] == [row_col] else table.titles[row_col],
            row_names,
            complete=False,
        ),
        Side(table.titles[col_col], col_names, complete=False),
        (rows[kept], cols[kept], values[kept]),
        table.titles[cost_col],
        Limits(job),
    )


def _side_texts(table: Table, columns: Columns, three: list[int], col: int, job: Job) -> list[str]:
    """A family name, an address or an ID beside the three columns tells people apart."""
    identity = None if columns.identity in three else columns.identity
    names = [col, *(other for other in columns.names if other not in three)]
    if columns.names[:1] != [col] or (identity is None and names == [col]):
        return table.column(col).raw_texts()
    return name_lines(table, replace(columns, names=names, identity=identity), job)


def _roles(table: Table, job: Job) -> tuple[int, int, int]:
    """The positions of the rows' names, the columns' names and the costs."""
    wordy = holds_names(table)
    named = fold(job.options.name_column or "\n")

    def like_costs(col: int) -> tuple[bool, ...]:
        title = table.titles[col]
        return fold(title) != named, not wordy[col], titles.is_pair_value(title)

    def like_rows(col: int) -> tuple[bool, bool]:
        title = table.titles[col]
        return fold(title) == named, titles.is_people(title) or titles.name_strength(title) == 3

    cost = max((2, 1, 0), key=like_costs)
    sides = [col for col in range(3) if col != cost]
    row = max(sides, key=like_rows)
    return row, sum(sides) - row, cost
