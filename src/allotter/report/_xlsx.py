"""A workbook: the result, the same from the other side, and a summary."""

import io
import re
import tempfile
import traceback
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, BinaryIO

import numpy as np

from allotter._shared._errors import InputError
from allotter._shared._printable import printable
from allotter.report._handouts import quota_table, timetable
from allotter.report._left_out import cols_left_out, rows_left_out
from allotter.report._tables import (
    Column,
    Table,
    chosen_table,
    closed_options,
    named,
    pairs_table,
    ranked_pairs_table,
    summary_lines,
)
from allotter.report._views import Allocation, Result, Selection

_SHEET_ROWS = 1_048_576
_CELL_LENGTH = 32_767  # in UTF-16 units
_EXACT_BELOW = 10**15  # a spreadsheet keeps 15 digits
_MOST_ROWS_IN_MEMORY = 250_000  # more go through scratch files, which is slower
_ROWS_A_STEP = 2_000
_SHARE_BEFORE_PACKING = 0.5  # packing takes about as long again, and cannot be watched
_MOST_NAMES = 30  # in one cell; other sheets give them all, one a row

Sheets = Iterator[tuple[str, Table]]


def write_xlsx(
    result: Result, stream: BinaryIO, show: Callable[[float], None] = lambda _: None
) -> None:
    """`show` is told the share of the work that is done."""
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    sheets = list(_cover_sheets(result) if isinstance(result, Selection) else _pair_sheets(result))
    rows = sum(len(table[0].cells) for _, table in sheets)
    streamed, written = rows > _MOST_ROWS_IN_MEMORY, 0
    # The packed workbook is small. It is built in memory, because a ZipFile that a full disk cuts
    # short prints a traceback when it is collected.
    packed = io.BytesIO()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        book = Workbook(packed, {"constant_memory": streamed, "tmpdir": scratch, "use_zip64": True})
        for title, table in sheets:
            count = len(table[0].cells)
            for page, start in enumerate(range(0, max(count, 1), _SHEET_ROWS - 1), 1):
                name = title if page == 1 else f"{title} {page}"
                for _ in _write_sheet(book, name, table, slice(start, start + _SHEET_ROWS - 1)):
                    written += _ROWS_A_STEP
                    show(_SHARE_BEFORE_PACKING * written / rows)
        try:
            book.close()
        except FileCreateError as error:
            (cause,) = error.args
            traceback.clear_frames(cause.__traceback__)  # frees the ZipFile while `packed` is open
            raise cause from None
    stream.write(packed.getbuffer())


def _pair_sheets(allocation: Allocation) -> Sheets:
    best = allocation.best
    yield "Pairs", pairs_table(allocation, best)
    if allocation.periods:
        yield "Timetable", timetable(allocation)
    order = np.lexsort([best.cols] if best.periods is None else [best.periods, best.cols])
    arrays: Any = {
        key: own[order] for key, own in vars(best).items() if isinstance(own, np.ndarray)
    }
    table = pairs_table(allocation, replace(best, **arrays))
    names = sum(not column.numeric for column in table)
    yield _by(allocation.cols.title, "column"), [*reversed(table[:names]), *table[names:]]
    for heading, side, members, left in allocation.remainders():
        amounts = Column("Amount", left.tolist(), numeric=True)
        yield heading, [Column(side.title, named(side.names, members)), amounts]
    if closed := closed_options(allocation):
        yield "Closed", [Column(allocation.cols.title, closed)]
    if quotas := quota_table(allocation):
        yield "Quotas", quotas
    yield "Summary", _summary(allocation)
    idle = [
        (side.title, side.names[member], reason)
        for side, reasons in (
            (allocation.rows, rows_left_out(allocation)),
            (allocation.cols, cols_left_out(allocation)),
        )
        for reason, members in reasons.items()
        for member in members
    ]
    if idle:
        yield "Left out", list(map(Column, ("Side", "Name", "Why"), zip(*idle, strict=True)))
    if allocation.alternatives is not None:
        yield "Solutions", ranked_pairs_table(allocation)


def _cover_sheets(selection: Selection) -> Sheets:
    yield "Chosen", chosen_table(selection, _MOST_NAMES)
    chosen = named(selection.set_names, selection.chosen)
    _, suppliers = selection.supplies()
    elements = [selection.element_names[at] for at, some in enumerate(suppliers) for _ in some]
    sets = [chosen[supplier] for some in suppliers for supplier in some]
    table = [Column(selection.element_title, elements), Column(selection.set_title, sets)]
    yield _by(selection.element_title, "element"), table
    if selection.budget:
        yield "Uncovered", [Column(selection.element_title, selection.budget.uncovered)]
    yield "Summary", _summary(selection)


def _by(title: str, otherwise: str) -> str:
    """Sheet names are short, and may not hold most punctuation."""
    return "By " + (title.lower() if re.fullmatch(r"[\w ]{1,12}", title) else otherwise)


def _summary(result: Result) -> Table:
    lines: list[tuple[str, Any]]
    if isinstance(result, Selection):
        lines = [("Total", result.total), ("Status", "optimal" if result.optimal else "feasible")]
    else:
        status = "optimal" if result.bound is None else "feasible"
        lines = [("Total", result.best.total), ("Status", status)]
    lines += summary_lines(result, _MOST_NAMES)[1:]
    lines.sort(key=lambda line: line[0] != "Warning")
    if isinstance(result, Allocation):
        others = enumerate(result.alternatives or (), 2)
        lines += [(f"Total of solution {rank}", other.total) for rank, other in others]
    lines += [("File", result.origin.file_name), ("Read as", result.origin.summary)]
    return list(map(Column, ("Item", "Value"), zip(*lines, strict=True)))


def _write_sheet(book: Any, name: str, table: Table, part: slice) -> Iterator[None]:
    """Yields after each step."""
    sheet = book.add_worksheet(name)
    header = {"bold": True, "bottom": 1, "bg_color": "#E8EEF4"}
    columns = [column.cells[part] for column in table]
    for at, (column, cells) in enumerate(zip(table, columns, strict=True)):
        align = {"align": "right" if column.numeric else "left"}
        longest = max(len(str(cell)) for cell in [column.title, *cells[:1000]])
        sheet.set_column(at, at, min(longest + 4, 70), book.add_format(align))
        _write_cell(sheet, (0, at), column.title, book.add_format(header | align))
    for row, cells in enumerate(zip(*columns, strict=True), 1):
        for at, cell in enumerate(cells):
            _write_cell(sheet, (row, at), cell)
        if row % _ROWS_A_STEP == 0:
            yield
    sheet.freeze_panes(1, 0)


def _write_cell(sheet: Any, place: tuple[int, int], value: Any, *style: Any) -> None:
    """Never `sheet.write`, which makes formulas and links of text."""
    if isinstance(value, float) or (isinstance(value, int) and abs(value) < _EXACT_BELOW):
        sheet.write_number(*place, value, *style)
        return
    text = printable(str(value))
    if len(text) > _CELL_LENGTH // 2 and len(text.encode("utf-16-le")) > 2 * _CELL_LENGTH:
        raise InputError(
            f"the text that starts {text[:20]!r} is longer than the {_CELL_LENGTH:,} characters "
            "that a cell holds; use .csv or .json"
        )
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would copy this into the file as XML. In fragments it is escaped.
        sheet.write_rich_string(*place, text[0], text[1], text[2:], *style)
    else:
        sheet.write_string(*place, text, *style)
