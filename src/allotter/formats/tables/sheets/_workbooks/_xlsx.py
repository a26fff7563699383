"""Surveys an xlsx workbook (ECMA-376). Patterns stand in for a parser, at a tenth of its time."""

import html
import posixpath
import re
from collections.abc import Iterator
from xml.etree import ElementTree
from zipfile import ZipFile

from allotter.formats.tables.sheets._cells import NO_VALUE
from allotter.formats.tables.sheets._workbooks._survey import Survey

_CHUNK = 2**22
_PREFIX = rb"(?:\w{1,20}:)?"
_ROW_END = re.compile(rb"</%brow>" % _PREFIX)
_CELL = rb"<%bc(?=[\s>])" % _PREFIX
_REFERENCE = rb"""\sr=["']([A-Za-z]{1,3})(\d{1,9})["']"""
_FILLED = re.compile(_CELL + rb"[^<>]*?%b[^<>]*+(?<!/)>(?!\s*</)" % _REFERENCE)
_UNPLACED = re.compile(_CELL + rb"(?![^<>]*\sr=)")
_SUSPECT = re.compile(rb"""t=["']e["']|[<:]f[\s>/]""")
_ROW_OR_CELL = re.compile(
    rb"<%b(row|c)(?=[\s>/])([^<>]*+)(?:(?<=/)>|>((?:[^<]++|<(?!/?%b(?:c|row)[\s>/]))*+))"
    % (_PREFIX, _PREFIX)
)
_VALUE = re.compile(rb"<%b(?:v|is)(?:\s[^<>]*+)?>([^<]*+)" % _PREFIX)
_FORMULA = re.compile(rb"<%bf[\s>/]" % _PREFIX)
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,9}):([A-Z]{1,3})(\d{1,9})""")


def survey_xlsx(archive: ZipFile) -> list[Survey]:
    parts = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    relations = _parse(archive, parts["xl/_rels/workbook.xml.rels"])
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    book = _parse(archive, parts["xl/workbook.xml"])
    never_calculated = any(
        c.get("fullCalcOnLoad") in ("1", "true") for c in book.iterfind("{*}calcPr")
    )
    surveys, seen = [], set()
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        target = next(targets[v] for key, v in sheet.attrib.items() if key.endswith("}id"))
        path = posixpath.normpath(target if target.startswith(("/", "xl/")) else f"xl/{target}")
        if path in seen:
            raise ValueError("two sheets share one part")
        seen.add(path)
        survey = Survey(sheet.attrib["name"], sheet.get("state", "visible") == "visible")
        if "chartsheets/" not in path:
            _survey_sheet(survey, _whole_rows(archive, parts[path.lstrip("/").lower()]))
            # A library that cannot calculate saves 0 for every formula, and asks Excel to do it.
            if never_calculated and not survey.has_calculated_formulas:
                survey.flaws += [(row, col, NO_VALUE) for row, col in survey.zero_formulas]
            surveys.append(survey)
    return surveys


def _parse(archive: ZipFile, part: str) -> ElementTree.Element:
    if archive.getinfo(part).file_size > 4 * _CHUNK:
        raise ValueError("its list of sheets is longer than 16 MiB")
    return ElementTree.fromstring(archive.read(part))


def _whole_rows(archive: ZipFile, part: str) -> Iterator[bytes]:
    """The sheet's XML in pieces that end with a row."""
    pieces: list[bytes] = []
    with archive.open(part) as stream:
        while chunk := stream.read(_CHUNK):
            if end := _ROW_END.search(chunk):
                yield b"".join([*pieces, chunk[: end.end()]])
                pieces, chunk = [], chunk[end.end() :]
            pieces.append(chunk)
            if len(pieces) > 16:
                raise ValueError("a row is longer than 64 MiB")
    yield b"".join(pieces)


def _survey_sheet(survey: Survey, pieces: Iterator[bytes]) -> None:
    row = -1
    for xml in pieces:
        for left, top, right, bottom in _MERGED.findall(xml):
            survey.merged.append((int(top) - 1, _column(left), int(bottom) - 1, _column(right)))
        if _SUSPECT.search(xml) or _UNPLACED.search(xml):
            row = _walk_cells(survey, xml, row)
        elif cells := _FILLED.findall(xml):
            row = max(map(int, {digits for _, digits in cells})) - 1
            survey.reach(row, max(map(_column, {letters for letters, _ in cells})))


def _walk_cells(survey: Survey, xml: bytes, row: int) -> int:
    """Visits each cell. A row or cell without a reference follows the one before it."""
    col = -1
    for match in _ROW_OR_CELL.finditer(xml):
        tag, attributes, content = match.groups()
        if tag == b"row":
            number = re.search(rb"""\sr=["'](\d{1,9})""", attributes)
            row, col = int(number[1]) - 1 if number else row + 1, -1
            continue
        place = re.search(_REFERENCE, attributes)
        row, col = (int(place[2]) - 1, _column(place[1])) if place else (row, col + 1)
        if content and not content.isspace():
            survey.reach(row, col)
            if _SUSPECT.search(match[0]):
                _inspect_cell(survey, (row, col), attributes, content)
    return row


def _inspect_cell(survey: Survey, at: tuple[int, int], attributes: bytes, content: bytes) -> None:
    kind = re.search(rb"""\st=["'](\w+)""", attributes)
    value = saved[1].strip() if (saved := _VALUE.search(content)) else b""
    if kind and kind[1] == b"e":
        survey.flaws.append((*at, html.unescape(value.decode(errors="replace"))))
    elif not _FORMULA.search(content):
        return
    elif value == b"0":
        survey.zero_formulas.append(at)
    elif value or (kind and kind[1] in (b"str", b"inlineStr")):  # it may give the empty text
        survey.has_calculated_formulas = True
    else:
        survey.flaws.append((*at, NO_VALUE))


def _column(letters: bytes) -> int:
    col = 0
    for letter in letters.upper():
        col = 26 * col + letter - ord("A") + 1
    return col - 1
