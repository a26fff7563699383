"""When no allocation exists: who is short of what, and what would help."""

from typing import Any

from allotter import InfeasibleError, assign
from allotter.cli._delivery import deliver_failure
from allotter.cli._limits import per_member, sides_of
from allotter.cli._progress import working
from allotter.cli._requests import AssignRequest
from allotter.formats._problems import AssignProblem


def explain_shortage(
    request: AssignRequest, problem: AssignProblem, limits: dict[str, Any], error: InfeasibleError
) -> int:
    if problem.everyone_placed:
        error = _with_head_count(error, problem, limits)
    if request.one_to_one_flag:
        advice = f"Use --partial instead of {request.one_to_one_flag} to place as many as possible."
    elif _partial_helps(request, problem, limits):
        advice = "Use --partial to place as many as possible, or raise a maximum."
    else:
        advice = "Lower a minimum, raise a maximum or allow more pairs: --partial keeps minimums."
    return deliver_failure(request, error, [f"allotter: no solution: {error}", advice])


def _with_head_count(
    error: InfeasibleError, problem: AssignProblem, limits: dict[str, Any]
) -> InfeasibleError:
    """The error names few people, and so may hide how many places are lacking in all."""
    rows, cols = sides_of(problem)
    people = int((per_member(limits.get("row_max"), rows, 1) > 0).sum())
    places = per_member(limits.get("col_max"), cols, 1).sum()
    if people <= max(1, places):
        return error
    count = f"{people:,} people, {places:,.0f} place{'' if places == 1 else 's'}"
    return InfeasibleError(f"{error}. In all: {count}.", error.rows, error.cols)


def _partial_helps(request: AssignRequest, problem: AssignProblem, limits: dict[str, Any]) -> bool:
    if not request.has_default_minimums:
        return False
    if not (limits.get("row_min") or limits.get("col_min")):
        return True  # with no minimum left, even no pairs at all is an answer
    options = {"maximize": request.maximize, "threads": request.threads, **limits}
    try:
        with working("Trying --partial"):
            assign(problem.costs, partial=True, **options)
    except InfeasibleError:
        return False
    return True
