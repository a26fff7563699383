"""Habits of the programs and people that write real files."""

import numpy as np
import pytest

from allotter.formats import ReadOptions, StopError
from allotter.formats.tables import read_assign_table
from tests.formats.tables.files import as_csv, as_xlsx, costs, costs_of, read, source, stop

PICKS = np.random.default_rng(0).random((60, 20)).argsort()[:, :3] + 1
RANKS = {(f"u{k}", str(c)): at for k, own in enumerate(PICKS) for at, c in enumerate(own, 1)}
PLACES = as_csv([["ID", "Capacity"], *([k, 3] for k in range(1, 21))])


def test_a_quiz_with_marks_beside_each_answer_and_later_questions():
    rows = [["Name", *(f"{part} {k}" for k in (1, 2, 3, 4) for part in ("Answer", "Mark"))]]
    for k, (a, b, c) in enumerate(PICKS):
        rows.append([f"u{k}", a, 1 if k % 7 == 0 else "", b, "", c, "", "I agree", 10 * (k % 2)])
    assert costs(as_csv(rows), limits=PLACES) == RANKS


def test_a_column_like_the_choices_is_not_passed_over():
    spacers = "abcdefghi"
    rows = [["Name", "Eka", "Toka", *spacers, "Kolmas"]]
    for k, (a, b, c) in enumerate(PICKS):
        rows.append([f"u{k}", a, b, *(letter * (2 + k % 2) for letter in spacers), c])
    message, flags = stop(as_csv(rows), PLACES)
    assert "column M (Kolmas) draws on the same names" in message
    assert flags == ["--role choices=B:C,M", "--role choices=B:C"]


def test_one_who_names_the_same_throughout():
    clubs = ["Art", "Chess", "Judo", "Yoga", "Drama", "Choir", "Golf", "Maths", "Rugby"]
    names = ["Ana", "Bo", "Cy", "Di", "Ed"]
    rows = [[name, *(clubs[(2 * k + at) % 9] for at in range(4))] for k, name in enumerate(names)]
    rows += [["Flo", *["Art"] * 4], ["Gus", *["Judo"] * 4]]
    found = costs(as_csv(rows))
    assert (found["Bo", "Drama"], found["Flo", "Art"], len(found)) == (3, 1, 22)


def test_a_polls_counts_after_its_ticks_were_edited():
    poll = ",Mon,Tue,Wed\nAna,OK,,OK\nBo,OK,OK,\nCy,,OK,OK\n{},2,2,1\n"
    assert {row for row, _ in costs(poll.format("Count"))} == {"Ana", "Bo", "Cy"}
    assert "does not fit" in stop(poll.format("Wanted"))[0]


def test_ticks_without_names():
    table = "Ana,Bo\n1,0\n1,1\n0,1\n1,0\n"
    assert stop(table)[1] == ["--format ticks", "--format grid"]
    assert [col for _, col in costs(table, format="ticks")].count("Ana") == 3


def test_ticks_as_a_program_spells_them_and_their_scores():
    table = "Name,Mon,Tue\nAna,Available,NotAvailable\nBo,if_needed,Available\n"
    assert costs(table) == {("Ana", "Mon"): 0, ("Bo", "Mon"): 1, ("Bo", "Tue"): 0}
    assert stop(table, maximize=True)[1] == [
        "--word Available=2 --word if_needed=1 --word NotAvailable=no"
    ]


def test_a_second_column_that_may_be_the_limit():
    choices = "Name,Choice 1,Choice 2\nAna,Art,Judo\nBo,Judo,Art\n"
    problem = read(choices, "Name of activity,Max size,Max groups\nArt,5,1\nJudo,4,2\n")
    assert "column C (Max groups) was left out" in problem.warnings[0]
    assert problem.summary.startswith("choices: 2 people, 2 choices")
    assert not read(choices, "Club,Max,Max groups\nArt,5,1\nJudo,4,2\n").warnings


def test_ones_and_zeros_are_ticks_where_a_title_says_available():
    grid = "{},Mon,Tue\nAna,1,0\nBo,1,1\n"
    ticks = {("Ana", "Mon"): 0, ("Bo", "Mon"): 0, ("Bo", "Tue"): 0}
    assert costs(grid.format("Availability")) == ticks
    assert costs("Nurse,Shift,Available\nAna,Mon,1\nAna,Tue,0\nBo,Mon,1\nBo,Tue,1\n") == ticks
    for title in ("Name", "Unavailability", "Not available"):
        assert "ticks or costs" in stop(grid.format(title))[0]


def test_a_files_name_is_a_title_and_its_folder_is_not():
    grid = "Name,Mon,Tue\nAna,1,0\nBo,1,1\n"
    assert read_assign_table(source(grid, "may_availability.csv"), ReadOptions()).has_ticks
    with pytest.raises(StopError):
        read_assign_table(source(grid, "availability/busy.csv"), ReadOptions())
    pairs = source("Name,Shift,Cost\nAna,Mon,1\nAna,Tue,0\nBo,Mon,0\n", "availability.csv")
    assert costs_of(read_assign_table(pairs, ReadOptions()))["Ana", "Tue"] == 0


def test_anonymous_answers_beside_a_detail():
    rows = [["Major", "Art", "Judo"], *(["MS"[k % 2] + "ATH", 11 + k, 30 - k] for k in range(6))]
    assert len(costs(as_csv(rows))) == 12


def test_many_other_columns_after_a_ranking():
    ranks = np.random.default_rng(0).random((12, 3)).argsort() + 1
    rows = [[f"u{k}", *own, 10, k % 4, 3, k % 2, 1, 4] for k, own in enumerate(ranks)]
    assert stop(as_csv([["Name", *"ELNabcdef"], *rows]))[1][0] == "--role values=B:D"


def test_a_last_column_that_alone_passes_the_scale():
    scores = np.random.default_rng(0).integers(0, 4, (20, 9))
    rows = [[f"u{k}", *own, 2 * (k % 3)] for k, own in enumerate(scores)]
    flags = stop(as_csv([["Name", *"abcdefghi", "Length"], *rows]), maximize=True)[1]
    assert flags[0] == "--role values=B:J"


def test_a_list_that_few_filled_in_is_not_taken_over_one_that_all_did():
    hours = ["one, two", "two, three", "three, one", "two, one"] * 2
    posts = ["bar, till", "till, bar", *[""] * 6]
    rows = [[f"u{k}", *own] for k, own in enumerate(zip(hours, posts, strict=True))]
    flags = stop(as_csv([["Name", "Milloin", "Free shop"], *rows]))[1]
    assert "--role choices=B" in flags


def test_lists_from_best_to_worst():
    table = "Name,Favourite,Good\nAna,Art;Judo,Golf\nBo,Golf,Judo;Art\nCy,Judo;Golf,Art\n"
    limits = "Club,Max\nArt,1\nJudo,1\nGolf,1\n"
    for found in costs(table, limits=limits), costs(table):
        assert [found["Ana", club] for club in ("Art", "Judo", "Golf")] == [1, 1, 2]
    flags = stop(table.replace("Favourite,Good", "Alpha,Beta"), limits)[1]
    assert flags[0] == "--role choices=B:C --list-separator ';'"


def test_limits_beside_the_choices_in_one_sheet():
    table = 'Firma,Paikat,Oppilas,Toiveet\nArt,2,Ana,"Art,Judo"\nJudo,1,Bo,"Judo,Art"\n,,Cy,Art\n'
    roles = {"roles": (("name", "C"), ("choices", "D")), "limits_roles": (("name", "A"),)}
    assert {row for row, _ in costs(table, limits=table, **roles)} == {"Ana", "Bo", "Cy"}


def test_many_rows_of_numbers_without_titles_may_be_choices():
    rows = [[f"u{k}", *own] for k, own in enumerate(PICKS[:20])]
    rows[3][2], rows[8][3] = rows[3][1], rows[8][1]
    assert "--role choices=B:D" in read(as_csv(rows)).warnings[0]


def test_a_rare_zero_among_measurements():
    minutes = np.random.default_rng(0).uniform(500, 900, (30, 4)).round(1)
    minutes[[7, 9], 2] = 0
    rows = [["Team", *"abcd"], *([f"u{k}", *own] for k, own in enumerate(minutes))]
    assert not read(as_csv(rows)).warnings


def test_lists_of_days_may_have_no_order():
    lists = 'Ana,"Monday,Friday"\nBo,"Friday,Sunday"\nCy,"Sunday,Monday"\nDi,"Monday,Sunday"\n'
    assert "--format ticks" in read(lists).warnings[0]
    assert not read("Name,Preferences\n" + lists).warnings


def test_a_stated_time_says_that_names_answer_again():
    table = "Sent,Name,Choice 1\n2026-01-02,Ana,Art\n2026-01-01,Ana,Judo\n2026-01-01,Bo,Judo\n"
    roles = (("time", "A"), ("choices", "C"))
    assert costs(table, roles=roles) == {("Ana", "Art"): 1, ("Bo", "Judo"): 1}


def test_one_list_that_runs_on_through_several_kinds_of_option():
    rows = [["Load", "Tutor name", "Preferences", "", "", ""]]
    for k in range(8):
        own = [f"{kind}{(k + at) % 2}" for kind in ("core", "lab") for at in (0, 1)]
        rows.append([f"x{k % 2}", k, *own])
    found = costs(as_csv(rows))
    assert (len(found), found["3", "lab0"]) == (32, 4)


def test_limits_across_beside_other_rows():
    limits = "Shift,Mon,Tue\nRequired number of people,2,1\nLength,4,8\n"
    problem = read("Name,Mon,Tue\nAna,yes,yes\nBo,yes,no\n", limits)
    assert problem.limits["col_min"] == problem.limits["col_max"] == {"Mon": 2, "Tue": 1}
    assert any('left out row 3: "Length"' in note for note in problem.notes)


def test_the_one_sheet_that_is_titled_as_limits():
    book = as_xlsx(
        {"Lists": [["Area", "Kind"], ["a", "b"]], "Clubs": [["Club", "Max"], ["Art", 2]]}
    )
    assert read("Name,Choice 1\nAna,Art\n", book).limits["col_max"] == {"Art": 2}


def test_an_option_in_two_columns():
    slots = [(day, half) for day in ("Mon", "Tue") for half in ("early", "late")]
    lines = [[name, *slot] for name in ("Ana", "Bo") for slot in slots]
    ticks = [[*line, "No" if k == 1 else "Yes"] for k, line in enumerate(lines)]
    found = costs(as_csv([["Staff_ID", "Date", "Time", "Available"], *ticks]))
    assert len(found) == 7
    assert ("Ana", "Mon late") not in found
    assert ("Bo", "Mon late") in found
    needs = as_csv([["day", "slot", "needed"], *([*slot, 1] for slot in slots)])
    assert len(read(as_csv([["name", "day", "slot"], *lines]), needs).limits["col_min"]) == 4


def test_a_poll_with_a_row_for_from_and_one_for_to():
    days = [f"Mon, Jul {day}, 2021 {{}}:00 AM" for day in (5, 12)]
    rows = [["from", *(day.format(9) for day in days)], ["to", *(day.format(11) for day in days)]]
    problem = read(as_csv([*rows, ["Ana", "✔", "❌"], ["Bo", "❔", ""], ["Cy", "", "✔"]]))
    assert sorted(costs_of(problem).values()) == [0, 0, 1]


def test_lists_of_three_digits_are_no_thousands():
    lists = ["511,542,523", "542,511", "523,511,542", "511,523,542"]
    found = costs(as_csv([["Name", "Courses"], *zip("ABCD", lists, strict=True)]))
    assert (found["B", "511"], len(found)) == (2, 11)
    prices = ["1,511,542", "2,542,000", "1,250,511", "3,000,000"]
    assert costs(as_csv([["Name", "Job"], *zip("ABCD", prices, strict=True)]))["D", "Job"] == 3e6


def test_a_remark_beside_a_grid_of_words_under_codes_and_questions():
    codes, words = [f"Q3_{k}" for k in range(1, 5)], ["Eager", "Indifferent"]
    rows = [
        ["Name", *codes, "Q4"],
        ["Name", *(f"Bid on paper {k}" for k in ("Trees", "Rank tests", "Nets", "Bias")), "How?"],
    ]
    for k in range(6):
        rows.append([f"u{k}", *(words[k * at % 3 % 2] for at in range(4)), f"By {k}, then {-k}"])
    message, _ = stop(as_csv(rows))
    assert "row 3" in message
    assert '"Eager" (20) and "Indifferent" (4)' in message


def test_a_first_row_and_column_of_counts():
    table = "Slot,Counts,Ana,Bo\nCounts,,1,2\nMon,1,3,1\nTue,2,2,4\n"
    assert stop(table)[1][0] == "--role needed=B --role needed=2"


def test_a_day_and_what_was_ranked_for_it_are_not_one_option():
    lines = [
        [name, day, club, rank]
        for name in ("Ana", "Bo", "Cy")
        for day in ("Mon", "Tue")
        for rank, club in enumerate(("Art", "Judo"), 1)
    ]
    assert "it could be pairs" in stop(as_csv([["Name", "Day", "Workshop", "Rank"], *lines]))[0]


def test_a_list_that_runs_on_in_parts_which_share_no_name():
    rows = [
        [f"u{k}", k % 2, *(f"{part}x{(k + at) % 4}" for part in "AB" for at in range(4))]
        for k in range(8)
    ]
    found = costs(as_csv([["Name", "Load", "Preferences", *[""] * 7], *rows]), no_limits=True)
    assert (found["u1", "Ax1"], found["u1", "Bx0"], len(found)) == (1, 8, 64)


def test_a_question_that_few_were_asked_beside_the_lists():
    hours = ["9h, 10h", "10h, 11h", "9h, 11h", "11h", "9h, 10h, 11h", "10h", "9h", "9h, 11h"]
    jobs = ["Bar, Till", "Till, Door", "Bar, Door", *[""] * 5]
    rows = [[f"u{k}", *own] for k, own in enumerate(zip(hours, jobs, strict=True))]
    found = costs(as_csv([["Name", "Available", "If you are free to lead, what?"], *rows]))
    assert {option for _, option in found} == {"9h", "10h", "11h"}


def test_the_limits_stand_beside_the_lists_in_one_file():
    firms = [["Acme", 3], ["Bolt", 2], ["Core", 2], *[["", ""]] * 3]
    lists = ["Acme,Bolt", "Bolt,Core", "Core,Acme"] * 2
    rows = [[*firms[k], f"u{k}", lists[k], 2.5 + k / 7] for k in range(6)]
    table = as_csv([["Firma", "Kontenjan", "Name", "Tercih", "GNO"], *rows])
    problem = read(table, limits=table)
    assert costs_of(problem)["u1", "Core"] == 2
    assert problem.limits["col_max"] == {"Acme": 3, "Bolt": 2, "Core": 2}


def test_a_mark_beside_rankings_is_neither_an_option_nor_a_limit():
    ranks = np.random.default_rng(0).random((8, 4)).argsort() + 1
    rows = [[f"u{k}", 61.5 + k, *own] for k, own in enumerate(ranks)]
    problem = read(as_csv([["Name", "Percent", "Art", "Judo", "Golf", "Choir"], *rows]))
    assert (sum(costs_of(problem).values()), list(problem.warnings)) == (80, [])


def test_rankings_down_the_columns_are_no_ratings():
    ranks = np.random.default_rng(0).random((6, 5)).argsort(axis=0) + 1
    rows = [[f"Topic {k}", *own] for k, own in enumerate(ranks)]
    assert not read(as_csv([["", "Ana", "Bo", "Cy", "Di", "Ed"], *rows])).warnings


def test_lines_of_an_id_with_the_details_of_its_owner():
    rows = [
        [f"S{k}", "FM"[k % 2], ["Law", "Art", "Music"][k % 3], ["Art", "Law"][k % 2], f"C{c}"]
        for k, own in enumerate(PICKS)
        for c in own
    ]
    found = costs(as_csv([["Student ID", "Sex", "Major 1", "Major 2", "Section"], *rows]))
    assert found.keys() == {(f"S{name[1:]}", f"C{c}") for name, c in RANKS}


def test_lists_of_numbers_among_other_numbers():
    days = ["7,11,19,27", "5,7,12", "11,12,19,27", "19,27,28", "12,19,28"]
    rows = [[f"u{k}", own, 2 + k % 2, k % 2] for k, own in enumerate(days)]
    assert stop(as_csv([["Who", "Napok", "Hany", "Este"], *rows]))[1][0] == "--format choices"


def test_a_row_of_records_above_times_with_zeros_for_none():
    times = (np.random.default_rng(0).random((12, 5)) * 20 + 50).round(2)
    times[3, 1:3] = 0
    rows = [["record", *[40.5] * 5], *([f"u{k}", *own] for k, own in enumerate(times))]
    warnings = read(as_csv([["Name", "Free", "Fly", "Back", "Breast", "Medley"], *rows])).warnings
    assert [text.split("pass ")[1] for text in warnings] == ["--role data=3:14", "--word 0=no"]


def test_untitled_numbers_of_options_after_a_count():
    picks = np.random.default_rng(0).random((18, 9)).argsort()[:, :5]
    picks[::3, 4] = picks[::3, 0]
    rows = [[f"Tutor {chr(65 + k)}", 1 + k % 2, *own] for k, own in enumerate(picks)]
    assert read(as_csv(rows)).warnings[0].endswith("--role choices=C:G")


def test_short_lists_of_numbers_that_are_filled_up_with_zeros():
    rows = [[f"u{k}", *own[: 1 + k % 3], 0, 0, 0][:5] for k, own in enumerate(PICKS)]
    found = costs(as_csv([["Name", "c1", "c2", "c3", "c4"], *rows]), limits=PLACES)
    assert found == {pair: at for pair, at in RANKS.items() if at <= 1 + int(pair[0][1:]) % 3}


def test_choices_of_friends_beside_those_of_clubs():
    rows = [[f"u{k}", *own, f"u{(k + 1) % 60}", f"u{(k + 5) % 60}"] for k, own in enumerate(PICKS)]
    titles = [
        f"{what} {k}"
        for what, most in (("Choice", 4), ("Friend choice", 3))
        for k in range(1, most)
    ]
    assert costs(as_csv([["Name", *titles], *rows])) == RANKS


@pytest.mark.parametrize("answer", ["Any", "Mon-Wed", "Mon and Tue"])
def test_an_answer_that_stands_for_several_options(answer):
    rows = [["Ana", "Mon, Tue"], ["Bo", "Tue, Wed"], ["Cy", "Mon, Wed"], ["Di", answer]]
    table = as_csv([["Name", "Available"], *rows])
    assert f'"{answer.lower()}" was read as an option' in read(table).warnings[0]
    assert not read(table, roles=(("choices", "B"),)).warnings


def test_numbers_of_options_beside_an_average():
    rows = [[f"u{k}", 2.5 + k / 64, *own] for k, own in enumerate(PICKS)]
    assert costs(as_csv([["Ad", "Ortalama", "Tercih 1", "Tercih 2", "Tercih 3"], *rows])) == RANKS
    problem = read(as_csv([["Ad", "Ortalama", "Istek 1", "Istek 2", "Istek 3"], *rows[:15]]))
    assert problem.warnings[0].endswith("--role choices=C:E")


def test_days_of_the_month_over_their_weekdays():
    rows = [["", *range(1, 8)], ["", *"MTWTFSS"], ["Ana", *"○×○○××○"], ["Bo", *"×○○×○○×"]]
    assert ("Bo", "2 T") in costs(as_csv(rows))
