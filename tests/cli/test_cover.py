import gzip
import json

import pytest

from tests.cli.running import CREW, allotter, solved, table

TRIANGLE = [["Name", "Cost", "Skills"], ["A", 1, "p, q"], ["B", 2, "q, r"], ["C", 4, "p, r"]]


@pytest.fixture
def triangle(tmp_path):
    return table(tmp_path / "triangle.csv", TRIANGLE)


def test_json_has_the_documented_keys():
    assert allotter("cover", CREW, "--json").out == (
        '{"status": "optimal", "total": 1550, "lower_bound": 1550, '
        '"chosen": ["Bj\\u00f6rn", "Chlo\\u00e9", "Dmitri"]}\n'
    )


def test_demand(triangle):
    assert solved("cover", triangle)["chosen"] == ["A", "B"]
    assert solved("cover", triangle, "--demand", 2)["total"] == 7


def test_too_few_candidates(triangle):
    outcome = allotter("cover", triangle, "--demand", 3, "--json")
    result = json.loads(outcome.out)
    assert (outcome.status, result["status"], result["rows"]) == (1, "infeasible", ["p", "q", "r"])
    assert "--partial" not in outcome.err


def test_a_total_past_the_largest_float_is_refused(tmp_path):
    path = table(tmp_path / "t.csv", "Name,Cost,Skills A,1e308,p B,1.5e308,q")
    outcome = allotter("cover", path, "--json")
    assert (outcome.status, outcome.out, "too large" in outcome.err) == (2, "", True)


def test_candidates_picks_the_side(tmp_path):
    path = table(tmp_path / "t.csv", "Name,Ant,Bee,Cat Pam,x,x,x Quin,,x, Rob,,x,")
    assert solved("cover", path, "--candidates", "rows")["chosen"] == ["Pam"]
    assert solved("cover", path, "--candidates", "cols")["chosen"] == ["Bee"]


def test_a_time_limit_gives_a_cover_with_its_bound(hard_cover):
    result = solved("cover", hard_cover, "--time-limit", 0.1, "--threads", 1)
    assert result["status"] == "feasible"
    assert result["lower_bound"] < result["total"] == len(result["chosen"])
    out = allotter("cover", hard_cover, "--time-limit", 0.1, "--threads", 1).out
    assert "Lower bound: " in out
    assert "optimal" not in out


@pytest.mark.parametrize("flags", ["--time-limit -1", "--demand x", "--candidates both"])
def test_bad_usage_is_named(flags):
    outcome = allotter("cover", CREW, *flags.split())
    assert outcome.status == 2
    assert flags.split()[0] in outcome.err


def test_the_layout_that_is_announced_can_be_asked_for():
    layout = allotter("cover", CREW).err.partition(":")[0]
    assert solved("cover", CREW, "--format", layout)["total"] == 1550


def test_a_budget(triangle, tmp_path):
    report, weights = tmp_path / "r.html", table(tmp_path / "w.csv", "Skill,Weight p,0.5 r,5")
    assert solved("cover", triangle, "--budget", 1) == {
        "status": "optimal",
        "total": 1,
        "covered": 2,
        "upper_bound": 2,
        "uncovered": ["r"],
        "chosen": ["A"],
    }
    result = solved("cover", triangle, "--budget", 2, "--limits", weights, "--report", report)
    assert (result["chosen"], result["covered"], result["uncovered"]) == (["B"], 6, ["p"])
    assert "+6, with 2 spent" in report.read_text(encoding="utf-8")
    assert "only with --budget" in allotter("cover", triangle, "--limits", weights).err
    assert "needed 2 times" in allotter("cover", triangle, "--budget", 2, "--demand", 2).err


@pytest.mark.parametrize(
    ("text", "outcome"),
    [
        ("c a path\np ds 5 3\n1 2\nc and\n2 3\n3 2\n", [2, 4, 5]),
        ("p hs 4 3\n1 2\n2 3\n4\n", [2, 4]),
        ("p hs 4 3\n1 2\n2 5\n4\n", "line 3: expected a vertex (from 1 to 4), found '5'"),
        ("p hs 4 3\n1 2\n", "line 1: 3 lines are announced, but the input holds 1"),
        ("p ds 4 1\n1 2 3\n", "line 2: expected an edge's two vertices, found 3 words"),
    ],
)
def test_the_pace_formats(tmp_path, text, outcome):
    (path := tmp_path / "a.gr.gz").write_bytes(gzip.compress(text.encode()))
    if isinstance(outcome, list):
        assert solved("cover", path)["chosen"] == outcome
    else:
        assert outcome in allotter("cover", path).err
    assert "`allotter cover`" in allotter("assign", path).err
