"""Finds the table in a sheet: its header, without the titles above and the notes below."""

from dataclasses import replace

import numpy as np

from allotter._shared._wording import listing
from allotter.formats.tables.guessing._header import has_header, read_headings
from allotter.formats.tables.guessing._margins import first_row, rows_before_notes
from allotter.formats.tables.sheets._cells import Kind
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._sheet import NoTableError, Sheet, Table, quote


def find_table(sheet: Sheet, job: Job) -> Table:
    """The rows of data. It has no headings where the sheet has no header."""
    table = sheet.whole()
    filled = table.kinds != int(Kind.BLANK)
    if not filled.any():
        raise NoTableError(f"{sheet.where} is empty")
    counts = filled.sum(axis=1, dtype=np.int32)
    table, counts = table.pick(counts > 0), counts[counts > 0]
    top = first_row(table)
    end = top + rows_before_notes(table.pick(slice(top, None)))
    above = [row for row in range(top) if counts[row] > 1]
    _note_left_out(table.pick(above), "above the header", job)
    _note_left_out(table.pick(slice(end, None)), "below the table", job)
    body = table.pick(slice(top, end), filled[table.rows[top:end]].any(axis=0))
    if has_header(body, job):
        over = table.pick(top - 1).pick(cols=body.cols) if top else None
        body = replace(body.pick(slice(1, None)), headings=read_headings(body.pick(0), over))
    body = _without_totals(body, job)
    if not len(body.rows):
        raise NoTableError(f"{sheet.where} has a header and no rows below it")
    return body


def _note_left_out(rows: Table, where: str, job: Job) -> None:
    if len(rows.rows):
        first = quote(next(filter(None, rows.pick(0).texts())))
        lines = [str(line) for line in rows.sheet.lines[rows.rows]]
        subject = "row" if len(lines) == 1 else "rows"
        job.note(f"left out {subject} {listing(lines)} {where}: {first}")


def _without_totals(table: Table, job: Job) -> Table:
    if not (table.sheet.shape_kinds == int(Kind.TOTAL)).any():
        return table
    totals = table.holds(Kind.TOTAL).any(axis=1) & ~table.holds(Kind.TEXT, Kind.DATE).any(axis=1)
    first_kinds = table.kinds[np.arange(len(table.rows)), (table.kinds > 0).argmax(axis=1)]
    totals |= (first_kinds == Kind.TOTAL) & table.holds(Kind.NUMBER).any(axis=1)
    if totals.any():
        lines = [str(line) for line in table.sheet.lines[table.rows[totals]]]
        first = table.pick(int(totals.argmax()))
        title = first.pick(cols=first.holds(Kind.TOTAL)[0]).texts()[0]
        job.note(f"left out row {listing(lines)} ({title})")
    return table.pick(~totals)
