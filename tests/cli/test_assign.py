import json

import pytest

from tests.cli.running import CLASS, EXAMPLES, allotter, pairs_of, process, solved, table

SQUARE = "Name,Desk,Phone,Door Ana,1,4,6 Bo,2,7,3 Cy,5,2,9"
CROWDED = "Name,Choice1,Choice2 Ana,Art,Gym Bo,Art,Gym Cy,Art,"


@pytest.fixture
def square(tmp_path):
    return table(tmp_path / "square.csv", SQUARE)


@pytest.fixture
def crowded(tmp_path):
    return table(tmp_path / "crowded.csv", CROWDED)


def test_json_has_the_documented_keys(square):
    assert allotter("assign", square, "--json", "--minimize").out == (
        '{"status": "optimal", "total": 6, "pairs": [{"row": "Ana", "col": "Desk", "cost": 1}, '
        '{"row": "Bo", "col": "Door", "cost": 3}, {"row": "Cy", "col": "Phone", "cost": 2}], '
        '"unassigned_rows": [], "unassigned_cols": []}\n'
    )


def test_how_the_file_was_read_goes_to_standard_error(square):
    outcome = allotter("assign", square)
    assert outcome.err.startswith("grid: 3 ")
    assert "grid" not in outcome.out
    assert "Total: 6 (optimal)" in outcome.out


def test_standard_input_and_positions():
    result = json.loads(process("assign", "-", "--json", input=b"9,2\n3,8\n").stdout)
    assert pairs_of(result) == [(0, 1), (1, 0)]


@pytest.mark.parametrize(
    ("flags", "total"),
    [
        ("--maximize", 18),
        ("--col-max 3", 5),
        ("--col-max inf --row-max inf", 39),
        ("--row-max 2 --row-min 0", 6),
        ("--row-max 3 --col-max 3 --row-min 2 --no-fill", 17),
        ("--row-max 3 --col-max 3 --col-min 2 --partial --no-fill", 18),
        ("--partial --no-fill", 0),
        ("--cost-limit 2.5", 3),
        ("--ordered", 17),
        ("--threads 2 --objective sum", 6),
    ],
)
def test_each_flag_reaches_the_solver(square, flags, total):
    assert solved("assign", square, *flags.split())["total"] == total


def test_bottleneck_improves_the_worst_pair(tmp_path):
    path = table(tmp_path / "t.csv", "Name,Desk,Phone Ana,1,6 Bo,6,9")
    assert solved("assign", path)["total"] == 10
    out = allotter("assign", path, "--objective", "bottleneck").out
    assert "Total: 12 (optimal)" in out
    assert "Worst pair: 6" in out


def test_k_best_lists_the_further_results_in_order(square):
    result = solved("assign", square, "--k-best", 3)
    assert [result["total"], *(other["total"] for other in result["alternatives"])] == [6, 10, 12]
    assert pairs_of(result["alternatives"][0]) == [("Ana", "Door"), ("Bo", "Desk"), ("Cy", "Phone")]
    assert solved("assign", square, "--k-best", 1)["alternatives"] == []
    assert "the 6 that exist" in allotter("assign", square, "--k-best", 50).err


def test_k_best_leaves_out_nobody_who_made_choices(crowded):
    assert allotter("assign", crowded, "--k-best", 2).status == 1


@pytest.mark.parametrize("solver", ["--ordered", "--k-best 2"])
@pytest.mark.parametrize(
    "flag",
    [
        *(f"--{side}-{bound} 1" for side in ("row", "col") for bound in ("min", "max")),
        "--limits x.csv",
        "--partial",
        "--no-fill",
        "--cost-limit 0",
        "--objective bottleneck",
    ],
)
def test_one_to_one_solvers_refuse_limits(square, solver, flag):
    outcome = allotter("assign", square, *solver.split(), *flag.split())
    assert (outcome.status, outcome.out) == (2, "")
    assert f"{solver.split()[0]} cannot be used with {flag.split()[0]}" in outcome.err


def test_one_to_one_solvers_refuse_limits_in_the_file(tmp_path):
    path = table(tmp_path / "t.csv", "Name,Desk,Phone,capacity Ana,11,16,2 Bo,16,19,1")
    outcome = allotter("assign", path, "--ordered")
    assert outcome.status == 2
    assert "--ordered cannot be used with limits" in outcome.err


@pytest.mark.parametrize(
    ("flags", "complaint"),
    [
        ("--ordered --k-best 2", "--ordered cannot be used with --k-best"),
        ("--objective bottleneck --cost-limit 3", "cannot be used with --cost-limit"),
        ("--row-min 2", "row Ana has a minimum of 2 but a maximum of 1"),
        ("--row-min -1", "--row-min"),
        ("--col-max 1.5", "--col-max"),
        ("--k-best 0", "--k-best"),
        ("--threads 0", "--threads"),
        ("--cost-limit nan", "--cost-limit"),
        ("--decimal ;", "--decimal"),
        ("--objective best", "--objective"),
        ("--format nonsense", "nonsense"),
        ("--demand 2", "--demand"),
        ("--col-max 2 --col-max 3", "--col-max is given twice"),
        ("-o a.csv --output=b.csv", "--output is given twice"),
    ],
)
def test_bad_usage_is_named(square, flags, complaint):
    outcome = allotter("assign", square, *flags.split())
    assert (outcome.status, outcome.out) == (2, "")
    assert complaint in outcome.err


def test_a_flag_is_the_default_for_members_that_a_file_leaves_out(tmp_path):
    grid = table(tmp_path / "t.csv", "Name,Desk,Phone Ana,11,15 Bo,11,16 Cy,11,17 Di,11,18")
    limits = table(tmp_path / "limits.csv", "Post,Capacity Desk,1")
    outcome = allotter("assign", grid, "--limits", limits, "--col-max", 3, "--json")
    assert json.loads(outcome.out)["total"] == 11 + 15 + 16 + 17
    assert "changes nothing" not in outcome.err


def test_a_flag_that_the_file_overrides_for_all_gets_a_note():
    assert "note: --col-max 9 changes nothing" in allotter("assign", *CLASS, "--col-max", 9).err


def test_everyone_who_chose_needs_a_place(crowded):
    outcome = allotter("assign", crowded, "--json")
    result = json.loads(outcome.out)
    assert (outcome.status, list(result)) == (1, ["status", "message", "rows", "cols"])
    assert result["status"] == "infeasible"
    assert (result["rows"], result["cols"]) == (["Ana", "Bo", "Cy"], ["Art", "Gym"])
    assert "2 places for 3" in result["message"]
    assert result["message"] in outcome.err
    assert "Use --partial" in outcome.err


@pytest.mark.parametrize("flags", ["--partial", "--cost-limit 9", "--row-min 0"])
def test_some_may_be_left_out_on_request(crowded, flags):
    assert len(solved("assign", crowded, *flags.split())["unassigned_rows"]) == 1


def test_a_person_with_a_maximum_of_nought_needs_no_place(crowded, tmp_path):
    limits = table(tmp_path / "limits.csv", "Name,Maximum Bo,0")
    assert "Left out: Bo (the maximum is 0)" in allotter("assign", crowded, "--limits", limits).out


def test_the_whole_shortage_is_given_too():
    message = json.loads(allotter("assign", CLASS[0], "--col-max", 3, "--json").out)["message"]
    assert message.endswith("In all: 24 people, 18 places.")


def test_partial_is_not_suggested_where_it_would_not_help(crowded):
    outcome = allotter("assign", crowded, "--row-min", 1)
    assert (outcome.status, outcome.out) == (1, "")
    assert "Use --partial" not in outcome.err


def test_partial_is_suggested_where_the_minimums_can_be_met(crowded):
    assert "Use --partial" in allotter("assign", crowded, "--col-min", 1).err


def test_integers_past_a_float_stay_exact(tmp_path):
    path = table(tmp_path / "t.csv", f"Name,Desk,Phone Ana,{2**53 + 1},{2**53 + 3}")
    assert solved("assign", path)["total"] == 2**53 + 1
    assert f"Total: {2**53 + 1} " in allotter("assign", path).out


def test_the_example_class_needs_its_limits():
    assert len(solved("assign", *CLASS)["pairs"]) == 24
    assert allotter("assign", EXAMPLES / "class.csv").status == 1


@pytest.mark.parametrize(("year", "plain", "limited"), [(4, 48, 50), (7, 75, 111)])
def test_project_bids(data, year, plain, limited):
    bids, limits = (data / "projects" / f"glasgow-{year}{end}.csv" for end in ("", "-limits"))
    assert solved("assign", bids)["total"] == plain
    assert solved("assign", bids, "--limits", limits)["total"] == limited
