"""Times from a stopwatch as costs."""

import datetime

import pytest

from tests.formats.tables.files import as_csv, as_xlsx, costs, stop

SECONDS = {("Ana", "Fly"): 62.35, ("Ana", "Back"): 58.2, ("Bo", "Fly"): 71, ("Bo", "Back"): 125.07}


def grid(*cells):
    return [["Name", "Fly", "Back"], ["Ana", *cells[:2]], ["Bo", *cells[2:]]]


@pytest.mark.parametrize(
    "cells",
    [
        ("1:02.35", "58.2", "1:11.0", "2:05.07"),
        ("00:01:02.35", "00:00:58.20", "00:01:11", "00:02:05.07"),
        ("1:02,35", "58,2", "71", "2:05,07"),
    ],
)
def test_minutes_and_seconds(cells):
    assert costs(as_csv(grid(*cells))) == SECONDS


@pytest.mark.parametrize("style", ["mm:ss.00", "[h]:mm:ss.00"])
def test_a_workbook_keeps_the_hundredths(style):
    def edit(sheet):
        shown = sheet.workbook_add_format({"num_format": style})
        for at, seconds in enumerate(SECONDS.values()):
            sheet.write_datetime(1 + at // 2, 1 + at % 2, datetime.timedelta(0, seconds), shown)

    assert costs(as_xlsx({"Times": grid("", "", "", "")}, edit)) == SECONDS


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (("1:02.35", "1:30", "1:11.0", "2:05.07"), '"1:30" is not a number'),
        (("9:00:00", "9:30:00", "10:00:00", "8:15:00"), '"9:00:00" is not a number'),
        (("1:02.35", "1:75.2", "1:11.0", "2:05.07"), "60 seconds or more"),
    ],
)
def test_what_may_be_a_time_of_day_or_a_slip_is_no_cost(cells, cause):
    assert cause in stop(as_csv(grid(*cells)))[0]
