"""Files to problems: tables, the benchmark formats and the contest formats."""

from allotter.formats._problems import (
    AssignProblem,
    CoverProblem,
    InputError,
    Preview,
    ReadOptions,
    Source,
)
from allotter.formats._source import MOST_BYTES, File, load_source, name_of
from allotter.formats._statements import flags_of, unstated
from allotter.formats._stops import StopError

__all__ = [
    "MOST_BYTES",
    "AssignProblem",
    "CoverProblem",
    "File",
    "InputError",
    "Preview",
    "ReadOptions",
    "Source",
    "StopError",
    "flags_of",
    "load_source",
    "name_of",
    "read_assign",
    "read_cover",
    "read_transport",
    "sheets_of",
    "unstated",
]

# The readers load on first use, so that `allotter judge` pays for none of them.


def read_assign(source: Source, options: ReadOptions) -> AssignProblem:
    """Reads an assignment problem in `options.format`, or in the format that the content shows."""
    from allotter.formats.instances import ASSIGN, read_instance

    if not options.has_points and (problem := read_instance(ASSIGN, source, options)):
        return problem
    from allotter.formats.tables import read_assign_table

    return read_assign_table(source, options)


def read_cover(source: Source, options: ReadOptions) -> CoverProblem:
    """Reads a covering problem in `options.format`, or in the format that the content shows."""
    from allotter.formats.instances import COVER, read_instance

    if problem := read_instance(COVER, source, options):
        return problem
    from allotter.formats.tables import read_cover_table

    return read_cover_table(source, options)


def read_transport(source: Source, options: ReadOptions) -> AssignProblem:
    """Reads costs, with `supply` and `demand` as their limits."""
    from allotter.formats.tables import read_transport_table

    return read_transport_table(source, options)


def sheets_of(source: Source) -> list[str]:
    """The names of a workbook's sheets. Any other file has none."""
    from allotter.formats.tables.sheets._workbooks import Workbook, is_workbook

    return Workbook(source).names if is_workbook(source) else []
