"""`assign`: reads the problem and chooses the solver."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Literal

from numpy import ndarray

from allotter._core import network, one_to_one
from allotter._shared._errors import InfeasibleError
from allotter._shared._threads import thread_count
from allotter._shared._watching import check_progress, deadline_after
from allotter.assignment.calls._lottery import Draw
from allotter.assignment.flow._bottleneck import find_bottleneck
from allotter.assignment.flow._engine import solve_flow
from allotter.assignment.model._pairing import Pairing
from allotter.assignment.model._points import PointCosts
from allotter.assignment.model._problem import Problem, Side
from allotter.assignment.model._result import Assignment, Progress, assignment_from, make_assignment
from allotter.assignment.model._rules import Rule
from allotter.assignment.one_to_one._matching import match, match_within
from allotter.assignment.points._rounds import no_worse_than, solve_in_rounds
from allotter.assignment.reading._costs import read_costs
from allotter.assignment.reading._distances import Distances
from allotter.assignment.reading._goal import read_goal
from allotter.assignment.reading._limits import GivenLimits
from allotter.assignment.reading._problem import GivenExtras, read_problem

_ONE, _NOTHING, _SUM = 1, (), "sum"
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
    rules: Iterable[Rule] = (),
    group_min: Any = None,
    periods: int = 1,
    even: Side | None = None,
    seed: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Assignment:
    """Pairs rows with columns: the most pairs that the limits allow, at the least total cost.

    Args:
        costs: A 2-D array-like, a masked array, a SciPy sparse matrix, any library's frame,
            `{(row, col): cost}`, `{row: {col: cost}}` or `Distances`. `inf` forbids a pair (`-inf`
            with `maximize`). Where the costs have labels, other arguments name members by label.
        maximize: Look for the greatest total.
        row_min, row_max, col_min, col_max: How many pairs each member has: a number, a sequence
            or a mapping. A maximum may be `math.inf`. A minimum that is not given is 1 on the side
            with fewer places (on both, if they have as many), and else 0.
        col_group, group_min, group_max: Each column's group, and the pairs that a group may have.
        partial: A minimum that is not given is 0 on both sides.
        fill: If False, the total alone counts, and not the number of pairs.
        cost_limit: Find the least sum of `cost - cost_limit`, so that a pair is made only where
            that pays. Implies `partial`.
        forced: (row, column) pairs that must be in the answer.
        objective: With "bottleneck", the worst pair counts before the total.
        threads: The most threads to use. By default, as many as the environment allows.
        rules: Side rules, from `allotter.rules`.
        periods: Each row has a column in each period, and never one twice. The columns' limits
            hold in each period.
        even: Among equally good answers, take one with the evenest loads on that side.
        seed: A lottery decides among equally good answers, and not the members' positions.
        time_limit: Seconds after which a search under `rules` gives the best answer so far.
        progress: Called on this thread with a first answer, and then whenever the total or the
            bound moves. An exception from it stops the search and propagates.

    Raises:
        InfeasibleError: Nothing satisfies the limits. It names members that cannot all be served.
        ValueError: A cost is NaN, or the limits contradict each other or name an unknown member.
        TimeoutError: The time ran out with no answer, and no proof that there is none.
    """
    workers = 0 if threads is None else thread_count(threads)
    if cost_limit is None and objective is _SUM and fill is True and partial is False:
        goal = _LEAST if maximize is False else read_goal(maximize, False, True, None, _SUM)
    else:
        goal = read_goal(maximize, partial, fill, cost_limit, objective)
    # Identity tests keep the plain call cheap. Whatever fails them is read in full below.
    tried_matching = (
        row_max is col_max is periods is _ONE
        and row_min is col_min is col_group is group_max is group_min is None
        and (even is None and seed is None and time_limit is None and progress is None)
        and forced is rules is _NOTHING
        and not goal.bottleneck
    )
    if tried_matching and goal.default_minimums:
        plain = costs._matrix_under(_SMALL) if type(costs) is Distances else costs
        if (
            type(plain) is ndarray
            and plain.size < _SMALL
            and (found := one_to_one.solve_plain(plain, goal.maximize, workers))
        ):
            return assignment_from(found, plain.shape)
    deadline, workers = deadline_after(time_limit), workers or thread_count(None)
    check_progress(progress)
    read = read_costs(costs, goal.maximize)
    if read.time_unit is not None:
        goal = read_goal(maximize, partial, fill, cost_limit, objective, read.time_unit)
    if tried_matching and (pairing := match(read, goal, workers)):
        return make_assignment(read, *pairing)
    given = GivenLimits(row_min, row_max, col_min, col_max, col_group, group_max, forced, group_min)
    problem = read_problem(read, goal, given, GivenExtras(rules, periods, even, seed))
    if tried_matching:
        return make_assignment(read, *_by_flow(problem, workers))
    if problem.seed is None:
        return _solve(problem, workers, deadline, progress)
    draw = Draw(problem, problem.seed)
    restoring = progress and (lambda result: progress(draw.restored(result)))
    return draw.restored(_solve(draw.shuffled(), workers, deadline, restoring))


def _solve(
    problem: Problem, threads: int, deadline: float, progress: Progress | None
) -> Assignment:
    if problem.conditions:
        from allotter.assignment.program import solve_program  # which others need not load

        return solve_program(problem, deadline, progress)
    try:
        if problem.goal.bottleneck:
            result = _fairest(problem, threads)
        else:
            result = make_assignment(problem.costs, *_least_total(problem, threads))
    except InfeasibleError as error:
        if problem.periods > 1:
            error.args = (f"{error}, in the {problem.periods} periods together",)
        raise
    if problem.periods > 1:
        periods = network.colour_pairs(result.rows, result.cols, problem.periods)
        result = replace(result, periods=periods)
    if progress:
        progress(result)
    return result


def _least_total(problem: Problem, threads: int) -> Pairing:
    costs, limits, goal, even = problem.costs, problem.limits, problem.goal, problem.even
    # Where every load is 0 or 1, only the number of pairs can change their squares.
    may_match = not even or goal.cost_limit is None
    found = match_within(costs, limits, goal, threads) if may_match else None
    return found or _by_flow(problem, threads)


def _by_flow(problem: Problem, threads: int) -> Pairing:
    if isinstance(problem.costs, PointCosts):
        return solve_in_rounds(problem.costs, problem.limits, problem.goal, problem.even, threads)
    return solve_flow(problem.costs, problem.limits, problem.goal, problem.even)


def _fairest(problem: Problem, threads: int) -> Assignment:
    costs, limits, goal = problem.costs, problem.limits, problem.goal
    if isinstance(costs, PointCosts):
        any_answer = _least_total(problem._replace(even=None), threads)
        costs = costs.listing(no_worse_than(costs, any_answer, goal, threads))
    bottleneck = find_bottleneck(costs, limits, goal)
    found = None
    if (
        limits.is_one_to_one()
        and not problem.even
        and (dear := bottleneck.penalised(goal.maximize))
    ):
        found = match_within(dear, limits, goal, threads)
    if found is None or not bottleneck.keeps(found):
        found = _least_total(problem._replace(costs=bottleneck.within()), threads)
    evidence = (found.row_prices, found.col_prices), bottleneck.cut
    return replace(make_assignment(costs, found.rows, found.cols), _evidence=evidence)
