"""Least-cost pairs for all the numbers that the owners take, which is more than `assign` does.

`cost_limit` is as for the one-to-one kernels: None, a number, or infinity for the most pairs. The
result is None where the smaller side has no full matching.
"""

import math
import sys
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._shared._errors import InfeasibleError, InputError
from allotter.assignment import assign
from allotter.assignment.model._pattern import Positions
from allotter.assignment.model._sparse import SparseCosts
from allotter.assignment.one_to_one._kernels import Decline, solve_dense
from allotter.assignment.one_to_one._matching import run_kernel

Pairs = tuple[Positions, Positions]


def dense_pairs(values: NDArray[Any], cost_limit: float | None) -> Pairs | None:
    """NaN and `inf` forbid a pair."""
    if values.dtype.kind == "f":
        values = _tamed(values, min(values.shape), cost_limit)
    found = solve_dense(values, maximize=False, cost_limit=cost_limit, threads=0)
    if found is Decline.INFEASIBLE:
        return None
    return exact_pairs(values, False, cost_limit) if isinstance(found, Decline) else found[:2]


def sparse_pairs(costs: SparseCosts, cost_limit: float | None) -> Pairs | None:
    """For float64 values. NaN and `inf` forbid a pair."""
    if not np.isfinite(costs.values).all():
        values = _tamed(costs.values, min(costs.shape), cost_limit)
        costs = replace(costs, values=values).keeping(values < math.inf)
    found = run_kernel(costs, False, cost_limit, None, 0)
    if found is Decline.INFEASIBLE:
        return None
    if isinstance(found, Decline):
        return exact_pairs(costs, False, cost_limit)
    return found[:2]


def exact_pairs(costs: Any, maximize: bool, cost_limit: float | None) -> Pairs | None:
    """For valid costs that the kernels decline."""
    try:
        result = assign(costs, maximize=maximize, cost_limit=cost_limit)
    except InfeasibleError:
        return None
    except InputError:
        if not isinstance(costs, np.ndarray) or costs.dtype.kind == "f":
            raise
        # The integers are too wide to be solved exactly. The owners round all theirs this way.
        return exact_pairs(costs.astype(np.float64), maximize, cost_limit)
    return result.rows, result.cols


def _tamed(values: NDArray[Any], pairs: int, cost_limit: float | None) -> NDArray[Any]:
    """With `inf` for NaN, and for `-inf` a number that outweighs all the others."""
    if (values > -math.inf).all():
        return values
    finite = values[np.isfinite(values)]
    largest = float(np.abs(finite).max(initial=0))
    if cost_limit is not None and cost_limit < math.inf:
        largest = max(largest, abs(cost_limit))
    floor = -min(4 * pairs * (largest or 1), sys.float_info.max)
    return np.nan_to_num(values.astype(np.float64), nan=math.inf, posinf=math.inf, neginf=floor)
