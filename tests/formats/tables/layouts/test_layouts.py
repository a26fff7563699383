"""Each layout, and each table that has two readings."""

import pytest

from allotter.formats import InputError
from tests.formats.tables.files import costs, read, stop

MATRIX = {(0, 0): 4, (0, 1): 2.5, (1, 0): 3, (1, 1): 9}
ROOMS = {("Ana", "101"): 4, ("Ana", "102"): 2, ("Bo", "101"): 3, ("Bo", "102"): 9}
PAIRS = {("Ana", "Desk"): 4, ("Ana", "Phone"): 2, ("Bo", "Desk"): 3}
TICKS = {("Ana", "Mon"): 0, ("Bo", "Mon"): 0, ("Bo", "Tue"): 0}
CHOICES = {("Ana", "Art"): 1, ("Ana", "Chess"): 2, ("Bo", "Chess"): 1}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("4,2.5\n3,9\n", MATRIX),
        ("  4   2.5\n  3   9 \n", MATRIX),
        ("4 2,5\n3 9\n", MATRIX),
        ("4;2,5\n3;9\n", MATRIX),
        ("4, 2.5\n3, 9\n", MATRIX),
        ("Costs in euros\n4 2.5\n3 9\n", MATRIX),
        ("5\n", {(0, 0): 5}),
        ("5,,\n2,3,4\n", {(0, 0): 5, (1, 0): 2, (1, 1): 3, (1, 2): 4}),
        ("-,7\n3,x\n", {(0, 1): 7, (1, 0): 3}),
        (",7,7\n3,4,5\n", {(0, 1): 7, (0, 2): 7, (1, 0): 3, (1, 1): 4, (1, 2): 5}),
        ("Name,101,102\nAna,4,2\nBo,3,9\n", ROOMS),
        (",101,102\nAna,4,2\nBo,3,9\n", ROOMS),
        ("Gast,101,102\nAna,4,2\nBo,3,9\n", ROOMS),
        ("Rooms\n,101,102\nAna,4,2\nBo,3,9\n", ROOMS),
        (",0,1\n0,4,2.5\n1,3,9\n", {(str(r), str(c)): v for (r, c), v in MATRIX.items()}),
        ("Room,2025,2026\n12,4,\n14,,9\n", {("12", "2025"): 4, ("14", "2026"): 9}),
        ("Ana,4,4\nBo,3,\n", {("Ana", 0): 4, ("Ana", 1): 4, ("Bo", 0): 3}),
        (",X,Y\nA,4,\nB,,9\n", {("A", "X"): 4, ("B", "Y"): 9}),
        (",Desk\nAna,4\nBo,3\n", {("Ana", "Desk"): 4, ("Bo", "Desk"): 3}),
        ("Name,Desk,Phone\nAna,4,2\nBo,3,\n", PAIRS),
        ("Desk,Phone,Who\n4,2,Ana\n3,,Bo\n", PAIRS),
        ("ID,Name,Desk,Phone\n17,Ana,4,2\n18,Bo,3,\n", PAIRS),
        (",Name,Desk,Phone\n0,Ana,4,2\n1,Bo,3,\n", PAIRS),
        ("Ana,Desk,4\nAna,Phone,2\nBo,Desk,3\n", PAIRS),
        ("4,Ana,Desk\n2,Ana,Phone\n3,Bo,Desk\n", PAIRS),
        ("From,Minutes,To\nAna,4,Desk\nAna,2,Phone\nBo,3,Desk\nBo,-,Phone\n", PAIRS),
        ("Cost,Task,Worker\n4,Desk,Ana\n2,Phone,Ana\n3,Desk,Bo\n4.0,desk,ANA\n", PAIRS),
        ("row,col,cost\n1,1,0\n1,2,1\n", {("1", "1"): 0, ("1", "2"): 1}),
        ("Who,Day,Free\nAna,Mon,yes\nAna,Tue,no\nBo,Mon,yes\nBo,Tue,yes\n", TICKS),
        ("Name,Mon,Tue\nAna,x,\nBo,X,x\n", TICKS),
        ("Name,Mon,Tue\nAna,✓,0\nBo,1,✔️\n", TICKS),
        ("Name,Mon,Tue\nAna,TRUE,FALSE\nBo,y,Yes\n", TICKS),
        ("Name,Mon,Tue\nAna,ja,nein\nBo,ja,ja\n", TICKS),
        ("Name,Choice 2,Choice 1\nAna,Chess,Art\nBo,,Chess\n", CHOICES),
        ("Name,First preference,Second preference\nAna,Art,Chess\nBo,Chess,-\n", CHOICES),
        ("Name,Rank 1,Rank 2\nAna,Art,Chess\nBo,Chess,chess\n", CHOICES),
        ("Name,choice_0,choice_1\nAna,Art,Chess\nBo,Chess,\n", CHOICES),
        ("Name,1,2\nAna,Art,Chess\nBo,Chess,\n", CHOICES),
        ("Club choices, class 7b\nName,Choice 1,Choice 2\nAna,Art,Chess\nBo,Chess,\n", CHOICES),
        ("Class 7b, club choices\n\nName,Choice 1,Choice 2\nAna,Art,Chess\nBo,Chess,\n", CHOICES),
        ('Choices, spring\nName,Preferences\nAna,"Art, Chess"\nBo,Chess\n', CHOICES),
        ("Teacher,Student,Choice 1,Choice 2\nMs A,Ana,Art,Chess\nMs A,Bo,Chess,\n", CHOICES),
        ("ID,Name,Choice 1,Choice 2\n1,Ana,Art,Chess\n\n,Bo,Chess,\n", CHOICES),
        ("Name,Choice 1,Choice 2\nAna,X,Y\n", {("Ana", "X"): 1, ("Ana", "Y"): 2}),
        ("Name,Preference,Age\nAna,Art,12\n", {("Ana", "Art"): 1}),
        ("Costs, spring, in euros\n\nName,Desk,Phone\nAna,4,2\nBo,3,\n", PAIRS),
        ("Name,Desk,Phone\nAna,4,2\nBo,3,\n\nPrices in euros, 2026\n", PAIRS),
        ("Name,Desk,Phone\nAna,4,2\nBo,3,\n\nUpdated,2026-09-01\nVersion,3\n", PAIRS),
        ("Name,Age,Desk,Phone,Remarks\nAna,30,4,2,no\nBo,41,3,,x\n", PAIRS),
        ('Name,Skills,Mon,Tue\nAna,"tea, cake",x,\nBo,tea,x,x\n', TICKS),
        ("Name,Mon,Tue\nAna,x,\n*Bo,,x\n", {("Ana", "Mon"): 0, ("*Bo", "Tue"): 0}),
        ("Name,choice_1,choice_2\nAna,Art,Chess\nBo,Chess\n", CHOICES),
        (",1st,2nd\nAna,Art,Chess\nBo,Chess,\n", CHOICES),
        ("Name,Option 1,Option 2\nAna,Art,Chess\nBo,Chess,\n", CHOICES),
        ("Name;Erstwunsch;Zweitwunsch\nAna;Art;Chess\nBo;Chess;\n", CHOICES),
        ("Name;1. Wahl;2. Wahl\nAna;Art;Chess\nBo;Chess;\n", CHOICES),
        ("Nom;Vœu 1;Vœu 2\nAna;Art;Chess\nBo;Chess;\n", CHOICES),
        ("Name,Preferences\nAna,Art;Chess;\nBo,Chess;\n", CHOICES),
        ("Name,Preferences\nAna,Art,Chess\nBo,Chess\n", CHOICES),
        ('Name,Choices\nAna,"1. Art\n2. Chess"\nBo,Chess\n', CHOICES),
        ('Name,Workshops\nAna,"Art, Chess"\nBo,Chess\n', CHOICES),
        (
            "Student,Choice 1,Choice 2\n7,3,1\n8,1.0,\n",
            {("7", "3"): 1, ("7", "1"): 2, ("8", "1"): 1},
        ),
        ('Name,Choices\nAna,"3,1"\nBo,1\n', {("Ana", "3"): 1, ("Ana", "1"): 2, ("Bo", "1"): 1}),
    ],
)
def test_reads(text, expected):
    assert costs(text) == expected


@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        ("Name,Mon,Tue\nAna,1,0\nBo,1,1\n", "ticks", "grid"),
        ("Name,Mon,Tue\nAna,1,x\nBo,,1\n", "ticks", "grid"),
        ("1,1,5\n1,2,6\n2,1,7\n2,2,8\n", "pairs", "grid"),
        ('Name,Choices,A,B\nAna,"A, B",4,2\nBo,B,2,3\n', "choices", "grid"),
        ("Name,Option 1,Option 2\nAna,4,2\nBo,2,3\n", "choices", "grid"),
    ],
)
def test_two_readings_are_named_and_the_flag_settles_them(text, first, second):
    assert stop(text)[1][:2] == [f"--format {first}", f"--format {second}"]
    assert [read(text, format=name).format for name in (first, second)] == [first, second]
    assert costs(text, format=first) != costs(text, format=second)


@pytest.mark.parametrize("text", ["1,1,5\n1,2,6\n2,1,7\n", "1,1,5\n1,1,6\n2,1,7\n2,2,8\n"])
def test_three_numbers_a_row_are_a_matrix_when_few_or_no_valid_pairs(text):
    assert read(text).format == "grid"


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "is empty"),
        ("Name,Desk\n", {}, "no rows below it"),
        ("Dear all\nsee you soon\n", {}, "no costs, ticks or choices"),
        ("1,2,3\n4,5\n", {}, "row 2 has 2 cells, but row 1 has 3"),
        (",9,4\n7,5,6\n3,8,2\n", {}, "could be names, or costs"),
        ("Ana,9,4\nBo,5,6\n", {}, "could name the columns, or be the costs"),
        ('Name,Desk\n"Ana,3\nBo,4\n', {}, "row 2: a quotation mark is never closed"),
        ('Name,Desk\n"Ana,3\n"Bo",4\n', {}, "row 2: a quotation mark is not closed"),
        ("Name,A,B\nAna,1,2\nBo,3,4\nana ,5,6\n", {}, '"ana" heads both lines 2 and 4'),
        ("Name,A,a\nAna,1,2\n", {}, '"a" heads both columns B and C'),
        ("Name,A,B\nAna,1,2\n,3,4\n", {}, "row 3, column A .* should hold this row's name"),
        ("Name,A,B\nAna,1,5,2\nBo,3,4\n", {}, "column D has cells without a title"),
        ("Name,A,B,C\nAna,1,2,3 km\nBo,3,4,5 km\n", {}, 'row 2, column D .*"3 km"'),
        ("Name,A,B,C\nAna,1,2,#REF!\nBo,3,4,#REF!\n", {}, "formula's error"),
        ("Name,A,B\nAna,5,2\nBo,tbd,tbd\n", {}, 'row 3, column B .*"tbd"'),
        ("Name,Mon,Tue\nAna,yes,yse\nBo,no,yes\n", {}, '"yse" is not a tick'),
        ("Name,Mon,Tue\nAna,yes,2\nBo,no,yes\n", {}, '"2" is not a tick'),
        ("A,B,Cost\nAna,Desk,3\nBo,Desk,4\nAna,Desk,5\n", {}, "3 and 5, in lines 2 and 4"),
        ("A,B,Cost\nAna,,3\nBo,Desk,4\n", {}, "row 2, column B .* should hold a name"),
        ("Name,Choice 1\nAna,Art\nAna,Chess\n", {}, "lines 2 and 3"),
        ("Name,Choice 1,1st choice\nAna,Art,Chess\n", {}, "could be in columns B or C"),
        ("Name,Choice 1\nAna,Art\n", {"maximize": True}, "--maximize does not apply to choices"),
        ("Name,Mon\nAna,yes\n", {"maximize": True}, "--maximize does not apply to ticks"),
        ("Name,A\nAna,3\n", {"name_column": "Who"}, 'titles, which are "Name" and "A"'),
        ("Name\nAna\n", {"format": "pairs"}, "three columns"),
        ("Name,A\nAna,3\n", {"sheet": "S"}, "not a workbook"),
        ("4,abc\n3,9\n", {}, 'row 1, column B: "abc"'),
        ("Name,A,B,C\nAna,4,2,\nBo,3,9,1O\n", {}, '"1O" is not a number'),
        ("<html><table>", {}, "web page"),
    ],
)
def test_errors(text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)


def test_name_column():
    text = "Team,Lead,Desk,Phone\nRed,Ana,4,2\nBlue,Bo,3,\n"
    assert costs(text, name_column="lead") == PAIRS
    assert read(text).costs.row_labels == ["Red", "Blue"]


def test_minimising_a_score_gets_a_warning():
    text = "Judge,Dish,Rating\nAna,Soup,4\n"
    assert read(text).warnings[0].startswith('"Rating" is being minimised')
    assert read(text, maximize=True).warnings == read(text, minimize=True).warnings == ()


def test_someone_with_nothing_allowed_is_still_there():
    for text in (
        "Name,Mon,Tue\nAna,x,\nBo,x,x\nCy de la Cruz,,\n",
        "Name,Choice 1\nAna,A\nBo,B\nCy,\n",
    ):
        assert len(read(text).costs.row_labels) == 3
