"""CSV and xlsx, read back."""

import csv
import io
import zipfile

import pytest
from python_calamine import CalamineWorkbook

from allotter.report import write_csv, write_xlsx
from tests.report.views import AWKWARD_NAMES, BAND, allocation, diagonal, solution, written

VALUES = [[4, -1.5, 9], [2, 7, 9]]
PLAIN = allocation(VALUES, [(0, 1), (1, 0)])
RANKED = allocation(VALUES, [(0, 1), (1, 0)], alternatives=[solution(VALUES, [(0, 1), (1, 2)])])


def csv_rows(result):
    return list(csv.reader(io.StringIO(written(write_csv, result).decode("utf-8-sig"))))


def sheets(result):
    book = CalamineWorkbook.from_filelike(io.BytesIO(written(write_xlsx, result)))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def test_csv_is_as_excel_expects():
    assert written(write_csv, PLAIN) == b"\xef\xbb\xbfPerson,Post,Cost\r\nR0,C1,-1.5\r\nR1,C0,2\r\n"


@pytest.mark.parametrize("name", ["=1+1", "+1", "-Ana", "@Bo", " =1", "＝1"])
def test_csv_names_and_titles_are_not_formulas(name):
    assert csv_rows(diagonal([name], title=name)) == [
        [f"'{name}", f"'{name}", "Cost"],
        [f"'{name}", f"'{name}", "0"],
    ]


def test_csv_holds_no_formula_after_a_tab_or_a_semicolon():
    rows = csv_rows(diagonal(["\t=1", "a;=1", "Jo-Ann, 李"]))
    assert [row[0] for row in rows[1:]] == ["' =1", "a;'=1", "Jo-Ann, 李"]


def test_csv_of_alternatives_and_of_a_cover():
    assert [row[0] for row in csv_rows(RANKED)] == ["Solution", "1", "1", "2", "2"]
    assert csv_rows(BAND)[:2] == [["Applicant", "Salary", "Covers"], ["Ana", "10", "bass, drums"]]


def test_the_workbook_of_an_allocation():
    book = sheets(RANKED)
    assert list(book) == ["Pairs", "By post", "Summary", "Left out", "Solutions"]
    assert book["Pairs"] == [["Person", "Post", "Cost"], ["R0", "C1", -1.5], ["R1", "C0", 2]]
    assert book["By post"] == [["Post", "Person", "Cost"], ["C0", "R1", 2], ["C1", "R0", -1.5]]
    assert book["Summary"][1:3] == [["Total", 0.5], ["Status", "optimal"]]
    assert book["Left out"][1] == ["Post", "C2", "all who could take it are placed elsewhere"]
    assert book["Solutions"][-1] == [2, "R1", "C2", 9]


def test_the_workbook_of_a_cover():
    book = sheets(BAND)
    assert book["Chosen"][2] == ["Bo", 10, "drums, voice"]
    assert book["By skill"][1:4] == [["bass", "Ana"], ["drums", "Ana"], ["drums", "Bo"]]


@pytest.mark.parametrize("in_memory", [0, 1000])
def test_workbook_names_stay_text(monkeypatch, in_memory):
    monkeypatch.setattr("allotter.report._xlsx._MOST_ROWS_IN_MEMORY", in_memory)
    result = diagonal(AWKWARD_NAMES, title="=A1/[b]")
    book = sheets(result)
    assert [row[0] for row in book["By column"]] == ["=A1/[b]", *AWKWARD_NAMES]
    xml = zipfile.ZipFile(io.BytesIO(written(write_xlsx, result))).read("xl/worksheets/sheet1.xml")
    assert b"<f>" not in xml and b"<f " not in xml
    assert b"<hyperlink" not in xml


def test_integers_that_a_cell_would_round_are_text():
    book = sheets(diagonal(["a", "b"], [10**15 - 1, 2**53 + 1]))
    assert [row[2] for row in book["Pairs"][1:]] == [10**15 - 1, str(2**53 + 1)]


def test_a_name_too_long_for_a_cell_is_refused_not_cut():
    assert sheets(diagonal(["x" * 32_767]))["Pairs"][1][0] == "x" * 32_767
    for name in ("x" * 32_768, "🙂" * 16_384):
        with pytest.raises(ValueError, match="32,767 characters"):
            written(write_xlsx, diagonal([name]))


def test_a_full_sheet_continues_on_the_next(monkeypatch):
    monkeypatch.setattr("allotter.report._xlsx._SHEET_ROWS", 4)
    book = sheets(diagonal(list("abcdefg")))
    pages = [[row[0] for row in book[name]] for name in ("Pairs", "Pairs 2", "Pairs 3")]
    assert pages == [["Person", *"abc"], ["Person", *"def"], ["Person", "g"]]


def test_a_long_workbook_tells_its_progress():
    shares = []
    write_xlsx(diagonal([f"P{k}" for k in range(4_100)]), io.BytesIO(), shares.append)
    assert len(shares) > 2
    assert shares == sorted(set(shares))
    assert 0 < shares[0] < shares[-1] < 1
