"""`allotter assign`."""

from typing import Any

from allotter import Assignment, InfeasibleError, assign, assign_k_best, assign_ordered
from allotter.cli._delivery import check_destinations, deliver
from allotter.cli._limits import group_limits, merge_limits, per_member, placing_everyone, sides_of
from allotter.cli._progress import working
from allotter.cli._reading import announce, origin_of, read_options
from allotter.cli._requests import AssignRequest
from allotter.cli._shortage import explain_shortage
from allotter.cli._status import CommandError
from allotter.cli._streams import say
from allotter.formats import load_source, read_assign
from allotter.formats._problems import AssignProblem
from allotter.report import Allocation, Goal, Group, Side, Solution


def run_assign(request: AssignRequest) -> int:
    request.refuse_conflicts()
    check_destinations(request, request.limits)
    problem = _read(request)
    announce(problem)
    if request.one_to_one_flag and problem.limits:
        raise CommandError(
            f"{request.one_to_one_flag} cannot be used with limits, and the file sets some"
        )
    limits = merge_limits(request, problem)
    try:
        with working("Solving"):
            results = _solve(request, problem, limits)
    except InfeasibleError as error:
        return explain_shortage(request, problem, limits, error)
    if request.k_best and len(results) < request.k_best:
        say(f"note: --k-best {request.k_best} asks for more than the {len(results)} that exist")
    return deliver(request, _view(request, problem, limits, results))


def _read(request: AssignRequest) -> AssignProblem:
    source = load_source(request.file)
    limits = None if request.limits is None else load_source(request.limits)
    options = read_options(
        request, limits=limits, no_limits=request.no_limits, maximize=request.maximize
    )
    with working("Reading"):
        return read_assign(source, options)


def _solve(
    request: AssignRequest, problem: AssignProblem, limits: dict[str, Any]
) -> list[Assignment]:
    rows, cols = sides_of(problem)
    if request.ordered:
        return [assign_ordered(problem.costs, maximize=request.maximize)]
    # With too many rows k-best would leave some out. Then `assign` says who is short of what.
    if request.k_best and not (problem.everyone_placed and len(rows) > len(cols)):
        return assign_k_best(problem.costs, request.k_best, maximize=request.maximize)
    if problem.everyone_placed and request.has_default_minimums:
        limits = placing_everyone(limits, rows)
    result = assign(
        problem.costs,
        maximize=request.maximize,
        partial=request.partial,
        fill=not request.no_fill,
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
        origin=origin_of(request, problem.summary),
        layout=problem.format,
        costs=problem.costs,
        cost_title=problem.cost_title,
        rows=Side(problem.row_title, rows, per_member(limits.get("row_max"), rows, 1)),
        cols=Side(problem.col_title, cols, per_member(limits.get("col_max"), cols, 1)),
        groups=[Group(name, *group) for name, group in group_limits(limits, cols).items()],
        goal=Goal(
            maximize=request.maximize,
            bottleneck=request.objective == "bottleneck",
            ordered=request.ordered,
            fill=not request.no_fill,
            cost_limit=request.cost_limit,
        ),
        best=best,
        alternatives=alternatives if request.k_best else None,
    )
