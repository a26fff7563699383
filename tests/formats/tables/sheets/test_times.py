"""Which of two answers is the later, where the earlier stands in the lower row."""

import pytest

from tests.formats.tables.files import as_csv, costs_of, read


def answers(upper, lower, other=None):
    rows = [
        [upper, "Ana", "a@x", "Art"],
        [lower, "Ana", "a@x", "Chess"],
        [other or upper, "Bo", "b@x", "Art"],
    ]
    problem = read(as_csv([["Timestamp", "Name", "Email", "Choice 1"], *rows]))
    return ("Ana", "Art") in costs_of(problem), bool(problem.warnings)


@pytest.mark.parametrize(
    ("later", "earlier"),
    [
        ("2031/03/04 1:30:00 p.m.", "2031/03/04 11:00:00 a.m."),
        ("2031/03/04 1:30:00\u202fp. m. GMT-3", "2031/03/04 11:00:00\u202fa. m. GMT-3"),
        ("2031-03-04 12:05 PM", "2031-03-04 12:55 AM"),
        ("2031/03/04 午後1:30:00", "2031/03/04 午前11:00:00"),
        ("2031. 3. 4 오후 1:30:00", "2031. 3. 4 오전 11:00:00"),
        ("2031年 10月 1日 09:00", "2031年 9月 30日 19:42"),
        ("02/04/2031 08:00:00", "28/03/2031 09:00:00"),
        ("4/2/31 8:00", "3/28/31 9:00"),
        ("01.01.2032 08.00.00", "31.12.2031 09.00.00"),
        ("2 April 2031, 8:00 AM", "Friday, 28 March 2031, 9:00 PM"),
        ("2031-03-04T09:00:00-05:00", "2031-03-04T12:00:00+01:00"),
        ("2031-03-04T09:00:00.5Z", "2031-03-04T09:00:00.25Z"),
        ("2031/10/26 2:10:00 AM CET", "2031/10/26 2:50:00 AM CEST"),
        ("2031/03/04 9:00:00 AM GMT", "2031/03/04 1:00:00 PM GMT+5:30"),
        ("47911.7", "47911.25"),
    ],
)
def test_the_later_time_holds(later, earlier):
    assert answers(later, earlier) == (True, False)
    assert answers(earlier, later) == (False, False)


def test_another_row_may_show_that_the_day_comes_first():
    assert answers("01/04/2031 8:00", "02/03/2031 8:00", "25/03/2031 8:00") == (True, False)
    assert answers("01/04/2031 8:00", "02/03/2031 8:00", "03/25/2031 8:00") == (False, False)


@pytest.mark.parametrize(
    "times",
    [
        ("01/04/2031 8:00", "02/03/2031 8:00"),
        ("2031-03-04 9:00 IST", "2031-03-04 8:00 CET"),
        ("2031-03-04 9:00", "2031-03-04 9:00"),
        ("2031-03-04 9:00", ""),
        ("today", "yesterday"),
    ],
)
def test_where_the_order_cannot_be_told_the_lower_row_holds_with_a_warning(times):
    assert answers(*times) == (False, True)
