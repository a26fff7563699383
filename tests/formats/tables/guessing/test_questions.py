"""A form asks more than the one question that is to be solved."""

import pytest

from tests.formats.tables.files import as_csv, costs, costs_of, read, stop
from tests.formats.tables.guessing.test_rivals import CLUBS, ORDERS, PICKS, table

DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri"]
RANKS = (ORDERS + 1).tolist()
FREE = [[("Yes", "No")[at % 2] for at in order] for order in ORDERS]
CROSSES = [["x" * (cell == "Yes") for cell in row] for row in FREE]
YES_OR_NO = [("Yes", "No", "No")[k % 3] for k in range(12)]
COUNTS = [1 + k % 3 for k in range(12)]


def with_first(title, cells, titles, rows):
    return table([title, *titles], [[cell, *row] for cell, row in zip(cells, rows, strict=True)])


@pytest.mark.parametrize(
    ("title", "cells", "titles", "rows"),
    [
        ("Do you have a car?", YES_OR_NO, DAYS, FREE),
        ("Car", YES_OR_NO, DAYS, CROSSES),
        ("Returning", YES_OR_NO, CLUBS, RANKS),
        ("Locker", [20 + 3 * k % 7 for k in range(12)], CLUBS, FREE),
        ("Badge number", [5 * k % 13 for k in range(12)], CLUBS, RANKS),
        ("Years", ["1-2", "5+", "3-4"] * 4, CLUBS, RANKS),
        ("team_id", COUNTS, CLUBS, RANKS),
        ("Is your form signed?", YES_OR_NO, [f"Would you like {c}?" for c in CLUBS], FREE),
    ],
)
def test_another_question_is_left_out(title, cells, titles, rows):
    problem = read(with_first(title, cells, titles, rows))
    assert (costs_of(problem), problem.warnings) == (costs(table(titles, rows)), ())
    assert title in problem.notes[-1]


def test_a_question_beside_plain_names_is_left_out_with_a_warning():
    problem = read(with_first("Do you have a car?", YES_OR_NO, CLUBS, FREE))
    assert costs_of(problem) == costs(table(CLUBS, FREE))
    assert problem.warnings[0].endswith("--role values=B:G")


def test_a_question_may_be_one_more_day():
    assert ("u0", "Can you do Sunday?") in costs(
        with_first("Can you do Sunday?", YES_OR_NO, DAYS, FREE)
    )


@pytest.mark.parametrize(
    ("cells", "rows"),
    [(YES_OR_NO, CROSSES), ([31, 44, *[""] * 10], (ORDERS * 7 + 20).tolist())],
    ids=["other ticks", "nearly empty"],
)
def test_a_column_that_is_filled_in_otherwise_warns(cells, rows):
    assert read(with_first("Kites", cells, CLUBS, rows)).warnings[0].endswith("--role values=C:G")


def test_a_half_among_ticks_is_no_detail():
    rows = [[int(cell == "Yes") for cell in row] for row in FREE]
    with pytest.raises(ValueError, match="does not fit"):
        read(with_first("Kites", [1, 0, 2, 2.5] * 3, CLUBS, rows))


def test_check_boxes_after_a_ranking():
    roles = ["Chair", "Treasurer"]
    rows = [
        [f"2026-09-01 10:{10 + k}", f"u{k}", *own, roles[0] * (k % 2), roles[1] * (k % 3 == 0)]
        for k, own in enumerate(RANKS)
    ]
    assert costs(as_csv([["Timestamp", "Name", *CLUBS, *roles], *rows])) == costs(
        table(CLUBS, RANKS)
    )


def test_a_ranking_amid_many_numbers():
    rows = [
        [*(40 + k + 7 * j for j in range(3)), *own, 300 + k, 9.5 + k / 8]
        for k, own in enumerate(RANKS)
    ]
    assert costs(table([*"PQR", *CLUBS, *"ST"], rows)) == costs(table(CLUBS, RANKS))


@pytest.mark.parametrize(
    ("titles", "rows"), [(CLUBS, RANKS), (["Choice 1", "Choice 2", "Choice 3"], PICKS)]
)
def test_how_many_each_one_would_like(titles, rows):
    problem = read(with_first("How many clubs would you like to join?", COUNTS, titles, rows))
    assert problem.limits == {"row_max": {f"u{k}": count for k, count in enumerate(COUNTS)}}


def test_how_many_of_something_else_is_no_limit():
    text = with_first("How many guests would you like to bring?", COUNTS, CLUBS, RANKS)
    assert stop(text)[1][:2] == ["--role values=C:G", "--role values=C:G --role max=B"]


def test_a_stop_speaks_of_the_column_that_may_be_a_limit():
    rows = [[200 + 3 * k, COUNTS[k], *own] for k, own in enumerate(RANKS)]
    assert stop(table(["Height", "Wants", *CLUBS], rows))[1][1] == "--role values=D:H --role max=C"


def test_a_lone_choice_beside_a_grid():
    firsts = [own[0] for own in PICKS]
    assert costs(with_first("Third choice of partner", firsts, DAYS, FREE)) == costs(
        table(DAYS, FREE)
    )
    (warning,) = read(with_first("First choice", firsts, DAYS, FREE)).warnings
    assert warning.endswith("--role values=C:G")


def test_lists_of_partners_are_no_choices():
    rows = [[f"u{(k + 1) % 12}, u{(k + 2) % 12}", ", ".join(own)] for k, own in enumerate(PICKS)]
    assert costs(table(["With", "Doing"], rows))["u0", PICKS[0][1]] == 2


@pytest.mark.parametrize(
    "words",
    [
        ("Yes", "Preferably not", "No"),
        ("Preferred", "Available", "Unavailable"),
        ("Wish", "OK", "NG"),
    ],
)
def test_a_third_word_beside_yes_and_no(words):
    def grid(own):
        return table(DAYS, [[own[at % 3] for at in order] for order in ORDERS])

    assert costs(grid(words)) == costs(grid(("yes", "maybe", "no")))


def test_a_number_tells_namesakes_apart():
    rows = [[k + 1, f"u{k % 11}", *own] for k, own in enumerate(CROSSES)]
    assert read(as_csv([["Badge number", "Name", *DAYS], *rows])).costs.row_labels[-1] == "u0 (12)"


def test_numbered_people_before_a_column_of_text():
    rows = [[k + 1, "ab"[k % 2] * 2, *own] for k, own in enumerate(RANKS)]
    assert costs(as_csv([["Oppilas", "Ryhmä", *CLUBS], *rows]))["3", "Art"] == RANKS[2][0]


def test_groups_that_meet_at_one_time():
    rows = [[DAYS[k // 4], f"{9 + k // 2 % 2}:00", f"Lab {k % 2}", *FREE[k]] for k in range(12)]
    problem = read(as_csv([["Day", "Time", "Group", *CLUBS], *rows]))
    assert problem.costs.row_labels[1] == "Mon 9:00 Lab 1"


def test_a_day_on_which_most_cannot_is_still_a_day():
    words = ["Preferred", "Available but not preferred", "Conflict"]
    rows = [
        [words[2 * (k % 4 > 0)], *(words[at % 2] for at in own)] for k, own in enumerate(ORDERS)
    ]
    form = [[f"2026-09-01 10:{10 + k}", f"u{k}", *own] for k, own in enumerate(rows)]
    found = costs(as_csv([["Timestamp", "Name", "Sun", *DAYS], *form]))
    assert (found["u4", "Sun"], len(found)) == (0, 63)


def test_nothing_is_left_out_that_is_like_the_grid():
    rows = [[*own, own[0]] for own in FREE]
    titles = [*DAYS, "Sat (give a reason)"]
    assert stop(table(titles, rows))[1] == ["--role values=B:G", "--role values=B:F"]


def test_what_stands_beyond_a_column_of_text():
    rows = [[*own, f"Hut {k % 3}", YES_OR_NO[k], ""] for k, own in enumerate(FREE)]
    problem = read(table([*DAYS, "Base", "Trained", "Spare"], rows))
    assert (list(problem.costs.col_labels), problem.warnings) == (DAYS, ())


def test_a_tally_before_the_ticks():
    rows = [["Yes"] * (k % 5) + ["No"] * (5 - k % 5) for k in range(12)]
    text = with_first("Can make it", [row.count("Yes") for row in rows], CLUBS, rows)
    assert costs(text) == costs(table(CLUBS, rows))


@pytest.mark.parametrize(("title", "least"), [("Num helpers", None), ("Needs", 2)])
def test_a_titled_row_of_counts_over_ticks(title, least):
    header, *rows = table(DAYS, FREE).splitlines()
    limits = read("\n".join([header, f"{title},2,2,3,2,2", *rows])).limits
    assert (limits["col_max"]["Wed"], limits.get("col_min", {}).get("Mon")) == (3, least)


def test_zeros_in_rankings_that_run_down_the_columns():
    cells = (ORDERS[:6] + 1).T * ((ORDERS[:6] + 1).T <= [5, 5, 3, 3, 5, 2])
    found = costs(table([f"Dr {letter}" for letter in "ABCDEF"], cells.tolist()))
    assert sorted(found.values()) == sorted(cells[cells > 0])


def test_a_second_answer_to_a_poll_with_no_times():
    text = table(DAYS, FREE).replace("u3,", "u3@example.org,") + "u1,No,No,No,No,Yes\n"
    problem = read(text)
    assert [day for who, day in costs_of(problem) if who == "u1"] == ["Fri"]
    assert problem.warnings[0].endswith("--role id=none")


def test_a_bare_matrix_of_rankings_and_zeros():
    cells = (ORDERS + 1) * (ORDERS < 3)
    assert sorted(costs(as_csv(cells)).values()) == sorted(cells[cells > 0])


def test_small_counts_before_other_numbers_with_no_titles():
    rows = [
        [f"u{k}", COUNTS[k], *(9 + 11 * at + k for at in own[:3])] for k, own in enumerate(ORDERS)
    ]
    rows = [[*row[:2], *(cell + 0.5 for cell in row[2:])] for row in rows]
    assert read(as_csv(rows)).warnings[0].endswith("--role values=C:E")


@pytest.mark.parametrize("title", ["Shifts", "# shifts", "Max hours"])
def test_a_column_that_counts_duties(title):
    problem = read(with_first(title, COUNTS, DAYS, FREE))
    assert problem.limits["row_max"]["u2"] == 3
    assert problem.warnings[0].endswith("--role values=C:G")


def test_lists_that_all_keep_one_order_are_check_boxes():
    boxes = [f"Stall {letter}" for letter in "ABCDEFG"]
    lists = [[box for at, box in enumerate(boxes) if (11 * k + 5) >> at & 1] for k in range(12)]
    rows = [[", ".join(own)] for own in lists]
    assert set(costs(table(["Preferences"], rows)).values()) == {0}
    assert read(table(["Rank your preferences"], rows)).warnings[0].endswith("--format ticks")


def test_lists_in_tiers():
    rows = [[", ".join(CLUBS[at] for at in own) for own in (o[:2], o[2:4])] for o in ORDERS]
    titles = ["What are your top preferences?", "What are your remaining preferences?"]
    assert [costs(table(titles, rows))["u0", club] for club in PICKS[0]] == [1, 1, 2]
    assert stop(table(["can_lead", "enthusiastic"], rows))[1][0] == "--role choices=C,B"


def test_days_listed_under_each_hour():
    hours = [f"When are you free? [{hour}:00]" for hour in (9, 10, 11)]
    rows = [
        [*(";".join(DAYS[d] for d in sorted(own[at : at + 2])) for at in range(3)), "Tue"]
        for own in ORDERS
    ]
    text = table([*hours, "Which day suits best, apart from Friday?"], rows)
    found = costs(text)
    assert (found["u0", f"10:00 {DAYS[ORDERS[0, 1]]}"], len(found)) == (0, 72)
    assert costs(text, roles=(("values", "B:D"),), list_separator=";") == found


def test_lists_of_what_is_ruled_out_do_not_outweigh_a_grid():
    rows = [[*own, "1, 2" * (k % 2)] for k, own in enumerate(FREE)]
    assert costs(table([*CLUBS, "forbidden_weeks"], rows)) == costs(table(CLUBS, FREE))


def test_people_who_go_by_numbers_in_a_bare_table():
    rows = [[1100 + 7 * k, 1300 - k, *own[:3]] for k, own in enumerate(RANKS * 2)]
    rows += [[1400 + k, 9999, 0, 0, 0] for k in range(9)]
    (warning,) = read(as_csv(rows)).warnings
    assert "--role choices=C:E" in warning


def test_groups_with_a_list_of_numbers_each():
    rows = [[f"Group {k}", ", ".join(map(str, own))] for k, own in enumerate(RANKS[:5])]
    assert costs(as_csv([["Group", "Priority list"], *rows]))["Group 0", str(RANKS[0][1])] == 2


def test_a_limit_per_coach_is_not_the_option_s():
    limits = [["club_id", "coach_id", "maximum_pupils_per_club", "max_per_coach"]]
    limits += [[club, f"Coach {at % 2}", 3, 7] for at, club in enumerate(CLUBS)]
    problem = read(table(["Choice 1", "Choice 2", "Choice 3"], PICKS), as_csv(limits))
    assert set(problem.limits["col_max"].values()) == {3}
    assert "max_per_coach" in problem.warnings[0]
