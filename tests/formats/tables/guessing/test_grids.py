"""What in a grid is neither a member nor a cost."""

import pytest

from tests.formats.tables.files import as_csv, costs, costs_of, read, stop

NAMES = ["Ana", "Bo", "Cy", "Di", "Ed", "Flo"]
JOBS = ["Desk", "Door", "Till", "Van"]
MINUTES = [[31, 47, 25, 60], [52, 38, 44, 29], [27, 55, 36, 41]]
MINUTES += [[48, 33, 59, 22], [35, 26, 43, 57], [58, 42, 24, 39]]
RANKS = [[1, 2, 3, 4], [2, 1, 4, 3], [4, 3, 1, 2], [3, 4, 2, 1], [1, 3, 2, 4], [2, 4, 1, 3]]
FREE = [[1, 0, 1, 0], [1, 1, 0, 0], [0, 1, 1, 1], [0, 0, 1, 0], [1, 0, 0, 1], [1, 1, 1, 0]]


def grid(cells, titles=JOBS):
    return [["Name", *titles], *([name, *row] for name, row in zip(NAMES, cells, strict=True))]


def pairs(cells, titles=JOBS):
    return {
        (name, title): cell
        for name, row in zip(NAMES, cells, strict=True)
        for title, cell in zip(titles, row, strict=True)
    }


def ticked(yes, no):
    return [[yes if is_free else no for is_free in row] for row in FREE]


def allowed(titles=JOBS):
    return {pair: 0 for pair, is_free in pairs(FREE, titles).items() if is_free}


def sums(cells):
    return [sum(column) for column in zip(*cells, strict=True)]


SAME_COSTS = {
    "sums below, with no name": [*grid(MINUTES), ["", *sums(MINUTES)]],
    "sums below, with an unknown name": [*grid(MINUTES), ["Yhteensä", *sums(MINUTES)]],
    "sums beside, with no title": grid([[*row, sum(row)] for row in MINUTES], [*JOBS, ""]),
    "the index of a frame": [[at - 1 if at else "", *row] for at, row in enumerate(grid(MINUTES))],
    "serial numbers": [[at or "Lfd", *row] for at, row in enumerate(grid(MINUTES))],
}


@pytest.mark.parametrize("form", SAME_COSTS)
def test_the_same_costs(form):
    problem = read(as_csv(SAME_COSTS[form]))
    assert (costs_of(problem), list(problem.warnings)) == (pairs(MINUTES), [])


SAME_TICKS = {
    "a poll's counts": [*grid(ticked("OK", "")), ["Count", *sums(FREE)]],
    "circles and crosses": grid(ticked("○", "×")),
    "check boxes that repeat their titles": grid(
        [[job * is_free for job, is_free in zip(JOBS, row, strict=True)] for row in FREE]
    ),
}


@pytest.mark.parametrize("form", SAME_TICKS)
def test_the_same_ticks(form):
    problem = read(as_csv(SAME_TICKS[form]))
    assert (costs_of(problem), list(problem.warnings)) == (allowed(), [])


def test_months_over_days_over_hours():
    header = [["", "May", "", "", "June"], ["", "Mon 4", "", "Tue 5", "Mon 4"]]
    header += [["", "am", "pm", "am", "am"]]
    slots = ["May Mon 4 am", "May Mon 4 pm", "May Tue 5 am", "June Mon 4 am"]
    assert costs(as_csv([["Our poll"], [], *header, *grid(ticked("OK", ""))[1:]])) == allowed(slots)


def test_a_column_that_breaks_the_rankings():
    cells = [[level, *row] for level, row in zip([2, 2, 1, 3, 1, 2], RANKS, strict=True)]
    text = as_csv(grid(cells, ["Level", *JOBS]))
    message, flags = stop(text)
    assert "column B (Level) does not fit" in message
    assert flags[0] == "--role values=C:F"
    assert costs(text, roles=(("values", "C:F"),)) == pairs(RANKS)


def test_a_row_that_breaks_the_rankings():
    text = as_csv([*grid(RANKS), ["Chairs", 2, 2, 1, 2]])
    assert stop(text)[1][0] == "--role max=8"
    problem = read(text, roles=(("max", "8"),))
    assert costs_of(problem) == pairs(RANKS)
    assert problem.limits == {"col_max": dict(zip(JOBS, [2, 2, 1, 2], strict=True))}


def test_rankings_are_no_ratings():
    assert not read(as_csv(grid(RANKS))).warnings


def test_a_stray_number_among_texts_is_not_the_cost():
    text = "Name,Town,Hobby,Shoe\nAna,Ely,Kites,38\nBo,Rye,Stamps,41\nCy,Wem,Bells,40\n"
    assert "it would take column D (Shoe) as all the costs" in stop(text)[0]


def test_words_may_stand_for_numbers_and_for_blanks():
    text = "Name,Desk,Door\nAna,0,\nBo,high,2\n"
    words = (("0", "no"), ("blank", "9"), ("High", "7.5"))
    assert costs(text, words=words) == {("Ana", "Door"): 9, ("Bo", "Desk"): 7.5, ("Bo", "Door"): 2}
