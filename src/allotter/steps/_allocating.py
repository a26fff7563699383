"""A file to the view of its best allocation."""

from allotter._shared._errors import InfeasibleError, InputError
from allotter.assignment import Assignment, assign, assign_k_best, assign_ordered
from allotter.assignment.model._result import Progress
from allotter.formats import AssignProblem, read_assign
from allotter.report import Allocation, describe_bounds
from allotter.steps._call import Call, call_for
from allotter.steps._limits import sides_of
from allotter.steps._reading import read_problem
from allotter.steps._requests import AssignRequest
from allotter.steps._shortage import shortage_error
from allotter.steps._viewing import Slot, view_of
from allotter.steps._watching import Watcher


class LimitsNotTakenError(InputError):
    """The file sets limits, and the request is for a solver that takes none."""


def allocate(request: AssignRequest, watcher: Watcher) -> tuple[Allocation, bool]:
    """The best allocation, and whether Ctrl-C ended the search. It passes through if there is none.

    Raises:
        NoAllocationError: Nothing satisfies the limits and the rules.
        TimeoutError: The time ran out before an allocation was found.
    """
    problem = read_problem(request, read_assign, watcher)
    if (problem.limits or problem.marks or problem.periods) and not request.takes_limits:
        raise LimitsNotTakenError("cannot be used with limits, and the file sets some")
    call = call_for(request, problem, watcher, Slot._make)
    results: list[Assignment] = []
    try:
        with watcher.working("Solving") as show:

            def keep(best: Assignment) -> None:
                results[:] = [best]
                show(f"Best {describe_bounds(best.total, best.bound)}")

            results = _solve(request, problem, call, keep)
    except InfeasibleError as error:
        raise shortage_error(request, problem, call, error, watcher) from None
    except KeyboardInterrupt:
        if not results:
            raise
        return view_of(request, problem, call, results), True
    return view_of(request, problem, call, results), False


def _solve(
    request: AssignRequest, problem: AssignProblem, call: Call, keep: Progress
) -> list[Assignment]:
    rows, cols = sides_of(problem)
    if request.ordered:
        return [assign_ordered(call.costs, maximize=request.maximize)]
    # With too many rows k-best would leave some out. Then `assign` says who is short of what.
    if request.k_best and not (problem.everyone_placed and len(rows) > len(cols)):
        return assign_k_best(
            call.costs, request.k_best, maximize=request.maximize, threads=request.threads
        )
    result = assign(
        call.costs,
        fill=request.fill,
        cost_limit=request.cost_limit,
        objective=request.objective,
        threads=request.threads,
        even=request.even,
        seed=request.seed,
        time_limit=request.time_limit,
        progress=keep if "rules" in call.options else None,
        **call.options,
    )
    return [result]
