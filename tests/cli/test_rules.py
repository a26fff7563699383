"""Side rules, periods and the costs of ranks, from a table to each kind of output."""

import json
import shlex
from collections import Counter

import pytest
from python_calamine import CalamineWorkbook

from allotter import assign, read_table
from allotter.steps import _allocating
from tests.cli.running import EXAMPLES, allotter, pairs_of, solved, table

CLASS = """Name,Pals,Foes,Year,Bulk,Choice1,Choice2 Ana,a,,old,2,Art,Gym Bo,A,x,new,1,Gym,Art
Cy,,x,new,1,Gym,Art Di,,,old,1,Art,Gym"""
BLOCKS = "Name,Mon1,Mon2,Tue1,Tue2 Ana,Art,Gym,Art,Zoo Bo,Art,Zoo,Gym,Art"
BY_DAY = "Name,Day,Choice1,Choice2 Ana,Mon,Art,Gym Bo,Mon,Art,Zoo Ana,Tue,Art,Zoo Bo,Tue,Gym,Art"
PERIODS = {
    "blocks": (BLOCKS, "choices=B:C choices=D:E", [0, 1]),
    "choices by day": (BY_DAY, "period=Day", ["Mon", "Tue"]),
    "a grid by day": (
        "Name,Day,Art,Gym,Zoo Ana,Mon,1,2, Bo,Mon,1,,2 Ana,Tue,1,,2 Bo,Tue,2,1,",
        "period=B",
        ["Mon", "Tue"],
    ),
    "long form": (
        """Name,Day,Club,Cost Ana,Mon,Art,1 Ana,Mon,Gym,2 Bo,Mon,Art,1 Bo,Mon,Zoo,2 Ana,Tue,Art,1
        Ana,Tue,Zoo,2 Bo,Tue,Gym,1 Bo,Tue,Art,2""",
        "period=B",
        ["Mon", "Tue"],
    ),
}


def roles(text, flag="--role"):
    return [part for role in text.split() for part in (flag, role)]


def timetable(result):
    return {(pair["row"], pair["period"]): pair["col"] for pair in result["pairs"]}


@pytest.fixture
def pupils(tmp_path):
    return table(tmp_path / "class.csv", CLASS)


@pytest.mark.parametrize(
    ("flags", "total"),
    [
        ("", 4),
        ("--role together=Pals", 5),
        ("--role apart=Foes", 5),
        ("--role together=Pals --role apart=Foes", 5),
        ("--role together=Pals --role apart=Foes --role apart=Year", 6),
        ("--role kind=Year --quota NEW=1:", 5),
        ("--role kind=Year --quota old=:1 --quota new=1:1", 6),
        ("--open-min 3", 6),
        ("--rank-costs 0,2.5 --role together=Pals", 2.5),
    ],
)
def test_each_rule(pupils, flags, total):
    assert solved("assign", pupils, "--col-max", 4, *flags.split())["total"] == total


def test_sizes_count_against_the_places(pupils):
    assert (
        solved("assign", pupils, "--col-max", 2, "--role", "size=Bulk", "--partial")["total"] == 3
    )


def test_rules_in_the_table_of_limits(pupils, tmp_path):
    limits = table(tmp_path / "l.csv", "Club,Room,Runs,Hour Art,4,3,9am Gym,4,,9am")
    command = ["assign", pupils, "--limits", limits]
    assert solved(*command, *roles("open-min=Runs", "--limits-role"))["total"] == 5
    command += ["--row-max", 2, "--partial", *roles("max=B", "--limits-role")]
    assert len(solved(*command)["pairs"]) == 8
    assert len(solved(*command, *roles("clash=Hour", "--limits-role"))["pairs"]) == 4


def test_a_group_minimum_is_guessed(pupils, tmp_path):
    lines = [
        ["Club", "Max", "Supervisor", "Supervisor min"],
        ["Art", 4, "Ash", 3],
        ["Gym", 4, "", ""],
    ]
    assert solved("assign", pupils, "--limits", table(tmp_path / "l.csv", lines))["total"] == 5


def test_a_column_that_looks_like_a_rule_warns_until_it_is_stated():
    command = ["assign", EXAMPLES / "friends.csv", "--col-max", 6]
    together, apart = solved(*command)["warnings"]
    assert together.endswith("--role together=C") and apart.endswith("--role apart=D")
    assert "warnings" not in solved(*command, *roles("together=C apart=none"))


@pytest.mark.parametrize("layout", PERIODS)
def test_periods_with_choices_of_their_own(layout, tmp_path):
    text, stated, (first, second) = PERIODS[layout]
    path = table(tmp_path / "t.csv", text)
    command = ["assign", path, *roles(stated)]
    result = solved(*command)
    assert timetable(result) == {
        ("Ana", first): "Gym",
        ("Ana", second): "Art",
        ("Bo", first): "Art",
        ("Bo", second): "Gym",
    }
    assert solved(*command, "--col-max", 2)["total"] == 5
    assert solved(*command, "--col-max", 2, "--repeats")["total"] == 4
    flags = json.loads(allotter("inspect", *command[1:], "--json").out)["flags"]
    assert timetable(solved(*command, *flags)) == timetable(result)
    keys, places = zip(*(role.split("=") for role in stated.split()), strict=True)
    read = read_table(path, roles={keys[0]: list(places)})
    assert ("Ana", ("Gym", first)) in assign(read.costs, **read.options).pairs


@pytest.mark.parametrize("text", [BY_DAY, BLOCKS.replace("Mon", "Choice").replace("Tue", "Wish")])
def test_a_stop_suggests_periods(text, tmp_path):
    lines = allotter("assign", table(tmp_path / "t.csv", text)).err.splitlines()
    (at,) = (at for at, line in enumerate(lines) if "is a period" in line)
    assert solved(*shlex.split(lines[at + 1])[1:])["total"] == 5


def test_someone_with_no_row_in_a_period_is_left_out_of_it(tmp_path):
    path = table(tmp_path / "t.csv", f"{BY_DAY} Cy,Tue,Zoo,Gym")
    result = solved("assign", path, *roles("period=B"), "--unranked-cost", 9)
    assert [key for key in timetable(result) if key[0] == "Cy"] == [("Cy", "Tue")]


def test_a_project_week_in_every_output(tmp_path):
    book, page = tmp_path / "week.xlsx", tmp_path / "week.html"
    command = ["assign", EXAMPLES / "project-week.csv", "--periods", 3, "--col-max", 3]
    result = solved(*command, "-o", book, "--report", page)
    plan = timetable(result)
    assert len(plan) == len(set(pairs_of(result))) == 36
    assert max(Counter((col, period) for (_, period), col in plan.items()).values()) == 3
    sheets = CalamineWorkbook.from_path(book)
    titles, ana, *_ = sheets.get_sheet_by_name("Timetable").to_python()
    assert titles == ["Pupil", "Period 1", "Period 2", "Period 3"]
    assert ana == ["Ana", *(plan["Ana", period] for period in range(3))]
    assert sheets.get_sheet_by_name("By choice").to_python()[0][:2] == ["Choice", "Period"]
    assert "Kayak in Period 3" in page.read_text()


def test_closed_options_and_quotas_are_shown(pupils, tmp_path):
    book, page = tmp_path / "r.xlsx", tmp_path / "r.html"
    flags = "--col-max 4 --open-min 4 --role kind=Year --quota old=1:2"
    flags += " --role choices=F --unranked-cost 7"
    outcome = allotter("assign", pupils, *flags.split(), "-o", book, "--report", page)
    assert "2 got their first, 2 one that they did not choose" in outcome.out
    sheets = CalamineWorkbook.from_path(book)
    _, (closed,) = sheets.get_sheet_by_name("Closed").to_python()
    assert f"Closed: {closed}" in outcome.out
    assert ["old", closed, 0, 1, 2, "closed"] in sheets.get_sheet_by_name("Quotas").to_python()
    assert all(f'id="{part}"' in page.read_text() for part in ("closed", "quotas"))


def test_even_loads_and_a_lottery(tmp_path):
    path = table(tmp_path / "t.csv", "Paper,Ana,Bo " + " ".join(f"P{k},yes,yes" for k in range(6)))
    command = ["assign", path, "--col-max", 6, "--even", "cols"]
    draws = {tuple(pairs_of(solved(*command, "--lottery", seed))) for seed in range(6)}
    assert len(draws) > 1
    assert all(Counter(col for _, col in pairs)["Ana"] == 3 for pairs in draws)


def test_a_conflict_names_whom_to_move(pupils):
    outcome = allotter(
        "assign", pupils, "--col-max", 4, *roles("together=Foes apart=Year"), "--json"
    )
    assert outcome.status == 1
    assert "Together(Bo and Cy) and Apart(Bo and Cy) cannot both hold" in outcome.err
    assert json.loads(outcome.out)["rows"] == ["Bo", "Cy"]


def test_out_of_time_with_no_answer(pupils):
    outcome = allotter(
        "assign", pupils, "--col-max", 4, "--open-min", 3, "--time-limit", 0, "--json"
    )
    assert (outcome.status, json.loads(outcome.out)["status"]) == (3, "unknown")


def test_ctrl_c_gives_the_best_so_far(pupils, tmp_path, monkeypatch):
    def interrupted(costs, progress, **options):
        result = assign(costs, **options)
        vars(result).update(optimal=False, _bound=result.total - 1)
        progress(result)
        raise KeyboardInterrupt

    monkeypatch.setattr(_allocating, "assign", interrupted)
    page = tmp_path / "r.html"
    outcome = allotter(
        "assign", pupils, "--col-max", 4, "--open-min", 3, "--json", "--report", page
    )
    result = json.loads(outcome.out)
    assert (outcome.status, result["status"], result["bound"]) == (130, "feasible", 5)
    assert "Best found" in page.read_text()


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--quota old=1:", "give that column the role kind"),
        ("--role kind=Year --quota mid=1:", 'the kinds are "old" and "new"'),
        ("--quota old", "KIND=MIN:MAX"),
        ("--quota old=3:1", "minimum above its maximum"),
        ("--role size=Year", r'row 2, column D (Year): "old" is not a whole number'),
        ("--role clash=Year", "speaks of the options"),
        ("--rank-costs 1", "Ana has a choice of rank 2"),
        ("--rank-costs 1,x", "is not a number"),
        ("--periods 2 --row-max 2", "--periods cannot be used with limits for the rows"),
        ("--periods 2 --open-min 2", "--periods cannot be used with side rules"),
        ("--periods 2 --role choices=F --role choices=G", "choices of their own"),
        ("--periods 2 --repeats", "--repeats cannot be used with --periods"),
        ("--repeats", "only for periods"),
        ("--even cols --open-min 2", "--even cannot be used with side rules"),
        ("--k-best 2 --lottery 1", "--k-best cannot be used with --lottery"),
        ("--k-best 2 --role apart=Foes", "--k-best cannot be used with limits"),
    ],
)
def test_bad_use(pupils, flags, cause):
    outcome = allotter("assign", pupils, *flags.split())
    assert outcome.status == 2 and cause in outcome.err
