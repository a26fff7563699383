"""The way to the one-to-one kernels, for the problems that they take."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter.assignment._costs import Costs, filled
from allotter.assignment._one_to_one import Decline, solve_dense, solve_sparse
from allotter.assignment._reading import PLAIN_DTYPES
from allotter.assignment._result import Assignment, make_assignment
from allotter.assignment._rules import Goal, Limits

_SAFE_AS_FLOAT = 2**27  # such integers stay exact in all the sums that the kernels allow floats


def fills_smaller_side(costs: Costs, limits: Limits) -> bool | None:
    """Whether the whole smaller side needs a partner, or nobody. None if neither is the rule."""
    height, width = costs.shape
    if limits.group_labels or len(limits.forced_rows) or not (limits.high == 1).all():
        return None
    row_low, col_low = limits.low[:height], limits.low[height:]
    if not limits.low.any():
        return False
    if limits.low.max() > 1:
        return None
    if height == width:
        return bool(row_low.all() or col_low.all()) or None
    smaller, larger = (row_low, col_low) if height < width else (col_low, row_low)
    return bool(smaller.all() and not larger.any()) or None


def match(costs: Costs, goal: Goal, whole_side: bool, threads: int) -> Assignment | None:
    """None where the flow engine must solve the problem, or explain what is wrong with it."""
    limit = None if whole_side else math.inf if goal.limit is None else goal.limit
    if costs.invalid or (not whole_side and goal.limit in (math.inf, -math.inf)):
        return None
    plain = costs if costs.allowed is None else _without_mask(costs, goal.maximize)
    values = plain.values
    if values.dtype not in PLAIN_DTYPES:
        if values.dtype == object or values.max(initial=0) >= 2**63:
            return None
        values = values.astype(np.int64)
    if plain.indptr is None or plain.indices is None:
        found = solve_dense(values, maximize=goal.maximize, limit=limit, threads=threads)
    else:
        values = np.ascontiguousarray(values, np.int64 if plain.is_integer else np.float64)
        found = solve_sparse(
            plain.shape, plain.indptr, plain.indices, values, maximize=goal.maximize, limit=limit
        )
    return None if isinstance(found, Decline) else make_assignment(costs, *found)


def _without_mask(costs: Costs, maximize: bool) -> Costs:
    assert costs.allowed is not None
    values: NDArray[Any] = costs.values
    if costs.is_integer:
        extremes = int(values.min(initial=0)), int(values.max(initial=0))
        if values.dtype == object or max(map(abs, extremes)) > _SAFE_AS_FLOAT:
            return costs.as_sparse()
        values = values.astype(np.float64)
    return Costs(costs.shape, filled(values, costs.allowed, -np.inf if maximize else np.inf))
