"""Which column holds the lists, and what their order means."""

import pytest

from tests.formats.tables.files import as_csv, costs, read
from tests.formats.tables.guessing.forms import CLUBS, DAYS, ORDERS, PICKS, RANKS, table


def test_lists_of_partners_are_no_choices():
    rows = [[f"u{(k + 1) % 12}, u{(k + 2) % 12}", ", ".join(own)] for k, own in enumerate(PICKS)]
    assert costs(table(["With", "Doing"], rows))["u0", PICKS[0][1]] == 2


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
    rising = costs(table(["can_lead", "enthusiastic"], rows))
    assert [rising["u0", club] for club in PICKS[0]] == [2, 2, 1]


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


def test_groups_with_a_list_of_numbers_each():
    rows = [[f"Group {k}", ", ".join(map(str, own))] for k, own in enumerate(RANKS[:5])]
    assert costs(as_csv([["Group", "Priority list"], *rows]))["Group 0", str(RANKS[0][1])] == 2


@pytest.mark.parametrize("title", ["Topics already done (if any)", "Clubs you would like to drop"])
def test_a_word_in_passing_makes_no_tier(title):
    rows = [[", ".join(CLUBS[at] for at in own) for own in (o[:2], o[2:4])] for o in ORDERS]
    rows = [[own, other * (k % 2)] for k, (own, other) in enumerate(rows)]
    assert len(costs(table(["Preferred topics", title], rows))) == 24


def test_a_second_list_that_is_left_out_warns():
    rows = [[", ".join(CLUBS[at] for at in own) for own in (o[:2], o[2:4])] for o in ORDERS]
    (warning,) = read(table(["Preferred topics", "Further ones"], rows)).warnings
    assert warning.endswith("--role choices=B:C --list-separator ,")
    assert not read(table(["Preferred topics", "Unwanted topics"], rows)).warnings


def test_hours_under_days_on_which_many_answer_n_a():
    rows = [["9:00, 10:00" if at % 2 else "n/a" for at in order] for order in ORDERS]
    found = costs(table([f"Schedule [{day}]" for day in DAYS], rows))
    assert (len(found), {option[-3:] for _, option in found}) == (48, {":00"})
