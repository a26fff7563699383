"""Grids of 0 and 1, and scales of words."""

import shlex

import pytest

from tests.formats.tables.files import as_csv, costs, costs_of, read, read_cover, stop

EVENTS = ["Chess", "Judo", "Art", "Choir", "Golf"]
ONES = [[f"u{k}", *(int((k + at) % 3 == 0) for at in range(5))] for k in range(9)]


def scale(steps):
    rows = [[f"u{k}", *(steps[k * at % len(steps)] for at in range(5))] for k in range(7)]
    return as_csv([["Name", *EVENTS], *rows])


def test_many_zeros_and_ones_are_ticks_with_a_warning():
    table = as_csv([["Name", *EVENTS], *ONES])
    problem = read(table)
    assert costs_of(problem) == costs(table, format="ticks")
    assert len(costs_of(problem)) == 15
    assert [text[-18:] for text in problem.warnings] == ["pass --format grid"]
    assert not read(table, format="ticks").warnings


@pytest.mark.parametrize(
    "rows",
    [
        [["Name", *EVENTS], *ONES[:3]],
        [["Conflicts", *EVENTS], *ONES],
        [["Penalty", *EVENTS], *ONES],
        [["Name", *EVENTS, "Town"], *([*row, f"Town {k % 2}"] for k, row in enumerate(ONES))],
    ],
)
def test_zeros_and_ones_stop_where_anything_speaks_against_ticks(rows):
    assert "could be ticks or costs" in stop(as_csv(rows))[0]


@pytest.mark.parametrize(
    "steps",
    [
        ["1 - Dislike", "2 - Neutral", "3 - Keen"],
        ["1 (low)", "2", "3 (high)"],
        ["Poor (1)", "Fair (2)", "Good (3)"],
    ],
)
def test_steps_that_give_their_numbers(steps):
    assert costs(scale(steps), maximize=True) == costs(scale(["1", "2", "3"]), maximize=True)
    assert not read(scale(steps), maximize=True).warnings
    assert [text[-10:] for text in read(scale(steps)).warnings] == ["--maximize"]


def test_a_lowest_step_that_says_it_is_the_best_needs_no_warning():
    assert not read(scale(["1 (best)", "2 (fine)", "3 (worst)"])).warnings


@pytest.mark.parametrize(
    "steps", [["0 - I cannot", "1 - Fine", "2 - Keen"], ["1 (km)", "2 (km)", "3 (km)"]]
)
def test_a_step_that_may_forbid_and_a_unit_are_unknown_words(steps):
    assert "unknown words" in stop(scale(steps), maximize=True)[0]


def test_numbered_options_are_no_steps():
    clubs = ["1 - Chess", "2 - Judo", "3 - Art"]
    rows = [[f"u{k}", *clubs[k % 3 :], *clubs[: k % 3]] for k in range(6)]
    assert "unknown words" in stop(as_csv([["Name", "Gladly", "Else", "Last"], *rows]))[0]


@pytest.mark.parametrize(
    "steps",
    [
        ["Prefer", "Neutral", "Dislike", "Minor conflict"],
        ["Definitely yes", "Probably yes", "Maybe", "Probably not", "No thanks"],
        ["Expert", "Advanced", "Intermediate", "Basic"],
        ["Preferred", "Available", "If need be", "Not preferred"],
        ["Very interested", "Interested", "Somewhat interested", "Not interested"],
    ],
)
@pytest.mark.parametrize("maximize", [False, True])
def test_the_suggested_numbers_follow_the_scale(steps, maximize):
    flags = shlex.split(stop(scale(["Cannot", *sorted(steps)]), maximize=maximize)[1][0])
    numbers = range(len(steps), 0, -1) if maximize else range(len(steps))
    assert flags[1::2] == [*map("{}={}".format, steps, numbers), "Cannot=no"]


def test_x_may_be_the_word_for_no():
    assert stop(scale(["x", "o", "o"]))[1] == ["--word o=no", "--word o=yes --word x=no"]


@pytest.mark.parametrize(
    "words", ["T/F", "Да/Нет", "Free/Busy", "+/-", "●/", "Yes, I can/No, sorry", "Sim/Não", "S/N"]
)
def test_two_words_for_yes_and_no(words):
    assert costs(scale(words.split("/"))) == costs(scale(["yes", "no"]))


@pytest.mark.parametrize(
    "steps",
    [
        ["#1", "#2", "#3"],
        ["1 (top choice)", "2", "3 (last choice)"],
        ["1. Wahl", "2. Wahl", "3. Wahl"],
    ],
)
def test_ranks_with_a_mark_or_a_gloss(steps):
    problem = read(scale(steps))
    assert (costs_of(problem), problem.warnings) == (costs(scale(["1", "2", "3"])), ())


@pytest.mark.parametrize("blank", ["NA", "NULL"])
def test_a_blank_as_programs_write_it(blank):
    assert costs(scale(["12", blank, "31", blank])) == costs(scale(["12", "", "31", ""]))


def test_a_column_that_has_only_the_ends_of_the_scale():
    rows = [
        ["3 (worst)", 2, "1 (best)"],
        ["3 (worst)", "1 (best)", 2],
        ["1 (best)", 2, "3 (worst)"],
    ]
    found = costs(as_csv([["Name", *EVENTS[:3]], *([f"u{k}", *own] for k, own in enumerate(rows))]))
    assert [found[f"u{k}", "Chess"] for k in range(3)] == [3, 3, 1]


def test_levels_of_a_skill_are_unknown_words_to_cover():
    table = scale(["1 - Novice", "2 - Good", "3 - Expert"])
    assert stop(table, command=read_cover, candidates="rows")[1][0].count("=yes") == 2
