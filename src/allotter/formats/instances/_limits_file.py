"""A table of limits for a benchmark file, whose members are named by their numbers."""

from dataclasses import replace

from allotter.formats._problems import AssignProblem, ReadOptions, Source
from allotter.formats.tables._job import Job
from allotter.formats.tables._limits import Limits
from allotter.formats.tables._limits_table import Side, apply_limits_table, read_limits_table
from allotter.formats.tables._names import Names
from allotter.formats.tables._reading import _limits_sheet


def with_limits(problem: AssignProblem, source: Source, options: ReadOptions) -> AssignProblem:
    limits = Limits(job := Job(options))
    rows = Side("Row", Names(map(str, problem.costs.row_labels or ())))
    cols = Side("Column", Names(map(str, problem.costs.col_labels or ())))
    table = read_limits_table(_limits_sheet(source, job), [rows.names, cols.names], job)
    apply_limits_table(table, rows, cols, limits)
    by_number = {
        argument: each if argument == "group_max" else {int(name): each[name] for name in each}
        for argument, each in limits.by_argument.items()
    }
    summary, notes = problem.summary + limits.summary(), (*problem.notes, *job.notes)
    return replace(problem, summary=summary, limits=by_number, notes=notes)
