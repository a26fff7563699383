"""Hands each form of costs to the kernel, with prices from a thinned problem to start from."""

import math
from typing import NamedTuple

import numpy as np

from allotter._core import transport as kernel
from allotter._core.points import kd_orders
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._dense import DenseCosts
from allotter.assignment.model._limits import Counts
from allotter.assignment.model._pattern import Array, Floats, Mask, Positions
from allotter.assignment.model._points import PointCosts
from allotter.assignment.model._sparse import SparseCosts

_THINNING = 4
_FEWEST_TO_THIN = 400  # searching members; fewer are solved sooner from nothing
_FEWEST_SEARCHED = 150  # a shorter side stays whole
_BAND_CELLS = 2**16
_LANDMARKS = 8
_LARGEST_PROFILE = 1e100  # the limit of a coordinate


class Task(NamedTuple):
    """It minimises `sign * cost`. No side is empty, and the costs are of the kernels' dtypes."""

    costs: Costs
    supply: Counts
    demand: Counts
    sign: int
    threads: int
    dearest: float  # no cost up to the ceiling has a larger size
    ceiling: float = math.inf  # dearer pairs count as forbidden
    is_careful: bool = False  # floats are told apart to 2**-91 of `dearest`


class Plan(NamedTuple):
    """In no order. The prices are those of `sign * cost`, and hold only if all was sent."""

    rows: Positions
    cols: Positions
    amounts: Counts
    row_prices: Floats
    col_prices: Floats


def run(task: Task) -> Plan:
    costs = task.costs
    if _is_better_turned(costs):
        turned = run(
            task._replace(costs=costs.transposed(), supply=task.demand, demand=task.supply)
        )
        return Plan(turned.cols, turned.rows, turned.amounts, turned.col_prices, turned.row_prices)
    amounts = task.supply, task.demand, _first_prices(task)
    given = (
        *amounts,
        task.ceiling,
        task.dearest,
        costs.is_integer,
        task.is_careful,
        task.sign,
        task.threads,
    )
    if isinstance(costs, PointCosts):
        return Plan(*kernel.solve_points(costs.clouds, given))
    if isinstance(costs, SparseCosts):
        solve = kernel.solve_sparse_integers if costs.is_integer else kernel.solve_sparse_floats
        return Plan(*solve(costs.shape[1], *costs.listed.compressed(), costs.values, given))
    return Plan(*kernel.solve_dense(costs.values, given))


def _is_better_turned(costs: Costs) -> bool:
    """Each row lists a few pairs, so the longer side should be the rows."""
    height, width = costs.shape
    if isinstance(costs, DenseCosts) and max(height, width) < 3 * min(height, width):
        return bool(abs(costs.values.strides[0]) < abs(costs.values.strides[1]))
    return width > height


def _first_prices(task: Task) -> Floats:
    """From a problem in which like members pool their amounts."""
    costs, (height, width) = task.costs, task.costs.shape
    if isinstance(costs, SparseCosts) or height < _FEWEST_TO_THIN:
        return np.zeros(width)
    pooled = list(map(_pooled, _like_orders(costs), (task.supply, task.demand)))
    kept = pooled[0] > 0, pooled[1] > 0
    supply, demand = (side[side > 0] for side in pooled)
    if not (len(supply) and len(demand)):
        return np.zeros(width)
    coarse = run(task._replace(costs=costs.among(*kept), supply=supply, demand=demand))
    if coarse.amounts.sum() < min(supply.sum(), demand.sum()):
        return np.zeros(width)
    prices = _extended(costs, kept[0], task.sign, coarse.row_prices)
    return np.minimum(
        prices, coarse.col_prices.max() if demand.sum() > supply.sum() * 1.001 else task.dearest
    )


def _like_orders(costs: Costs) -> tuple[Array, Array]:
    """In a matrix, members are alike if their costs with a few of the other side are."""
    if isinstance(costs, PointCosts):
        return kd_orders(costs.clouds)
    profiles = []
    for lines in (costs.values, costs.values.T):
        few = lines[:, np.linspace(0, lines.shape[1] - 1, _LANDMARKS).astype(int)].astype(float)
        few[~(np.abs(few) < _LARGEST_PROFILE)] = 0
        profiles.append((few - few.mean(axis=1, keepdims=True)).ravel())
    return kd_orders((profiles[0], profiles[1], _LANDMARKS, 0))


def _pooled(order: Array, amounts: Counts) -> Counts:
    starts = np.arange(0, len(amounts), _THINNING if len(amounts) >= _FEWEST_SEARCHED else 1)
    pooled = np.zeros(len(amounts), np.int64)
    pooled[order[starts]] = np.add.reduceat(amounts[order], starts)
    return pooled


def _extended(costs: Costs, has_row: Mask, sign: int, row_prices: Floats) -> Floats:
    """The highest price of each column that these rows allow."""
    every = np.ones(costs.shape[1], bool)
    if isinstance(costs, PointCosts):
        return costs.among(has_row, every).least_margins(every, False, sign, row_prices)
    prices, rows = np.full(len(every), math.inf), np.flatnonzero(has_row)
    for top in range(0, len(rows), step := 1 + _BAND_CELLS // len(every)):
        band = np.multiply(costs.values[rows[top : top + step]], sign, dtype=np.float64)
        band -= row_prices[top : top + step, None]
        np.minimum(prices, band.min(axis=0), out=prices)
    return prices
