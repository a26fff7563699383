"""A file to the view of its best allocation."""

from typing import Any

from allotter._shared._errors import InfeasibleError, InputError
from allotter.assignment import Assignment, assign, assign_k_best, assign_ordered
from allotter.formats import AssignProblem, read_assign
from allotter.report import Aim, Allocation, Group, Side, Solution
from allotter.steps._limits import (
    group_limits,
    merge_limits,
    per_member,
    placing_everyone,
    sides_of,
)
from allotter.steps._reading import origin_of, read_problem
from allotter.steps._requests import AssignRequest
from allotter.steps._shortage import shortage_error
from allotter.steps._watching import Watcher


class LimitsNotTakenError(InputError):
    """The file sets limits, and the request is for a solver that takes none."""


def allocate(request: AssignRequest, watcher: Watcher) -> Allocation:
    """Raises NoAllocationError where nothing satisfies the limits."""
    problem = read_problem(request, read_assign, watcher)
    if problem.limits and not request.takes_limits:
        raise LimitsNotTakenError("cannot be used with limits, and the file sets some")
    limits = merge_limits(request, problem, watcher)
    try:
        with watcher.working("Solving"):
            results = _solve(request, problem, limits)
    except InfeasibleError as error:
        raise shortage_error(request, problem, limits, error, watcher) from None
    return _view(request, problem, limits, results)


def _solve(
    request: AssignRequest, problem: AssignProblem, limits: dict[str, Any]
) -> list[Assignment]:
    rows, cols = sides_of(problem)
    if request.ordered:
        return [assign_ordered(problem.costs, maximize=request.maximize)]
    # With too many rows k-best would leave some out. Then `assign` says who is short of what.
    if request.k_best and not (problem.everyone_placed and len(rows) > len(cols)):
        return assign_k_best(
            problem.costs, request.k_best, maximize=request.maximize, threads=request.threads
        )
    if problem.everyone_placed and request.has_default_minimums:
        limits = placing_everyone(limits, rows)
    result = assign(
        problem.costs,
        maximize=request.maximize,
        partial=request.partial,
        fill=request.fill,
        cost_limit=request.cost_limit,
        objective=request.objective,
        threads=request.threads,
        **limits,
    )
    return [result]


def _view(
    request: AssignRequest,
    problem: AssignProblem,
    limits: dict[str, Any],
    results: list[Assignment],
) -> Allocation:
    rows, cols = sides_of(problem)
    best, *alternatives = (Solution(one.rows, one.cols, one.costs, one.total) for one in results)
    return Allocation(
        origin=origin_of(request, problem),
        layout="ticks" if problem.has_ticks else problem.format,
        costs=problem.costs,
        cost_title=problem.cost_title,
        rows=Side(problem.row_title, rows, per_member(limits.get("row_max"), rows, 1)),
        cols=Side(problem.col_title, cols, per_member(limits.get("col_max"), cols, 1)),
        groups=[Group(name, *group) for name, group in group_limits(limits, cols).items()],
        goal=Aim(
            maximize=request.maximize,
            bottleneck=request.objective == "bottleneck",
            ordered=request.ordered,
            fill=request.fill,
            cost_limit=request.cost_limit,
        ),
        best=best,
        alternatives=alternatives if request.k_best else None,
    )
