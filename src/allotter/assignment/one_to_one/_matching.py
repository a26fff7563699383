"""The way to the one-to-one kernels, for the problems that they take."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from allotter._core.one_to_one import Witness
from allotter.assignment.flow._feasibility import check_forced, crowd_error, neighbours
from allotter.assignment.model._costs import Costs, filled
from allotter.assignment.model._result import Assignment, make_assignment
from allotter.assignment.one_to_one._kernels import Decline, Matching, solve_dense, solve_sparse
from allotter.assignment.one_to_one._members import among, with_all_members
from allotter.assignment.reading._costs import PLAIN_DTYPES
from allotter.assignment.reading._limits import Counts, Goal, Limits

_SAFE_AS_FLOAT = 2**27  # such integers stay exact in all the sums that the kernels allow floats


def match(costs: Costs, goal: Goal, threads: int) -> Assignment | None:
    """For the default limits. None where the flow engine must solve the problem, or explain it."""
    height, width = costs.shape
    witness = Witness(height <= width, width <= height) if goal.default_minimums else None
    if found := _run(costs, goal, witness, threads):
        return make_assignment(costs, *found)
    if witness and len(members := witness.members()):
        raise crowd_error(costs, witness.of_rows, members, witness.offered())
    return None


def match_within(costs: Costs, limits: Limits, goal: Goal, threads: int) -> Assignment | None:
    """Like `match`, for any limits. The cells must have been checked."""
    if not is_one_to_one(limits):
        return None
    check_forced(costs, limits)
    height = costs.shape[0]
    has_place = limits.high > 0
    has_place[limits.forced_rows] = has_place[height + limits.forced_cols] = False
    present = has_row, has_col = has_place[:height], has_place[height:]
    row_low, col_low = limits.low[:height][has_row], limits.low[height:][has_col]
    if not (len(row_low) and len(col_low)):
        return None
    witness = None
    if row_low.any() or col_low.any():
        if not _fills_smaller_side(row_low, col_low):
            return None
        witness = Witness(bool(row_low.all()), bool(col_low.all()))
    is_whole = has_place.all()
    if found := _run(costs if is_whole else among(costs, *present), goal, witness, threads):
        if not is_whole:
            found = with_all_members(costs, limits, found, present, goal.maximize)
        return make_assignment(costs, *found)
    if witness and len(crowd := witness.members()):
        members = np.flatnonzero(has_row if witness.of_rows else has_col)[crowd]
        offered = witness.offered() if is_whole else neighbours(costs, members, witness.of_rows)
        raise crowd_error(costs, witness.of_rows, members, offered, limits)
    return None


def is_one_to_one(limits: Limits) -> bool:
    low, high = limits.low, limits.high
    return not limits.group_labels and bool(high.max(initial=0) <= 1 and (low <= high).all())


def _fills_smaller_side(row_low: Counts, col_low: Counts) -> bool:
    """Whether the minimums ask for a partner for the whole smaller side, and for no more."""
    if len(row_low) == len(col_low):
        return bool(row_low.all() or col_low.all())
    smaller, larger = sorted((row_low, col_low), key=len)
    return bool(smaller.all() and not larger.any())


def _run(costs: Costs, goal: Goal, witness: Witness | None, threads: int) -> Matching | None:
    """Given a witness to fill in, the whole smaller side needs partners. Otherwise nobody does."""
    limit = None if witness else math.inf if goal.limit is None else goal.limit
    if costs.invalid or (not witness and goal.limit in (math.inf, -math.inf)):
        return None
    plain = costs if costs.allowed is None else _without_mask(costs, goal.maximize)
    values = plain.values
    if values.dtype not in PLAIN_DTYPES:
        if values.dtype == object or values.max(initial=0) >= 2**63:
            return None
        values = values.astype(np.int64)
    if plain.indptr is None or plain.indices is None:
        found = solve_dense(
            values, maximize=goal.maximize, limit=limit, threads=threads, witness=witness
        )
    else:
        values = np.ascontiguousarray(values, np.int64 if plain.is_integer else np.float64)
        found = solve_sparse(
            plain.shape,
            plain.indptr,
            plain.indices,
            values,
            maximize=goal.maximize,
            limit=limit,
            witness=witness,
        )
    return None if isinstance(found, Decline) else found


def _without_mask(costs: Costs, maximize: bool) -> Costs:
    assert costs.allowed is not None
    values: NDArray[Any] = costs.values
    if costs.is_integer:
        extremes = int(values.min(initial=0)), int(values.max(initial=0))
        if values.dtype == object or max(map(abs, extremes)) > _SAFE_AS_FLOAT:
            return costs.as_sparse()
        values = values.astype(np.float64)
    return Costs(costs.shape, filled(values, costs.allowed, -np.inf if maximize else np.inf))
