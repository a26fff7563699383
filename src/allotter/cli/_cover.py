"""`allotter cover`."""

from typing import Any

import numpy as np

from allotter import Cover, InfeasibleError, cover
from allotter.cli._delivery import check_destinations, deliver, deliver_failure
from allotter.cli._progress import working
from allotter.cli._reading import announce, names_of, origin_of, read_options, with_flag
from allotter.cli._requests import CoverRequest
from allotter.cli._status import INTERRUPTED, SOLVED
from allotter.cli._streams import say
from allotter.formats import load_source, read_cover
from allotter.formats._problems import CoverProblem
from allotter.report import Selection, describe_bounds


def run_cover(request: CoverRequest) -> int:
    check_destinations(request)
    problem = _read(request)
    announce(problem)
    elements = names_of(problem.sets.element_labels, problem.sets.shape[0])
    demand = with_flag(problem.demand, "--demand", request.demand, elements)
    try:
        best, status = _search(request, problem, 1 if demand is None else demand)
    except InfeasibleError as error:
        advice = "Add a candidate, or lower the demand."
        return deliver_failure(request, error, [f"allotter: {error}", advice])
    if status == INTERRUPTED:
        say("allotter: interrupted; this is the best cover so far")
    return deliver(request, _view(request, problem, best), status)


def _read(request: CoverRequest) -> CoverProblem:
    source = load_source(request.file)
    with working("Reading"):
        return read_cover(source, read_options(request, candidates=request.candidates))


def _search(request: CoverRequest, problem: CoverProblem, demand: Any) -> tuple[Cover, int]:
    """The best cover and the exit status. Ctrl-C passes through only if there is no cover yet."""
    best: Cover | None = None
    try:
        with working("Solving") as show:

            def keep(current: Cover) -> None:
                nonlocal best
                best = current
                show(f"Best {describe_bounds(current.total, current.lower_bound)}")

            best = cover(
                problem.sets,
                problem.costs,
                demand=demand,
                time_limit=request.time_limit,
                threads=request.threads,
                progress=keep,
            )
    except KeyboardInterrupt:
        if best is None:
            raise
        return best, INTERRUPTED
    return best, SOLVED


def _view(request: CoverRequest, problem: CoverProblem, best: Cover) -> Selection:
    elements, sets = problem.sets.shape
    chosen = np.asarray(best.indices, dtype=np.int64)
    costs = [1 if problem.costs is None else problem.costs[index] for index in chosen.tolist()]
    return Selection(
        origin=origin_of(request, problem.summary),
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
