"""A table of limits for a benchmark file, whose members are named by their numbers."""

from dataclasses import replace

from allotter.formats._problems import AssignProblem, InputError, ReadOptions, Source
from allotter.formats.tables._reading import _limits_sheet
from allotter.formats.tables.layouts._limits import Limits
from allotter.formats.tables.layouts._limits_table import (
    Side,
    apply_limits_table,
    read_limits_table,
)
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._names import Names

_MOST_NAMED = 100_000  # rows or columns


def with_limits(problem: AssignProblem, source: Source, options: ReadOptions) -> AssignProblem:
    numbers = problem.costs.row_labels or (), problem.costs.col_labels or ()
    if max(map(len, numbers)) > _MOST_NAMED:
        raise InputError(
            f"--limits applies to the format {problem.format} up to {_MOST_NAMED:,} rows and "
            "columns: use --row-max and the like"
        )
    limits = Limits(job := Job(options))
    rows = Side("Row", Names(map(str, numbers[0])))
    cols = Side("Column", Names(map(str, numbers[1])))
    table = read_limits_table(_limits_sheet(source, job), [rows.names, cols.names], job)
    apply_limits_table(table, rows, cols, limits)
    by_number = {
        argument: each if argument == "group_max" else {int(name): each[name] for name in each}
        for argument, each in limits.by_argument.items()
    }
    summary, notes = problem.summary + limits.summary(), (*problem.notes, *job.notes)
    return replace(problem, summary=summary, limits=by_number, notes=notes)
