"""`transport`: reads the problem, solves it, and explains a shortfall."""

from typing import Any

import numpy as np

from allotter._shared._arrays import sums
from allotter._shared._errors import InfeasibleError
from allotter._shared._threads import thread_count
from allotter.assignment.explaining._members import listed
from allotter.assignment.model._costs import Costs, names
from allotter.assignment.model._limits import Counts
from allotter.assignment.model._result import make_assignment
from allotter.assignment.reading._costs import read_costs
from allotter.assignment.reading._goal import read_goal
from allotter.transporting._amounts import SHORTFALL, Amounts, read_amounts
from allotter.transporting._ranges import plan_for
from allotter.transporting._result import Transport
from allotter.transporting._task import Plan


def transport(
    costs: Any, supply: Any, demand: Any, *, maximize: bool = False, threads: int | None = None
) -> Transport:
    """Sends the smaller of the two totals from the rows to the columns, at the least total cost.

    Args:
        costs: The cost of a unit for each pair, in any form that `assign` takes.
        supply, demand: The most that each row sends and each column receives: a number, a sequence
            or a mapping of every member. If both are of integer types, so are the amounts.
        maximize: Look for the greatest total.
        threads: The most threads to use. By default, as many as the environment allows.

    Raises:
        InfeasibleError: Forbidden pairs keep some from being sent. It names who cannot be served.
        ValueError: A cost is NaN, or an amount is negative, missing or not finite.
    """
    maximize, workers = (
        read_goal(maximize, False, True, None, "sum").maximize,
        thread_count(threads),
    )
    read = read_costs(costs, maximize)
    amounts = read_amounts(read, supply, demand)
    read.check_cells(maximize)
    *units, exponent = amounts.in_units()
    nothing = np.empty(0, np.int64)
    plan = Plan(nothing, nothing, nothing, *map(np.zeros, read.shape))
    if all(read.shape):
        plan = plan_for(read, units[0], units[1], maximize, workers)
    smaller = int(units[1].sum() < units[0].sum())
    if lacking := units[smaller].sum() - plan.amounts.sum():
        if amounts.are_whole or lacking > SHORTFALL * units[smaller].sum():
            raise _shortage(read, amounts, units, plan)
        units[smaller] = _loads(plan, smaller)  # so that the prices hold
        plan = plan_for(read, units[0], units[1], maximize, workers)
    order, sign = np.argsort(plan.rows * read.shape[1] + plan.cols), -1.0 if maximize else 1.0
    rows, cols, sent = plan.rows[order], plan.cols[order], plan.amounts[order]
    return Transport(
        rows,
        cols,
        sent if amounts.are_whole else np.ldexp(sent.astype(np.float64), exponent),
        make_assignment(read, rows, cols).costs,
        sign * plan.row_prices + 0.0,
        sign * plan.col_prices + 0.0,
        read.row_labels,
        read.col_labels,
    )


def _loads(plan: Plan, side: int) -> Counts:
    members, prices = (plan.cols, plan.col_prices) if side else (plan.rows, plan.row_prices)
    return sums(members, plan.amounts, len(prices))


def _shortage(costs: Costs, amounts: Amounts, units: list[Counts], plan: Plan) -> InfeasibleError:
    """Names the member that is furthest short, and all that compete with it."""
    ends, crowds = (plan.rows, plan.cols), []
    for side in (1, 0):
        if units[side].sum() > units[1 - side].sum():
            continue
        members, before = np.array([(units[side] - _loads(plan, side)).argmax()]), 0
        while len(members) > before:
            offered, before = costs.neighbours(members, of_rows=not side), len(members)
            members = np.union1d(members, ends[side][np.isin(ends[1 - side], offered)])
        crowds.append((side, members, offered))
    side, members, offered = min(crowds, key=lambda crowd: len(crowd[1]))
    kinds = ("row", "column")[:: -1 if side else 1]
    who, whom = listed(costs, kinds[0], members, "and"), listed(costs, kinds[1], offered, "or")
    needed, room = (f"{amounts[s][m].sum():,}" for s, m in ((side, members), (1 - side, offered)))
    verb, way, has = ("receive", "from", "a supply") if side else ("send", "to", "a demand")
    reach = (
        f"can only {verb} {way} {whom}, with {has} of {room}" if len(offered) else "no pair is open"
    )
    rows, cols = (offered, members) if side else (members, offered)
    message = f"{who} must {verb} {needed}, but {reach}"
    return InfeasibleError(message, names(rows, costs.row_labels), names(cols, costs.col_labels))
