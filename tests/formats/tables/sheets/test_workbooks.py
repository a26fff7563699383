import datetime
import re
import struct

import pytest

from allotter.formats import InputError
from tests.formats.tables.files import (
    WORKBOOKS,
    as_ods,
    as_xls,
    as_xlsx,
    costs,
    costs_of,
    read,
    with_part_changed,
    zipped,
)

ROWS = [["Name", "Desk", "Phone"], ["Ana", 4, 2], ["Bo", 3, 9]]
COSTS = {("Ana", "Desk"): 4, ("Ana", "Phone"): 2, ("Bo", "Desk"): 3, ("Bo", "Phone"): 9}
SHEET = "xl/worksheets/sheet1.xml"
each_format = pytest.mark.parametrize("save", WORKBOOKS.values(), ids=WORKBOOKS)


def xlsx_with_last_cell(xml):
    def change(sheet):
        return re.sub(rb'<c r="C3".*?</c>', xml, sheet)

    return with_part_changed(as_xlsx({"Plan": ROWS}), SHEET, change)


def ods_with_last_cell(attributes, shown=""):
    cell = f"<table:table-cell {attributes}>{shown}</table:table-cell>"
    return as_ods({"Plan": [*ROWS[:2], ["Bo", 3, cell.encode()]]})


@each_format
def test_a_stored_number_needs_no_decimal_mark(save):
    book = save({"Plan": [["Name", 101, 102], ["Ana", 1.234, "2,5"]]})
    assert costs(book) == {("Ana", "101"): 1.234, ("Ana", "102"): 2.5}


@each_format
def test_an_error_names_sheet_row_column_and_content(save):
    book = save({"Plan": [[], *[["", *row] for row in [*ROWS, ["Cy", 1, "soon"]]]]})
    with pytest.raises(InputError, match=r'sheet "Plan", row 5, column D \(Phone\): "soon"'):
        read(book)


@pytest.mark.parametrize(
    "book",
    [
        lambda: xlsx_with_last_cell(b'<c r="C3" t="e"><f>1/0</f><v>#DIV/0!</v></c>'),
        lambda: xlsx_with_last_cell(b'<c t="e"><v>#DIV/0!</v></c>'),
        lambda: as_xls({"Plan": ROWS}, lambda sheet: sheet.row(2).set_cell_error(2, "#DIV/0!")),
        lambda: ods_with_last_cell(
            'table:formula="of:=1/0" office:value-type="string" office:string-value="" '
            'calcext:value-type="error"',
            "<text:p>#DIV/0!</text:p>",
        ),
    ],
)
def test_an_error_cell_is_not_a_blank(book):
    with pytest.raises(InputError, match=r'row 3, column C .*"#DIV/0!" is a formula\'s error'):
        read(book())


@pytest.mark.parametrize("error", ["#SPILL!", "#CALC!", "#BUSY!"])
def test_a_newer_error_is_no_damage(error):
    book = xlsx_with_last_cell(b'<c r="C3" t="e"><f>A1:A2</f><v>%b</v></c>' % error.encode())
    with pytest.raises(InputError, match=r"row 3, column C .* is a formula's error"):
        read(book)


def test_dates_are_names_and_never_costs():
    days = [datetime.date(2026, 9, 1), datetime.datetime(2026, 9, 2, 14, 30)]
    book = as_xlsx({"Rota": [["Name", *days], ["Ana", True, False], ["Bo", False, True]]})
    assert costs(book) == {("Ana", "2026-09-01"): 0, ("Bo", "2026-09-02 14:30"): 0}
    with pytest.raises(InputError, match='"2026-09-01" is not a number'):
        read(as_xlsx({"Plan": [*ROWS, ["Cy", 1, days[0]]]}))


def merged_books():
    rows = [["Rota"], ["Name", "Mon", "Tue"], ["Ana", "yes", ""], ["Bo", "", "yes"]]

    def merge_xlsx(sheet):
        sheet.merge_range("A1:C1", "Rota")
        sheet.merge_range("B3:C3", "yes")

    def merge_xls(sheet):
        sheet.write_merge(0, 0, 0, 2, "Rota")
        sheet.write_merge(2, 2, 1, 2, "yes")

    wide = (
        b'<table:table-cell table:number-columns-spanned="2" office:value-type="string">'
        b"<text:p>yes</text:p></table:table-cell><table:covered-table-cell/>"
    )
    ods = as_ods({"S": [*rows[:2], ["Ana", wide], rows[3]]})
    return [as_xlsx({"S": rows}, merge_xlsx), as_xls({"S": rows}, merge_xls), ods]


def test_a_merged_cell_counts_wherever_it_reaches():
    for book in merged_books():
        assert set(costs(book)) == {("Ana", "Mon"), ("Ana", "Tue"), ("Bo", "Tue")}


@each_format
def test_sheets_without_a_table_are_passed_over(save):
    problem = read(
        save({"Read me": [["Fill in the next sheet"], ["by Friday"]], "Plan": ROWS, "3": []})
    )
    assert costs_of(problem) == COSTS
    assert problem.notes == ('read sheet "Plan", the only one with a table',)


@each_format
def test_two_tables_need_the_flag_even_if_one_has_a_mistake(save):
    book = save({"New": [*ROWS, ["Cy", "?", 1]], "Old": ROWS})
    with pytest.raises(InputError, match=r'"New" and "Old".*--sheet'):
        read(book)
    assert costs(book, sheet="old") == COSTS
    with pytest.raises(InputError, match='no sheet "Newer": it has "New" and "Old"'):
        read(book, sheet="Newer")


def test_a_hidden_sheet_is_read_only_by_name():
    sheets = {"Plan": ROWS, "Old": ROWS[:2]}
    for book in (
        as_xlsx(sheets, lambda _, old: old.hide()),
        as_xls(sheets, lambda _, old: setattr(old, "visibility", 1)),
    ):
        assert costs(book) == COSTS
        assert len(costs(book, sheet="Old")) == 2


def test_flags_set_a_sheet_of_limits_aside():
    book = as_xlsx({"Plan": ROWS, "Limits": [["Task", "max"], ["Desk", 2]]})
    assert read(book).limits == {"col_max": {"Desk": 2}}
    assert read(book, no_limits=True).limits == {}
    assert read(book, limits="Task,max\nDesk,3\n").limits == {"col_max": {"Desk": 3}}


def test_a_stray_cell_in_the_last_corner_is_refused():
    far = b'</table:table-row><table:table-row table:number-rows-repeated="1048572">'
    far += b'<table:table-cell table:number-columns-repeated="16384"/>'
    gap = b'<table:table-cell table:number-columns-repeated="16383"/>'
    books = {
        "row 1048576 and column XFD": as_xlsx({"S": ROWS}, lambda s: s.write("XFD1048576", 1)),
        "row 65536 and column IV": as_xls({"S": ROWS}, lambda s: s.write(65535, 255, 1)),
        "row 1048576 and column XFD,": as_ods({"S": [*ROWS[:2], [*ROWS[2], far], [gap, 1]]}),
    }
    for place, book in books.items():
        with pytest.raises(InputError, match=f"{place}.* stray cells"):
            read(book)


def test_the_settings_of_excel_s_solver_are_no_stray_cells():
    named = b'</sheets><definedNames><definedName name="solver_eng">2</definedName></definedNames>'
    book = as_xlsx({"S": ROWS}, lambda s: s.write_formula("XFD1048540", "=solver_eng", None, 2))
    book = with_part_changed(book, "xl/workbook.xml", lambda x: x.replace(b"</sheets>", named))
    assert costs(book) == COSTS


def test_formatting_in_the_last_corner_does_no_harm():
    blank = b'<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>'
    book = with_part_changed(
        as_xlsx({"S": ROWS}), SHEET, lambda x: x.replace(b"</sheetData>", blank)
    )
    assert costs(book) == COSTS


def test_a_workbook_that_unpacks_to_gigabytes_is_refused():
    book = bytearray(as_ods({"S": ROWS}))
    struct.pack_into("<I", book, book.rindex(b"PK\x01\x02") + 24, 3 * 2**30)
    with pytest.raises(InputError, match="unpacks to more than 512 MiB"):
        read(bytes(book))


@each_format
def test_a_workbook_cut_short(save):
    with pytest.raises(InputError, match="damaged"):
        read(save({"S": ROWS})[:600])


def test_what_calamine_cannot_read_is_an_input_error():
    with pytest.raises(InputError, match="damaged"):
        read(xlsx_with_last_cell(b'<c r="C3" t="s"><v>999</v></c>'))
    with pytest.raises(InputError, match="a zip file, but not"):
        read(zipped({"table.csv": "1,2"}))
