"""Settles the range of the costs, so that a huge filler does not swamp the others."""

import math

import numpy as np

from allotter._shared._errors import InputError
from allotter.assignment.model._costs import PLAIN_DTYPES, Costs
from allotter.assignment.model._limits import Counts
from allotter.assignment.model._pattern import Array
from allotter.assignment.model._points import PointCosts
from allotter.assignment.model._sparse import SparseCosts
from allotter.assignment.numeric._tiers import as_weights
from allotter.transporting._kernel import run
from allotter.transporting._task import Plan, Task

_SHARP = 2.0**36  # the kernel's 91 bits leave all its digits to a float this far under the dearest
_SWAMPING = 2.0**22  # prices this far above the ordinary costs hide differences between those
_LARGEST = 2.0**900  # prices then stay within float64
_BAND_CELLS = 2**16


def plan_for(costs: Costs, supply: Counts, demand: Counts, maximize: bool, threads: int) -> Plan:
    """The cells have been checked, and no side is empty."""
    costs = _readable(costs.unmasked())
    task = Task(costs, supply, demand, -1 if maximize else 1, threads, _dearest(costs))
    if task.dearest <= _LARGEST:
        return _sharpened(task, run(task))
    shrink = _LARGEST / 2.0**1023
    plan = plan_for(costs.with_values(costs.values * shrink), supply, demand, maximize, threads)
    with np.errstate(over="ignore"):
        return plan._replace(
            row_prices=plan.row_prices / shrink, col_prices=plan.col_prices / shrink
        )


def _sharpened(task: Task, plan: Plan) -> Plan:
    """Solves again if the costs in use are too small beside the dearest, or beside the prices."""
    costs, sent = task.costs, plan.amounts.sum()
    used = task.sign * costs.at(plan.rows, plan.cols).astype(np.float64)
    if costs.is_integer or not len(used):
        return plan
    sizes = np.abs(used[used != 0] if used.any() else _finest(costs))
    ordinary = float(np.quantile(sizes, 0.1, method="lower")) if len(sizes) else task.dearest
    if task.dearest <= _SHARP * ordinary or isinstance(costs, PointCosts):
        is_swamped = np.abs(plan.row_prices).max() > _SWAMPING * ordinary
        return run(task._replace(is_careful=True)) if is_swamped else plan
    ceiling = _SHARP * ordinary / 2
    lowest = float(costs.values.min() if task.sign > 0 else -costs.values.max())
    if -ceiling <= lowest and used.max() <= ceiling:
        without = task._replace(dearest=_dearest(costs, ceiling), ceiling=ceiling)
        again = _sharpened(without, run(without)) if without.dearest < task.dearest else plan
        if (
            again.amounts.sum() == sent
            and again.row_prices.max() + again.col_prices.max() <= ceiling
        ):
            return again
    return _with_fillers_folded(task, plan)


def _with_fillers_folded(task: Task, plan: Plan) -> Plan:
    """The plan's prices show the fillers alone, so they hold for one with better rests too."""
    costs = task.costs
    weights = as_weights(costs, task.sign < 0, sum(costs.shape))
    dearest = _dearest(weights)
    if 2 * dearest > task.dearest:  # it is a long tail, and no filler
        return run(task._replace(is_careful=True))
    folded = Task(weights, task.supply, task.demand, 1, task.threads, dearest, is_careful=True)
    return run(folded)._replace(row_prices=plan.row_prices, col_prices=plan.col_prices)


def _readable(costs: Costs) -> Costs:
    values = costs.values
    if values.dtype in PLAIN_DTYPES and not isinstance(costs, SparseCosts):
        return costs
    if (
        costs.is_integer
        and values.size
        and not -(2**63) <= int(values.min()) <= int(values.max()) < 2**63
    ):
        raise InputError("transport takes integer costs that fit in 64 bits: give floats instead")
    return costs.with_values(np.ascontiguousarray(values, np.int64 if costs.is_integer else float))


def _dearest(costs: Costs, ceiling: float = math.inf) -> float:
    """The largest size of a cost that is finite, and up to the ceiling."""
    if isinstance(costs, PointCosts):
        return costs.reach / sum(costs.shape) / 2
    values = costs.values
    largest = max(float(values.max(initial=0)), -float(values.min(initial=0)))
    if largest < ceiling:
        return largest
    sizes, ceiling = map(_sizes, _bands(values)), min(ceiling, np.finfo(float).max)
    return max(float(each.max(where=each <= ceiling, initial=0)) for each in sizes)


def _finest(costs: Costs) -> Array:
    """The least size of a cost other than 0, if there is one."""
    sizes = map(_sizes, _bands(costs.values))
    least = np.array([min(each.min(where=each > 0, initial=math.inf) for each in sizes)])
    return least[least < math.inf]


def _bands(values: Array) -> list[Array]:
    return np.array_split(values, 1 + min(values.size // _BAND_CELLS, len(values)))


def _sizes(values: Array) -> Array:
    return np.asarray(np.abs(values, dtype=np.float64))
