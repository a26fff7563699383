"""A file to the view of its best cover."""

import numpy as np

from allotter.covering import Cover, cover
from allotter.formats import CoverProblem, read_cover
from allotter.report import Selection, describe_bounds
from allotter.steps._reading import names_of, origin_of, read_problem, with_default
from allotter.steps._requests import CoverRequest
from allotter.steps._watching import Watcher


def select(request: CoverRequest, watcher: Watcher) -> tuple[Selection, bool]:
    """The best cover, and whether Ctrl-C ended the search. It passes through if there is none."""
    problem = read_problem(request, read_cover, watcher)
    elements = names_of(problem.sets.element_labels, problem.sets.shape[0])
    demand = with_default(problem.demand, "demand", request, elements, watcher)
    best: Cover | None = None
    try:
        with watcher.working("Solving") as show:

            def keep(current: Cover) -> None:
                nonlocal best
                best = current
                show(f"Best {describe_bounds(current.total, current.lower_bound)}")

            best = cover(
                problem.sets,
                problem.costs,
                demand=1 if demand is None else demand,
                time_limit=request.time_limit,
                threads=request.threads,
                progress=keep,
            )
    except KeyboardInterrupt:
        if best is None:
            raise
        return _view(request, problem, best), True
    return _view(request, problem, best), False


def _view(request: CoverRequest, problem: CoverProblem, best: Cover) -> Selection:
    elements, sets = problem.sets.shape
    chosen = np.asarray(best.indices, dtype=np.int64)
    costs = [1 if problem.costs is None else problem.costs[index] for index in chosen.tolist()]
    return Selection(
        origin=origin_of(request, problem),
        holdings=problem.sets,
        set_title=problem.set_title,
        set_names=names_of(problem.sets.set_labels, sets),
        element_title=problem.element_title,
        element_names=names_of(problem.sets.element_labels, elements),
        cost_title=problem.cost_title,
        chosen=chosen,
        costs=[cost.item() if isinstance(cost, np.generic) else cost for cost in costs],
        total=best.total,
        lower_bound=best.lower_bound,
        optimal=best.optimal,
    )
