"""Known hard cases, the limits' forms, the errors, and the result."""

import dataclasses
import pickle
from math import inf, nan

import numpy as np
import pandas as pd
import pytest

from allotter import InfeasibleError, assign, verify
from tests.assignment.mixes import random_mix

JOBS = {
    "Ana": {"Desk": 3, "Phone": 1},
    "Bo": {"Desk": 2, "Phone": 4},
    "Cy": {"Phone": 2, "Desk": 6},
    "Di": {"Van": 5, "Post": 1, "Yard": 3},
}
BIG = 2**53
REVIEWS = {"row_max": 2, "col_min": 2, "col_max": inf, "row_min": 0, "fill": False}


@pytest.mark.parametrize(
    ("costs", "options", "pairs", "total"),
    [
        ([[1, 2, 1e12], [2, 5, 1e12], [4, 9, 1e12]], {}, [1, 0, 2], 1e12 + 4),
        ([[5, 1e20], [1, 1e20]], {}, [1, 0], 1e20),
        ([[1, 2, 1e20], [2, 5, 1e20], [1e20, 1e20, 3]], {}, [1, 0, 2], 7),
        ([[3e-12, 1e-12], [1e-12, 3e-12]], {}, [1, 0], 2e-12),
        (np.array([[BIG + 1, BIG], [BIG, BIG + 1]]), {}, [1, 0], 2**54),
        ([[9, 0, inf], [inf, 9, 0], [inf, inf, 9]], {}, [0, 1, 2], 27),
        ([[5, inf], [inf, 4], [1, 2]], {}, [(1, 1), (2, 0)], 5),
        ([[4, inf, inf], [2, inf, inf], [inf, 3, 6]], {"partial": True}, [(1, 0), (2, 1)], 5),
        *((np.zeros(shape), {}, [], 0) for shape in ((0, 0), (0, 3), (3, 0))),
        (np.zeros((0, 3), int), {"col_max": 2, "objective": "bottleneck"}, [], 0),
        ({}, {}, [], 0),
        ([[1, 6], [6, 20]], {"cost_limit": 5}, [0], 1),
        ([[1, 4], [4, 9]], {"cost_limit": 5}, [0], 1),
        (
            [[1, 2, 3, 4], [5, 7, 9, 11]],
            {"row_min": 1, "row_max": 3},
            [(0, 1), (0, 2), (0, 3), (1, 0)],
            14,
        ),
        ([[10, 1], [1, -inf]], {"maximize": True, "partial": True}, [1, 0], 2),
        ([[10, 1], [1, -inf]], {"maximize": True, "partial": True, "fill": False}, [0], 10),
        ([[1, 2], [3, 1], [5, 5]], REVIEWS, [(0, 0), (0, 1), (1, 0), (1, 1)], 7),
        ([[1, 6], [6, 9]], {"objective": "bottleneck"}, [1, 0], 12),
    ],
)
def test_hard_cases(costs, options, pairs, total, route):
    result = assign(costs, **options)
    assert result.pairs == [
        each if type(each) is tuple else (i, each) for i, each in enumerate(pairs)
    ]
    assert result.total == total
    verify(costs, result, **options)


def test_limits_name_members_by_label():
    options = {
        "col_max": pd.Series({"Phone": 2}),
        "row_max": {"Di": inf},
        "row_min": {"Ana": 1, "Bo": 1, "Cy": 1, "Di": 0},
        "col_min": 0,
        "col_group": {"Van": "outdoors", "Yard": "outdoors", "Desk": None},
        "group_max": {"outdoors": 1},
        "forced": [("Di", "Van")],
    }
    result = assign(JOBS, **options)
    assert result.pairs == [
        ("Ana", "Phone"),
        ("Bo", "Desk"),
        ("Cy", "Phone"),
        ("Di", "Van"),
        ("Di", "Post"),
    ]
    assert (result.unassigned_rows, result.unassigned_cols) == ([], ["Yard"])
    verify(JOBS, result, **options)


def test_integer_labels_are_not_positions():
    frame = pd.DataFrame([[1, 2], [1, 9]], index=[1, 0], columns=[1, 0])
    assert assign(frame, forced=[(0, 0)]).total == 10
    assert assign(frame, col_max=pd.Series({1: 2, 0: 0})).pairs == [(1, 1), (0, 1)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"row_min": 2}, "row_min is above row_max for row 'Ana': at least 2, but at most 1"),
        ({"col_max": [1, 2]}, "col_max has 2 entries for 5 columns"),
        ({"col_max": {"Dsk": 2}}, "col_max names the unknown column 'Dsk'"),
        ({"row_max": {0: 2}}, "row_max names the unknown row 0"),
        ({"col_max": -1}, "col_max must be a whole number"),
        ({"col_max": {"Van": 1.5}}, "col_max for column 'Van' must be a whole number"),
        ({"col_max": pd.Series({"Van": pd.NA}, dtype="Int64")}, "for column 'Van' must be"),
        ({"col_min": inf, "col_max": inf}, "col_min must be a whole number"),
        ({"row_max": nan}, "row_max must be a whole number"),
        ({"row_max": "2"}, "row_max must be a whole number"),
        ({"group_max": 2}, "group_max needs col_group"),
        ({"col_group": {"Van": "a"}, "group_max": {"b": 1}}, "unknown group 'b'"),
        ({"forced": ("Ana", "Desk")}, "'Ana' is not one"),
        ({"forced": [("Ana", "Moon")]}, "forced names the unknown column 'Moon'"),
        ({"objective": "max"}, "objective must be"),
        ({"objective": "bottleneck", "cost_limit": 3}, "cost_limit cannot be used"),
        ({"cost_limit": nan}, "cost_limit is NaN"),
        ({"threads": 0}, "threads must be"),
    ],
)
def test_bad_options_say_which(options, message):
    with pytest.raises(ValueError, match=message) as caught:
        assign(JOBS, **options)
    assert not isinstance(caught.value, InfeasibleError)


@pytest.mark.parametrize(
    ("options", "message", "rows", "cols"),
    [
        (
            {},
            "Ana, Bo and Cy can only take Desk or Phone: 2 places for 3",
            "Ana Bo Cy",
            "Desk Phone",
        ),
        (
            {"partial": True, "col_min": {"Van": 1, "Post": 1}},
            "Van and Post can only go to Di: 1 place for 2",
            "Di",
            "Van Post",
        ),
        (
            {"col_max": 3, "col_group": {"Desk": "in", "Phone": "in"}, "group_max": 2},
            "Ana, Bo and Cy can only take Desk or Phone, within the limit of group in: "
            "2 places for 3",
            "Ana Bo Cy",
            "Desk Phone",
        ),
        (
            {"partial": True, "col_min": {"Desk": 1}, "col_group": {"Desk": "in"}, "group_max": 0},
            "Desk cannot be filled within the maximum of group in: 0 places for 1",
            "Ana Bo Cy",
            "Desk",
        ),
        (
            {"forced": [("Ana", "Van")]},
            "the pair at row 'Ana', column 'Van' is forced, but it is not allowed",
            "Ana",
            "Van",
        ),
        (
            {"forced": [("Ana", "Desk"), ("Bo", "Desk")]},
            "Desk has 2 forced pairs, but a maximum of 1",
            "Ana Bo",
            "Desk",
        ),
    ],
)
def test_infeasible_limits_are_explained(options, message, rows, cols):
    with pytest.raises(InfeasibleError) as caught:
        assign(JOBS, **options)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (str(error), error.rows, error.cols) == (message, rows.split(), cols.split())


def test_the_explanation_is_small_where_it_can_be():
    costs = np.ones((400, 400))
    costs[:300, 200:] = costs[398:, :399] = inf
    with pytest.raises(
        InfeasibleError, match=r"^rows 398 and 399 can only take column 399: 1 place for 2$"
    ):
        assign(costs)
    with pytest.raises(
        InfeasibleError, match=r"and 194 others can only take .* or 193 others: 200 places"
    ):
        assign(costs[:398])


def test_the_members_of_an_explanation_cannot_be_served():
    explained = 0
    for seed in range(500):
        mix = random_mix(seed, 7)
        for option in ("forced", "col_group", "group_max"):
            mix.options.pop(option, None)
        try:
            assign(mix.form(seed), **mix.options)
        except InfeasibleError as error:
            _, low, high = mix.bounds()
            allowed, needy, offered = mix.allowed, error.rows, error.cols
            low, high = np.split(low, [len(allowed)]), np.split(high, [len(allowed)])[::-1]
            if "go to" in str(error):
                allowed, needy, offered, low, high = (
                    allowed.T,
                    offered,
                    needy,
                    low[::-1],
                    high[::-1],
                )
            takers = allowed[needy].sum(axis=0)
            assert np.flatnonzero(takers).tolist() == offered
            places, needed = np.minimum(takers, high[0]).sum(), low[0][needy].sum()
            assert places < needed
            assert str(error).endswith(f" for {needed:.0f}") and f": {places:.0f} place" in str(
                error
            )
            explained += 1
    assert explained > 50


def test_the_result():
    result = assign(JOBS, partial=True)
    assert (
        repr(result)
        == "Assignment(total=4, pairs=[('Ana', 'Phone'), ('Bo', 'Desk'), ('Di', 'Post')])"
    )
    assert (result.rows.dtype, result.cols.dtype, result.row_prices.dtype) == (
        np.int64,
        np.int64,
        float,
    )
    assert result.to_frame().to_dict("list") == {
        "row": ["Ana", "Bo", "Di"],
        "col": ["Phone", "Desk", "Post"],
        "cost": [1, 2, 1],
    }
    assert pickle.loads(pickle.dumps(result)) == result != assign(JOBS, partial=True, maximize=True)
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.total = 0
    assert repr(assign(np.eye(1000), maximize=True)).endswith("(5, 5), ... 994 more])")


@pytest.mark.parametrize("flip", [False, True])
def test_prices_are_the_dual_values(flip):
    costs = np.random.default_rng(0).integers(0, 100, (50, 8))
    result = assign(costs.T, row_max=7) if flip else assign(costs, col_max=7)
    people, places = (result.row_prices, result.col_prices)[:: -1 if flip else 1]
    assert places.max() == 0
    assert people.sum() + 7 * places.sum() == result.total
