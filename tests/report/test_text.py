"""Plain text and JSON."""

import io
import json
from dataclasses import replace

import numpy as np
import pytest

from allotter.report import Aim, Group, print_result, write_json
from allotter.report._left_out import cols_left_out, rows_left_out
from allotter.report._words import number, ordinal, percent
from tests.report.views import AWKWARD_NAMES, BAND, allocation, diagonal, solution, written

NO = np.inf


def text(result):
    print_result(result, stream := io.StringIO())
    return stream.getvalue()


def test_an_allocation_of_choices():
    values = [[1, 2, NO], [1, 2, NO], [1, NO, NO], [NO, NO, NO]]
    assert text(allocation(values, [(0, 0), (1, 1)], layout="choices")) == (
        "Person  Post  Cost\n"
        "R0      C0       1\n"
        "R1      C1       2\n"
        "\n"
        "Total: 3 (optimal)\n"
        "Pairs: 2\n"
        "Choices: 1 got their first, 1 their second\n"
        "Left out: R3 (no choice was made)\n"
        "Left out: R2 (every choice is full)\n"
        "Not taken: C2\n"
    )


def test_a_cover_without_proof():
    assert text(replace(BAND, optimal=False, lower_bound=15)) == (
        "Applicant  Salary  Covers\n"
        "Ana            10  bass, drums\n"
        "Bo             10  drums, voice\n"
        "\n"
        "Total: 20 (the best found, without proof)\n"
        "Lower bound: 15 (gap 25.00%)\n"
        "Chosen: 2 of 3\n"
    )


def test_an_alternative_shows_its_changes():
    values = [[1], [5]]
    result = allocation(values, [(0, 0)], alternatives=[solution(values, [(1, 0)])])
    assert text(result).endswith(
        "Solution 2: total 5, with these changes\n"
        "Person  Gets       Instead of\n"
        "R0      (nothing)  C0\n"
        "R1      C0         (nothing)\n"
    )


def test_control_characters_are_shown_and_wide_ones_are_aligned():
    assert text(diagonal(["李明", "a\x1b\x9b", "b\nc", "\u202ed"])).splitlines()[1:5] == [
        "李明       李明          0",
        "a\\x1b\\x9b  a\\x1b\\x9b     1",
        "b c        b c           2",
        "\\u202ed    \\u202ed       3",
    ]


def test_one_long_name_does_not_pad_the_others():
    assert len(text(diagonal(["x" * 5000, *map(str, range(1000))]))) < 50_000


def test_a_pipe_and_json_get_every_pair():
    names = [*AWKWARD_NAMES, "a\x1b\nb", *(f"P{at}" for at in range(25_000))]
    result = diagonal(names)
    assert text(result).count("\n") == len(names) + 5
    assert [pair["row"] for pair in json.loads(written(write_json, result))["pairs"]] == names


def test_json_takes_numpy_labels_and_no_pairs():
    assert json.loads(written(write_json, diagonal(np.array([7]))))["pairs"][0]["row"] == 7
    empty = json.loads(written(write_json, allocation([[NO]], [])))
    assert (empty["pairs"], empty["unassigned_rows"]) == ([], ["R0"])


def test_a_full_group_explains_both_sides():
    result = allocation([[1, 2], [3, 4]], [(0, 0)], groups=[Group("G", 1, [0, 1])])
    assert rows_left_out(result) == {"every allowed place is taken": [1]}
    assert cols_left_out(result) == {"its group is full": [1]}


def test_a_cost_limit_explains_and_a_mask_forbids():
    values = np.ma.masked_equal([[1, 9], [9, 9], [0, 0]], 0)
    assert rows_left_out(allocation(values, [(0, 0)], goal=Aim(cost_limit=5))) == {
        "no pair is allowed": [2],
        "no free pair is better than the limit of 5": [1],
    }


@pytest.mark.parametrize(
    ("value", "shown"),
    [(0.1 + 0.2, "0.3"), (-0.0, "0"), (12.0, "12"), (3e-12, "3e-12"), (2**62, str(2**62))],
)
def test_numbers(value, shown):
    assert number(value) == shown


def test_ranks_and_shares():
    assert [ordinal(rank) for rank in (3, 11, 21, 112)] == ["third", "11th", "21st", "112th"]
    assert [percent(share) for share in (0, 0.001, 0.999, 1)] == ["0%", "<1%", ">99%", "100%"]
