"""Least-cost pairs for all the numbers that the owners take, which is more than `assign` does.

`limit` is that of `_one_to_one`: None, a cost limit, or infinity for the most pairs. The result is
None where the smaller side has no full matching.
"""

import math
import sys
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._errors import InfeasibleError
from allotter.assignment import assign
from allotter.assignment.model._costs import Costs, Positions
from allotter.assignment.model._inputs import PairList
from allotter.assignment.one_to_one._kernels import Decline, solve_dense, solve_sparse

Pairs = tuple[Positions, Positions]


def dense_pairs(values: NDArray[Any], limit: float | None) -> Pairs | None:
    """NaN and `inf` forbid a pair."""
    if values.dtype.kind == "f":
        values = _tamed(values, min(values.shape), limit)
    found = solve_dense(values, maximize=False, limit=limit, threads=0)
    if found is Decline.INFEASIBLE:
        return None
    return exact_pairs(values, False, limit) if isinstance(found, Decline) else found[:2]


def sparse_pairs(costs: Costs, limit: float | None) -> Pairs | None:
    """For float64 values. NaN and `inf` forbid a pair."""
    if not np.isfinite(costs.values).all():
        values = _tamed(costs.values, min(costs.shape), limit)
        costs = replace(costs, values=values).keeping(values < math.inf)
    assert costs.indptr is not None and costs.indices is not None
    values = np.require(costs.values, requirements=["C", "A"])
    found = solve_sparse(
        costs.shape, costs.indptr, costs.indices, values, maximize=False, limit=limit
    )
    if found is Decline.INFEASIBLE:
        return None
    if isinstance(found, Decline):
        return exact_pairs(PairList(costs.shape, *costs.pairs()), False, limit)
    return found[:2]


def exact_pairs(costs: Any, maximize: bool, limit: float | None) -> Pairs | None:
    """For valid costs that the kernels decline."""
    try:
        result = assign(costs, maximize=maximize, cost_limit=limit)
    except InfeasibleError:
        return None
    except ValueError:
        if not isinstance(costs, np.ndarray) or costs.dtype.kind == "f":
            raise
        # The integers are too wide to be solved exactly. The owners round all theirs this way.
        return exact_pairs(costs.astype(np.float64), maximize, limit)
    return result.rows, result.cols


def _tamed(values: NDArray[Any], pairs: int, limit: float | None) -> NDArray[Any]:
    """With `inf` for NaN, and for `-inf` a number that outweighs all the others."""
    if (values > -math.inf).all():
        return values
    finite = values[np.isfinite(values)]
    largest = float(np.abs(finite).max(initial=0))
    if limit is not None and limit < math.inf:
        largest = max(largest, abs(limit))
    floor = -min(4 * pairs * (largest or 1), sys.float_info.max)
    return np.nan_to_num(values.astype(np.float64), nan=math.inf, posinf=math.inf, neginf=floor)
