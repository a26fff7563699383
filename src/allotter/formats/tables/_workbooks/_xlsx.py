"""Surveys an xlsx workbook (ECMA-376). Patterns stand in for a parser, at a tenth of its time."""

import html
import posixpath
import re
from collections.abc import Iterator
from xml.etree import ElementTree
from zipfile import ZipFile

from allotter.formats.tables._cells import NO_VALUE
from allotter.formats.tables._workbooks._survey import Survey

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
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,9}):([A-Z]{1,3})(\d{1,9})""")


def survey_xlsx(archive: ZipFile) -> list[Survey]:
    parts = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    relations = ElementTree.fromstring(archive.read(parts["xl/_rels/workbook.xml.rels"]))
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    surveys, seen = [], set()
    for sheet in ElementTree.fromstring(archive.read(parts["xl/workbook.xml"])).iterfind(
        ".//{*}sheet"
    ):
        target = next(targets[v] for key, v in sheet.attrib.items() if key.endswith("}id"))
        path = posixpath.normpath(target if target.startswith(("/", "xl/")) else f"xl/{target}")
        if path in seen:
            raise ValueError("two sheets share one part")
        seen.add(path)
        survey = Survey(sheet.attrib["name"], sheet.get("state", "visible") == "visible")
        if "chartsheets/" not in path:
            _survey_sheet(survey, _whole_rows(archive, parts[path.lstrip("/").lower()]))
            surveys.append(survey)
    return surveys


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
            if _SUSPECT.search(match[0]) and (flaw := _flaw(attributes, content)):
                survey.flaws.append((row, col, flaw))
    return row


def _flaw(attributes: bytes, content: bytes) -> str | None:
    kind = re.search(rb"""\st=["'](\w+)""", attributes)
    value = _VALUE.search(content)
    if kind and kind[1] == b"e":
        return html.unescape(value[1].decode(errors="replace")) if value else "#ERROR!"
    if kind and kind[1] in (b"str", b"inlineStr"):
        return None  # a formula may well give the empty text
    is_formula = re.search(rb"<%bf[\s>/]" % _PREFIX, content)
    return NO_VALUE if is_formula and not (value and value[1].strip()) else None


def _column(letters: bytes) -> int:
    col = 0
    for letter in letters.upper():
        col = 26 * col + letter - ord("A") + 1
    return col - 1
