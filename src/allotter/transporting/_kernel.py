"""Hands each form of costs to the kernel."""

from allotter._core import transport as kernel
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._dense import DenseCosts
from allotter.assignment.model._points import PointCosts
from allotter.assignment.model._sparse import SparseCosts
from allotter.transporting._start import first_prices
from allotter.transporting._task import Plan, Task


def run(task: Task) -> Plan:
    costs = task.costs
    if _is_better_turned(costs):
        turned = run(
            task._replace(costs=costs.transposed(), supply=task.demand, demand=task.supply)
        )
        return Plan(turned.cols, turned.rows, turned.amounts, turned.col_prices, turned.row_prices)
    amounts = task.supply, task.demand, first_prices(task, run)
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
