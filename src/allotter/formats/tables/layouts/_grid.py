"""The layouts `grid` and `ticks`: names down the side and across the top."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.assignment.model._inputs import Grid
from allotter.formats.tables.guessing._columns import Columns
from allotter.formats.tables.layouts._draft import Draft
from allotter.formats.tables.layouts._grid_parts import GridParts, take_apart
from allotter.formats.tables.layouts._limits import Limits
from allotter.formats.tables.layouts._limits_table import Side
from allotter.formats.tables.sheets._cells import Kind
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._names import Names
from allotter.formats.tables.sheets._numbers import (
    is_zero_or_one,
    read_costs,
    read_numbers,
    read_ticks,
)
from allotter.formats.tables.sheets._sheet import Table


def read_grid(table: Table, columns: Columns, job: Job) -> Draft:
    parts = take_apart(table, columns, job)
    layout, values, allowed = read_values(parts.cells, parts.mark, job, job.options.format)
    costs = values if allowed.all() else np.ma.MaskedArray(values, ~allowed)
    rows, cols = parts.rows or Names(), parts.cols or Names()
    if layout == "ticks" and not table.headings and parts.rows:
        raise table.error("ticks need a header that names the columns")
    return Draft(
        layout,
        Side(parts.row_title, rows),
        Side("", cols),
        Grid(costs, rows.labels or None, cols.labels or None),
        "Cost",
        _limits_of(parts, job),
    )


def _limits_of(parts: GridParts, job: Job) -> Limits:
    limits = Limits(job)
    if parts.rows:
        limits.add(parts.row_limits, "row", parts.rows.labels, "")
    if parts.cols:
        limits.add(parts.col_limits, "col", parts.cols.labels, "")
    elif parts.col_limits:
        raise parts.cells.error("limits on the columns need a header that names the columns")
    return limits


def read_values(
    cells: Table, mark: str, job: Job, layout: str | None
) -> tuple[str, NDArray[Any], NDArray[np.bool_]]:
    """Whether the cells are a `grid` of costs or `ticks`, the costs, and which are allowed."""
    layout = layout or _costs_or_ticks(cells, mark)
    if layout == "ticks":
        says_no = cells.holds(Kind.BLANK, Kind.NUMBER, Kind.NOTHING, Kind.NO).any()
        crosses = cells.holds(Kind.X)
        if crosses.any() and cells.holds(Kind.YES).any() and not says_no:
            job.note(
                f"warning: {cells.cell(int(crosses.argmax()))} was read as yes, so no pair is "
                'forbidden. If it means no, write "no"'
            )
        return layout, *read_ticks(cells, mark)
    return layout, *read_costs(cells, mark, job)


def _costs_or_ticks(cells: Table, mark: str) -> str:
    ticks = np.count_nonzero(cells.holds(Kind.YES, Kind.MAYBE))
    if ticks:  # the fewer are the mistakes
        costs = np.count_nonzero(~is_zero_or_one(read_numbers(cells, mark)))
        return "grid" if costs > ticks else "ticks"
    if not cells.holds(Kind.NUMBER).any():
        return "ticks" if cells.holds(Kind.X, Kind.NO).any() else "grid"
    only_bits = all(is_zero_or_one(read_numbers(c, mark)).all() for c in (cells.pick(0), cells))
    if only_bits and (cells.kinds < int(Kind.ERROR)).all():
        raise cells.error(
            "the only numbers are 0 and 1, which could be ticks, where 1 allows a pair "
            "(--format ticks), or costs (--format grid): pass one of these"
        )
    return "grid"
