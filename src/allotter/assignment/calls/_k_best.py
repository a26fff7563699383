"""`assign_k_best`: the best assignment and the runners-up."""

from dataclasses import replace
from numbers import Integral
from typing import Any

import numpy as np

from allotter._shared._errors import InputError
from allotter.assignment.calls._assign import assign
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._pairing import Pairing
from allotter.assignment.model._result import Assignment, make_assignment
from allotter.assignment.numeric._tiers import as_weights
from allotter.assignment.one_to_one._ranking import rank
from allotter.assignment.reading._costs import read_costs


def assign_k_best(
    costs: Any, k: int, *, maximize: bool = False, threads: int | None = None
) -> list[Assignment]:
    """The `k` best different assignments in order, or all if there are fewer.

    `costs` and `threads` are as for `assign`, and so are the first result and the errors. Each
    result matches the whole smaller side.
    """
    if isinstance(k, bool) or not isinstance(k, int | Integral) or k < 1:
        raise InputError(f"k must be a whole number from 1 up, not {k!r}")
    problem = read_costs(costs, bool(maximize)).in_full()
    best = assign(
        costs if type(costs) is np.ndarray else problem, maximize=maximize, threads=threads
    )
    if k == 1 or not len(best.rows):
        return [make_assignment(problem, best.rows, best.cols)]
    compact, maximize = problem.compact(), bool(maximize)
    weights = as_weights(compact, maximize, len(best.rows))
    priced, sign = best, -1 if maximize else 1
    if not _are_the_costs(weights, compact, maximize):
        floats = replace(weights, values=weights.values.astype(np.float64, copy=False))
        priced, sign = assign(floats, threads=threads), 1
    assert priced.row_prices is not None and priced.col_prices is not None
    first = Pairing(best.rows, best.cols, sign * priced.row_prices, sign * priced.col_prices)
    results = [make_assignment(problem, *pairs) for pairs in rank(weights, first, int(k))]
    # Totals are summed anew, and rounding may put two that tie in the other order.
    return sorted(results, key=lambda result: result.total, reverse=maximize)


def _are_the_costs(weights: Costs, costs: Costs, maximize: bool) -> bool:
    same_kind = costs.values.dtype.kind == weights.values.dtype.kind
    return same_kind and np.array_equal(weights.values, -costs.values if maximize else costs.values)
