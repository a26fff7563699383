"""The samples and the public bids, from the file to the total."""

import pytest

import allotter
from tests.formats.tables.files import WORKBOOKS, as_csv, read, read_cover, sample_rows, typed

KINDS = ["csv", *WORKBOOKS]


def saved(name, kind):
    rows = sample_rows(name)
    return as_csv(rows) if kind == "csv" else WORKBOOKS[kind]({"Sheet1": typed(rows)})


def solve(problem, **options):
    everyone = {"row_min": 1} if problem.everyone_placed else {}
    return allotter.assign(problem.costs, **everyone, **problem.limits, **options)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("name", "layout", "options", "total", "pairs"),
    [
        ("grid.csv", "grid", {}, 41.25, 4),
        ("grid-with-limits.csv", "grid", {}, 341, 5),
        ("availability.csv", "ticks", {}, 2, 7),
        ("pairs.csv", "pairs", {"maximize": True}, 20, 3),
        ("choices.csv", "choices", {"col_max": 2}, 10, 7),
        ("choices-in-one-cell.csv", "choices", {}, 6, 4),
    ],
)
def test_assign(name, layout, options, total, pairs, kind):
    problem = read(saved(name, kind), maximize="maximize" in options)
    result = solve(problem, **options)
    assert (problem.format, result.total, len(result.pairs)) == (layout, total, pairs)
    assert type(result.total) is type(total)
    assert problem.notes == ()


@pytest.mark.parametrize("kind", KINDS)
def test_choices_with_a_file_of_limits(kind):
    problem = read(saved("choices.csv", kind), limits=saved("choices-limits.csv", kind))
    assert solve(problem).total == 11
    assert problem.summary.startswith("choices: 7 people, 4 workshops; limits: Min, Capacity")
    assert problem.notes == ('"Capacity" is blank for Choir: that means no limit',)


@pytest.mark.parametrize("kind", WORKBOOKS)
@pytest.mark.parametrize("title", ["limits", "Capacities"])
def test_choices_with_a_sheet_of_limits(kind, title):
    sheets = {title: typed(sample_rows("choices-limits.csv")), "Form": sample_rows("choices.csv")}
    assert solve(read(WORKBOOKS[kind](sheets))).total == 11


@pytest.mark.parametrize("kind", KINDS)
def test_choices_without_enough_places(kind):
    with pytest.raises(allotter.InfeasibleError):
        solve(read(saved("choices.csv", kind)))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", ["skills-grid.csv", "skills-in-one-cell.csv"])
def test_cover(name, kind):
    problem = read_cover(saved(name, kind))
    result = allotter.cover(problem.sets, problem.costs)
    assert (result.total, result.chosen) == (1300, ["B", "D", "E"])


@pytest.mark.parametrize(("year", "plain", "limited"), [(4, 48, 50), (7, 75, 111)])
def test_project_bids(data, year, plain, limited):
    bids = (data / "projects" / f"glasgow-{year}.csv").read_bytes()
    limits = (data / "projects" / f"glasgow-{year}-limits.csv").read_bytes()
    assert solve(read(bids)).total == plain
    assert solve(read(bids, limits=limits)).total == limited
