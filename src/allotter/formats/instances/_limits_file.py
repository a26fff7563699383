"""A table of limits for a benchmark file, whose members are named by their numbers."""

from dataclasses import replace
from typing import Any

from allotter.formats._problems import AssignProblem, InputError, ReadOptions, Source
from allotter.formats.tables import read_limits

_MOST_NAMED = 100_000  # rows or columns


def with_limits(problem: AssignProblem, source: Source, options: ReadOptions) -> AssignProblem:
    numbers = problem.costs.row_labels or (), problem.costs.col_labels or ()
    if max(map(len, numbers)) > _MOST_NAMED:
        raise InputError(
            f"--limits applies to the format {problem.format} up to {_MOST_NAMED:,} rows and "
            "columns: use --row-max and the like"
        )
    limits, summary, job = read_limits(source, options, *(list(map(str, side)) for side in numbers))
    by_number = {
        argument: each if argument.startswith("group") else _by_number(each)
        for argument, each in limits.by_argument.items()
    }
    marks = [each._replace(said=_by_number(each.said)) for each in limits.marks]
    notes, warnings = (*problem.notes, *job.notes), tuple(job.warnings)
    summary = problem.summary + summary
    return replace(
        problem, summary=summary, limits=by_number, marks=marks, notes=notes, warnings=warnings
    )


def _by_number(by_name: dict[Any, Any]) -> dict[Any, Any]:
    return {int(name): said for name, said in by_name.items()}
