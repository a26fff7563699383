"""`assign_ordered`: an assignment that keeps the order of the rows."""

from typing import Any

import numpy as np

from allotter._core import ordered as kernels
from allotter._shared._errors import InfeasibleError
from allotter.assignment.explaining._members import counted
from allotter.assignment.model._costs import Costs, Positions
from allotter.assignment.model._result import Assignment, make_assignment
from allotter.assignment.numeric._weights import as_weights
from allotter.assignment.ordered._band import dense_shifts
from allotter.assignment.reading._costs import read_costs


def assign_ordered(costs: Any, *, maximize: bool = False) -> Assignment:
    """Gives every row one column, the columns strictly increasing, at the least total cost.

    `costs` is as for `assign`. With m rows and n columns, row i can only use the columns from i to
    i + n - m. Other cells are neither read nor checked, and the time is O(m (n - m + 1)).

    Raises:
        InfeasibleError: There are more rows than columns, or the forbidden pairs leave no answer.
        ValueError: A cell that could be used is NaN.
    """
    problem = read_costs(costs, maximize := bool(maximize), ordered=True)
    height, width = problem.shape
    rows = np.arange(height)
    if height == 0:
        return make_assignment(problem, rows, rows.copy())
    if height > width:
        raise InfeasibleError(
            f"each row needs a column of its own: {counted(width, 'place')} for {height:,}",
            map(problem.row_name, range(width + 1)),
            map(problem.col_name, range(width)),
        )
    for (row, col), value in sorted((problem.invalid or {}).items()):
        if 0 <= col - row <= width - height:
            raise problem.cell_error(row, col, value, maximize)
    shifts = (dense_shifts if problem.indptr is None else _sparse_shifts)(problem, maximize)
    if shifts is None:
        raise _out_of_order(problem)
    return make_assignment(problem, rows, rows + shifts)


def _sparse_shifts(costs: Costs, maximize: bool) -> Positions | None:
    height, width = costs.shape[0], costs.shape[1] - costs.shape[0] + 1
    rows, cols, values = costs.pairs()
    shifts = cols - rows
    usable = (shifts >= 0) & (shifts < width)
    starts, shifts = np.searchsorted(rows[usable], np.arange(height + 1)), shifts[usable]
    band = Costs((height, width), values[usable], None, starts, shifts.astype(np.int32))
    cells = kernels.choose_cells(starts, shifts, as_weights(band, maximize, height).values, width)
    return shifts[cells] if len(cells) else None


def _out_of_order(costs: Costs) -> InfeasibleError:
    """Gives each row the earliest column that is left, until one has none."""
    first = row = 0  # the rows from `first` on have each been pushed along by the one before
    taken = -1
    while (open_cols := _open_cols(costs, row)).size and open_cols[-1] > taken:
        first = row if open_cols[0] > taken else first
        taken = int(open_cols[open_cols.searchsorted(taken, "right")])
        row += 1
    if not open_cols.size:
        low, high = costs.col_name(row), costs.col_name(row + costs.shape[1] - costs.shape[0])
        span = f"column {low}" if low == high else f"a column from {low} to {high}"
        message = f"to keep the order, row {costs.row_name(row)} needs {span}, and may have none"
        return InfeasibleError(message, [costs.row_name(row)])
    rows = range(first, row + 1)
    is_open = np.zeros(costs.shape[1], bool)
    for each in rows:
        is_open[_open_cols(costs, each)] = True
    return InfeasibleError(
        f"the order cannot be kept: row {costs.row_name(row - 1)} can take no column before "
        f"{costs.col_name(taken)}, and row {costs.row_name(row)} none after it",
        map(costs.row_name, rows),
        map(costs.col_name, np.flatnonzero(is_open).tolist()),
    )


def _open_cols(costs: Costs, row: int) -> Positions:
    """The row's allowed columns in the band."""
    end = row + costs.shape[1] - costs.shape[0] + 1
    if costs.indptr is not None and costs.indices is not None:
        cols = costs.indices[costs.indptr[row] : costs.indptr[row + 1]].astype(np.int64)
        return cols[cols.searchsorted(row) : cols.searchsorted(end)]
    mask = None if costs.allowed is None else costs.allowed[row, row:end]
    return row + np.flatnonzero(
        Costs((1, end - row), costs.values[row, row:end], mask).is_allowed()
    )
