"""A table of limits in a second file or sheet, and whose limits they are."""

from dataclasses import dataclass, replace
from pathlib import PurePath

from allotter._shared._wording import listing
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._columns import Columns, sort_columns
from allotter.formats.tables.guessing._finding import find_table
from allotter.formats.tables.layouts._limits import LimitLine, Limits
from allotter.formats.tables.layouts._people import name_rows
from allotter.formats.tables.sheets._cells import fold
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._names import Names, name_columns, nearest
from allotter.formats.tables.sheets._numbers import decide_mark
from allotter.formats.tables.sheets._sheet import Sheet, Table, quote

_NEEDS_TITLES = (
    "a table of limits needs a column of names, and one titled min, max, capacity, "
    "places, slots or needed, or two titled group and group max"
)


@dataclass(frozen=True)
class LimitsTable:
    table: Table
    title: str  # of its names
    names: Names
    lines: list[LimitLine]
    across: bool  # the names stand across the top

    @property
    def origin(self) -> str:
        """Without the folder, since the summary goes into reports."""
        return PurePath(self.table.sheet.where).name


@dataclass(frozen=True)
class Side:
    """The rows or the columns of a problem."""

    title: str
    names: Names
    complete: bool = True  # else the table shows only those that are in some pair


def read_limits_table(sheet: Sheet, known: list[Names], main_job: Job) -> LimitsTable:
    """`known` are the names of the problem, which show the column that holds names."""
    job = Job(replace(main_job.options, name_column=None))
    if not any(map(titles.limit, sheet.whole().pick(slice(100), slice(100)).texts())):
        raise sheet.whole().error(_NEEDS_TITLES)
    table = find_table(sheet, job)
    if any(map(titles.limit, table.titles[1:])) or not table.headings:
        found = _names_down(table, known, job)
    else:
        found = _names_across(table, job) or _names_down(table, known, job)
    for note in job.notes:
        main_job.note(f"{sheet.where}: {note}")
    return found


def _names_down(table: Table, known: list[Names], job: Job) -> LimitsTable:
    keys = {col: key for col, title in enumerate(table.titles) if (key := titles.limit(title))}
    if "group max" not in keys.values():  # then groups may be the very things to be filled
        keys = {col: key for col, key in keys.items() if key != "group"}
    free = [col for col in range(table.shape[1]) if col not in keys]
    if not keys or not free or len(keys) > 10:
        raise table.error(_NEEDS_TITLES)

    def matches(cols: list[int]) -> int:
        names = map(" ".join, zip(*(table.column(col).texts() for col in cols), strict=True))
        return sum(any(side.find(name) is not None for side in known) for name in set(names))

    usual = [free[col] for col in sort_columns(table.pick(cols=free), Job(job.options)).names]
    name_cols = max([usual or free[:1], *([col] for col in free)], key=matches)
    columns = Columns(name_cols, identity=None, time=None, others=list(keys))
    table, names = name_rows(table, columns, job, "Remove one")
    if unused := [table.describe(col) for col in free if col not in name_cols]:
        job.note(f"left out {listing(unused)}")
    mark = decide_mark(table.pick(cols=[col for col in keys if keys[col] != "group"]), job)
    lines = [LimitLine(keys[col], table.titles[col], table.column(col), mark) for col in keys]
    return LimitsTable(table, table.titles[name_cols[0]], names, lines, across=False)


def _names_across(table: Table, job: Job) -> LimitsTable | None:
    row_titles = table.column(0).texts()
    keys = [key for title in row_titles if (key := titles.limit(title))]
    if len(keys) < len(row_titles) or table.shape[1] < 2:
        return None
    cells = table.pick(cols=slice(1, None))
    mark = decide_mark(cells, job)
    lines = [LimitLine(key, row_titles[row], cells.pick(row), mark) for row, key in enumerate(keys)]
    return LimitsTable(
        table, table.titles[0], name_columns(cells, cells.titles), lines, across=True
    )


def apply_limits_table(given: LimitsTable, rows: Side, cols: Side, limits: Limits) -> None:
    """Adds the limits, and to a side that is not complete the members that only they name."""
    sides = {"row": rows, "col": cols}
    usual = _usual_side(given, rows, cols)
    other = "row" if usual == "col" else "col"
    # Only where no name stands on both sides may one table mix rows and columns.
    tried = (usual,) if _has_shared_names(given, rows, cols) else (usual, other)
    picked: dict[str, list[int]] = {"row": [], "col": []}
    members: dict[str, list[str]] = {"row": [], "col": []}
    for at, name in enumerate(given.names.labels):
        side = next((s for s in tried if sides[s].names.find(name) is not None), None)
        if side is None and sides[usual].complete:
            known = nearest(name, [label for s in tried for label in sides[s].names.labels])
            place = given.table.describe(at + 1) if given.across else f"row {given.table.line(at)}"
            raise given.table.error(
                f"{place} gives limits for {quote(name)}, which the table does not have. "
                f"Did you mean {known}?"
            )
        names = sides[side or usual].names
        picked[side or usual].append(at)
        members[side or usual].append(names.labels[names.add(name)])
    for side, positions in picked.items():
        if positions:
            part = {"cols" if given.across else "rows": positions}
            lines = [replace(line, cells=line.cells.pick(**part)) for line in given.lines]
            limits.add(lines, side, members[side], f" from {given.origin}")


def names_columns(given: LimitsTable, rows: Side, cols: Side) -> bool:
    return _usual_side(given, rows, cols) == "col"


def _usual_side(given: LimitsTable, rows: Side, cols: Side) -> str:
    in_rows, in_cols = (
        sum(side.names.find(name) is not None for name in given.names.labels)
        for side in (rows, cols)
    )
    if in_rows and in_cols:  # as when both sides are numbered
        title = fold(given.title)
        if title and (title == fold(rows.title)) != (title == fold(cols.title)):
            return "row" if title == fold(rows.title) else "col"
        if title in ("row", "column", "col"):
            return title[:3]
        if rows.complete and not cols.complete:
            return "col"
        if in_rows == in_cols and _has_shared_names(given, rows, cols):
            raise given.table.error(
                'its names could be the rows or the columns: title them "Row" or "Column"'
            )
    return "row" if in_rows > in_cols else "col"


def _has_shared_names(given: LimitsTable, rows: Side, cols: Side) -> bool:
    return any(
        rows.names.find(name) is not None and cols.names.find(name) is not None
        for name in given.names.labels
    )
