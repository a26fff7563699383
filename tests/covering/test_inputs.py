import dataclasses
import math
import pickle
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from allotter import InfeasibleError, cover
from allotter.covering._inputs import Incidence

MATRIX = np.array([[1, 0, 1, 0], [1, 0, 1, 0], [0, 1, 1, 1], [0, 0, 0, 1]])
COSTS = [4, 2, 7, 3]
NAMED = {"Ana": ["x", "y"], "Bo": ["z"], "Cy": ["x", "y", "z"], "Di": ["z", "w"]}
FRAME = pd.DataFrame(MATRIX, list("xyzw"), list(NAMED))


@pytest.mark.parametrize(
    "sets",
    [
        MATRIX,
        MATRIX.astype(bool),
        MATRIX.astype(object),
        np.asfortranarray(MATRIX, np.float32),
        np.ma.masked_array(np.ones((4, 4)), MATRIX == 0),
        *(
            sparse.coo_array(MATRIX).asformat(f)
            for f in ["csr", "csc", "coo", "lil", "dok", "bsr", "dia"]
        ),
        sparse.csr_matrix(MATRIX),
        Incidence((4, 4), *np.nonzero(MATRIX)),
        [[0, 1, 1], [2], range(3), np.array([2, 3])],
    ],
    ids=lambda sets: type(sets).__name__,
)
def test_sets_by_position(sets):
    result = cover(sets, COSTS)
    assert (result.chosen, result.total) == ([0, 3], 7)


@pytest.mark.parametrize(
    "sets", [NAMED, pd.Series(NAMED), FRAME, FRAME.astype("boolean"), FRAME.astype("Int64")]
)
@pytest.mark.parametrize(
    "costs", [COSTS, dict(zip(NAMED, COSTS, strict=True)), pd.Series(COSTS, list(NAMED))[::-1]]
)
def test_sets_by_name(sets, costs):
    assert cover(sets, costs).chosen == ["Ana", "Di"]
    assert cover(sets, costs, elements={"z"}).chosen == ["Bo"]
    assert cover(sets, costs, demand={"z": 2, "w": 0}).chosen == ["Ana", "Bo", "Di"]
    assert cover(sets, costs, elements=["z", "x"], demand=[0, 2]).chosen == ["Ana", "Cy"]
    assert cover(sets, costs, forced=["Cy"]).indices.tolist() == [2, 3]


def test_labels_that_are_numbers_are_not_positions():
    result = cover({1: {"a"}, 0: {"a"}}, {0: 1, 1: 5}, forced=[1])
    assert (result.chosen, result.indices.tolist(), result.total) == ([1], [0], 5)


@pytest.mark.parametrize("sets", [[], {}, [set()], [[], []], np.zeros((0, 3)), np.zeros((0, 0))])
def test_nothing_to_cover(sets):
    result = cover(sets)
    assert (result.chosen, result.total, result.gap, result.optimal) == ([], 0, 0, True)
    assert (
        cover(sets, np.full(np.shape(sets)[1] if hasattr(sets, "shape") else len(sets), 0.5)).total
        == 0
    )


def test_kinds_of_costs():
    assert cover(MATRIX, [math.inf, 2, 2**53 + 1, 3]).total == 2**53 + 4
    assert cover(MATRIX, np.array([2**64 - 1, 1, 2**64 - 2, 1], np.uint64)).total == 2**64 - 1
    assert cover(MATRIX, [Decimal("0.5"), 1, 2, 3]).total == 3.5
    assert cover(MATRIX, [1.7e308] * 4).total == math.inf
    assert type(cover(MATRIX, np.array(COSTS, np.int8)).total) is int
    assert type(cover(MATRIX, np.array(COSTS, np.float32)).total) is float


def test_the_callers_arrays_are_left_alone():
    matrix = sparse.csr_array(([1, 0, 1, 1, 1], [1, 2, 0, 0, 2], [0, 4, 5]), (2, 3))
    costs = np.array([1e20, 0.5, 1e20])
    assert cover(matrix, costs, forced=[2]).chosen == [1, 2]
    assert matrix.indices.tolist() == [1, 2, 0, 0, 2]
    assert costs.tolist() == [1e20, 0.5, 1e20]


def test_the_result():
    result = cover(NAMED, COSTS)
    assert repr(result) == "Cover(chosen=['Ana', 'Di'], total=7, optimal=True)"
    assert result.to_frame().to_dict("list") == {"set": ["Ana", "Di"], "cost": [4, 3]}
    assert result.indices.dtype == np.int64
    assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.total = 0


@pytest.mark.parametrize(
    ("sets", "options", "rows", "cols", "message"),
    [
        (NAMED, {"demand": {"x": 3}}, ["x"], ["Ana", "Cy"], "'x' needs 3 sets but is in only 2"),
        (NAMED, {"demand": {"harp": 1}}, ["harp"], [], "no set holds 'harp'"),
        (NAMED, {"costs": [1, 1, 1, math.inf]}, ["w"], [], "no set holds 'w'"),
        (np.zeros((20, 1)), {}, list(range(20)), [], "12 more elements"),
    ],
)
def test_too_few_holders(sets, options, rows, cols, message):
    with pytest.raises(InfeasibleError, match=message) as caught:
        cover(sets, **options)
    assert (caught.value.rows, caught.value.cols) == (rows, cols)


@pytest.mark.parametrize(
    ("sets", "options", "error", "message"),
    [
        ([[1, 0], [0, 1]], {}, ValueError, r"numpy\.array.*set\(s\)"),
        (5, {}, TypeError, "not int"),
        ({"Ana": "violin"}, {}, TypeError, r"'Ana' must be a collection.*\['violin'\]"),
        ([[[1]], []], {}, TypeError, "elements of set 0"),
        (np.ones(3), {}, ValueError, r"shape \(3,\)"),
        (FRAME * 2, {}, ValueError, "element 'x', set 'Ana' is 2"),
        (FRAME.astype("Int64").mask(FRAME == 0), {}, ValueError, "element 'x', set 'Bo'"),
        (sparse.csr_array([[1, np.nan]]), {}, ValueError, "element 0, set 1 is nan"),
        (sparse.coo_array((1, 10**10)), {}, ValueError, "too many"),
        (FRAME.set_axis(list("abab"), axis=1), {}, ValueError, "more than one set is named 'a'"),
        (NAMED, {"costs": [1, 2]}, ValueError, "4 sets but 2 costs"),
        (NAMED, {"costs": {"Ana": 1}}, ValueError, "no cost for set 'Bo'"),
        (NAMED, {"costs": np.array([1, -2, 1, 1])}, ValueError, "'Bo' is -2"),
        (NAMED, {"costs": np.array([1, 1, np.nan, 1])}, ValueError, "'Cy' is NaN"),
        (NAMED, {"costs": [1, "2", 1, 1]}, TypeError, "'Bo' must be a number"),
        (NAMED, {"costs": 3}, TypeError, "sequence or a mapping"),
        (
            [{0, 1}, {1, 2}, {0, 2}],
            {"costs": [3**60, 5**41, 7**34]},
            ValueError,
            "too large to compare exactly",
        ),
        (NAMED, {"demand": 1.5}, ValueError, "whole number"),
        (NAMED, {"demand": {"x": -1}}, ValueError, "demand of element 'x'"),
        (NAMED, {"demand": [1, 1, 1, 1]}, ValueError, "needs an order"),
        (MATRIX, {"demand": [1, 1]}, ValueError, "4 elements but 2 demands"),
        (FRAME, {"demand": {"q": 1}}, ValueError, "'q', which is not an element"),
        (NAMED, {"elements": "xy"}, TypeError, "elements must be a collection"),
        (NAMED, {"forced": [0]}, ValueError, "0, which is not a set"),
        (MATRIX, {"forced": [-1]}, ValueError, "-1, which is not a set"),
        (MATRIX, {"forced": np.ones(4, bool)}, TypeError, "not True or False"),
        (MATRIX, {"forced": [1], "costs": [1, math.inf, 1, 1]}, ValueError, "1 is forced"),
        (NAMED, {"time_limit": -1}, ValueError, "time_limit"),
        (NAMED, {"time_limit": math.nan}, ValueError, "time_limit"),
        (NAMED, {"threads": 0}, ValueError, "threads"),
        (NAMED, {"progress": True}, TypeError, "progress"),
    ],
)
def test_bad_input_is_explained(sets, options, error, message):
    with pytest.raises(error, match=message):
        cover(sets, **options)


@pytest.mark.parametrize("layout", ["csr", "csc", "bsr"])
@pytest.mark.parametrize(
    ("array", "position", "value"),
    [
        ("indices", 0, 9),
        ("indices", 0, -1),
        ("indptr", 0, 1),
        ("indptr", 1, 99),
        ("indptr", -1, 99),
    ],
)
def test_a_damaged_sparse_matrix_is_refused(layout, array, position, value):
    matrix = sparse.coo_array(MATRIX).asformat(layout)
    getattr(matrix, array)[position] = value
    with pytest.raises(ValueError, match="malformed"):
        cover(matrix)
