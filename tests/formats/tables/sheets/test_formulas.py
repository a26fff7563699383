"""A formula gives its saved value, and never the placeholder of a library that cannot calculate."""

import io
import re
import struct

import pytest
import xlsxwriter
import xlwt

from allotter.formats import InputError
from tests.formats.tables.files import as_ods, as_xls, costs, read, with_part_changed

ROWS = [["Name", "Desk", "Phone"], ["Ana", 4, 2], ["Bo", 3]]
SETTINGS = {
    "Excel": b'<calcPr calcId="191029"/>',
    "Excel, manual": b'<calcPr calcId="191029" calcMode="manual"/>',
    "LibreOffice": b'<calcPr iterateCount="100" refMode="A1" iterate="false"/>',
    "Google Sheets": b"<calcPr/>",
    "none": b"",
}
each_mode = pytest.mark.parametrize("mode", ["auto", "manual", "auto_except_tables"])


def written(edit, mode="auto"):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        book.set_calc_mode(mode)
        sheet = book.add_worksheet()
        for row, cells in enumerate(ROWS):
            sheet.write_row(row, 0, cells)
        edit(sheet)
    return data.getvalue()


def replaced(book, part, pattern, new):
    return with_part_changed(book, part, lambda xml: re.sub(pattern, new, xml))


def saved(cell, settings=SETTINGS["Excel"]):
    """With this XML from C3 on."""
    book = written(lambda sheet: sheet.write("C3", 1))
    book = replaced(book, "xl/workbook.xml", rb"<calcPr.*?>", settings)
    return replaced(book, "xl/worksheets/sheet1.xml", rb'<c r="C3".*?</c>', cell)


def assert_no_value(book, place="row 3, column C"):
    with pytest.raises(InputError, match=f"{place} .* no saved value: .* recalculate"):
        read(book)


@each_mode
@pytest.mark.parametrize("value", [0, 0.0, ""])
def test_a_placeholder_beside_a_formula_that_was_given_its_value(mode, value):
    def edit(sheet):
        sheet.write_formula("B2", "=2+2", None, 4)
        sheet.write_formula("C3", "=4+5", None, value)

    assert_no_value(written(edit, mode))


@each_mode
def test_given_values_and_typed_zeros_are_read(mode):
    def edit(sheet):
        sheet.write("B2", 0)
        sheet.write_array_formula("C2:C3", "=B2:B3+6", None, 6)
        sheet.write("C3", 9)

    assert list(costs(written(edit, mode)).values()) == [0, 6, 3, 9]


@each_mode
@pytest.mark.parametrize("method", ["write_array_formula", "write_dynamic_array_formula"])
def test_the_range_of_an_array_formula(mode, method):
    assert_no_value(written(lambda s: getattr(s, method)("C2:C3", "=B2:B3", None, 4), mode))


def test_a_range_that_reaches_into_the_table_from_a_column_that_is_not_read():
    rows = [["Name", "Task", "Note", "Cost"], ["Ana", "Desk"], ["Bo", "Phone"]]

    def edit(sheet):
        for row, cells in enumerate(rows):
            sheet.write_row(row, 0, cells)
        sheet.write_array_formula("C2:D3", "=F2:G3", None, "late")

    with pytest.raises(InputError, match="no saved value"):
        read(written(edit))


@pytest.mark.parametrize(
    "cell",
    [
        b'<c r="C3"><f>4+5</f><v></v></c>',
        b'<c r="C3"><f>4+5</f><v/></c>',
        b'<c r="C3"><f>4+5</f></c>',
        b'<c r="C3" t="str"><f>4+5</f></c>',
        b'<c r="C3"><f t="shared" si="0"/></c>',
        b'<c r="C3"><f t="array" ref="C3:C3">B2</f><v/></c>',
    ],
)
def test_a_formula_without_a_value_is_not_a_blank(cell):
    assert_no_value(saved(cell))


@pytest.mark.parametrize("settings", SETTINGS.values(), ids=SETTINGS)
def test_a_calculated_zero_is_zero(settings):
    assert costs(saved(b'<c r="C3"><f>4-4</f><v>0</v></c>', settings))["Bo", "Phone"] == 0


def test_calculated_zeros_in_the_range_of_an_array_formula():
    book = written(lambda sheet: sheet.write_array_formula("C2:C3", "=0*B2:B3"))
    book = replaced(book, "xl/workbook.xml", rb"<calcPr.*?>", SETTINGS["Excel"])
    assert list(costs(book).values()) == [4, 0, 3, 0]


def test_excel_keeps_true_values_when_it_does_not_calculate_before_saving():
    book = written(lambda sheet: sheet.write_formula("C3", "=4-4"), "manual")
    link = b'<Relationship Id="chain" Type="relationships/calcChain" Target="theme/theme1.xml"/>'
    book = replaced(book, "xl/_rels/workbook.xml.rels", rb"(?=</Relationships>)", link)
    assert costs(book)["Bo", "Phone"] == 0


@pytest.mark.parametrize("value", [b"<v></v>", b"<v/>"])
def test_a_calculated_empty_text_is_a_blank(value):
    assert len(costs(saved(b'<c r="C3" t="str"><f>""</f>%b</c>' % value))) == 3


def test_xls():
    book = as_xls({"Plan": ROWS}, lambda sheet: sheet.write(2, 2, xlwt.Formula("4-4")))
    assert_no_value(book)
    # A record of the same length becomes the one that names the program that calculated.
    calculated = book.replace(struct.pack("<HH", 0x1B7, 2), struct.pack("<HH", 0x1C1, 2), 1)
    assert len(costs(calculated)) == 3
    assert costs(calculated.replace(b"\3\0\0\0\0\0\xff\xff", bytes(8)))["Bo", "Phone"] == 0


def test_ods():
    def book(attributes):
        cell = f'<table:table-cell table:formula="of:=4-4" {attributes}/>'
        return as_ods({"Plan": [*ROWS[:2], [*ROWS[2], cell.encode()]]})

    assert_no_value(book(""))
    assert_no_value(book('table:number-matrix-rows-spanned="1"'))
    assert costs(book('office:value-type="float" office:value="0"'))["Bo", "Phone"] == 0
