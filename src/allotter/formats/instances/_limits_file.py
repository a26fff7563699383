"""A table of limits for a benchmark file, whose members are named by their numbers."""

from dataclasses import replace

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
        argument: each if argument == "group_max" else {int(name): each[name] for name in each}
        for argument, each in limits.items()
    }
    notes, warnings = (*problem.notes, *job.notes), tuple(job.warnings)
    summary = problem.summary + summary
    return replace(problem, summary=summary, limits=by_number, notes=notes, warnings=warnings)
