"""Which columns of a grid hold remarks or details of the person, and no costs."""

import re

from allotter._shared._wording import listing
from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._columns import holds_ticks
from allotter.formats.tables.sheets._cells import Kind
from allotter.formats.tables.sheets._job import Job
from allotter.formats.tables.sheets._numbers import plain_integers
from allotter.formats.tables.sheets._sheet import Table, by_column

_SAMPLE = 1000


def without_remarks(table: Table, cols: list[int], job: Job) -> list[int]:
    """Those of `cols` that are meant to hold values. A bad value among them is no remark."""
    has_text = by_column(table.is_text())
    has_data = by_column(table.is_value() & ~table.holds(Kind.NOTHING))
    kept: list[int] = []
    left_out = []
    for col in cols:
        title = table.titles[col]
        if titles.is_remark(titles.question_of(title) or title):
            is_data = titles.is_notes(title) and not has_text[col] and _is_a_task(table, col)
        elif col == 0 and _counts_the_rows(table):
            is_data = False
        elif titles.is_detail(title) or (not kept and titles.words(title) == "group"):
            is_data = holds_ticks(table, col)
        elif has_text[col] and not has_data[col]:
            is_data = _holds_bad_values(table.column(col))
        else:
            is_data = True
        if is_data and not (titles.is_phone(title) and _holds_phone_numbers(table.column(col))):
            kept.append(col)
        else:
            left_out.append(table.describe(col))
    if left_out:
        job.note(f"left out {listing(left_out)}")
    return kept


def _counts_the_rows(table: Table) -> bool:
    """Whether the first column goes 1, 2, 3, and the names come right after it."""
    count = len(table.rows)
    numbered = count > 2 and plain_integers(table.column(0)) == list(range(1, count + 1))
    return numbered and bool(table.column(1).is_text().all())


def _is_a_task(table: Table, col: int) -> bool:
    """Whether a column titled "Notes" is the task of taking them."""
    column = table.column(col)
    numbers = column.holds(Kind.NUMBER).sum()
    return bool(column.holds(Kind.X, Kind.YES).any() or 2 * numbers > len(column.rows))


def _holds_bad_values(column: Table) -> bool:
    """Whether most cells are a number with a unit, a time or a sign: "12 km", "1:30", "?"."""
    texts = list(filter(None, column.pick(slice(_SAMPLE)).texts()))
    pattern = r"[^\w]{0,3}\d[\d.,:/ -]*(?:[a-zµ%)]{1,7}\.?)?|\?+"
    dates = sum(re.fullmatch(r"\d+[-/.]\d+[-/.]\d+.*", text) is not None for text in texts)
    bad = sum(re.fullmatch(pattern, text.lower()) is not None for text in texts)
    return 2 * bad > len(texts) and dates < len(texts)


def _holds_phone_numbers(column: Table) -> bool:
    texts = list(filter(None, column.pick(slice(_SAMPLE)).texts()))
    return bool(texts) and all(re.fullmatch(r"\+?[\d ()/-]{8,}", text) for text in texts)
