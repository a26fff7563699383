"""The way to the one-to-one kernels, for the problems that they take."""

import math
from functools import singledispatch

import numpy as np

from allotter._core.one_to_one import Witness, solve_points
from allotter.assignment.explaining._shortage import check_forced, crowd_error
from allotter.assignment.model._costs import PLAIN_DTYPES, Costs
from allotter.assignment.model._dense import DenseCosts
from allotter.assignment.model._goal import Goal
from allotter.assignment.model._limits import Counts, Limits
from allotter.assignment.model._pairing import Pairing
from allotter.assignment.model._pattern import Array
from allotter.assignment.model._points import PointCosts
from allotter.assignment.model._sparse import SparseCosts
from allotter.assignment.numeric._forbidding import filled
from allotter.assignment.numeric._thresholds import SAFE_AS_FLOAT
from allotter.assignment.one_to_one._kernels import Decline, solve_dense, solve_sparse
from allotter.assignment.one_to_one._members import with_all_members


def match(costs: Costs, goal: Goal, threads: int) -> Pairing | None:
    """For the default limits. None where the flow engine must solve the problem, or explain it."""
    height, width = costs.shape
    witness = Witness(height <= width, width <= height) if goal.default_minimums else None
    if found := _run(costs, goal, witness, threads):
        return found
    if witness and len(members := witness.members()):
        raise crowd_error(costs, witness.of_rows, members, witness.offered())
    return None


def match_within(costs: Costs, limits: Limits, goal: Goal, threads: int) -> Pairing | None:
    """Like `match`, for any limits. The cells must have been checked."""
    if not limits.is_one_to_one():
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
    if found := _run(costs if is_whole else costs.among(*present), goal, witness, threads):
        return found if is_whole else with_all_members(costs, limits, found, present, goal.maximize)
    if witness and len(crowd := witness.members()):
        members = np.flatnonzero(has_row if witness.of_rows else has_col)[crowd]
        offered = witness.offered() if is_whole else costs.neighbours(members, witness.of_rows)
        raise crowd_error(costs, witness.of_rows, members, offered, limits)
    return None


def _fills_smaller_side(row_low: Counts, col_low: Counts) -> bool:
    """Whether the minimums ask for a partner for the whole smaller side, and for no more."""
    if len(row_low) == len(col_low):
        return bool(row_low.all() or col_low.all())
    smaller, larger = sorted((row_low, col_low), key=len)
    return bool(smaller.all() and not larger.any())


def _run(costs: Costs, goal: Goal, witness: Witness | None, threads: int) -> Pairing | None:
    """Given a witness to fill in, the whole smaller side needs partners. Otherwise nobody does."""
    if costs.invalid or (not witness and goal.cost_limit in (math.inf, -math.inf)):
        return None
    cost_limit = None if witness else math.inf if goal.cost_limit is None else goal.cost_limit
    found = run_kernel(costs, goal.maximize, cost_limit, witness, threads)
    return None if isinstance(found, Decline) else found


@singledispatch
def run_kernel(
    costs: Costs, maximize: bool, cost_limit: float | None, witness: Witness | None, threads: int
) -> Pairing | Decline:
    """Each form of costs has a kernel of its own. The other arguments are as in `_kernels`."""
    raise NotImplementedError(type(costs))


@run_kernel.register
def _(
    costs: DenseCosts,
    maximize: bool,
    cost_limit: float | None,
    witness: Witness | None,
    threads: int,
) -> Pairing | Decline:
    values: Array | None = costs.values
    if costs.allowed is not None:
        floats = costs.values
        if costs.is_integer:
            extremes = int(floats.min(initial=0)), int(floats.max(initial=0))
            if floats.dtype == object or max(map(abs, extremes)) > SAFE_AS_FLOAT:
                return run_kernel(costs.unmasked(), maximize, cost_limit, witness, threads)
            floats = floats.astype(np.float64)
        values = filled(floats, costs.allowed, -np.inf if maximize else np.inf)
    elif costs.values.dtype not in PLAIN_DTYPES:
        values = _as_int64(costs.values)
    if values is None:
        return Decline.RANGE
    return solve_dense(
        values, maximize=maximize, cost_limit=cost_limit, threads=threads, witness=witness
    )


@run_kernel.register
def _(
    costs: SparseCosts,
    maximize: bool,
    cost_limit: float | None,
    witness: Witness | None,
    threads: int,
) -> Pairing | Decline:
    values = _as_int64(costs.values) if costs.is_integer else costs.values.astype(float, copy=False)
    if values is None:
        return Decline.RANGE
    return solve_sparse(
        costs.shape,
        *costs.listed.compressed(),
        np.require(values, requirements=["C", "A"]),
        maximize=maximize,
        cost_limit=cost_limit,
        witness=witness,
    )


@run_kernel.register
def _(
    costs: PointCosts,
    maximize: bool,
    cost_limit: float | None,
    witness: Witness | None,
    threads: int,
) -> Pairing | Decline:
    if cost_limit is not None:
        near = None if cost_limit == math.inf else costs.within_reach(cost_limit, maximize)
        cost_limit = near if near is not None else -math.inf if maximize else math.inf
    if costs.is_small:
        return run_kernel(costs.in_full(), maximize, cost_limit, witness, threads)
    found = solve_points(costs.clouds, maximize, cost_limit, threads)
    return Pairing._make(found) if isinstance(found, tuple) else Decline(found)


def _as_int64(integers: Array) -> Array | None:
    if integers.dtype == object or (
        integers.dtype == np.uint64 and integers.max(initial=0) >= 2**63
    ):
        return None
    return integers.astype(np.int64, copy=False)
