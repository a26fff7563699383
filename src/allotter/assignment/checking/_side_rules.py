"""The checks of `verify` that concern side rules and periods."""

from collections.abc import Sequence

import numpy as np

from allotter._shared._errors import VerificationError
from allotter._shared._wording import counted
from allotter.assignment.explaining._conflict import rule_name
from allotter.assignment.explaining._members import listed
from allotter.assignment.model._conditions import (
    Condition,
    OneOf,
    Opening,
    Party,
    Share,
    least_if_open,
)
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._limits import Counts, Limits
from allotter.assignment.model._pattern import Positions
from allotter.assignment.model._result import Assignment


def check_conditions(
    costs: Costs, conditions: Sequence[Condition], rows: Positions, cols: Positions, loads: Counts
) -> None:
    if not conditions:
        return
    height, width = costs.shape
    col_loads = loads[height : height + width]
    is_closed = (col_loads == 0) & (least_if_open(conditions, width) > 0)
    cols_of = np.split(cols, np.searchsorted(rows, np.arange(1, height)))
    for each in conditions:
        kind, broken = "column", cols[:0]
        match each:
            case OneOf():
                kind, broken = (
                    "row",
                    np.flatnonzero(np.bincount(rows[np.isin(cols, each.cols)]) > 1),
                )
            case Party():
                own = [cols_of[row].tolist() for row in each.rows]
                kind, broken = "row", each.rows[[one != own[0] for one in own]]
            case Opening():
                broken = np.flatnonzero((col_loads > 0) & (col_loads < each.least))
            case Share():
                taken = np.concatenate([cols[:0], *(cols_of[row] for row in each.rows)])
                counts = np.bincount(taken, minlength=width)
                broken = np.flatnonzero((counts > each.high) | ((counts < each.low) & ~is_closed))
                broken = broken if each.cols is None else np.intersect1d(broken, each.cols)
        if len(broken):
            where = listed(costs, kind, broken, "and")
            raise VerificationError(f"{rule_name(costs, each)} is broken by {where}")


def check_periods(costs: Costs, limits: Limits, count: int, result: Assignment) -> None:
    """`limits` has the columns' limits in one period. Those of all the periods together hold."""
    periods, (height, width) = np.asarray(result.periods), costs.shape
    if count == 1:
        raise VerificationError("the result has periods, and the problem has none")
    if periods.shape != result.rows.shape or periods.dtype.kind not in "iu":
        raise VerificationError("the result needs a period for each pair")
    if ((periods < 0) | (periods >= count)).any():
        raise VerificationError(f"a period is not among 0 to {count - 1}")
    periods = periods.astype(np.int64)
    slots, taken = np.unique(
        np.asarray(result.rows, np.int64) * count + periods, return_counts=True
    )
    if (taken > 1).any():
        row, period = np.divmod(slots[taken > 1][:1], count)
        who = listed(costs, "row", row, "and")
        raise VerificationError(f"{who} has several columns in period {period[0]}")
    slots, taken = np.unique(
        np.asarray(result.cols, np.int64) * count + periods, return_counts=True
    )
    low, high, cols = limits.low[height:], limits.high[height:], slots // count
    if (broken := (taken > high[cols]) | (taken < low[cols])).any():
        at = broken.argmax()
        raise VerificationError(
            f"{listed(costs, 'column', cols[[at]], 'and')} has {counted(taken[at], 'pair')} in "
            f"period {slots[at] % count}, but limits of {low[cols[at]]} to {high[cols[at]]}"
        )
    if len(idle := np.flatnonzero((np.bincount(cols, minlength=width) < count) & (low > 0))):
        raise VerificationError(f"in some period, no row has {listed(costs, 'column', idle, 'or')}")
