"""`assign_ordered`: an assignment that keeps the order of the rows."""

from typing import Any

import numpy as np

from allotter.assignment.explaining._order import out_of_order, too_few_cols
from allotter.assignment.model._result import Assignment, make_assignment
from allotter.assignment.ordered._shifts import best_shifts
from allotter.assignment.reading._costs import read_costs


def assign_ordered(costs: Any, *, maximize: bool = False) -> Assignment:
    """Gives every row one column, the columns strictly increasing, at the least total cost.

    `costs` is as for `assign`. With m rows and n columns, row i can only use the columns from i to
    i + n - m. Other cells are neither read nor checked, and the time is O(m (n - m + 1)).

    Raises:
        InfeasibleError: There are more rows than columns, or the forbidden pairs leave no answer.
        ValueError: A cell that could be used is NaN.
    """
    problem = read_costs(costs, maximize := bool(maximize), ordered=True).in_full()
    height, width = problem.shape
    rows = np.arange(height)
    if height == 0:
        return make_assignment(problem, rows, rows.copy())
    if height > width:
        raise too_few_cols(problem)
    for (row, col), value in sorted((problem.invalid or {}).items()):
        if 0 <= col - row <= width - height:
            raise problem.cell_error(row, col, value, maximize)
    shifts = best_shifts(problem, maximize)
    if shifts is None:
        raise out_of_order(problem)
    return make_assignment(problem, rows, rows + shifts)
