"""The errors for an order that cannot be kept."""

import numpy as np

from allotter._shared._errors import InfeasibleError
from allotter._shared._wording import counted
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._pattern import Positions


def too_few_cols(costs: Costs) -> InfeasibleError:
    height, width = costs.shape
    return InfeasibleError(
        f"each row needs a column of its own: {counted(width, 'place')} for {height:,}",
        map(costs.row_name, range(width + 1)),
        map(costs.col_name, range(width)),
    )


def out_of_order(costs: Costs) -> InfeasibleError:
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
    return costs.open_cols(row, row, row + costs.shape[1] - costs.shape[0] + 1)
