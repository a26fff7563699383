"""When no allocation exists: who is short of what, and what would help."""

from typing import Any

import numpy as np

from allotter._shared._errors import InfeasibleError
from allotter._shared._wording import counted
from allotter.assignment import assign
from allotter.assignment.model._inputs import Grid
from allotter.formats import AssignProblem
from allotter.steps._call import Call
from allotter.steps._limits import per_member, sides_of
from allotter.steps._requests import AssignRequest
from allotter.steps._watching import Watcher


class NoAllocationError(InfeasibleError):
    partial_helps: bool
    has_blanks: bool  # in a grid of numbers, where its owner may have meant 0


def shortage_error(
    request: AssignRequest,
    problem: AssignProblem,
    call: Call,
    error: InfeasibleError,
    watcher: Watcher,
) -> NoAllocationError:
    count = _head_count(problem, call.limits) if problem.everyone_placed and not error.rules else ""
    shortage = NoAllocationError(f"{error}{count}", error.rows, error.cols, error.rules)
    shortage.partial_helps = _partial_helps(request, call, watcher)
    grid = problem.costs.values if isinstance(problem.costs, Grid) else None
    shortage.has_blanks = problem.format == "grid" and np.ma.is_masked(grid)
    return shortage


def _head_count(problem: AssignProblem, limits: dict[str, Any]) -> str:
    """The error names few people, and so may hide how many places are lacking in all."""
    rows, cols = sides_of(problem)
    people = int((per_member(limits.get("row_max"), rows, 1) > 0).sum())
    places = per_member(limits.get("col_max"), cols, 1).sum()
    if people <= max(1, places):
        return ""
    return f". In all: {people:,} people, {counted(int(places), 'place')}."


def _partial_helps(request: AssignRequest, call: Call, watcher: Watcher) -> bool:
    if not request.has_default_minimums:
        return False
    limits = call.limits
    if not any(map(limits.get, ("row_min", "col_min", "group_min"))):
        # With no minimum left, even no pairs at all is an answer.
        return not any(low for _, low, _ in request.quotas)
    if "rules" in call.options:
        return False  # to find out might take as long as the solve
    options: dict[str, Any] = call.options | {
        "row_min": limits.get("row_min"),
        "threads": request.threads,
    }
    try:
        with watcher.working("Trying to place fewer"):
            assign(call.costs, partial=True, **options)
    except InfeasibleError:
        return False
    return True
