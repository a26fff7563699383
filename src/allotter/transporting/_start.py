"""Prices to start from. They set the time, and never the total."""

from collections.abc import Callable

import numpy as np

from allotter._core import transport as kernel
from allotter._core.points import kd_orders
from allotter._shared._arrays import sums
from allotter.assignment.model._limits import Counts
from allotter.assignment.model._pattern import Array, Floats, Mask
from allotter.assignment.model._points import PointCosts
from allotter.assignment.model._sparse import SparseCosts
from allotter.transporting._task import Plan, Task

_THINNING = 4
_FEWEST_TO_THIN = 400  # searching members; fewer are solved sooner from nothing
_FEWEST_SEARCHED = 150  # a shorter side stays whole


def first_prices(task: Task, run: Callable[[Task], Plan]) -> Floats:
    """Of the columns: from a problem in which like members pool their amounts."""
    costs, (height, width) = task.costs, task.costs.shape
    if isinstance(costs, SparseCosts) or height < _FEWEST_TO_THIN:
        return np.zeros(width)
    pooled = list(map(_pooled, _leaders(task), (task.supply, task.demand)))
    kept = pooled[0] > 0, pooled[1] > 0
    supply, demand = (side[side > 0] for side in pooled)
    if not (len(supply) and len(demand)):
        return np.zeros(width)
    coarse = run(task._replace(costs=costs.among(*kept), supply=supply, demand=demand))
    if coarse.amounts.sum() < min(supply.sum(), demand.sum()):
        return np.zeros(width)
    prices = _extended(task, kept[0], coarse.row_prices)
    return np.minimum(
        prices, coarse.col_prices.max() if demand.sum() > supply.sum() * 1.001 else task.dearest
    )


def _leaders(task: Task) -> tuple[Array, ...]:
    """For each row and each column, the one that stands for it, as in assignment."""
    if not isinstance(task.costs, PointCosts):
        return kernel.group_leaders(task.costs.values, task.sign)
    orders = kd_orders(task.costs.clouds)
    return tuple(order[np.argsort(order) // _THINNING * _THINNING] for order in orders)


def _pooled(leaders: Array, amounts: Counts) -> Counts:
    return amounts if len(amounts) < _FEWEST_SEARCHED else sums(leaders, amounts, len(amounts))


def _extended(task: Task, has_row: Mask, row_prices: Floats) -> Floats:
    """The highest price of each column that these rows allow."""
    costs, sign = task.costs, task.sign
    if not isinstance(costs, PointCosts):
        return -kernel.extend_prices(costs.values, sign, np.flatnonzero(has_row), row_prices)
    every = np.ones(costs.shape[1], bool)
    return costs.among(has_row, every).least_margins(every, False, sign, row_prices)
