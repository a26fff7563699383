"""What `assign` and `cover` share before solving."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Any, TypeVar

from allotter._shared._errors import InputError
from allotter.formats import AssignProblem, CoverProblem, ReadOptions, Source, load_source, name_of
from allotter.report import Origin
from allotter.steps._requests import Request
from allotter.steps._watching import Watcher

Problem = TypeVar("Problem", AssignProblem, CoverProblem)


def read_problem(
    request: Request, read: Callable[[Source, ReadOptions], Problem], watcher: Watcher
) -> Problem:
    source = load_source(request.file)
    if request.to is not None and request.limits is not None:
        raise InputError("--to cannot be used with --limits: its table holds the places' limits")
    if request.to is None and request.reading.metric:
        raise InputError("--metric needs --to, with the places' coordinates")
    second = request.limits if request.to is None else request.to
    files = {"supply": request.supply_file, "demand": request.demand_file}
    options = replace(
        request.reading,
        limits=None if second is None else load_source(second),
        has_points=request.to is not None,
        amounts=tuple((key, load_source(own)) for key, own in files.items() if own is not None),
    )
    with watcher.working("Reading"):
        problem = read(source, options)
    watcher.has_read(problem)
    return problem


def origin_of(request: Request, problem: AssignProblem | CoverProblem) -> Origin:
    """Names the file without its folder, which is no business of those who get the report."""
    name = PurePath(name_of(request.file)).name
    return Origin(name, problem.summary, problem.warnings)


def names_of(labels: Sequence[Hashable] | None, count: int) -> Sequence[Hashable]:
    return range(count) if labels is None else labels


def with_default(
    from_file: Any, argument: str, request: Request, names: Sequence[Hashable], watcher: Watcher
) -> Any:
    """A file's limit (a number, a mapping or None), with the request's for whom it leaves out."""
    value = getattr(request, argument)
    if value is None or from_file is None:
        return from_file if value is None else value
    if isinstance(from_file, Mapping) and any(name not in from_file for name in names):
        return dict.fromkeys(names, value) | dict(from_file)
    watcher.overridden(argument, value)
    return from_file
