"""Takes a grid apart: its names, its limits, its remarks and the cells that remain."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from allotter._shared._wording import listing
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._columns import Columns
from allotter.formats.tables.guessing._remarks import without_remarks
from allotter.formats.tables.layouts._limits import LimitLine
from allotter.formats.tables.layouts._people import TELL_APART, name_rows
from allotter.formats.tables.sheets._cells import Kind, fold
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._names import Names, name_columns
from allotter.formats.tables.sheets._numbers import decide_mark, is_zero_or_one, read_numbers
from allotter.formats.tables.sheets._sheet import Table, quote

_SAMPLE = 300  # rows and columns that show what the costs look like


@dataclass(frozen=True)
class GridParts:
    cells: Table
    mark: str  # the decimal mark
    row_title: str
    rows: Names | None
    cols: Names | None
    row_limits: list[LimitLine]
    col_limits: list[LimitLine]


def take_apart(table: Table, columns: Columns, job: Job, *, priced: bool = False) -> GridParts:
    """With `priced`, a line of the grid holds costs, and "Total cost" may be its title."""
    _check_row_lengths(table, job)
    if not columns.names:
        return GridParts(table, decide_mark(table, job), "", None, None, [], [])
    table, columns = _without_extras(table, columns, priced, job)
    row_names = table.column(columns.names[-1]).texts()
    limit_rows = _titled_as_limits(table, dict(enumerate(row_names)), job)
    limit_cols = _titled_as_limits(table, {col: table.titles[col] for col in columns.others}, job)
    body = table.pick(_all_but(len(row_names), limit_rows)) if limit_rows else table
    data = without_remarks(body, [c for c in columns.others if c not in limit_cols], job)
    counted = sorted(data + [col for col, key in limit_cols.items() if key != "group"])
    mark = decide_mark(table.pick(cols=counted), job)

    costs = body.pick(cols=data)
    beside = [name for row, name in enumerate(row_names) if row not in limit_rows]
    for row in list(limit_rows):
        line = LimitLine(limit_rows[row], row_names[row], table.pick(row, data), mark)
        inside = _is_inside(row, [k for k in range(len(row_names)) if k not in limit_rows])
        if _is_a_person(line, f"row {table.line(row)}", beside, costs, inside):
            del limit_rows[row]
    for col in list(limit_cols):
        line = LimitLine(limit_cols[col], table.titles[col], body.column(col), mark)
        if _is_a_person(
            line, f"column {table.letter(col)}", costs.titles, costs, _is_inside(col, data)
        ):
            del limit_cols[col]
            data = sorted([*data, col])

    body = table.pick(_all_but(len(row_names), limit_rows))
    if not data or not len(body.rows):
        raise table.error("the table has names, but no costs or ticks")
    hint = ". If each line is a pair, pass --format pairs" * (table.shape[1] == 3 and not priced)
    body, rows = name_rows(body, replace(columns, others=data), job, TELL_APART + hint)
    cells = body.pick(cols=data)
    return GridParts(
        cells,
        mark,
        columns.title(table),
        rows,
        name_columns(cells, titles.without_question(cells.titles)) if table.headings else None,
        [LimitLine(k, table.titles[col], body.column(col), mark) for col, k in limit_cols.items()],
        [
            LimitLine(k, row_names[row], table.pick(row, data), mark)
            for row, k in limit_rows.items()
        ],
    )


def _without_extras(
    table: Table, columns: Columns, priced: bool, job: Job
) -> tuple[Table, Columns]:
    """Leaves out totals, and the other questions of a form that asks one in a grid."""

    def is_total(title: str) -> bool:
        return titles.is_total(title) and not (priced and titles.is_price(title))

    questions = Counter(titles.question_of(table.titles[col]) for col in columns.others)
    is_form = any(
        question and count > 1 and ("?" in question or columns.time is not None)
        for question, count in questions.items()
    )

    def is_extra(title: str) -> bool:
        wanted = titles.question_of(title) or titles.limit(title) if is_form else True
        return is_total(title) or not (wanted or (priced and titles.is_price(title)))

    extras = {col: table.describe(col) for col in columns.others if is_extra(table.titles[col])}
    names = table.column(columns.names[0]).texts()
    totals = {
        row: f"row {table.line(row)} ({name})"
        for row, name in enumerate(names)
        if "total" in name.lower() and is_total(name)
    }
    if extras or totals:
        job.note(f"left out {listing([*extras.values(), *totals.values()])}")
    columns = replace(columns, others=[col for col in columns.others if col not in extras])
    return table.pick(_all_but(len(names), totals)) if totals else table, columns


def _all_but(count: int, left_out: dict[int, str]) -> list[int]:
    return [k for k in range(count) if k not in left_out]


def _is_inside(position: int, data: list[int]) -> bool:
    return bool(data) and data[0] < position < data[-1]


def _titled_as_limits(table: Table, names: dict[int, str], job: Job) -> dict[int, str]:
    if job.options.no_limits:
        return {}
    keys = {at: key for at, name in names.items() if (key := titles.limit(name))}
    # Alone, "Supervisor" is a role to be filled, or a column of remarks.
    if "group max" not in keys.values():
        keys = {at: key for at, key in keys.items() if key != "group"}
    if len(keys) > 10:
        many = listing([quote(names[at]) for at in keys])
        raise table.error(f"{many} cannot all be limits: if they are names, pass --no-limits")
    return keys


def _check_row_lengths(table: Table, job: Job) -> None:
    """A row that ends early may have lost a cell, which would shift the others."""
    if table.sheet.separator is None:
        return
    fields = np.minimum(table.sheet.cells.fields()[table.rows], table.cols[-1] + 1)
    short = np.flatnonzero(fields < fields.max())
    if len(short) and not table.headings:
        row, full = int(short[0]), int(fields.argmax())
        raise table.error(
            f"row {table.line(row)} has {fields[row]} cells, but row {table.line(full)} has "
            f"{fields[full]}: write - for a forbidden pair"
        )
    if len(short):
        lines = listing([str(line) for line in table.sheet.lines[table.rows[short]]])
        job.note(f"row {lines} has fewer cells than the others: the last were read as blank")


def _is_a_person(
    line: LimitLine, place: str, beside: list[str], costs: Table, inside: bool
) -> bool:
    """Tells Max and Min from limits, and raises where they could be either."""
    if fold(line.title) not in ("max", "min") or not costs.kinds.size:
        return False
    if line.cells.holds(Kind.X, Kind.YES, Kind.MAYBE, Kind.NO).any():
        return True
    if 2 * sum(_spelling(name) == _spelling(line.title) for name in beside) < len(beside):
        return False
    if inside:
        return True  # limits stand at the edge
    if not _look_like_costs(line, costs.pick(slice(_SAMPLE), slice(_SAMPLE)), len(beside)):
        return False
    raise line.cells.error(
        f"{quote(line.title)} in {place} could be a name or a limit. For a limit, retitle it "
        f'"{fold(line.title)}imum"; for a name, pass --no-limits'
    )


def _spelling(name: str) -> str | None:
    if name.isupper():
        return "upper" if len(name) > 1 else "title"
    return "lower" if name.islower() else "title" if name[:1].isupper() else None


def _look_like_costs(line: LimitLine, costs: Table, members: int) -> bool:
    own = read_numbers(line.cells, line.mark)[line.cells.holds(Kind.NUMBER)]
    others = read_numbers(costs, line.mark)[costs.holds(Kind.NUMBER)]
    if not own.size:
        return True
    if not others.size:
        return False
    if is_zero_or_one(others).all():
        return bool(is_zero_or_one(own).all())
    if own.dtype.kind == "f" or own.min() < 0:
        return True
    low, high = float(others.min()), float(others.max())
    # Limits are small counts. Numbers a little beyond the costs are still like them, and so are
    # numbers further off that are all too large to limit so few members.
    below, above = (0.25, 4) if own.min() > members else (0.7, 2)
    return bool(((own >= below * low) & (own <= above * high)).any())
