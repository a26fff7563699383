"""Solves one chunk of the problems of `assign_many`, in whichever process it was sent to."""

import math
import os
from collections.abc import Iterator
from typing import Any, NamedTuple

from allotter._core import batch as _kernel
from allotter.assignment.calls._assign import assign
from allotter.assignment.calls._many_source import Problems
from allotter.assignment.model._goal import Goal
from allotter.assignment.model._many_results import Block, Packed
from allotter.assignment.model._result import Assignment
from allotter.assignment.numeric._thresholds import FINITE, fits_float64
from allotter.assignment.reading._goal import read_goal

_DEFAULTS: dict[str, Any] = assign.__kwdefaults__ or {}
_LIMITS = ("row_min", "row_max", "col_min", "col_max", "col_group", "group_max")

BatchArguments = tuple[bool, bool, float]  # maximize, partial, and the cost limit when minimising


class Options(NamedTuple):
    given: dict[str, Any]
    for_batch: BatchArguments | None  # None where the batch kernel cannot follow the options


class Chunk:
    """A class of its own, because Dask would search a tuple or a dataclass for tasks."""

    def __init__(self, problems: Problems, start: int, options: Options, threads: int) -> None:
        self.problems = problems
        self.start = start
        self.options = options
        self.threads = threads
        self._token = os.urandom(16).hex()

    def __dask_tokenize__(self) -> str:
        """Spares Dask from hashing all the costs to name the task."""
        return self._token


def read_options(options: dict[str, Any]) -> Options:
    """Raises for the options that are wrong whatever the problem."""
    for name in options.keys() - _DEFAULTS.keys():
        raise TypeError(f"assign_many() got an unexpected keyword argument {name!r}")
    # An iterator would serve the first problem only.
    options = {
        name: list(value) if isinstance(value, Iterator) else value
        for name, value in options.items()
    }
    full = _DEFAULTS | options
    goal = read_goal(
        full["maximize"], full["partial"], full["fill"], full["cost_limit"], full["objective"]
    )
    has_limits = any(full[name] is not _DEFAULTS[name] for name in _LIMITS)
    none_forced = isinstance(full["forced"], list | tuple) and not full["forced"]
    is_plain = none_forced and not has_limits and not goal.bottleneck
    return Options(options, _batch_arguments(goal) if is_plain else None)


def _batch_arguments(goal: Goal) -> BatchArguments | None:
    if goal.default_minimums or goal.cost_limit is None:
        return goal.maximize, not goal.default_minimums, math.inf
    if not (abs(goal.cost_limit) < FINITE and fits_float64(goal.cost_limit)):
        return None
    return goal.maximize, True, -float(goal.cost_limit) if goal.maximize else float(goal.cost_limit)


def solve_chunk(chunk: Chunk) -> Block:
    """`assign` takes each problem that the kernel declines, and so it also words every error."""
    count, arguments = len(chunk.problems), chunk.options.for_batch
    packed = arguments and Packed(*_kernel.solve(chunk.problems, *arguments, chunk.threads))
    left = range(count) if packed is None else packed.declined()
    return Block(count, packed, {index: _solve_alone(chunk, index) for index in left})


def _solve_alone(chunk: Chunk, index: int) -> Assignment:
    try:
        return assign(chunk.problems[index], threads=chunk.threads, **chunk.options.given)
    except Exception as error:
        position = vars(error)["position"] = chunk.start + index
        if error.args == (str(error),):
            error.args = (f"problem {position}: {error}",)
        else:
            error.add_note(f"in problem {position}")
        raise
