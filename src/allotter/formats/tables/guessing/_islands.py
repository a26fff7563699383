"""A second table on the sheet, beyond an empty column or row: a legend, or a list of rooms."""

import numpy as np

from allotter.formats.tables.guessing import _titles as titles
from allotter.formats.tables.guessing._sample import WIDEST_FORM
from allotter.formats.tables.sheets._cells import Kind, keys_of
from allotter.formats.tables.sheets._sheet import SAMPLE, Table, by_column

_FEWEST_ROWS = 4  # that show what the table itself is like
_MOST_GAPS = 8  # that are tried


def columns_aside(table: Table) -> list[int]:
    """The last columns of the rows of data, where they have rows of their own."""
    if table.shape[1] > WIDEST_FORM or len(table.rows) < _FEWEST_ROWS:
        return []
    is_used = by_column(table.kinds > 0) | np.array(list(map(bool, table.titles)))
    used = np.flatnonzero(is_used)
    for at in (np.flatnonzero(np.diff(used) > 1) + 1)[-_MOST_GAPS:].tolist():
        if at > 1 and _stands_aside(table.pick(cols=used[:at]), table.pick(cols=used[at:])):
            return list(used[at:].tolist())
    return []


def _stands_aside(main: Table, side: Table) -> bool:
    """A rota or a form may have empty columns too, and few answers in its last part."""
    length, own = _length(main), _length(side)
    if length < _FEWEST_ROWS or not own or 3 * length < 4 * own <= 4 * length:
        return False
    patterns = set(map(titles.pattern_of, main.titles)) - {""}
    if any(titles.rank(title) or titles.pattern_of(title) in patterns for title in side.titles):
        return False
    main, side = main.pick(slice(min(length, SAMPLE))), side.pick(slice(min(own, SAMPLE)))
    if side.holds(Kind.X, Kind.YES, Kind.MAYBE).any():
        return False
    if not side.is_text().any():
        return bool(np.count_nonzero(main.kinds) > 0.9 * main.kinds.size)
    names = side.column(0).texts()
    is_a_list = all(names) and len(set(names)) == len(names) > 2
    return is_a_list or _words(side).isdisjoint(_words(main))


def _length(table: Table) -> int:
    return int(np.flatnonzero(table.kinds.any(axis=1)).max(initial=-1)) + 1


def _words(cells: Table) -> set[str]:
    is_text = cells.is_text().ravel().tolist()
    return {key for key, is_so in zip(keys_of(cells.texts()), is_text, strict=True) if is_so}


def rows_before_another_table(table: Table) -> int:
    """`table` has no header."""
    tail = table.pick(slice(-SAMPLE, None), slice(WIDEST_FORM))
    gaps = np.flatnonzero(np.diff(tail.sheet.lines[tail.rows]) > 1) + 1
    for at in gaps[(gaps >= _FEWEST_ROWS) & (gaps < len(tail.rows) - 1)][-_MOST_GAPS:].tolist():
        if _stands_below(tail.pick(slice(at)), tail.pick(slice(at, None))):
            return len(table.rows) - len(tail.rows) + int(at)
    return len(table.rows)


def _stands_below(main: Table, below: Table) -> bool:
    """Whether it is narrower, and has new words under values or under what people share."""
    widths = [own.shape[1] - (own.kinds[:, ::-1] > 0).argmax(axis=1) for own in (main, below)]
    if widths[1].max() >= np.median(widths[0]):
        return False
    names = int(by_column(below.kinds > 0).argmax())
    shared = [
        col
        for col in range(names + 1, widths[1].max())
        if 2 * len(_words(main.column(col))) <= len(main.rows) or _is_drawn_on(main, col)
    ]
    own, has_limits = (
        _words(below.pick(cols=shared)),
        map(titles.limit, below.column(names).texts()),
    )
    return bool(own) and own.isdisjoint(_words(main)) and not any(has_limits)


def _is_drawn_on(table: Table, col: int) -> bool:
    own = _words(table.column(col))
    return 2 * len(own & _words(table.pick(cols=slice(col + 1, None)))) > len(own)
