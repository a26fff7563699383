"""From a file to a problem: which sheet holds the table, and which the limits."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from allotter._shared._wording import listing
from allotter.formats._problems import (
    AssignProblem,
    CoverProblem,
    InputError,
    ReadOptions,
    Source,
)
from allotter.formats.tables.guessing._finding import find_table
from allotter.formats.tables.layouts._draft import Draft, finish
from allotter.formats.tables.layouts._layouts import read_layout
from allotter.formats.tables.layouts._limits_table import (
    LimitsTable,
    apply_limits_table,
    names_columns,
    read_limits_table,
)
from allotter.formats.tables.layouts._skills import read_skills
from allotter.formats.tables.sheets._cells import fold
from allotter.formats.tables.sheets._delimited import read_delimited
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._names import nearest
from allotter.formats.tables.sheets._sheet import NoTableError, Sheet, Table, quote
from allotter.formats.tables.sheets._workbooks import Workbook, is_workbook

_LIMITS_SHEETS = ("limits", "capacities")

_Problem = TypeVar("_Problem", AssignProblem, CoverProblem)
_Reader = Callable[[Table, Sheet | None, Job], _Problem]


def read_assign_table(source: Source, options: ReadOptions) -> AssignProblem:
    """Reads a grid, ticks, pairs or choices. Raises InputError."""
    return _read(source, Job(options), _read_assign)


def read_cover_table(source: Source, options: ReadOptions) -> CoverProblem:
    """Reads candidates and their skills. Raises InputError."""
    return _read(source, Job(options), read_skills)


def _read(source: Source, job: Job, reader: _Reader[_Problem]) -> _Problem:
    options = job.options
    limits = _limits_sheet(options.limits, job) if options.limits else None
    if not is_workbook(source):
        if options.sheet is not None:
            raise InputError(f"{source.name} is not a workbook, so --sheet does not apply")
        sheet = read_delimited(source, options.encoding, job.notes)
        return reader(find_table(sheet, job), limits, job)
    if options.encoding and not options.limits:
        raise InputError(f"{source.name} is a workbook, so --encoding does not apply")
    book = Workbook(source)
    names = _wanted_sheets(book, options.sheet)
    own_limits = [name for name in _limits_sheets(book) if name not in names]
    if own_limits and (limits or options.no_limits):
        job.note(f"left out sheet {listing([quote(name) for name in own_limits])}")
        own_limits = []
    if len(own_limits) > 1:
        raise InputError(f"{source.name} has limits in both {listing(own_limits)}: keep one")
    book.load(names + own_limits)
    if own_limits:
        limits = book.sheet(own_limits[0])
    return _read_one_sheet(book, names, job, lambda table, job: reader(table, limits, job))


def _limits_sheets(book: Workbook) -> list[str]:
    return [name for name in book.names if fold(name) in _LIMITS_SHEETS]


def _wanted_sheets(book: Workbook, wanted: str | None) -> list[str]:
    if wanted is None:
        shown = book.visible_names or book.names
        return [name for name in shown if fold(name) not in _LIMITS_SHEETS] or shown
    if found := [name for name in book.names if fold(name) == fold(wanted)]:
        return [wanted] if wanted in found else found[:1]
    known = listing([quote(name) for name in book.names], 20)
    raise InputError(f"{book.name} has no sheet {quote(wanted)}: it has {known}")


def _read_one_sheet(
    book: Workbook, names: list[str], job: Job, read: Callable[[Table, Job], _Problem]
) -> _Problem:
    """A sheet with a mistake in it counts as a table, so that no other is read in its place."""
    problems: list[_Problem] = []
    mistakes, with_table, without_table = [], [], []
    for name in names:
        own_job = Job(job.options, list(job.notes))
        if len(names) > 1:
            own_job.note(f"read sheet {quote(name)}, the only one with a table")
        try:
            table = find_table(book.sheet(name), own_job)
            if len(names) > 1 and table.shape[1] < 2:
                raise NoTableError(f"{table.sheet.where} has only one column")
            problems.append(read(table, own_job))
        except NoTableError as error:
            without_table.append(str(error))
            continue
        except InputError as error:
            mistakes.append(error)
        with_table.append(quote(name))
    if len(with_table) > 1:
        both = listing(with_table, 20)
        raise InputError(f"{book.name} has tables in sheets {both}: choose one with --sheet")
    if not problems:
        raise mistakes[0] if mistakes else InputError("; ".join(without_table[:5]))
    return problems[0]


def _limits_sheet(source: Source, job: Job) -> Sheet:
    if not is_workbook(source):
        return read_delimited(source, job.options.encoding, job.notes)
    book = Workbook(source)
    names = _limits_sheets(book) or book.visible_names or book.names
    book.load(names)
    sheets = [book.sheet(name) for name in names]
    filled = [sheet for sheet in sheets if sheet.cells.width > 1] or sheets[:1]
    if len(filled) > 1:
        raise InputError(f'{source.name} has several sheets: name the one to read "limits"')
    return filled[0]


def _read_assign(table: Table, limits: Sheet | None, job: Job) -> AssignProblem:
    draft = read_layout(table, job)
    if job.options.maximize and draft.format in ("ticks", "choices"):
        best = "yes already beats maybe" if draft.format == "ticks" else "the first is the best"
        raise table.error(f"--maximize does not apply to {draft.format}: {best}")
    if limits:
        given = read_limits_table(limits, [draft.rows.names, draft.cols.names], job)
        draft = _with_limits(draft, given, job)
    return finish(draft)


def _with_limits(draft: Draft, given: LimitsTable, job: Job) -> Draft:
    if not len(draft.rows.names):
        raise given.table.error("limits go by name, and the costs have no names")
    if draft.blame and not draft.cols.complete and names_columns(given, draft.rows, draft.cols):
        for col, name in enumerate(draft.cols.names.labels):
            if given.names.find(name) is None:
                raise draft.blame(
                    col,
                    f"asks for {quote(name)}, which is not in {given.table.sheet.where}. "
                    f"Did you mean {nearest(name, given.names.labels)}?",
                )
        draft = replace(draft, cols=replace(draft.cols, title=given.title or draft.cols.title))
    before = len(draft.rows.names), len(draft.cols.names)
    apply_limits_table(given, draft.rows, draft.cols, draft.limits)
    added = draft.rows.names.labels[before[0] :] + draft.cols.names.labels[before[1] :]
    if added and draft.format == "pairs":
        job.note(f"only the limits name {listing(added)}: no pair is listed for them")
    return draft
