"""Writes tables as files, and reads them back as plain dictionaries."""

import csv
import io
import re
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

import numpy as np
import pytest
import xlsxwriter
import xlwt

from allotter.assignment.model._inputs import Grid
from allotter.formats import ReadOptions, Source, StopError
from allotter.formats._statements import for_shell
from allotter.formats.tables import read_assign_table, read_cover_table

SAMPLES = Path(__file__).parents[2] / "samples" / "tables"


def sample_rows(name):
    return list(csv.reader(io.StringIO((SAMPLES / name).read_text(encoding="utf-8"))))


def source(content, name="t.csv"):
    return Source(name, content.encode() if isinstance(content, str) else content)


def read(content, limits=None, **options):
    limits = source(limits, "limits.csv") if limits else None
    return read_assign_table(source(content), ReadOptions(limits=limits, **options))


def stop(content, limits=None, command=read, **options):
    """The message of a stop, and the flags of each reading that it suggests."""
    with pytest.raises(StopError) as caught:
        command(content, **({"limits": limits} if limits else {}), **options)
    return str(caught.value), [for_shell(each.statement) for each in caught.value.suggestions]


def read_cover(content, **options):
    return read_cover_table(source(content), ReadOptions(**options))


def costs_of(problem):
    """{(row, col): cost} for the allowed pairs."""
    costs = problem.costs
    if isinstance(costs, Grid):
        rows, cols = np.nonzero(~np.ma.getmaskarray(costs.values))
        values, shape = np.asarray(costs.values)[rows, cols], costs.values.shape
    else:
        rows, cols, values, shape = costs.rows, costs.cols, costs.values, costs.shape
    side, top = costs.row_labels or range(shape[0]), costs.col_labels or range(shape[1])
    return {(side[r], top[c]): v for r, c, v in zip(rows, cols, values.tolist(), strict=True)}


def costs(content, **options):
    return costs_of(read(content, **options))


def skills_of(problem):
    """{candidate: (cost, skills)}."""
    sets = problem.sets
    prices = [1] * sets.shape[1] if problem.costs is None else problem.costs.tolist()
    names = sets.element_labels or range(sets.shape[0])
    return {
        name: (prices[at], {names[k] for k in sets.elements[sets.sets == at]})
        for at, name in enumerate(sets.set_labels or range(sets.shape[1]))
    }


def as_csv(rows, separator=",", line_end="\n", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=line_end, **options).writerows(rows)
    return text.getvalue()


def is_number(cell):
    return isinstance(cell, str) and re.fullmatch(r"-?\d+(\.\d+)?", cell) is not None


def typed(rows):
    return [[float(cell) if is_number(cell) else cell for cell in row] for row in rows]


def cells_of(rows):
    return [(r, c, v) for r, row in enumerate(rows) for c, v in enumerate(row) if v != ""]


def as_xlsx(sheets, edit=None):
    data = io.BytesIO()
    options = {"in_memory": True, "default_date_format": "yyyy-mm-dd hh:mm"}
    with xlsxwriter.Workbook(data, options) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for cell in cells_of(rows):
                sheet.write(*cell)
        if edit:
            edit(*book.worksheets())
    return data.getvalue()


def as_xls(sheets, edit=None):
    book = xlwt.Workbook()
    written = [book.add_sheet(name, cell_overwrite_ok=True) for name in sheets]
    for sheet, rows in zip(written, sheets.values(), strict=True):
        for cell in cells_of(rows):
            sheet.write(*cell)
    if edit:
        edit(*written)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def as_ods(sheets):
    """A cell given as bytes is its own XML."""

    def cell(value):
        if isinstance(value, bytes):
            return value.decode()
        if value == "":
            return "<table:table-cell/>"
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        shown = f"<text:p>{escape(str(value))}</text:p>"
        return f"<table:table-cell office:value-type={kind}>{shown}</table:table-cell>"

    tables = "".join(
        f"<table:table table:name={quoteattr(name)}>"
        + "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        + "</table:table>"
        for name, rows in sheets.items()
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "calcext")
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}>{body}</office:document-content>",
        }
    )


def zipped(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def with_part_changed(workbook, part, change):
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    return zipped(parts | {part: change(parts[part])})


WORKBOOKS = {"xlsx": as_xlsx, "xls": as_xls, "ods": as_ods}
