"""A file to the view of its best cover, or of the most that a budget covers."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np

from allotter._shared._errors import InputError
from allotter.covering import Cover, Coverage, cover, cover_most
from allotter.formats import CoverProblem, read_cover
from allotter.report import Budget, Selection, describe_bounds
from allotter.steps._limits import per_member
from allotter.steps._reading import names_of, origin_of, read_problem, with_default
from allotter.steps._requests import CoverRequest
from allotter.steps._watching import Watcher


def select(request: CoverRequest, watcher: Watcher) -> tuple[Selection, bool]:
    """The best cover, and whether Ctrl-C ended the search. It passes through if there is none."""
    problem = read_problem(request, read_cover, watcher)
    elements = names_of(problem.sets.element_labels, problem.sets.shape[0])
    demand = with_default(problem.demand, "demand", request, elements, watcher)
    solve: Callable[..., Cover | Coverage] = cover
    options: dict[str, Any] = {"demand": 1 if demand is None else demand}
    if request.budget is not None:
        solve, options = cover_most, _for_budget(request.budget, problem, elements, demand)
    elif problem.weights:
        raise InputError("the file gives weights, which count only with --budget")
    best: Cover | Coverage | None = None
    try:
        with watcher.working("Solving") as show:

            def keep(current: Any) -> None:
                nonlocal best
                best = current
                if isinstance(current, Cover):
                    show(f"Best {describe_bounds(current.total, current.lower_bound)}")
                else:
                    show(f"Best covered {describe_bounds(current.covered, current.upper_bound)}")

            limits = {"time_limit": request.time_limit, "threads": request.threads}
            best = solve(problem.sets, problem.costs, progress=keep, **limits, **options)
    except KeyboardInterrupt:
        if best is None:
            raise
        return _view(request, problem, best, options), True
    return _view(request, problem, best, options), False


def _for_budget(
    budget: float, problem: CoverProblem, elements: Sequence[Hashable], demand: Any
) -> dict[str, Any]:
    """An element that is needed 0 times is not sought."""
    needs = per_member(demand, elements, 1)
    if needs.max(initial=0) > 1:
        twice = elements[int(needs.argmax())]
        raise InputError(
            f"--budget counts each once, but {twice} is needed {needs.max():.0f} times"
        )
    sought = [name for name, need in zip(elements, needs.tolist(), strict=True) if need]
    weights = [(problem.weights or {}).get(name, 1) for name in sought]
    return {"budget": budget, "elements": sought, "weights": weights}


def _view(
    request: CoverRequest, problem: CoverProblem, best: Cover | Coverage, options: dict[str, Any]
) -> Selection:
    elements = names_of(problem.sets.element_labels, problem.sets.shape[0])
    chosen = np.asarray(best.indices, dtype=np.int64)
    costs = [1 if problem.costs is None else problem.costs[index] for index in chosen.tolist()]
    budget = None
    if isinstance(best, Coverage):
        weights = per_member(
            dict(zip(options["elements"], options["weights"], strict=True)), elements, 0
        )
        budget = Budget(options["budget"], weights, best.covered, best.upper_bound, best.uncovered)
    return Selection(
        origin=origin_of(request, problem),
        holdings=problem.sets,
        set_title=problem.set_title,
        set_names=names_of(problem.sets.set_labels, problem.sets.shape[1]),
        element_title=problem.element_title,
        element_names=elements,
        cost_title=problem.cost_title,
        chosen=chosen,
        costs=[cost.item() if isinstance(cost, np.generic) else cost for cost in costs],
        total=best.total,
        lower_bound=best.lower_bound if isinstance(best, Cover) else 0,
        optimal=best.optimal,
        budget=budget,
    )
