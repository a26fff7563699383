"""Columns that say what someone cannot do."""

import pytest

from allotter.formats import ReadOptions
from allotter.formats.tables import read_assign_table
from tests.formats.tables.files import as_csv, costs, read, source, stop

LISTS = [["Ana", "Mon, Tue"], ["Bo", "Tue, Wed"], ["Cy", "Wed, Mon"]]
TICKS = [["Ana", "x", ""], ["Bo", "", "x"], ["Cy", "", ""]]


@pytest.mark.parametrize(
    "title",
    ["Unavailable days", "Which days can you NOT work?", "Days off", "I prefer not to work on"],
)
def test_a_list_of_what_is_ruled_out_is_no_list_of_wishes(title):
    message, flags = stop(as_csv([["Name", title], *LISTS]))
    assert "what is ruled out" in message
    assert "--role choices=B" in flags[0]


@pytest.mark.parametrize(
    "title", ["Available days (leave blank if you cannot)", "Rank the days, and avoid repeats"]
)
def test_a_later_denial_in_a_title_changes_nothing(title):
    assert len(costs(as_csv([["Name", title], *LISTS]))) == 6


@pytest.mark.parametrize("titles", [["Preferred day", "Unavailable day"], ["Choice 1", "Veto"]])
def test_what_is_ruled_out_is_no_second_choice(titles):
    rows = [[name, *own.split(", ")] for name, own in LISTS]
    assert costs(as_csv([["Name", *titles], *rows])).keys() == {(r[0], r[1]) for r in rows}


def test_lines_of_conflicts():
    rows = [[name, day] for name, own in LISTS for day in own.split(", ")]
    assert "what is ruled out" in stop(as_csv([["Reviewer", "Conflict"], *rows]))[0]


def test_ticks_under_a_question_that_denies():
    table = as_csv([["Name", "When are you busy? [Mon]", "When are you busy? [Tue]"], *TICKS])
    assert stop(table)[1] == ["--word x=no --word blank=yes", "--format ticks"]
    allowed = costs(table, words=(("x", "no"), ("blank", "yes"))).keys()
    assert allowed == {("Ana", "Tue"), ("Bo", "Mon"), ("Cy", "Mon"), ("Cy", "Tue")}


def test_ticks_in_a_file_whose_name_denies():
    table = as_csv([["Name", "Mon", "Tue"], *TICKS])
    problem = read_assign_table(source(table, "exclusions.csv"), ReadOptions())
    assert problem.warnings[0].endswith("--word x=no --word blank=yes")
    assert not read(table).warnings


def test_a_few_crosses_under_days_may_be_days_off():
    rows = [["Ana", "x", "", "", ""], ["Bo", "", "", "x", ""]]
    notes = read(as_csv([["Name", "Mon", "Tue", "Wed", "Thu"], *rows])).notes
    assert notes == ("x was read as yes: if it marks a day off, pass --word x=no --word blank=yes",)
