"""`assign`: reads the problem and chooses the solver."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Literal

from numpy import ndarray

from allotter._core import one_to_one
from allotter._shared._threads import thread_count
from allotter.assignment.flow._bottleneck import find_bottleneck
from allotter.assignment.flow._engine import solve_flow
from allotter.assignment.model._costs import Costs
from allotter.assignment.model._goal import Goal
from allotter.assignment.model._limits import Limits
from allotter.assignment.model._pairing import Pairing
from allotter.assignment.model._result import Assignment, assignment_from, make_assignment
from allotter.assignment.one_to_one._matching import match, match_within
from allotter.assignment.reading._costs import read_costs
from allotter.assignment.reading._goal import read_goal
from allotter.assignment.reading._limits import GivenLimits, read_limits

_ONE, _NO_PAIRS, _SUM = 1, (), "sum"
_SMALL = 2**16  # cells; under this, each layer of Python above the kernel shows in the time
_LEAST = read_goal(False, False, True, None, _SUM)


def assign(
    costs: Any,
    *,
    maximize: bool = False,
    row_min: Any = None,
    row_max: Any = 1,
    col_min: Any = None,
    col_max: Any = 1,
    col_group: Any = None,
    group_max: Any = None,
    partial: bool = False,
    fill: bool = True,
    cost_limit: float | None = None,
    forced: Iterable[Any] = (),
    objective: Literal["sum", "bottleneck"] = "sum",
    threads: int | None = None,
) -> Assignment:
    """Pairs rows with columns: the most pairs that the limits allow, at the least total cost.

    Args:
        costs: A 2-D array-like, a masked array, a SciPy sparse matrix, any library's frame,
            `{(row, col): cost}` or `{row: {col: cost}}`. `inf` forbids a pair (`-inf` with
            `maximize`). Where the costs have labels, all other arguments name members by label.
        maximize: Look for the greatest total.
        row_min, row_max, col_min, col_max: How many pairs each member has: a number, a sequence
            or a mapping. A maximum may be `math.inf`. A minimum that is not given is 1 on the side
            with fewer places (on both, if they have as many), and else 0.
        col_group, group_max: Each column's group, and the most pairs that a group may have.
        partial: A minimum that is not given is 0 on both sides.
        fill: If False, the total alone counts, and not the number of pairs.
        cost_limit: Find the least sum of `cost - cost_limit`, so that a pair is made only where
            that pays. Implies `partial`.
        forced: (row, column) pairs that must be in the answer.
        objective: With "bottleneck", the worst pair counts before the total.
        threads: The most threads to use. By default, as many as the CPU affinity allows.

    Raises:
        InfeasibleError: Nothing satisfies the limits. It names members that cannot all be served.
        ValueError: A cost is NaN, or the limits contradict each other or name an unknown member.
    """
    workers = 0 if threads is None else thread_count(threads)
    if cost_limit is None and objective is _SUM and fill is True and partial is False:
        goal = _LEAST if maximize is False else read_goal(maximize, False, True, None, _SUM)
    else:
        goal = read_goal(maximize, partial, fill, cost_limit, objective)
    # Identity tests keep the plain call cheap. Whatever fails them is read in full below.
    tried_matching = (
        row_max is col_max is _ONE
        and row_min is col_min is col_group is group_max is None
        and forced is _NO_PAIRS
        and not goal.bottleneck
    )
    is_plain = tried_matching and goal.default_minimums and type(costs) is ndarray
    if is_plain and costs.size < _SMALL and (found := one_to_one.solve_plain(costs, goal.maximize)):
        return assignment_from(found, costs.shape)
    problem = read_costs(costs, goal.maximize)
    if problem.time_unit is not None:
        goal = read_goal(maximize, partial, fill, cost_limit, objective, problem.time_unit)
    if tried_matching and (pairing := match(problem, goal, workers)):
        return make_assignment(problem, *pairing)
    given = GivenLimits(row_min, row_max, col_min, col_max, col_group, group_max, forced)
    limits = read_limits(problem, given, goal.default_minimums)
    problem.check_cells(goal.maximize)
    if goal.bottleneck:
        return _fairest(problem, limits, goal, workers)
    if tried_matching:
        return make_assignment(problem, *solve_flow(problem, limits, goal))
    return make_assignment(problem, *_least_total(problem, limits, goal, workers))


def _least_total(costs: Costs, limits: Limits, goal: Goal, threads: int) -> Pairing:
    return match_within(costs, limits, goal, threads) or solve_flow(costs, limits, goal)


def _fairest(costs: Costs, limits: Limits, goal: Goal, threads: int) -> Assignment:
    bottleneck = find_bottleneck(costs, limits, goal)
    found = None
    if limits.is_one_to_one() and (penalised := bottleneck.penalised(goal.maximize)):
        found = match_within(penalised, limits, goal, threads)
    if found is None or not bottleneck.keeps(found):
        found = _least_total(bottleneck.within(), limits, goal, threads)
    evidence = (found.row_prices, found.col_prices), bottleneck.cut
    return replace(make_assignment(costs, found.rows, found.cols), _evidence=evidence)
