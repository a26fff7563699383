"""A file to the view of its best plan for sending amounts."""

import numpy as np

from allotter.formats import read_transport
from allotter.report import Aim, Allocation, Side, Solution
from allotter.steps._limits import per_member, sides_of
from allotter.steps._reading import origin_of, read_problem
from allotter.steps._requests import Request
from allotter.steps._watching import Watcher
from allotter.transporting import transport


def ship(request: Request, watcher: Watcher) -> Allocation:
    """Raises InfeasibleError where forbidden pairs keep some from being sent."""
    problem, maximize = read_problem(request, read_transport, watcher), request.reading.maximize
    with watcher.working("Solving"):
        plan = transport(
            problem.costs, **problem.limits, maximize=maximize, threads=request.threads
        )
    rows, cols = sides_of(problem)
    return Allocation(
        origin=origin_of(request, problem),
        layout=problem.format,
        costs=problem.costs,
        cost_title=problem.cost_title,
        rows=Side(problem.row_title, rows, per_member(problem.limits["supply"], rows, np.nan)),
        cols=Side(problem.col_title, cols, per_member(problem.limits["demand"], cols, np.nan)),
        goal=Aim(maximize=maximize),
        best=Solution(plan.rows, plan.cols, plan.costs, plan.total, amounts=plan.amounts),
    )
