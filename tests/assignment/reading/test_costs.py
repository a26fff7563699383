"""Every form of costs."""

import tracemalloc
from decimal import Decimal
from math import inf, nan

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from allotter import assign
from allotter.assignment.model._inputs import Grid, PairList

MATRIX = np.array([[1, 4, 6], [2, 7, 3], [5, 2, 9]])
BEST = [(0, 0), (1, 2), (2, 1)]


@pytest.mark.parametrize("dtype", [*"bBhHiIlLqQefdgO", ">f8", ">i4"])
def test_any_dtype_in_any_order(dtype, route):
    matrix = MATRIX.astype(dtype)
    spaced = np.repeat(matrix, 2, axis=1)[:, ::2]
    for costs in (matrix, np.asfortranarray(matrix), spaced, matrix[::-1].copy()[::-1]):
        costs.flags.writeable = False
        result = assign(costs)
        assert (result.pairs, result.total) == (BEST, 6)
        assert type(result.total) is (float if matrix.dtype.kind == "f" else int)
        assert assign(costs, maximize=True).total == 18


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_other_dense_forms(route):
    decimals = [[Decimal(cost) for cost in row] for row in MATRIX.tolist()]
    for costs in (
        np.matrix(MATRIX),
        list(MATRIX),
        decimals,
        MATRIX != [[1], [3], [2]],
        Grid(MATRIX),
    ):
        assert assign(costs).pairs == BEST


def test_masked_cells_are_forbidden_whatever_they_hold(route):
    masked = np.ma.array([[nan, 4], [2, -inf]], mask=np.eye(2))
    assert assign(masked).total == assign(list(masked)).total == 6


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "bsr", "dia", "lil", "dok"])
@pytest.mark.parametrize("kind", ["array", "matrix"])
def test_every_sparse_format(form, kind, route):
    build = getattr(sparse, f"{form}_{kind}")
    assert assign(build(MATRIX)).pairs == BEST
    if form not in ("dok", "dia"):
        stored_zero = build(sparse.coo_array(([0.0, 2.0], ([0, 1], [0, 1]))))
        assert assign(stored_zero).pairs == [(0, 0), (1, 1)]


def test_blocks_are_stored_whole():
    assert assign(sparse.bsr_array(np.eye(4), blocksize=(2, 2))).cols.tolist() == [1, 0, 3, 2]


def test_repeated_entries_are_summed_and_left_as_they_are(route):
    costs = sparse.csr_array(([2, 2, 3, 1, 5], [0, 0, 1, 0, 1], [0, 3, 5]))
    result = assign(costs)
    assert (result.cols.tolist(), result.total) == ([1, 0], 4)
    assert costs.data.tolist() == [2, 2, 3, 1, 5]
    assert assign(sparse.coo_array(([2**62] * 3, ([0] * 3, [0] * 3)))).total == 3 * 2**62


@pytest.mark.parametrize("form", ["csr", "csc"])
@pytest.mark.parametrize(
    ("part", "broken"),
    [
        ("indices", [0, 1, 3]),
        ("indices", [0, -1, 2]),
        ("indices", [0, 1, 2**32 + 2]),
        ("indices", [0.0, 1, 2]),
        ("indices", [0, 1]),
        ("indptr", [0, 2, 1, 3]),
        ("indptr", [1, 1, 2, 3]),
        ("indptr", [0, 1, 2, 9]),
        ("indptr", [0, 1, 3]),
        ("data", [1.0]),
    ],
)
def test_malformed_sparse_costs_are_refused(form, part, broken):
    costs = sparse.eye_array(3, format=form)
    setattr(costs, part, np.array(broken))
    with pytest.raises(ValueError, match="malformed"):
        assign(costs)


def test_sparse_costs_are_never_made_dense():
    size = 50_000
    costs = sparse.eye_array(size, format="csr")
    tracemalloc.start()
    result = assign(costs, col_max=2, objective="bottleneck")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.total == size and peak < 1000 * size


def test_labelled_forms_agree(route):
    frame = pd.DataFrame(MATRIX, index=list("abc"), columns=list("xyz"))
    rows, cols = np.indices((3, 3)).reshape(2, -1)[:, ::-1]
    forms = [
        frame,
        frame.astype("Int64"),
        frame.astype({"x": "Float64", "y": "UInt8"}),
        frame.stack(),
        frame.stack().to_dict(),
        frame.to_dict("index"),
        dict(frame.iterrows()),
        Grid(MATRIX, "abc", "xyz"),
        PairList((3, 3), rows, cols, MATRIX[rows, cols], "abc", "xyz"),
    ]
    for costs in forms:
        assert assign(costs).pairs == [("a", "x"), ("b", "z"), ("c", "y")]


def test_a_frame_keeps_its_integers_exact():
    big = 2**60
    columns = {"x": [big + 1, big, big], "y": [big, big + 1, big + 1], "z": [inf, inf, 0.0]}
    assert assign(pd.DataFrame(columns)).total == 2 * big
    assert assign(pd.DataFrame(columns)[["x", "y"]].astype("Int64")).total == 2 * big


@pytest.mark.parametrize(
    ("costs", "message"),
    [
        ([[1, nan], [2, 3]], "row 0, column 1 is NaN: give a finite number, or inf to forbid"),
        (np.array([[1, 2], [-inf, 3]]), "row 1, column 0 is -inf"),
        (np.array([[1, 2], [nan, 3]], np.float32).T, "row 0, column 1 is NaN"),
        ([[1, 2], [3, None]], "row 1, column 1 is NaN"),
        (sparse.csr_array([[0, 1], [nan, 0]]), "row 1, column 0 is NaN"),
        ({"a": {"x": 1, "y": -inf}}, "row 'a', column 'y' is -inf"),
        (pd.DataFrame({"x": [1, None]}, dtype="Int64"), "row 1, column 'x' is NaN"),
        (pd.DataFrame([[1, 2]], columns=["x", "x"]), "column label 'x' stands 2 times"),
        ([[1, 2], [3]], "row 1 has 1 cells, and row 0 has 2"),
        ([1, 2], r"2 dimensions, not of shape \(2,\)"),
        (np.ones((2, 2, 2)), "2 dimensions"),
    ],
)
def test_bad_costs_name_the_place(costs, message):
    for options in ({}, {"col_max": 2}, {"objective": "bottleneck"}):
        with pytest.raises(ValueError, match=message):
            assign(costs, **options)


def test_with_maximize_the_other_infinity_forbids():
    with pytest.raises(ValueError, match=r"row 0, column 1 is inf.*-inf \(as maximize is on\)"):
        assign([[1, inf]], maximize=True)


@pytest.mark.parametrize(
    "costs",
    [None, "costs", [[1, "2"]], np.ones((2, 2), complex), {"a": 1}, {"a": {"x": 1}, "b": 2}],
)
def test_what_is_no_matrix_of_numbers(costs):
    with pytest.raises(TypeError):
        assign(costs)


@pytest.mark.skipif(np.finfo(np.longdouble).minexp > -2000, reason="needs a wider float")
def test_costs_that_would_all_round_to_zero_are_refused():
    tiny = np.ldexp(np.array([[1, 2], [2, 4]], np.longdouble), -2000)
    with pytest.raises(ValueError, match="too small for float64"):
        assign(tiny)
    tiny[0, 0] = 1
    assert assign(tiny).cols.tolist() == [1, 0]


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "dia", "lil", "dok"])
def test_padding_is_no_pair(form):
    costs = sparse.csr_array([[5, 0, 0, 0], [0, 5, 1, 0], [0, 1, 5, 0], [0, 0, 0, 5]])
    assert assign(costs.asformat(form)).total == 12
