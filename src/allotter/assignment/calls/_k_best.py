"""`assign_k_best`: the best assignment and the runners-up."""

from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._core import k_best as kernels
from allotter.assignment.calls._assign import assign
from allotter.assignment.model._costs import Costs, Positions
from allotter.assignment.model._inputs import PairList
from allotter.assignment.model._result import Assignment, make_assignment
from allotter.assignment.numeric._weights import as_weights
from allotter.assignment.reading._costs import read_costs
from allotter.assignment.reading._sparse import sort_by_rows

Floats = NDArray[np.float64]


def assign_k_best(costs: Any, k: int, *, maximize: bool = False) -> list[Assignment]:
    """The `k` best different assignments in order, or all if there are fewer.

    `costs` is as for `assign`, and so are the first result and the errors. Each result matches the
    whole smaller side.
    """
    if isinstance(k, bool) or not isinstance(k, int | Integral) or k < 1:
        raise ValueError(f"k must be a whole number from 1 up, not {k!r}")
    best = assign(costs, maximize=maximize)
    problem = read_costs(costs, maximize)
    if k == 1 or not len(best.rows):
        return [make_assignment(problem, best.rows, best.cols)]

    compact, tall = problem.compact(), problem.shape[0] > problem.shape[1]
    weights = as_weights(compact, maximize, len(best.rows))
    prices = _prices(compact, weights, best, -1 if maximize else 1)[0 if tall else 1]
    first = best.rows[best.cols.argsort()] if tall else best.cols
    picks = _rank(_by_smaller_side(weights, tall), first, prices, min(int(k), 2**62))
    if tall:
        pairs = zip(np.sort(picks), picks.argsort(), strict=True)
    else:
        pairs = zip(np.tile(best.rows, (len(picks), 1)), picks, strict=True)
    results = [make_assignment(problem, rows, cols) for rows, cols in pairs]
    # Totals are summed anew, and rounding may put two that tie in the other order.
    return sorted(results, key=lambda result: result.total, reverse=bool(maximize))


def _prices(costs: Costs, weights: Costs, best: Assignment, sign: int) -> list[Floats]:
    """The rows' and the columns' prices for the weights. The kernel mends what rounding spoils."""
    are_the_costs = costs.values.dtype.kind == weights.values.dtype.kind and np.array_equal(
        weights.values, costs.values if sign > 0 else -costs.values
    )
    if not are_the_costs:
        floats = weights.values.astype(np.float64, copy=False)
        if weights.indptr is not None:
            best = assign(PairList(weights.shape, *weights.pairs()[:2], floats))
        else:
            best = assign(np.where(weights.is_allowed(), floats, np.inf))
    assert best.row_prices is not None and best.col_prices is not None
    return [
        prices * (sign if are_the_costs else 1) for prices in (best.row_prices, best.col_prices)
    ]


def _rank(weights: Costs, first: Positions, prices: Floats, k: int) -> Positions:
    """A row of columns for each assignment, given the best. There are no more rows than columns."""
    height, width = weights.shape
    if weights.indptr is None or weights.indices is None:
        starts, cols = np.arange(height + 1) * width, np.empty(0, np.int32)
        best = starts[:-1] + first
    else:
        starts, cols = weights.indptr, weights.indices
        best = weights.locate(np.arange(height), first)
    ranked = kernels.rank(starts, cols, weights.values.ravel(), best, prices, k)
    return ranked.astype(np.int64).reshape(-1, height)


def _by_smaller_side(weights: Costs, tall: bool) -> Costs:
    """A matrix without a mask, or listed pairs, whose rows are the smaller side."""
    shape = min(weights.shape), max(weights.shape)
    if weights.indptr is None and weights.allowed is None:
        return Costs(shape, np.ascontiguousarray(weights.values.T if tall else weights.values))
    rows, cols, values = weights.pairs()
    indptr, indices, values = sort_by_rows(shape, *((cols, rows) if tall else (rows, cols)), values)
    return Costs(shape, values, None, indptr, indices)
