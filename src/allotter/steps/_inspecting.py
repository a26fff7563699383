"""How a file is read, without solving it."""

from typing import Literal

from allotter.formats import (
    AssignProblem,
    CoverProblem,
    flags_of,
    read_assign,
    read_cover,
    read_transport,
    unstated,
)
from allotter.steps._reading import read_problem
from allotter.steps._requests import Request
from allotter.steps._watching import Watcher

Purpose = Literal["assign", "cover", "transport"]
# The further tables that each takes, as fields of a request.
FILES = {
    "assign": ("limits", "to"),
    "cover": ("limits",),
    "transport": ("supply_file", "demand_file"),
}


def inspect(
    request: Request, purpose: Purpose, watcher: Watcher
) -> tuple[AssignProblem | CoverProblem, list[str]]:
    """The problem, and what to add to the request so that nothing is left to a guess."""
    problem: AssignProblem | CoverProblem
    if purpose == "cover":
        problem = read_problem(request, read_cover, watcher)
    else:
        problem = read_problem(
            request, read_assign if purpose == "assign" else read_transport, watcher
        )
    statement = (
        problem.understanding.statement if problem.understanding else {"format": problem.format}
    )
    return problem, flags_of(unstated(statement, request.reading))
