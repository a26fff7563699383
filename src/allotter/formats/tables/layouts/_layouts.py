"""Recognises the layout of a table for `assign`, and stops where two are possible."""

import re

from allotter.formats.tables.guessing._choice_columns import find_choice_columns
from allotter.formats.tables.guessing._columns import Columns, sort_columns
from allotter.formats.tables.guessing._pair_columns import find_pair_columns
from allotter.formats.tables.layouts._choices import read_choices
from allotter.formats.tables.layouts._draft import Draft
from allotter.formats.tables.layouts._grid import read_grid
from allotter.formats.tables.layouts._pairs import read_pairs
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._sheet import SAMPLE, NoTableError, Table, by_column


def read_layout(table: Table, job: Job) -> Draft:
    wanted = job.options.format
    columns = sort_columns(table, job)
    if (
        wanted != "grid"
        and wanted != "pairs"
        and (found := find_choice_columns(table, columns, job))
    ):
        return read_choices(table, columns, found, job)
    if wanted in (None, "pairs") and (three := find_pair_columns(table, columns, job)):
        return read_pairs(table, columns, three, job)
    if wanted == "pairs":
        raise table.error(f"pairs need three columns, and this table has {table.shape[1]}")
    if wanted in ("grid", "ticks") and not _has_values(table, columns):
        raise NoTableError(f"{table.sheet.where} has no costs or ticks, as --format {wanted} needs")
    if wanted == "choices" or not _has_values(table, columns):
        raise NoTableError(
            f"{table.sheet.where} has no costs, ticks or choices that can be recognised. Choices "
            'need a name and titles like "Choice 1" or "Preferences", or --format choices'
        )
    return read_grid(table, columns, job)


def _has_values(table: Table, columns: Columns) -> bool:
    if by_column(table.is_value())[columns.others].any():
        return True
    cells = table.pick(slice(SAMPLE), columns.others).texts()
    return any(re.match(r"\W?\d", text) for text in cells)  # the grid's error will name the cell
