"""When no allocation exists: who is short of what, and what would help."""

from typing import Any

from allotter._shared._errors import InfeasibleError
from allotter._shared._wording import counted
from allotter.assignment import assign
from allotter.formats import AssignProblem
from allotter.steps._limits import per_member, sides_of
from allotter.steps._requests import AssignRequest
from allotter.steps._watching import Watcher


class NoAllocationError(InfeasibleError):
    partial_helps: bool


def shortage_error(
    request: AssignRequest,
    problem: AssignProblem,
    limits: dict[str, Any],
    error: InfeasibleError,
    watcher: Watcher,
) -> NoAllocationError:
    count = _head_count(problem, limits) if problem.everyone_placed else ""
    shortage = NoAllocationError(f"{error}{count}", error.rows, error.cols)
    shortage.partial_helps = _partial_helps(request, problem, limits, watcher)
    return shortage


def _head_count(problem: AssignProblem, limits: dict[str, Any]) -> str:
    """The error names few people, and so may hide how many places are lacking in all."""
    rows, cols = sides_of(problem)
    people = int((per_member(limits.get("row_max"), rows, 1) > 0).sum())
    places = per_member(limits.get("col_max"), cols, 1).sum()
    if people <= max(1, places):
        return ""
    return f". In all: {people:,} people, {counted(int(places), 'place')}."


def _partial_helps(
    request: AssignRequest, problem: AssignProblem, limits: dict[str, Any], watcher: Watcher
) -> bool:
    if not request.has_default_minimums:
        return False
    if not (limits.get("row_min") or limits.get("col_min")):
        return True  # with no minimum left, even no pairs at all is an answer
    options = {"maximize": request.maximize, "threads": request.threads, **limits}
    try:
        with watcher.working("Trying to place fewer"):
            assign(problem.costs, partial=True, **options)
    except InfeasibleError:
        return False
    return True
